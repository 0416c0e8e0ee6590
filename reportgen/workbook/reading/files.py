"""Stage 1: a file as grids, whatever its format."""

from pathlib import Path

from reportgen.messages import _
from reportgen.workbook.reading.grid import Grid, Unreadable
from reportgen.workbook.reading.xlsx import read_xlsx

SUFFIXES = (".xlsx", ".xlsm")


def read_file(path: Path) -> list[Grid]:
    """Raises Unreadable, with the cause and the mend."""
    return read_xlsx(_content(path))


def _content(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise Unreadable(_("“{path}” is a folder. Name a workbook in it.", path=str(path)))
        return path.read_bytes()
    except FileNotFoundError:
        raise Unreadable(_("There is no file “{path}”. Check its name and folder.", path=str(path))) from None
    except (OSError, ValueError):
        raise Unreadable(
            _("“{path}” cannot be opened. Close it in other programs, and check that you may read it.", path=str(path))
        ) from None
