"""What a column's header means. One with a word that is not known here is not recognised, so “Fault current” is not."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from reportgen.workbook.reading.registers.fields import FIELDS, RegisterField, Scale, find_scale, is_unit
from reportgen.workbook.reading.vocabulary import plain_letters

# Sense → its words in English, Slovenian, Croatian, Serbian, German and French, without accents.
_WORDS = {
    "id": r"id|eic|mrid|code|identifier|sifra|oznaka|koda?|kennung|identifiant",
    "name": r"name|ime|naziv|bezeichnung|nom|stromkreisname|leitungsname",
    "line": r"line|branch|ne|element|asset|dv|(?:daljno|daleko)?voda?|leitung|ligne|liaison|ouvrage",
    "number": r"number|no|nr|st|br|stevilka|nummer",
    "count": r"broj",
    "from": r"from|start|sending|od|iz|zacet\w+|pocet\w+|von|anfang|origine|depart",
    "to": r"to|end|receiving|do|kon(?:ec|cn\w+)|kraj(?:nj\w+)?|zavrs\w+|nach|ende|extremite|arrivee",
    "station": r"(?:sub)?station|bus|node|rtp|ts|postaja|stanica|cvor\w*|vozlisce|umspannwerk|uw|knoten|poste",
    "circuit": r"circuit|ckt|sistema?|trojk[ae]|stromkreis",
    "voltage": r"voltage|un?|unom|vn|napetost\w*|napon\w*|(?:nenn)?spannung(?:sebene)?|tension",
    "length": r"length|l|dolzina|duljina|duzina|(?:leitungs|stromkreis)?la?e?nge|longueur",
    "r": r"r|rd|resistance|upornost|otpor(?:nost)?|rezistan\w+|resistanz|(?:wirk)?widerstand",
    "x": r"x|xd|reactance|reaktan\w+|blindwiderstand",
    "b": r"b|bc|bd|susceptan\w+|suszeptanz|blindleitwert",
    "c": r"c|cb|cd|capacitance|kapacit\w+|(?:betriebs)?kapazitat|capacite",
    "rating": r"i|imax|ith|idop|in|smax|sn|current|rating|ampacity|limit|tok|struja|moc|snaga|opterecenje|obremenitev"
    r"|(?:grenz|dauer|nenn)?strom|intensite",
    "zero": r"0|zero|nicn\w+|nult\w+|null\w*|homopolaire",
    "one": r"1|positive|direkt\w+|pozitiv\w+|mitsystem|directe?",
    "two": r"2",
    "summer": r"summer|polet\w+|lj?et(?:o|i|n\w+)|sommer|ete",
    "winter": r"winter|zim\w+|pozimi|hiver",
    "short": r"short|kratkotrajn\w+",
    "specific": r"specific\w*|jedinicn\w+|poduzn\w+",
    "": r"full|level|total|whole|nominal|nom|rated|max\w*|maksimaln\w+|thermal|termi\w+|continuous|trajn\w+|fixed"
    r"|permitted|permissible|dopust\w+|dozvoljen\w+|nazivn\w+|nivo|razina|skupn\w+|ukupn\w+|sequence|seq|system|time|term"
    r"|zaporedj\w+|redosl\w+|sustav\w*|operating|obratovaln\w+|pogonsk\w+|dj?elatn\w+|delovn\w+|aktivn\w+|series|shunt"
    r"|ac|dc|20|at|of|pri|na|bei|de|du|la",
}
_PATTERNS = {sense: re.compile(words) for sense, words in _WORDS.items()}
# Above R, X or a current, these make another quantity of it.
_OTHER_GROUP = re.compile(r"mutual|medsebojn|medusobn|koppel|fault|short.circuit|kratk\w* (?:sti|spoj)|kurzschluss")
_BRACKETS = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_TEMPERATURE = re.compile(r"[+-]?\d+ ?[°º] ?C")
_PER_KM = re.compile(r"(?:\b(?:per|na|po|pro|par) |/ ?)km\b|(?<=\w)['′’]", re.IGNORECASE)
_LONGEST = 120
_UNKNOWN = "?"
_SEQUENCES, _SEASONS = {"zero", "one"}, {"summer", "winter"}
# A quantity → the senses that may stand beside it.
_QUANTITIES = {
    **dict.fromkeys("rxbc", _SEQUENCES | {"specific", "line"}),
    "length": {"line", "circuit"},
    "voltage": {"line"},
    "rating": _SEASONS | {"short", "line"},
}


class HeaderWords(NamedTuple):
    """The senses of a header's words, and its unit as it is written."""

    senses: frozenset[str]
    unit: str


class Meaning(NamedTuple):
    field: RegisterField
    scale: Scale | None = None


def meaning_of(parts: Sequence[str]) -> Meaning | None:
    """Returns the field and scale of a column from the texts above it: groups, header and perhaps a unit."""
    named = [part for part in parts if not is_unit(part.strip("[]()"))] or parts
    if not parts or len(named[-1]) > _LONGEST or _OTHER_GROUP.search(plain_letters(" ".join(named))):
        return None
    own = _parsed(named[-1])
    groups = frozenset(sense for part in named[:-1] for sense in _parsed(part).senses)
    key = _naming_key(_senses(named[-1]), groups) or _quantity_key(own, groups, parts)
    return Meaning(FIELDS[key], scale_in(parts, FIELDS[key])) if key else None


def scale_in(parts: Sequence[str], field: RegisterField) -> Scale | None:
    """Returns the scale of the lowest unit that is written above the column, if it fits the field."""
    headers = [_parsed(part) for part in reversed(parts)]
    unit = next((each.unit for each in headers if each.unit), "")
    scale = find_scale(unit, field)
    if scale and field.per_length and not scale.is_per_length and any("specific" in each.senses for each in headers):
        return find_scale(f"{scale.unit.label}/km", field)
    return scale


@lru_cache(maxsize=4096)
def _parsed(text: str) -> HeaderWords:
    text = _TEMPERATURE.sub(" ", text[:_LONGEST].replace("_", " ")).strip()
    for match in _BRACKETS.finditer(text):
        if is_unit(match[1].strip()):
            return HeaderWords(_senses(text.replace(match[0], " ")), match[1].strip())
    for match in re.finditer(r"^|(?: in)?[\s,/]+", text):
        unit = text[match.end() :]
        if is_unit(unit) and not (unit == "km" and _PER_KM.search(text)):
            return HeaderWords(_senses(text[: match.start()]), unit)
    return HeaderWords(_senses(text), "")


def _senses(text: str) -> frozenset[str]:
    if re.search(r"/ ?2", text):  # B/2, of one end of the π
        return frozenset({_UNKNOWN})
    words = re.findall(r"[^\W\d_]+|\d+", plain_letters(_PER_KM.sub(" specific ", text)))
    found = (next((sense for sense, each in _PATTERNS.items() if each.fullmatch(word)), _UNKNOWN) for word in words)
    return frozenset(found) - {""}


def _naming_key(own: frozenset[str], groups: frozenset[str]) -> str | None:
    of_station = own <= {"name", "station"} and groups & {"station", "from", "to"}
    senses = (own | groups if own and of_station else own) - {"name"}
    for key, number in (("from", "one"), ("to", "two")):
        if senses - {"station", "line"} == {key} or senses == {"station", number}:
            return key
    if not own or (groups & {"station", "from", "to"} and own <= {"name", "id", "number"}):
        return None
    if own <= {"name", "line"} or own == {"name", "circuit"}:
        return "name"
    if "circuit" in own and own <= {"circuit", "id", "number"}:
        return "circuit"
    return "id" if own <= {"id", "line", "number", "count"} and own & {"id", "line"} else None


def _quantity_key(own: HeaderWords, groups: frozenset[str], parts: Sequence[str]) -> str | None:
    named = own.senses & _QUANTITIES.keys() or groups & _QUANTITIES.keys() or _implied(own, parts)
    if len(named) != 1:
        return None
    (quantity,) = named
    if not own.senses <= _QUANTITIES[quantity] | named:
        return None
    if quantity == "rating":
        return _rating_key(own.senses & _SEASONS or groups & _SEASONS, "short" in own.senses | groups)
    if quantity in ("length", "voltage"):
        key = quantity
    else:
        sequences = own.senses & _SEQUENCES or groups & _SEQUENCES
        key = quantity + ("0" if sequences == {"zero"} else "1")
    is_foreign = own.unit and not find_scale(own.unit, FIELDS[key]) and not own.unit.lower().startswith(("p", "%"))
    return None if is_foreign else key  # X [m] is a coordinate.


def _implied(own: HeaderWords, parts: Sequence[str]) -> frozenset[str]:
    """Returns the quantity that a header only implies, as “Summer [A]”, “Continuous [A]”, “kV” and “km” do."""
    is_plain = not own.senses and len(parts) == 1 and parts[0] != own.unit
    if (own.senses & _SEASONS or is_plain) and scale_in(parts, FIELDS["rating"]):  # Leto alone is a year.
        return frozenset({"rating"})
    if own.unit.lower() in ("kv", "km") and len(parts) == 1:
        return frozenset({"voltage" if own.unit.lower() == "kv" else "length"})
    return frozenset()


def _rating_key(seasons: frozenset[str], is_short: bool) -> str | None:
    if len(seasons) == 1:
        return min(seasons) + ("_short" if is_short else "")
    return None if seasons or is_short else "rating"
