"""The chapter on corona and fields. A route takes the greatest values of its sections."""

from collections.abc import Mapping, Sequence

from reportgen.derivation.choices import which_greatest
from reportgen.derivation.key_aliases import take_over
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import Argument, _
from reportgen.methods.fields.corona import air_density, work_corona
from reportgen.methods.fields.currents import Currents, circuit_currents
from reportgen.methods.fields.limits import (
    has_limits,
    is_open_without_tower,
    report_obstacles,
    take_widest,
    work_limits,
)
from reportgen.methods.fields.profiles import work_profiles
from reportgen.methods.fields.wire_heights import (
    CircuitSpans,
    along_spans,
    lowest_span,
    spans_on_towers,
    work_under_span,
)
from reportgen.methods.neighbours import WorkedNeighbour
from reportgen.methods.section import WorkedSection
from reportgen.model import subjects
from reportgen.model.line import Line
from reportgen.record.result import Rating

_FIELDS = ("field.max_electric", "field.max_electric_highest", "field.max_magnetic")
_CORONA = ("corona.gradient", "corona.gradient_highest", "corona.onset_gradient")


def work_fields(
    sheet: Sheet,
    line: Line,
    sections: Sequence[WorkedSection],
    ratings: Sequence[Rating],
    neighbours: Mapping[str, WorkedNeighbour],
) -> None:
    """Works corona and the fields for each section on towers, and judges them against the project's limits."""
    on_towers = [(each, each.circuit) for each in sections if each.circuit]
    unknown = [each for each in sections if not each.circuit and is_open_without_tower(line, each.section)]
    for each in sections:
        if each.section.is_cable and line.electric_limit:  # Its screen keeps the field in.
            sheet.about(line.electric_limit.place, each.section.place).settle(subjects.ELECTRIC_FIELD)
    if not on_towers:
        if unknown:
            sheet.chapter(_("Corona and fields"), _("The project sets a limit on the fields."))
            _report_without_tower(sheet, line, unknown)
        return
    sheet.chapter(
        _("Corona and fields"),
        _(
            "The voltages put charges on the wires. These make the field at a conductor's surface, which must stay "
            "below the onset of corona, and the field under the line. $δ_a$ is the air's density relative to sea level."
        ),
    )
    density = air_density(sheet, line.ratings)
    for worked, circuit in on_towers:
        scope, name = sheet, worked.section.name
        if worked.prefix:
            kind = ("fields", worked.section.tower)
            scope = sheet.like_case(kind, prefix=worked.prefix, title=_("section {name}", name=name))
            scope.heading(_("Section {name}", name=name))
        scope = scope.about(worked.section.place)
        work_corona(scope, circuit, density)
        spanned = spans_on_towers(sheet, line, circuit, neighbours)
        _work_section(sheet, scope, line, spanned, circuit_currents(scope, circuit, ratings, neighbours))
    _report_without_tower(sheet, line, unknown)
    if sections[0].prefix:
        columns: list[tuple[Argument, str]] = [(each.section.name, each.prefix) for each, _circuit in on_towers]
        if len(columns) > 1:
            sheet.tabulate(_("The sections"), columns, (*_CORONA, *_FIELDS, "field.corridor_width"))
        prefixes = [prefix for _name, prefix in columns]
        _take_greatest(sheet, prefixes)
        if not unknown:
            take_widest(sheet, prefixes)


def _work_section(
    sheet: Sheet, scope: Sheet, line: Line, spanned: Sequence[CircuitSpans], currents: Currents | None
) -> None:
    """Works a section's fields and their limits on its `scope`. The first `spanned` circuit is the line's own."""
    circuit = spanned[0].circuit
    places = [work_profiles(scope, circuit, currents)]
    lowest = lowest_span(spanned)
    if lowest and (has_limits(line) or (lowest.lowering.value and not circuit.section.sag.is_default)):
        places.append(work_under_span(scope, circuit, lowest, currents))
    if has_limits(line):
        knows_spans = not any(each.sheet.is_open(subjects.HEIGHTS) for each in spanned)
        work_limits(scope, line, circuit, places, along_spans(spanned, lowest, currents), knows_spans)
        report_obstacles(sheet, [span for each in spanned for span in each.spans])


def _report_without_tower(sheet: Sheet, line: Line, sections: Sequence[WorkedSection]) -> None:
    limits = [each.place for each in (line.electric_limit, line.magnetic_limit) if each]
    for each in sections:
        caption = _("Fields of section {name}", name=each.section.name) if each.prefix else _("Fields of the line")
        about = sheet.about(each.section.place, *limits)
        about.not_checked(caption, _("it has no tower, so its fields are not worked."), subjects.MAGNETIC_FIELD)
        about.settle(subjects.ELECTRIC_FIELD)


def _take_greatest(sheet: Sheet, prefixes: Sequence[str]) -> None:
    """Gives a route the greatest fields of its sections, and the gradients of the one nearest to corona."""

    def of_sections(key: str) -> list[Symbol]:
        return [symbol for prefix in prefixes if (symbol := sheet.result(prefix + key))]

    pairs = zip(of_sections("corona.gradient"), of_sections("corona.onset_gradient"), strict=True)
    nearest_to_corona = which_greatest([gradient / onset for gradient, onset in pairs])
    for key in (*_CORONA, *_FIELDS):
        values = of_sections(key)
        if len(values) == len(prefixes):  # The greatest of only some sections could understate the route's.
            take_over(sheet, key, prefixes, nearest_to_corona if key in _CORONA else which_greatest(values))
