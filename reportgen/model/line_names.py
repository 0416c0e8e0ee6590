"""The two places that a line's name gives, for a line without From and To."""

import re

# In order of trust: a hyphen alone may also be part of a place's name.
_SEPARATORS = (r"[–—]", r"\s[-−]\s", r"[-−]")
_VOLTAGE = re.compile(r"\(?\b(?:\d ?[x×х] ?)?\d+(?:[.,/]\d+|\(\d+\))? ?(?:kV|кВ)\b\)?", re.IGNORECASE)
_KIND = r"(?:DV|KB|OHL|ДВ|КБ)"
_NUMBER_WORD = r"(?:br|бр|št|no|vod|sistem|system|circuit)\.? ?"
# A number of one or two digits stays: Beograd 5 and Beograd 2 are two stations.
_LINE_NUMBER = r"\d{3,}[A-ZА-Ш]?(?:/\d+[A-ZА-Ш]?)?"
_PREFIX = re.compile(rf"^{_KIND}(?: ?[/+] ?{_KIND})*(?:\b|(?=\d))(?:-(?=\d))?", re.IGNORECASE)
_LEADING_NUMBER = re.compile(rf"^(?:{_NUMBER_WORD})?{_LINE_NUMBER}(?:-\d+)?:? (?=\w)", re.IGNORECASE)
_TRAILING_NUMBER = re.compile(rf" \(?{_LINE_NUMBER}\)?$")
_CIRCUIT = re.compile(
    rf"(?: (?i:{_NUMBER_WORD})(?:\d+|I{{1,3}})|[ /](?:I{{1,3}}|IV)\.?| ?\((?:\d|I{{1,3}}|IV)\)|/\d)+$"
)
# The number of a tower or a bus is all that tells it from the next one.
_NUMBERED_PLACE = re.compile(r"\w{1,2}\.?|stup|stub|steber|стуб|tower|pole|bus|node", re.IGNORECASE)


def halves(name: str) -> tuple[str, str]:
    """Returns the two places in a name such as “DV 110 kV Gora–Brda II”, or two empty texts."""
    name = without_voltage(name)
    name = _LEADING_NUMBER.sub("", _PREFIX.sub("", name).strip())
    for separator in _SEPARATORS:
        parts = [part.strip() for part in re.split(separator, name)]
        if len(parts) == 2:
            first, second = (_CIRCUIT.sub("", part) for part in (parts[0], _without_line_number(parts[1])))
            return first, _without_line_number(second)
        if len(parts) > 2:
            break
    return "", ""


def voltage_in(name: str) -> float | None:
    """Returns the kV that a name states: 110 of 2x110 kV, and of 10(20) kV the first, which is in service."""
    match = _VOLTAGE.search(name)
    number = match and re.search(r"\d+(?:[.,]\d+)?(?! ?[x×х])", match[0], re.IGNORECASE)
    return float(number[0].replace(",", ".")) if number else None


def without_voltage(name: str) -> str:
    return " ".join(_VOLTAGE.sub(" ", name).split())


def circuit_in(name: str) -> str:
    """Returns the circuit that a name states: the II of “A–B II”, the 2 of “A–B (2)”, or else an empty text."""
    match = _CIRCUIT.search(_without_line_number(without_voltage(name)))
    return str(re.findall(r"\d+|IV|I+", match[0].upper())[-1]) if match else ""


def _without_line_number(place: str) -> str:
    bare = _TRAILING_NUMBER.sub("", place)
    if _NUMBERED_PLACE.fullmatch(bare):
        return place
    return re.sub(rf" {_NUMBER_WORD}$", "", bare, flags=re.IGNORECASE) if bare != place else place
