"""A line's rating cases at other air temperatures, by day and by night. The printed expressions are replayed."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.derivation.replay import AdoptedValueError, function_of
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Argument, _
from reportgen.methods.line import calculate
from reportgen.model.cases import RatingCase
from reportgen.model.line import Line
from reportgen.model.problems import InputError
from reportgen.record.contents import clearance_item
from reportgen.record.result import Rating, Result
from reportgen.units import AMPERE, MVA

AIR_TEMPERATURES = np.linspace(-20, 45, 27)  # °C


class Allowed(NamedTuple):
    """The phase current in A and the power in MVA, and what limits them. If they are not known, `cause` says why."""

    current: float | None
    power: float | None
    cause: Argument


_ADOPTED = Allowed(None, None, _("not known: an adopted value holds in its own weather only"))
_SUNLESS = Allowed(None, None, _("not known: no case of this line has any sun"))
_UNWORKED = Allowed(None, None, _("not known: the case cannot be worked in this weather"))


def against_air(result: Result, rating: Rating, by_day: bool) -> list[Allowed]:
    """Returns what a rating case allows at each of AIR_TEMPERATURES."""
    if by_day and _lacks_sun(result, rating):
        return [_SUNLESS] * len(AIR_TEMPERATURES)
    try:
        currents = _replayed(result, [current for _element, current in rating.limits], by_day)
    except AdoptedValueError:
        return [_ADOPTED] * len(AIR_TEMPERATURES)
    allowed = []
    for index, of_elements in enumerate(currents.T):
        if np.isnan(of_elements).any():
            allowed.append(_recalculated(result, rating, index, by_day))
        else:
            current = float(of_elements.min())
            element, _term = rating.limits[of_elements.argmin()]
            allowed.append(Allowed(current, _power(rating, current), element))
    return allowed


def by_clearance(result: Result, rating: Rating, by_day: bool) -> NDArray[np.float64]:
    """Returns the steady phase current that the clearances allow at each of AIR_TEMPERATURES, or NaN."""
    current, clearance = result.symbol(clearance_item(rating.case.name).key), result.record.clearance
    currents = np.full(AIR_TEMPERATURES.shape, math.nan)
    if current is None or clearance is None:
        return currents
    if not (by_day and _lacks_sun(result, rating)):
        with suppress(AdoptedValueError):
            (currents,) = _replayed(result, [current], by_day)
    return np.where(clearance.temperature.magnitude.real <= AIR_TEMPERATURES, 0.0, currents)


def feels_sun(rating: Rating) -> bool:
    """Says whether the sun enters the rating: it needs a bare conductor and a heat balance."""
    return rating.current is not None and rating.case.method.value != "empirical"


def sun_by_day(result: Result, rating: Rating) -> float | None:
    """Returns the case's sun in W/m² or, if that is 0, the line's strongest. None if it was never worked."""
    own = _own_sun(rating)
    return max(_own_sun(each) or 0.0 for each in result.ratings) if own == 0 else own


def _lacks_sun(result: Result, rating: Rating) -> bool:
    return feels_sun(rating) and sun_by_day(result, rating) == 0


def _own_sun(rating: Rating) -> float | None:
    if rating.irradiances:
        return float(max(each.value for each in rating.irradiances))
    return None if rating.case.day else rating.case.sun.si


def _replayed(result: Result, terms: Sequence[Term], by_day: bool) -> NDArray[np.float64]:
    """Returns a row for each term. All cases get the weather, as a preload may be a share of another's rating."""
    changes: dict[Symbol, object] = {}
    for rating in result.ratings:
        if rating.air:
            changes[rating.air] = AIR_TEMPERATURES
        for irradiance in rating.irradiances:
            own = irradiance.value if _own_sun(rating) else sun_by_day(result, rating)
            changes[irradiance] = own if by_day else 0.0
    values = function_of(list(changes), terms)(*changes.values())
    return np.array([np.broadcast_to(each, AIR_TEMPERATURES.shape) for each in values], dtype=float)


def _power(rating: Rating, current: float) -> float | None:
    try:
        return float(function_of([rating.phase_current], [rating.power])(current)[0]) / MVA.factor
    except AdoptedValueError:
        return None


def _recalculated(result: Result, rating: Rating, index: int, by_day: bool) -> Allowed:
    """Calculates the case anew, for weather in which it takes other steps than a replay can follow."""
    case = rating.case
    case = replace(case, ambient=replace(case.ambient, magnitude=float(AIR_TEMPERATURES[index])))
    if not by_day or _own_sun(rating) == 0:
        sun = sun_by_day(result, rating) if by_day else 0.0
        case = replace(case, sun=replace(case.sun, magnitude=sun or 0.0), day=None)
    try:
        if case.preload and (share := result.symbol(f"rating.{case.name}.phase_preload")):
            preload = float(_replayed(result, [share], by_day)[0, index])
            if math.isnan(preload):
                return _UNWORKED
            case = replace(case, preload=replace(case.preload, magnitude=preload, unit=AMPERE))
        (again,) = calculate(_with_only(result.line, case)).ratings
    except AdoptedValueError:
        return _ADOPTED
    except InputError:
        return _UNWORKED
    return Allowed(again.phase_current.to(AMPERE), again.power.to(MVA), again.limited_by)


def _with_only(line: Line, case: RatingCase) -> Line:
    adopted = tuple(each for each in line.references if each.use.value == "adopt")
    return replace(
        line,
        ratings=(case,),
        references=adopted,
        spans=(),
        load_cases=(),
        measurements=(),
        weather=None,
        typed=(),
        questions=(),
    )
