"""The parameter set: values per kilometre and in total, and what follows from them for the line as a whole."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from reportgen.derivation.functions import sqrt
from reportgen.derivation.inputs import indexed
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import NO_STEP, J, Symbol, Term
from reportgen.messages import _
from reportgen.model.captions import PARAMETERS, in_total
from reportgen.units import MH_PER_KM, MVAR, MW, OHM, ONE

# A line's parameters by the last part of their keys: r1, x1, c1, …. What is not known is left out.
Values: TypeAlias = dict[str, Symbol]
MUTUAL = _("Mutual zero-sequence impedance")
TOTAL_MUTUAL = _("{quantity}, whole length", quantity=MUTUAL)
REDUCTION = _("Reduction factor: the part of a fault current that returns through the earth")


@dataclass(frozen=True)
class ParameterSet:
    """The resistances, reactances and capacitances of a section or a line, per kilometre and over its length."""

    length: Symbol
    per_km: Values
    total: Values


def work_parameter_set(sheet: Sheet, chosen: Values, length: Symbol, omega: Symbol, on_tower: bool) -> ParameterSet:
    """Works a section's results per kilometre and in total, from the per-km values `chosen` by its method."""
    length = sheet.alias("total.length", _("Length"), length, role=RESULT)
    per_km: Values = {}
    total: Values = {}

    def work_total(key: str, value: Term, restates: Sequence[Symbol]) -> None:
        each, place = PARAMETERS[key], sheet.scope("", folded=not value.value)
        formula = value * length
        total[key] = place.step(
            f"total.{key}", in_total(each), each.name, formula, each.total, role=RESULT, restates=restates
        )

    def work_per_km(key: str, value: Term, restates: Sequence[Symbol] = ()) -> None:
        each = PARAMETERS[key]
        if sheet.adoption(f"total.{key}"):
            # Load cases and exports start from the value per kilometre, so it must agree with an adopted total.
            work_total(key, value, restates)
            value, restates = total[key] / length, [total[key]]
        naming = (f"per_km.{key}", each.caption)
        if isinstance(value, Symbol):
            per_km[key] = sheet.alias(*naming, value, each.per_km_name, role=RESULT, restates=restates)
        else:
            per_km[key] = sheet.step(*naming, each.per_km_name, value, each.per_km, role=RESULT, restates=restates)

    # C1 and B1 are one quantity in two forms. The one that is not adopted follows the other.
    b1_leads = "c1" in chosen and adopts(sheet, "b1")
    for key in PARAMETERS:
        if key == "c1" and b1_leads:
            work_per_km("b1", omega * chosen["c1"])
            work_per_km("c1", per_km["b1"] / omega, [per_km["b1"]])
        elif key == "b1" and "c1" in per_km and not b1_leads:
            work_per_km("b1", omega * per_km["c1"], [per_km["c1"]])
        elif key == "c0" and "c0" in chosen and chosen["c0"] is chosen.get("c1"):  # as in a cable
            work_per_km("c0", per_km["c1"])
        elif key == "r0" and on_tower and "r0" in chosen and adopts(sheet, "r1"):
            work_per_km("r0", with_adopted_r1(chosen["r0"], per_km["r1"], chosen["r1"]))
        elif key in chosen:
            work_per_km(key, chosen[key])
    if "l1" in chosen and per_km["x1"].value == chosen["x1"].value:
        sheet.alias("per_km.l1", _("Operating inductance"), chosen["l1"], restates=[per_km["x1"]])
    elif "x1" in per_km:
        inductance(sheet, per_km["x1"], omega)
    for key, value in per_km.items():
        if key == "c0" and chosen["c0"] is chosen.get("c1"):
            sheet.say(_("In a cable, $C′_0$ is taken as $C′_1$ unless it is given."))
        if key not in total:
            work_total(key, value, ())
    if "reduction_factor" in chosen:
        sheet.alias("reduction_factor", REDUCTION, chosen["reduction_factor"], role=RESULT)
    return ParameterSet(length, per_km, total)


def adopts(sheet: Sheet, key: str) -> bool:
    """Whether a value is adopted for this parameter, per kilometre or in total."""
    return any(sheet.adoption(f"{group}.{key}") for group in ("per_km", "total"))


def with_adopted_r1(r0: Term, adopted: Symbol, calculated: Term) -> Term:
    """The phases' own resistance is a part of R0, so what is adopted for it moves R0 as much."""
    if isinstance(r0, Symbol):
        r0 = r0.renamed(indexed(r0.name, "c"))
    return r0 + adopted - Symbol.named(indexed(adopted.name, "c"), calculated, adopted.unit, NO_STEP)


def numbered(by_section: Mapping[int, Symbol]) -> list[Symbol]:
    """Returns the symbols with their sections' numbers in their indices, as in R_1(2)."""
    return [
        symbol.renamed(f"{symbol.name}({number})" if "_" in symbol.name else f"{symbol.name}_({number})")
        for number, symbol in by_section.items()
    ]


def inductance(sheet: Sheet, x1: Symbol, omega: Symbol) -> None:
    """Works the operating inductance per kilometre from the reactance."""
    sheet.step("per_km.l1", _("Operating inductance"), "L′_1", x1 / omega, MH_PER_KM, restates=[x1])


def work_whole_line(sheet: Sheet, total: Values, voltage: Symbol) -> None:
    """Works the charging power, the surge impedance and the earth-return factors, as far as the totals allow."""
    if "b1" in total:
        sheet = sheet.restating(*(total[key] for key in ("c1", "x1") if key in total))
        sheet.heading(_("Charging power, surge impedance and natural power"))
        caption = _("Charging power at nominal voltage")
        sheet.step("charging_power", caption, "Q_c", voltage**2 * total["b1"], MVAR, restates=[total["c1"]])
        if "x1" in total and total["b1"].value and total["x1"].value:
            caption = _("Surge impedance, neglecting losses")
            surge = sheet.step("surge_impedance", caption, "Z_c", sqrt(total["x1"] / total["b1"]), OHM)
            sheet.step("natural_power", _("Natural power"), "P_nat", voltage**2 / surge, MW)
    if all(key in total for key in ("r1", "x1", "r0", "x0")) and total["x1"].value:
        _earth_return_factors(sheet, total)


def earth_return_factor(z1: Term, z0: Term) -> Term:
    """Returns k0, by which a distance relay weights the earth current so as to measure Z1 in an earth fault."""
    return (z0 - z1) / (3 * z1)


def _earth_return_factors(sheet: Sheet, total: Values) -> None:
    sheet.heading(_("Earth-return factors for distance protection"))
    r1, x1, r0, x0 = (total[key] for key in ("r1", "x1", "r0", "x0"))
    sheet = sheet.restating(r0, x0)
    caption = _("Positive-sequence impedance")
    z1 = sheet.step("total.z1", caption, "Z_1", r1 + J * x1, OHM, polar=True, restates=[r1, x1])
    z0 = sheet.step("total.z0", _("Zero-sequence impedance"), "Z_0", r0 + J * x0, OHM, polar=True, restates=[r0, x0])
    sheet.step("k0", _("Earth-return compensation factor"), "k_0", earth_return_factor(z1, z0), ONE, polar=True)
    if r1.value:
        sheet.step("re_rl", _("Resistance ratio RE/RL"), "k_R", (r0 - r1) / (3 * r1), ONE, restates=[r0])
    sheet.step("xe_xl", _("Reactance ratio XE/XL"), "k_X", (x0 - x1) / (3 * x1), ONE, restates=[x0])
