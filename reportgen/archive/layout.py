"""What the archive's files and folders are called, and how they are listed."""

import os
import re
from pathlib import Path

from reportgen.model.names import fold
from reportgen.system.files import safe_name

MARKER, README, LINES, RECEIPTS, STAGING = "archive.json", "README.txt", "lines", "receipts", ".staging"
IDS, NAMES = "ids", "names"
DRAFTS, USERS, INDEX = "drafts", "users", ".index"
LITTER = frozenset({"thumbs.db", "desktop.ini", ".ds_store"})  # what file managers leave wherever they look
REVISION_NAME = re.compile(r"[0-9]{4,}")


def folder_name(line: str) -> str:
    """Returns a folder name that is the same for every spelling, so that two writers meet in one folder."""
    return safe_name(fold(line))


def revision_name(number: int) -> str:
    return f"{number:04d}"


def numbers_in(folder: Path) -> list[int]:
    """Returns the numbers of the folder's revisions, receipts, claims or acts, lowest first."""
    names = (path.name for path in folder.iterdir()) if folder.is_dir() else ()
    return sorted(int(name) for name in names if REVISION_NAME.fullmatch(name) and name == revision_name(int(name)))


def names_in(folder: Path | str) -> list[str]:
    """Lists a folder that may be missing. It makes no Path, which for a whole archive costs more than the listing."""
    try:
        return os.listdir(folder)  # noqa: PTH208
    except (FileNotFoundError, NotADirectoryError):
        return []


def size_and_time(path: str) -> str:
    """Returns a text that changes when the file does, without reading it."""
    try:
        status = os.stat(path)  # noqa: PTH116
    except OSError:
        return "-"
    return f"{status.st_size}:{status.st_mtime_ns}"


def entries_in(folder: Path) -> list[Path]:
    """Lists a folder that may be missing, without what file managers leave in it."""
    return sorted(path for path in folder.iterdir() if path.name.lower() not in LITTER) if folder.is_dir() else []
