"""The chapter on thermal ratings: each case on each section, the first of its kind in full and the rest in tables."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.derivation.elements import Deferred, Name, Table
from reportgen.derivation.functions import total
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Argument, _
from reportgen.methods.thermal.ambient import Basis, against_air_temperature
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.methods.thermal.current import CHECK_KEYS, METHODS, title
from reportgen.methods.thermal.rating import (
    PHASE_CURRENT,
    POWER,
    RatedSection,
    SectionRating,
    apparent_power,
    carry_over,
    rate_section,
)
from reportgen.model.cases import RatingCase
from reportgen.results import Rating
from reportgen.units import MVA, OHM, OHM_PER_KM

_TABULATED = (
    *("resistance", "reynolds", "convection", "radiation", "solar", "radiation_term", "convection_term"),
    "start_temperature",
)


def work_ratings(sheet: Sheet, cases: Sequence[RatingCase], sections: dict[str, RatedSection]) -> tuple[Rating, ...]:
    """`sections` is by the prefix of each section's keys."""
    if not cases:
        return ()
    sheet.chapter(
        _("Thermal ratings"),
        _(
            "The current may heat the conductor up to its highest permitted temperature. At that temperature, what "
            "the current and the sun bring in equals what wind and radiation carry away."
        ),
    )
    if any(case.duration is None and case.standard and "short" in case.standard for case in cases):
        sheet.assume(
            _("A short-time rating without a duration is the steady state at its higher conductor temperature.")
        )
    worked: set[object] = set()
    ratings, bases = [], []
    for case in cases:
        inputs = sheet.inputs(_("Rating cases"), title(case))
        inputs.state(_("Method"), METHODS[case.method.value], case.method.origin)
        weather = Weather(case, inputs)
        by_section = {prefix: _rate(sheet, prefix, rated, weather, worked) for prefix, rated in sections.items()}
        ratings.append(by_section[""].rating if "" in by_section else _weakest(sheet, by_section, sections))
        if balances := [pair for each in by_section.values() for pair in each.balances]:
            bases.append(Basis(title(case), weather, balances))
    _tabulate(sheet, ratings, sections)
    if bases:
        _operating_resistance(sheet, min(bases, key=lambda basis: basis.weather.limit.value), list(sections.values()))
        sheet.add(Deferred(lambda: against_air_temperature(bases)))
    return tuple(ratings)


def _rate(sheet: Sheet, prefix: str, rated: RatedSection, weather: Weather, worked: set[object]) -> SectionRating:
    case, possible = weather.case, weather.limit.value > weather.air.value
    balance_kind, transient_kind = (case.method.value, possible), ("transient", possible)
    part = sheet.scope(prefix, title=_("section {name}", name=rated.section.name)) if prefix else sheet
    # Of a further case with a duration, only what is new is worked: the heating.
    is_new = balance_kind not in worked or (case.duration is not None and transient_kind not in worked)
    scope = part.scope(f"rating.{case.name}.", not is_new, title(case))
    weather.balance_is_known = balance_kind in worked
    worked |= {balance_kind, transient_kind} if case.duration else {balance_kind}
    scope.heading(_("Case {case}, method: {method}", case=scope.context[::-1], method=METHODS[case.method.value]))
    return rate_section(scope, rated, weather)


def _weakest(sheet: Sheet, by_section: dict[str, SectionRating], sections: dict[str, RatedSection]) -> Rating:
    prefix = min(by_section, key=lambda each: by_section[each].rating.power.value)
    weakest = by_section[prefix].rating
    key = f"rating.{weakest.case.name}."
    route = sheet.scope(key, title=weakest.title)
    current = carry_over(sheet, min(by_section, key=lambda each: by_section[each].thermal) + key, route)
    phase_current = route.alias("phase_current", PHASE_CURRENT, weakest.phase_current)
    if route.adoption("phase_current"):
        power = route.step("power", POWER, "S_max", apparent_power(route, sections[prefix], phase_current), MVA)
    else:
        power = route.alias("power", POWER, weakest.power)
    return replace(
        weakest,
        current=current,
        phase_current=phase_current,
        power=power,
        limited_by=_("{element}, section {name}", element=weakest.limited_by, name=sections[prefix].section.name),
    )


def _tabulate(sheet: Sheet, ratings: Sequence[Rating], sections: dict[str, RatedSection]) -> None:
    sheet.heading(_("All cases"))
    if "" not in sections:
        rows = tuple(
            (rated.section.name, *(sheet.result(f"{prefix}rating.{each.case.name}.phase_current") for each in ratings))
            for prefix, rated in sections.items()
        )
        sheet.add(
            Table(_("Permitted phase current of each section"), (_("Section"), *(r.title for r in ratings)), rows)
        )
    if len(ratings) > 1:
        columns: list[tuple[Argument, str]] = [(each.title, f"rating.{each.case.name}.") for each in ratings]
        sheet.tabulate(_("The heat balance of each case"), columns, _TABULATED)
    steady = tuple((each.title, *(_steady(sheet, each.case, method) for method in CHECK_KEYS)) for each in ratings)
    caption = _("As a check: the steady current of a sub-conductor by each method")
    sheet.add(Table(caption, (_("Case"), *METHODS.values()), steady).without_empty_columns())
    header = (_("Case"), _("Limited by"), Name("I_th"), Name("I_max"), Name("S_max"))
    final = tuple((each.title, each.limited_by, each.current, each.phase_current, each.power) for each in ratings)
    sheet.add(Table(_("Ratings of the line"), header, final, labels=2))


def _steady(sheet: Sheet, case: RatingCase, method: str) -> Symbol | None:
    own = "steady_current" if case.duration else "current"
    keys: dict[str, str] = {other: f"{key}.current" for other, key in CHECK_KEYS.items()} | {case.method.value: own}
    return sheet.result(f"rating.{case.name}.{keys[method]}")


def _operating_resistance(sheet: Sheet, basis: Basis, sections: Sequence[RatedSection]) -> None:
    """Beside the parameter set's d.c. value, where each section has a tower and one kind of phase conductor."""
    if not all(each.section.tower and len(each.ropes) == 1 for each in sections):
        return
    caption = _("A.c. resistance at {temperature}", temperature=basis.weather.limit.amount)
    if len(sections) == 1:
        ((rope, balance),) = basis.balances
        sheet.step("per_km.r1_ac", caption, "R′_1,ac", _per_phase(balance.resistance, rope), OHM_PER_KM)
        return
    parts = []
    for number, ((rope, balance), each) in enumerate(zip(basis.balances, sections, strict=True), 1):
        length = Symbol(f"l_({number})", each.section.length.magnitude, each.section.length.unit)
        parts.append(_per_phase(balance.resistance.renamed(f"R′_ac({number})"), rope) * length)
    whole = sheet.step("total.r1_ac", _("{quantity}, whole length", quantity=caption), "R_1,ac", total(parts), OHM)
    route_length = sheet.result("total.length")
    assert route_length
    sheet.step("per_km.r1_ac", caption, "R′_1,ac", whole / route_length, OHM_PER_KM)


def _per_phase(resistance: Symbol, rope: Rope) -> Term:
    return resistance / rope.count if rope.count.value > 1 else resistance
