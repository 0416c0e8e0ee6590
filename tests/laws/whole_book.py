"""A correct workbook with a row on every sheet, its seeded variations, and all that a user is told of one."""

import copy
from typing import NamedTuple

from books import table
from examples import load
from openpyxl.utils import get_column_letter
from random_books import DOUBLE

import reportgen
from reportgen.workbook.schema import SHEETS
from reportgen.workbook.schema.column import Numeric, english

NAME, TWIN = "Brda–Lipa", "Brda–Lipa II"
OWN = {"Line": NAME}
OVERHEAD = OWN | {"Section": "hill", "From": "Brda", "To": "Lipa", "Voltage [kV]": 110, "Length [km]": 22}
OVERHEAD |= {"Tower": "double", "Conductor": "rope", "Earth wire": "95/55", "Sag [m]": 8}
CABLE = OWN | {"Section": "town", "From": "Lipa", "To": "Trg", "Kind": "cable", "Voltage [kV]": 110, "Length [km]": 3}
CABLE |= {"R1 [Ω/km]": 0.04, "X1 [Ω/km]": 0.13, "C1 [nF/km]": 190, "R0 [Ω/km]": 0.2, "X0 [Ω/km]": 0.08}
CABLE |= {"Current limit [A]": 700}
ROPE = {"Conductor": "rope", "Area [mm²]": 243, "Steel area [mm²]": 39.5, "Diameter [mm]": 21.8, "R20 [Ω/km]": 0.1188}
ROPE |= {"GMR factor": 0.81, "Aluminium layers": 2, "Mass [kg/km]": 980, "Steel mass [kg/km]": 310}
ROPE |= {"Modulus [N/mm²]": 77_000, "Expansion [1/K]": 18.9e-6, "Rated strength [kN]": 85}
SPAN = OWN | {"Span": "s", "Section": "hill", "Length [m]": 280, "Max stress [N/mm²]": 85, "Terrain": "vehicles"}
SUMMER = {"Case": "summer continuous", "Ambient [°C]": 35, "Conductor temperature [°C]": 80}
WINTER = {"Case": "winter continuous", "Ambient [°C]": 10, "Conductor temperature [°C]": 80}
RELAY = OWN | {"Relay": "R", "CT primary [A]": 600, "CT secondary [A]": 1}
RELAY |= {"VT primary [kV]": 110, "VT secondary [V]": 100}
TRANSFORMER = {"Transformer": "T", "Rated power [MVA]": 150, "Primary voltage [kV]": 220, "Secondary voltage [kV]": 115}
TRANSFORMER |= {"uk [%]": 11, "Pk [kW]": 400, "P0 [kW]": 70, "i0 [%]": 0.3}
LOAD = OWN | {"Case": "peak", "Sending voltage [kV]": 225, "P [MW]": 60, "Q [Mvar]": 10, "Transformer": "T"}
PHASORS = OWN | {"Case": "noon", "U1 [kV]": 115, "U1 angle [°]": 2.4, "I1 [A]": 300, "I1 angle [°]": -3}
PHASORS |= {"U2 [kV]": 113, "U2 angle [°]": 0.1, "I2 [A]": 300.5, "I2 angle [°]": -3.8}
BOOK = {
    "Project": [{"Title": "Laws", "Electric field limit [kV/m]": 5, "Magnetic field limit [µT]": 100}],
    "Lines": [OVERHEAD],
    "Towers": DOUBLE,
    "Conductors": [ROPE],
    "Ratings": [SUMMER, WINTER],
    "Equipment": [OWN | {"Element": "breaker", "Rating [A]": 630}],
    "Spans": [SPAN],
    "Conditions": [{"Condition": "ice", "Temperature [°C]": -5, "Ice load [N/m]": 12}],
    "Clearance rules": [
        {"Terrain": terrain, "Up to voltage [kV]": 110, "Safety height [m]": height, "Safety distance [m]": 5}
        for terrain, height in (("vehicles", 6), ("inaccessible", 4), ("road", 7))
    ],
    "Transformers": [TRANSFORMER],
    "Load cases": [LOAD],
    "Measurements": [PHASORS | {"Tolerance [%]": 40}],
    "References": [OWN | {"Quantity": "per_km.r1", "Value": 0.119, "Unit": "Ω/km"}],
    "Relays": [RELAY],
    "Faults": [OWN | {"Case": "near", "Current [kA]": 14, "Duration [s]": 0.5}],
    "Weather": [
        {"Time (UTC)": time, "Ambient [°C]": air, "Wind [m/s]": 2}
        for time, air in (("2025-09-30 23:00", 14), ("2025-10-01 00:00", 13))
    ],
}
NUMERIC_COLUMNS = {
    (english(sheet.name), column.header()): (sheet, column)
    for sheet in SHEETS
    for column in sheet.columns
    if isinstance(column.content, Numeric)
}


class Told(NamedTuple):
    """`lines` are the results as JSON, by name. `cells` are those that a problem or a mark of disuse names."""

    lines: dict
    cells: set
    messages: set
    is_refused: bool

    @property
    def results(self):
        parts = ("values", "checks", "unchecked", "limits", "references")
        return {name: [line[part] for part in parts] for name, line in self.lines.items()}

    def values(self, name=NAME):
        return {key: each["value"] for key, each in self.lines[name]["values"].items()}

    def count_not_met(self):
        line = self.lines[NAME]
        return [each["passed"] for each in line["checks"]].count(False) + sum(
            not each["agrees"] for each in line["references"]
        )

    def speaks_up(self, before):
        """With an error, a new warning or a check that is newly left open."""
        if self.is_refused or self.messages - before.messages:
            return True
        return len(self.lines[NAME]["unchecked"]) > len(before.lines[NAME]["unchecked"])


def told(sheets):
    book = load(sheets)
    lines, problems = {}, list(book.problems)
    for line in book:
        try:
            result = reportgen.calculate(line)
        except reportgen.InputError as failure:
            problems += failure.problems
            continue
        lines[line.name] = result.as_json()
        problems += result.problems
    cells = {(place.sheet, place.cell) for problem in problems for place in problem.places}
    cells |= {(each["sheet"], each["cell"]) for line in lines.values() for each in line["unused"]}
    messages = {(problem.place, problem.message.template) for problem in problems}
    return Told(lines, cells, messages, any(problem.is_error for problem in problems))


def with_cell(sheets, sheet, header, value):
    """In the sheet's first row."""
    first, *others = sheets[sheet]
    return sheets | {sheet: [first | {header: value}, *others]}


def address(sheets, sheet, header):
    return sheet, f"{get_column_letter(table(sheets[sheet])[0].index(header) + 1)}2"


def varied(rng):
    """With other numbers, and at times a cable or a named twin. Some of these fail their checks."""
    sheets = copy.deepcopy({name: rows for name, rows in BOOK.items() if name not in ("Measurements", "Weather")})
    line, span = sheets["Lines"][0], sheets["Spans"][0]
    line["Length [km]"], span["Length [m]"] = rng.randrange(5, 50), rng.randrange(250, 420)
    span |= rng.choice([{}, {"Creep [K]": 20}, {"Max stress [N/mm²]": None, "Max sag [m]": rng.randrange(8, 15)}])
    sheets["Ratings"][0]["Current [A]"] = rng.randrange(300, 700)
    sheets["Conditions"][0]["Ice load [N/m]"] = rng.randrange(8, 25)
    sheets["Project"][0]["Electric field limit [kV/m]"] = rng.choice([1, 2, 5])
    if rng.random() < 0.6:
        twin = {"Line": TWIN, "Circuit": 2, "Shares tower with": NAME, "Conductor": rng.choice(["rope", "150/25"])}
        sheets["Lines"].append(line | twin | {"Sag [m]": rng.randrange(6, 11)})
    if rng.random() < 0.5:
        sheets["Lines"].append(dict(CABLE))
    return sheets
