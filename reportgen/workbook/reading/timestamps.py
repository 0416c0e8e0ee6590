"""A column of dates with their hours, as weather services write them, and the clock that its header names."""

import datetime
import re
from collections.abc import Iterable
from typing import NamedTuple
from zoneinfo import ZoneInfo, available_timezones

from reportgen.messages import _
from reportgen.workbook.reading.cells import cell_text, require_value
from reportgen.workbook.reading.dates import EITHER_WAY, parse_date
from reportgen.workbook.reading.formats.values import EPOCH, EPOCH_1904
from reportgen.workbook.reading.grid import GridCell, Unreadable
from reportgen.workbook.reading.numbers import quoted
from reportgen.workbook.schema.weather import CLOCK

_HOUR = (
    r"(?P<hour>\d\d?)(?:[:.](?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?)? ?(?:h|(?P<half>[ap])\.?m\.?)?"
    r" ?(?P<utc>z|utc|gmt)? ?(?P<offset>[-+−]\d\d?(?::?\d\d)?)?"
)
_HOUR_ALONE = re.compile(_HOUR, re.IGNORECASE)
_DATE_AND_HOUR = re.compile(rf"(?P<date>.{{8,}}?)(?:,? (?:ob |u |at )?|t){_HOUR}", re.IGNORECASE)
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)[:T ]?(\d\d)(\d\d)?(?:00)?(Z?)")
_YEARS = range(1905, 2200)  # A spreadsheet keeps a bare hour as a time in 1899 or 1904.
_LONGEST = 60
_DAY = datetime.timedelta(days=1)


class _Hour(NamedTuple):
    since_midnight: datetime.timedelta
    clock: datetime.tzinfo | None = None


def clock_of(header: str) -> datetime.tzinfo | None:
    """Returns the clock that a header names beyond doubt. CET may mean one with or without summer time."""
    named = list(CLOCK.finditer(header))
    if zones := [match["zone"].casefold() for match in named if match["zone"]]:
        return next((ZoneInfo(key) for key in available_timezones() if [key.casefold()] == zones), None)
    offsets = [match["offset"] for match in named if match["offset"]]
    if len(offsets) == 1 and not re.search(r"\d", CLOCK.sub("", header)):
        return _fixed_clock(offsets[0])
    is_utc = bool(named) and all(match["utc"] for match in named) and not re.search(r"\d", header)
    return datetime.UTC if is_utc else None


def _fixed_clock(offset: str) -> datetime.tzinfo | None:
    digits = re.sub(r"\D", "", offset)
    hours, minutes = (int(digits[:-2]), int(digits[-2:])) if len(digits) > 2 else (int(digits), 0)
    if hours > 14 or minutes > 59:
        return None
    sign = 1 if offset.startswith("+") else -1
    return datetime.timezone(sign * datetime.timedelta(hours=hours, minutes=minutes))


class Moments:
    """Reads a column's times. Whether 3/4/2025 is in March or April follows from all its `cells` together."""

    def __init__(self, cells: Iterable[GridCell]) -> None:
        texts = (cell.value.strip() for cell in cells if isinstance(cell.value, str))
        pairs = {(int(match[1]), int(match[2])) for text in texts if (match := EITHER_WAY.match(text))}
        self._is_day_first = any(first > 12 for first, _second in pairs)
        self._is_month_first = any(second > 12 for _first, second in pairs)

    def read(self, cell: GridCell, day: GridCell | None = None) -> datetime.datetime:
        """Returns the time to the minute, with a clock if the cell names one. `day` supplies a missing date."""
        require_value(cell)
        text = " ".join(cell_text(cell).split())
        date, hour = self._parts(cell, text) if len(text) <= _LONGEST else (None, None)
        if date is None and hour is not None and day is not None:
            date = day.value if isinstance(day.value, datetime.date) else self._date(cell_text(day))
        if date is None or hour is None or date.year not in _YEARS:
            message = _("“{text}” is not a date with an hour. Type it like 2026-09-24 13:00.", text=quoted(text))
            raise Unreadable(message)
        minutes = round(hour.since_midnight.total_seconds() / 60)
        return datetime.datetime.combine(date, datetime.time(), hour.clock) + datetime.timedelta(minutes=minutes)

    def _parts(self, cell: GridCell, text: str) -> tuple[datetime.date | None, _Hour | None]:
        if isinstance(cell.value, datetime.date):
            since_midnight = datetime.timedelta(seconds=cell.seconds)
            if cell.value in (EPOCH, EPOCH_1904):
                return None, _Hour(since_midnight)
            if cell.value in (EPOCH + _DAY, EPOCH_1904 + _DAY):  # 24:00
                return None, _Hour(_DAY + since_midnight)
            return cell.value, _Hour(since_midnight)
        if compact := _COMPACT.fullmatch(text):
            text = "{}-{}-{} {}:{}{}".format(*compact.groups("00"))
        if isinstance(cell.value, float) and not cell.value.is_integer():
            return None, None
        if match := _HOUR_ALONE.fullmatch(text):
            return None, _hour(match)
        if match := _DATE_AND_HOUR.fullmatch(text):
            return self._date(match["date"]), _hour(match)
        return None, None

    def _date(self, text: str) -> datetime.date:
        match = EITHER_WAY.fullmatch(text)
        if match is None:
            return parse_date(re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text))
        if self._is_day_first == self._is_month_first:
            message = _("This column does not show whether day or month comes first. Type its dates like 2026-09-24.")
            raise Unreadable(message)
        day, month = (match[1], match[2]) if self._is_day_first else (match[2], match[1])
        return parse_date(f"{match[3]}-{month}-{day}")


def _hour(match: re.Match[str]) -> _Hour | None:
    hours, minutes, seconds = (int(match[name] or 0) for name in ("hour", "minute", "second"))
    if match["half"]:
        if hours > 12:
            return None
        hours %= 12
        if match["half"].lower() == "p":
            hours += 12
    since_midnight = datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)
    if minutes > 59 or seconds > 59 or since_midnight > _DAY:
        return None
    if match["offset"]:
        clock = _fixed_clock(match["offset"])
        return _Hour(since_midnight, clock) if clock else None
    return _Hour(since_midnight, datetime.UTC if match["utc"] else None)


class Clock:
    """Turns a record's times into UTC. Of the hour that autumn repeats, the earlier comes first in time's order."""

    def __init__(self, zone: datetime.tzinfo, is_newest_first: bool) -> None:
        self._zone, self._is_newest_first = zone, is_newest_first
        self._repeated: set[datetime.datetime] = set()

    def minutes(self, moment: datetime.datetime) -> int:
        """Returns the minutes since the start of 1970, UTC."""
        if moment.tzinfo is not None:
            return round(moment.timestamp() / 60)
        earlier, later = (round(moment.replace(tzinfo=self._zone, fold=fold).timestamp() / 60) for fold in (0, 1))
        if earlier == later:
            return earlier
        if earlier > later:
            message = _(
                "Clocks in {zone} skipped this time. If the record keeps winter time all year, "
                "put its offset in the header, such as UTC+1.",
                zone=str(self._zone),
            )
            raise Unreadable(message)
        is_second = moment in self._repeated
        self._repeated.add(moment)
        return earlier if is_second == self._is_newest_first else later
