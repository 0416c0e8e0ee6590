"""The template's first sheet, which stands in for the manual."""

from io import BytesIO

from openpyxl.drawing.image import Image
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from reportgen.messages import Argument, Message, _, text_of
from reportgen.workbook.reading.vocabulary import OWN_MARK
from reportgen.workbook.schema import CATALOGUE, EXAMPLE_CONDITIONS, EXAMPLE_TOWERS, describe, topics
from reportgen.workbook.schema.cases import CONDITIONS, RATINGS
from reportgen.workbook.schema.column import SheetSchema
from reportgen.workbook.schema.line import CONDUCTORS, LINES, TOWERS
from reportgen.workbook.writing import sketch, style

_LABEL_WIDTH, _TEXT_WIDTH = 32, 100
_POINTS_PER_PIXEL = 0.75

_STEPS = (
    _(
        "On the sheet {sheet}, enter one row for each wire of a tower, as in the sketch below: the phases L1, L2 and "
        "L3, and the earth wire E. Or copy a tower from the sheet {examples} and correct it.",
        sheet=TOWERS.name,
        examples=EXAMPLE_TOWERS,
    ),
    _(
        "On the sheet {sheet}, enter one row for each line, with its tower, conductor, earth wire and sag. "
        "If you already know the line's per-km values, enter those in place of a tower.",
        sheet=LINES.name,
    ),
    _(
        "Name a conductor from the sheet {catalogue}, such as 240/40 or Al/Fe 240/40, "
        "or describe your own on the sheet {sheet}.",
        catalogue=CATALOGUE,
        sheet=CONDUCTORS.name,
    ),
    _(
        "On the sheet {sheet}, enter your weather and temperature limits, in a row for each case in the list. "
        "With {line} blank, they hold for every line. The other sheets may stay empty.",
        sheet=RATINGS.name,
        line=RATINGS["line"].name,
    ),
    _(
        "Save the workbook. “reportgen check FILE.xlsx” lists any problem with its cell, "
        "and “reportgen build FILE.xlsx” writes the documents. "
        "If your office runs the reportgen page, drop the workbook there instead."
    ),
)
_BEYOND_A_PLAIN_LINE = (
    (
        _("Double circuit"),
        _(
            "On {towers}, enter all six phases under one name, with 1 or 2 in {circuit}. On {lines}, give each circuit "
            "a row with a name of its own, its number in {circuit} and the other's name in {neighbours}.",
            towers=TOWERS.name,
            lines=LINES.name,
            circuit=LINES["circuit"].name,
            neighbours=LINES["neighbours"].name,
        ),
    ),
    (
        _("Two unlike earth wires"),
        _(
            "On {towers}, enter them as E1 and E2, and name each one's conductor there, in the column {conductor}. "
            "On {lines}, leave {earth_wire} blank and choose “{matrix}” in {method}.",
            towers=TOWERS.name,
            lines=LINES.name,
            conductor=TOWERS["conductor"].name,
            earth_wire=LINES["earth_wire"].name,
            matrix=describe.keyword(LINES["method"], "matrix"),
            method=LINES["method"].name,
        ),
    ),
    (
        "OPGW",
        _(
            "On {conductors}, give it a name, and its {material}, {diameter} and {r20} from the data sheet. "
            "Then use that name as the earth wire.",
            conductors=CONDUCTORS.name,
            material=CONDUCTORS["material"].name,
            diameter=CONDUCTORS["diameter"].name,
            r20=CONDUCTORS["r20"].name,
        ),
    ),
    (
        _("Route of sections"),
        _(
            "On {lines}, give each section a row, in order, all under the line's name, and name it in {section}.",
            lines=LINES.name,
            section=LINES["name"].name,
        ),
    ),
    (
        _("Cable"),
        _(
            "On {lines}, leave {tower} and {conductor} blank, choose “{cable}” in {kind}, and enter {values}.",
            lines=LINES.name,
            tower=LINES["tower"].name,
            conductor=LINES["conductor"].name,
            cable=describe.keyword(LINES["kind"], "cable"),
            kind=LINES["kind"].name,
            values=tuple(LINES[field].name for field in ("r1", "x1", "c1", "r0", "x0", "current_limit")),
        ),
    ),
    (
        _("Tee"),
        _(
            "On {lines}, enter three lines that meet at one bus, such as Gora–T1, T1–Brda and T1–Kamen.",
            lines=LINES.name,
        ),
    ),
)
_LEGEND = (
    (style.REQUIRED, _("Required"), _("Fill this column in every row that you use.")),
    (style.ESSENTIAL, _("Usually needed"), _("Most rows need it. Point at any header to read what it means.")),
    (
        style.OPTIONAL,
        _("Optional"),
        _("A blank cell takes the default in the header's note, and the dossier marks it."),
    ),
)
_RULES = (
    (_("Units"), _("The unit in the header counts, and you may change it. A cell may carry its own, as in 24920 m.")),
    (_("Voltage, power"), _("Voltages are line to line, and powers are three-phase.")),
    (_("Names"), _("Case, spaces and the kind of dash make no difference.")),
    (_("Drop-down lists"), _("They only suggest. You may type another name or spelling.")),
    (
        _("Your additions"),
        _("Sheets and columns whose name starts with {mark} are yours, and are not read.", mark=OWN_MARK),
    ),
)


class _Page:
    def __init__(self, sheet: Worksheet, language: str) -> None:
        self._sheet, self._language, self.row = sheet, language, 0

    def heading(self, text: Message, size: int = 13) -> None:
        self.row += 1
        cell = style.put(self._sheet, self.row, 1, text.text(self._language))
        cell.font = style.font(size=size, bold=True, colour=style.DARK)
        self._sheet.row_dimensions[self.row].height = 30

    def entry(self, label: Argument, text: Argument, look: style.TemplateStyle | None = None) -> None:
        self.row += 1
        first = style.put(self._sheet, self.row, 1, text_of(label, self._language))
        first.font, first.alignment = style.font(bold=True), style.WRAPPED
        if look is not None:
            style.paint(first, look)
            first.alignment = style.WRAPPED
        style.put(self._sheet, self.row, 2, text_of(text, self._language)).alignment = style.WRAPPED
        style.fit_height(self._sheet, self.row, text_of(text, self._language), _TEXT_WIDTH)

    def topic(self, name: Argument) -> None:
        self.row += 1
        style.put(self._sheet, self.row, 1, text_of(name, self._language)).font = style.font(bold=True)
        self._sheet.row_dimensions[self.row].height = 22

    def link(self, sheet_name: Message, column: int = 1) -> None:
        """Makes the latest entry's label a link to a column of a sheet."""
        cell = self._sheet[f"A{self.row}"]
        location = f"{quote_sheetname(sheet_name.text(self._language))}!{get_column_letter(column)}2"
        cell.hyperlink = Hyperlink(cell.coordinate, location=location)

    def tab(self, name: Message, purpose: Message, look: style.TemplateStyle) -> None:
        self.entry(name, purpose, look)
        self.link(name)

    def picture(self) -> None:
        self.row += 1
        image = Image(BytesIO(sketch.tower_sketch(self._language)))
        image.width, image.height = sketch.WIDTH, sketch.HEIGHT
        self._sheet.add_image(image, f"A{self.row}")
        self._sheet.row_dimensions[self.row].height = sketch.HEIGHT * _POINTS_PER_PIXEL + 4


def write_instructions(sheet: Worksheet, language: str) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = _LABEL_WIDTH, _TEXT_WIDTH
    style.fit_to_page_width(sheet, landscape=False)
    page = _Page(sheet, language)
    page.heading(_("Overhead line data"), size=18)
    for number, step in enumerate(_STEPS, 1):
        page.entry(_("Step {number}", number=number), step)
    page.picture()
    page.heading(_("Beyond a plain line"))
    for title, text in _BEYOND_A_PLAIN_LINE:
        page.entry(title, text)
    page.heading(_("The colours of the headers"))
    for look, label, text in _LEGEND:
        page.entry(label, text, look)
    page.heading(_("Typing"))
    for label, text in _RULES:
        page.entry(label, text)
    sheet.row_breaks.append(Break(page.row))
    _list_sheets(page)
    page.heading(_("Where the optional columns are"))
    for each in topics.first_sheets():
        _list_topics(page, each)


def _list_sheets(page: _Page) -> None:
    page.heading(_("The sheets"))
    for sheet in topics.first_sheets():
        page.tab(sheet.name, sheet.purpose, style.ESSENTIAL)
    towers = _("Towers of the usual shapes, to copy and correct. They are not read there.")
    page.tab(EXAMPLE_TOWERS, towers, style.FOR_READING)
    catalogue = _("The built-in conductors, for looking up. Changes made there have no effect.")
    page.tab(CATALOGUE, catalogue, style.FOR_READING)
    for number, group in enumerate(topics.optional_sheets()):
        page.topic(_("Optional: {topic}", topic=group.topic or ""))
        for sheet in group.members:
            page.tab(sheet.name, sheet.purpose, style.optional(number))
            if sheet is CONDITIONS:
                examples = _("Conditions to copy and correct. They are examples, not law, and are not read there.")
                page.tab(EXAMPLE_CONDITIONS, examples, style.FOR_READING)


def _list_topics(page: _Page, sheet: SheetSchema) -> None:
    groups = topics.column_groups(sheet)
    columns = topics.in_order(groups)
    if any(group.topic for group in groups):
        page.topic(sheet.name)
    for number, group in enumerate(groups):
        if group.topic:
            page.entry(group.topic, tuple(column.name for column in group.members), style.optional(number - 1))
            page.link(sheet.name, columns.index(group.members[0]) + 1)
