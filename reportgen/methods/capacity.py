"""What a line may carry: the least that its conductors, its equipment and its clearances allow.

Whatever judges a current takes it from here.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.derivation.choices import above, least_of, pick, provided
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol
from reportgen.messages import Message, _
from reportgen.methods.spans.allowance import Clearances
from reportgen.methods.thermal.rating import RatedCase
from reportgen.methods.thermal.temperature import work_temperature
from reportgen.model import subjects
from reportgen.model.names import fold
from reportgen.record.result import Rating
from reportgen.units import AMPERE

_OVERLOAD = _("the temperature that this overload reaches is not worked.")


class Capacity(NamedTuple):
    """The phase `current` that the line may carry in a rating's case; it `is_raised` if adopted values lift it."""

    rating: Rating
    current: Symbol
    is_raised: bool


def with_doubt_of_clearances(sheet: Sheet, cases: Sequence[RatedCase], clearances: Clearances) -> list[RatedCase]:
    """Returns the cases with a doubt on each rating, unless it is known what temperature the spans bear."""
    doubt = _doubt_of_spans(clearances.unproven)
    is_unchecked = any(each.subject == subjects.HEIGHTS for each in sheet.derivation.unchecked)
    if sheet.is_open(subjects.HEIGHTS) or is_unchecked:
        doubt = _("a clearance is not checked.")
    return [each._replace(rating=replace(each.rating, doubt_of_clearances=doubt)) for each in cases]


def work_capacities(sheet: Sheet, cases: Sequence[RatedCase], clearances: Clearances) -> list[Capacity]:
    """Returns what the line may carry in each case, and judges given currents and raised ratings against it."""
    raised = [_is_raised_by_adoption(sheet, each.rating) for each in cases]
    if (clearances.spans and any(raised)) or any(each.rating.case.current for each in cases):
        introduction = _("A line may carry the least of what its conductors, its equipment and its clearances allow.")
        sheet.chapter(_("What the line may carry"), introduction)
    capacities = []
    for rated, is_raised in zip(cases, raised, strict=True):
        rating, case = rated.rating, rated.rating.case
        scope = sheet.scope(f"rating.{case.name}.", title=rating.title).about(case.place)
        current = _permitted_current(rated, clearances, is_raised)
        if sheet.is_open(subjects.HEIGHTS):
            current = current.doubted(rating.doubt_of_clearances)
        if is_raised and clearances.spans:
            _check_adopted(scope, rating, clearances)
        if case.current:
            _check_given(scope, rated, current)
        capacities.append(Capacity(rating, current, is_raised))
    return capacities


def _is_raised_by_adoption(sheet: Sheet, rating: Rating) -> bool:
    """Whether an adopted value may let the conductor pass the case's limit, at which the spans were checked."""
    own = fold(f".rating.{rating.case.name}.")
    adopted = [step for step in sheet.derivation.steps.values() if step.adopted and own in fold(f".{step.key}")]
    return any(step.symbol.unit is not AMPERE or step.symbol.magnitude > step.computed.real for step in adopted)


def _permitted_current(rated: RatedCase, clearances: Clearances, is_raised: bool) -> Symbol:
    """Returns the lower of the rating and the steady current that the clearances allow.

    While the clearances hold at the case's limit, an overload may exceed that steady current.
    """
    current = rated.rating.phase_current
    by_clearance = clearances.currents.get(rated.rating.case.name)
    if by_clearance:
        lower = least_of([current, by_clearance])
        is_too_hot = above(rated.weather.limit, clearances.lowest_temperature)
        current = lower if is_raised else pick(is_too_hot, [current, lower])
    elif clearances.temperatures and rated.rating.current:  # They are too high to give a current.
        is_clear = above(clearances.lowest_temperature, rated.weather.limit)
        current = current.standing_for(provided(is_clear, current))
    return current.doubted(_doubt_of_spans(clearances.without_temperature if is_raised else clearances.unproven))


def _doubt_of_spans(spans: Sequence[str]) -> Message | None:
    """Returns the doubt that these spans cast on a current, or None if there are no such spans."""
    if not spans:
        return None
    return _("it is not known what current the clearances of these spans allow: {names}.", names=tuple(spans))


def _check_adopted(sheet: Sheet, rating: Rating, clearances: Clearances) -> None:
    caption = _("Adopted rating within what the clearances allow")
    allowed = clearances.currents.get(rating.case.name)
    doubt = _doubt_of_spans(clearances.without_temperature)
    if allowed is None:
        if doubt:
            sheet.not_checked(caption, doubt)
    elif rating.case.duration and rating.phase_current.value > allowed.value:
        sheet.not_checked(caption, _OVERLOAD)
    else:
        sheet.check(caption, rating.phase_current, "≤", allowed.doubted(doubt), subject=subjects.CURRENT)


def _check_given(sheet: Sheet, rated: RatedCase, capacity: Symbol) -> None:
    current = rated.weather["current"]
    sheet.heading(_("Temperature at {current}, {case}", current=current.amount, case=rated.rating.title))
    caption = _("Current within the line's rating")
    if rated.rating.case.duration and capacity.value < current.value <= rated.rating.phase_current.value:
        sheet.steered_by(rated.rating.case.cell("current"))
        sheet.not_checked(caption, _OVERLOAD, subjects.CURRENT)  # The clearances give only a steady current.
    else:
        sheet.check(caption, current, "≤", capacity, subject=subjects.CURRENT)
    balances = [pair for each in rated.sections.values() for pair in each.balances]
    if balances and rated.rating.case.duration is None:
        work_temperature(sheet, rated.weather, balances, rated.rating)
