"""Stored values as cells, in the same way for every format."""

import datetime
import re

from reportgen.messages import _
from reportgen.workbook.reading.grid import FaultyValue, GridCell

EPOCH = datetime.date(1899, 12, 30)
EPOCH_1904 = datetime.date(1904, 1, 1)
# LibreOffice keeps a stored 0 on opening and saving, unless it is told to calculate.
NEVER_CALCULATED = GridCell(
    FaultyValue(
        _(
            "This formula has never been calculated. Open the workbook in Excel, let it calculate, and save it. "
            "In LibreOffice, press Ctrl+Shift+F9 before saving."
        )
    )
)
NO_DATE = GridCell(FaultyValue(_("This cell is formatted as a date but holds none. Change its format.")))


def seconds_of_day(stored: str) -> int:
    """Returns the seconds since midnight of an ISO time: 2026-09-24T13:00:00, 13:00:00 or PT13H00M00S."""
    match = re.search(r"(?:^|T)(\d{1,9})[:H](\d\d?)(?:[:M](\d\d?))?", stored)
    return 3600 * int(match[1]) + 60 * int(match[2]) + int(match[3] or 0) if match else 0


def broken(text: str) -> GridCell:
    """Returns the cell for a formula that shows an error, such as #REF!."""
    return GridCell(
        FaultyValue(_("This cell shows the error {text}. Mend its formula, or type the value.", text=text[:40]))
    )
