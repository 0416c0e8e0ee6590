"""The workbook: one schema drives the template, the reader, its messages and the column reference."""
