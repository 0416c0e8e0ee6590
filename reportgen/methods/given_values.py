"""The values per kilometre of a section without a tower, from whatever form they are given in."""

from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import J, Symbol
from reportgen.messages import _
from reportgen.methods.parameter_set import MUTUAL, Values
from reportgen.model.captions import PARAMETERS, Parameter, in_total
from reportgen.model.line import Section
from reportgen.units import NF_PER_KM, OHM, OHM_PER_KM, US, US_PER_KM

_GIVEN = (
    *(PARAMETERS[key] for key in ("r1", "x1", "c1", "b1", "r0", "x0", "c0")),
    Parameter("b0", _("Zero-sequence susceptance"), US_PER_KM, US),
    Parameter("r0m", _("Mutual zero-sequence resistance"), OHM_PER_KM, OHM),
    Parameter("x0m", _("Mutual zero-sequence reactance"), OHM_PER_KM, OHM),
)
_ROUNDING = 1.02  # A cable's C0 and C1 are equal, and a register may round them apart.


def given_values(sheet: Sheet, section: Section, inputs: Inputs, length: Symbol, omega: Symbol) -> Values:
    """Converts what is typed, be it totals, inductances or susceptances, into R, X and C per kilometre."""
    given = sheet.scope("given.")
    values: Values = {}
    for each in _GIVEN:
        typed = getattr(section, each.key)
        if typed and typed.unit is each.total:
            whole = inputs.take(in_total(each), each.name, typed)
            values[each.key] = given.step(each.key, each.caption, each.per_km_name, whole / length, each.per_km)
        elif typed:
            values[each.key] = inputs.take(each.caption, each.per_km_name, typed)
    if section.l1:
        values["l1"] = inputs.take(_("Operating inductance"), "L′_1", section.l1)
        values["x1"] = given.step("x1", PARAMETERS["x1"].caption, "X′_1", omega * values["l1"], OHM_PER_KM)
    for susceptance, each in (("b1", PARAMETERS["c1"]), ("b0", PARAMETERS["c0"])):
        if susceptance in values:
            formula = values.pop(susceptance) / omega
            values[each.key] = given.step(each.key, each.caption, each.per_km_name, formula, NF_PER_KM)
    if section.is_cable and "c1" in values and "c0" not in values:
        sheet.assume(_("Each core of a cable has its own earthed screen, so C0 equals C1 unless it is given."))
        values["c0"] = values["c1"]
    _warn_of_wrong_order(sheet, section, values)
    if "x0m" in values:
        values["z0_mutual"] = given.step("z0_mutual", MUTUAL, "Z′_0m", values["r0m"] + J * values["x0m"], OHM_PER_KM)
    return values


def _warn_of_wrong_order(sheet: Sheet, section: Section, values: Values) -> None:
    """Warns of values in the wrong order: the return through earth only adds to a phase's resistance and flux."""
    pairs = [("r1", "r0", "r0"), ("c0", "c1", "c0"), ("r0m", "r0", "r0m"), ("x0m", "x0", "x0m")]
    if not section.is_cable:  # Its screens may bring X0 below X1.
        pairs.append(("x1", "x0", "x0"))
    for smaller, larger, field in pairs:
        if smaller in values and larger in values and _is_out_of_order(smaller, values[smaller], values[larger]):
            message = _(
                "{smaller} is not below {larger}, as it is in every line.¶Check both, and their units.",
                smaller=smaller.capitalize(),
                larger=larger.capitalize(),
            )
            sheet.warn(section.cell("b0" if field == "c0" and section.b0 else field), message)


def _is_out_of_order(key: str, smaller: Symbol, larger: Symbol) -> bool:
    if key == "x0m":
        return bool(smaller.value >= larger.value)
    return bool(smaller.value > _ROUNDING * larger.value > 0)
