"""The logo of the title block, from a picture file or from the Project sheet, as a PNG that PDF/A allows."""

import warnings
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

from reportgen.messages import Message, _
from reportgen.model.given import Place
from reportgen.model.problems import Problem, warning
from reportgen.workbook.reading.formats.pictures import pictures_on
from reportgen.workbook.reading.limits import MEGABYTE

_LARGEST = 10 * MEGABYTE
_MOST_MEGAPIXELS = 25
_PRINTED_PIXELS = (900, 450)  # over 400 dpi in the title block
_FORMATS = ("PNG", "JPEG", "GIF", "BMP")
_UNREADABLE = _("The logo is damaged, or is not a PNG, JPEG, GIF or BMP picture.¶Save it as PNG, and use that.")
_TOO_LARGE = _(
    "The logo is larger than {size} MB or {pixels} million pixels.¶Use a smaller copy of it.",
    size=_LARGEST // MEGABYTE,
    pixels=_MOST_MEGAPIXELS,
)


class BadLogoError(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def logo_from_file(path: Path) -> bytes:
    """Returns a picture file as the logo. Raises BadLogoError if it is damaged or too large."""
    with path.open("rb") as file:
        return _normalised(file.read(_LARGEST + 1))


def logo_from_sheet(book: Path, sheet: str) -> tuple[bytes | None, Sequence[Problem]]:
    """Returns the sheet's picture as the logo. One that cannot be used only warns: no result depends on it."""
    try:
        pictures = pictures_on(book, sheet, most=2, longest=_LARGEST + 1)
    except Exception:  # Damage to a drawing must not keep the cells from being read.
        return None, [warning(Place(sheet), _UNREADABLE)]
    if len(pictures) > 1:
        message = _("This sheet has several pictures, so none is printed as the logo.¶Keep only the logo here.")
        return None, [warning(Place(sheet), message)]
    try:
        return (_normalised(pictures[0]) if pictures else None), []
    except BadLogoError as refusal:
        return None, [warning(Place(sheet), refusal.message)]


def _normalised(content: bytes) -> bytes:
    """Returns a PNG that is upright, in RGB, on white, no larger than print needs, and without metadata."""
    from PIL import Image, ImageOps

    if len(content) > _LARGEST:
        raise BadLogoError(_TOO_LARGE)
    try:
        with warnings.catch_warnings(action="ignore"):
            picture: Image.Image = Image.open(BytesIO(content), formats=_FORMATS)
            if picture.width * picture.height > _MOST_MEGAPIXELS * 1e6:
                raise Image.DecompressionBombError
            picture = ImageOps.exif_transpose(picture) or picture
            if picture.mode.startswith("I"):  # Pillow would clip 16-bit grey to white.
                picture = picture.point(lambda level: level / 257)
            picture = picture.convert("RGBA")
    except Image.DecompressionBombError:
        raise BadLogoError(_TOO_LARGE) from None
    except Exception as damage:  # Pillow meets damage with many kinds of exception.
        raise BadLogoError(_UNREADABLE) from damage
    picture.thumbnail(_PRINTED_PIXELS)
    paper, png = Image.new("RGB", picture.size, "white"), BytesIO()
    paper.paste(picture, mask=picture)
    paper.save(png, "PNG")
    return png.getvalue()
