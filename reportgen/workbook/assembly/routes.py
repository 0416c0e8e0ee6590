"""Routes: the rows of Lines that share a name, and the rows of other sheets that name them."""

from collections.abc import Collection
from itertools import pairwise

from reportgen.messages import _
from reportgen.model.line_names import circuit_in
from reportgen.model.names import fold
from reportgen.model.problems import warning
from reportgen.workbook.assembly.conductors import Conductors
from reportgen.workbook.assembly.named import NamedRows, errors_of
from reportgen.workbook.assembly.neighbours import join_neighbours, warn_of_unlike_neighbours
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.assembly.sections import read_section
from reportgen.workbook.assembly.series import check_series, refuse_shared_names, with_highest_voltage, with_position
from reportgen.workbook.assembly.towers import Towers
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.vocabulary import is_slip
from reportgen.workbook.schema.column import SheetSchema


class Routes:
    def __init__(self, table: SheetRows, towers: Towers, conductors: Conductors) -> None:
        self._named = NamedRows(table, "line")
        self._routes: dict[str, Route] = {}
        self._blamed: set[tuple[SheetSchema, str | None]] = set()
        for key, rows in self._named.groups.items():
            name = self._named.name_of(rows)
            for row in rows:
                row.line = name
            sections = [read_section(row, position, towers, conductors) for position, row in enumerate(rows, 1)]
            route = self._routes[key] = Route(name, rows, sections)
            check_series(route)
            route.sections = with_highest_voltage(route)
            route.sections = with_position(route)
        for row in self._named.nameless:
            read_section(row, 1, towers, conductors)
        self._named.spoil_neighbours_of_nameless()
        self._warn_of_orphans(self._named.nameless)
        self._warn_of_split_routes()
        refuse_shared_names(self.all)
        join_neighbours(self._routes, self._named)
        warn_of_unlike_neighbours([pair for route in self.all for pair in zip(route.rows, route.sections, strict=True)])

    @property
    def all(self) -> list[Route]:
        return list(self._routes.values())

    def distribute(self, table: SheetRows) -> list[Row]:
        """Hands each row to the route that it names. Returns the orphans, whose line cannot even be guessed."""
        orphans = []
        if table.unreadable:
            for route in self.all:
                route.problems += table.problems
        for row in table.rows:
            name = row.text("line")
            if name is not None and fold(name) in self._routes:
                route = self._routes[fold(name)]
                row.line = route.name
                route.cases[table.sheet].append(row)
            elif not row.is_blank("line") and not self._spoil_likely_route(row):
                orphans.append(row)
        self._warn_of_orphans(orphans)
        return orphans

    def _spoil_likely_route(self, row: Row) -> bool:
        name = row.text("line")
        if name is not None:
            self._named.report_unknown(row, "line")
        suspects: Collection[str] = () if name is None else self._named.likely(name)
        # Without the column, or with a single line, there is no route that the row cannot be meant for.
        if len(self._routes) == 1 or "line" not in row.cells:
            suspects = self._routes.keys()
        if (row.sheet, name) not in self._blamed:
            self._blamed.add((row.sheet, name))
            errors = errors_of([row])
            for key in suspects:
                self._routes[key].problems += errors[:1]
        return bool(suspects)

    def _warn_of_orphans(self, orphans: list[Row]) -> None:
        """Warns every line of rows that name no known line, since any dossier may lack them."""
        if orphans:
            message = _("This row names no known line. If it is meant for this line, it is missing from the results.")
            for route in self.all:
                route.problems.append(warning(orphans[0].cell("line"), message))

    def _warn_of_split_routes(self) -> None:
        """A slip in one section's line name makes two short lines of one route."""
        sections = {route.name: {*map(fold, route.section_names)} for route in self.all}
        for above, row in pairwise(self._named.table.rows):
            if above.line is None or row.line is None or above.line == row.line:
                continue
            if "name" not in row.values or _digits(row.line) != _digits(above.line):
                continue
            if _circuit(row) != _circuit(above):
                continue
            if is_slip(row.line, above.line) and sections[above.line].isdisjoint(sections[row.line]):
                message = _(
                    "“{name}” and “{above}” are calculated as two lines.¶If they are one route, spell them alike.",
                    name=row.line,
                    above=above.line,
                )
                row.warn("line", message)
                above.inherited += [problem for problem in row.problems if problem.message is message]


def _digits(name: str) -> list[str]:
    return [character for character in name if character.isdigit()]


def _circuit(row: Row) -> tuple[str, float | None]:
    """Returns the circuit that the line's name gives, and the one in the row's cell."""
    number = row.optional("circuit")
    return circuit_in(row.line or ""), number.magnitude if number else None
