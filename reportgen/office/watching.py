"""Tells from sizes and times what may have changed on the disk, without reading it."""

import os
from collections.abc import Iterable
from pathlib import Path

SETTLES_IN = 2.5  # s; some file systems keep times in steps of 2 s, so a second write may leave the time as it was


class Watch:
    """Of the folders in `parent`. A folder's time moves when anybody, with any program, adds or removes an entry."""

    def __init__(self, parent: Path) -> None:
        self._parent = str(parent)
        self._settled: dict[str, str] = {}
        self._unsettled: dict[str, tuple[str, float]] = {}  # with the moment at which that state was first seen

    def stirred(self, names: Iterable[str], now: float) -> list[str]:
        """Those whose entries may have changed since the last call. The caller must then look into them."""
        stirred = []
        for name in names:
            state = state_of(f"{self._parent}/{name}")
            if self._settled.get(name) == state:
                continue
            stirred.append(name)
            self._settled.pop(name, None)
            before, since = self._unsettled.pop(name, (None, now))
            if state != before:
                self._unsettled[name] = (state, now)
            elif now - since > SETTLES_IN:
                self._settled[name] = state
            else:
                self._unsettled[name] = (state, since)
        return stirred


def state_of(path: Path | str) -> str:
    try:
        status = os.stat(path)  # noqa: PTH116 - a Path for each of an archive's files would cost more than this call
    except OSError:
        return "-"
    return f"{status.st_size}:{status.st_mtime_ns}"


def names_in(folder: Path | str) -> list[str]:
    try:
        return os.listdir(folder)  # noqa: PTH208 - as above
    except (FileNotFoundError, NotADirectoryError):
        return []
