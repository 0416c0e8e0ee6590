"""The submissions that the page holds at present, each in a temporary folder under a name that cannot be guessed."""

import secrets
import shutil
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from reportgen.documents.options import Options
from reportgen.web import work
from reportgen.web.pool import Pool
from reportgen.web.settings import Settings
from reportgen.web.upload import Upload

_PREFIX = "reportgen-serve-"
_LONGEST_NAME = 120
_SWEEP_EVERY = 300  # s
_ABANDONED_AFTER = 3600  # s without the touch that a living server gives its folder at each sweep


class BusyError(Exception):
    """Too many workbooks are waiting."""


def shown_name(sent: str) -> str:
    """Returns the name to show for a file that a browser sent. No path is ever made of it."""
    return PureWindowsPath(sent).name[-_LONGEST_NAME:]


class Uploads:
    def __init__(self, settings: Settings, pool: Pool) -> None:
        self._settings, self.pool = settings, pool
        self._uploads: dict[str, Upload] = {}
        self._lock, self._closing = threading.Lock(), threading.Event()
        self.folder = Path(tempfile.mkdtemp(prefix=_PREFIX))
        self.sweep()
        threading.Thread(target=self._keep_sweeping, daemon=True).start()

    def add(
        self, name: str, content: bytes, language: str, options: Options, kind: Callable[..., Upload] = Upload
    ) -> Upload:
        """Stores a workbook and starts the work on it. Raises BusyError if too many are waiting."""
        with self._lock:
            if sum(each.is_busy for each in self._uploads.values()) >= self._settings.most_waiting:
                raise BusyError
            token = secrets.token_urlsafe(24)
            upload = kind(token, Path(tempfile.mkdtemp(dir=self.folder)), name, language, options, self.pool)
            try:
                (upload.folder / work.WORKBOOK).write_bytes(content)
                upload.start()
            except OSError:
                shutil.rmtree(upload.folder, ignore_errors=True)
                raise
            self._uploads[token] = upload
        self.sweep()
        return upload

    def get(self, token: str) -> Upload | None:
        """Returns the submission, if it is still here, and keeps it for longer."""
        if upload := self._uploads.get(token):
            upload.used_at = time.monotonic()
        return upload

    def sweep(self) -> None:
        """Removes the submissions that are too old or too many, and the folders of servers that were killed."""
        with self._lock:
            idle = sorted((each for each in self._uploads.values() if not each.is_busy), key=lambda each: each.used_at)
            surplus = len(self._uploads) - self._settings.most_kept
            oldest = time.monotonic() - self._settings.kept_for
            gone = [each for index, each in enumerate(idle) if index < surplus or each.used_at < oldest]
            for upload in gone:
                del self._uploads[upload.token]
        for upload in gone:
            shutil.rmtree(upload.folder, ignore_errors=True)
        self.folder.mkdir(mode=0o700, exist_ok=True)
        self.folder.touch()
        for other in self.folder.parent.glob(f"{_PREFIX}*"):
            with suppress(OSError):
                if time.time() - other.stat().st_mtime > _ABANDONED_AFTER:
                    shutil.rmtree(other)

    def close(self) -> None:
        self._closing.set()
        shutil.rmtree(self.folder, ignore_errors=True)

    def _keep_sweeping(self) -> None:
        while not self._closing.wait(_SWEEP_EVERY):
            self.sweep()
