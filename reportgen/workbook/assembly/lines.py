"""Stage 4: tables as lines. A line is built only if no row that it uses has an error."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

from reportgen.messages import Message, _
from reportgen.model.cases import RatingCase
from reportgen.model.given import Given
from reportgen.model.line import Line, Project
from reportgen.model.names import fold
from reportgen.model.problems import Problem
from reportgen.model.typed import TypedCell
from reportgen.workbook.assembly import cases, protection, spans
from reportgen.workbook.assembly.conductors import Conductors
from reportgen.workbook.assembly.equipment import check_equipment, equipment
from reportgen.workbook.assembly.general_rows import general_rows, unclaimed, warn_of_dropped
from reportgen.workbook.assembly.named import NamedRows, errors_of, problems_of_name, refuse_repeats
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.assembly.routes import Routes
from reportgen.workbook.assembly.rules import Rules
from reportgen.workbook.assembly.sections import has_conductor, is_cable
from reportgen.workbook.assembly.series import bus_numbers
from reportgen.workbook.assembly.shared_spans import SharedSpans, TypedSpans, with_neighbours_spans
from reportgen.workbook.assembly.towers import Towers, doubt_missing_circuits
from reportgen.workbook.assembly.typed import questions, typed_cells, typed_limits
from reportgen.workbook.assembly.weather import record_of, settle_weather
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
from reportgen.workbook.schema.line import CONDUCTORS, LINES, TOWERS
from reportgen.workbook.schema.protection import FAULTS, RELAYS
from reportgen.workbook.schema.weather import WEATHER

_MOST_LISTED = 30
_MOST_GENERAL_RATINGS = 500_000


class Assembly:
    """Making one runs every check across cells, and leaves the problems on the rows."""

    def __init__(self, tables: Mapping[SheetSchema, SheetRows]) -> None:
        conductors = Conductors(tables[CONDUCTORS])
        towers_in_use = [name for row in tables[LINES].rows if (name := row.text("tower"))]
        routes = Routes(tables[LINES], Towers(tables[TOWERS], conductors, towers_in_use), conductors)
        self.conductors, self.routes = conductors, routes.all
        self._examples = cases.example_ratings(tables[RATINGS].name)
        self._transformers = NamedRows(tables[TRANSFORMERS], "name")
        self._rules = Rules(tables[CLEARANCE_RULES])
        self._ratings: dict[Row, RatingCase] = {}
        self._cores: dict[Route, Line] = {}
        self._typed_spans: dict[Route, TypedSpans] = {}
        self._shared_spans: dict[Route, SharedSpans] = {}
        self._typed_cells: dict[Row, list[TypedCell]] = {}
        self._sources: dict[str, str] = {}
        self._check_rows(tables)
        for sheet in (EQUIPMENT, SPANS, LOAD_CASES, MEASUREMENTS, REFERENCES, WEATHER, RELAYS, FAULTS):
            routes.distribute(tables[sheet])
        orphan_ratings = errors_of(routes.distribute(tables[RATINGS])[:1])
        general_ratings = _general_ratings(tables[RATINGS], self.routes)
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
            _settle_spans(route, general_conditions, orphan_conditions, self._rules)
            _settle_ratings(route, general_ratings, orphan_ratings)
            for row in route.cases[RELAYS]:
                protection.check_relay(row, route)
            for row in route.cases[EQUIPMENT]:
                check_equipment(row, self._case_names(route))
        for sheet in (RATINGS, CONDITIONS, WEATHER):
            tables[sheet].problems += unclaimed(general_rows(tables[sheet]), self.routes)

    def lines(
        self, project: Project, field_limits: dict[str, Given], project_problems: list[Problem]
    ) -> tuple[list[Line], list[str]]:
        """The sound lines, and the names of the others."""
        lines, left_out = [], []
        for route in self.routes:
            problems = project_problems + route.all_problems()
            problems += [problem for other in route.neighbours for problem in _errors_in_core(other)]
            if any(problem.is_error for problem in problems):
                left_out.append(route.name)
            else:
                lines.append(self._line(route, project, field_limits, problems))
        return lines, left_out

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
        """What the line's parameters, ratings and spans need, which is all that a neighbour asks of it."""
        if route not in self._cores:
            first, rows = route.rows[0], route.cases
            ratings = tuple(map(self._rating, rows[RATINGS]))
            adopted = (row for row in rows[REFERENCES] if row.text("use") == "adopt")
            shared = self._spans(route)
            self._cores[route] = Line(
                place=first.place,
                cells=first.cells | {"name": first.place},
                name=route.name,
                project=project,
                sections=tuple(section for section in route.sections if section is not None),
                ratings=ratings or (self._examples if _is_rated(route) else ()),
                equipment=tuple(equipment(row, route, self._case_names(route)) for row in rows[EQUIPMENT]),
                references=tuple(cases.reference(row, self._source(row)) for row in adopted),
                spans=shared.spans,
                conditions=shared.conditions,
                questions=shared.questions,
            )
        return self._cores[route]

    def _line(self, route: Route, project: Project, field_limits: dict[str, Given], warnings: list[Problem]) -> Line:
        rows = route.cases
        references = tuple(cases.reference(row, self._source(row)) for row in rows[REFERENCES])
        from_number, to_number = bus_numbers(route)
        core, all_rows = self._core(route, project), [*route.rows, *chain.from_iterable(rows.values())]
        return replace(
            core,
            neighbours=tuple(_as_neighbour(self._core(other, project), core) for other in route.neighbours),
            project=replace(project, document_number=route.text("document_number") or project.document_number),
            id=route.text("id"),
            from_number=from_number,
            to_number=to_number,
            circuit_id=route.text("circuit_id"),
            mrid=route.text("mrid"),
            load_cases=tuple(cases.load_case(row, self._feeder(row)) for row in rows[LOAD_CASES]),
            measurements=tuple(map(cases.measurement, rows[MEASUREMENTS])),
            references=references,
            relays=tuple(map(protection.relay, rows[RELAYS])),
            faults=tuple(map(protection.fault, rows[FAULTS])),
            weather=record_of(route),
            electric_limit=field_limits.get("electric_limit"),
            magnetic_limit=field_limits.get("magnetic_limit"),
            warnings=tuple(warnings),
            readings=tuple(reading for row in route.rows for reading in row.readings),
            typed=(*chain.from_iterable(map(self._cells, all_rows)), *typed_limits(field_limits)),
            questions=(*questions(all_rows, field_limits, core.sections), *core.questions),
        )

    def _spans(self, route: Route) -> SharedSpans:
        if route not in self._shared_spans:
            sound = [other for other in route.neighbours if not _errors_in_core(other)]
            neighbours = [self._spans_as_typed(other) for other in sound]
            self._shared_spans[route] = with_neighbours_spans(self._spans_as_typed(route), neighbours)
        return self._shared_spans[route]

    def _spans_as_typed(self, route: Route) -> TypedSpans:
        if route not in self._typed_spans:
            voltage = route.rows[0].given("voltage")
            own = tuple(
                spans.span(row, members, route.section_names[_span_sections(row, route)[0]], self._rules, voltage)
                for row, members in spans.with_members(route.cases[SPANS])
            )
            conditions = tuple(map(spans.condition, route.cases[CONDITIONS]))
            self._typed_spans[route] = TypedSpans(route.name, list(filter(None, route.sections)), own, conditions)
        return self._typed_spans[route]

    def _cells(self, row: Row) -> list[TypedCell]:
        if row not in self._typed_cells:
            self._typed_cells[row] = typed_cells(row)
        return self._typed_cells[row]

    def _rating(self, row: Row) -> RatingCase:
        if row not in self._ratings:
            self._ratings[row] = cases.rating_case(row)
        return self._ratings[row]

    def _feeder(self, row: Row) -> Row | None:
        name = row.text("transformer")
        return None if name is None else self._transformers.find(name)[0]

    def _source(self, row: Row) -> str:
        """As first typed, so that one source does not count as two."""
        source = row.text("source") or ""
        return self._sources.setdefault(fold(source), source)


def _as_neighbour(other: Line, line: Line) -> Line:
    """With only the spans in which it shares the line's towers."""
    beside = [each for section in line.sections for each in section.neighbours if each.circuit]
    shared = {each.opposite for each in beside if each.name == other.name}
    spans = tuple(span for span in other.spans if span.section in shared)
    return replace(other, spans=spans, conditions=other.conditions if spans else ())


def _general_ratings(table: SheetRows, routes: list[Route]) -> list[Row]:
    general = general_rows(table)
    refuse_repeats(general, "name")
    _refuse_flood(general, routes)
    # One faulty row keeps out every line that they apply to, so the others need not be handed to each.
    faulty = [row for row in general if not row.is_sound]
    return faulty[:1] or general


def _refuse_flood(general: list[Row], routes: list[Route]) -> None:
    """Each row without a line is repeated for every line without rows."""
    lines = sum(not route.cases[RATINGS] for route in routes)
    if len(general) * lines > _MOST_GENERAL_RATINGS:
        message = _(
            "{rows} rows name no line, so each would apply to {lines} lines, which is too many. Name their lines.",
            rows=len(general),
            lines=lines,
        )
        general[0].fail("line", message)


def _errors_in_core(route: Route) -> list[Problem]:
    rows = [*route.rows, *route.cases[RATINGS], *route.cases[EQUIPMENT], *route.cases[SPANS], *route.cases[CONDITIONS]]
    rows += [row for row in route.cases[REFERENCES] if row.text("use") != "compare"]
    return errors_of(rows) + [problem for problem in route.problems if problem.is_error]


def takes_general_rows(route: Route, sheet: SheetSchema) -> bool:
    """Whether rows that name no line would hold for the route, if it had none of its own."""
    if sheet is RATINGS:
        return _is_rated(route)
    if sheet is CONDITIONS:
        return bool(route.cases[SPANS])
    return sheet is not WEATHER or any(map(has_conductor, route.rows))


def _is_rated(route: Route) -> bool:
    """Whether it takes the general cases or the examples."""
    has_rated_cable = any(is_cable(row) and "current_limit" in row.values for row in route.rows)
    return any(map(has_conductor, route.rows)) or has_rated_cable or bool(route.cases[EQUIPMENT])


def _settle_ratings(route: Route, general: list[Row], orphan_errors: list[Problem]) -> None:
    """Gives the route the rows that apply to it, or says why it has the examples or none."""
    own, first = route.cases[RATINGS], route.rows[0]
    warn_of_dropped(own, general)
    if not _is_rated(route):
        # A row with neither a tower nor per-km values has been reported, and its mend may bring a conductor.
        if own and first.is_sound and not route.row_with("current_limit"):
            own[0].fail("line", _needs_limit(first) if is_cable(first) else _needs_conductor(first))
    elif not own and general:
        own += general
    elif not own and any(map(has_conductor, route.rows)):
        route.problems += orphan_errors
        if not any(problem.is_error for problem in route.all_problems()):
            message = _(
                "This line has no rows on the sheet {sheet}, so it is rated in example weather, which is on the "
                "generous side.¶Enter your own cases there.",
                sheet=RATINGS.name,
            )
            route.rows[0].warn("line", message)


def _needs_limit(section: Row) -> Message:
    return _(
        "This row needs the cable's rating, and row {row} of {sheet} has no {column}. Give it, or delete this row.",
        row=section.number,
        sheet=LINES.name,
        column=LINES["current_limit"].name,
    )


def _needs_conductor(section: Row) -> Message:
    return _(
        "This row needs the line's conductor, and row {row} of {sheet} names none. Name it there, or delete this row.",
        row=section.number,
        sheet=LINES.name,
    )


def _settle_spans(route: Route, general_conditions: list[Row], orphan_errors: list[Problem], rules: Rules) -> None:
    """Gives a route with spans the conditions that apply to it, and checks the spans."""
    rows = route.cases[SPANS]
    if not rows:
        return
    warn_of_dropped(route.cases[CONDITIONS], general_conditions)
    if not route.cases[CONDITIONS]:
        route.cases[CONDITIONS] += general_conditions
    # A row with a mistyped line may be any line's, and may hold its governing limit.
    route.problems += orphan_errors
    spans.check_starting_points(rows, route.cases[CONDITIONS])
    for row in rows:
        _check_span_section(row, route)
        rules.check(row, route.rows[0].optional("voltage"))


def _span_sections(row: Row, route: Route) -> Sequence[int]:
    """The indices of the sections in which the span may lie."""
    typed = row.text("section")
    return range(len(route.rows)) if typed is None else route.section_indices.get(fold(typed), [])


def _check_span_section(row: Row, route: Route) -> None:
    if "section" in row.broken or route.has_broken_section_name:
        return
    indices, names = _span_sections(row, route), tuple(route.section_names[:_MOST_LISTED])
    if len(route.rows) > _MOST_LISTED:
        names += ("…",)
    if not indices:
        message = _("This line has no section “{name}”. Use one of: {names}.", name=row.name("section"), names=names)
        row.fail("section", message)
    elif len(indices) > 1 and row.is_blank("section"):
        message = _(
            "This route has several sections. In the column {column}, name the one in which the span lies: {names}.",
            column=SPANS["section"].name,
            names=names,
        )
        row.fail("section", message)
    elif is_cable(route.rows[indices[0]]):
        row.fail("section", _("This section is a cable, which has no spans. Name an overhead one, or delete this row."))
    elif row.is_blank("max_sag") and not has_conductor(section := route.rows[indices[0]]) and section.is_sound:
        row.fail("line", _needs_conductor(section))
