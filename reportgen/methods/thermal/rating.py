"""One rating case on one line: the phase current and the power that its weakest element allows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.derivation.choices import pick, select, which_least
from reportgen.derivation.functions import least, sqrt
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.key_aliases import also_under, take_over
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Amount, Message, _
from reportgen.methods.parameter_set import ParameterSet
from reportgen.methods.thermal.balance import Balance
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.methods.thermal.current import CHECK_KEYS, title, work_thermal_current
from reportgen.model.captions import PHASE_CURRENT, POWER, RATING_METHOD_NAMES
from reportgen.model.cases import Equipment, RatingCase
from reportgen.model.line import Section
from reportgen.model.problems import InputError, error
from reportgen.record.result import Rating
from reportgen.units import AMPERE, MVA

_OF_ROUTE = _("Permitted phase current of the route")
_CARRIED = (
    "irradiance",
    "surface_temperature",
    "resistance",
    "convection",
    "radiation",
    "solar",
    "joule",
    "steady_current",
    *(f"{key}.current" for key in CHECK_KEYS.values()),
)


@dataclass(frozen=True)
class RatedSection:
    """What a rating needs of a section. `ropes` has an entry for each kind of phase conductor, by its wire's key.

    `by_clearance` is the conductor temperature that its spans allow, once they are worked.
    """

    section: Section
    inputs: Inputs
    voltage: Symbol
    phases: int
    ropes: dict[str, Rope]
    parameters: ParameterSet
    by_clearance: Symbol | None = None


class Limit(NamedTuple):
    """An element in series, and the phase current that it allows. `is_given` tells equipment from conductors."""

    element: Message
    current: Term
    is_given: bool = False


class Allowance(NamedTuple):
    """What a section or a line may carry. `thermal` is its conductors' limit, and `current` one sub-conductor's."""

    phase_current: Symbol
    power: Symbol
    limits: list[Limit]
    thermal: Term | None = None
    current: Symbol | None = None
    balances: Sequence[tuple[Rope, Balance]] = ()


class RatedCase(NamedTuple):
    """A rating with what later chapters need of it. `sections` is by the prefix of each section's keys."""

    rating: Rating
    weather: Weather
    sections: dict[str, Allowance]


def equipment_limits(sheet: Sheet, equipment: Sequence[Equipment], case: RatingCase) -> list[tuple[Equipment, Limit]]:
    """Returns each piece of equipment that counts in this case, with the current that it allows."""
    limits = []
    for number, each in enumerate(equipment, start=1):
        if each.case in ("", case.name):
            element = Message("{name}", (("name", each.name),))
            inputs = sheet.inputs(_("Equipment"), title(case) if each.case else _("every case"))
            limits.append((each, Limit(element, inputs.take(element, f"I_e{number}", each.rating), is_given=True)))
    return limits


def rate_section(sheet: Sheet, rated: RatedSection, weather: Weather, further: Sequence[Limit]) -> Allowance | None:
    """Works the least that a section's elements allow, or None if nothing limits it. `sheet` is the case's."""
    limits: list[Limit] = []
    balances: list[tuple[Rope, Balance]] = []
    current = None
    if rated.ropes:
        thermal, current, balances = _conductors(sheet, rated, weather)
        limits.append(thermal)
    if given := rated.section.current_limit:
        is_cable = rated.section.is_cable
        caption = _("Rating of the cable") if is_cable else _("Current limit of the terminal equipment")
        element = _("cable") if is_cable else _("terminal equipment")
        limits.append(Limit(element, rated.inputs.take(caption, "I_lim", given), is_given=True))
    limits += further
    if not limits:
        return None
    formula = least(*(limit.current for limit in limits))
    phase_current = sheet.step("phase_current", PHASE_CURRENT, "I_max", formula, AMPERE, role=RESULT)
    formula = apparent_power(sheet, rated, phase_current)
    power = sheet.step("power", POWER, "S_max", formula, MVA, restates=[phase_current])
    by_heat = limits[0].current if rated.ropes else None
    return Allowance(phase_current, power, _unless_adopted(sheet, phase_current, limits), by_heat, current, balances)


def rate_route(
    sheet: Sheet,
    case: RatingCase,
    sections: Mapping[str, RatedSection],
    allowances: Mapping[str, Allowance],
    further: Sequence[Limit],
) -> Allowance | None:
    """Works the least that a route's sections and its `further` equipment allow, or None if nothing limits it.

    Both mappings are by the prefix of a section's keys. Only the sections that have a rating have an allowance.
    """
    if not allowances and not further:
        return None
    key = f"rating.{case.name}."
    route, current = sheet.scope(key, title=title(case)), None
    if by_heat := {prefix: each.thermal for prefix, each in allowances.items() if each.thermal}:
        current = carry_over(sheet, [prefix + key for prefix in by_heat], which_least(list(by_heat.values())), route)
    limits = []
    for prefix, allowance in allowances.items():
        for limit in allowance.limits:
            element = _("{element}, section {name}", element=limit.element, name=sections[prefix].section.name)
            limits.append(limit._replace(element=element))
    if further:
        numbers = {prefix: number for number, prefix in enumerate(sections, start=1)}
        named = [each.phase_current.renamed(f"I_max({numbers[prefix]})") for prefix, each in allowances.items()]
        formula = least(*named, *(limit.current for limit in further))
        scope = route.like_case("route's rating")
        phase_current = scope.step("phase_current", _OF_ROUTE, "I_max", formula, AMPERE, role=RESULT)
        if named:
            legend = tuple(f"({numbers[prefix]}) {sections[prefix].section.name}" for prefix in allowances)
            scope.say(_("The bracketed subscripts are the sections: {sections}.", sections=legend))
    else:
        currents = [each.phase_current for each in allowances.values()]
        phase_current = route.alias("phase_current", PHASE_CURRENT, pick(which_least(currents), currents), role=RESULT)
    formula = apparent_power(route, min(sections.values(), key=lambda each: each.phases), phase_current)
    caption = _("Permitted apparent power of the route")
    power = route.like_case("route's power").step("power", caption, "S_max", formula, MVA, restates=[phase_current])
    return Allowance(phase_current, power, _unless_adopted(route, phase_current, [*limits, *further]), None, current)


def unrated_doubt(unrated: Sequence[str], sections: int) -> Message | None:
    """Returns the doubt that sections without a rating cast on the line's, or None if there are none."""
    if not unrated:
        return None
    if sections == 1:
        return _("only the line's equipment has a rating.")
    return _("these sections have no rating: {names}.", names=tuple(unrated))


def rating_of(weather: Weather, allowance: Allowance, unrated: tuple[str, ...], balances: Sequence[Balance]) -> Rating:
    """Sums up a case for the documents: what the line may carry, what limits it, and what would limit it next."""
    case = weather.case
    first, *others = sorted(allowance.limits, key=lambda limit: limit.current.value)
    following = current = None
    if others:
        current = Amount(others[0].current.to(AMPERE), AMPERE)
        following = _("{caption} ({context})", caption=others[0].element, context=current)
    return Rating(
        case=case,
        title=title(case),
        method=RATING_METHOD_NAMES[case.method.value],
        current=allowance.current,
        phase_current=allowance.phase_current,
        power=allowance.power,
        limited_by=first.element,
        next_limit=following,
        unrated=unrated,
        limits=tuple((limit.element, limit.current) for limit in allowance.limits),
        series_limits=tuple((limit.element, limit.current) for limit in allowance.limits if limit.is_given),
        air=weather.air,
        irradiances=tuple(dict.fromkeys(each.irradiance for each in balances)),
        next_current=current,
    )


def _conductors(
    sheet: Sheet, rated: RatedSection, weather: Weather
) -> tuple[Limit, Symbol, list[tuple[Rope, Balance]]]:
    alike = len(rated.ropes) == 1
    weather = weather.on(rated.section, rated.inputs)
    worked = {}
    for key, rope in rated.ropes.items():
        scope = sheet if alike else sheet.scope(f"{key}.", title=key)
        with also_under(scope, sheet, rope.second_prefixes):
            worked[key] = work_thermal_current(scope, rope, weather)
    ropes = list(rated.ropes.values())
    which = which_least([rope.of_phase(worked[key].current) for key, rope in rated.ropes.items()])
    if alike:
        (current,) = (each.current for each in worked.values())
    else:
        current = carry_over(sheet, [f"{key}." for key in worked], which, sheet)
    element = _("conductor {name}", name=ropes[int(which.value)].data.conductor.name)
    balances = [(rated.ropes[key], each.balance) for key, each in worked.items() if each.balance]
    return Limit(element, select(which, [rope.of_phase(current) for rope in ropes])), current, balances


def _unless_adopted(sheet: Sheet, phase_current: Symbol, limits: list[Limit]) -> list[Limit]:
    """An adopted current stands for the conductors' own. It cannot make equipment carry more."""
    reference = sheet.adoption("phase_current")
    if reference is None:
        return limits
    given = [limit for limit in limits if limit.is_given]
    weakest = min(given, key=lambda limit: limit.current.value, default=None)
    if weakest and weakest.current.value < phase_current.value:
        message = _(
            "This is more than the {current} that one element allows: {element}. Adopt no more, or correct that limit.",
            current=Amount(weakest.current.to(AMPERE), AMPERE),
            element=weakest.element,
        )
        raise InputError([error(reference.cell("value"), message)])
    return [Limit(_("adopted value"), phase_current), *given]


def carry_over(source: Sheet, prefixes: Sequence[str], which: Term, target: Sheet) -> Symbol:
    """Gives the results of the weakest part to the whole, and returns its thermal current."""
    parts = [source.prefix + prefix for prefix in prefixes]
    for key in _CARRIED:
        take_over(target, key, parts, which)
    current = take_over(target, "current", parts, which)
    assert current
    return current


def apparent_power(sheet: Sheet, rated: RatedSection, current: Symbol) -> Term:
    """Returns the power that a circuit of one, two or three wires carries at this current and nominal voltage."""
    if rated.phases == 3:
        return sqrt(3) * rated.voltage * current
    if rated.phases == 2:
        sheet.assume(_("A circuit of two wires is taken as one loop, with the nominal voltage between its wires."))
        return rated.voltage * current
    sheet.assume(_("A circuit of one wire is taken as one phase of a three-phase system."))
    return rated.voltage / sqrt(3) * current
