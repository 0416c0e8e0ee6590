"""Spares calculating a line again: what the index and the summary need of it is kept with its stamps."""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from reportgen.build.plain_data import plain, restored
from reportgen.build.stamps import read_stamps, write_stamps
from reportgen.documents.options import Options
from reportgen.documents.overall import BuiltLine
from reportgen.model.line import Line

_RECORD, _SEAL = "record", "seal"


class KeptRecord:
    """It holds only while the line, the options, the program and each of the `documents` are exactly as they were."""

    def __init__(self, line: Line, folder: Path, options: Options, program: str, documents: Iterable[str]) -> None:
        self._line, self._folder, self._documents = line, folder, tuple(documents)
        self._sources = (program, replace(options, templates=None), line)

    def recalled(self) -> BuiltLine | None:
        noted = read_stamps(self._folder)
        with suppress(OSError, ValueError, LookupError, TypeError):  # Then the line is calculated, as if it were new.
            if noted[_SEAL] == self._seal(noted[_RECORD]):
                record, files, problems = restored(json.loads(noted[_RECORD]))
                return BuiltLine(self._line, record, self._folder.name, files, problems)
        return None

    def keep(self, built: BuiltLine) -> None:
        with suppress(OSError, TypeError):  # Nothing is lost but time.
            text = _text((built.record, built.files, built.problems))
            noted = read_stamps(self._folder) | {_RECORD: text, _SEAL: self._seal(text)}
            write_stamps(self._folder, noted)

    def _seal(self, text: str) -> str:
        digest = hashlib.sha256((_text(self._sources) + text).encode())
        for name in self._documents:
            with suppress(FileNotFoundError):
                digest.update(name.encode() + (self._folder / name).read_bytes())
        return digest.hexdigest()


def _text(value: object) -> str:
    return json.dumps(plain(value), separators=(",", ":"))
