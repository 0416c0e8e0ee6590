"""The units that each kind of column accepts. A user's text is looked up here and never reaches pint."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from reportgen import units
from reportgen.units import Unit

_ZERO_CELSIUS = 273.15
_LONGEST = 60
_LOOKALIKES = str.maketrans("º˚−⁻–′″ΜкмВАСсг", "°°---'\"UkmVACsg")
_SEPARATORS = re.compile(r"[\s·⋅∙•*×^.()]")
# Joining these up would make millimetres of metres.
_METRE_TWICE = re.compile(r"^\W*m\W+m\W*$", re.IGNORECASE)
# Case-blind, in this order. The words are those of all four languages, with their endings.
_WORDS = tuple(
    (re.compile(pattern, re.IGNORECASE), symbol)
    for pattern, symbol in (
        (r"\s(?:per|na|po)\s|\s*/\s*", "/"),
        (r"kilo(?=met|vol|amp|w|va|new|gram|oh?m)", "k"),
        (r"centi(?=met)", "c"),
        (r"mill?i(?=met|oh?m)", "m"),
        (r"mega(?=w|va)", "M"),
        (r"met(?:ers?|res?|ar|ara|r[aiu]|rov|rih)\b", "m"),
        (r"volt(?:s|[ai]|ov)?\b", "V"),
        (r"amp(?:s|eres?|er[ai]?|erov)?\b", "A"),
        (r"(?:watts?|vat(?:[ai]|ov)?)\b", "W"),
        (r"ohm(?:s|ov|[ai])?|om(?:ov|[ai])?(?=m?\b)|ω", "Ω"),
        (r"/miles?$", "/mi"),
        (r"/1 ?000 ?(?:ft|')$", "/kft"),
        (r"/(?:foot|feet)$", "/ft"),
        (r"\blbs\b", "lb"),
    )
)
_OTHER_SPELLINGS = {
    "": ("-", "—", "1", "/", "pu", "n", "no", "pcs", "kos", "kom"),
    "%": ("percent", "pct", "posto", "odstotkov", "procenata"),
    "°": ("deg", "degree", "degrees", "st", "stopinj", "stopinje", "stupanj", "stupnjeva", "stepen", "stepeni"),
    "°C": ("degC", "oC", "C", "stC", "Celsius", "degrees C"),
    "°F": ("degF", "oF", "F", "Fahrenheit", "degrees F"),
    "mi": ("mile", "miles"),
    "ft": ("feet", "foot", "'"),
    "in": ("inch", "inches", '"'),
    "mm²": ("sq mm", "qmm"),
    "in²": ("sq in",),
    "kcmil": ("MCM",),
    "s": ("sec", "sek", "second", "seconds", "sekund", "sekundi"),
    "min": ("mins", "minute", "minutes", "minut", "minuta"),
    "h": ("hr", "hour", "hours", "ura", "uri", "ure", "ur", "sat", "sata", "sati"),
    "Hz": ("hertz",),
    "km/h": ("kph", "kmh"),
    "kt": ("kn", "kts", "knot", "knots", "vozel", "vozli", "vozlov", "čv", "čvor", "čvorovi", "čvorova"),
    "lbf": ("lb",),
    "lbf/ft": ("lb/ft",),
    "kp": ("kgf",),
    "kp/m": ("kgf/m",),
    "kp/mm²": ("kgf/mm²",),
    "psi": ("lb/in²", "lbf/in²"),
    "K⁻¹": ("1/K", "/K", "1/°C", "/°C", "°C⁻¹", "1/C"),
    "1/°F": ("/°F", "°F⁻¹"),
    "%/K": ("%/°C",),
    "10⁻⁶/K": ("1e-6/K", "ppm/K", "ppm/°C", "10⁻⁶/°C", "10⁻⁶K⁻¹", "10⁻⁶ 1/K", "10⁻⁶ 1/°C", "10⁻⁶°C⁻¹"),
    "km⁻¹": ("1/km", "/km"),
    "s⁻¹": ("1/s", "/s", "rad/s"),
}
# The units in which a number out of range is likely to have been meant.
OFTEN_MEANT = frozenset(
    {"km", "m", "cm", "mm", "V", "kA", "kW", "W", "kvar", "kVA", "%", "daN", "N", "kg/m", "daN/mm²", "kN/mm²"}
    | {"Ω·mm²/m", "µF/km", "10⁻⁶/K", "%/K"}
)


def _normal(text: str) -> str:
    """Returns one spelling for mm² and mm^2, Ω·m and ohm m, µS and uS. Case is kept."""
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).strip(" []")
    for pattern, symbol in _WORDS:
        text = pattern.sub(symbol, text)
    if _METRE_TWICE.match(text) and "/" not in text:
        return text
    return _SEPARATORS.sub("", text).replace("μ", "u")


def _spellings(label: str) -> Iterator[str]:
    yield label
    yield from _OTHER_SPELLINGS.get(label, ())
    if match := re.fullmatch(r"([^/1]+)/([a-zA-Z]+)(²?)", label):
        yield f"{match[1]}·{match[2]}⁻{match[3] or '¹'}"


class Kind:
    """Units that convert into each other, as printed label → pint name."""

    def __init__(self, pint_names: Mapping[str, str]) -> None:
        self.pint_names = dict(pint_names)
        self._exact = {_normal(spelling): label for label in pint_names for spelling in _spellings(label)}
        self._exact |= {_normal(label): label for label in pint_names}
        self._caseless: dict[str, list[str]] = {}
        for spelling in self._exact:
            self._caseless.setdefault(spelling.casefold(), []).append(spelling)

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(label for label in self.pint_names if label)

    def label(self, text: str) -> str | None:
        """Returns the label of the unit that `text` spells. Case is free, except where it tells milli from mega."""
        if len(text) > _LONGEST:
            return None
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
    """Returns the unit of this kind that a user's text spells, or None."""
    label = kind.label(text)
    return None if label is None else units.unit(kind.pint_names[label], label)


def convert(value: float, source: Unit, target: Unit) -> float:
    """Returns the value in the `target` unit, allowing for the zeros of the temperature scales."""
    if source.name == target.name:
        return value
    if target is units.CELSIUS:
        return round((value - 32) / 1.8 if source.label == "°F" else value - _ZERO_CELSIUS, 10)
    # Rounding drops the binary noise, so that 24920 m prints as 24.92 km.
    return float(f"{value * source.factor / target.factor:.14g}")


def _named_as_printed(*labels: str) -> dict[str, str]:
    return {label: label.replace("µ", "u").replace("²", "**2") for label in labels}


def _per_length(numerators: Mapping[str, str]) -> Kind:
    lengths = {"km": "km", "m": "m", "mi": "mile", "kft": "kilofoot", "ft": "foot"}
    return Kind({f"{a}/{b}": f"{top}/{bottom}" for a, top in numerators.items() for b, bottom in lengths.items()})


def _union(kinds: Iterable[Kind]) -> Kind:
    """Returns all their units but °F, since a reference is converted by its factor alone."""
    pint_names = {label: name for kind in kinds for label, name in kind.pint_names.items()}
    del pint_names["°F"]
    return Kind(pint_names)


COUNT = Kind({"": ""})
RATIO = Kind({"": "", "%": "percent"})
PERCENTAGE = Kind({"%": "percent"})
ANGLE = Kind({"°": "degree", "rad": "radian"})
LENGTH = Kind(
    _named_as_printed("km", "m", "cm", "mm")
    | {"mi": "mile", "kft": "kilofoot", "yd": "yard", "ft": "foot", "in": "inch"}
)
AREA = Kind(_named_as_printed("mm²", "cm²", "m²") | {"in²": "inch**2", "kcmil": "kilocircular_mil"})
TIME = Kind({"min": "min", "s": "s", "h": "hour"})
FREQUENCY = Kind({"Hz": "Hz"})
SPEED = Kind({"m/s": "m/s", "km/h": "km/hour", "ft/s": "foot/s", "mph": "mile/hour"})
TEMPERATURE = Kind({"°C": "degC", "K": "K", "°F": "delta_degF"})  # `convert` adds the offsets
PER_TEMPERATURE = Kind({"K⁻¹": "1/K", "%/K": "percent/K", "10⁻⁶/K": "ppm/K", "1/°F": "1/delta_degF"})
VOLTAGE = Kind(_named_as_printed("kV", "V"))
CURRENT = Kind(_named_as_printed("A", "kA"))
CURRENT_OR_SHARE = Kind(CURRENT.pint_names | PERCENTAGE.pint_names)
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
EARTH_RESISTIVITY = Kind({"Ω·m": "ohm*m", "kΩ·m": "kiloohm*m", "Ω·cm": "ohm*cm", "Ω·ft": "ohm*foot"})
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
IRRADIANCE = Kind(_named_as_printed("W/m²", "kW/m²") | {"W/ft²": "W/foot**2", "W/in²": "W/inch**2"})
THERMAL_CONDUCTIVITY = Kind({"W/(m·K)": "W/(m*K)"})
TEMPERATURE_STEP = Kind({"K": "K", "°C": "K"})
DENSITY = Kind({"kg/m³": "kg/m**3", "g/cm³": "g/cm**3", "lb/ft³": "pound/foot**3"})
PRESSURE = Kind(
    _named_as_printed("Pa", "kPa", "N/m²", "daN/m²") | {"kp/m²": "kilogram_force/m**2", "psf": "lbf/foot**2"}
)
ELECTRIC_FIELD = Kind(_named_as_printed("kV/m", "V/m"))
FLUX_DENSITY = Kind(_named_as_printed("µT", "mT"))
JOULE_INTEGRAL = Kind({"kA²s": "kA**2*s", "A²s": "A**2*s"})
MASS = Kind({"kg": "kg", "lb": "pound"})
MASS_PER_LENGTH = Kind(
    _named_as_printed("kg/km", "kg/m", "g/m")
    | {"lb/ft": "pound/foot", "lb/kft": "pound/kilofoot", "lb/mi": "pound/mile"}
)
FORCE = Kind(_named_as_printed("kN", "N", "daN", "lbf", "kip") | {"kp": "kilogram_force"})
FORCE_PER_LENGTH = Kind(_named_as_printed("N/m", "daN/m", "kN/m") | {"kp/m": "kilogram_force/m", "lbf/ft": "lbf/foot"})
STRESS = Kind(
    _named_as_printed("N/mm²", "daN/mm²", "kN/mm²", "MPa", "GPa", "psi", "ksi") | {"kp/mm²": "kilogram_force/mm**2"}
)

_OF_RESULTS = Kind(
    {each.label: each.name for each in vars(units).values() if isinstance(each, Unit)}
    | _named_as_printed("V/m", "kV/mm", "mT", "daN/m", "nC/m")
)
# Every kind above, for a reference, which may be of any quantity.
ANY = _union([*(each for each in list(globals().values()) if isinstance(each, Kind)), _OF_RESULTS])
