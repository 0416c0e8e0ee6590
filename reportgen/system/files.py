"""Files that are written whole or not at all, under names that every file system takes."""

import contextlib
import hashlib
import json
import os
import re
import secrets
import time
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from reportgen.messages import Message, _

_FORBIDDEN = re.compile(r'[<>:"/\\|?*]')
_RESERVED = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|com[0-9¹²³]|lpt[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_LONGEST_NAME = 60
_ABANDONED_AFTER = 600  # s
PARTIAL_SUFFIX = ".partial"


def write_whole(path: Path, data: bytes) -> None:
    """Writes a file so that a reader sees the old one or the new one, never a part."""
    partial = _beside(path)
    try:
        write_durably(partial, data)
        partial.replace(path)
    except OSError as failure:
        raise OSError(failure.errno, failure.strerror, str(path)) from failure
    finally:
        partial.unlink(missing_ok=True)


def write_together(files: Mapping[Path, bytes], remove: Iterable[Path] = ()) -> None:
    """Writes all files or none. It first moves the old ones aside, which Windows refuses if a viewer holds one."""
    partials = {path: _beside(path) for path in files}
    old = {path: _beside(path) for path in (*files, *remove) if path.is_file()}
    try:
        with contextlib.ExitStack() as undo:
            for path, data in files.items():
                write_durably(partials[path], data)
            for path, aside in old.items():
                path.replace(aside)
                undo.callback(aside.replace, path)
            for path, partial in partials.items():
                partial.replace(path)
                undo.callback(path.unlink)
            undo.pop_all()
    except OSError as failure:
        raise OSError(failure.errno, failure.strerror, str(path)) from failure
    finally:
        _discard(partials.values())
    _discard(old.values())


def _beside(path: Path) -> Path:
    return path.with_name(f".{path.name}.{secrets.token_hex(4)}{PARTIAL_SUFFIX}")


def _discard(paths: Iterable[Path]) -> None:
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()


def remove_abandoned_parts(folder: Path) -> None:
    """Removes the partial files that a killed run left. Newer ones may belong to a run that is still going."""
    for path in folder.glob(f".*{PARTIAL_SUFFIX}"):
        with contextlib.suppress(OSError):
            if time.time() - path.stat().st_mtime > _ABANDONED_AFTER:
                path.unlink()


def write_durably(path: Path, data: bytes) -> None:
    """Makes a new file, and returns once it is on the disk."""
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def json_bytes(data: Any) -> bytes:
    return (json.dumps(data, ensure_ascii=False, indent=1, allow_nan=False) + "\n").encode()


def cannot_write(failure: OSError) -> Message:
    """Returns the message for a file that could not be written, with its likely mend."""
    path = str(failure.filename or "")
    if isinstance(failure, PermissionError):
        return _(
            "{path} cannot be written. If it is open in Excel or a PDF reader, close it; "
            "otherwise choose a folder that you may write to.",
            path=path,
        )
    return _(
        "{path} cannot be written: {cause}. Check the folder and its free space.",
        path=path,
        cause=failure.strerror or "",
    )


def safe_name(name: str) -> str:
    """Returns `name` if it is safe on Windows; otherwise as much of it as is, and a mark that keeps it distinct."""
    composed = unicodedata.normalize("NFC", name)
    safe = "".join("_" if unicodedata.category(character)[0] == "C" else character for character in composed)
    safe = _FORBIDDEN.sub("_", safe)[:_LONGEST_NAME].strip(" .")
    if _RESERVED.fullmatch(safe):
        safe = "_" + safe
    if safe == composed and safe:
        return safe
    return f"{safe}~{hashlib.sha256(composed.encode(errors='replace')).hexdigest()[:6]}"


def distinct_names(names: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """Returns a safe name for each, no two the same on a file system that ignores case."""
    used = {_caseless(name) for name in taken}
    chosen = []
    for name in names:
        base = candidate = safe_name(name)
        number = 1
        while _caseless(candidate) in used:
            number += 1
            candidate = f"{base} ({number})"
        used.add(_caseless(candidate))
        chosen.append(candidate)
    return chosen


def _caseless(name: str) -> str:
    # NTFS compares upper case, which joins the dotless ı with i; case folding alone does not.
    return name.upper().casefold()
