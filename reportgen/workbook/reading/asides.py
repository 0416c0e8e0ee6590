"""A released import path."""

from reportgen.workbook.reading.non_data_rows import NonDataRows as Asides
from reportgen.workbook.reading.non_data_rows import numbers_the_columns

__all__ = ["Asides", "numbers_the_columns"]
