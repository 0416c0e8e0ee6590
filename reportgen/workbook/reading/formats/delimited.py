"""Delimited text, such as CSV, as one grid without a name. Its encoding and separator are told from its content."""

import codecs
import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from reportgen.messages import Message, _
from reportgen.workbook.reading.grid import Grid, GridCell, Unreadable
from reportgen.workbook.reading.limits import Budget

# Of two that read equally well, the earlier is taken.
_CODE_PAGES = ("windows-1250", "windows-1252", "iso-8859-2", "cp852", "windows-1251")
_ORDINARY = frozenset("čćžšđäöüßéèêàâçôîáíóúñőűłřěøåæµ°²–")
_SEPARATORS = {"\t": _("tab"), ";": _("semicolon"), "|": _("vertical bar"), ",": _("comma")}
_OTHER_FORMATS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf", b"<", b"MIME-Version")
_WIDE = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_SAMPLE_ROWS, _SAMPLE_BYTES = 200, 200_000


def is_text(content: bytes) -> bool:
    """Tells whether a file is plain text, and so neither binary nor a document such as a web page."""
    is_binary = re.search(rb"[\x00-\x08\x0e-\x19]", content[:2048]) and not content.startswith(_WIDE)
    is_document = content.removeprefix(codecs.BOM_UTF8).lstrip().startswith(_OTHER_FORMATS)
    return bool(content) and not is_binary and not is_document


def read_delimited(content: bytes, encoding: str | None, names: str) -> tuple[Grid, Message]:
    """Returns the grid, and a note on how it was read. The letters of the expected `names` help tell the encoding."""
    encoding = encoding or _encoding_of(content, frozenset(names.lower()))
    try:
        text = content.decode(encoding).removeprefix("\ufeff")
    except (UnicodeError, LookupError):
        message = _("This file cannot be read as {encoding}. Save it as .xlsx or as CSV UTF-8.", encoding=encoding)
        raise Unreadable(message) from None
    try:
        separator = max(_SEPARATORS, key=lambda each: _regularity(text, each))
        grid = _grid(text, separator)
    except csv.Error:
        raise Unreadable(_("A quotation mark in this file is not closed. Mend it, or save it as .xlsx.")) from None
    note = _("Read as text in {encoding}. Separator: {separator}.", encoding=encoding, separator=_SEPARATORS[separator])
    return grid, note


def _encoding_of(content: bytes, known: frozenset[str]) -> str:
    if content.startswith(_WIDE):
        return "utf-16"
    with suppress(UnicodeError):
        content.decode()
        return "utf-8"
    return max(_CODE_PAGES, key=lambda page: _legibility(content[:_SAMPLE_BYTES].decode(page, "replace"), known))


def _legibility(text: str, known: frozenset[str]) -> int:
    """Scores a decoding by its words, which should be wholly Cyrillic, or Latin with a few ordinary accents."""
    score = 0
    for word in re.findall(r"[a-z\x80-\uffff]+", text.lower().replace("–", " – ")):
        if re.fullmatch("[а-џ]{3,}", word):
            score += 2 * len(word)
        else:
            score += sum((each in _ORDINARY) + (each in known) for each in word if not each.isascii())
    return score


def _regularity(text: str, separator: str) -> int:
    """Counts the rows with the commonest number of cells. Decimal commas cut rows, but not the header, alike."""
    rows = islice(csv.reader(io.StringIO(text, newline=""), delimiter=separator), _SAMPLE_ROWS)
    return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)


def _grid(text: str, separator: str) -> Grid:
    grid, budget = Grid(""), Budget()
    for number, row in enumerate(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True), start=1):
        budget.rows.spend()
        budget.cells.spend(len(row))
        for column, value in enumerate(row, start=1):
            grid.put(number, column, GridCell(value))
    return grid
