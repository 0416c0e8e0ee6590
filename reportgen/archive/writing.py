"""Whatever goes into the archive is made aside and then renamed into place, so there is no lock to be left behind.

A rename is atomic on Windows, on POSIX and on network shares, and fails if a folder of that name is already there.
"""

import contextlib
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from pathlib import Path

from reportgen.archive.layout import STAGING
from reportgen.system.files import write_durably

_RENAME_ATTEMPTS = 5


@contextlib.contextmanager
def staged_folder(root: Path, target: Path, files: dict[str, bytes]) -> Iterator[Path]:
    """Yields a folder of these files, ready to be renamed to `target`. It is removed unless it was."""
    staged = staging_path(root)
    try:
        staged.mkdir()
        for name, data in files.items():
            write_durably(staged / name, data)
        _sync_folder(staged)
        yield staged
    except OSError as failure:
        raise OSError(failure.errno, failure.strerror, str(target)) from failure
    finally:
        with contextlib.suppress(OSError):
            discard(root, staged)


def discard(root: Path, staged: Path) -> None:
    """Removes staged work. It is renamed first, so that no other writer can put half a folder into place."""
    doomed = staged.rename(staging_path(root))
    if doomed.is_dir():
        shutil.rmtree(doomed)
    else:
        doomed.unlink()


def staging_path(root: Path) -> Path:
    (root / STAGING).mkdir(exist_ok=True)
    return root / STAGING / secrets.token_hex(8)


def place(root: Path, target: Path, data: bytes) -> None:
    """Writes a file whole, where its content is the same whoever writes it."""
    staged = staging_path(root)
    try:
        write_durably(staged, data)
        rename_unless_taken(staged, target)
    finally:
        staged.unlink(missing_ok=True)


def rename_unless_taken(source: Path, target: Path) -> bool:
    """Puts staged work into place. Returns False if another writer's is already there."""
    target.parent.mkdir(parents=True, exist_ok=True)
    for attempt in range(1, _RENAME_ATTEMPTS + 1):
        try:
            source.rename(target)
            break
        except OSError as failure:
            if target.exists():
                return False
            # On Windows a virus scanner may still hold a file that has just been written.
            if not isinstance(failure, PermissionError) or attempt == _RENAME_ATTEMPTS:
                raise
            time.sleep(0.2 * attempt)
    _sync_folder(target.parent)
    return True


def _sync_folder(folder: Path) -> None:
    """Makes its entries survive a power cut, where the system lets a folder be opened; Windows journals them itself."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
