"""The register for other programs: as a workbook, and as JSON."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook

from reportgen.archive.revision import ArchiveError
from reportgen.documents.marks import legend
from reportgen.documents.summary import SummaryRow, add_sheet
from reportgen.messages import Amount, Argument, Message, _, sentences, with_unit
from reportgen.office.register import ListedLine, ListedRating, ListedValue
from reportgen.record.verdicts import ADOPTED_MARK, DISPUTED_MARK
from reportgen.system.spreadsheets import reproducible_bytes


def register_xlsx(
    rows: Sequence[ListedLine], notes: Sequence[Message], failures: Sequence[ArchiveError], language: str
) -> bytes:
    """Returns the archive list as a workbook. `notes` say which lines were asked for."""
    header: list[Argument] = [_("Line"), _("Id"), with_unit(_("Voltage"), "kV"), with_unit(_("Length"), "km")]
    header += [_("Conductor"), with_unit("X1", "Ω/km")]
    for title in (_("Summer"), _("Winter"), _("Other rating")):
        header += [with_unit(title, "A"), with_unit(_("{case}: the clearances allow", case=title), "A")]
    header += [_("Case"), _("Checks met"), _("Failed checks"), _("Not checked"), _("Adopted values")]
    header += [_("Beyond tolerance"), _("Marks"), _("Revision"), _("Valid from"), _("Withdrawn from")]
    book = Workbook(write_only=True)
    if failures:  # First, or the list would pass for complete.
        add_sheet(book, _("Problems"), [_("Message")], [[each.message] for each in failures], language, wrap=True)
    add_sheet(book, _("Lines"), header, map(_cells, rows), language, header_lines=4)
    add_sheet(book, _("Notes"), [_("Notes")], [[note] for note in notes], language, wrap=True)
    return reproducible_bytes(book)


def _cells(row: ListedLine) -> SummaryRow:
    other, revision, verdicts = row.other_rating, row.revision, row.verdicts
    figures = [row.voltage, row.length, row.x1]
    for rating in (row.rating("summer"), row.rating("winter"), other):
        figures += [rating.current, rating.by_clearance] if rating else [None, None]
    voltage, length, *numbers = (_cell(each) if each else None for each in figures)
    marks = legend([voltage, length, *numbers])
    return [
        *(revision.line, row.id or None, voltage, length, tuple(row.conductors) or None, *numbers),
        *(other.title if other else None, verdicts.met, verdicts.not_met, verdicts.not_checked),
        *(len(row.adopted), len(row.disputed), sentences(*marks) if marks else None),
        *(revision.number, revision.valid_from, row.withdrawn_from),
    ]


def _cell(figure: ListedValue) -> Amount | float:
    return figure.amount if figure.marks else figure.value


def line_json(row: ListedLine) -> dict[str, Any]:
    """Returns a line as /api/lines gives it."""
    revision = row.revision
    return {
        "id": row.id or None,
        "name": revision.line,
        "from_bus": row.from_bus or None,
        "to_bus": row.to_bus or None,
        "conductors": row.conductors,
        "values": {key: _figure_json(figure) for key, figure in row.values.items()},
        "ratings": [_rating_json(each) for each in row.ratings],
        "verdicts": {
            "met": row.verdicts.met,
            "not_met": row.not_met,
            "not_checked": row.not_checked,
            "adopted": row.adopted,
            "disputed": row.disputed,
        },
        "revision": {
            "number": revision.number,
            "valid_from": revision.valid_from.isoformat(),
            "archived_at": revision.archived_at,
            "author": revision.author,
            "reason": revision.reason,
            "program": revision.program,
            "fingerprint": revision.fingerprint,
            "acts": [{"kind": act.kind, "name": act.name, "at": act.at} for act in revision.acts],
        },
    }


def _figure_json(figure: ListedValue) -> dict[str, Any]:
    return {
        "value": figure.value if figure.imaginary is None else {"re": figure.value, "im": figure.imaginary},
        "unit": figure.unit,
        "rests_on_adopted": ADOPTED_MARK in figure.marks,
        "rests_on_disputed": DISPUTED_MARK in figure.marks,
    }


def _rating_json(rating: ListedRating) -> dict[str, Any]:
    return {
        "case": rating.case,
        "standard": rating.standard,
        "short_time": rating.is_short_time,
        "duration": None if rating.minutes is None else {"value": rating.minutes, "unit": "min"},
        "current": _figure_json(rating.current),
        "power": _figure_json(rating.power),
        "clearance_current": _figure_json(rating.by_clearance) if rating.by_clearance else None,
    }
