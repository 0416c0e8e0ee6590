"""HTML with drawings as an archival PDF (PDF/A-3u). WeasyPrint is imported only when one is rendered."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape

from reportgen.typeset.drawing import Drawing, Painted
from reportgen.typeset.pdf.attachments import Attachment
from reportgen.typeset.pdf.availability import require_pdf
from reportgen.typeset.pdf.errors import ForbiddenUrlError, PdfError, PdfUnavailableError

__all__ = [
    "Attachment",
    "ForbiddenUrlError",
    "PdfError",
    "PdfUnavailableError",
    "RenderedPdf",
    "placeholder",
    "render_pdf",
    "require_pdf",
]


@dataclass(frozen=True)
class RenderedPdf:
    data: bytes
    pages: int


def placeholder(key: str, drawing: Drawing, tag: str = "div", attributes: Mapping[str, str] | None = None) -> str:
    """Returns the empty element over which `render_pdf` paints. Give it margins, but no padding or border."""
    others = "".join(f' {name}="{escape(value)}"' for name, value in (attributes or {}).items())
    size = f"width:{drawing.width:.2f}pt;height:{drawing.height:.2f}pt"
    return f'<{tag} id="{escape(key)}"{others} style="{size}"></{tag}>'


def render_pdf(
    html: str,
    css: str,
    drawings: Mapping[str, Painted],
    *,
    attachments: Sequence[Attachment] = (),
    date: datetime.datetime,
    identifier: bytes,
) -> RenderedPdf:
    """Each drawing is painted over the element whose id is its key, and shrinks if CSS has made that smaller.

    The same arguments give the same bytes. A `date` without a time zone is taken as UTC.
    """
    require_pdf()
    from reportgen.typeset.pdf.engine import render

    utc = date.astimezone(datetime.UTC) if date.tzinfo else date
    return RenderedPdf(*render(html, css, drawings, attachments, utc, identifier))
