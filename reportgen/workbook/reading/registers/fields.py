"""What a register's column can hold, and in which units."""

import re
from dataclasses import dataclass

from reportgen.messages import Argument, _
from reportgen.model.cases import STANDARD_KINDS, StandardCase
from reportgen.units import AMPERE, KM, KV, ONE, PERCENT, Unit
from reportgen.workbook.reading.vocabulary import plain_letters
from reportgen.workbook.schema import kinds
from reportgen.workbook.schema.kinds import Kind


@dataclass(frozen=True)
class RegisterField:
    """`whole` and `per_length` hold its units. `usual` is taken, with a warning, where none is given.

    Only a field with a `tolerance`, in per cent, is compared; the others tell which line a row is.
    """

    key: str
    title: Argument
    whole: tuple[Kind, ...] = ()
    per_length: Kind | None = None
    tolerance: float | None = None
    usual: Unit | None = None
    case: StandardCase | None = None


@dataclass(frozen=True)
class Scale:
    """How a number is meant. With `base_mva` it is per unit or in per cent."""

    unit: Unit
    is_per_length: bool = False
    base_mva: float | None = None

    @property
    def label(self) -> Argument:
        if self.base_mva is None:
            return self.unit.label
        return _("{unit} on {base} MVA", unit=self.unit.label or "p.u.", base=self.base_mva)


def _rating(key: str, case: StandardCase | None) -> RegisterField:
    title = STANDARD_KINDS[case].title if case else _("lowest continuous")
    return RegisterField(
        key, _("Rating, {case}", case=title), (kinds.CURRENT, kinds.APPARENT_POWER), None, 5, AMPERE, case
    )


_OHMS = ((kinds.RESISTANCE,), kinds.RESISTANCE_PER_LENGTH)
_SIEMENS = ((kinds.ADMITTANCE,), kinds.ADMITTANCE_PER_LENGTH)
_FARADS = ((kinds.CAPACITANCE,), kinds.CAPACITANCE_PER_LENGTH)
_DISTANCE = Kind({"km": "km", "m": "m", "mi": "mile"})
FIELDS = {
    field.key: field
    for field in (
        RegisterField("id", _("Id")),
        RegisterField("name", _("Line")),
        RegisterField("from", _("From")),
        RegisterField("to", _("To")),
        RegisterField("circuit", _("Circuit")),
        RegisterField("voltage", _("Voltage"), (kinds.VOLTAGE,), usual=KV),
        RegisterField("length", _("Length"), (_DISTANCE,), None, 1, KM),
        RegisterField("r1", "R1", *_OHMS, 3),
        RegisterField("x1", "X1", *_OHMS, 3),
        RegisterField("b1", "B1", *_SIEMENS, 5),
        RegisterField("c1", "C1", *_FARADS, 5),
        RegisterField("r0", "R0", *_OHMS, 10),
        RegisterField("x0", "X0", *_OHMS, 10),
        RegisterField("b0", "B0", *_SIEMENS, 10),
        RegisterField("c0", "C0", *_FARADS, 10),
        _rating("rating", None),
        _rating("summer", "summer continuous"),
        _rating("winter", "winter continuous"),
        _rating("summer_short", "summer short-time"),
        _rating("winter_short", "winter short-time"),
    )
}
_PER_UNIT = re.compile(r"(%|p\.? ?u\.?)(?:[^\d]{0,12}([1-9]\d{0,4}) ?MVA(?: base)?)?", re.IGNORECASE)
# A file in a Windows code page has ? or O in place of Ω and ? in place of μ. In the Symbol font, Ω is stored as W.
_LOST_OHM, _LOST_MICRO = re.compile(r"^[?OW](?=$| ?/)"), re.compile(r"^\?(?=[SF])")


def find_scale(text: str, field: RegisterField) -> Scale | None:
    """Returns how numbers in the unit `text` are meant, or None if it is no unit of this field."""
    if match := _PER_UNIT.fullmatch(text.strip()):
        if not match[2] or field.key not in ("r1", "x1", "b1", "r0", "x0", "b0"):
            return None
        return Scale(PERCENT if match[1] == "%" else ONE, base_mva=float(match[2]))
    spellings = [text, _LOST_MICRO.sub("µ", _LOST_OHM.sub("Ω", text))]
    if re.search("[а-џ]", text):
        spellings.append(plain_letters(text))
    for spelling in spellings:
        for kind in filter(None, (*field.whole, field.per_length)):
            if unit := kinds.find_unit(spelling, kind):
                return Scale(unit, is_per_length=kind is field.per_length)
    return None


def is_unit(text: str) -> bool:
    return bool(_PER_UNIT.fullmatch(text.strip())) or any(find_scale(text, field) for field in FIELDS.values())
