"""The template's first sheet, which stands in for the manual."""

from io import BytesIO

from openpyxl.drawing.image import Image
from openpyxl.worksheet.worksheet import Worksheet

from reportgen.messages import Argument, Message, _, text_of
from reportgen.workbook.reading.vocabulary import OWN_MARK
from reportgen.workbook.schema import CATALOGUE, EXAMPLE_TOWERS, SHEETS
from reportgen.workbook.schema.cases import RATINGS
from reportgen.workbook.schema.line import CONDUCTORS, LINES, TOWERS
from reportgen.workbook.writing import sketch, style

_LABEL_WIDTH, _TEXT_WIDTH = 28, 100
_POINTS_PER_PIXEL = 0.75

_STEPS = (
    _(
        "On the sheet {sheet}, enter one row for each wire of a tower, as in the sketch below. "
        "For example: Fir 110, L1, −2.5, 26.6.",
        sheet=TOWERS.name,
    ),
    _(
        "On the sheet {sheet}, enter one row for each line, naming its tower and its conductor. "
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
        "Enter your weather and temperature limits on the sheet {sheet}. The other sheets may stay empty.",
        sheet=RATINGS.name,
    ),
    _(
        "Save the workbook. “reportgen check FILE.xlsx” lists any problem with its cell, "
        "and “reportgen build FILE.xlsx” writes the documents. "
        "If your office runs the reportgen page, drop the workbook there instead."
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
    (
        _("Units"),
        _("The unit in the header counts, and you may change it. A cell may carry its own, as in 24920 m."),
    ),
    (_("Voltage, power"), _("Voltages are line to line, and powers are three-phase.")),
    (_("Names"), _("Case, spaces and the kind of dash make no difference.")),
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
        style.put(self._sheet, self.row, 1, text.text(self._language)).font = style.font(
            size=size, bold=True, colour=style.DARK
        )
        self._sheet.row_dimensions[self.row].height = 30

    def entry(self, label: Argument, text: Message, look: tuple[str, str, bool] | None = None) -> None:
        self.row += 1
        first = style.put(self._sheet, self.row, 1, text_of(label, self._language))
        first.font, first.alignment = style.font(bold=True), style.LEFT
        if look is not None:
            style.paint(first, look)
        style.put(self._sheet, self.row, 2, text.text(self._language)).alignment = style.WRAPPED
        style.fit_height(self._sheet, self.row, text.text(self._language), _TEXT_WIDTH)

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
    page.heading(_("The colours of the headers"))
    for look, label, text in _LEGEND:
        page.entry(label, text, look)
    page.heading(_("Typing"))
    for label, text in _RULES:
        page.entry(label, text)
    page.heading(_("The sheets"))
    for each in SHEETS:
        page.entry(each.name, each.purpose)
    page.entry(EXAMPLE_TOWERS, _("Towers of the usual shapes, to copy and correct. They are not read there."))
    page.entry(CATALOGUE, _("The built-in conductors, for looking up. Changes made there have no effect."))
