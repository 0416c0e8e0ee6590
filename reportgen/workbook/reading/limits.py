"""How much a file may hold. Each limit is far above real use, and together they bound memory and time."""

from reportgen.messages import _
from reportgen.workbook.reading.grid import Unreadable

MEGABYTE = 1_000_000
LARGEST_FILE = 20 * MEGABYTE
LARGEST_UNPACKED = 200 * MEGABYTE
MOST_TAGS = 16_000_000
MOST_SHEETS = 1_000
MOST_ROWS = 500_000
MOST_CELLS = 2_000_000
MOST_MERGES = 200_000
MOST_CHARACTERS = 30_000_000
LONGEST_TEXT = 32_767  # Excel's own limit for a cell.


class Quota:
    """What is left of one limit. It is spent before the work that it pays for."""

    def __init__(self, amount: int, refusal: Unreadable) -> None:
        self._left = amount
        self._refusal = refusal

    def spend(self, amount: int = 1) -> None:
        self._left -= amount
        if self._left < 0:
            raise self._refusal


class Budget:
    """The allowances of one file."""

    def __init__(self) -> None:
        unpacked = _(
            "This workbook unpacks to more than {size} MB. Copy the filled cells into a new one.",
            size=LARGEST_UNPACKED // MEGABYTE,
        )
        tags = _("This workbook has too many formatted or filled cells. Copy the filled cells into a new one.")
        sheets = _("This workbook has more than {most} sheets. Delete those that are not needed.", most=MOST_SHEETS)
        rows = _("This workbook has more than {most} filled rows. Split it into smaller ones.", most=MOST_ROWS)
        cells = _("This workbook has more than {most} filled cells. Split it into smaller ones.", most=MOST_CELLS)
        merges = _("This workbook has more than {most} merged ranges. Unmerge them.", most=MOST_MERGES)
        text = _(
            "This workbook holds more than {most} characters of text. Shorten its notes, or split it.",
            most=MOST_CHARACTERS,
        )
        self.unpacked = Quota(LARGEST_UNPACKED, Unreadable(unpacked))
        self.tags = Quota(MOST_TAGS, Unreadable(tags))
        self.sheets = Quota(MOST_SHEETS, Unreadable(sheets))
        self.rows = Quota(MOST_ROWS, Unreadable(rows))
        self.cells = Quota(MOST_CELLS, Unreadable(cells))
        self.merges = Quota(MOST_MERGES, Unreadable(merges))
        self.characters = Quota(MOST_CHARACTERS, Unreadable(text))
