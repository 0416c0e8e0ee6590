"""How high a span must hang, and whether it does."""

from reportgen.derivation.choices import held_to
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods import subjects
from reportgen.methods.tower.circuit import Circuit
from reportgen.model.cases import Span
from reportgen.units import M

_TERRAINS: dict[str, Message] = {
    "inaccessible": _("inaccessible"),
    "vehicles": _("vehicles"),
    "roof": _("roof"),
    "balcony": _("balcony"),
    "road": _("road"),
}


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


def check_clearance(
    sheet: Sheet, span: Span, clearance: Symbol | None, safety: Symbol | None, ignores_creep: bool
) -> None:
    """`clearance` is to the obstacle or else to the ground, and None if the conductor's height is not known."""
    caption = _("Clearance to the obstacle") if span.obstacle_height else _("Clearance to the ground")
    if clearance is None:
        sheet.not_checked(caption, _("the line has no tower, so the conductor's height is not known."))
    elif safety is None:
        _check_above_ground(sheet, caption, clearance, _("the span has neither a terrain nor a safety height."))
    elif is_over_a_building(span):
        doubt = _("the height of the building is not known, and the safety height is counted from it.")
        sheet.check(_("Clearance to the building"), clearance, "≥", safety, doubt, subject=subjects.CLEARANCES)
    else:
        if ignores_creep:
            caption = _("{check}, creep ignored", check=caption)
        sheet.check(caption, clearance, "≥", safety, subject=subjects.CLEARANCES)


def check_beside_obstacle(
    sheet: Sheet, span: Span, inputs: Inputs, clearance: Symbol, voltage: Symbol
) -> Symbol | None:
    """The rest of the span needs at least what inaccessible ground does. Returns that height."""
    if span.ground_rule is None:
        doubt = _("the clearance rules have no height for inaccessible terrain.")
        _check_above_ground(sheet, _("Clearance to the ground"), clearance, doubt)
        return None
    height = held_to(inputs.take(_("Safety height beside the obstacle"), "h_s,g", span.ground_rule.height), voltage)
    caption = _("Clearance to the ground beside the obstacle, as for inaccessible terrain")
    sheet.check(caption, clearance, "≥", height, subject=subjects.CLEARANCES)
    return height


def _check_above_ground(sheet: Sheet, caption: Message, clearance: Symbol, doubt: Message) -> None:
    """With no safety height nothing can pass, but a conductor under the ground still fails."""
    sheet.check(caption, clearance, "≥", Symbol.named("h_s", Number(0, M), M), doubt, subject=subjects.CLEARANCES)


def report_lower_wires(sheet: Sheet, circuit: Circuit) -> None:
    """A named neighbour answers for its own wires."""
    geometry, named = circuit.geometry, {each.circuit for each in circuit.section.neighbours}
    lowest = min(phase.at_tower.value for phase in geometry.phases)
    foreign = [*(each for each in geometry.others if each.wire.circuit not in named), *geometry.earth_wires]
    if labels := tuple(each.label for each in foreign if each.at_tower.value < lowest):
        why = _("they hang below this line's phases, and their sag is not worked.")
        sheet.not_checked(_("Clearance of {wires}", wires=labels), why)


def check_object(sheet: Sheet, span: Span, inputs: Inputs, voltage: Symbol) -> None:
    distance = None
    if span.rule and span.rule.distance:
        by_rule = Symbol.of("d_min", span.rule.distance)
        if span.object_distance:  # Otherwise nothing uses it, and it is no given datum.
            by_rule = inputs.take(_("Safety distance"), by_rule.name, span.rule.distance)
        distance = sheet.alias("safety_distance", _("Safety distance"), held_to(by_rule, voltage))
    if span.object_distance and distance:
        given = inputs.take(_("Distance to the object"), "d_o", span.object_distance)
        sheet.check(_("Distance to the object"), given, "≥", distance, subject=subjects.CLEARANCES)
    elif span.object_distance:
        why = _("no safety distance is known for this span's terrain and voltage.")
        sheet.not_checked(_("Distance to the object"), why)
