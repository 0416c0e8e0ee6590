"""A CSV file, a row a line, with the separators that Excel expects where the language is spoken."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from reportgen.exports.branches import Branch, Export
from reportgen.exports.buses import note_guessed_buses
from reportgen.exports.couplings import are_opposed, stretch_beside
from reportgen.exports.marks import marks_of
from reportgen.messages import Argument, _, decimal_mark, printable, text_of, with_unit
from reportgen.model.captions import PARAMETERS
from reportgen.model.cases import STANDARD_KINDS
from reportgen.model.names import fold
from reportgen.record.contents import MUTUAL

CsvCell: TypeAlias = str | float | None
_RATES = (_("Continuous"), _("Short-time"), _("Emergency"))
_NAMING = (_("Id"), _("From number"), _("To number"), _("Circuit id"), _("mRID"))
_COUPLING = (
    (_("Shares tower with"), ""),
    ("R0m", "Ω"),
    ("X0m", "Ω"),
    (_("Shared length"), "km"),
    (_("Shared from"), "km"),
    (_("Shared to"), "km"),
    (_("Relative direction"), ""),
)
_DIRECTIONS = {False: 1, True: -1, None: None}


def write(export: Export) -> list[bytes]:
    note_guessed_buses(export)
    by_name = {fold(branch.name): branch for branch in export.branches}
    couplings = {branch: _couplings(branch, by_name) for branch in export.branches}
    groups = max(1, *map(len, couplings.values()))
    cases = [kind.title for kind in STANDARD_KINDS.values()]
    header: list[Argument] = [
        _("Line"),
        _("From"),
        _("To"),
        with_unit(_("Voltage"), "kV"),
        with_unit(_("Length"), "km"),
        with_unit(_("Frequency"), "Hz"),
        *(with_unit(key.upper(), each.per_km.label) for key, each in PARAMETERS.items()),
        *(with_unit(key.upper(), each.total.label) for key, each in PARAMETERS.items()),
        *(with_unit(name, unit) for name in (*_RATES, *cases) for unit in ("A", "MVA")),
        _("Input fingerprint"),
        *_NAMING,
        _("Marks"),
        *(each for number in range(1, groups + 1) for each in _coupling_header(number)),
    ]
    rows = [
        [*_row(branch, export.language), *(value for group in own for value in group)]
        for branch, own in couplings.items()
    ]
    return [csv_bytes(header, rows, export.language)]


def csv_bytes(header: Sequence[Argument], rows: Iterable[list[CsvCell]], language: str) -> bytes:
    """Returns a CSV file that Excel opens rightly in that language. Short rows are filled with blanks."""
    text, mark = io.StringIO(), decimal_mark(language)
    writer = csv.writer(text, delimiter=";" if mark == "," else ",")
    writer.writerow(text_of(each, language) for each in header)
    for row in rows:
        writer.writerow(_cell(value, mark) for value in row + [None] * (len(header) - len(row)))
    return text.getvalue().encode("utf-8-sig")  # Without the byte-order mark Excel takes it for the local code page.


def _coupling_header(number: int) -> list[Argument]:
    header: list[Argument] = []
    for name, unit in _COUPLING:
        title = name if number == 1 else _("{caption} ({context})", caption=name, context=number)
        header.append(with_unit(title, unit) if unit else title)
    return header


def _couplings(branch: Branch, by_name: Mapping[str, Branch]) -> list[list[CsvCell]]:
    """Returns a group of cells for each neighbour, as on the parameter sheet: the named, then the unnamed."""
    groups: list[list[CsvCell]] = []
    for name, z0, length in branch.record.neighbours:
        stretch, other = stretch_beside(branch, name), by_name.get(fold(name))
        assert stretch
        direction = _DIRECTIONS[are_opposed(branch, other)] if other else None
        impedance = z0.magnitude
        kilometres = (length.magnitude.real, stretch.start, stretch.end)
        groups.append([name, impedance.real, impedance.imag, *kilometres, direction])
    for entry in branch.record.further:
        if entry.key.startswith(MUTUAL.key):
            groups.append([None, entry.magnitude.real, entry.magnitude.imag, None, None, None, None])
    return groups


def _row(branch: Branch, language: str) -> list[CsvCell]:
    record = branch.record
    standard = {limit.standard: limit for limit in branch.limits if limit.standard}
    rates = branch.rates or (None,) * len(_RATES)
    ratings: list[CsvCell] = []
    for limit in (*rates, *map(standard.get, STANDARD_KINDS)):
        ratings += (limit.current, limit.power) if limit else (None, None)
    return [
        *(branch.name, *(branch.ends or (None, None)), branch.voltage, branch.length, branch.frequency),
        *(branch.per_km.get(key) for key in PARAMETERS),
        *(branch.total(key) if key in branch.per_km else None for key in PARAMETERS),
        *ratings,
        *(record.fingerprint, record.id, record.from_number, record.to_number, record.circuit_id, record.mrid),
        " ".join(mark.text(language) for mark in marks_of(record)),
    ]


def _cell(value: CsvCell, mark: str) -> str:
    if isinstance(value, str):
        # A CSV file has no way to mark text but the apostrophe; without it Excel would run a leading = as a formula.
        apostrophe = "'" if value.startswith(("=", "+", "-", "@")) else ""
        return apostrophe + printable(value)
    return "" if value is None else f"{value:.9g}".replace(".", mark)
