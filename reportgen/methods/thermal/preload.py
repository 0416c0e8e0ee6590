"""A preload that is given as a share of the line's continuous rating."""

from collections.abc import Sequence

from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import _
from reportgen.methods.thermal.conditions import Weather
from reportgen.methods.thermal.current import title
from reportgen.model.cases import RatingCase
from reportgen.model.problems import InputError, error
from reportgen.units import AMPERE, PERCENT


def has_relative_preload(case: RatingCase) -> bool:
    """Whether the case gives its preload in per cent of a continuous rating, and not in amperes."""
    return case.preload is not None and case.preload.unit is PERCENT


def work_preload(sheet: Sheet, weather: Weather, cases: Sequence[RatingCase]) -> Symbol:
    """One current flows through all the sections, so it is a share of what the whole line may carry."""
    case = weather.case
    continuous = continuous_case(case, cases)
    rating = sheet.result(f"rating.{continuous.name}.phase_current")
    assert rating
    scope = sheet.scope(f"rating.{case.name}.", title=title(case))
    scope.heading(_("Preload in case {case}", case=title(case)))
    scope.say(_("$I_cont$ is the line's permitted phase current in case {case}.", case=title(continuous)))
    formula = weather.preload_share() * rating.renamed("I_cont")
    return scope.step("phase_preload", _("Phase current before the overload"), "I_pre", formula, AMPERE)


def continuous_case(case: RatingCase, cases: Sequence[RatingCase]) -> RatingCase:
    """Returns the continuous case of the same season or, failing that, the only one in the same weather."""
    steady = [each for each in cases if each.duration is None and each.duty != "short-time"]
    same_season = [each for each in steady if case.standard and each.season == case.season]
    same_air = [each for each in steady if each.ambient.si == case.ambient.si]
    same_weather = [each for each in same_air if (each.wind.si, each.sun.si) == (case.wind.si, case.sun.si)]
    for found in (same_season, same_air, same_weather):
        if len(found) == 1:
            return found[0]
    if same_air:
        message = _(
            "This preload could be a share of any of these cases: {cases}. Give it in amperes.",
            cases=tuple(map(title, same_air)),
        )
    else:
        message = _(
            "A preload in per cent needs a continuous rating, and this line has none at {ambient}. Add a case with "
            "that air temperature and no duration, or give the preload in amperes.",
            ambient=case.ambient.amount,
        )
    raise InputError([error(case.cell("preload"), message)])
