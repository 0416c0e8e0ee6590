"""The fields against the project's limits, and the corridor outside which the limits are met."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from reportgen.derivation.choices import greatest_of, least_of
from reportgen.derivation.doubts import doubt_under
from reportgen.derivation.procedures import procedure
from reportgen.derivation.roots import find_root
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods.fields.profiles import Field, Fields
from reportgen.methods.fields.supply import highest_voltages
from reportgen.methods.spans.clearance import is_over_a_building
from reportgen.methods.tower.circuit import Circuit
from reportgen.model import subjects
from reportgen.model.cases import Span
from reportgen.model.given import Given
from reportgen.model.line import Line, Section
from reportgen.units import M

# Fine under the line and ever coarser away from it, out to where no limit is still exceeded.
_ACROSS = 10 * np.sinh(np.linspace(-7.5, 7.5, 3001))


class _Limit(NamedTuple):
    """A project's limit on one field. `field` picks that field from the two at a place."""

    given: Given
    title: Message
    name: str
    caption: Message
    field: Callable[[Fields], Field | None]
    is_electric: bool


def has_limits(line: Line) -> bool:
    """Whether the project limits the electric or the magnetic field."""
    return bool(line.electric_limit or line.magnetic_limit)


def _limits(line: Line) -> Iterator[_Limit]:
    if given := line.electric_limit:
        caption = _("Electric field within its limit")
        yield _Limit(given, _("Electric field limit"), "E_lim", caption, attrgetter("electric"), is_electric=True)
    if given := line.magnetic_limit:
        caption = _("Magnetic field within its limit")
        yield _Limit(given, _("Magnetic field limit"), "B_lim", caption, attrgetter("magnetic"), is_electric=False)


def is_open_without_tower(line: Line, section: Section) -> bool:
    """Whether a limit concerns a section that has no tower. A cable's screen keeps its electric field in."""
    return bool(line.magnetic_limit or (line.electric_limit and not section.is_cable))


def work_limits(
    sheet: Sheet,
    line: Line,
    circuit: Circuit,
    places: Sequence[Fields | None],
    along: Sequence[Fields],
    knows_spans: bool,
) -> None:
    """Checks the greatest fields against their limits, and works the corridor if nothing is in doubt.

    `places` are mid-span and the lowest span, each None if not worked. `along` are the fields with higher wires.
    """
    known = [each for each in places if each]
    operands: list[Term] = []
    is_certain, are_met = True, True
    for each in _limits(line):
        limit = sheet.inputs(_("Project"), _("Value")).take(each.title, each.name, each.given)
        key = "field.electric_limit" if each.is_electric else "field.magnetic_limit"
        limit = sheet.restating().alias(key, each.title, limit)
        subject = subjects.ELECTRIC_FIELD if each.is_electric else subjects.MAGNETIC_FIELD
        about = sheet.unfolded.about(each.given.place)
        doubt = _why_unproven(sheet, circuit, each, all(places))
        if not (doubt or knows_spans):
            doubt = _("a circuit on these towers lacks a span of its neighbour, and may hang lower there.")
        if peaks := [field.peak for field in map(each.field, known) if field]:
            peak = greatest_of(peaks).doubted(doubt)
            are_met &= about.check(each.caption, peak, "≤", limit, subject=subject).is_met
            is_certain &= doubt_under(peak) is None
        else:
            about.not_checked(each.caption, doubt or _("the current of a circuit is not known."), subject)
            is_certain = False
        for field in map(each.field, (*known, *along)):
            if field:
                operands += [field.profile, limit]
    if circuit.geometry.others:
        sheet.unfolded.say(_("With a circuit switched off or its flow reversed, the fields may be stronger."))
    if not is_certain:
        return
    if any(sheet.adoption(key) for each in _limits(line) for key in _keys_of(each)):
        sheet.unfolded.say(_("The corridor is left out, as an adopted field does not tell how far it reaches."))
        return
    _work_corridor(sheet, operands, are_met)


def _keys_of(limit: _Limit) -> list[str]:
    names = ("max_electric", "max_electric_highest") if limit.is_electric else ("max_magnetic",)
    return [prefix + name for prefix in ("field.", "field.span.") for name in names]


def _why_unproven(sheet: Sheet, circuit: Circuit, limit: _Limit, knows_places: bool) -> Message | None:
    """Returns why a field below its limit would not show that the limit is met, or None if it would."""
    phases = circuit.geometry.phases + circuit.geometry.others
    if circuit.section.sag.is_default:
        return _("the line has no sag, so the wires may hang lower than is known.")
    if not knows_places:
        return _("a wire hangs less than 2 m above the ground.")
    if not limit.is_electric:
        return None
    if highest_voltages(phases) is None:
        return _("the highest system voltage is not known.")
    for prefix in ("field.", "field.span."):
        if sheet.adoption(f"{prefix}max_electric") and not sheet.adoption(f"{prefix}max_electric_highest"):
            return _("the field is adopted at the nominal voltage, but not at the highest.")
    return None


def report_obstacles(sheet: Sheet, spans: Sequence[Span]) -> None:
    """Reports as not checked the fields on each building or obstacle under these spans."""
    for span in {span.place: span for span in spans}.values():  # Like circuits have the same.
        if is_over_a_building(span) or (span.obstacle_height and span.obstacle_height.magnitude > 0):
            caption = _("Fields on the obstacle in span {name}", name=span.name)
            sheet.not_checked(caption, _("they are worked only 1 m above the ground."))


def _work_corridor(sheet: Sheet, operands: Sequence[Term], are_met: bool) -> None:
    sheet = sheet.scope("field.").unfolded.restating()
    left_edge, right_edge = (procedure("edge", partial(_edge, side), *operands, unit=M) for side in (-1, 1))
    if math.isnan(left_edge.value + right_edge.value):
        sheet.say(_("The corridor is left out, as a limit is still exceeded 9 km from the line."))
        return
    caption = _("Left edge of the corridor outside which the limits are met, from the tower's axis")
    left = sheet.step("corridor_left", caption, "x_L", left_edge, M)
    right = sheet.step("corridor_right", _("Its right edge"), "x_R", right_edge, M)
    if sheet.step("corridor_width", _("Width of the corridor"), "b_c", right - left, M).value:
        sheet.say(_("The corridor holds all along the spans, up to the towers, with the conductors at rest."))
    elif are_met:
        sheet.say(_("The limits are met under the line too, 1 m above the ground."))


def take_widest(sheet: Sheet, prefixes: Sequence[str]) -> None:
    """Gives a route the outermost edges of its sections' corridors, if each section has one."""
    steps = sheet.derivation.steps
    if not all(f"{prefix}field.corridor_left" in steps for prefix in prefixes):
        return
    sheet = sheet.restating()

    def edge(key: str, outermost: Callable[[Sequence[Symbol]], Symbol]) -> Symbol:
        of_sections = [steps[prefix + key] for prefix in prefixes]
        return sheet.alias(key, of_sections[0].caption, outermost([step.symbol for step in of_sections]))

    left, right = edge("field.corridor_left", least_of), edge("field.corridor_right", greatest_of)
    sheet.step("field.corridor_width", _("Width of the corridor"), "b_c", right - left, M)


def _edge(side: int, *operands: Any) -> float:
    """Returns the outermost point on one side at which a limit is exceeded: 0 if none is, NaN if it is too far.

    The operands are pairs of a profile and its limit.
    """
    pairs = list(zip(operands[::2], operands[1::2], strict=True))

    def excess(outwards: Any) -> Any:
        return np.max([profile(side * np.atleast_1d(outwards)) / limit - 1 for profile, limit in pairs], axis=0)

    exceeded = np.flatnonzero(excess(_ACROSS) > 0)
    if not exceeded.size:
        return 0.0
    if exceeded[-1] == len(_ACROSS) - 1:
        return math.nan
    inside, outside = _ACROSS[exceeded[-1] : exceeded[-1] + 2].tolist()
    return side * find_root(lambda x: float(excess(x)[0]), inside, outside).value
