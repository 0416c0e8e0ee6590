"""Messages and table cells as HTML. The user's text is always escaped."""

import datetime

from markupsafe import Markup, escape

from reportgen.derivation.elements import Cell, Name, Stated, StepNumber, Table, Verdict
from reportgen.derivation.notation import variable
from reportgen.derivation.terms import Symbol
from reportgen.messages import Argument, _, pieces, printable
from reportgen.model.given import Given, Origin

_ORIGINS = {"default": _("default"), "catalogue": _("catalogue"), "derived": _("catalogue, derived")}


def html(argument: Argument, language: str) -> Markup:
    return Markup().join(
        symbol_html(text) if is_symbol else escape(printable(text)) for text, is_symbol in pieces(argument, language)
    )


def symbol_html(name: str, phasor: bool = False) -> Markup:
    symbol = variable(name)
    base = Markup('<i class="phasor">{}</i>' if phasor else "<i>{}</i>").format(symbol.base)
    return base + Markup("<sub>{}</sub>").format(symbol.index) if symbol.index else base


def name_html(symbol: Symbol | str) -> Markup:
    return (
        symbol_html(symbol) if isinstance(symbol, str) else symbol_html(symbol.name, isinstance(symbol.value, complex))
    )


def cell_html(cell: Cell, language: str) -> Markup:
    match cell:
        case None | StepNumber():
            return Markup()
        case Symbol():
            return html(cell.amount, language)
        case Given():
            return html(cell.amount, language) + _origin_html(cell.origin, language)
        case Stated():
            return html(cell.text, language) + _origin_html(cell.origin, language)
        case Name():
            return symbol_html(cell.text, cell.phasor)
        case Verdict():
            text = html(cell.text, language)
            return Markup("✓\u00a0{}" if cell.passed else '<b class="failed">✗\u00a0{}</b>').format(text)
    return html(cell, language)


def frozen(table: Table) -> Table:
    """With values in place of symbols, which would drag their whole derivation along to another process."""
    rows = tuple(tuple(cell.amount if isinstance(cell, Symbol) else cell for cell in row) for row in table.rows)
    return Table(table.caption, table.header, rows, table.labels)


def date_text(date: datetime.date | None, language: str) -> str:
    if date is None:
        return ""
    return date.isoformat() if language == "en" else f"{date.day}.\u00a0{date.month}.\u00a0{date.year}"


def _origin_html(origin: Origin, language: str) -> Markup:
    if origin.kind == "cell":
        return Markup(" <small>{}</small>").format(printable(str(origin.place)))
    return Markup(' <small class="assumed">{}</small>').format(html(_ORIGINS[origin.kind], language))
