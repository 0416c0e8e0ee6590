"""The rows of Spans and Conditions: what must go together, and what the spans of a tension section share."""

from collections.abc import Sequence

from reportgen.messages import _
from reportgen.model.cases import Condition, Span
from reportgen.model.given import Given
from reportgen.model.names import fold
from reportgen.workbook.assembly.cases import fields_of
from reportgen.workbook.assembly.named import refuse_both, require_both
from reportgen.workbook.assembly.rules import Rules
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.cases import CONDITIONS, SPANS

_SHARED = ("max_stress", "ice_factor", "ice_load", "creep")
_LIMITS = ("max_tension", "max_stress", "max_share")


def check_span(row: Row) -> None:
    refuse_both(row, "measured_sag", "max_sag")  # Measured at could be meant for either.
    if "measured_sag" in row.values:
        require_both(row, "measured_sag", "measured_at")
    distance, length = row.optional("obstacle_at"), row.optional("length")
    if distance and row.is_blank("obstacle_height"):
        row.fail(
            "obstacle_height", _("The obstacle has a place but no height. Give it; for a road on the ground it is 0.")
        )
    if distance and length and distance.si > length.si:
        row.fail(
            "obstacle_at", _("This lies beyond the span's {length}. Count it from the start.", length=length.amount)
        )


def check_starting_points(spans: Sequence[Row], conditions: Sequence[Row]) -> None:
    """Of one line."""
    has_limit = any(not row.is_blank(field) for row in conditions for field in _LIMITS)
    for members in _tension_sections(spans):
        _check_shared(members)
        starts = ("max_stress", "max_sag", "measured_sag")
        if not has_limit and all(row.is_blank(field) for row in members for field in starts):
            message = _(
                "A span needs {one} or {other}, or else {measured} or a limit on the sheet {sheet}.",
                one=SPANS["max_stress"].name,
                other=SPANS["max_sag"].name,
                measured=SPANS["measured_sag"].name,
                sheet=CONDITIONS.name,
            )
            members[0].fail("max_stress", message)


def with_members(spans: Sequence[Row]) -> list[tuple[Row, list[Row]]]:
    """Each row, with all those of its tension section."""
    members = {row: group for group in _tension_sections(spans) for row in group}
    return [(row, members[row]) for row in spans]


def span(row: Row, members: Sequence[Row], section: str, rules: Rules, voltage: Given) -> Span:
    fields = fields_of(row)
    fields["ruling_span"] = row.given_or("ruling_span", row.given("length"))
    for field in _SHARED:
        if field not in row.values and (typed := _typed(members, field)):
            fields[field] = typed[0].given(field)
    if fields["obstacle_height"]:
        fields["ground_rule"], fields["strictest_ground_rule"] = rules.beside_obstacle(row, voltage)
    return Span(
        name=row.name(),
        section=section,
        rule=rules.find(row.text("terrain"), voltage),
        tension_section=members[0].text("tension_section") or "",
        **fields,
    )


def condition(row: Row) -> Condition:
    return Condition(name=row.name(), **fields_of(row))


def _tension_sections(spans: Sequence[Row]) -> list[list[Row]]:
    """A span that names none is one by itself."""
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
