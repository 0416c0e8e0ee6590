"""A line's ratings as CGMES limit sets, one a season."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from reportgen.exports.branches import Branch, Export
from reportgen.exports.rates import SEASONS, ExportedRating, RateChoice, Rates, doubts, in_season, rates_of
from reportgen.exports.rdf import NAMESPACES, Link, Model, Properties
from reportgen.messages import _
from reportgen.model.cases import Season


class LimitSet(NamedTuple):
    """A line's limits in one season, or in all. `temporary` is in rising order of current."""

    season: Season | None
    permanent: ExportedRating
    temporary: list[ExportedRating]


def limit_sets(export: Export, branch: Branch) -> list[LimitSet]:
    """Returns a set for each season, or just one if the user chose or the line has no seasons."""
    choice, rates = export.choice, branch.rates
    if rates is None:
        return []
    if any(choice.cases):
        return [LimitSet(choice.season, rates.continuous, _timed((rates.short_time, rates.emergency)))]
    if choice.season or not any(limit.season for limit in branch.limits):
        return [LimitSet(choice.season, rates.continuous, _timed(in_season(branch.limits, choice.season)))]
    sets = []
    for season in SEASONS:
        limits = in_season(branch.limits, season)
        if seasonal := rates_of(limits, RateChoice()):
            sets.append(LimitSet(season, seasonal.continuous, _timed(limits)))
            _report_doubts(export, branch, season, sets[-1])
    return sets


def _report_doubts(export: Export, branch: Branch, season: Season, limits: LimitSet) -> None:
    """Warns of limits that may not fit the season, since a case of the user's own counts in both."""
    permanent = limits.permanent
    for doubt in doubts(branch.limits, RateChoice(season), Rates(permanent, permanent, permanent)):
        export.report(branch, doubt)
    if cases := tuple(limit.title for limit in limits.temporary if limit.current < permanent.current):
        message = _(
            "In the limit set for {season}, these temporary limits are below the permanent one: {cases}. Check that "
            "they hold in that season.",
            season=SEASONS[season],
            cases=cases,
        )
        export.report(branch, message)


def note_limits(export: Export, sets: Iterable[Sequence[LimitSet]]) -> None:
    """Notes what an importing program may not do with these limits."""
    if any(len(own) > 1 for own in sets):
        message = _(
            "The lines have a limit set for each season, and a program may apply neither until you choose one. Choose "
            "it there, or export one season."
        )
        export.notes.append(message)
    if any(limit.is_short_time and not limit.minutes for branch in export.branches for limit in branch.limits):
        message = _(
            "A temporary limit in CGMES needs a duration, so short-time cases without one stand only in the lines' "
            "descriptions."
        )
        export.notes.append(message)


def add_limits(model: Model, sets: Sequence[LimitSet], terminal_key: str, terminal: Link) -> None:
    """Adds a terminal's limit sets: the permanent limit, and the lowest temporary one of each duration."""
    for each in sets:
        # A line that gains seasons keeps its set's id for the summer.
        key = f"{terminal_key}/winter" if each.season == "winter" else terminal_key
        title = each.season or "Ratings"
        limits = model.add("OperationalLimitSet", key, title, {"OperationalLimitSet.Terminal": terminal})
        timed = [(limit, limit.minutes) for limit in each.temporary]
        for limit, minutes in ((each.permanent, None), *timed):
            name = f"TATL {minutes:g} min" if minutes else "PATL"
            properties: Properties = {
                "OperationalLimit.OperationalLimitSet": limits,
                "OperationalLimit.OperationalLimitType": _limit_type(model, name, minutes),
                "CurrentLimit.value": limit.current,
            }
            model.add("CurrentLimit", f"{key}/{name}", limit.case, properties)


def _limit_type(model: Model, name: str, minutes: float | None) -> Link:
    kind = "tatl" if minutes else "patl"
    properties: Properties = {
        "entsoe:OperationalLimitType.limitType": Link(f"{NAMESPACES['entsoe']}LimitTypeKind.{kind}"),
        "OperationalLimitType.direction": Link(f"{NAMESPACES['cim']}OperationalLimitDirectionKind.absoluteValue"),
    }
    if minutes:
        properties["OperationalLimitType.acceptableDuration"] = 60 * minutes
    return model.add("OperationalLimitType", name, name, properties)


def _timed(limits: Iterable[ExportedRating]) -> list[ExportedRating]:
    return sorted((limit for limit in limits if limit.minutes), key=lambda limit: limit.current)
