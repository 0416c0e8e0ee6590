"""Knows which of a line's documents are up to date, from a small file beside them."""

import hashlib
import json
from functools import cache
from pathlib import Path

from reportgen.documents.line_documents import LineDocuments
from reportgen.system.files import json_bytes, write_whole
from reportgen.system.resources import TEMPLATES
from reportgen.version import __version__

STAMPS = ".stamps.json"
_PACKAGE = Path(__file__).parents[1]


class Stamps:
    """A file's stamp is the digest of its bytes and of all that they were made from."""

    def __init__(self, folder: Path, documents: LineDocuments, program: str) -> None:
        self._folder = folder
        settings = (__version__, program, documents.language, documents.options.detail, documents.result.line.project)
        self._sources = repr(settings).encode() + documents.inputs + documents.results
        try:
            self._recorded = dict(json.loads((folder / STAMPS).read_bytes()))
        except (OSError, ValueError, TypeError):
            self._recorded = {}

    def is_current(self, name: str) -> bool:
        """Tells whether the file is there, unedited, and made from the present inputs, options and program."""
        try:
            return bool(self._recorded.get(name) == self._stamp((self._folder / name).read_bytes()))
        except OSError:
            return False

    def record(self, files: dict[str, bytes]) -> None:
        self._recorded |= {name: self._stamp(data) for name, data in files.items()}
        write_whole(self._folder / STAMPS, json_bytes(self._recorded))

    def _stamp(self, data: bytes) -> str:
        return hashlib.sha256(self._sources + data).hexdigest()


def program_digest(templates: Path | None) -> str:
    """Returns a digest of the code, catalogues and templates, which can all change without the version number."""
    own = [path for pattern in ("*.html", "*.css") for path in sorted(templates.glob(pattern))] if templates else []
    return __version__ + _shipped_digest() + _digest_of(own)


@cache
def _shipped_digest() -> str:
    code = (path for pattern in ("*.py", "*.mo", "*.csv") for path in _PACKAGE.rglob(pattern))
    return _digest_of(sorted({*code, *TEMPLATES.rglob("*.*")}))


def _digest_of(paths: list[Path]) -> str:
    digest = hashlib.sha256()
    for path in filter(Path.is_file, paths):
        digest.update(path.name.encode(errors="replace") + path.read_bytes())
    return digest.hexdigest()
