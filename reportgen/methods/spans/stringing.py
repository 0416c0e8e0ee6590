"""Stringing tables: a tension section's tension and each span's sag, by temperature, on a page of their own."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.derivation.elements import Cell, Heading, Table
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number
from reportgen.messages import Amount, Message, _
from reportgen.methods.spans import shape, span_state
from reportgen.methods.spans.hanging import Hanging, Setting
from reportgen.methods.spans.span_state import COLDEST, WARM, Course
from reportgen.methods.spans.tension import change_state
from reportgen.model.cases import Span
from reportgen.units import CELSIUS, ONE

_TEMPERATURES = range(COLDEST, WARM + 1, 5)
_SPANS_A_PAGE = 15


def add_stringing_tables(sheet: Sheet, line: str, conductor: str, setting: Setting, hanging: Hanging) -> None:
    """A long tension section takes several pages, each complete by itself."""
    rope, name = hanging.rope, setting.span.tension_section
    explanation = _(
        "Line {line}, conductor {conductor}, ruling span {span}. The temperature is the conductor's. The tension "
        "is the horizontal one of one sub-conductor, and the sags are at mid-span, without ice or wind.",
        line=line,
        conductor=conductor,
        span=rope.ruling_span.amount,
    )
    tables: Sequence[tuple[Message, bool]] = [(_("Tension and sags, without creep"), True)]
    if rope.creep.value:
        tables = [(_("Initial: string a new conductor to these values"), False), (_("Final: after creep"), True)]
    for first in range(0, len(setting.members), _SPANS_A_PAGE):
        sheet.add(Heading(_("Stringing table: tension section {name}", name=name), starts_page=True))
        sheet.say(explanation)
        sheet.say(_("Each span's row gives its sag in metres. Its length is in brackets."))
        for caption, is_final in tables:
            sheet.add(_table(caption, hanging, setting.members[first : first + _SPANS_A_PAGE], is_final))


def _table(caption: Message, hanging: Hanging, members: Sequence[tuple[Span, Course]], is_final: bool) -> Table:
    """The units are left out of the cells, so that all temperatures fit across the page."""
    rope = hanging.rope
    loadings = [replace(span_state.bare_at(Number(each, CELSIUS), rope), is_final=is_final) for each in _TEMPERATURES]
    tensions = [change_state(Sheet.scratch(), rope, hanging.known, loading).tension for loading in loadings]
    rows: list[tuple[Cell, ...]] = [(_("Tension [kN]"), *(Amount(each.magnitude, ONE) for each in tensions))]
    for span, course in members:
        sags = (shape.sag_of(replace(rope, course=course), rope.bare, tension) for tension in tensions)
        title = _("{span} ({length})", span=span.name, length=course.span.amount)
        rows.append((title, *(Amount(sag.value, ONE) for sag in sags)))
    degrees = (str(each).replace("-", "−") for each in _TEMPERATURES)
    header: tuple[Cell, ...] = (_("Temperature [°C]"), *degrees)
    return Table(caption, header, tuple(rows), is_narrow=True)
