"""The dossier's first chapter: every input that the calculation used, with its origin."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from reportgen.derivation.elements import Cell, Chapter, Figure, Paragraph, Stated, Table
from reportgen.derivation.sheet import Derivation
from reportgen.messages import Message, _, sentences
from reportgen.model.given import Given, Origin, Place
from reportgen.model.problems import cell_names
from reportgen.model.typed import UnusedCell


def given_data(derivation: Derivation) -> Chapter:
    introduction = _(
        "Each value is followed by its cell in the workbook, or is marked as a default or as taken from the catalogue. "
        "Results are printed to four digits or more; nothing is rounded inside the calculation."
    )
    sources = _("A step with no source in square brackets is derived from earlier steps or from definitions.")
    tables = [_cells_alone(inputs.table()) for inputs in derivation.inputs.values() if inputs.rows]
    chapter = Chapter(_("Given data"), [Paragraph(sentences(introduction, sources)), tables[0]])
    for table, picture in derivation.drawn_inputs.items():
        caption = _("{tower}, to scale; dimensions in metres", tower=table.caption)
        chapter.elements += [_cells_alone(table), Figure(caption, picture)]
    chapter.elements += [*tables[1:], *_unused(derivation.unused)]
    return chapter


def _unused(cells: Sequence[UnusedCell]) -> list[Paragraph]:
    by_reason: dict[Message, list[Place]] = {}
    for place, why in cells:
        by_reason.setdefault(why, []).append(place)
    return [
        Paragraph(_("Typed, but not used: {cells}. {why}", cells=cell_names(places), why=why))
        for why, places in by_reason.items()
    ]


def _cells_alone(table: Table) -> Table:
    """If all its inputs are from one sheet, the caption names that sheet and each value just its cell."""
    typed = [cell for cell in chain(*table.rows) if isinstance(cell, Given | Stated)]
    sheets = {cell.origin.place.sheet for cell in typed if cell.origin.kind == "cell"}
    if len(sheets) != 1:
        return table

    def shortened(cell: Cell) -> Cell:
        if not isinstance(cell, Given | Stated):
            return cell
        return replace(cell, origin=Origin(cell.origin.kind, Place(None, cell.origin.place.cell)))

    caption = _("{caption}; cells of the sheet {sheet}", caption=table.caption, sheet=sheets.pop() or "")
    return replace(table, caption=caption, rows=tuple(tuple(map(shortened, row)) for row in table.rows))
