"""The chapter on a weather record: how often each steady rating was too high, and how much it leaves unused."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.derivation.choices import unchanged
from reportgen.derivation.elements import Deferred, Figure
from reportgen.derivation.graph import leaves_under
from reportgen.derivation.pictures import Chart, Series
from reportgen.derivation.procedures import part, procedure
from reportgen.derivation.replay import Curve
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Argument, _
from reportgen.methods.matrix.carson import Reals
from reportgen.methods.thermal.hour import givens_of, limit_of, readings_of, work_hour
from reportgen.methods.thermal.rating import RatedCase, RatedSection
from reportgen.model.given import Given
from reportgen.model.months import months_text
from reportgen.model.weather import WeatherRecord
from reportgen.record.result import HourlyRating
from reportgen.units import AMPERE, ONE, PERCENT

Indices = NDArray[np.intp]
_TABULATED = (
    "static",
    "hours",
    "hours_below",
    "share_below",
    "calm_hours",
    "calm_hours_below",
    "least",
    "p5",
    "median",
    "unused",
)
_POINTS = 201


class _Hours(NamedTuple):
    """The line's phase current in each hour of a case, and the number of the section that then limits it."""

    currents: Reals
    weakest: Indices


class _Group(NamedTuple):
    """Hours that take the same steps on a section: their `places` among the case's hours, and their readings in SI."""

    section: int
    places: Indices
    readings: list[Reals]


class _Worked(NamedTuple):
    """A case in its `hours` of the record. The value of `found` is an _Hours, and `static` the case's own current."""

    sheet: Sheet
    rated: RatedCase
    hours: Indices
    found: Term
    static: Symbol


def work_weather(
    sheet: Sheet,
    record: WeatherRecord,
    cases: Sequence[RatedCase],
    sections: Mapping[str, RatedSection],
    by_clearance: Mapping[str, Symbol],
) -> tuple[HourlyRating, ...]:
    """Works each steady case again in every recorded hour of its months, and sets its rating against them.

    `by_clearance` are the temperatures that the spans allow. They and the `sections` are by the prefix of keys.
    """
    steady = [each for each in cases if each.rating.current and each.rating.case.duration is None]
    if not steady:
        return ()
    _introduce(sheet, record)
    sheet.steered_by(record.cell("times", 0), *(each.rating.case.cell("months") for each in steady))
    by_months: dict[str, list[Argument]] = {}
    for each in steady:
        by_months.setdefault(months_text(each.rating.case.month_numbers), []).append(each.rating.title)
    seasons = tuple(
        _("{caption} ({context})", caption=text, context=tuple(titles)) for text, titles in by_months.items()
    )
    sheet.say(_("Months of each case: {cases}.", cases=seasons))
    readings = readings_of(record)
    months = record.times.astype("datetime64[M]").astype(int) % 12 + 1
    bare = [replace(each, by_clearance=by_clearance.get(prefix)) for prefix, each in sections.items() if each.ropes]
    if any(each.value < rated.weather.limit.value for each in by_clearance.values() for rated in steady):
        sheet.say(
            _("Where the clearances allow less than a case's temperature, its hours are rated at what they allow.")
        )
    if "direction" in record.letters and any(each.section.bearing for each in bare):
        sheet.steered_by(record.cell("direction", 0))
    if np.isnan(record.sun).any():
        _warn_of_half_position(sheet, bare)
    worked = []
    for rated in steady:
        case = rated.rating.case
        hours = np.flatnonzero(np.isin(months, list(case.month_numbers)))
        scope = sheet.scope(f"weather.{case.name}.", title=rated.rating.title).restating()
        if not hours.size:
            scope.not_checked(_("Rating against the weather record"), _("the record has no hour in its months."))
            continue
        found = rate_hours(rated, bare, record, readings, hours)
        static = _statistics(scope.scope("", folded=True), rated, found, record.wind[hours] == 0)
        worked.append(_Worked(scope, rated, hours, found, static))
    if worked:
        columns = [(each.rated.rating.title, f"weather.{each.rated.rating.case.name}.") for each in worked]
        sheet.tabulate(
            _("The ratings against the record; the hours are those of the conductors alone"), columns, _TABULATED
        )
    for scope, rated, hours, found, static in worked:
        scope.heading(_("Case {name}", name=rated.rating.title))
        if why := rated.rating.doubt:
            scope.say(_("The line may carry less than its calculated rating: {why}", why=why), prominent=True)
        _name_adopted(scope, rated, found)
        scope.add(Deferred(partial(_duration_curve, found.value.currents, static, rated.rating.title)))
        _worst_hour(scope, rated, bare, record, readings, hours, found)
    return tuple(HourlyRating(each.rated.rating.case, each.hours, each.found.value.currents) for each in worked)


def _introduce(sheet: Sheet, record: WeatherRecord) -> None:
    first, last = record.times[[0, -1]].astype("datetime64[D]").tolist()
    introduction = _(
        "Each steady case is worked again in every hour of its months, with its own conductor temperature and surface. "
        "The record runs from {first} to {last}. Hours in it: {hours}. Rows left out for gaps: {gaps}.",
        first=first,
        last=last,
        hours=len(record.times),
        gaps=record.gaps,
    )
    sheet.chapter(_("Ratings in recorded weather"), introduction)
    if record.source:
        sheet.say(_("Source of the record: {source}", source=record.source))
    sheet.assume(
        _(
            "Each recorded hour is a steady state, with one weather all along the line. The wind's angle is the "
            "case's unless both its direction and the line's bearing are known. A blank sun is the clear sky at the "
            "line's position, else the case's. An empirical case is worked by CIGRE 601."
        ),
        _("Anemometers log a light wind as none, so calm hours understate the rating. They are counted apart."),
    )

    if not np.isnan(record.sun).all():
        sheet.assume(
            _(
                "A recorded sun is taken as the irradiance on the conductor. A station's value on level ground is "
                "less than that when the sun is low."
            )
        )


def _warn_of_half_position(sheet: Sheet, sections: Sequence[RatedSection]) -> None:
    for section in (each.section for each in sections):
        if bool(section.latitude) != bool(section.longitude):
            message = _("With half a position, the recorded hours take the case's sun by day and night.¶Give this too.")
            sheet.warn(section.cell("longitude" if section.latitude else "latitude"), message)


def _name_adopted(sheet: Sheet, rated: RatedCase, found: Term) -> None:
    """Names the adopted values that the case's current rests on and the hours do not, such as a convection."""
    if not sheet.derivation.adoptions:
        return
    unused = set(leaves_under([rated.rating.phase_current])) - set(leaves_under([found]))
    if keys := tuple(key for key, step in sheet.derivation.steps.items() if step.adopted and step.symbol in unused):
        message = _("The case's current rests on adopted values that the hours are worked without: {keys}.", keys=keys)
        sheet.say(message, prominent=True)


def rate_hours(
    rated: RatedCase,
    sections: Sequence[RatedSection],
    record: WeatherRecord,
    readings: dict[str, Reals],
    hours: Indices,
) -> Term:
    """Rates these hours by working one of each kind aside and replaying it. The term's value is an _Hours."""
    # An hour's kind says which of its direction and its sun are blank, as that decides its steps.
    kinds = 2 * np.isnan(record.direction[hours]) + np.isnan(record.sun[hours])
    groups, curves = [], []
    for kind in np.unique(kinds):
        places = np.flatnonzero(kinds == kind)
        chosen = hours[places]
        for number, section in enumerate(sections):
            aside = Sheet.scratch()
            givens = _in_mild_air(givens_of(record, readings, chosen[0]), limit_of(section, rated))
            hour = work_hour(aside, section, rated, givens, aside.inputs(_("Rating cases"), ""))
            arrays = [readings[name][chosen] * symbol.unit.factor for name, symbol in hour.readings.items()]
            groups.append(_Group(number, places, arrays))
            curves.append(Curve(list(hour.readings.values()), [hour.phase_current]))
    return procedure("hours", partial(_run, groups, (len(sections), len(hours))), *curves)


def _in_mild_air(givens: dict[str, Given], limit: Symbol) -> dict[str, Given]:
    """Returns the readings with air well below the limit, so that the hour takes every step of the heat balance."""
    return givens | {"ambient": replace(givens["ambient"], magnitude=limit.value - 60)}


def _run(groups: Sequence[_Group], shape: tuple[int, int], *curves: Callable[..., list[Any]]) -> _Hours:
    currents = np.empty(shape)
    for group, curve in zip(groups, curves, strict=True):
        currents[group.section, group.places] = curve(*group.readings)[0]
    return _Hours(currents.min(axis=0), currents.argmin(axis=0))


def _statistics(sheet: Sheet, rated: RatedCase, found: Term, is_calm: NDArray[np.bool_]) -> Symbol:
    """Works how the hours lie against the case's rating, and returns that rating as it is issued and exported."""
    static = sheet.step("static", _("Rating of the case"), "I_st", rated.rating.phase_current, AMPERE)

    def count(among: NDArray[np.bool_], hours: _Hours, current: float) -> float:
        return float(np.count_nonzero(among & (hours.currents < current)))

    def percentile(share: float) -> Term:
        return part(found, lambda hours: float(np.percentile(hours.currents, share)), AMPERE)

    whole = sheet.step("hours", _("Hours"), "n_h", part(found, lambda hours: float(len(hours.currents))), ONE)
    formula = procedure("hours below", partial(count, np.ones_like(is_calm)), found, static)
    below = sheet.step("hours_below", _("Hours in which the conductor could carry less"), "n_b", formula, ONE)
    sheet.step("share_below", _("Their share"), "s_b", below / whole, PERCENT)
    sheet.step("calm_hours", _("Calm hours"), "n_0", part(found, lambda _hours: float(is_calm.sum())), ONE)
    formula = procedure("calm hours below", partial(count, is_calm), found, static)
    sheet.step("calm_hours_below", _("Calm hours in which it could carry less"), "n_b0", formula, ONE)
    sheet.step("least", _("Least rating"), "I_min", percentile(0), AMPERE)
    sheet.step("p5", _("Rating that 95 % of the hours exceed"), "I_5", percentile(5), AMPERE)
    median = sheet.step("median", _("Median rating"), "I_50", percentile(50), AMPERE)
    if static.value:
        sheet.step("unused", _("What the median has beyond the case's current"), "s_u", median / static - 1, PERCENT)
    return static


def _duration_curve(currents: Reals, static: Symbol, title: Argument) -> list[Figure]:
    shares = np.linspace(0, 100, _POINTS)
    series = (
        Series(_("in the recorded weather"), shares.tolist(), np.percentile(currents, shares).tolist()),
        Series(_("the case: {current}", current=static.amount), [0, 100], [static.value] * 2),
    )
    chart = Chart(_("Share of the hours with a lower rating [%]"), _("Phase current [A]"), series)
    return [Figure(_("Duration curve, {case}", case=title), chart)]


def _worst_hour(
    sheet: Sheet,
    rated: RatedCase,
    sections: Sequence[RatedSection],
    record: WeatherRecord,
    readings: dict[str, Reals],
    hours: Indices,
    found: Term,
) -> None:
    worst = part(found, lambda each: float(each.currents.argmin()))
    weakest = part(found, lambda each: float(each.weakest[each.currents.argmin()]))
    hour, section = hours[int(worst.value)], sections[int(weakest.value)]
    givens = givens_of(record, readings, hour)
    moment = record.times[hour].astype("datetime64[m]").item()
    sheet.say(
        _(
            "The worst hour is on {date} at {time} UTC, in row {row}: air at {air} and a wind of {wind}.",
            date=moment.date(),
            time=f"{moment:%H:%M}",
            row=int(record.rows[hour]),
            air=givens["ambient"].amount,
            wind=givens["wind"].amount,
        )
    )
    if givens["ambient"].si >= limit_of(section, rated).value:
        sheet.say(_("The air is then no cooler than the conductor's limit, and no current is permitted."))
        return
    scope = sheet.like_case("worst hour", prefix="worst.")
    if len(sections) > 1:
        scope.say(_("Section {name} is then the weakest.", name=section.section.name))
    scope = replace(scope, condition=unchanged(worst * len(sections) + weakest))
    work_hour(scope, section, rated, givens, sheet.inputs(_("Worst hours of the record"), rated.rating.title))
