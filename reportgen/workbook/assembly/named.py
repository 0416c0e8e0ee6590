"""Rows that other rows refer to by name."""

from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher

from reportgen.messages import Message, _
from reportgen.model.names import closest, fold
from reportgen.model.problems import Problem
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.vocabulary import is_word
from reportgen.workbook.schema import EXAMPLE_TOWERS
from reportgen.workbook.schema.example_towers import EXAMPLE_TOWER_NAMES
from reportgen.workbook.schema.line import TOWERS

# Each search compares a name with all the others, so a sheet that is wrong throughout would take minutes.
_MOST_SEARCHES = 50
_MOST_COMPARISONS = 40_000


class NamedRows:
    """A table's rows, grouped by the name in `field`.

    `doubts` are the errors that hide names: while there are any, a name that is not found may yet be there.
    """

    def __init__(self, table: SheetRows, field: str) -> None:
        self.table = table
        self._field = field
        self.groups: dict[str, list[Row]] = {}
        self.nameless: list[Row] = []
        self._suggestions: dict[str, str | None] = {}
        self._ties: dict[str, list[str]] = {}
        for row in table.rows:
            name = row.text(field)
            if name is None:
                self.nameless.append(row)
            else:
                self.groups.setdefault(fold(name), []).append(row)

    def find(self, name: str) -> list[Row]:
        return self.groups.get(fold(name), [])

    def name_of(self, rows: Sequence[Row]) -> str:
        """Returns the name of a group of rows, as it was first typed."""
        return rows[0].name(self._field)

    @property
    def doubts(self) -> list[Problem]:
        if self.table.unreadable:
            return self.table.problems
        return errors_of(self.nameless[:1])

    def suggest(self, name: str, others: Iterable[str] = ()) -> str | None:
        """Returns the name here, or among `others`, that an unknown one is likely a slip for."""
        done = len(self._suggestions)
        if name not in self._suggestions and done < _MOST_SEARCHES and done * len(self.groups) < _MOST_COMPARISONS:
            self._suggestions[name] = closest(name, [*others, *map(self.name_of, self.groups.values())])
        return self._suggestions.get(name)

    def likely(self, name: str) -> list[str]:
        """Returns the keys of the groups closest to an unknown name. “A–B” is as close to “A–B 1” as to “A–B 2”."""
        meant = self.suggest(name)
        if meant is None:
            return []
        if name not in self._ties:
            likeness = {key: SequenceMatcher(None, key, fold(name)).ratio() for key in self.groups}
            self._ties[name] = [key for key in self.groups if likeness[key] >= likeness[fold(meant)]]
        return self._ties[name]

    def report_unknown(self, row: Row, field: str, name: str = "") -> None:
        """Spoils `row`, whose `field` names nothing here. `name` is the unknown one, if the cell lists several."""
        if self.doubts:
            row.inherited += self.doubts
            return
        name, sheet = name or row.name(field), self.table.sheet.name
        meant = self.suggest(name)
        if self.table.sheet is TOWERS and any(is_word(name, example) for example in EXAMPLE_TOWER_NAMES):
            message = _(
                "“{name}” is not on the sheet {sheet}. Copy its rows there from the sheet {examples}.",
                name=name,
                sheet=sheet,
                examples=EXAMPLE_TOWERS,
            )
        elif meant is None:
            message = _("“{name}” is not on the sheet {sheet}. Add it there, or correct it.", name=name, sheet=sheet)
        else:
            message = _(
                "“{name}” is not on the sheet {sheet}. Did you mean “{meant}”?", name=name, sheet=sheet, meant=meant
            )
        row.fail(field, message)

    def spoil_neighbours_of_nameless(self) -> None:
        """A row without a readable name may belong with the rows above or below it, which would be incomplete."""
        for rows in (self.table.rows, self.table.rows[::-1]):
            neighbour = None
            for row in rows:
                if row.text(self._field) is not None:
                    neighbour = row
                elif neighbour is not None:
                    neighbour.inherited += errors_of([row])
                    neighbour = None


def problems_of_name(rows: Sequence[Row]) -> list[Problem]:
    """Returns the problems that a row inherits by using these rows' name. One repeat spoils it like a thousand."""
    return [problem for row in rows[:2] for problem in row.problems]


def errors_of(rows: Iterable[Row]) -> list[Problem]:
    problems = (problem for row in rows for problem in row.problems)
    return [problem for problem in problems if problem.is_error]


def refuse_repeats(rows: Iterable[Row], field: str) -> None:
    """Refuses each row whose name in `field` an earlier row has, under any spelling."""
    first_rows: dict[str, Row] = {}
    for row in rows:
        name = row.text(field)
        if name is not None and (first := first_rows.setdefault(fold(name), row)) is not row:
            row.fail(field, repeated(name, first))


def repeated(name: str, first: Row) -> Message:
    return _("“{name}” is already in row {row}. Rename or delete one of the two.", name=name, row=first.number)


def require_both(row: Row, one: str, other: str) -> None:
    """Refuses a row that has one of two cells without the other."""
    for typed, missing in ((one, other), (other, one)):
        if typed in row.values and row.is_blank(missing):
            row.fail(missing, _("Give both {one} and {other}.", one=row.sheet[one].name, other=row.sheet[other].name))


def refuse_both(row: Row, one: str, other: str) -> None:
    """Refuses a row that has both of two cells which exclude each other."""
    if one in row.values and other in row.values:
        message = _("Give {one} or {other}, not both.", one=row.sheet[one].name, other=row.sheet[other].name)
        row.fail(other, message)
