"""A ZIP archive of XML parts, as .xlsx and .ods are, read as a stream and within limits."""

import zipfile
from collections.abc import Collection, Iterable, Iterator
from io import BytesIO
from itertools import islice
from typing import NoReturn
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from reportgen.messages import _
from reportgen.workbook.reading.formats.refusals import PASSWORD
from reportgen.workbook.reading.grid import Unreadable
from reportgen.workbook.reading.limits import MEGABYTE, Budget

_CHUNK = 1 << 16
# No spreadsheet program comes near these, and past them the XML parser's own memory has no bound.
_LARGEST_ELEMENT = 4 * MEGABYTE
_DEEPEST = 200
_MOST_NAMES = 10_000


class Package:
    def __init__(self, content: bytes) -> None:
        self.budget = Budget()
        self._archive = zipfile.ZipFile(BytesIO(content))
        self._parts = {_key(part.filename): part for part in self._archive.infolist()}
        # The declared sizes can only refuse a file early. What is really unpacked is counted too.
        Budget().unpacked.spend(sum(part.file_size for part in self._parts.values()))

    def __contains__(self, path: str) -> bool:
        return _key(path) in self._parts

    def head(self, path: str) -> bytes:
        """Returns the first bytes of a part, and none if there is no such part."""
        return next(self._chunks(path, self.budget), b"") if path in self else b""

    def start_of(self, path: str, length: int) -> bytes:
        return b"".join(islice(self._chunks(path, self.budget), length // _CHUNK + 1))[:length]

    def survey(self, paths: Iterable[str], *cell_marks: bytes) -> None:
        """Refuses what is plainly too large, in a small part of the time that parsing would take."""
        budget = Budget()
        for path in paths:
            budget.sheets.spend()
            for chunk in self._chunks(path, budget):
                budget.cells.spend(sum(map(chunk.count, cell_marks)))

    def elements(
        self, path: str | None, whole: Collection[str] = (), heads: Collection[str] = (), skip: Collection[str] = ()
    ) -> Iterator[Element]:
        """Yields in order `whole` elements with their content, `heads` without it, and nothing inside `skip`.

        Tags lose their namespace, which differs between strict and transitional OOXML. Attributes keep theirs.
        """
        if path is None:
            return
        picker = _Picker(whole, heads, skip)
        for chunk in self._chunks(path, self.budget):
            yield from picker.feed(chunk)
        yield from picker.feed(b"")

    def _chunks(self, path: str, budget: Budget) -> Iterator[bytes]:
        part = self._parts[_key(path)]
        if part.flag_bits & 1:
            raise Unreadable(PASSWORD)
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("zipfile unpacks other methods without a bound, and no workbook uses them")
        with self._archive.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                budget.unpacked.spend(len(chunk))
                budget.tags.spend(chunk.count(b"<"))
                yield chunk


def attributes_of(element: Element) -> dict[str, str]:
    """Returns an element's attributes by their names without a namespace."""
    return {local(name): value for name, value in element.attrib.items()}


def local(name: str) -> str:
    return name.rpartition("}")[2]


def _key(path: str) -> str:
    return unquote(path).replace("\\", "/").lstrip("/").lower()


class _Picker:
    """Builds only the elements asked for. `iterparse` would keep all the others until the part ends."""

    def __init__(self, whole: Collection[str], heads: Collection[str], skip: Collection[str]) -> None:
        self._whole, self._heads, self._skip = whole, heads, skip
        self._names: dict[str, str] = {}
        self._tags: dict[str, str] = {}
        self._ready: list[Element] = []
        self._builder: TreeBuilder | None = None
        self._depth = self._fed = self._began = 0
        self._entered = 0  # The depth of the element being built or skipped.
        self._parser = expat.ParserCreate(namespace_separator="}", intern=self._names)
        self._parser.buffer_text = True
        self._parser.StartDoctypeDeclHandler = _refuse_doctype
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text

    def feed(self, chunk: bytes) -> list[Element]:
        """Parses a chunk and returns the elements that it completes. An empty chunk ends the part."""
        self._parser.Parse(chunk, not chunk)
        self._fed += len(chunk)
        held = self._fed - (self._began if self._builder else self._parser.CurrentByteIndex)
        # Newer expat reports no position while it waits for the end of a long tag.
        if self._builder is None and self._parser.CurrentByteIndex < 0:
            held = self._fed - self._began
        elif self._builder is None:
            self._began = self._parser.CurrentByteIndex
        if held > _LARGEST_ELEMENT or len(self._names) > _MOST_NAMES:
            raise ValueError("not the XML of a workbook")
        ready, self._ready = self._ready, []
        return ready

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise ValueError("nested too deeply")
        tag = self._tags.get(name) or self._tags.setdefault(name, local(name))
        if not self._entered:
            if tag in self._whole:
                self._entered, self._builder, self._began = self._depth, TreeBuilder(), self._parser.CurrentByteIndex
            elif tag in self._heads:
                self._ready.append(Element(tag, attributes))
            elif tag in self._skip:
                self._entered = self._depth
        if self._builder:
            self._builder.start(tag, attributes)

    def _end(self, name: str) -> None:
        if self._builder:
            element = self._builder.end(self._tags[name])
            if self._depth == self._entered:
                self._ready.append(element)
        if self._depth == self._entered:
            self._entered, self._builder = 0, None
        self._depth -= 1

    def _text(self, text: str) -> None:
        if self._builder:
            self._builder.data(text)


def _refuse_doctype(*_declaration: object) -> NoReturn:
    """Entities can be declared only in a document type, so none is ever expanded or fetched."""
    message = _(
        "This file holds an XML document type (DTD), which is not read for safety. Copy its cells into a new workbook."
    )
    raise Unreadable(message)
