"""Gathers the rows of lines from several workbooks, so that none of them holds for another workbook's line."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from reportgen.model.names import fold
from reportgen.workbook.assembly.conductors import catalogue_values
from reportgen.workbook.assembly.general_rows import takes_general_rows
from reportgen.workbook.assembly.neighbours import names_in
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.copying.entries import CopiedCell, Entries
from reportgen.workbook.copying.original import Original
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema import CATALOGUE, TABLES
from reportgen.workbook.schema.column import Column, Keywords, Naming, SheetSchema, english
from reportgen.workbook.schema.line import CONDUCTORS, LINES, TOWERS


@dataclass(frozen=True, eq=False)
class Copy:
    """A line to be written as `name`. `neighbours` has the names to write for theirs, by the folded ones it knows.

    `ends` are buses to write into its From and To, where not "".
    """

    original: Original
    route: Route
    name: str
    neighbours: Mapping[str, str]
    ends: tuple[str, str] = ("", "")


def _target(column: Column) -> SheetSchema | None:
    """Returns the sheet whose rows the column refers to by name."""
    name = column.content.of if isinstance(column.content, Naming) else None
    if name == english(CATALOGUE):
        return CONDUCTORS
    return next((sheet for sheet in TABLES if english(sheet.name) == name), None)


_COLUMNS = [column for sheet in TABLES for column in sheet.columns]
_TARGETS = {column: target for column in _COLUMNS if (target := _target(column))}
# A sheet's rows belong to lines, or are referred to by name, or else are rules that hold for a whole workbook.
_OF_LINES = tuple(sheet for sheet in TABLES if any(_TARGETS.get(column) is LINES for column in sheet.columns))
RULES = tuple(sheet for sheet in TABLES if sheet not in _OF_LINES and sheet not in _TARGETS.values())


def merged(copies: Sequence[Copy]) -> dict[SheetSchema, list[Entries]]:
    """Returns the rows of all these lines, by sheet. Where names clash, the earlier line keeps them."""
    return _Merger(copies).sheets


def rules_of(copy: Copy, sheet: SheetSchema) -> list[Entries] | None:
    """Returns the line's rules on a sheet: None if it has no use for any, and empty if it follows the built-in ones."""
    subject = sheet[sheet.key].content
    governed = (each for each in _OF_LINES if any(column.content is subject for column in each.columns))
    if isinstance(subject, Keywords) and not any(copy.route.cases[each] for each in governed):
        return None
    return [entries for row in copy.original.tables[sheet].rows for entries in copy.original.entries(row)]


class _Merger:
    def __init__(self, copies: Sequence[Copy]) -> None:
        self.sheets: dict[SheetSchema, list[Entries]] = {sheet: [] for sheet in TABLES}
        self._names: dict[Row, str] = {}
        self._written: dict[SheetSchema, dict[str, list[Entries]]] = defaultdict(dict)
        self._from_catalogue = {name for copy in copies for name in _catalogue_names(copy)}
        self._originals = list(dict.fromkeys(copy.original for copy in copies))
        for copy in copies:
            self._add_sections(copy)
        for sheet in _OF_LINES:
            self._add_cases(sheet, copies)
        for sheet in RULES:
            self._add_rules(sheet, copies)

    def _add_sections(self, copy: Copy) -> None:
        sections = self._rows(copy.original, copy.route.rows)
        for entries, row in zip(sections, copy.route.rows, strict=True):
            entries["line"] = CopiedCell.of(copy.name)
            if text := row.text("neighbours"):
                names = (copy.neighbours[fold(name)] for name in names_in(text, copy.original.routes))
                entries["neighbours"] = CopiedCell.of("; ".join(names))
        for entries, field, bus in zip((sections[0], sections[-1]), ("from_bus", "to_bus"), copy.ends, strict=True):
            if bus:
                entries[field] = CopiedCell.of(bus)
        self.sheets[LINES] += sections

    def _add_cases(self, sheet: SheetSchema, copies: Sequence[Copy]) -> None:
        """The commonest rows without a line stay so, unless they would reach a line that has none."""
        general: list[tuple[list[Entries], list[Copy]]] = []
        for rows, users in _by_general_rows(sheet, copies).items():
            entries = self._rows(users[0].original, rows)
            if alike := next((others for theirs, others in general if theirs == entries), None):
                alike += users
            else:
                general.append((entries, users))
        served: set[Copy] = set()
        if general and all(copy.route.cases[sheet] for copy in copies if takes_general_rows(copy.route, sheet)):
            entries, users = max(general, key=lambda each: len(each[1]))
            self.sheets[sheet] += entries
            served = set(users)
        for copy in (copy for copy in copies if copy not in served):
            line = {"line": CopiedCell.of(copy.name)}
            self.sheets[sheet] += [entries | line for entries in self._rows(copy.original, copy.route.cases[sheet])]

    def _add_rules(self, sheet: SheetSchema, copies: Sequence[Copy]) -> None:
        """Of two rules for one thing the first is kept. Reading the workbook back shows whether that will do."""
        subjects = [sheet.columns[0].field, sheet.columns[1].field]
        rules: dict[object, Entries] = {}
        for copy in copies:
            for entries in rules_of(copy, sheet) or ():
                rules.setdefault(tuple(map(entries.get, subjects)), entries)
        self.sheets[sheet] = list(rules.values())

    def _rows(self, original: Original, rows: Sequence[Row]) -> list[Entries]:
        """Returns the sound rows, and writes what they refer to. Only a mere neighbour can have unsound ones."""
        written = []
        for row in (row for row in rows if row.is_sound):
            names = {
                column.field: CopiedCell.of(self._refer(original, target, name))
                for column, target in _references(row)
                if (name := row.text(column.field))
            }
            written += [entries | names for entries in original.entries(row)]
        return written

    def _refer(self, original: Original, sheet: SheetSchema, typed: str) -> str:
        """Writes the rows that a cell names on that sheet, and returns the name that the cell must now hold."""
        counts, name = original.conductors.counted(typed) if sheet is CONDUCTORS else ((), typed)
        rows = original.conductors.rows_meant_by(name) if sheet is CONDUCTORS else original.rows_named(sheet, name)
        if not rows:
            return typed
        if rows[0] not in self._names:
            self._names[rows[0]] = self._add_named(original, rows)
        written = self._names[rows[0]]
        return typed if fold(written) == fold(name) else "".join(f"{count}x" for count in counts) + written

    def _add_named(self, original: Original, rows: Sequence[Row]) -> str:
        sheet = rows[0].sheet
        field, taken, entries = sheet.columns[0].field, self._written[sheet], self._rows(original, rows)
        name = own_name = rows[0].name(field)
        # Under its own name, a conductor would stand in for the catalogue's in another workbook's line.
        is_barred = sheet is CONDUCTORS and any(
            rows[0] in original.conductors.rows_meant_by(each) for each in self._from_catalogue
        )
        for number in itertools.count(2):
            if not is_barred and taken.get(fold(name), _substance(entries, field)) == _substance(entries, field):
                break
            if sheet is CONDUCTORS:  # The catalogue will not know the new name.
                entries = [entries[0] | {key: CopiedCell.of(value) for key, value in catalogue_values(rows[0]).items()}]
            name = f"{own_name} ({number})"
            is_barred = any(each.rows_named(sheet, name) for each in self._originals) and fold(name) not in taken
        if fold(name) not in taken:
            taken[fold(name)] = _substance(entries, field)
            self.sheets[sheet] += [each | {field: CopiedCell.of(name)} for each in entries]
        return name


def _substance(rows: Sequence[Entries], name_field: str) -> list[Entries]:
    """Returns what makes two towers or conductors the same: their cells without name and notes."""
    return [
        {
            field: CopiedCell.of(fold(entry.meaning)) if isinstance(entry.meaning, str) else entry
            for field, entry in entries.items()
            if field not in (name_field, "notes") and entry.meaning is not None
        }
        for entries in rows
    ]


def _references(row: Row) -> Iterator[tuple[Column, SheetSchema]]:
    return ((column, _TARGETS[column]) for column in row.sheet.columns if _TARGETS.get(column, LINES) is not LINES)


def _catalogue_names(copy: Copy) -> Iterator[str]:
    original, sections = copy.original, copy.route.rows
    wires = [wire for row in sections for wire in original.rows_named(TOWERS, row.text("tower") or "")]
    for row in (*sections, *wires):
        for column, target in _references(row):
            if target is CONDUCTORS and (typed := row.text(column.field)):
                _counts, name = original.conductors.counted(typed)
                if not original.conductors.rows_meant_by(name):
                    yield name


def _by_general_rows(sheet: SheetSchema, copies: Sequence[Copy]) -> dict[tuple[Row, ...], list[Copy]]:
    users = defaultdict(list)
    for copy in copies:
        rows = copy.route.cases[sheet]
        if rows and rows[0].is_blank("line"):
            users[tuple(rows)].append(copy)
    return users
