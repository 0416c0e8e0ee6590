"""A module for each file format, and what they share. A workbook's is imported when a file first needs it."""
