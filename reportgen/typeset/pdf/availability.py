"""Loading WeasyPrint, and saying what to install when its system libraries are missing."""

import contextlib
import io
import sys
import threading
import warnings
from functools import cache

from reportgen.messages import Message, _
from reportgen.system.files import cannot_write
from reportgen.typeset.pdf import windows_pango
from reportgen.typeset.pdf.ascii_paths import font_files
from reportgen.typeset.pdf.errors import PdfUnavailableError

_IMPORTING = threading.Lock()


def require_pdf() -> None:
    """Raises `PdfUnavailableError` unless PDFs can be rendered here."""
    with _IMPORTING:
        _load()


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
        with windows_pango.loading_only_from(supplied) if supplied else contextlib.nullcontext():
            _import_weasyprint()
    except OSError as error:
        raise PdfUnavailableError(installation_advice(sys.platform)) from error
    except AttributeError as error:
        raise PdfUnavailableError(_too_old(error)) from error


def _import_weasyprint() -> None:
    # WeasyPrint prints a banner when Pango is missing, and warns about optional libraries and system fonts.
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        from reportgen.typeset.pdf.internals import require_recent_libraries
    require_recent_libraries()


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
    """Says how to get Pango on this `sys.platform`."""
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
