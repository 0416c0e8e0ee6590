"""Running WeasyPrint: with the shipped fonts, without fetching, and reusing what documents have in common."""

import datetime
import logging
import threading
import zlib
from collections.abc import Mapping, Sequence
from contextlib import closing
from functools import lru_cache
from typing import Any

import pydyf
import weasyprint
from weasyprint.css.counters import CounterStyle
from weasyprint.urls import FatalURLFetchingError, URLFetcher

from reportgen.messages import _
from reportgen.typeset.drawing import Painted
from reportgen.typeset.garbage_collection import without_garbage_collection
from reportgen.typeset.pdf.attachments import Attachment, attach
from reportgen.typeset.pdf.errors import ForbiddenUrlError
from reportgen.typeset.pdf.internals import BodyFonts, ShippedFonts
from reportgen.typeset.pdf.painter import paint
from reportgen.typeset.pdf.pictures import forbid_interpolation, rgb_url

_VARIANT = "pdf/a-3u"
# Pango's font map, which documents share, is not safe in two threads at once.
_RENDERING = threading.Lock()

# Subsetting a fallback font is noisy. Every other warning stays on the logger `weasyprint`, silent by default.
logging.getLogger("weasyprint").addFilter(lambda record: "HarfBuzz-Subset" not in str(record.msg))
logging.getLogger("fontTools").setLevel(logging.ERROR)


class _DataFetcher(URLFetcher):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(allowed_protocols=("data",))

    def fetch(self, url: str, headers: Mapping[str, str] | None = None) -> Any:
        if not url.lower().startswith("data:"):
            raise FatalURLFetchingError(url)
        with closing(super().fetch(url, headers)) as response:
            in_rgb = rgb_url(response.read())
        return super().fetch(in_rgb or url, headers)


class _Stylesheet:
    """Parsed CSS, with the fonts and counter styles that parsing it has declared."""

    def __init__(self, css: str) -> None:
        self.fetcher = _DataFetcher()
        self.fonts = ShippedFonts()
        self.counters = CounterStyle()
        self.parsed = weasyprint.CSS(
            string=css, font_config=self.fonts, counter_style=self.counters, url_fetcher=self.fetcher
        )


_shared_stylesheet = lru_cache(maxsize=8)(_Stylesheet)


def render(
    html: str,
    css: str,
    drawings: Mapping[str, Painted],
    attachments: Sequence[Attachment],
    date: datetime.datetime,
    identifier: bytes,
) -> tuple[bytes, int]:
    """Returns the PDF and its number of pages. `date` is in UTC."""

    def finish(document: Any, pdf: Any) -> None:
        paint(document, pdf, drawings)
        attach(pdf, attachments, date)
        forbid_interpolation(pdf)
        _compress_streams(pdf)

    with _RENDERING, without_garbage_collection():
        try:
            # A font that the HTML itself declares must not stay behind for later documents.
            sheet = _Stylesheet(css) if "@font-face" in html or "@import" in html else _shared_stylesheet(css)
            page = weasyprint.HTML(string=html, url_fetcher=sheet.fetcher)
            counters = CounterStyle(sheet.counters)
            document = page.render(sheet.fonts, counters, stylesheets=[sheet.parsed], pdf_variant=_VARIANT)
            document.fonts = BodyFonts()
            document.metadata.created = document.metadata.modified = date.strftime("%Y-%m-%dT%H:%M:%SZ")
            data = document.write_pdf(finisher=finish, pdf_variant=_VARIANT, pdf_identifier=identifier)
        except FatalURLFetchingError as error:
            message = _("The template refers to {url}, but a PDF may use only data: URLs.", url=str(error))
            raise ForbiddenUrlError(message) from None
        pages = len(document.pages)
        del document  # Or the next collection would keep all its boxes, to be searched again and again.
    return data, pages


def _compress_streams(pdf: Any) -> None:
    """Compresses each stream once. pydyf would do it twice at the slowest level, to write it and to hash it."""
    for stream in pdf.objects:
        if isinstance(stream, pydyf.Stream) and stream.compress:
            written = pydyf.Stream(stream.stream).data
            content = written.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            stream.stream, stream.compress = [zlib.compress(content)], False
            stream.extra["Filter"] = "/FlateDecode"
