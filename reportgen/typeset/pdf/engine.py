"""Running WeasyPrint: with the shipped fonts, without fetching, and reusing what documents have in common."""

import datetime
import logging
import threading
import zlib
from base64 import b64encode
from collections.abc import Mapping, Sequence
from contextlib import closing
from functools import lru_cache
from io import BytesIO
from typing import Any

import pydyf
import weasyprint
from PIL import Image, ImageOps
from weasyprint.css.counters import CounterStyle
from weasyprint.urls import FatalURLFetchingError, URLFetcher

from reportgen.messages import _
from reportgen.typeset.drawing import Painted
from reportgen.typeset.pdf.attachments import Attachment, attach
from reportgen.typeset.pdf.errors import ForbiddenUrlError
from reportgen.typeset.pdf.internals import BodyFonts, ShippedFonts
from reportgen.typeset.pdf.painter import paint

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
            in_rgb = _in_rgb(response.read())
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
        for stream in pdf.objects:
            if isinstance(stream, pydyf.Stream):
                stream.extra.pop("Interpolate", None)  # PDF/A forbids it in pictures.
                _compress(stream)

    with _RENDERING:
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
    return data, len(document.pages)


def _compress(stream: Any) -> None:
    """Compresses a stream once. pydyf would do it twice at the slowest level, to write it and to hash it."""
    if stream.compress:
        written = pydyf.Stream(stream.stream).data
        content = written.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
        stream.stream, stream.compress = [zlib.compress(content)], False
        stream.extra["Filter"] = "/FlateDecode"


def _in_rgb(content: bytes) -> str | None:
    """Returns a data: URL of the same picture in RGB if `content` is one in CMYK, which our PDF/A may not hold."""
    png = BytesIO()
    try:
        picture = Image.open(BytesIO(content))
        if picture.mode != "CMYK":
            return None
        (ImageOps.exif_transpose(picture) or picture).convert("RGB").save(png, "PNG", icc_profile=None)
    except OSError:  # a font, a stylesheet or an SVG
        return None
    return "data:image/png;base64," + b64encode(png.getvalue()).decode()
