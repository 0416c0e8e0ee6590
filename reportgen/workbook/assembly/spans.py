"""The rows of Spans and Conditions: what must go together, and what the spans of a tension section share."""

from collections.abc import Sequence
from typing import Any

from reportgen.messages import _
from reportgen.model.cases import Span
from reportgen.model.given import Given
from reportgen.model.names import fold
from reportgen.model.problems import Problem
from reportgen.workbook.assembly.general_rows import warn_of_dropped
from reportgen.workbook.assembly.named import refuse_both, require_both
from reportgen.workbook.assembly.records import record_from
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.assembly.rules import Rules
from reportgen.workbook.assembly.sections import has_conductor, is_cable, needs_conductor
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.cases import CONDITIONS, SPANS

_MOST_LISTED = 30
_SHARED = ("max_stress", "ice_factor", "ice_load", "creep")
_LIMITS = ("max_tension", "max_stress", "max_share")


def check_span(row: Row) -> None:
    """Refuses a span whose sags or whose obstacle's cells do not go together."""
    refuse_both(row, "measured_sag", "max_sag")  # Measured at could be meant for either.
    if "measured_sag" in row.values:
        require_both(row, "measured_sag", "measured_at")
    distance, length = row.optional("obstacle_at"), row.optional("length")
    if distance and row.is_blank("obstacle_height"):
        message = _("The obstacle has a place but no height. Give it; for a road on the ground it is 0.")
        row.fail("obstacle_height", message)
    if distance and length and distance.si > length.si:
        message = _("This lies beyond the span's {length}. Count it from the start.", length=length.amount)
        row.fail("obstacle_at", message)


def _check_starting_points(spans: Sequence[Row], conditions: Sequence[Row]) -> None:
    """Refuses a tension section that has no stress, sag or limit from which to work its tension."""
    has_limit = any(not row.is_blank(field) for row in conditions for field in _LIMITS)
    for members in _tension_sections(spans):
        _check_shared(members)
        is_strung = has_limit or not all(row.is_blank("max_stress") and row.is_blank("measured_sag") for row in members)
        without_sag = [row for row in members if row.is_blank("max_sag")]  # That serves its own span alone.
        if without_sag and not is_strung:
            message = _(
                "A span needs {one} or {other}, or else {measured} or a limit on the sheet {sheet}.",
                one=SPANS["max_stress"].name,
                other=SPANS["max_sag"].name,
                measured=SPANS["measured_sag"].name,
                sheet=CONDITIONS.name,
            )
            without_sag[0].fail("max_stress", message)


def spans_of(route: Route, rules: Rules) -> tuple[Span, ...]:
    """Returns the spans that are typed for a route, each with what its tension section shares."""
    rows, voltage = route.cases[SPANS], route.rows[0].given("voltage")
    members = {row: group for group in _tension_sections(rows) for row in group}
    sections = {row: route.section_names[_span_sections(row, route)[0]] for row in rows}
    return tuple(_span(row, members[row], sections[row], rules, voltage) for row in rows)


def _span(row: Row, members: Sequence[Row], section: str, rules: Rules, voltage: Given) -> Span:
    fields: dict[str, Any] = {
        "ruling_span": row.given_or("ruling_span", row.given("length")),
        "rule": rules.find(row.text("terrain"), voltage),
        "tension_section": members[0].text("tension_section") or "",
    }
    for field in _SHARED:
        if field not in row.values and (typed := _typed(members, field)):
            fields[field] = typed[0].given(field)
    if row.optional("obstacle_height"):
        fields["ground_rule"], fields["strictest_ground_rule"] = rules.beside_obstacle(row, voltage)
    return record_from(row, Span, section=section, **fields)


def _tension_sections(spans: Sequence[Row]) -> list[list[Row]]:
    """Groups spans by their tension section. A span that names none is one by itself."""
    groups: dict[str | Row, list[Row]] = {}
    for row in spans:
        name = row.text("tension_section")
        groups.setdefault(fold(name) if name else row, []).append(row)
    return list(groups.values())


def _typed(members: Sequence[Row], field: str) -> list[Row]:
    return [row for row in members if field in row.values]


def _check_shared(members: Sequence[Row]) -> None:
    differing: list[tuple[Row, str, Row]] = []
    for field in _SHARED:
        typed = _typed(members, field)
        differing += [(row, field, typed[0]) for row in typed if row.given(field).si != typed[0].given(field).si]
    for row, field, first in differing:
        message = _("Row {row} is in the same tension section, and differs. Give one value for all.", row=first.number)
        row.fail(field, message)
    surveyed = _typed(members, "measured_sag")
    for row in surveyed[1:]:
        message = _(
            "Row {row} has the measured sag of this tension section. Keep one, and compare the others on References.",
            row=surveyed[0].number,
        )
        row.fail("measured_sag", message)
    for row in members[1:]:
        if fold(row.text("section") or "") != fold(members[0].text("section") or ""):
            message = _("Row {row} has this tension section in another section. Rename one.", row=members[0].number)
            row.fail("tension_section", message)


def settle_spans(route: Route, general_conditions: list[Row], orphan_errors: list[Problem], rules: Rules) -> None:
    """Gives a route with spans the conditions that apply to it, and checks the spans."""
    rows = route.cases[SPANS]
    if not rows:
        return
    warn_of_dropped(route.cases[CONDITIONS], general_conditions)
    if not route.cases[CONDITIONS]:
        route.cases[CONDITIONS] += general_conditions
    # A row with a mistyped line may be any line's, and may hold its governing limit.
    route.problems += orphan_errors
    _check_starting_points(rows, route.cases[CONDITIONS])
    for row in rows:
        _check_span_section(row, route)
        rules.check(row, route.rows[0].optional("voltage"))


def _span_sections(row: Row, route: Route) -> Sequence[int]:
    """Returns the indices of the sections in which the span may lie."""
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
        row.fail("line", needs_conductor(section))
