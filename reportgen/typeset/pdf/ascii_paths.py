"""Paths that the font libraries can open on Windows, where they do not agree on how to read a č in a file name."""

import hashlib
import os
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from reportgen.messages import _
from reportgen.system.files import write_whole
from reportgen.typeset.fonts import STYLES, font_path
from reportgen.typeset.pdf.errors import PdfUnavailableError

ONLY_ASCII = sys.platform == "win32"
FOLDER_VARIABLE = "REPORTGEN_FONT_FOLDER"
# The first holds the user's name; the others do not.
_WINDOWS_FOLDERS = ("LOCALAPPDATA", "PROGRAMDATA", "PUBLIC")


@cache
def font_files() -> tuple[Path, ...]:
    """Returns paths of the shipped fonts that the font libraries can open."""
    return tuple(openable(font_path(style)) for style in STYLES)


def _can_be_opened(path: Path) -> bool:
    return not ONLY_ASCII or str(path).isascii()


def openable(path: Path) -> Path:
    """Returns the file itself, or a copy that the font libraries can open."""
    return path if _can_be_opened(path) else keep(ascii_folder(), path.name, path.read_bytes())


def ascii_folder() -> Path:
    """Returns this user's folder for fonts. It is kept, since Windows does not let a process delete a loaded font."""
    name = f"reportgen-fonts-{_digest(os.fsencode(Path.home()))}"
    for variable in (FOLDER_VARIABLE,) if os.environ.get(FOLDER_VARIABLE) else _WINDOWS_FOLDERS:
        parent = Path(os.environ.get(variable, ""))
        if parent.is_absolute() and str(parent).isascii():
            with suppress(OSError):
                (parent / name).mkdir(mode=0o700, parents=True, exist_ok=True)
                if _is_writable(parent / name):
                    return parent / name
    raise PdfUnavailableError(
        _(
            "PDF output needs a folder for its fonts that you may write to, with no letter such as č in its path. "
            "Set {variable} to such a folder, for example C:\\reportgen.",
            variable=FOLDER_VARIABLE,
        )
    )


def folder_for_declared_fonts() -> Path | None:
    """Returns a folder for the fonts of @font-face rules, or None if the usual temporary folder will do."""
    if _can_be_opened(Path(tempfile.gettempdir())):
        return None
    return Path(tempfile.mkdtemp(prefix="declared-", dir=ascii_folder()))


def keep(folder: Path, name: str, data: bytes) -> Path:
    """Stores the data in a file named after its content, so that no version replaces one that another has open."""
    path = folder / f"{_digest(data)}-{name}"
    if not _holds(path, data):
        try:
            write_whole(path, data)
        except OSError:
            if not _holds(path, data):  # Another process may have been quicker.
                raise
    return path


def _is_writable(folder: Path) -> bool:
    """Tries to write there, since os.access knows nothing of Windows' permissions."""
    probe = folder / f"probe-{os.getpid()}"
    try:
        probe.write_bytes(b"")
        probe.unlink()
    except OSError:
        return False
    return True


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:12]
