"""A route while it is being read: its rows of Lines, and the rows of other sheets that name it."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from reportgen.model.ends import Ends, RouteOrder, resolve_route
from reportgen.model.given import Given
from reportgen.model.line import Section
from reportgen.model.names import fold
from reportgen.model.problems import Problem
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.column import SheetSchema


@dataclass(eq=False)
class Route:
    """A line's rows of Lines and, in `cases`, of other sheets. Its `problems` lie in none of these rows."""

    name: str
    rows: list[Row]
    sections: list[Section | None]
    cases: dict[SheetSchema, list[Row]] = field(default_factory=lambda: defaultdict(list))
    problems: list[Problem] = field(default_factory=list)
    neighbours: list["Route"] = field(default_factory=list)

    @cached_property
    def buses(self) -> list[Ends]:
        """The From and To of each row."""
        return [(row.text("from_bus") or "", row.text("to_bus") or "") for row in self.rows]

    @cached_property
    def order(self) -> RouteOrder:
        return resolve_route(self.name, self.buses)

    @cached_property
    def section_names(self) -> list[str]:
        """The name of each section: as typed, or else its position, counted from 1."""
        return [row.text("name") or str(position) for position, row in enumerate(self.rows, 1)]

    @cached_property
    def section_indices(self) -> dict[str, list[int]]:
        """The positions of the sections, by their folded name."""
        indices = defaultdict(list)
        for index, name in enumerate(self.section_names):
            indices[fold(name)].append(index)
        return dict(indices)

    @cached_property
    def has_broken_section_name(self) -> bool:
        return any("name" in row.broken for row in self.rows)

    def row_with(self, name: str) -> Row | None:
        """Returns the first row in which a field is typed. What holds for the whole route may stand in any."""
        return next((row for row in self.rows if name in row.values), None)

    def text(self, name: str) -> str:
        row = self.row_with(name)
        return row.name(name) if row else ""

    def number(self, name: str) -> Given | None:
        row = self.row_with(name)
        return row.given(name) if row else None

    def all_problems(self) -> list[Problem]:
        """Returns the route's own problems and those of all its rows, each once."""
        rows = [*self.rows, *(row for rows in self.cases.values() for row in rows)]
        return list(dict.fromkeys([*self.problems, *(problem for row in rows for problem in row.problems)]))
