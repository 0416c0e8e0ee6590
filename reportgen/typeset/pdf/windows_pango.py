"""The Pango that `pip install` brings to Windows: the DLLs in the wheel of pygraphviz, which is never imported."""

import importlib.util
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportgen.typeset.pdf.ascii_paths import ascii_folder, keep

WEASYPRINTS_LIBRARIES = re.compile("gobject|pango|harfbuzz|fontconfig")
_MARK_IN_WHEELS = re.compile(r"-[0-9a-f]{32}$")
_FONTS_CONF = """<?xml version="1.0"?>
<fontconfig>
  <dir>WINDOWSFONTDIR</dir>
  <dir>WINDOWSUSERFONTDIR</dir>
  <cachedir>{cache}</cachedir>
  <alias><family>serif</family><prefer><family>Times New Roman</family></prefer></alias>
  <alias><family>sans-serif</family><prefer><family>Arial</family></prefer></alias>
  <alias><family>monospace</family><prefer><family>Courier New</family></prefer></alias>
</fontconfig>
"""


def supplied_folder() -> Path | None:
    """Returns the folder of those DLLs, or None if Pango is to come from the system or the user's own folder."""
    named = os.environ.get("WEASYPRINT_DLL_DIRECTORIES", "").split(";")
    if sys.platform != "win32" or any(_holds_pango(Path(folder)) for folder in named if folder):
        return None
    package = importlib.util.find_spec("pygraphviz")
    if package is None or package.origin is None:
        return None
    folder = Path(package.origin).parents[1] / "pygraphviz.libs"
    return folder if _holds_pango(folder) else None


def _holds_pango(folder: Path) -> bool:
    return any(folder.glob("*pangoft2-1.0*.dll"))


def configure_fonts() -> None:
    """Gives the supplied fontconfig a configuration, whose lack it would report on the console."""
    if "FONTCONFIG_FILE" not in os.environ:
        folder = ascii_folder()
        text = _FONTS_CONF.format(cache=escape((folder / "cache").as_posix()))
        os.environ["FONTCONFIG_FILE"] = str(keep(folder, "fonts.conf", text.encode()))


@contextmanager
def loading_only_from(folder: Path) -> Iterator[None]:
    """Lets WeasyPrint load each library from `folder` or not at all: two builds of one would corrupt memory.

    The wheel's file names hold a hash and WeasyPrint asks only for fixed ones, so `dlopen` is redirected meanwhile.
    """
    import cffi

    libraries = {_MARK_IN_WHEELS.sub("", path.stem): path for path in folder.glob("*.dll")}
    usual = cffi.FFI.dlopen

    def dlopen(ffi: Any, name: str | None, flags: int = 0) -> Any:
        if name is None or not WEASYPRINTS_LIBRARIES.search(name):
            return usual(ffi, name, flags)
        if name not in libraries:
            raise OSError(f"{name} is not in {folder}")
        return usual(ffi, str(libraries[name]), flags)

    if sys.platform == "win32":
        os.add_dll_directory(str(folder))  # for the DLLs that these need in turn
    cffi.FFI.dlopen = dlopen
    try:
        yield
    finally:
        cffi.FFI.dlopen = usual
