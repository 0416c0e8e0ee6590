"""Feeds random text to the readers of cells and headers: `python scripts/fuzz_cells.py [SECONDS] [SEED]`.

Each must give a legal value or its own refusal, quickly. The tests run the same checks on fewer cases.
"""

import math
import random
import sys
import time
from contextlib import suppress

from reportgen.workbook.reading.cells import NoUnit, Reading, is_legal, read_cell
from reportgen.workbook.reading.grid import GridCell, Unreadable
from reportgen.workbook.reading.numbers import decimal_marks, is_taken_as_thousands, parse_real
from reportgen.workbook.reading.titles import parse_title
from reportgen.workbook.schema import SHEETS, kinds
from reportgen.workbook.schema.column import Column, Numeric, SheetSchema

SLOWEST_SECONDS = 0.25
COLUMNS = [(sheet, column) for sheet in SHEETS for column in sheet.columns]
PIECES = (
    *"0123456789" * 3,
    *".,.,  -+−–/eEjix·×^*()[]'’\"%°±²³⁻⁶½⅔٣１\u00a0\u202f\u200b\n\t\x00#",
    *("000", "234", "10", "e308", "e-400", "nan", "inf", "**9", "n/a", "ohm", " per ", "°F", "maj", "2026"),
    *kinds.ANY.labels[::4],
)
GAPS = ("", " ", "\u00a0", "\u202f", "'", "other mark")


def check_text(text: str, sheet: SheetSchema, column: Column, mark: str | None) -> None:
    start = time.process_time()
    number = column.content if isinstance(column.content, Numeric) else None
    decimal_marks(text)
    is_taken_as_thousands(text, mark)
    parse_title(text, sheet)
    with suppress(NoUnit):
        try:
            value = read_cell(GridCell(text), column, number.unit if number else None, mark)
        except Unreadable as refusal:
            assert refusal.message.text(), text
        else:
            if number and isinstance(value, Reading):  # a whole section's value, or a share
                assert number.in_total, text
                number, value = number.in_total, value.value
            assert number is None or (isinstance(value, float) and is_legal(value, number)), text
    assert time.process_time() - start < SLOWEST_SECONDS, text


def check_round_trip(value: float, decimals: int, mark: str, gap: str, unit: str) -> None:
    """A number formatted as a spreadsheet does it is read back; without `mark`, it is read back or refused."""
    gap = {".": ",", ",": "."}[mark] if gap == "other mark" else gap
    text = f"{value:,.{decimals}f}".translate({ord(","): gap, ord("."): mark, ord("-"): "−"}) + f" {unit}"
    expected = float(f"{value:.{decimals}f}"), unit
    assert parse_real(text, mark=mark) == expected, text
    assert decimal_marks(text) <= {mark}, text
    with suppress(Unreadable):
        assert parse_real(text) == expected, text


def main(seconds: float = 60, seed: float = 0) -> None:
    chance = random.Random(seed)
    end, count = time.monotonic() + seconds, 0
    while time.monotonic() < end:
        text = "".join(chance.choices(PIECES, k=chance.randint(1, 9))) * chance.choice((1,) * 30 + (10, 1000))
        check_text(text, *chance.choice(COLUMNS), chance.choice((None, ".", ",")))
        value = math.copysign(10 ** chance.uniform(-4, 10), chance.random() - 0.5)
        unit = chance.choice(("", *kinds.LENGTH.labels, *kinds.STRESS.labels))
        check_round_trip(value, chance.randint(0, 6), chance.choice(".,"), chance.choice(GAPS), unit)
        count += 1
    print(f"{count} texts and {count} round trips, no failure")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
