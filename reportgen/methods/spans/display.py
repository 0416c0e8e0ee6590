"""A span's table of states, and the data of its drawing."""

from math import isclose

from reportgen.derivation.elements import Cell, Table, Verdict
from reportgen.derivation.pictures import SpanPicture
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol
from reportgen.messages import Amount, Argument, _
from reportgen.methods.spans.profile import Profile
from reportgen.methods.spans.sags import Sags
from reportgen.methods.spans.span_state import State
from reportgen.model.cases import Span
from reportgen.units import CELSIUS, M


def table(sheet: Sheet, span: Span, sags: Sags, side: Profile | None, safety: Symbol | None) -> Table:
    assert sags.hanging
    limits = {each.loading.key_of("tension"): each.tension for each in sags.hanging.limits}
    has_conditions = bool(sags.hanging.conditions)
    rows: list[tuple[Cell, ...]] = []
    for state in sags.states:
        loading = state.loading
        below: Cell = None
        if side:
            caption = _("Clearance {when}", when=loading.when)
            if side.obstacle:
                caption = _("Clearance to the obstacle {when}", when=loading.when)
            left = sheet.step(loading.key_of("clearance"), caption, "h_c", side.clearance(state.drop), M)
            below = Verdict(left.value >= safety.value, left.amount) if safety else left
        limit = limits.get(loading.key_of("tension"))
        forces = _in_column(state.tension), _in_column(limit) if limit and has_conditions else None
        rows.append((_title(state, limit), *forces, state.stress, state.sag, state.by_strings, loading.swing, below))
    to_what = _("Clearance to the obstacle") if side and side.obstacle else _("Clearance")
    header = (_("State"), _("Tension"), _("Limit"), _("Stress"), _("Sag"), _("On strings"), _("Swing"), to_what)
    caption = _("Span {name}: sag and stress", name=span.name)
    return Table(caption, header, tuple(rows), is_narrow=True).without_empty_columns()


def _in_column(force: Symbol) -> Amount:
    """Without the fifth digit that an exact result has elsewhere."""
    return Amount(force.magnitude, force.unit)


def _title(state: State, limit: Symbol | None) -> Argument:
    loading, title = state.loading, state.loading.title
    if loading.number:
        temperature = loading.temperature
        degrees = temperature.amount if isinstance(temperature, Symbol) else Amount(temperature.value, CELSIUS)
        title = _("{state}, {temperature}", state=title, temperature=degrees)
        if not loading.is_final:
            title = _("{state}, initial", state=title)
    if limit and isclose(state.tension.value, limit.value, rel_tol=1e-6):
        return _("{state} (governs)", state=title)
    return title


def picture(side: Profile, sags: Sags, safety: Symbol | None) -> SpanPicture:
    deepest, obstacle = Number(max(sag for _title, sag in sags.curves), M), side.obstacle
    at = obstacle.distance if obstacle else side.nearest_point(deepest)
    return SpanPicture(
        side.course.span.value,
        side.course.rise.value,
        side.start.value,
        safety.value if safety else None,
        tuple(sags.curves),
        end_height=side.end.value,
        clearance=side.clearance(deepest).value,
        clearance_at=at.value,
        obstacle_height=obstacle.height.value if obstacle else None,
    )
