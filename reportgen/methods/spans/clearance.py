"""How high a span must hang, and whether it does."""

from reportgen.derivation.choices import above, choose, greatest_of, held_to, select, which_greatest
from reportgen.derivation.doubts import unknown
from reportgen.derivation.elements import Check
from reportgen.derivation.functions import sin
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Amount, Message, _
from reportgen.methods.spans.hanging import Setting
from reportgen.methods.spans.sags import Sags
from reportgen.methods.tower.circuit import Circuit
from reportgen.model import subjects
from reportgen.model.cases import GROUND_TERRAINS, Span
from reportgen.model.given import Blank
from reportgen.units import KV, ONE, M

_TERRAINS: dict[str, Message] = {
    "inaccessible": _("inaccessible"),
    "vehicles": _("vehicles"),
    "roof": _("roof"),
    "balcony": _("balcony"),
    "road": _("road"),
}
# With no safety height nothing can pass, but a conductor under the ground still fails.
_NO_HEIGHT = Symbol.named("h_s", Number(0, M), M)
_NO_GROUND_RULE = _(
    "the ground beside the obstacle has no safety height. Fill in {column} with a terrain of the clearance rules.",
    column=_("Ground terrain"),
)
_LONGEST_STRING = (0.6, 0.011)  # m, and m for each kV: 1.8 m at 110 kV and 5 m at 400 kV


def safety_height(sheet: Sheet, span: Span, inputs: Inputs, voltage: Symbol) -> Symbol | None:
    if span.terrain:
        inputs.state(_("Terrain"), _TERRAINS.get(span.terrain.value, span.terrain.value), span.terrain.origin)
    if span.rule and span.rule.height.is_default:
        sheet.assume(
            _(
                "Safety heights and distances marked as defaults follow the former Yugoslav rules. They do not "
                "replace the regulations in force."
            )
        )
    given = span.safety_height or (span.rule.height if span.rule else None)
    if given is None:
        return None
    height = inputs.take(_("Safety height"), "h_s", given)
    # The voltage chose the rule.
    return sheet.alias("safety_height", _("Safety height"), height if span.safety_height else held_to(height, voltage))


def work_crossarm(
    sheet: Sheet, span: Span, inputs: Inputs, safety: Symbol, greatest: Symbol, by_old_rule: Symbol, drop: Symbol | None
) -> None:
    if span.insulator_length is None:
        sheet.unfolded.say(
            _("Span {name} has no insulator length, so the least crossarm height is left out.", name=span.name)
        )
        return
    if is_over_a_building(span) or span.obstacle_height or span.start_height or span.end_height:
        return  # The formula is for equal towers over open ground.
    insulator: Term = inputs.take(_("Insulator length"), "l_ins", span.insulator_length)
    if drop:
        insulator += drop
    sheet.step(
        "min_crossarm_height",
        _("Least height of the lowest crossarm"),
        "h_min",
        safety + greatest + insulator,
        M,
        restates=[greatest],
    )
    if by_old_rule.value < greatest.value:
        caption = _("The same by the old rule, which ignores the rated temperatures")
        sheet.step("min_crossarm_height_old_rule", caption, "h_min,old", safety + by_old_rule + insulator, M)


def is_over_a_building(span: Span) -> bool:
    """One whose height is not known."""
    return span.terrain is not None and span.terrain.value in ("roof", "balcony") and span.obstacle_height is None


def check_clearance(sheet: Sheet, span: Span, clearance: Symbol | None, safety: Symbol | None) -> Check | None:
    """`clearance` is to the obstacle or else to the ground, and None if the conductor's height is not known."""
    caption = _("Clearance to the obstacle") if span.obstacle_height else _("Clearance to the ground")
    if clearance is None:
        why = _("the line has no tower, so the conductor's height is not known.")
        sheet.not_checked(caption, why, subjects.HEIGHTS)
        return None
    if safety is None:
        safety = _NO_HEIGHT.doubted(_("the span has neither a terrain nor a safety height."))
    elif is_over_a_building(span):
        caption = _("Clearance to the building")
        safety = safety.doubted(_("the height of the building is not known, and the safety height is counted from it."))
    return sheet.check(caption, clearance, "≥", safety, subject=subjects.HEIGHTS)


def check_beside_obstacle(sheet: Sheet, span: Span, inputs: Inputs, clearance: Symbol, voltage: Symbol) -> Symbol:
    """Returns the height that the rest of the span needs."""
    if span.ground_terrain:
        terrain = span.ground_terrain
        inputs.state(_("Ground terrain"), _TERRAINS.get(terrain.value, terrain.value), terrain.origin)
    is_ground = not span.ground_terrain and span.terrain is not None and span.terrain.value in GROUND_TERRAINS
    given = span.ground_rule.height if span.ground_rule else None
    if is_ground and span.safety_height and (given is None or given.si < span.safety_height.si):
        given = span.safety_height
    height = _NO_HEIGHT
    if given:
        height = held_to(inputs.take(_("Safety height beside the obstacle"), "h_s,g", given), voltage)
    if not (is_ground or span.ground_terrain):
        height = _of_unknown_ground(span, height)
    elif given is None:
        height = height.doubted(_NO_GROUND_RULE)
    sheet.check(_("Clearance to the ground beside the obstacle"), clearance, "≥", height, subject=subjects.HEIGHTS)
    return height


def _of_unknown_ground(span: Span, mildest: Symbol) -> Symbol:
    if span.strictest_ground_rule is None:
        return mildest.doubted(_NO_GROUND_RULE)
    heights = [span.strictest_ground_rule.height]
    # The span's own height may be meant for the ground.
    if span.terrain is None or span.terrain.value not in _TERRAINS:
        heights += filter(None, [span.safety_height or (span.rule.height if span.rule else None)])
    strictest = max(heights, key=lambda each: each.si)
    meaning = _("if the ground needs {height}", height=strictest.amount)
    blank = Blank(span.cell("ground_terrain"), _("Ground terrain"), (0, max(0, strictest.si - mildest.value)), meaning)
    return mildest.standing_for(mildest + unknown("Δh_s", 0, M, blank))


def report_lower_wires(sheet: Sheet, circuit: Circuit) -> None:
    """A named neighbour has these spans too, and answers for its own wires."""
    geometry, named = circuit.geometry, {each.circuit for each in circuit.section.neighbours}
    lowest = min(phase.at_tower.value for phase in geometry.phases)
    foreign = [*(each for each in geometry.others if each.wire.circuit not in named), *geometry.earth_wires]
    if labels := tuple(each.label for each in foreign if each.at_tower.value < lowest):
        why = _("they hang below this line's phases, and their sag is not worked.")
        sheet.not_checked(_("Clearance of {wires}", wires=labels), why)


def check_object(sheet: Sheet, span: Span, inputs: Inputs, voltage: Symbol, setting: Setting, sags: Sags) -> None:
    needed = None
    if span.rule and span.rule.distance:
        by_rule = Symbol.of("d_min", span.rule.distance)
        if span.object_distance:  # Otherwise nothing uses it, and it is no given datum.
            by_rule = inputs.take(_("Safety distance"), by_rule.name, span.rule.distance)
        needed = sheet.alias("safety_distance", _("Safety distance"), held_to(by_rule, voltage))
    if span.object_distance is None:
        return
    caption = _("Distance to the object")
    if span.object_from:
        origin = _("at rest") if span.object_from.value == "at rest" else _("swung")
        inputs.state(_("Distance from"), origin, span.object_from.origin)
    if needed is None:
        sheet.not_checked(
            caption, _("no safety distance is known for this span's terrain and voltage."), subjects.DISTANCES
        )
        return
    distance = inputs.take(caption, "d_o", span.object_distance)
    if not (span.object_from and span.object_from.value == "swung"):
        distance = _in_wind(sheet, setting, sags, distance, voltage)
        if not any(each.wind_pressure for each in setting.conditions):
            caption = _("Distance to the object, without wind")
    sheet.check(caption, distance, "≥", needed, subject=subjects.DISTANCES)


def _in_wind(sheet: Sheet, setting: Setting, sags: Sags, distance: Symbol, voltage: Symbol) -> Symbol:
    """What is left of a distance that is, or may be, from the conductor at rest."""
    span, swung = setting.span, [state for state in sags.states if state.loading.swing]
    if not swung:
        if span.object_from or any(each.wind_pressure for each in setting.conditions):
            return distance.doubted(_("it is not known how far the wind swings the conductor."))
        return distance
    inputs = (sheet if span.object_from else Sheet.scratch()).inputs(_("Spans"), span.name)
    if span.insulator_length:
        string = inputs.take(_("Insulator length"), "l_ins", span.insulator_length)
    else:
        longest = Amount(_LONGEST_STRING[0] + _LONGEST_STRING[1] * voltage.to(KV), M, 2)
        meaning = _("for a string of {length}", length=longest)
        blank = Blank(span.cell("insulator_length"), _("Insulator length"), (0, longest.magnitude.real), meaning)
        string = unknown("l_ins", 0, M, blank)
    reaches = []
    for state in swung:
        assert state.loading.swing
        sag = greatest_of([state.sag, state.by_strings]) if state.by_strings else state.sag
        reaches.append((sag + string) * sin(state.loading.swing))
    reach = select(which_greatest(reaches), reaches)
    if span.object_from:
        caption = _("Distance to the object, with the conductor and its string swung towards it")
        return sheet.restating().step("object_distance", caption, "d_w", distance - reach, M)
    meaning = _(
        "if the distance is from the conductor at rest, which swings by {reach}", reach=Amount(reach.value, M, 2)
    )
    is_at_rest = unknown("k_o", 0, ONE, Blank(span.cell("object_from"), _("Distance from"), (0, 1), meaning))
    return distance.standing_for(choose(above(is_at_rest, 0), distance - reach, distance))
