"""Whether the conductor weighs on a suspension tower, or lifts its string."""

from collections.abc import Sequence

from reportgen.derivation.choices import which_greatest
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol
from reportgen.messages import _
from reportgen.methods.spans import span_state
from reportgen.methods.spans.hanging import Hanging, Setting
from reportgen.methods.spans.span_state import State
from reportgen.methods.spans.tension import change_state
from reportgen.model import subjects
from reportgen.units import M

_NO_WEIGHT = Symbol.named("a_g,min", Number(0, M), M)


def check_uplift(sheet: Sheet, setting: Setting, hanging: Hanging | None, states: Sequence[State]) -> None:
    """Checks the tower at the span's end, unless that ends the tension section or its neighbours are as high.

    A span whose greatest sag is given has no `hanging`.
    """
    position = setting.position
    if position + 1 == len(setting.members):
        return
    (_span, behind), (_next_span, ahead) = setting.members[position : position + 2]
    if not (behind.rise.value or ahead.rise.value):
        return
    check = _("No uplift at the tower at the span's end")
    if hanging is None:
        sheet.not_checked(check, _("only the span's greatest sag is given."))
        return
    candidates = [state for state in states if not state.loading.swing]
    if not setting.survey:
        when_new = span_state.cold(hanging.rope).initial
        candidates.append(change_state(Sheet.scratch(), hanging.rope, hanging.known, when_new))
    tautest = span_state.one_of(which_greatest([each.tension / each.loading.weight for each in candidates]), candidates)
    rise, next_rise = behind.rise.renamed(f"Δh_{position + 1}"), ahead.rise.renamed(f"Δh_{position + 2}")
    wind_span = (behind.span + ahead.span) / 2
    formula = wind_span + tautest.tension / tautest.loading.weight * (rise / behind.span - next_rise / ahead.span)
    caption = _("Weight span of the tower at the span's end, {when}", when=tautest.loading.when)
    weight_span = sheet.restating(*hanging.known.origins).step("weight_span", caption, "a_g", formula, M)
    sheet.unfolded.check(check, weight_span, "≥", _NO_WEIGHT, subject=subjects.UPLIFT)
