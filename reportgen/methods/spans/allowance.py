"""The temperature at which a span uses up its clearance, and the current that takes the conductor there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.derivation.choices import above, at_most, choose, least_of, provided
from reportgen.derivation.elements import Name, Table
from reportgen.derivation.functions import least
from reportgen.derivation.procedures import procedure, zero_of
from reportgen.derivation.replay import Curve
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Amount, _
from reportgen.methods.spans import shape
from reportgen.methods.spans.profile import Profile
from reportgen.methods.spans.sags import Sags
from reportgen.methods.spans.span_state import FROZEN
from reportgen.methods.spans.tautness import temperature_at
from reportgen.methods.thermal.balance import work_balance
from reportgen.methods.thermal.conditions import Weather
from reportgen.methods.thermal.current import STANDARDS
from reportgen.methods.thermal.rating import RatedCase, RatedSection
from reportgen.units import AMPERE, CELSIUS, KELVIN, KN, M

_COLDEST_AIR, _AMPLE_COOLING = Number(-40, CELSIUS), Number(60, KELVIN)
_HOTTEST = Number(300, CELSIUS)


class Hung(NamedTuple):
    """The lowest phase of one conductor in a span, and the sheet on which it is worked."""

    sheet: Sheet
    profile: Profile
    sags: Sags


class Required(NamedTuple):
    """A span's safety height and, beside an obstacle, that above the ground."""

    safety: Symbol
    on_ground: Symbol | None

    def margin(self, profile: Profile, sag: Term) -> Term:
        margin = profile.clearance(sag) - self.safety
        if profile.obstacle is None:
            return margin
        ground = profile.above_ground(sag)
        return least(margin, ground - self.on_ground if self.on_ground else ground)


class SpanAllowance(NamedTuple):
    """`lacks_under_load` if ice or wind takes the span too low, whatever current it carries.

    `working` are the results that lead to the temperature. They are folded, as only the governing span prints them.
    """

    temperature: Symbol
    lacks_under_load: bool
    working: Sequence[Symbol] = ()


@dataclass(frozen=True)
class Clearances:
    """What a line's `spans` allow: `temperatures` by the prefix of a section's keys, and `currents` by case.

    Those `without_temperature` are left out of both. They are `unproven` unless they hold at the rated temperatures.
    """

    spans: Sequence[str] = ()
    temperatures: Mapping[str, Symbol] = field(default_factory=dict)
    currents: Mapping[str, Symbol] = field(default_factory=dict)
    without_temperature: Sequence[str] = ()
    unproven: Sequence[str] = ()

    @property
    def lowest_temperature(self) -> Symbol:
        return least_of(list(self.temperatures.values()))


def work_allowance(name: str, shown: Hung, others: Sequence[Hung], required: Required) -> SpanAllowance:
    """The conductor that comes lowest need not be the first to use up its clearance as it warms."""
    temperatures = [_max_temperature(each, required, "max_temperature") for each in others]
    shown = shown._replace(sheet=shown.sheet.scope("", folded=True))
    steps = shown.sheet.derivation.steps
    earlier = len(steps)
    temperature = _max_temperature(shown, required, "own_max_temperature" if others else "max_temperature")
    if others:
        numbered = [each.renamed(f"ϑ_max,{number}") for number, each in enumerate([temperature, *temperatures], 1)]
        temperature = least_of(numbered)
        if temperature.value > FROZEN.value:
            caption = _("The lowest such temperature of the unlike conductors")
            temperature = shown.sheet.restating().step("max_temperature", caption, "ϑ_max", least(*numbered), CELSIUS)
    if temperature.value <= FROZEN.value:
        message = _("Span {name} lacks its clearance at any temperature.", name=name)
        shown.sheet.unfolded.say(message, prominent=True)
    lacks_under_load = any(
        required.margin(each.profile, state.drop).value < 0
        for each in (shown, *others)
        for state in each.sags.states
        if each.sags.hanging and state.loading.weight.value > each.sags.hanging.rope.bare.value
    )
    return SpanAllowance(temperature, lacks_under_load, [step.symbol for step in list(steps.values())[earlier:]])


def show_governing(sheet: Sheet, allowances: Sequence[SpanAllowance]) -> None:
    if not allowances:
        return
    governing = min(allowances, key=lambda each: each.temperature.value)
    if governing.temperature.value <= _HOTTEST.value:
        sheet.reveal(governing.working)
    elif len(allowances) == 1:
        sheet = sheet.scope("", folded=True)  # No table lists it either.
    if any(each.temperature.value > _HOTTEST.value for each in allowances):
        message = _(
            "Above {limit}, $ϑ_max$ is no real temperature. It only shows that heat does not use up the clearance.",
            limit=Amount(_HOTTEST.value, CELSIUS),
        )
        sheet.say(message)


def _max_temperature(hung: Hung, required: Required, key: str) -> Symbol:
    """−273 °C, and no result, if no temperature leaves the clearance."""
    profile, hanging, safety = hung.profile, hung.sags.hanging, required.safety
    assert hanging
    sheet, trial = hung.sheet.restating(*hanging.known.origins), hung.sags.deepest.renamed("f")
    shortfall, taut = Curve([trial], [-required.margin(profile, trial)]), profile.course.span / 10_000
    if shortfall.value(taut.value)[0] >= 0:
        is_lacking = procedure("lacking", lambda at, sag: float(at(sag)[0] >= 0), shortfall, taut)
        return Symbol.named("ϑ_max", provided(is_lacking, FROZEN), CELSIUS)
    if profile.is_plain:
        formula = provided(above(profile.start - safety, taut), profile.start - safety)
    else:
        formula = zero_of(shortfall, taut, 2 * (profile.start + profile.end), M)
    sag = sheet.step("allowed_sag", _("Sag that just leaves the safety height"), "f_a", formula, M)
    formula = shape.tension_for(hanging.rope, profile.course, sag)
    tension = sheet.step(
        "allowed_tension", _("Horizontal tension of the bare conductor at that sag"), "H_a", formula, KN
    )
    formula = temperature_at(sheet, hanging.rope, hanging.known, tension)
    if formula.value <= FROZEN.value:
        return Symbol.named("ϑ_max", provided(at_most(formula, FROZEN), FROZEN), CELSIUS)
    caption, strings = _("Conductor temperature at which the clearance is used up"), hung.sags.strings
    if strings:
        by_strings = strings.temperature_at(sag)
        if strings.is_known.value:
            by_ruling_span = _("Temperature that uses up the clearance, by the ruling span")
            formula = sheet.step(f"ruling.{key}", by_ruling_span, "ϑ_r", formula, CELSIUS)
            by_strings = sheet.step(f"strings.{key}", _("The same with the real strings"), "ϑ_s", by_strings, CELSIUS)
        formula = choose(strings.is_known, least(formula, by_strings), formula)
    return sheet.step(key, caption, "ϑ_max", formula, CELSIUS)


def work_clearance_currents(
    sheet: Sheet,
    lowest: Mapping[str, Symbol],
    sections: Mapping[str, RatedSection],
    cases: Sequence[RatedCase],
    allowances: Mapping[str, SpanAllowance | None],
) -> dict[str, Symbol]:
    """By case. The `lowest` temperatures and the `sections` are by the prefix of keys, and `allowances` by span."""
    cases = [each for each in cases if each.rating.current]
    if not cases or not lowest:
        return {}
    sheet = sheet.restating()
    sheet.heading(_("The current that the clearances allow"))
    _say_what_the_current_leaves_out(sheet, allowances)
    overall = least_of(list(lowest.values()))
    if overall.value > _HOTTEST.value:
        sheet.say(_("Heat alone uses up no known clearance below {limit}.", limit=Amount(_HOTTEST.value, CELSIUS)))
        return {}
    caption = _("Lowest temperature at which a span uses up its clearance")
    sheet.scope("", folded=True).step("clearance.temperature", caption, "ϑ_max", overall, CELSIUS)
    if overall.value > FROZEN.value:
        name = next(name for name, each in allowances.items() if each and each.temperature.value == overall.value)
        sheet.say(
            _(
                "Span {name} uses up its clearance at {temperature}. The heat balance, worked as for the ratings "
                "but at that temperature, gives the steady phase current $I_cl$. Only the spans listed here are known.",
                name=name,
                temperature=overall.amount,
            )
        )
    rows, by_case = [], {}
    for case in cases:
        is_worked = case is cases[0]
        currents = [
            _current(
                sheet, prefix, sections[prefix], case, temperature, is_worked and temperature.value == overall.value
            )
            for prefix, temperature in lowest.items()
            if temperature.value <= _HOTTEST.value
        ]
        rating = case.rating
        scope = sheet.scope(f"rating.{rating.case.name}.", folded=not is_worked, title=rating.title)
        formula = provided(at_most(overall, _HOTTEST), least(*currents))
        for left_out in (each for each in lowest.values() if each.value > _HOTTEST.value):
            formula = provided(above(left_out, _HOTTEST), formula)
        current = scope.step(
            "clearance_current", _("Steady phase current that the clearances allow"), "I_cl", formula, AMPERE
        )
        by_case[rating.case.name] = current
        is_too_hot = overall.value < case.weather.limit.value or rating.phase_current.displaced is not None
        is_limiting = is_too_hot and current.value < rating.phase_current.value
        rows.append(
            (rating.title, _("the clearance") if is_limiting else rating.limited_by, rating.phase_current, current)
        )
    header = (_("Case"), _("Limited by"), Name("I_max"), Name("I_cl"))
    sheet.add(
        Table(_("The thermal ratings beside the currents that the clearances allow"), header, tuple(rows), labels=2)
    )
    return by_case


def _say_what_the_current_leaves_out(sheet: Sheet, allowances: Mapping[str, SpanAllowance | None]) -> None:
    if unknown := tuple(name for name, each in allowances.items() if each is None):
        message = _(
            "The current that the clearances allow leaves out these spans, as the temperature that uses up their "
            "clearance is not known: {names}.",
            names=unknown,
        )
        sheet.say(message, prominent=True)
    if lacking := tuple(name for name, each in allowances.items() if each and each.lacks_under_load):
        message = _(
            "Under ice or wind these spans lack their clearance, and no limit on the current mends that: {names}.",
            names=lacking,
        )
        sheet.say(message, prominent=True)


def _current(
    sheet: Sheet, prefix: str, section: RatedSection, case: RatedCase, temperature: Symbol, is_worked: bool
) -> Term:
    weather = case.weather.on(section.section, section.inputs)
    weather = weather.varied(weather.sky, conductor_temperature=temperature)
    if weather.can_cool.value:
        return _by_heat_balance(sheet, prefix, section, case, weather, is_worked)
    if temperature.value < _COLDEST_AIR.value:
        return provided(at_most(temperature, weather.air), Number(0, AMPERE))
    # In colder air there is a current, which a replay must find. Until then the balance is worked in a stand-in.
    air = Symbol.named("ϑ_a", choose(weather.can_cool, weather.air, temperature - _AMPLE_COOLING), CELSIUS)
    in_colder_air = _by_heat_balance(
        Sheet.scratch(), prefix, section, case, weather.varied(weather.sky, ambient=air), is_worked
    )
    return choose(weather.can_cool, in_colder_air, Number(0, AMPERE))


def _by_heat_balance(
    sheet: Sheet, prefix: str, section: RatedSection, case: RatedCase, weather: Weather, is_worked: bool
) -> Term:
    standard = STANDARDS.get(weather.case.method.value, STANDARDS["CIGRE 601"])
    currents = []
    for key, rope in section.ropes.items():
        part = f"{prefix}rating.{weather.case.name}.clearance." + (f"{key}." if len(section.ropes) > 1 else "")
        scope = sheet.scope(part, folded=not is_worked, title=case.rating.title)
        scope.say(_("Case “{case}”, conductor {name}:", case=case.rating.title, name=rope.data.conductor.name))
        currents.append(rope.of_phase(work_balance(scope, rope, weather, standard).current))
    return least(*currents)
