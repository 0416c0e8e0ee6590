"""The chapter on thermal ratings: each case on each section, the first of its kind in full and the rest in tables."""

import math
from collections.abc import Sequence

from reportgen.derivation.choices import pick, which_least
from reportgen.derivation.elements import Deferred, Name, Table
from reportgen.derivation.functions import total
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Argument, _
from reportgen.methods.thermal.air_temperature_chart import CaseBalances, against_air_temperature
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.methods.thermal.current import CHECK_KEYS, title
from reportgen.methods.thermal.preload import has_relative_preload, work_preload
from reportgen.methods.thermal.rating import (
    Allowance,
    Limit,
    RatedCase,
    RatedSection,
    equipment_limits,
    rate_route,
    rate_section,
    rating_of,
    unrated_doubt,
)
from reportgen.model.captions import RATING_METHOD_NAMES
from reportgen.model.cases import RatingCase, RatingMethod
from reportgen.model.line import Line
from reportgen.record.result import Rating
from reportgen.units import OHM, OHM_PER_KM

_BALANCE = ("irradiance", "surface_temperature", "resistance", "reynolds", "convection", "radiation", "solar", "joule")
_EMPIRICAL = ("radiation_term", "convection_term")
_ROW_CAPTIONS = {
    "surface_temperature": _("Temperature of the surface"),
    "convection": _("Heat lost by convection"),
    "start_temperature": _("Temperature under the preload"),
}


def work_ratings(sheet: Sheet, line: Line, sections: dict[str, RatedSection]) -> list[RatedCase]:
    """Works the line's rating in each of its cases. `sections` is by the prefix of each section's keys."""
    cases = line.ratings
    if not cases:
        return []
    has_conductor = any(rated.ropes for rated in sections.values())
    introduction = _("The line has no bare conductor, so its ratings are those given for its elements.")
    if has_conductor:
        introduction = _(
            "The current may heat the conductor up to its highest permitted temperature. At that temperature, what "
            "the current and the sun bring in equals what wind and radiation carry away."
        )
    sheet.chapter(_("Thermal ratings"), introduction)
    if has_conductor and any(case.duration is None and case.duty == "short-time" for case in cases):
        sheet.assume(
            _("A short-time rating without a duration is the steady state at its higher conductor temperature.")
        )
    rated_cases, bases = [], []
    for case in sorted(cases, key=has_relative_preload):  # after the ratings of which they are a share
        inputs = (sheet if has_conductor else Sheet.scratch()).inputs(_("Rating cases"), title(case))
        inputs.state(_("Method"), RATING_METHOD_NAMES[case.method.value], case.method.origin)
        weather = Weather(case, inputs)
        equipment = equipment_limits(sheet, line.equipment, case)
        if not has_conductor:
            sheet.pass_over(case.cells.values(), _("The line has no bare conductor."))
        elif not weather.can_cool.value:
            sheet.pass_over(case.cells.values(), _("The case permits no current."))
        if has_conductor and has_relative_preload(case):
            weather["preload"] = work_preload(sheet, weather, cases)
        by_section = {}
        for prefix, rated in sections.items():
            own = [limit for row, limit in equipment if not prefix or rated.section.name in row.sections]
            if allowance := _rate(sheet, prefix, rated, weather, own):
                by_section[prefix] = allowance
        shared = [limit for row, limit in equipment if not row.sections]
        balances = [pair for each in by_section.values() for pair in each.balances]
        whole = by_section.get("") if len(sections) == 1 else rate_route(sheet, case, sections, by_section, shared)
        if whole:
            unrated = _unrated(line, sections, case)
            whole.phase_current.doubt = unrated_doubt(unrated, len(sections))
            rating = rating_of(weather, whole, unrated, [each for _rope, each in balances])
            rated_cases.append(RatedCase(rating, weather, by_section))
        if balances:
            bases.append(CaseBalances(title(case), weather, balances))
    position = {case.name: index for index, case in enumerate(cases)}
    rated_cases.sort(key=lambda each: position[each.rating.case.name])
    _report_unrated(sheet, line, sections)
    _tabulate(sheet, [each.rating for each in rated_cases], sections)
    if bases:
        _operating_resistance(sheet, bases, list(sections.values()))
        sheet.add(Deferred(lambda: against_air_temperature(bases)))
    return rated_cases


def _rate(sheet: Sheet, prefix: str, rated: RatedSection, weather: Weather, further: list[Limit]) -> Allowance | None:
    case, can_cool = weather.case, weather.can_cool.value
    part = sheet.scope(prefix, title=_("section {name}", name=rated.section.name)) if prefix else sheet
    if not rated.ropes:
        scope = part.scope(f"rating.{case.name}.", folded=True, title=title(case))
        return rate_section(scope, rated, weather, further)
    kinds: list[tuple[str, str, float]] = [("rating", case.method.value, can_cool)]
    if case.day:
        kinds.append(("rating", f"sun by {case.method.value}", can_cool))
    if case.duration:
        kinds.append(("rating", "with a duration", can_cool))
    scope = part.like_case(*kinds, prefix=f"rating.{case.name}.", title=title(case))
    scope.heading(
        _("Case {case}, method: {method}", case=scope.context[::-1], method=RATING_METHOD_NAMES[case.method.value])
    )
    return rate_section(scope, rated, weather, further)


def _unrated(line: Line, sections: dict[str, RatedSection], case: RatingCase) -> tuple[str, ...]:
    """Returns the names of the sections that neither a conductor, a cable's rating nor equipment limits."""
    equipment = [each for each in line.equipment if each.case in ("", case.name)]
    by_equipment = {name for each in equipment for name in each.sections}
    return tuple(
        each.section.name
        for each in sections.values()
        if not (each.ropes or each.section.is_rated_cable or each.section.name in by_equipment)
    )


def _report_unrated(sheet: Sheet, line: Line, sections: dict[str, RatedSection]) -> None:
    for section in line.sections:
        cases = tuple(title(case) for case in line.ratings if section.name in _unrated(line, sections, case))
        if not cases:
            continue
        caption = _("Rating of section {name}", name=section.name) if len(sections) > 1 else _("Rating of the line")
        if len(cases) < len(line.ratings):
            why = _("it has no rating in these cases, and may carry less than is stated: {cases}.", cases=cases)
        elif section.is_cable:
            why = _("the cable has no current limit, and may carry less than the ratings state.")
        else:
            why = _("its conductor is not known, and may carry less than the ratings state.")
        sheet.not_checked(caption, why)


def _tabulate(sheet: Sheet, ratings: Sequence[Rating], sections: dict[str, RatedSection]) -> None:
    sheet.heading(_("All cases"))
    if len(sections) > 1:
        rows = tuple(
            (rated.section.name, *(sheet.result(f"{prefix}rating.{each.case.name}.phase_current") for each in ratings))
            for prefix, rated in sections.items()
        )
        header = (_("Section"), *(each.title for each in ratings))
        sheet.add(Table(_("Permitted phase current of each section"), header, rows))
    has_conductor = any(each.current for each in ratings)
    if has_conductor and len(ratings) > 1:
        columns: list[tuple[Argument, str]] = [(each.title, f"rating.{each.case.name}.") for each in ratings]
        if all(each.case.method.value == "empirical" for each in ratings):
            keys = ("dc_resistance", "conductor_kelvin", "air_kelvin", *_EMPIRICAL, "current")
            sheet.tabulate(_("The terms of the empirical formula in each case"), columns, keys)
        else:
            rows_of_balance = (*_BALANCE, *_EMPIRICAL, "start_temperature")
            sheet.tabulate(_("The heat balance of each case"), columns, rows_of_balance, _ROW_CAPTIONS)
    if has_conductor:
        steady = tuple((each.title, *(_steady(sheet, each.case, method) for method in CHECK_KEYS)) for each in ratings)
        caption = _("As a check: the steady current of a sub-conductor by each method")
        sheet.add(Table(caption, (_("Case"), *RATING_METHOD_NAMES.values()), steady).without_empty_columns())
        sheet.say(
            _("Methods other than the case's own are for comparison only. The option --detail full prints their steps.")
        )
    names = (_("Case"), _("Limited by"), _("$I_th$ of a sub-conductor"), Name("I_max"), Name("S_max"))
    final = tuple((each.title, each.limited_by, each.current, each.phase_current, each.power) for each in ratings)
    sheet.add(Table(_("Ratings of the line"), names, final, labels=2).without_empty_columns())


def _steady(sheet: Sheet, case: RatingCase, method: RatingMethod) -> Symbol | None:
    key = f"{CHECK_KEYS[method]}.current"
    if method == case.method.value:
        key = "steady_current" if case.duration else "current"
    return sheet.result(f"rating.{case.name}.{key}")


def _operating_resistance(sheet: Sheet, bases: Sequence[CaseBalances], sections: Sequence[RatedSection]) -> None:
    """Works the a.c. R1 at the lowest rated temperature, if each section has a tower and one kind of conductor."""
    if not all(each.section.tower and len(each.ropes) == 1 for each in sections):
        return
    coolest = which_least([basis.weather.limit for basis in bases])
    basis = bases[int(coolest.value)]
    caption = _("A.c. resistance at {temperature}", temperature=basis.weather.limit.amount)
    ropes = [rope for rope, _balance in basis.balances]
    warm = [
        pick(coolest, [each.balances[index][1].resistance_at_limit for each in bases]) for index in range(len(sections))
    ]
    restating = sheet.restating()
    if len(sections) == 1:
        if basis.weather.case.method.value == "empirical":  # Its heat balance is only a check, and is not printed.
            sheet.reveal_working(basis.balances[0][1].resistance_at_limit)
        formula = _warm_phase(sections[0], ropes[0], warm[0], "")
        restating.step("per_km.r1_ac", caption, "R′_1,ac", formula, OHM_PER_KM)
        return
    parts = [
        _warm_phase(each, rope, resistance, f"({number})") * each.parameters.length.renamed(f"l_({number})")
        for number, (rope, resistance, each) in enumerate(zip(ropes, warm, sections, strict=True), start=1)
    ]
    formula = total(parts)
    direct, route_length = sheet.result("total.r1"), sheet.result("total.length")
    assert route_length
    if direct and direct.displaced:
        formula += direct - direct.displaced
    whole = restating.step("total.r1_ac", _("{quantity}, whole length", quantity=caption), "R_1,ac", formula, OHM)
    restating.step("per_km.r1_ac", caption, "R′_1,ac", whole / route_length, OHM_PER_KM)


def _warm_phase(rated: RatedSection, rope: Rope, resistance: Symbol, index: str) -> Term:
    """What R1 has beyond the conductor's own resistance, such as the loss in the earth wires, stays with it."""
    resistance, r1 = resistance.renamed(f"R′_ac{index}"), rated.parameters.per_km.get("r1")
    is_by_hand = rated.section.method.value == "hand"
    if r1 is None or (is_by_hand and math.isclose(r1.value, rope.share(rope.r20).value)):
        return rope.share(resistance)
    return r1.renamed(f"R′_1{index}") + rope.share(resistance - rope.r20.renamed(f"R′_20{index}"))
