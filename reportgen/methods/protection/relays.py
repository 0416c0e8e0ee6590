"""One relay: the line in secondary ohms, the load limit, and the reactance against the distance from its end."""

import math
from collections.abc import Mapping, Sequence

from reportgen.derivation.choices import greatest_of, least_of
from reportgen.derivation.elements import Cell, Name, Table
from reportgen.derivation.functions import imaginary, sqrt, total
from reportgen.derivation.pictures import Chart, Series
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import J, Number, Symbol, Term
from reportgen.messages import Amount, _
from reportgen.methods.parameter_set import ParameterSet, Values, numbered
from reportgen.methods.section import WorkedSection
from reportgen.model.ends import Ends
from reportgen.model.protection import Relay
from reportgen.record.result import Rating
from reportgen.units import KM, OHM, ONE

ENDS = {"from": _("starting"), "to": _("finishing")}
_LOWEST_VOLTAGE = 0.9  # of the nominal one
_CT_OVERLOAD = 1.2  # what a current transformer usually bears for good, over its primary current
_LARGEST_CT = 8  # times the highest rating


def work_relay(
    whole: Sheet,
    sheet: Sheet,
    relay: Relay,
    ends: Ends,
    sections: Sequence[WorkedSection],
    parameters: ParameterSet,
    ratings: Sequence[Rating],
) -> None:
    """Works the line in a relay's secondary ohms, and its load limit. `sheet` is the relay's, `whole` the line's."""
    sheet.unfolded.heading(_("Relay {name}", name=relay.name))
    inputs = sheet.inputs(_("Relays"), relay.name)
    inputs.state(_("Line end"), ENDS[relay.at.value], relay.at.origin)
    ct_primary = inputs.take(_("CT primary"), "I_p", relay.ct_primary)
    ct_secondary = inputs.take(_("CT secondary"), "I_s", relay.ct_secondary)
    vt_primary = inputs.take(_("VT primary"), "U_p", relay.vt_primary)
    vt_secondary = inputs.take(_("VT secondary"), "U_s", relay.vt_secondary)
    is_at_start = relay.at.value == "from"
    bus = ends[0] if is_at_start else ends[1]
    if bus:
        sheet.unfolded.say(_("The relay stands at {bus}.", bus=bus))
    if sheet.folded and len(sections) == 1:
        sheet.unfolded.say(_("It is worked like the first relay; the table of the relays gives its results."))
    formula = ct_primary * vt_secondary / (ct_secondary * vt_primary)
    ratio = sheet.step("ratio", _("Secondary ohms for one primary ohm"), "n_Z", formula, ONE)
    totals = parameters.total
    z1 = whole.result("total.z1") or totals["r1"] + J * totals["x1"]
    sheet.step("z1", _("Positive-sequence impedance, secondary"), "Z_1,s", ratio * z1, OHM, polar=True)
    if z0 := whole.result("total.z0"):
        sheet.step("z0", _("Zero-sequence impedance, secondary"), "Z_0,s", ratio * z0, OHM, polar=True)
    else:
        sheet.not_checked(_("Data for earth faults"), _("the line has no R0 and X0."))
    _load_limit(sheet, relay, ratio, sections, ratings)
    if len(sections) > 1:
        from_start = list(enumerate(sections, start=1))
        in_order = dict(from_start if is_at_start else from_start[::-1])
        _work_fault_locator(sheet, relay, in_order, whole.result("k0"), ratio, _adopted_shares(sheet, sections, totals))


def _load_limit(
    sheet: Sheet, relay: Relay, ratio: Symbol, sections: Sequence[WorkedSection], ratings: Sequence[Rating]
) -> None:
    current = _highest_current(sections, ratings)
    if current is None or not current.value:
        sheet.not_checked(_("Load limit"), _("the line has no rating."))
        return
    _warn_of_current_transformer(sheet, relay, [each.phase_current for each in ratings] or [current])
    formula = _LOWEST_VOLTAGE * sections[0].voltage / (sqrt(3) * current)
    caption = _("Least load resistance: at the line's highest rating and 90 % of its voltage")
    primary = sheet.step("load_resistance", caption, "R_load", formula, OHM)
    sheet.step("load_resistance_secondary", _("Least load resistance, secondary"), "R_load,s", ratio * primary, OHM)


def _warn_of_current_transformer(sheet: Sheet, relay: Relay, currents: Sequence[Symbol]) -> None:
    primary, lowest, highest = relay.ct_primary, least_of(currents), greatest_of(currents)
    if _CT_OVERLOAD * primary.si < lowest.value * (1 - 1e-9):
        message = _(
            "This current transformer is too small for the line's rating of {current}.¶Check it, or enter what it "
            "may carry on the sheet {sheet}.",
            current=lowest.amount,
            sheet=_("Equipment"),
        )
        sheet.warn(primary.place, message)
    elif primary.si > _LARGEST_CT * highest.value:
        message = _(
            "This current transformer does not suit a line that may carry {current}.¶Check its primary current.",
            current=highest.amount,
        )
        sheet.warn(primary.place, message)


def _highest_current(sections: Sequence[WorkedSection], ratings: Sequence[Rating]) -> Symbol | None:
    if ratings:
        return greatest_of([each.phase_current for each in ratings])
    limits = [Symbol.of("I_lim", given) for each in sections if (given := each.section.current_limit)]
    return least_of(limits) if limits else None


def _adopted_shares(sheet: Sheet, sections: Sequence[WorkedSection], totals: Values) -> Values:
    """Returns, by parameter, the route's total over its sections' sum, where an adopted value makes them differ."""
    shares: Values = {}
    for key in ("r1", "x1", "r0", "x0"):
        if key not in totals:
            continue
        parts = total(numbered({place: each.parameters.total[key] for place, each in enumerate(sections, start=1)}))
        if parts.value and not math.isclose(parts.value, totals[key].value):
            caption = _("{quantity} is adopted for the whole route: the factor on each section's", quantity=key.upper())
            shares[key] = sheet.unfolded.step(f"{key}_factor", caption, f"k_{key.upper()}", totals[key] / parts, ONE)
    return shares


def _work_fault_locator(
    sheet: Sheet, relay: Relay, sections: Mapping[int, WorkedSection], k0: Symbol | None, ratio: Symbol, shares: Values
) -> None:
    """Works the reactance up to each section's end. `sections`, by their numbers, run from the relay outwards."""
    distance: Term = Number(0, KM)
    z1: Term = Number(0, OHM)
    z0: Term = Number(0, OHM)
    rows: list[tuple[Cell, ...]] = []
    distances, of_phases, of_earth = [0.0], [0.0], [0.0]
    for number, (place, each) in enumerate(sections.items(), start=1):
        scope = sheet.scope(f"to.{each.section.name}.", folded=number > 1)
        (length,) = numbered({place: each.parameters.length})
        totals: dict[str, Term] = {key: numbered({place: value})[0] for key, value in each.parameters.total.items()}
        totals |= {key: share * totals[key] for key, share in shares.items()}
        end = _("to the end of section {name}", name=each.section.name)
        distance = scope.step("distance", _("Distance {end}", end=end), f"l_{number}", _further(distance, length), KM)
        formula = _further(z1, totals["r1"] + J * totals["x1"])
        z1 = scope.step("z1", _("Positive-sequence impedance {end}", end=end), f"Z_1,{number}", formula, OHM)
        caption = _("Reactance seen for a fault between phases there")
        between = scope.step("x_phases", caption, "X_pp", imaginary(z1), OHM)
        to_earth = None
        if k0:
            formula = _further(z0, totals["r0"] + J * totals["x0"])
            z0 = scope.step("z0", _("Zero-sequence impedance {end}", end=end), f"Z_0,{number}", formula, OHM)
            formula = imaginary((2 * z1 + z0) / (3 * (1 + k0)))
            to_earth = scope.step("x_earth", _("Reactance seen for a fault to earth there"), "X_pe", formula, OHM)
            of_earth.append(to_earth.value)
        secondary = [seen and Amount((ratio * seen).value, OHM) for seen in (between, to_earth)]
        rows.append((each.section.name, distance, between, to_earth, *secondary))
        distances.append(distance.to(KM))
        of_phases.append(between.value)
    shown = sheet.unfolded
    if k0 and any(each.couplings for each in sections.values()):
        shown.say(_("The reactances to earth hold with the other circuit open."))
    header = (_("To the end of"), _("Distance"), Name("X_pp"), Name("X_pe"), Name("X_pp,s"), Name("X_pe,s"))
    caption = _("Reactance against the distance from relay {name}", name=relay.name)
    shown.add(Table(caption, header, tuple(rows)).without_empty_columns())
    series = [Series(_("between phases"), distances, of_phases)]
    if k0:
        series.append(Series(_("to earth"), distances, of_earth))
    shown.figure(caption, Chart(_("Distance [km]"), _("Primary reactance [Ω]"), tuple(series)))


def _further(so_far: Term, more: Term) -> Term:
    return so_far + more if isinstance(so_far, Symbol) else more
