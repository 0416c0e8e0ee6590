"""Loading WeasyPrint, and saying what to install when its system libraries are missing."""

import contextlib
import ctypes.util
import importlib
import io
import sys
import threading
import warnings
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from reportgen.messages import Message, _
from reportgen.system.files import cannot_write
from reportgen.typeset.fonts import STYLES, font_path
from reportgen.typeset.pdf import windows_pango
from reportgen.typeset.pdf.ascii_paths import openable
from reportgen.typeset.pdf.errors import PdfUnavailableError

_IMPORTING = threading.Lock()
# The newest that WeasyPrint calls without asking for a version. Each is looked up only then, in the middle of a page.
_NEWEST_FUNCTIONS = {
    "pango": (
        "pango_attr_insert_hyphens_new",
        "pango_context_set_round_glyph_positions",
        "pango_font_description_get_variations",
        "pango_font_description_set_variations",
        "pango_font_get_hb_font",
    ),
    "pangoft2": ("pango_fc_font_map_config_changed", "pango_fc_font_map_set_config"),
    "harfbuzz": ("hb_ot_color_has_png", "hb_ot_color_has_svg"),
    "fontconfig": ("FcConfigParseAndLoadFromMemory",),
}


def require_pdf() -> None:
    """Raises `PdfUnavailableError` unless PDFs can be rendered here."""
    with _IMPORTING:
        _load()


@cache
def font_files() -> tuple[Path, ...]:
    """The shipped fonts, where the libraries can open them."""
    return tuple(openable(font_path(style)) for style in STYLES)


@cache
def _load() -> None:
    supplied = None if "weasyprint" in sys.modules else windows_pango.supplied_folder()
    try:
        font_files()
        if supplied:
            windows_pango.configure_fonts()
    except OSError as error:
        raise PdfUnavailableError(cannot_write(error)) from error
    try:
        with windows_pango.loading_only_from(supplied) if supplied else _without_library_search():
            _import_weasyprint()
    except OSError as error:
        raise PdfUnavailableError(installation_advice(sys.platform)) from error
    except AttributeError as error:
        raise PdfUnavailableError(_too_old(error)) from error


@contextlib.contextmanager
def _without_library_search() -> Iterator[None]:
    """WeasyPrint tries each library's Windows names first, and Linux would start a compiler to look for each."""
    usual = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: (
            None if windows_pango.WEASYPRINTS_LIBRARIES.search(name) else usual(name)
        )
    try:
        yield
    finally:
        ctypes.util.find_library = usual


def _import_weasyprint() -> None:
    # WeasyPrint prints a banner when Pango is missing, and warns about optional libraries and system fonts.
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        importlib.import_module("weasyprint")
    libraries = importlib.import_module("weasyprint.text.ffi")
    for library, functions in _NEWEST_FUNCTIONS.items():
        for function in functions:
            getattr(getattr(libraries, library), function)


def _too_old(error: AttributeError) -> Message:
    if sys.platform == "win32":
        return _(
            "The Pango library on this computer is too old for PDF output ({cause}). Remove the environment variable "
            "WEASYPRINT_DLL_DIRECTORIES to use the one that comes with reportgen, or install Pango 1.44 or later.",
            cause=str(error),
        )
    return _(
        "The Pango library on this computer is too old for PDF output ({cause}). Install Pango 1.44 or later.",
        cause=str(error),
    )


def installation_advice(platform: str) -> Message:
    if platform == "win32":
        return _(
            "PDF output needs the Pango library, which could not be loaded. If the environment variable "
            "WEASYPRINT_DLL_DIRECTORIES is set, remove it. Otherwise install reportgen again with 64-bit Python, or "
            "set up a Pango of your own as docs/install.md says. HTML output works without it."
        )
    if platform == "darwin":
        return _(
            "PDF output needs the Pango library, which could not be loaded. Run 'brew install pango'; if it is still "
            "not found, set DYLD_FALLBACK_LIBRARY_PATH to /opt/homebrew/lib. HTML output works without it."
        )
    return _(
        "PDF output needs the Pango library, which could not be loaded. On Debian or Ubuntu run "
        "'apt install libpango-1.0-0 libpangoft2-1.0-0'; on Fedora, 'dnf install pango'. HTML output works without it."
    )
