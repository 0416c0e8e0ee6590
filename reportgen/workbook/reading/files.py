"""Stage 1: a file as grids. Its content tells its format, whatever its name says."""

import codecs
import re
from pathlib import Path

from reportgen.messages import Message, _
from reportgen.workbook.reading.formats.delimited import is_text, read_delimited
from reportgen.workbook.reading.formats.ods import read_ods
from reportgen.workbook.reading.formats.package import Package
from reportgen.workbook.reading.formats.refusals import DAMAGED, NO_WORKBOOK, OTHER_DOCUMENT
from reportgen.workbook.reading.formats.xlsx import read_xlsx
from reportgen.workbook.reading.grid import Grid, Unreadable
from reportgen.workbook.reading.limits import LARGEST_FILE, MEGABYTE

__all__ = ["LARGEST_FILE", "SUFFIXES", "read_file", "read_file_or_text"]

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
_LOCK_FILE = "~$"
_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"


def read_file(path: Path) -> list[Grid]:
    """Returns a grid for each sheet of a workbook. Raises Unreadable for any other file, with cause and mend."""
    return _read_workbook(path.name, _content(path))


def read_file_or_text(path: Path, encoding: str | None, names: str) -> tuple[list[Grid], list[Message]]:
    """Reads a workbook or delimited text, and returns the grids with notes on how they were read."""
    content = _content(path)
    if is_text(content) and not path.name.startswith(_LOCK_FILE):
        grid, note = read_delimited(content, encoding, names)
        return [grid], [note]
    return _read_workbook(path.name, content), []


def _read_workbook(name: str, content: bytes) -> list[Grid]:
    if not content.startswith((_ZIP, _OLE)):
        raise Unreadable(_what_else(name, content))
    try:
        return _read_container(content)
    except (Unreadable, ImportError):
        raise
    except MemoryError:
        raise Unreadable(_("There is not enough memory to read this workbook. Split it into smaller ones.")) from None
    except Exception as damage:  # The libraries meet damage with every kind of exception, down to failed assertions.
        raise Unreadable(DAMAGED) from damage


def _read_container(content: bytes) -> list[Grid]:
    if content.startswith(_OLE):
        from reportgen.workbook.reading.formats.xls import read_xls  # xlrd is slow to load

        return read_xls(content)
    package = Package(content)
    if "content.xml" in package or "mimetype" in package:
        return read_ods(package)
    if "_rels/.rels" in package or "[Content_Types].xml" in package:
        return read_xlsx(package)
    raise Unreadable(_("This file is a ZIP archive, not a workbook. Unpack it, and name a workbook from it."))


def _content(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise Unreadable(_("“{path}” is a folder. Name a workbook in it.", path=str(path)))
        if path.exists() and not path.is_file():  # A pipe or a device may never end.
            raise Unreadable(NO_WORKBOOK)
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except FileNotFoundError:
        raise Unreadable(_("There is no file “{path}”. Check its name and folder.", path=str(path))) from None
    except (OSError, ValueError):
        message = _(
            "“{path}” cannot be opened. Close it in other programs, and check that you may read it.", path=str(path)
        )
        raise Unreadable(message) from None
    if len(content) > LARGEST_FILE:
        message = _(
            "This file is larger than {size} MB. Remove its pictures, or split it into smaller workbooks.",
            size=LARGEST_FILE // MEGABYTE,
        )
        raise Unreadable(message)
    return content


def _what_else(name: str, content: bytes) -> Message:
    if name.startswith(_LOCK_FILE):
        return _("Excel keeps this file only to mark a workbook as open. Name the workbook itself, without “~$”.")
    if not content:
        return _("This file is empty. Copy or save the workbook again.")
    head = content[:2048]
    if not head.strip(b"\0") or _ZIP.startswith(head) or _OLE.startswith(head):
        return DAMAGED
    if head.startswith(b"%PDF"):
        return _("This file is a PDF, not a workbook. Name the workbook that it was made from.")
    is_wide = head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = head.decode("utf-16" if is_wide else "utf-8-sig", errors="replace").lstrip()
    if text.startswith("{\\rtf"):
        return OTHER_DOCUMENT
    if text.startswith(("<", "MIME-Version")):
        return _("This file is a web page or XML text, not a workbook. Open it in Excel and save it as .xlsx.")
    if re.search(r"[\x00-\x08\x0e-\x19]", text):
        return NO_WORKBOOK
    return _("This file is plain text, such as CSV, not a workbook. Copy its rows into the template.")
