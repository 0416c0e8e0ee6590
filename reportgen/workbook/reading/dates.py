"""Dates typed as text. One that could be read day first or month first is refused."""

import datetime
import re
from contextlib import suppress

from reportgen.messages import _
from reportgen.workbook.reading.grid import Unreadable
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.reading.vocabulary import plain_letters
from reportgen.workbook.schema.spellings import MONTHS

_FORMS = (
    re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)(?:[ t]\d\d:\d\d(?::\d\d)?)?"),
    re.compile(r"(?P<day>\d\d?) ?\. ?(?P<month>\d\d?) ?\. ?(?P<year>\d{4})\.?"),
    re.compile(r"(?P<day>\d\d?)[-. ]+(?P<month>[a-z]{3,12})[-., ]+(?P<year>\d{4})\.?"),
    re.compile(r"(?P<month>[a-z]{3,12})\.? (?P<day>\d\d?),? (?P<year>\d{4})"),
)
EITHER_WAY = re.compile(r"(\d\d?)[-/](\d\d?)[-/](\d{4})")


def parse_date(text: str) -> datetime.date:
    if parts := _year_month_day(" ".join(plain_letters(text).split())):
        with suppress(ValueError):
            return datetime.date(*parts)
    raise Unreadable(_("“{text}” is not a date. Type it like 24. 9. 2026 or 2026-09-24.", text=quoted(text)))


def _year_month_day(text: str) -> tuple[int, int, int] | None:
    if match := EITHER_WAY.fullmatch(text):
        month, day = sorted((int(match[1]), int(match[2])))
        return (int(match[3]), month, day) if day > 12 or day == month else None
    for form in _FORMS:
        match = form.fullmatch(text)
        if match and (month := _month(match["month"])):
            return int(match["year"]), month, int(match["day"])
    return None


def _month(text: str) -> int:
    """Returns the number of a month from its digits or its name, and 0 if the text is neither."""
    if text.isdecimal():
        return int(text)
    return next((number for number, starts in enumerate(MONTHS, 1) if text.startswith(starts)), 0)
