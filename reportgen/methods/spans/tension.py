"""A conductor's tension and sag in any state, from a known one."""

from reportgen.derivation.choices import choose, equal
from reportgen.derivation.functions import cos
from reportgen.derivation.procedures import procedure, residual_of, root_of
from reportgen.derivation.roles import Role
from reportgen.derivation.roots import Root, find_root
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import _, deviation
from reportgen.methods.spans import shape
from reportgen.methods.spans.span_state import ICING, Known, Loading, State, StrungSpan
from reportgen.methods.spans.tautness import tension_at, work_tautness
from reportgen.model.cases import Span
from reportgen.units import CELSIUS, KN, KN3, N_PER_MM2, M


def change_state(sheet: Sheet, rope: StrungSpan, known: Known, loading: Loading) -> State:
    if not rope.has_cubic:
        return _by_search(sheet, rope, known, loading)
    b, c = cubic(rope, known, loading)
    caption = _("Change of state to {state}: in the cubic $H$³ + $b$·$H$² = $c$, the coefficient", state=loading.title)
    b = sheet.step(loading.key_of("cubic_b"), caption, "b", b, KN)
    c = sheet.step(loading.key_of("cubic_c"), _("The cubic's right-hand side"), "c", c, KN3)
    search = cubic_root(b, c)
    caption = _("Horizontal tension {when}: the cubic's positive root", when=loading.when)
    # One state adopted alone would leave the others as they are.
    tension = sheet.restating(*known.origins).step(
        loading.key_of("tension"), caption, f"H_{loading.index}", root_of(search, KN), KN
    )
    caption = _("As a check: that root put back into the cubic gives $c$")
    sheet.restating(tension).step(
        loading.key_of("cubic_proof"), caption, "c", tension**3 + b * tension**2, KN3, is_proof=True
    )
    caption, aside = _("Residual of the cubic at that root"), sheet.scope("", folded=True)
    aside.step(loading.key_of("residual"), caption, "Δc", residual_of(search, KN3), KN3, role=Role.RESIDUAL)
    return state_of(sheet, rope, loading, tension)


def _by_search(sheet: Sheet, rope: StrungSpan, known: Known, loading: Loading) -> State:
    sheet = sheet.restating(*known.origins)
    caption = _("Horizontal tension {when}, found so that the tautness stays the same", when=loading.when)
    tension = sheet.step(loading.key_of("tension"), caption, f"H_{loading.index}", tension_at(rope, known, loading), KN)
    work_tautness(sheet, rope, loading, tension, "proof")
    return state_of(sheet, rope, loading, tension)


def cubic(rope: StrungSpan, known: Known, loading: Loading) -> tuple[Term, Term]:
    """The coefficients b and c of the change from a known state to this loading."""
    form = rope.stiffness * rope.ruling_span**2 * rope.cosine**3 / 24
    warming = rope.stiffness * rope.expansion * rope.warming(known, loading) * rope.cosine
    return form * (known.weight / known.tension) ** 2 - known.tension + warming, form * loading.weight**2


def cubic_root(b: Term, c: Term) -> Term:
    return procedure("cubic", _positive_root, b, c)


def _positive_root(b: float, c: float) -> Root:
    # Left of the lower bound the cubic is negative, and right of it it only rises.
    low = max(-b, 0.0)
    return find_root(lambda h: h**2 * (h + b) - c, low, low + 1.01 * abs(c) ** (1 / 3))


def state_of(sheet: Sheet, rope: StrungSpan, loading: Loading, tension: Symbol) -> State:
    sheet, index = sheet.restating(tension), loading.index
    caption = _("Stress {when}", when=loading.when)
    stress = sheet.step(loading.key_of("stress"), caption, f"σ_{index}", tension / rope.area, N_PER_MM2)
    formula = shape.sag_of(rope, loading.weight, tension)
    drop = sag = sheet.step(loading.key_of("sag"), _("Sag {when}", when=loading.when), f"f_{index}", formula, M)
    if loading.swing:
        caption = _("Vertical part of the sag {when}", when=loading.when)
        drop = sheet.step(loading.key_of("vertical_sag"), caption, f"f_v,{index}", sag * cos(loading.swing), M)
    return State(loading, tension, stress, sag, drop)


def critical_temperature(sheet: Sheet, rope: StrungSpan, under_ice: State) -> None:
    stretch = under_ice.tension / (rope.stiffness * rope.expansion * rope.cosine)
    caption = _("Critical temperature, at which the bare conductor sags as much as {when}", when=under_ice.loading.when)
    formula = Number(ICING, CELSIUS) + stretch * (1 - rope.bare / rope.iced)
    sheet.step("critical_temperature", caption, "ϑ_cr", formula, CELSIUS)


def check_with_catenary(sheet: Sheet, rope: StrungSpan, state: State, span: Span) -> None:
    caption = _("Parameter of the catenary {when}", when=state.loading.when)
    parameter = sheet.step("catenary_parameter", caption, "p", state.tension / state.loading.weight, M)
    caption = _("As a check: the catenary's sag at that tension")
    exact = sheet.step("catenary_sag", caption, "f_cat", shape.catenary_sag(rope.course, parameter), M)
    # Only an adopted value can bring this about: the choice of the curve does not see it.
    if abs(share := exact.value / state.sag.value - 1) > shape.PARABOLA_LIMIT:
        message = _(
            "Span {name} is too slack or too steep for the parabola: the catenary's sag differs by {deviation}.¶"
            "Check the stress and the length, or work this span as a catenary.",
            name=span.name,
            deviation=deviation(share),
        )
        sheet.warn(span.length.place, message)


def support_tension(sheet: Sheet, rope: StrungSpan, state: State) -> Symbol:
    """At the upper tower, where it is greatest."""
    course = rope.course
    depth = choose(equal(course.rise, 0), state.sag, state.sag + abs(course.rise) / 2)
    caption = _("Tension at the upper tower, {when}", when=state.loading.when)
    formula = state.tension / course.cosine + state.loading.weight * depth
    return sheet.step(state.loading.key_of("support_tension"), caption, "F", formula, KN)
