"""Makes the pint registry. Pint's cache saves half the time of that, and is never a reason to fail."""

import hashlib
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import pint
import platformdirs

_CHECKSUM = "checksum"


def make_registry() -> pint.UnitRegistry[Any]:
    """Returns a registry from the user's cache or, if that cannot be read or written, from pint's own definitions."""
    # Unpickling, and finding a home folder, can raise nearly anything.
    with suppress(Exception):
        folder = _cache_folder()
        if _is_whole(folder):
            return _registry(folder)
        return _with_new_cache(folder)
    return _registry(None)


def _registry(cache_folder: Path | None) -> pint.UnitRegistry[Any]:
    registry: pint.UnitRegistry[Any] = pint.UnitRegistry(on_redefinition="ignore", cache_folder=cache_folder)
    registry.define("var = volt * ampere")
    return registry


def _cache_folder() -> Path:
    """Each installation has its own, since pint keeps the paths of its definitions in the cache."""
    installation = repr((pint.__version__, pint.__file__, sys.version)).encode()
    name = f"pint-{hashlib.sha256(installation).hexdigest()[:16]}"
    return platformdirs.user_cache_path("reportgen", appauthor=False) / name


def _is_whole(folder: Path) -> bool:
    """Pint checks nothing that it loads, so one changed byte could give a wrong factor."""
    try:
        return (folder / _CHECKSUM).read_bytes() == _checksum(folder)
    except OSError:
        return False


def _with_new_cache(folder: Path) -> pint.UnitRegistry[Any]:
    """The cache is written aside and then renamed, so that no other process meets half of it."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    aside = Path(tempfile.mkdtemp(prefix="unfinished-", dir=folder.parent))
    try:
        registry = _registry(aside)
        with suppress(OSError):  # Another process may have been quicker.
            (aside / _CHECKSUM).write_bytes(_checksum(aside))
            if not _is_whole(folder):
                shutil.rmtree(folder, ignore_errors=True)
                aside.rename(folder)
    finally:
        shutil.rmtree(aside, ignore_errors=True)
    return registry


def _checksum(folder: Path) -> bytes:
    digest = hashlib.sha256()
    for path in sorted(folder.glob("*.pickle")):
        digest.update(path.read_bytes())
    return digest.digest()
