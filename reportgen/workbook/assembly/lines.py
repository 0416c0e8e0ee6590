"""Makes lines of the tables. A line is built only if no row that it uses has an error."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from itertools import chain

from reportgen.model.cases import Condition, LoadCase, Measurement, Reference, Transformer
from reportgen.model.given import Given
from reportgen.model.line import Line, Project
from reportgen.model.names import fold
from reportgen.model.problems import Problem
from reportgen.model.protection import Fault, Relay
from reportgen.workbook.assembly import cases, protection, spans
from reportgen.workbook.assembly.conductors import Conductors
from reportgen.workbook.assembly.equipment import check_equipment, equipment
from reportgen.workbook.assembly.general_rows import (
    general_rows,
    is_rated,
    ratings_for_all,
    settle_ratings,
    settle_weather,
    unclaimed,
    weather_of,
)
from reportgen.workbook.assembly.named import NamedRows, errors_of, problems_of_name, refuse_repeats
from reportgen.workbook.assembly.records import record_from
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.assembly.routes import Routes
from reportgen.workbook.assembly.rules import Rules
from reportgen.workbook.assembly.series import bus_number
from reportgen.workbook.assembly.shared_spans import TypedSpans, with_neighbours_spans
from reportgen.workbook.assembly.towers import Towers, doubt_missing_circuits
from reportgen.workbook.assembly.typed import questions, typed_cells, typed_limits
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.schema.cases import (
    CLEARANCE_RULES,
    CONDITIONS,
    EQUIPMENT,
    LOAD_CASES,
    MEASUREMENTS,
    RATINGS,
    REFERENCES,
    SPANS,
    TRANSFORMERS,
)
from reportgen.workbook.schema.column import SheetSchema
from reportgen.workbook.schema.line import CONDUCTORS, LINES, PROJECT, TOWERS
from reportgen.workbook.schema.protection import FAULTS, RELAYS
from reportgen.workbook.schema.weather import WEATHER


class Assembly:
    """The tables joined into routes. Making one runs every check across cells, and leaves the problems on the rows."""

    def __init__(self, tables: Mapping[SheetSchema, SheetRows]) -> None:
        conductors = Conductors(tables[CONDUCTORS])
        towers_in_use = [name for row in tables[LINES].rows if (name := row.text("tower"))]
        routes = Routes(tables[LINES], Towers(tables[TOWERS], conductors, towers_in_use), conductors)
        self.conductors, self.routes = conductors, routes.all
        self._examples = cases.example_ratings(tables[RATINGS].name)
        self._transformers = NamedRows(tables[TRANSFORMERS], "name")
        self._rules = Rules(tables[CLEARANCE_RULES])
        # A row that names no line may serve thousands of them.
        self._rating, self._typed_cells = cache(cases.rating_case), cache(typed_cells)
        self._cores: dict[Route, Line] = {}
        self._typed_spans: dict[Route, TypedSpans] = {}
        self._sources: dict[str, str] = {}
        self._check_rows(tables)
        self._hand_out_rows(tables, routes)

    def lines(
        self, project: Project, field_limits: dict[str, Given], project_problems: list[Problem]
    ) -> tuple[list[Line], list[str]]:
        """Returns the sound lines, and the names of those that an error keeps out."""
        lines, left_out = [], []
        for route in self.routes:
            problems = project_problems + route.all_problems()
            problems += [problem for other in route.neighbours for problem in _errors_in_core(other)]
            if any(problem.is_error for problem in problems):
                left_out.append(route.name)
            else:
                lines.append(self._line(route, project, field_limits, problems))
        return lines, left_out

    def _hand_out_rows(self, tables: Mapping[SheetSchema, SheetRows], routes: Routes) -> None:
        """Gives each route the rows that hold for it, and checks them against that route."""
        for sheet in (EQUIPMENT, SPANS, LOAD_CASES, MEASUREMENTS, REFERENCES, WEATHER, RELAYS, FAULTS):
            routes.distribute(tables[sheet])
        orphan_ratings = errors_of(routes.distribute(tables[RATINGS])[:1])
        general_ratings = ratings_for_all(tables[RATINGS], self.routes)
        general_weather = general_rows(tables[WEATHER])
        orphan_conditions = errors_of(routes.distribute(tables[CONDITIONS])[:1])
        general_conditions = general_rows(tables[CONDITIONS])
        refuse_repeats(general_conditions, "name")
        for route in self.routes:
            settle_weather(route, general_weather)
            for sheet in (RATINGS, CONDITIONS, SPANS, LOAD_CASES, MEASUREMENTS, RELAYS, FAULTS):
                refuse_repeats(route.cases[sheet], "name")
            for row, section in zip(route.rows, route.sections, strict=True):
                doubt_missing_circuits(row, section)
            cases.refuse_second_adoption(route.cases[REFERENCES])
            spans.settle_spans(route, general_conditions, orphan_conditions, self._rules)
            settle_ratings(route, general_ratings, orphan_ratings)
            for row in route.cases[RELAYS]:
                protection.check_relay(row, route)
            for row in route.cases[EQUIPMENT]:
                check_equipment(row, self._case_names(route))
        for sheet in (RATINGS, CONDITIONS, WEATHER):
            tables[sheet].problems += unclaimed(general_rows(tables[sheet]), self.routes)

    def _check_rows(self, tables: Mapping[SheetSchema, SheetRows]) -> None:
        refuse_repeats(tables[TRANSFORMERS].rows, "name")
        for row in tables[TRANSFORMERS].rows:
            cases.check_transformer(row)
        for row in tables[RATINGS].rows:
            cases.check_rating(row)
        for row in tables[SPANS].rows:
            spans.check_span(row)
        for row in tables[REFERENCES].rows:
            cases.check_reference(row)
        for row in tables[LOAD_CASES].rows:
            if name := row.text("transformer"):
                feeders = self._transformers.find(name)
                row.inherited += problems_of_name(feeders)
                if not feeders:
                    self._transformers.report_unknown(row, "transformer")

    def _case_names(self, route: Route) -> list[str]:
        if rows := route.cases[RATINGS]:
            return [name for row in rows if (name := row.text("name"))]
        return [case.name for case in self._examples]

    def _core(self, route: Route, project: Project) -> Line:
        """Returns the line with just its parameters, ratings and spans, which is all that a neighbour asks of it."""
        if route not in self._cores:
            first, rows = route.rows[0], route.cases
            ratings = tuple(map(self._rating, rows[RATINGS]))
            adopted = (row for row in rows[REFERENCES] if row.text("use") == "adopt")
            beside = [self._spans_as_typed(other) for other in route.neighbours if not _errors_in_core(other)]
            shared = with_neighbours_spans(self._spans_as_typed(route), beside)
            self._cores[route] = Line(
                place=first.place,
                cells=first.cells | {"name": first.place},
                name=route.name,
                project=project,
                sections=tuple(section for section in route.sections if section is not None),
                ratings=ratings or (self._examples if is_rated(route) else ()),
                equipment=tuple(equipment(row, route, self._case_names(route)) for row in rows[EQUIPMENT]),
                references=tuple(map(self._reference, adopted)),
                spans=shared.spans,
                conditions=shared.conditions,
                questions=shared.questions,
            )
        return self._cores[route]

    def _line(self, route: Route, project: Project, field_limits: dict[str, Given], warnings: list[Problem]) -> Line:
        rows = route.cases
        references = tuple(map(self._reference, rows[REFERENCES]))
        core, all_rows = self._core(route, project), [*route.rows, *chain.from_iterable(rows.values())]
        of_project = {field: field_limits.get(field) for field in PROJECT.numbers}
        return replace(
            core,
            neighbours=tuple(_as_neighbour(self._core(other, project), core) for other in route.neighbours),
            project=replace(project, document_number=route.text("document_number") or project.document_number),
            id=route.text("id"),
            from_number=bus_number(route, 0),
            to_number=bus_number(route, 1),
            circuit_id=route.text("circuit_id"),
            mrid=route.text("mrid"),
            load_cases=tuple(map(self._load_case, rows[LOAD_CASES])),
            measurements=tuple(record_from(row, Measurement) for row in rows[MEASUREMENTS]),
            references=references,
            relays=tuple(record_from(row, Relay) for row in rows[RELAYS]),
            faults=tuple(record_from(row, Fault) for row in rows[FAULTS]),
            weather=weather_of(route),
            electric_limit=of_project.pop("electric_limit"),
            magnetic_limit=of_project.pop("magnetic_limit"),
            extra_values=tuple(of_project.items()),
            warnings=tuple(warnings),
            readings=tuple(reading for row in route.rows for reading in row.readings),
            typed=(*chain.from_iterable(map(self._typed_cells, all_rows)), *typed_limits(field_limits)),
            questions=(*questions(all_rows, field_limits, core.sections), *core.questions),
        )

    def _spans_as_typed(self, route: Route) -> TypedSpans:
        if route not in self._typed_spans:
            own, sections = spans.spans_of(route, self._rules), list(filter(None, route.sections))
            conditions = tuple(record_from(row, Condition) for row in route.cases[CONDITIONS])
            self._typed_spans[route] = TypedSpans(route.name, sections, own, conditions)
        return self._typed_spans[route]

    def _load_case(self, row: Row) -> LoadCase:
        name = row.text("transformer")
        transformer = record_from(self._transformers.find(name)[0], Transformer) if name else None
        return record_from(row, LoadCase, transformer=transformer)

    def _reference(self, row: Row) -> Reference:
        """Its source is spelt as first typed, so that one source does not count as two."""
        source = row.text("source") or ""
        return cases.reference(row, self._sources.setdefault(fold(source), source))


def _as_neighbour(other: Line, line: Line) -> Line:
    """Returns `other` with only the spans in which it shares the line's towers."""
    beside = chain.from_iterable(section.neighbours for section in line.sections)
    shared = {each.opposite for each in beside if each.circuit and each.name == other.name}
    spans = tuple(span for span in other.spans if span.section in shared)
    return replace(other, spans=spans, conditions=other.conditions if spans else ())


def _errors_in_core(route: Route) -> list[Problem]:
    rows = [*route.rows, *route.cases[RATINGS], *route.cases[EQUIPMENT], *route.cases[SPANS], *route.cases[CONDITIONS]]
    rows += [row for row in route.cases[REFERENCES] if row.text("use") != "compare"]
    return errors_of(rows) + [problem for problem in route.problems if problem.is_error]
