"""A route of several sections: each is worked, or tabulated if it is like an earlier one, and then they are summed."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.derivation.functions import total
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import Argument, _
from reportgen.methods.coupling import sum_couplings
from reportgen.methods.parameter_set import ParameterSet, Values, inductance, numbered, with_adopted_r1, work_whole_line
from reportgen.methods.section import WorkedSection, work_section
from reportgen.model.captions import PARAMETERS, in_total
from reportgen.model.line import Line, Section
from reportgen.model.problems import Errors
from reportgen.units import KM

_TABULATED_PARAMETERS = [key for key in PARAMETERS if key not in ("g1", "b1")]
_TABULATED = (
    *("total.length", "hand.gmd", "hand.bundle_gmr", "hand.earth_depth"),
    *(f"{group}.{key}" for group in ("per_km", "total") for key in _TABULATED_PARAMETERS),
    "total.z0_mutual",
)


def work_route(sheet: Sheet, line: Line) -> tuple[list[WorkedSection], ParameterSet]:
    """Works the sections and their sum. They are returned in order from the From end, as later chapters need."""
    needs_conductor = bool(line.ratings or line.spans or line.load_cases or line.faults)
    if len(line.sections) == 1:
        only = work_section(sheet, line.sections[0], needs_conductor)
        sum_couplings(sheet, [only.couplings])
        return [only], only.parameters
    sections: list[WorkedSection] = []
    errors = Errors()
    for section in (line.sections[leg.row] for leg in line.route.legs):
        title = _("section {name}", name=section.name)
        scope = sheet.like_case(_kind(section), prefix=f"section.{section.name}.", title=title)
        scope.chapter(_("Section {name}", name=section.name), _("The section is worked as a line of its own."))
        with errors.collected():
            sections.append(work_section(replace(scope, nested=True), section, needs_conductor))
    errors.raise_any()
    return sections, _sum(sheet, sections)


def _kind(section: Section) -> tuple[object, ...]:
    """Sections of one kind differ only in numbers such as length, sag and earth resistivity."""
    wires = tuple((wire.conductor.identity, wire.count) for wire in section.wires)
    choices = (section.method.value, section.transposed.value, section.earth_model.value)
    typed = (section.r1, section.x1, section.l1, section.c1, section.b1, section.r0, section.x0, section.x0m)
    units = tuple(given and given.unit for given in typed)
    return "section", section.tower, section.circuit.magnitude, wires, choices, units


def _sum(sheet: Sheet, sections: Sequence[WorkedSection]) -> ParameterSet:
    sheet.chapter(
        _("The route as a whole"),
        _(
            "The sections are in series, so their totals add. A section with the same tower and conductors as an "
            "earlier one is worked in the same way, and only tabulated. Indices in brackets count the sections."
        ),
    )
    columns: list[tuple[Argument, str]] = [
        (_("({number}) {name}", number=number, name=each.section.name), each.prefix)
        for number, each in enumerate(sections, start=1)
    ]
    sheet.tabulate(_("The sections"), columns, _TABULATED)
    lengths = [each.parameters.length for each in sections]
    length = sheet.step("total.length", _("Length"), "l", total(_numbered(lengths)), KM, restates=lengths)
    totals: Values = {}
    per_km: Values = {}
    for key in PARAMETERS:
        parts = [each.parameters.total[key] for each in sections if key in each.parameters.total]
        if len(parts) == len(sections):
            totals[key] = _sum_parameter(sheet, key, sections, totals)
        elif parts and key not in ("b1", "g1"):
            lacking = next(each.section for each in sections if key not in each.parameters.total)
            message = _(
                "Section {name} has no {quantity}, so the route has none either.¶Give it, if it is needed.",
                name=lacking.name,
                quantity=key.upper(),
            )
            sheet.warn(lacking.cell(key), message)
    sum_couplings(sheet, [each.couplings for each in sections])
    for key, whole in totals.items():
        parameter, place = PARAMETERS[key], sheet.scope("", folded=not whole.value)
        caption = _("{quantity}, mean per kilometre", quantity=parameter.caption)
        per_km[key] = place.step(
            f"per_km.{key}", caption, parameter.per_km_name, whole / length, parameter.per_km, restates=[whole]
        )
    if "x1" in per_km:
        inductance(sheet, per_km["x1"], sections[0].omega)
    work_whole_line(sheet, totals, sections[0].voltage)
    return ParameterSet(length, per_km, totals)


def _sum_parameter(sheet: Sheet, key: str, sections: Sequence[WorkedSection], totals: Values) -> Symbol:
    """Works the route's total of a parameter that every section has. `totals` are those worked so far."""
    parameter = PARAMETERS[key]
    parts = [each.parameters.total[key] for each in sections]
    place = sheet.scope("", folded=not any(part.value for part in parts))
    naming = (f"total.{key}", in_total(parameter), parameter.name)
    if key == "b1":
        return place.step(*naming, sections[0].omega * totals["c1"], parameter.total, restates=[totals["c1"]])
    per_km_of_parts = [each.parameters.per_km[key] for each in sections]
    formula = total(_numbered(parts))
    if key == "r0" and all(each.circuit for each in sections) and (calculated := totals["r1"].displaced):
        formula = with_adopted_r1(formula, totals["r1"], calculated)
    return place.step(*naming, formula, parameter.total, role=RESULT, sums=per_km_of_parts)


def _numbered(symbols: Sequence[Symbol]) -> list[Symbol]:
    return numbered(dict(enumerate(symbols, start=1)))
