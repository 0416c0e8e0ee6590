"""The chapter that tells which inputs move the main results most, and so which are worth measuring."""

import math
from itertools import chain

from reportgen.derivation.elements import Cell, Chapter, Name, Paragraph, Table
from reportgen.messages import Amount, Message, _, sentences
from reportgen.methods.sensitivity import RATING, Effect, Influence, Variation, conductors_of, influences
from reportgen.methods.tower.conductor import is_typical, is_unconfirmed
from reportgen.model.captions import PARAMETERS
from reportgen.model.line import Line
from reportgen.record.result import Result
from reportgen.units import ONE, PERCENT

_NOTICEABLE = 0.0005  # what rounds to 0.1 %
_LARGE = 0.02
_BRIEF_CAPTION = _(
    "Inputs that move a result by over {share}: change in per cent at the low / high end of an assumed range. "
    "$I_max$ is the lowest rating; 0 means less than 0.05 %",
    share=Amount(100 * _LARGE, PERCENT),
)


def what_matters(result: Result, asked: bool = False) -> list[Chapter]:
    """Returns the chapter, if any: in full if `asked` or the line has relays or measurements, else large effects."""
    line = result.line
    is_full = asked or bool(line.relays or line.measurements)
    found = [each for each in influences(result) if is_full or _weight(each) > _LARGE]
    if not found:
        return []
    introduction = _(
        "Each row takes one kind of input to the low and the high end of an assumed range, in all sections and cases "
        "at once. $I_max$ is the lowest rating."
    )
    notes = [introduction] if is_full else []
    if any(section.tower is None for section in line.sections):
        notes.append(_("The parameters of a section given per kilometre are not varied."))
    effects = [effect for each in found for effect in each.effects.values()]
    if "adopted" in effects:
        notes.append(_("Where an adopted value stands between an input and a result, the effect is not worked."))
    if any(effect != "adopted" and any(map(math.isnan, effect)) for effect in effects):
        notes.append(_("A question mark means that the printed steps do not hold there, so the effect is not known."))
    keys = list(found[0].effects)
    names = [Name("I_max" if key == RATING else PARAMETERS[key].name) for key in keys]
    rows = tuple(
        (_label(each.variation, line), each.variation.range, *(_cell(each.effects[key]) for key in keys))
        for each in sorted(found, key=_weight, reverse=True)
    )
    caption = _("Change in per cent at the low / high end; 0 means less than 0.05 %") if is_full else _BRIEF_CAPTION
    table = Table(caption, (_("Quantity"), _("Range"), *names), rows, 2, is_narrow=True)
    return [Chapter(_("What matters"), [Paragraph(sentences(*notes)), table] if notes else [table])]


def _weight(influence: Influence) -> float:
    """Returns an input's greatest effect on any result. One that is not known counts as the greatest."""
    changes = chain(*(effect for effect in influence.effects.values() if effect != "adopted"))
    return max((math.inf if math.isnan(change) else abs(change) for change in changes), default=0)


def _label(variation: Variation, line: Line) -> Message:
    doubted = [each for each in conductors_of(line) if is_unconfirmed(each) or is_typical(each)]
    of_doubted = {id(value) for conductor in doubted for value in vars(conductor).values()}
    defaults = [given.leader.is_default for given in variation.givens]
    marks = []
    if any(defaults):
        marks.append(_("default") if all(defaults) else _("partly default"))
    if any(id(given) in of_doubted and given.origin.kind in ("catalogue", "derived") for given in variation.givens):
        marks.append(_("with unconfirmed catalogue values"))
    return _("{caption} ({context})", caption=variation.caption, context=tuple(marks)) if marks else variation.caption


def _cell(effect: Effect) -> Cell:
    if effect == "adopted":
        return _("adopted")
    if all(abs(change) < _NOTICEABLE for change in effect):
        return "0"
    low, high = map(_per_cent, effect)
    return Message("{low}/{high}", (("low", low), ("high", high)))


def _per_cent(change: float) -> Message | str:
    if math.isnan(change):
        return "?"
    if abs(change) < _NOTICEABLE:
        return "0"
    size = round(abs(change) * 100, 1)
    digits = len(f"{size:.1f}".replace(".", "").lstrip("0"))
    return Message("{sign}{size}", (("sign", "+" if change > 0 else "−"), ("size", Amount(size, ONE, digits))))
