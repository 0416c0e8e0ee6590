"""The files of one line: dossier, parameter sheet, protection sheet and results."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any

from reportgen.documents.blocks import Composer
from reportgen.documents.figures.tower import draw_tower
from reportgen.documents.given_data import given_data
from reportgen.documents.glyphs import with_glyph_warning
from reportgen.documents.hourly import hourly_xlsx
from reportgen.documents.media import Screen
from reportgen.documents.options import Options, RevisionNote
from reportgen.documents.overview import overview
from reportgen.documents.pages import Pages
from reportgen.documents.protection import ROOMS, WITHOUT_LIMIT, Room, protection_sheet
from reportgen.documents.result_view import ResultView
from reportgen.documents.what_matters import what_matters
from reportgen.methods.references.comparison import departures
from reportgen.model.resolved import resolved_inputs
from reportgen.record.result import Result, results_json
from reportgen.system.files import json_bytes
from reportgen.typeset.pdf import Attachment

RESULTS, INPUTS = "results.json", "inputs.json"
DOSSIER_HTML, DOSSIER_PDF, PARAMETERS_PDF = "dossier.html", "dossier.pdf", "parameters.pdf"
HOURLY = "hourly.xlsx"
PROTECTION_HTML, PROTECTION_PDF = "protection.html", "protection.pdf"
CALCULATION, DOSSIER_DOCX = "calculation.xlsx", "dossier.docx"
FILES_BY_FORMAT = {
    "html": (DOSSIER_HTML,),
    "pdf": (DOSSIER_PDF, PARAMETERS_PDF),
    "xlsx": (CALCULATION,),
    "docx": (DOSSIER_DOCX,),
}
PROTECTION_BY_FORMAT = {"html": PROTECTION_HTML, "pdf": PROTECTION_PDF}
_PROTECTION_STYLES = ("parameters.css", "protection.css")
# The parameter sheet is one page, always: each further style has smaller type and shorter lists.
_SHEET_STYLES = (("roomy", 6, 250), ("tight", 4, 200), ("tighter", 2, 190), ("tightest", 1, 110))


class LineDocuments:
    """Makes a line's files. If they are archived, `history` ends with the revision that they are."""

    def __init__(self, result: Result, options: Options, history: Sequence[RevisionNote] = ()) -> None:
        self.result, self.options, self.history = with_glyph_warning(result), options, history
        self.language = options.language or result.line.project.language
        self._pages = Pages(self.language, options.templates, options.is_draft)

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the files that the options ask for and the line has cause for."""
        formats = self.options.formats
        names = [name for each in formats for name in FILES_BY_FORMAT[each]]
        if self.result.line.relays:
            names += [name for each, name in PROTECTION_BY_FORMAT.items() if each in formats]
        if self.result.hourly:
            names.append(HOURLY)
        return (*names, RESULTS)

    def files(self, names: Sequence[str] | None = None) -> dict[str, bytes]:
        """Returns the content of each named file or, with no `names`, of all that the options ask for."""
        makers: dict[str, Callable[[], bytes]] = {
            DOSSIER_HTML: self.dossier_html,
            DOSSIER_PDF: self.dossier_pdf,
            PARAMETERS_PDF: self.parameters_pdf,
            PROTECTION_HTML: self.protection_html,
            PROTECTION_PDF: self.protection_pdf,
            HOURLY: partial(hourly_xlsx, self.result, self.language),
            CALCULATION: self.calculation_xlsx,
            DOSSIER_DOCX: self.dossier_docx,
            RESULTS: lambda: self.results,
        }
        return {name: makers[name]() for name in (self.names if names is None else names)}

    @cached_property
    def results(self) -> bytes:
        return json_bytes(results_json([self.result.as_json(self.language)], self.result.problems, self.language))

    @cached_property
    def inputs(self) -> bytes:
        return json_bytes(resolved_inputs(self.result.line))

    def dossier_html(self) -> bytes:
        return self._pages.screen("dossier.html", ["dossier.css"], **self._dossier)

    def dossier_pdf(self) -> bytes:
        date = self.result.line.project.date
        return self._pages.pdf("dossier.html", ["dossier.css"], date, self._attachments, **self._dossier).data

    def calculation_xlsx(self) -> bytes:
        from reportgen.documents.calculation import calculation_workbook

        return calculation_workbook(self.result, self.language, full=self.options.detail == "full")

    def dossier_docx(self) -> bytes:
        from reportgen.documents.word import word_dossier

        return word_dossier(self.dossier_markup, self.result.line, self.language)

    def dossier_markup(self, draw: Screen) -> str:
        return self._pages.fill("dossier.html", draw, css=None, **self._dossier)

    def parameters_pdf(self) -> bytes:
        """Returns the parameter sheet in the roomiest style that fits one page."""
        date, tower = self.result.line.project.date, next(iter(self.result.towers.items()), None)
        glance = overview(self.result.record, for_relays=True)
        for style, most, height in _SHEET_STYLES:
            drawing = (tower[0], draw_tower(tower[1], self.language, width=175, height=height)) if tower else None
            context = {**self._common, "overview": glance, "style": style, "most": most, "tower": drawing}
            sheet = self._pages.pdf("parameters.html", ["parameters.css"], date, self._attachments, **context)
            if sheet.pages == 1:
                break
        return sheet.data

    def protection_html(self) -> bytes:
        return self._pages.screen("protection.html", _PROTECTION_STYLES, **self._protection(WITHOUT_LIMIT))

    def protection_pdf(self) -> bytes:
        """Returns the protection sheet in the roomiest style that fits one page."""
        date = self.result.line.project.date
        for room in ROOMS:
            context = self._protection(room)
            sheet = self._pages.pdf("protection.html", _PROTECTION_STYLES, date, self._attachments, **context)
            if sheet.pages == 1:
                break
        return sheet.data

    def _protection(self, room: Room) -> dict[str, Any]:
        sheet = protection_sheet(self.result, self.language, room)
        return {**self._common, "style": room.style, "most": room.most, "sheet": sheet}

    @property
    def _attachments(self) -> list[Attachment]:
        return [
            Attachment(INPUTS, self.inputs, "application/json", "The line's inputs", "Source"),
            Attachment(RESULTS, self.results, "application/json", "The line's results", "Data"),
        ]

    @cached_property
    def _common(self) -> dict[str, Any]:
        result = self.result
        return {
            "result": ResultView(result),
            "line": result.line,
            "project": result.line.project,
            "record": result.record,
            "overview": overview(result.record),
            "history": self.history,
        }

    @cached_property
    def _dossier(self) -> dict[str, Any]:
        derivation, is_full = self.result.derivation, self.options.detail == "full"
        chapters = [given_data(derivation), *derivation.chapters, *what_matters(self.result, asked=is_full)]
        composer = Composer(derivation, chapters, self.language, is_full)
        first = composer.numbered(departures(derivation.comparisons)) if derivation.comparisons else None
        return {**self._common, "chapters": composer.chapters(), "departures": first}
