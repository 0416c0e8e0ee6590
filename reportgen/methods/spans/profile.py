"""A span from the side: how high it hangs at its ends, and how near it comes to the ground and to an obstacle."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.derivation.choices import least_of, pick, select, which_least
from reportgen.derivation.functions import arctan, cos, greatest, least
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import _
from reportgen.methods.spans.shape import depth_at
from reportgen.methods.spans.span_state import Course
from reportgen.methods.tower.circuit import Circuit
from reportgen.methods.tower.geometry import Position
from reportgen.model.cases import Span
from reportgen.units import ONE, M


class Obstacle(NamedTuple):
    height: Symbol
    distance: Term


@dataclass(frozen=True)
class Profile:
    """`start` and `end` are the lowest wire's heights above the ground, and one symbol if they are the tower's."""

    course: Course
    start: Symbol
    end: Symbol
    obstacle: Obstacle | None
    is_catenary: bool = False

    @property
    def is_plain(self) -> bool:
        return self.start is self.end and self.obstacle is None

    def nearest_point(self, sag: Term) -> Term:
        """The distance from the start at which the conductor runs parallel to the ground."""
        length = self.course.span
        return greatest(Number(0, M), least(length, length / 2 - length * (self.end - self.start) / (8 * sag)))

    def height_at(self, sag: Term, distance: Term) -> Term:
        chord: Term = self.start
        if self.start is not self.end:
            chord += (self.end - self.start) * distance / self.course.span
        return chord - depth_at(self.course, sag, distance, self.is_catenary)

    def above_ground(self, sag: Term) -> Term:
        return self.start - sag if self.start is self.end else self.height_at(sag, self.nearest_point(sag))

    def clearance(self, sag: Term) -> Term:
        """To the obstacle if there is one, else to the ground."""
        if self.obstacle is None:
            return self.above_ground(sag)
        return self.height_at(sag, self.obstacle.distance) - self.obstacle.height


def work_course(sheet: Sheet, span: Span, inputs: Inputs, circuit: Circuit | None) -> Course:
    length = inputs.take(_("Length of the span"), "a", span.length)
    ends = _ends(span, inputs, _lowest_phase(circuit))
    if span.height_difference.is_default and ends and ends[0] is not ends[1]:
        rise = sheet.step("rise", _("Height difference, on level ground"), "Δh", ends[1] - ends[0], M)
    else:
        rise = inputs.take(_("Height difference"), "Δh", span.height_difference)
    # A given sag needs no inclination, unless it is taken to another temperature.
    scope = Sheet.scratch() if span.max_sag and not span.measured_at else sheet
    return Course(
        length, rise, scope.step("slope", _("Cosine of the span's inclination"), "c_ψ", cos(arctan(rise / length)), ONE)
    )


def work_profile(
    sheet: Sheet, span: Span, inputs: Inputs, course: Course, circuit: Circuit | None, phases: Sequence[Position]
) -> tuple[Profile | None, Symbol | None]:
    """Of the lowest of these phases; None if its height is not known. Also how far a bundle hangs below its middle."""
    lowest, drop = _lowest_phase(circuit), None
    ends = _ends(span, inputs, lowest)
    if ends is None:
        return None, None
    if circuit and lowest:
        height, drop = _lowest_wire(sheet, circuit, phases)
        if ends[0] is ends[1]:
            ends = height, height
        elif drop or len(phases) < len(circuit.geometry.phases):
            start, end = (each + height - lowest for each in ends)
            ends = (
                sheet.step("start_height", _("Height of the lowest wire at the start"), "h_l,A", start, M),
                sheet.step("end_height", _("Height of the lowest wire at the end"), "h_l,B", end, M),
            )
    obstacle = None
    if span.obstacle_height:
        distance = (
            inputs.take(_("Obstacle, from the start"), "x_o", span.obstacle_at) if span.obstacle_at else course.span / 2
        )
        obstacle = Obstacle(inputs.take(_("Obstacle height"), "h_o", span.obstacle_height), distance)
    return Profile(course, *ends, obstacle), drop


def work_clearances(sheet: Sheet, profile: Profile, deepest: Symbol) -> tuple[Symbol, Symbol]:
    """The one to which the safety height applies, and the least to the ground."""
    sheet, key = sheet.restating(deepest), "ground_clearance" if profile.obstacle else "clearance"
    name = "h_g" if profile.obstacle else "h_c"
    if profile.start is profile.end:
        caption = _("Height of the lowest phase above the ground at mid-span")
        ground = sheet.step(key, caption, name, profile.above_ground(deepest), M)
    else:
        caption = _("Distance from the start at which the conductor is nearest to the ground")
        nearest = sheet.step("nearest_point", caption, "x_n", profile.nearest_point(deepest), M)
        ground = sheet.step(
            key, _("Height of the lowest phase above the ground there"), name, profile.height_at(deepest, nearest), M
        )
    if profile.obstacle is None:
        return ground, ground
    caption = _("Height of the lowest phase above the obstacle")
    return sheet.step("clearance", caption, "h_c", profile.clearance(deepest), M), ground


def _lowest_phase(circuit: Circuit | None) -> Symbol | None:
    return least_of([phase.at_tower for phase in circuit.geometry.phases]) if circuit else None


def _ends(span: Span, inputs: Inputs, of_tower: Symbol | None) -> tuple[Symbol, Symbol] | None:
    start = inputs.take(_("Start height"), "h_A", span.start_height) if span.start_height else of_tower
    end = inputs.take(_("End height"), "h_B", span.end_height) if span.end_height else of_tower
    return (start, end) if start and end else None


def _lowest_wire(sheet: Sheet, circuit: Circuit, phases: Sequence[Position]) -> tuple[Symbol, Symbol | None]:
    """Its height at the tower and, in a bundle, how far it hangs below the middle."""
    which = which_least([circuit.bundles[phase].lowest_wire(phase.at_tower) for phase in phases])
    middle, drops = pick(which, [phase.at_tower for phase in phases]), [circuit.bundles[phase].drop for phase in phases]
    formula = select(which, [drop or Number(0, M) for drop in drops])
    if drops[int(which.value)] is None:
        return middle.standing_for(middle - formula), None
    drop = sheet.step("bundle_drop", _("From the middle of the bundle down to its lowest wire"), "h_b", formula, M)
    return sheet.step("height", _("Height of the lowest wire at the tower"), "h_l", middle - drop, M), drop
