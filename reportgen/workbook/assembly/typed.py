"""Registers what is typed in a line's rows: the cells to be accounted for, and the checks that they open."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from reportgen.messages import Argument, Message, _
from reportgen.model.given import Given, Place
from reportgen.model.line import Section
from reportgen.model.subjects import OF_EACH_SECTION
from reportgen.model.typed import Question, TypedCell
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.weather import RecordRow
from reportgen.workbook.schema.line import LINES, PROJECT

_UNANSWERED = _("No check of this line is made with it.")


def typed_cells(row: Row) -> list[TypedCell]:
    """Returns the row's cells that must reach a result or a check, or be reported as unused."""
    if row.sheet.is_stock:
        return []
    if isinstance(row, RecordRow):
        return _record_cells(row)
    cells = []
    for column in row.sheet.columns:
        if_unused = row.if_unused.get(column.field, column.if_unused)
        if column.field in row.values and if_unused != "nothing":
            # A required cell cannot be cleared, and a check that stays open speaks for the cell that asked for it.
            is_harmless = if_unused == "mark" or column.required or bool(column.asks)
            counts = column.counts or (_UNANSWERED if column.asks else None)
            cells.append(TypedCell(row.cell(column.field), is_harmless, counts, row.place, row.sheet.counts))
    return cells


def _record_cells(row: RecordRow) -> list[TypedCell]:
    """A column's first cell stands for it. Only the wind's direction can lie unused in a record that is used."""
    record, sheet = row.record, row.sheet
    if record is None:
        return []
    cells = [TypedCell(record.cell("times", 0), counts=sheet["times"].counts)]
    if not np.isnan(record.direction).all():
        cells.append(TypedCell(record.cell("direction", 0), True, sheet["direction"].counts))
    return cells


def typed_limits(limits: Mapping[str, Given]) -> list[TypedCell]:
    """Returns the project's numbers as cells to account for. They hold for every line, used or not."""
    return [TypedCell(given.place, bool(PROJECT[field].asks), _UNANSWERED) for field, given in limits.items()]


def questions(rows: Iterable[Row], limits: Mapping[str, Given], sections: Sequence[Section]) -> Iterator[Question]:
    """Yields the checks that the typed cells ask for."""
    for row in rows:
        name = row.text("line" if row.sheet is LINES else row.sheet.key) or ""
        typed = [column for column in row.sheet.columns if column.field in row.values]
        for subject in dict.fromkeys(subject for column in typed for subject in column.asks):
            yield from _opened(subject, row.place, (name,), sections)
    for field, given in limits.items():
        for subject in PROJECT[field].asks:
            yield from _opened(subject, given.place, (), sections)


def _opened(
    subject: Message, place: Place, context: tuple[Argument, ...], sections: Sequence[Section]
) -> Iterator[Question]:
    why = _("{cell} asks for it, but what is calculated for this line cannot judge it.", cell=str(place))
    if subject not in OF_EACH_SECTION:
        yield Question(subject, (place,), _caption(subject, context), why)
        return
    for section in sections:
        where = (_("section {name}", name=section.name),) if len(sections) > 1 else ()
        yield Question(subject, (place, section.place), _caption(subject, context + where), why)


def _caption(subject: Message, context: tuple[Argument, ...]) -> Message:
    caption = _("Check: {subject}", subject=subject)
    return _("{caption} ({context})", caption=caption, context=context) if context else caption
