"""Which of a line's ratings are its rates A, B and C."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from reportgen.messages import LANGUAGES, Amount, Argument, Message, _
from reportgen.model.cases import STANDARD_KINDS, Season, StandardCase, case_title
from reportgen.model.names import fold
from reportgen.record.line import LineRecord
from reportgen.units import AMPERE

SEASONS: dict[Season, Message] = {"summer": _("summer"), "winter": _("winter")}


class ExportedRating(NamedTuple):
    """A rating: the phase current in A, the power in MVA and, of an overload, the minutes."""

    case: str
    current: float
    power: float
    minutes: float | None = None
    standard: StandardCase | None = None
    holds_always: bool = False
    is_for_winter: bool = False

    @property
    def season(self) -> Season | None:
        return STANDARD_KINDS[self.standard].season if self.standard else None

    @property
    def is_short_time(self) -> bool:
        return self.standard is not None and STANDARD_KINDS[self.standard].duty == "short-time"

    @property
    def is_continuous(self) -> bool:
        """Says whether the line may carry this for any length of time."""
        return self.minutes is None and not self.is_short_time

    @property
    def title(self) -> Argument:
        return case_title(self.case, self.standard)


class Rates(NamedTuple):
    continuous: ExportedRating
    short_time: ExportedRating
    emergency: ExportedRating


class RateChoice(NamedTuple):
    """What the user asks for: a season, and the cases for A, B and C by name, with "" for the usual one."""

    season: Season | None = None
    cases: tuple[str, str, str] = ("", "", "")


class NoSuchRatingError(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def limits_of(record: LineRecord) -> tuple[ExportedRating, ...]:
    """Returns a line's ratings as bare numbers or, if it has none, its Current limit."""
    if terminal := record.terminal_limit:
        current, power = terminal.phase_current.magnitude.real, terminal.power.magnitude.real
        return (ExportedRating("Current limit", current, power, holds_always=True),)
    return tuple(
        ExportedRating(
            case=rating.case,
            current=rating.phase_current.magnitude.real,
            power=rating.power.magnitude.real,
            minutes=rating.duration.magnitude.real if rating.duration else None,
            standard=rating.standard,
            is_for_winter=rating.is_for_winter,
        )
        for rating in record.ratings
    )


def in_season(limits: Sequence[ExportedRating], season: Season | None) -> list[ExportedRating]:
    """Returns the ratings of a season, or all for None. A case of the user's own counts in both."""
    return [limit for limit in limits if season is None or limit.season in (None, season)]


def rates_of(limits: Sequence[ExportedRating], choice: RateChoice) -> Rates | None:
    """Chooses the rates A, B and C, or returns None for a line without a continuous rating.

    Each is the named case, else the lowest rating of its kind, else the rate before it.
    """
    a, b, c = (_named(limits, name) for name in choice.cases)
    usable = in_season(limits, choice.season)
    a = a or _lowest([limit for limit in usable if limit.is_continuous])
    if a is None:
        if choice.season and any(limit.is_continuous for limit in limits):
            message = _(
                "This line has no continuous rating for {season}, so it is left out. Add that case on the sheet "
                "{sheet}.",
                season=SEASONS[choice.season],
                sheet=_("Ratings"),
            )
            raise NoSuchRatingError(message)
        return None
    b = b or _lowest([limit for limit in usable if limit.is_short_time]) or a
    timed = [limit for limit in usable if limit.minutes is not None]
    # One season's short-time case alone must not become the whole year's emergency rate.
    if c is None and not all(limit.is_short_time for limit in timed):
        c = _lowest(timed)
    return Rates(a, b, c or b)


def doubts(limits: Sequence[ExportedRating], choice: RateChoice, rates: Rates) -> Iterator[Message]:
    """Yields a warning wherever the rates are not what a planner takes them for."""
    for (lower, first), (upper, second) in pairwise(zip("ABC", rates, strict=True)):
        if second.current < first.current:
            yield _(
                "Rate {upper} ({second}) is below rate {lower} ({first}), and both are written as they are. Check "
                "the two cases.",
                upper=upper,
                lower=lower,
                first=_stated(first),
                second=_stated(second),
            )
    if not rates.continuous.is_continuous:
        yield _("Rate A is taken from {case}, which the line may not carry for long.", case=rates.continuous.title)
    seasons = {limit.season for limit in limits}
    if choice.season and choice.season not in seasons and not (choice.cases[0] or rates.continuous.holds_always):
        yield _(
            "This line has no case for {season}, so rate A is taken from {case}. Check that it holds in that season.",
            season=SEASONS[choice.season],
            case=rates.continuous.title,
        )
    if all(each.is_for_winter for each in limits if each.is_continuous) and not (choice.season or choice.cases[0]):
        yield _(
            "Rate A is taken from {case} and is too high for summer. Add the case {missing}, or export one season.",
            case=rates.continuous.title,
            missing=STANDARD_KINDS["summer continuous"].title,
        )
    short_time = {limit.season for limit in limits if limit.is_short_time}
    if short_time == {"winter"} and "summer" in seasons and not (choice.season or choice.cases[1]):
        yield _(
            "Rate B is taken from {case} and is too high for summer. Add the case {missing}, or export one season.",
            case=rates.short_time.title,
            missing=STANDARD_KINDS["summer short-time"].title,
        )


def _stated(limit: ExportedRating) -> Argument:
    return limit.title, Amount(limit.current, AMPERE)


def _lowest(limits: Sequence[ExportedRating]) -> ExportedRating | None:
    return min(limits, key=lambda limit: (limit.current, limit.case), default=None)


def _named(limits: Sequence[ExportedRating], name: str) -> ExportedRating | None:
    """Returns the rating that the user names. A standard case answers to its name in every language."""
    if not name or not limits:
        return None
    for limit in limits:
        if limit.holds_always or fold(name) in map(fold, _names(limit)):
            return limit
    message = _(
        "This line has no rating case “{case}”, so it is left out. Add the case, or choose one of: {cases}.",
        case=name,
        cases=tuple(limit.title for limit in limits),
    )
    raise NoSuchRatingError(message)


def _names(limit: ExportedRating) -> list[str]:
    if limit.standard is None:
        return [limit.case]
    return [limit.case, *(STANDARD_KINDS[limit.standard].title.text(language) for language in LANGUAGES)]
