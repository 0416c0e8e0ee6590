"""The current that each circuit on a tower is taken to carry: the highest that it may."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from reportgen.derivation.choices import greatest_of
from reportgen.derivation.functions import greatest, least
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import NO_STEP, Symbol, Term
from reportgen.messages import _
from reportgen.methods.neighbours import WorkedNeighbour
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.methods.thermal.current import work_thermal_current
from reportgen.methods.thermal.preload import continuous_case, has_relative_preload
from reportgen.methods.tower.bundles import Bundle, distinct_bundles
from reportgen.methods.tower.circuit import Circuit
from reportgen.model.cases import RatingCase
from reportgen.model.problems import InputError
from reportgen.record.result import Rating
from reportgen.units import AMPERE

# The phase current of each circuit on a tower, by its number. The line's own comes first.
Currents = dict[int | None, Symbol]


def circuit_currents(
    sheet: Sheet, circuit: Circuit, ratings: Sequence[Rating], neighbours: Mapping[str, WorkedNeighbour]
) -> Currents | None:
    """Returns each circuit's highest rating, or None if one has no rating. `sheet` is scoped to the section."""
    if not ratings:
        return None
    geometry = circuit.geometry
    named = {each.circuit: neighbours[each.name] for each in circuit.section.neighbours}
    currents = {geometry.phases[0].wire.circuit: greatest_of([rating.phase_current for rating in ratings])}
    for number in dict.fromkeys(position.wire.circuit for position in geometry.others):
        doubt = None
        if number in named:
            options: list[Term] = [rating.phase_current for rating in named[number].ratings]
            if named[number].adopted:
                sheet.say(_("The line on circuit {number} has adopted values of its own.", number=number or 0))
        else:
            phases = [each for each in geometry.others if each.wire.circuit == number]
            bundles = distinct_bundles(circuit.bundles, phases)
            by_case = _by_conductor(sheet, circuit, bundles, [rating.case for rating in ratings])
            options = list(by_case.values())
            left_out = tuple(each.title for each in ratings if each.case.name not in by_case)
            if options and left_out:
                message = _(
                    "Circuit {number} may carry more than is taken here, as its conductor lacks the data for these "
                    "cases: {cases}.",
                    number=number or 0,
                    cases=left_out,
                )
                sheet.unfolded.say(message)
                doubt = _("the current of a circuit is not known.")
        if not options:
            sheet.say(_("The magnetic field is left out, as circuit {number} has no rating.", number=number or 0))
            return None
        currents[number] = Symbol.named(f"I_{number}", greatest(*options), AMPERE, NO_STEP).doubted(doubt)
    return currents


def _by_conductor(
    sheet: Sheet, circuit: Circuit, bundles: Sequence[Bundle], cases: Sequence[RatingCase]
) -> dict[str, Term]:
    """Returns what the conductors alone may carry, by the name of each case that they have the data for."""
    ropes = [Rope(each.data, each.wire_radius, each.r20, each.count, circuit.frequency) for each in bundles]
    is_like_own = len(bundles) == len(circuit.phase_bundles) == 1 and bundles[0] is circuit.phase_bundles[0]
    allowed: dict[str, Term] = {}
    for case in sorted(cases, key=has_relative_preload):  # after the ratings of which they are a share
        if is_like_own and (own := sheet.result(f"rating.{case.name}.current")):
            allowed[case.name] = ropes[0].of_phase(own)
            continue
        weather = Weather(case, Sheet.scratch().inputs(_("Rating cases"), case.name))
        if has_relative_preload(case):
            continuous = allowed.get(continuous_case(case, cases).name)
            if continuous is None:
                continue
            weather["preload"] = Symbol.named("I_pre", weather.preload_share() * continuous, AMPERE)
        weather = weather.on(circuit.section, circuit.inputs)
        with suppress(InputError):  # A case with a duration needs masses, which nobody need give for a neighbour.
            each_kind = [rope.of_phase(work_thermal_current(Sheet.scratch(), rope, weather).current) for rope in ropes]
            allowed[case.name] = least(*each_kind)
    return allowed
