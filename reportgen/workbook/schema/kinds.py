"""The units that each kind of column accepts. A user's text is looked up here and never reaches pint."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache

from reportgen import units
from reportgen.units import Unit

_ZERO_CELSIUS = 273.15
_LOOKALIKES = str.maketrans({"º": "°", "˚": "°", "−": "-", "⁻": "-", "–": "-"})
_SEPARATORS = re.compile(r"[\s·⋅∙•*×^.()]")
_OTHER_SPELLINGS = {
    "": ("-", "1", "/", "pu"),
    "°": ("deg", "degree", "degrees"),
    "°C": ("degC", "oC", "C"),
    "mi": ("mile", "miles"),
    "ft": ("feet", "foot"),
    "in": ("inch",),
    "s": ("sec",),
    "K⁻¹": ("1/K", "/K", "1/°C", "/°C", "°C⁻¹"),
    "10⁻⁶/K": ("1e-6/K", "ppm/K", "10⁻⁶/°C", "10⁻⁶K⁻¹"),
    "km⁻¹": ("1/km", "/km"),
    "s⁻¹": ("1/s", "/s", "rad/s"),
}


def _normal(text: str) -> str:
    """One spelling for mm² and mm^2, Ω·m and ohm m, µS and uS. Case is kept."""
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES))
    text = _SEPARATORS.sub("", text).replace("μ", "u")
    return re.sub("(?i)/mile$", "/mi", re.sub("(?i:ohms?)|Ω", "Ω", text))


class Kind:
    """Units that convert into each other, as printed label → pint name."""

    def __init__(self, pint_names: Mapping[str, str]) -> None:
        self.pint_names = dict(pint_names)
        self._exact = {
            _normal(spelling): label for label in pint_names for spelling in (label, *_OTHER_SPELLINGS.get(label, ()))
        }
        self._caseless: dict[str, list[str]] = {}
        for spelling in self._exact:
            self._caseless.setdefault(spelling.casefold(), []).append(spelling)

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(label for label in self.pint_names if label)

    def label(self, text: str) -> str | None:
        """The label of the unit that `text` spells. Case is free, except where it tells milli from mega."""
        typed = _normal(text)
        if typed in self._exact:
            return self._exact[typed]
        candidates = self._caseless.get(typed.casefold(), [])
        if len({self._exact[each] for each in candidates}) != 1:
            return None
        letters = re.sub("[^A-Za-z]", "", typed)
        case_is_meant = not (letters.islower() or letters.isupper()) or typed.startswith("MΩ")
        if case_is_meant and {typed[0], candidates[0][0]} == {"m", "M"}:
            return None
        return self._exact[candidates[0]]


@lru_cache(maxsize=1024)
def find_unit(text: str, kind: Kind) -> Unit | None:
    label = kind.label(text)
    return None if label is None else units.unit(kind.pint_names[label], label)


def convert(value: float, source: Unit, target: Unit) -> float:
    if source.name == target.name:
        return value
    if target is units.CELSIUS:
        return round(value - _ZERO_CELSIUS, 10)
    # Rounding drops the binary noise, so that 24920 m prints as 24.92 km.
    return float(f"{value * source.factor / target.factor:.14g}")


def _named_as_printed(*labels: str) -> dict[str, str]:
    return {label: label.replace("µ", "u").replace("²", "**2") for label in labels}


def _per_length(numerators: Mapping[str, str]) -> Kind:
    lengths = {"km": "km", "m": "m", "mi": "mile"}
    return Kind({f"{a}/{b}": f"{top}/{bottom}" for a, top in numerators.items() for b, bottom in lengths.items()})


def _union(kinds: Iterable[Kind]) -> Kind:
    return Kind({label: name for kind in kinds for label, name in kind.pint_names.items()})


COUNT = Kind({"": ""})
RATIO = Kind({"": "", "%": "percent"})
PERCENTAGE = Kind({"%": "percent"})
ANGLE = Kind({"°": "degree", "rad": "radian"})
LENGTH = Kind(_named_as_printed("km", "m", "cm", "mm") | {"mi": "mile", "ft": "foot", "in": "inch"})
AREA = Kind(_named_as_printed("mm²", "cm²", "m²") | {"in²": "inch**2", "kcmil": "kilocircular_mil"})
TIME = Kind({"min": "min", "s": "s", "h": "hour"})
FREQUENCY = Kind({"Hz": "Hz"})
SPEED = Kind({"m/s": "m/s", "km/h": "km/hour", "ft/s": "foot/s", "mph": "mile/hour"})
TEMPERATURE = Kind({"°C": "degC", "K": "K"})
PER_TEMPERATURE = Kind({"K⁻¹": "1/K", "%/K": "percent/K", "10⁻⁶/K": "ppm/K"})
VOLTAGE = Kind(_named_as_printed("kV", "V"))
CURRENT = Kind(_named_as_printed("A", "kA"))
ACTIVE_POWER = Kind(_named_as_printed("MW", "kW", "W", "GW"))
REACTIVE_POWER = Kind(_named_as_printed("Mvar", "kvar", "var"))
APPARENT_POWER = Kind(_named_as_printed("MVA", "kVA", "VA"))
RESISTANCE = Kind({"Ω": "ohm", "mΩ": "milliohm", "kΩ": "kiloohm"})
INDUCTANCE = Kind(_named_as_printed("H", "mH", "µH"))
CAPACITANCE = Kind(_named_as_printed("nF", "µF", "pF", "F"))
ADMITTANCE = Kind(_named_as_printed("µS", "nS", "mS", "S"))
RESISTANCE_PER_LENGTH = _per_length({"Ω": "ohm", "mΩ": "milliohm", "µΩ": "microohm"})
INDUCTANCE_PER_LENGTH = _per_length(INDUCTANCE.pint_names)
CAPACITANCE_PER_LENGTH = _per_length(CAPACITANCE.pint_names)
ADMITTANCE_PER_LENGTH = _per_length(ADMITTANCE.pint_names)
EARTH_RESISTIVITY = Kind({"Ω·m": "ohm*m", "kΩ·m": "kiloohm*m", "Ω·cm": "ohm*cm"})
RESISTIVITY = Kind(
    {
        "nΩ·m": "nanoohm*m",
        "µΩ·m": "microohm*m",
        "µΩ·cm": "microohm*cm",
        "Ω·m": "ohm*m",
        "Ω·mm²/m": "ohm*mm**2/m",
        "Ω·mm²/km": "ohm*mm**2/km",
    }
)
IRRADIANCE = Kind(_named_as_printed("W/m²", "kW/m²") | {"W/ft²": "W/foot**2"})
MASS_PER_LENGTH = Kind(_named_as_printed("kg/km", "kg/m", "g/m") | {"lb/ft": "pound/foot"})
FORCE = Kind(_named_as_printed("kN", "N", "daN", "lbf") | {"kp": "kilogram_force"})
FORCE_PER_LENGTH = Kind(_named_as_printed("N/m", "daN/m", "kN/m") | {"kp/m": "kilogram_force/m"})
STRESS = Kind(_named_as_printed("N/mm²", "daN/mm²", "kN/mm²", "MPa", "GPa") | {"kp/mm²": "kilogram_force/mm**2"})

_OF_RESULTS = Kind(
    {each.label: each.name for each in vars(units).values() if isinstance(each, Unit)}
    | _named_as_printed("V/m", "kV/mm", "mT", "daN/m", "nC/m")
)
ANY = _union([*(each for each in list(globals().values()) if isinstance(each, Kind)), _OF_RESULTS])
