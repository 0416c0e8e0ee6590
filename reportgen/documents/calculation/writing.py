"""The sheets of the checker's workbook. Formulas are stored with their values, so that a preview shows them."""

import datetime
import math
import textwrap
from collections.abc import Sequence
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from reportgen.derivation.elements import Step, in_context
from reportgen.derivation.roles import Role
from reportgen.derivation.sheet import Derivation
from reportgen.documents.blocks import Composer
from reportgen.documents.calculation.cells import CHANGED, FIRST_ROW, CalculationRow, Cells
from reportgen.messages import Argument, _, printable, text_of
from reportgen.model.given import Given
from reportgen.record.result import Result

_LINE_HEIGHT = 15.5


def calculation_workbook(result: Result, language: str, full: bool = False) -> bytes:
    """Returns calculation.xlsx. Its steps have the numbers of the dossier, which prints more of them if `full`."""
    numbers = Composer(result.derivation, result.derivation.chapters, language, full).step_numbers()
    content, cells = BytesIO(), Cells(result.derivation)
    with Workbook(content, {"in_memory": True}) as book:
        created = datetime.datetime(1980, 1, 1)  # the same content gives the same bytes
        book.set_properties({"title": printable(result.name), "author": "reportgen", "created": created})
        writer = _Writer(book, language)
        writer.inputs(cells.inputs, result.derivation)
        writer.steps(cells.steps, result.derivation, numbers)
        writer.working(cells)
        writer.notes(result)
    return content.getvalue()


class _Writer:
    def __init__(self, book: Any, language: str) -> None:
        self._book, self._language = book, language
        self._widths: Sequence[int] = ()  # of the sheet being written
        self._decimals = [book.add_format({"valign": "top", "num_format": f"0.{'0' * n}"}) for n in range(1, 10)]
        self._wrapped = book.add_format({"text_wrap": True, "valign": "top"})
        self._number = book.add_format({"valign": "top"})
        self._editable = book.add_format({"valign": "top", "font_color": "#0033CC", "bg_color": "#FFFBE6"})
        self._deviation = book.add_format({"valign": "top", "num_format": "0.000%"})
        self._indented = book.add_format({"valign": "top", "indent": 1, "align": "left"})
        self._alert = book.add_format({"bg_color": "#FFD9B3"})

    def inputs(self, rows: Sequence[CalculationRow], derivation: Derivation) -> None:
        titles = [_("Quantity"), _("Symbol"), _("Value"), _("Unit"), _("Cell"), _("Issued"), _("Changed")]
        sheet = self._sheet(_("Inputs"), titles, [64, 14, 13, 12, 20, 13, 13], numbers=(2, 5, 6))
        captions = _captions(derivation)
        for index, row in enumerate(rows, start=1):
            assert row.given
            caption = captions.get(id(row.given)) or _column_of(row.given) or row.symbol
            self._texts(sheet, index, {0: caption, 1: row.symbol, 4: _origin(row.given)})
            sheet.write_string(index, 3, row.unit.label, self._indented)
            sheet.write_number(index, 2, row.value, self._editable)
            sheet.write_number(index, 5, row.value, self._number)
            sheet.write_formula(index, 6, f"=IF({row.name}=F{index + 1},0,1)", self._number, 0)
            self._define(row.name, sheet, f"$C${index + 1}")
        self._define(CHANGED, sheet, f"$G${FIRST_ROW}:$G${len(rows) + 1}")
        self._highlight(sheet, f"A2:G{len(rows) + 1}", "=$G2=1")

    def steps(self, rows: Sequence[CalculationRow], derivation: Derivation, numbers: dict[Step, int]) -> None:
        titles = [_("Step"), _("Key"), _("Caption"), _("Symbol"), _("Value"), _("Imaginary"), _("Unit")]
        titles += [_("Issued"), _("Issued, imaginary"), _("Deviation"), _("Status")]
        widths = [7, 34, 60, 12, 14, 14, 11, 14, 14, 12, 21]
        sheet = self._sheet(_("Steps"), titles, widths, numbers=(4, 5, 7, 8, 9))
        for index, (row, step) in enumerate(zip(rows, derivation.steps.values(), strict=True), start=1):
            number = f"({numbers[step]})" if step in numbers else ""
            self._texts(sheet, index, {0: number, 1: step.key, 2: step.title, 3: row.symbol})
            self._value(sheet, index, "EF", row)
            self._against_issued(sheet, index, row, step)
            status = self._text(_("adopted") if step.adopted else _status(row))
            formula = f'=IF(ISERROR(E{index + 1}+F{index + 1}),"{self._text(_("stale"))}","{status}")'
            sheet.write_formula(index, 10, formula, self._indented, status)
        self._highlight(sheet, f"A2:K{len(rows) + 1}", "=ISERROR($E2+$F2)")

    def working(self, cells: Cells) -> None:
        titles = [_("Name"), _("Symbol"), _("Value"), _("Imaginary"), _("Unit")]
        sheet = self._sheet(_("Working"), titles, [26, 16, 15, 15, 12], numbers=(2, 3))
        for index, row in enumerate(cells.working, start=1):
            self._texts(sheet, index, {0: row.name, 1: row.symbol})
            self._value(sheet, index, "CD", row)
        for name, (first, last) in cells.ranges.items():
            self._define(name, sheet, f"$C${first}:$C${last}")
            self._define(f"{name}_im", sheet, f"$D${first}:$D${last}")

    def notes(self, result: Result) -> None:
        notes: list[Argument] = [
            result.name,
            result.fingerprint,
            _("Change a shaded input, and the steps follow. The dossier stays as issued."),
            _("Formulas work in SI units; the factors in them convert from and to each cell's unit."),
            _("A step that is not live keeps its issued value until one of its inputs changes."),
            _("A stale step has no value here: calculate the line again with the changed inputs."),
            _("Changed inputs are not checked, and the dossier's checks and warnings are not repeated here."),
        ]
        sheet = self._sheet(_("Notes"), [_("Notes")], [110], numbers=())
        for index, note in enumerate(notes, start=1):
            self._texts(sheet, index, {0: note})

    def _value(self, sheet: Any, index: int, columns: str, row: CalculationRow) -> None:
        """Writes the real part, the imaginary part if there is one, and the unit."""
        assert row.formula
        parts = [(row.name, row.formula.re, row.value.real)]
        if isinstance(row.value, complex):
            parts.append((f"{row.name}_im", row.formula.im, row.value.imag))
        for column, (name, formula, value) in zip(columns, parts, strict=False):
            cached = float(value) if math.isfinite(value) else "#N/A"
            sheet.write_formula(f"{column}{index + 1}", f"={formula.text}", self._digits(value), cached)
            self._define(name, sheet, f"${column}${index + 1}")
        sheet.write_string(f"{chr(ord(columns[1]) + 1)}{index + 1}", row.unit.label, self._indented)

    def _against_issued(self, sheet: Any, index: int, row: CalculationRow, step: Step) -> None:
        line = index + 1
        sheet.write_number(index, 7, row.value.real, self._digits(row.value.real))
        deviation = f"=(E{line}-H{line})/ABS(H{line})"
        if isinstance(row.value, complex):
            sheet.write_number(index, 8, row.value.imag, self._digits(row.value.imag))
            deviation = f"=SQRT(SUMSQ(E{line}-H{line},F{line}-I{line})/SUMSQ(H{line},I{line}))"
        if row.value and step.role is not Role.RESIDUAL:  # a share of nothing means nothing
            sheet.write_formula(index, 9, deviation, self._deviation, 0)

    def _digits(self, value: float) -> Any:
        """Returns the format that shows six significant digits of the issued value."""
        decimals = 5 - math.floor(math.log10(abs(value))) if value and math.isfinite(value) else 5
        return self._decimals[decimals - 1] if 0 < decimals <= len(self._decimals) else self._number

    def _sheet(self, name: Argument, titles: Sequence[Argument], widths: Sequence[int], numbers: Sequence[int]) -> Any:
        sheet = self._book.add_worksheet(self._text(name))
        for column, (title, width) in enumerate(zip(titles, widths, strict=True)):
            look = {"bold": True, "bottom": 1, "bg_color": "#E8ECF1", "text_wrap": True, "valign": "top"}
            is_indented = column - 1 in numbers and column not in numbers
            look |= {"align": "right" if column in numbers else "left", "indent": int(is_indented)}
            sheet.write_string(0, column, self._text(title), self._book.add_format(look))
            sheet.set_column(column, column, width)
        self._widths = widths
        sheet.set_row(0, 2 * _LINE_HEIGHT)
        sheet.freeze_panes(1, 0)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        return sheet

    def _texts(self, sheet: Any, index: int, texts: dict[int, Argument]) -> None:
        for column, text in texts.items():
            sheet.write_string(index, column, self._text(text), self._wrapped)
        # LibreOffice does not always fit a row to its text.
        lines = (len(textwrap.wrap(self._text(text), self._widths[column] - 2)) for column, text in texts.items())
        sheet.set_row(index, _LINE_HEIGHT * max(1, *lines))

    def _text(self, text: Argument) -> str:
        plain = printable(text_of(text, self._language))
        # XlsxWriter takes a string within <r> and </r> for markup of its own.
        return f"{plain} " if plain.endswith("</r>") else plain

    def _define(self, name: str, sheet: Any, cells: str) -> None:
        self._book.define_name(name, f"='{sheet.name}'!{cells}")

    def _highlight(self, sheet: Any, cells: str, condition: str) -> None:
        sheet.conditional_format(cells, {"type": "formula", "criteria": condition, "format": self._alert})


def _captions(derivation: Derivation) -> dict[int, Argument]:
    """Returns the caption of each input, by the `id` of its `Given`."""
    adopted = [step for step in derivation.steps.values() if step.adopted]
    captions: dict[int, Argument] = {id(step.symbol.given): step.title for step in adopted}
    for table in derivation.inputs.values():
        for (caption, _symbol), columns in table.rows.items():
            for column, given in columns.items():
                is_named = column != _("Value")
                captions.setdefault(id(given), in_context(caption, (column,) if is_named else ()))
    return captions


def _column_of(given: Given) -> Argument | None:
    place = given.place
    return place.column and in_context(place.column, (place.sheet,) if place.sheet else ())


def _status(row: CalculationRow) -> Argument:
    if not row.is_live:
        return _("not live")
    return _("partly live") if row.rests_on_issued else _("live")


def _origin(given: Given) -> Argument:
    if given.origin.kind == "cell":
        return str(given.place)
    return _("default") if given.is_default else _("catalogue")
