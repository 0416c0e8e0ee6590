"""The built-in conductors, each known by all its names."""

import csv
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from reportgen.model.conductor import CatalogueEntry, Material
from reportgen.model.names import fold
from reportgen.workbook.conductor_names import read_notation
from reportgen.workbook.schema.line import CONDUCTORS

# Steel is Fe, St, Je (jeklo), Če or Č (čelik). Accents are gone by the time these apply.
_STEEL = "(?:fe|st|je|ce|c)"
_STEEL_CORED = re.compile(rf"^(?:al[/-]?{_STEEL}|acsr)-?|-?(?:al[/-]?{_STEEL}|acsr)$")
_ALL_STEEL = re.compile(rf"^(?:{_STEEL}|steel)-?(?=\d+$)")
_ALL_ALLOY = re.compile(r"^(?:aaac|aldrey)-?(?=\d+$)")


@dataclass(frozen=True, eq=False)
class Listing:
    """A catalogue row. `values` are by field of Conductors, in that column's unit; `derived` names the computed ones.

    `size` is the kcmil or AWG that goes with a code word.
    """

    entry: CatalogueEntry
    material: Material
    values: Mapping[str, float]
    derived: frozenset[str]
    size: str = ""
    is_of_first_release: bool = False


@cache
def listings() -> tuple[Listing, ...]:
    with Path(__file__).with_name("conductors.csv").open(encoding="utf-8", newline="") as file:
        return tuple(_listing(row) for row in csv.DictReader(file))


@lru_cache(maxsize=4096)
def find_listing(name: str) -> Listing | None:
    """Returns the catalogue's conductor for a name, a code or an engineer's notation, if it has one."""
    return first_release_listing(name) or _by_name().get(_key(name)) or _by_notation(name)


@lru_cache(maxsize=4096)
def first_release_listing(name: str) -> Listing | None:
    """Looks a name up as the first release did. Stored fingerprints rest on this staying as it is."""
    key = _key(name)
    listing = _by_name().get(key)
    if listing is None or not listing.is_of_first_release:
        listing = _by_name().get(_STEEL_CORED.sub("", key, count=1))
        if listing is not None and listing.material != "aluminium":
            return None
    return listing if listing is not None and listing.is_of_first_release else None


def named_like(prefix: str) -> list[Listing]:
    """Returns the rows whose names are this prefix and a size."""
    pattern = re.compile(rf"{re.escape(prefix)} ?[\d./]+")
    return [each for each in listings() if pattern.fullmatch(each.entry.name)]


def _by_notation(name: str) -> Listing | None:
    notation = read_notation(name)
    if notation.sized_name:
        return _by_name().get(_key(notation.sized_name)) if notation.is_exact else None
    listing = _by_name().get(notation.code_word)
    if listing is None:
        return None
    stranding = f"{listing.entry.aluminium_wires}/{listing.entry.steel_wires}"
    numbers = {number.removesuffix(".0") for number in notation.numbers}
    return listing if numbers <= {listing.size, listing.size.partition(".")[0], stranding} else None


def _listing(row: Mapping[str, Any]) -> Listing:
    wires, steel_wires, layers = (int(row[field]) for field in ("aluminium_wires", "steel_wires", "aluminium_layers"))
    values = {field: float(row[field]) for field in CONDUCTORS.numbers if row.get(field)}
    name, code = row["name"], row["code"]
    entry = CatalogueEntry(name, code, row["family"], row["status"], wires, steel_wires, layers, row["source"])
    derived = frozenset(values.keys() & row["derived"].split())
    return Listing(entry, row["material"], values, derived, row["size"], bool(row["first_release"]))


@cache
def _by_name() -> dict[str, Listing]:
    """Panther has the code of 210/50, and Bison that of 380/50. The older row keeps it."""
    newest_first = sorted(listings(), key=lambda each: each.is_of_first_release)
    by_name: dict[str, Listing] = {}
    for listing in newest_first:
        by_name |= {_key(name): listing for name in (listing.entry.name, listing.entry.code) if name}
    return by_name


def _key(name: str) -> str:
    letters = (each for each in unicodedata.normalize("NFD", fold(name)) if not unicodedata.combining(each))
    key = re.sub(r"mm\^?2", "", "".join(letters)).replace(",", ".")
    return _ALL_ALLOY.sub("aaac", _ALL_STEEL.sub("fe", key))
