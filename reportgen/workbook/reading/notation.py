"""Numbers as the trade writes them: circuit II, 2x110 kV, 10(20) kV, 110/√3 kV and 26'6"."""

import re
from typing import NamedTuple

from reportgen.messages import _
from reportgen.workbook.reading.grid import Unreadable
from reportgen.workbook.reading.numbers import parse_real, quoted
from reportgen.workbook.reading.vocabulary import plain_letters
from reportgen.workbook.schema.spellings import CIRCUIT_WORDS

_LONGEST = 100
_INCHES_IN_A_FOOT = 12
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii")
_CIRCUIT = re.compile(rf"(?:(?:{'|'.join(CIRCUIT_WORDS)}) )?(?P<number>[iv]+|[1-9])\.?")
# 2x10^3 is a power of ten.
_SEVERAL = re.compile(r"(?P<count>[1-8]) ?[x×*х] ?(?!10[\^⁻⁺⁰¹²³⁴-⁹])(?P<voltage>[0-9].*)", re.IGNORECASE)
_TWO_VOLTAGES = re.compile(
    r"(?P<first>[0-9.,]+) ?(?P<unit>[kк]?[vв])? ?\( ?(?P<second>[0-9.,]+) ?(?P<inner>[kк]?[vв])? ?\) ?(?P<outer>\w*)",
    re.IGNORECASE,
)
_ROOT_THREE = re.compile(r" ?[/:] ?(?:√|sqrt|v) ?(?:3|\(3\))", re.IGNORECASE)
_FEET_AND_INCHES = re.compile(
    r"(?P<minus>[-−–])? ?\+?(?P<feet>[0-9]+) ?(?:['′’]|ft\.?|feet|foot) ?[-–]? ?"
    r"(?P<inches>[0-9¼½¾⅛⅜⅝⅞][0-9¼½¾⅛⅜⅝⅞.,/ ]*)(?:[\"″”“]|['′’]{2}|in\.?|inch|inches)",
    re.IGNORECASE,
)


class VoltageNotation(NamedTuple):
    """`in_service` is a number with its unit, if it has one."""

    in_service: str
    circuits: int = 1
    is_built_for_more: bool = False


def parse_circuit(text: str) -> int | None:
    """Returns the circuit that a Roman numeral or a text such as “circuit 2” names, and otherwise None."""
    match = _CIRCUIT.fullmatch(plain_letters(_spaced(text)))
    if match is None or text[0].isdecimal():
        return None
    if match["number"] in _ROMAN:
        return _ROMAN.index(match["number"]) + 1
    return int(match["number"]) if match["number"].isdecimal() else None


def parse_voltage(text: str, mark: str | None) -> VoltageNotation:
    voltage, circuits = text, 1
    if several := _SEVERAL.fullmatch(_spaced(text)):
        voltage, circuits = several["voltage"], int(several["count"])
    two = _TWO_VOLTAGES.fullmatch(_spaced(voltage))
    if two is None:
        return VoltageNotation(voltage, circuits)
    if parse_real(two["first"], mark=mark)[0] >= parse_real(two["second"], mark=mark)[0]:
        # 110(35) is often a line that is built for 110 kV and runs at 35 kV.
        raise Unreadable(_("“{text}” does not say which voltage is in service. Type only that one.", text=quoted(text)))
    unit = two["unit"] or two["inner"] or two["outer"]
    return VoltageNotation(f"{two['first']} {unit}", circuits, is_built_for_more=True)


def parse_plate(text: str) -> str | None:
    """Returns the 110 kV of a voltage transformer's 110/√3 kV, and None if the text has no root."""
    without_root, count = _ROOT_THREE.subn("", _spaced(text))
    return without_root if count == 1 else None


def parse_feet_and_inches(text: str, mark: str | None) -> float | None:
    """Returns a length such as 26'6" in feet, and None unless the text has both feet and inches."""
    match = _FEET_AND_INCHES.fullmatch(_spaced(text))
    if match is None:
        return None
    inches, rest = parse_real(match["inches"], fractions=True, mark=mark)
    if rest or inches >= _INCHES_IN_A_FOOT:
        raise Unreadable(_("In “{text}” the inches are not a number below 12. Check them.", text=quoted(text)))
    feet = int(match["feet"]) + inches / _INCHES_IN_A_FOOT
    return -feet if match["minus"] else feet


def _spaced(text: str) -> str:
    """Returns the text with single spaces, or nothing if it is too long to be a notation."""
    return " ".join(text.split()) if len(text) <= _LONGEST else ""
