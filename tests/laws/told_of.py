"""A small line with a catalogue conductor, and its verdicts by a part of their caption."""

from examples import tower
from methods.reading import calculate_all, words

NAME = "Brda–Lipa"
OWN = {"Line": NAME}
LINE = OWN | {"Voltage [kV]": 110, "Length [km]": 20, "Tower": "T", "Conductor": "240/40", "Sag [m]": 8}
LEFT = (("L1", -3, 25), ("L2", -3.8, 21), ("L3", -3.2, 17))
TOWERS = tower(("L1", -2.5, 21), ("L2", 3.1, 19), ("L3", -3.6, 17))
TOWERS += tower(*((*wire, 1) for wire in LEFT), *((label, -x, h, 2) for label, x, h in LEFT), name="barrel")
SUMMER = {"Case": "summer continuous", "Ambient [°C]": 35, "Conductor temperature [°C]": 80}
SPAN = OWN | {"Span": "s", "Length [m]": 300, "Max stress [N/mm²]": 80, "Terrain": "vehicles", "Creep [K]": 20}
FIRST = LINE | {"Tower": "barrel", "Shares tower with": "twin"}
TWIN = LINE | {"Line": "twin", "Tower": "barrel", "Circuit": 2}


def book(**sheets):
    return {"Lines": [LINE], "Towers": TOWERS, "Ratings": [SUMMER]} | {
        name.replace("_", " "): rows for name, rows in sheets.items()
    }


def worked(name=NAME, **sheets):
    return calculate_all(book(**sheets))[name]


def adopted(key, value, unit):
    return [OWN | {"Quantity": key, "Value": value, "Unit": unit, "Use": "adopt"}]


def verdict(result, about):
    """True, False or, for what is not checked, the reason."""
    found = [each.passed for each in result.checks if about in words(each.caption)]
    (only,) = found + [words(each.why) for each in result.unchecked if about in words(each.caption)]
    return only
