"""The operator's table: what each line may carry at each air temperature, by day and by night."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from openpyxl import Workbook

from reportgen.archive.revision import ArchiveError
from reportgen.documents.summary import SummaryRow, add_sheet
from reportgen.exports.branches import Branch, Export
from reportgen.exports.marks import marks_besides_clearance, marks_of
from reportgen.exports.rates import SEASONS
from reportgen.exports.ratings_by_air import AIR_TEMPERATURES, Allowed, against_air, by_clearance, feels_sun, sun_by_day
from reportgen.exports.table import csv_bytes
from reportgen.messages import Amount, Argument, Message, _, sentences, text_of, with_unit
from reportgen.methods.line import calculate
from reportgen.methods.thermal.empirical import LIMITS
from reportgen.model.problems import InputError
from reportgen.record.line import LineRecord
from reportgen.record.result import Rating, Result
from reportgen.system.spreadsheets import reproducible_bytes
from reportgen.units import AMPERE

TITLE = _("Rating table")
_TIMES = {True: _("day"), False: _("night")}
_HEADER = (
    *(_("Line"), with_unit(_("Conductor temperature"), "°C"), with_unit(_("Duration"), "min")),
    *(_("Day or night"), with_unit(_("Air temperature"), "°C")),
    *(with_unit(_("Permitted phase current"), "A"), with_unit(_("Permitted apparent power"), "MVA"), _("Limited by")),
    with_unit(_("Steady phase current that the clearances allow"), "A"),
    *(_("Case"), with_unit(_("Wind"), "m/s"), with_unit(_("Sun"), "W/m²"), _("Preload"), _("Marks")),
)
_NOISE = 1e-9
_TOO_HOT = _("The clearances do not allow this conductor temperature.")
_NOTES = (
    _(
        "Each row is the lowest of the line's cases with that conductor temperature and duration, after all series "
        "limits. It holds in the wind of the case that it names."
    ),
    _("By day a case has its own sun or, if it has none, the strongest of the line's cases. By night there is no sun."),
    _("A preload in per cent is a share of the continuous rating at the row's air temperature and time of day."),
    _("The ratings of cables and equipment are as given, and do not follow the air temperature."),
)


class _Kind(NamedTuple):
    """What the cases of one block of rows share, in °C and minutes. Without a bare conductor there is no `limit`."""

    limit: float | None
    duration: float | None
    is_short_time: bool

    def lasts_as_long_as(self, other: "_Kind") -> bool:
        return (self.duration, self.is_short_time) == (other.duration, other.is_short_time)


def write_xlsx(export: Export) -> list[bytes]:
    if not (rows := _rows(export)):
        return []
    book = Workbook(write_only=True)
    add_sheet(book, TITLE, _HEADER, rows, export.language, wrap=True)
    book.worksheets[0].page_setup.fitToWidth = 1  # A printed current keeps its conditions and marks beside it.
    add_sheet(book, _("Notes"), [_("Notes")], [[note] for note in export.notes], export.language, wrap=True)
    return [reproducible_bytes(book)]


def write_csv(export: Export) -> list[bytes]:
    def plain(value: Argument | None) -> str | float | None:
        return value if value is None or isinstance(value, float | int) else text_of(value, export.language)

    rows = [[plain(value) for value in row] for row in _rows(export)]
    return [csv_bytes(_HEADER, rows, export.language)] if rows else []


def _rows(export: Export) -> list[SummaryRow]:
    rows = [row for branch in export.branches for row in _rows_of_line(export, branch)]
    if rows:
        export.notes += _NOTES
        if season := export.choice.season:
            note = _("Of the standard cases, only those of this season count: {season}.", season=SEASONS[season])
            export.notes.append(note)
    return rows


def _rows_of_line(export: Export, branch: Branch) -> list[SummaryRow]:
    record = branch.record
    if record.terminal_limit:
        current, power = (each.magnitude.real for each in record.terminal_limit)
        cells = (current, power, _("Current limit"), None, None, None, None, None, _joined(marks_of(record)))
        return [
            (record.name, None, None, time, air, *cells)
            for time in _TIMES.values()
            for air in AIR_TEMPERATURES.tolist()
        ]
    if not record.ratings:
        export.report(branch, _("This line has no rating, so it is not in the table."))
        export.drop(branch)
        return []
    result = _calculated(export, branch)
    if result is None:
        return []
    kinds: dict[_Kind, list[Rating]] = {}
    for rating in result.ratings:
        if export.choice.season is None or rating.case.season in (None, export.choice.season):
            kinds.setdefault(_kind(rating), []).append(rating)
    if not kinds:
        export.leave_out(branch, _("This line has no rating in that season, so it is left out."))
    return [row for ratings in kinds.values() for row in _block(export, branch, result, ratings)]


def _calculated(export: Export, branch: Branch) -> Result | None:
    """Calculates the line again, as an archive stores no expressions. It must give the signed ratings."""
    try:
        line = branch.find_line() if branch.find_line else None
        result = calculate(line) if line else None
    except ArchiveError as failure:
        export.leave_out(branch, failure.message)
        return None
    except InputError:
        result = None
    if result and _have_same_ratings(result.record, branch.record):
        return result
    message = _(
        "This version of reportgen does not get the archived ratings from the archived workbook, so the line is left "
        "out. Archive it again."
    )
    export.leave_out(branch, message)
    return None


def _have_same_ratings(now: LineRecord, stored: LineRecord) -> bool:
    ours, theirs = _currents(now), _currents(stored)
    return len(ours) == len(theirs) and all(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(ours, theirs, strict=True))


def _currents(record: LineRecord) -> list[float]:
    entries = [entry for each in record.ratings for entry in (each.current, each.phase_current)]
    return [entry.magnitude.real for entry in entries if entry]


def _kind(rating: Rating) -> _Kind:
    case = rating.case
    limit = case.conductor_temperature.magnitude if rating.current else None
    duration = case.duration.magnitude if case.duration else None
    return _Kind(limit, duration, duration is not None or case.duty == "short-time")


def _block(export: Export, branch: Branch, result: Result, ratings: Sequence[Rating]) -> Iterator[SummaryRow]:
    """Yields the rows of cases of one kind: the lowest of them at each air temperature, by day and by night."""
    kind, marks = _kind(ratings[0]), marks_besides_clearance(branch.record)
    unknown: dict[Argument, None] = {}
    clearance = result.record.clearance
    if clearance and (kind.limit is None or kind.limit <= clearance.temperature.magnitude.real):
        clearance = None
    too_hot = [sentences(_TOO_HOT, clearance.account())] if clearance else []
    for by_day, time in _TIMES.items():
        by_case = [against_air(result, rating, by_day) for rating in ratings]
        cleared = np.min([by_clearance(result, rating, by_day) for rating in ratings], axis=0).tolist()
        for air, steady, *candidates in zip(AIR_TEMPERATURES.tolist(), cleared, *by_case, strict=True):
            allowed, rating = min(zip(candidates, ratings, strict=True), key=lambda pair: _unknown_first(pair[0]))
            if allowed.current is None:
                unknown[allowed.cause] = None
            remarks = _joined([*too_hot, *_remarks(result, rating, allowed), *marks])
            beside = steady if clearance and not math.isnan(steady) else None
            conditions = _conditions(result, rating, by_day)
            yield (branch.name, kind.limit, kind.duration, time, air, *allowed, beside, *conditions, remarks)
    for cause in unknown:
        export.report(branch, _("Some rows of the rating table have no number ({cause}).", cause=cause))


def _unknown_first(allowed: Allowed) -> float:
    """Sorts a case that is not known before all others, since it may be the lowest."""
    return -math.inf if allowed.current is None else allowed.current


def _conditions(result: Result, rating: Rating, by_day: bool) -> SummaryRow:
    case = rating.case
    if not rating.current:
        return rating.title, None, None, None
    sun = sun_by_day(result, rating) if by_day else 0.0
    preload = case.preload.amount if case.preload else None
    return rating.title, case.wind.magnitude, sun if feels_sun(rating) else None, preload


def _remarks(result: Result, rating: Rating, allowed: Allowed) -> Iterator[Message]:
    if allowed.current is None:
        return
    if rating.current and not feels_sun(rating):
        yield LIMITS
    if allowed.current == 0 and rating.case.duration:
        yield _("The conductor is at its limit before the overload begins.")
    highest = max(each.phase_current.to(AMPERE) for each in result.ratings)
    if result.line.relays and allowed.current > highest * (1 + _NOISE):
        yield _("Above the {current} for which the relays' load limit is worked.", current=Amount(highest, AMPERE))
    # Equipment of one season does not enter the other's cases, though the rows span the air of both.
    alike = [each for each in result.ratings if _kind(each).lasts_as_long_as(_kind(rating))]
    given = [(term.to(AMPERE), element, each.title) for each in alike for element, term in each.series_limits]
    if not given:
        return
    current, element, case = min(given, key=lambda each: each[0])
    if current < allowed.current:
        yield _(
            "Case {case} allows only {current}: {element}.", case=case, current=Amount(current, AMPERE), element=element
        )


def _joined(marks: Sequence[Message]) -> Message | None:
    return sentences(*marks) if marks else None
