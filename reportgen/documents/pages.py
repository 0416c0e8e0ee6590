"""Fills the Jinja templates, for the screen or for a PDF."""

import datetime
import hashlib
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from reportgen.derivation.terms import Symbol
from reportgen.documents.marks import marked
from reportgen.documents.media import Paper, PaperWithDrawnText, Screen
from reportgen.documents.overview import evenly
from reportgen.documents.restyling import drawn_markup, drawn_styles
from reportgen.documents.text import date_text, html, longest_word, name_of, with_whole_names
from reportgen.messages import Amount, Argument, Message, _, text_of
from reportgen.model.given import Given
from reportgen.record.verdicts import Verdicts, findings
from reportgen.system.resources import TEMPLATES
from reportgen.typeset.fonts import font_face_css
from reportgen.typeset.garbage_collection import without_garbage_collection
from reportgen.typeset.pdf import Attachment, RenderedPdf, render_pdf
from reportgen.units import ONE
from reportgen.version import __version__

# PDF/A needs a date, and today's would make the same input give other bytes tomorrow.
_UNDATED = datetime.date(2000, 1, 1)


class Pages:
    """Makes documents in one language. Files in `templates` replace the shipped ones of their name."""

    def __init__(self, language: str, templates: Path | None = None, is_draft: bool = False) -> None:
        self._is_draft = is_draft
        self.language, self._templates = language, templates
        self._environment = environment(language, templates)

    def screen(self, template: str, stylesheets: Sequence[str], **context: Any) -> bytes:
        """Returns one self-contained HTML file."""
        css = font_face_css() + self._css(("document.css", *stylesheets, "screen.css"))
        return self.fill(template, Screen(), css=Markup(css), **context).encode()

    @without_garbage_collection()
    def pdf(
        self,
        template: str | jinja2.Template,
        stylesheets: Sequence[str],
        date: datetime.date | None,
        attachments: Sequence[Attachment],
        **context: Any,
    ) -> RenderedPdf:
        """Returns a PDF/A that carries the attachments. The same arguments give the same bytes."""
        names = ("document.css", *stylesheets, "print.css")
        medium = Paper if self._is_restyled(template, names) else PaperWithDrawnText
        paper = medium(self.language)
        page = self.fill(template, paper, css=None, **context)
        identifier = hashlib.sha256(page.encode() + b"".join(each.data for each in attachments)).hexdigest()[:32]
        return render_pdf(
            page,
            self._css(names),
            paper.drawings,
            attachments=attachments,
            date=datetime.datetime.combine(date or _UNDATED, datetime.time(), datetime.UTC),
            identifier=identifier.encode(),
        )

    def fill(self, template: str | jinja2.Template, draw: Screen, **context: Any) -> str:
        """Returns a template's HTML for the medium `draw`."""
        return self._environment.get_template(template).render(draw=draw, **context)

    def _is_restyled(self, template: str | jinja2.Template, stylesheets: Sequence[str]) -> bool:
        if self._templates is None:
            return False
        shipped = Pages(self.language, None, self._is_draft)
        if drawn_styles(self._css(stylesheets)) != drawn_styles(shipped._css(stylesheets)):
            return True
        if not isinstance(template, str):
            return False
        return not drawn_markup(self._environment, template) <= drawn_markup(shipped._environment, template)

    def _css(self, names: Sequence[str]) -> str:
        loader = self._environment.loader
        assert loader
        styles = [loader.get_source(self._environment, name)[0] for name in names]
        if self._is_draft:
            mark = _("DRAFT: not issued").text(self.language)
            styles.append(self._environment.get_template("draft.css").render(mark=mark))
        return "\n".join(styles)


@cache
def environment(language: str, templates: Path | None = None) -> jinja2.Environment:
    """Returns Jinja with the names, filters and tests on which templates, a user's own too, may rely."""

    def translate(template: str, /, **arguments: Argument) -> Markup:
        return html(Message(template, tuple(arguments.items())), language)

    made = jinja2.Environment(
        loader=jinja2.FileSystemLoader([templates, TEMPLATES] if templates else [TEMPLATES]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.globals.update(_=translate, language=language, version=__version__)
    made.filters.update(text=partial(html, language=language), date=partial(date_text, language=language))
    made.filters.update(name=lambda symbol: html(name_of(symbol), language), plain=partial(text_of, language=language))
    made.filters["bare"] = lambda amount: amount and replace(amount, unit=ONE)
    made.filters.update(verdicts=Verdicts.of, findings=findings)
    made.filters["marked"] = lambda entry, record: marked(record, entry)
    made.filters.update(longest_word=longest_word, evenly=evenly, whole_names=with_whole_names)
    made.filters["png_url"] = lambda png: "data:image/png;base64," + b64encode(png).decode()
    made.tests["amount"] = lambda cell: isinstance(cell, Symbol | Amount | Given)
    return made
