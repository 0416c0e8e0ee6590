"""Loading WeasyPrint, and saying what to install when its system libraries are missing."""

import contextlib
import importlib
import io
import sys
import threading
import warnings

from reportgen.messages import Message, _
from reportgen.typeset.pdf.errors import PdfUnavailableError

_IMPORTING = threading.Lock()


def require_pdf() -> None:
    """Raises `PdfUnavailableError` unless PDFs can be rendered here."""
    with _IMPORTING:
        if "weasyprint" in sys.modules:
            return
        try:
            # WeasyPrint prints a banner when Pango is missing, and warns about optional libraries and system fonts.
            with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
                importlib.import_module("weasyprint")
        except OSError as error:
            raise PdfUnavailableError(installation_advice(sys.platform)) from error


def installation_advice(platform: str) -> Message:
    if platform == "win32":
        return _(
            "PDF output needs the Pango library, which could not be loaded. Install MSYS2, run "
            "'pacman -S mingw-w64-ucrt-x86_64-pango' in its shell, and set WEASYPRINT_DLL_DIRECTORIES to the folder "
            "with the DLLs, usually C:\\msys64\\ucrt64\\bin. HTML output works without it."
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
