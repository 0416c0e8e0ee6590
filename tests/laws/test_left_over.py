"""What is typed and not used is warned of or marked, and values that belong together are held against each other."""

import pytest
from examples import tower
from laws.told_of import LINE, OWN, SPAN, SUMMER, book, verdict, worked
from laws.whole_book import told
from methods.reading import warned

GIVEN_SAG = SPAN | {"Max stress [N/mm²]": None, "Creep [K]": None, "Max sag [m]": 9, "Measured at [°C]": 80}
ICE = {"Condition": "ice", "Temperature [°C]": -5, "Ice load [N/m]": 12}
PER_KM = OWN | {"Voltage [kV]": 110, "Length [km]": 20, "R1 [Ω/km]": 0.12, "X1 [Ω/km]": 0.4, "Conductor": "240/40"}
RELAY = OWN | {"Relay": "R", "CT primary [A]": 600, "CT secondary [A]": 1}
RELAY |= {"VT primary [kV]": 110, "VT secondary [V]": 110}
ROPE = {"Conductor": "240/40"}


@pytest.mark.parametrize(
    ("sheets", "cell", "words"),
    [
        ({"Spans": [GIVEN_SAG | {"Ice load [N/m]": 20}]}, "Spans!I2", "not used"),
        ({"Spans": [SPAN | {"Ice factor": 2, "Ice load [N/m]": 9}]}, "Spans!G2", "not used"),
        ({"Spans": [SPAN | {"Tension section": "t", "Ruling span [m]": 250}]}, "Spans!H2", "no tension section"),
        ({"Spans": [SPAN | {"Measured sag [m]": 8, "Measured at [°C]": 10}]}, "Spans!F2", "taken to be after creep"),
        ({"Spans": [GIVEN_SAG | {"Max sag [m]": 3}]}, "Spans!G2", "rated strength, more than half"),
        ({"Spans": [GIVEN_SAG | {"Max sag [m]": 4}], "Lines": [LINE | {"Conductor": "Cu 95"}]}, "Spans!G2", "62.3"),
        ({"Conditions": [OWN | ICE]}, "Conditions!D2", "the line's own spans"),
        ({"Spans": [SPAN | {"Measured at [°C]": 10}]}, "Spans!G2", "not used"),
        (
            {"Spans": [SPAN], "Conditions": [ICE | {"Ice thickness [mm]": 10}]},
            "Conditions!C2",
            "Ice thickness is blank",
        ),
        ({"Spans": [SPAN], "Conditions": [ICE, ICE | OWN | {"Condition": "rime"}]}, "Conditions!D3", "these: ice"),
        ({"Lines": [PER_KM | {"L1 [mH/km]": 1.3}]}, "Lines!E2", "L1 is blank"),
        ({"Lines": [LINE | {"Earth wire": "Fe 50"}]}, "Lines!G2", "not used"),
        ({"Spans": [SPAN | {"Safety height [m]": 5.9}]}, "Spans!G2", "less than the 6 m"),
        ({"Lines": [PER_KM | {"R0 [Ω/km]": 0.1}]}, "Lines!G2", "R1 is not below R0"),
        ({"Lines": [PER_KM | {"R1 [Ω/km]": 0.3}]}, "Lines!D2", "a phase of this conductor"),
        ({"Conductors": [ROPE | {"Mass [kg/km]": 670}]}, "Conductors!B2", "other values suit"),
        ({"Relays": [RELAY | {"VT primary [kV]": 63.5}]}, "Relays!E2", "would reach the relay as 190.6"),
        ({"Relays": [RELAY | {"CT primary [A]": 520}]}, "Relays!C2", "too small for the line's rating of 626"),
        ({"Relays": [RELAY | {"CT primary [A]": 6000}]}, "Relays!C2", "does not suit"),
        ({"Relays": [RELAY | {"Relay": "RTP Lipa"}]}, "Relays!B2", "named after Lipa"),
        ({"Towers": tower(("L1", 2.5, 21), ("L2", 3.1, 19), ("L3", 3.6, 17))}, "Towers!C3", "minus"),
    ],
)
def test_it_warns_at_its_cell(sheets, cell, words):
    assert [text.partition(":")[0] for text in warned(worked(**sheets), words)] == [cell]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Spans": [GIVEN_SAG]},
        {"Spans": [GIVEN_SAG], "Lines": [LINE | {"Conductor": "Cu 95"}]},  # It has no modulus, and needs none.
        {"Relays": [RELAY | {"Relay": "bay Lipa", "At": "from"}]},
        {"Conductors": [ROPE | {"Conductor": "for another line", "Diameter [mm]": 20, "R20 [Ω/km]": 0.14}]},
    ],
)
def test_a_correct_workbook_draws_no_word(sheets):
    result = worked(**sheets)
    assert (warned(result), result.unchecked) == ([], [])


def test_a_harmless_cell_is_only_marked():
    result = worked(Ratings=[SUMMER | {"Albedo": 0.2}])
    assert [(each["sheet"], each["cell"]) for each in result.as_json()["unused"]] == [("Ratings", "D2")]
    assert not warned(result)


def test_a_row_that_holds_for_no_line_warns():
    assert told(book(Conditions=[ICE | {"Max share [%]": 40}])).cells == {("Conditions", "A2")}


def test_a_lone_limit_on_the_project_makes_a_check():
    assert verdict(worked(Project=[{"Electric field limit [kV/m]": 0.5}]), "Electric field") is False


def test_a_voltage_transformer_may_be_typed_as_its_plate_has_it():
    result = worked(Relays=[RELAY | {"VT primary [kV]": "110/√3", "VT secondary [V]": "100/√3"}])
    assert (result["relay.R.ratio"].m, warned(result)) == (pytest.approx(600 / 1100), [])


def test_a_data_sheet_that_is_a_little_better_than_the_catalogue_wins():
    at_75 = 0.97 * 0.1188 * (1 + 0.00403 * 55)
    result = worked(Conductors=[ROPE | {"R ac [Ω/km]": at_75, "R ac temperature [°C]": 75}])
    assert result["per_km.r1"].m == pytest.approx(0.97 * 0.1188, rel=1e-4)


@pytest.mark.parametrize(("name", "is_warned"), [("Brda–Lipa II", False), ("Brda–Lipe I", True)])
def test_a_second_circuit_is_not_taken_for_a_misspelt_section(name, is_warned):
    lines = [LINE | {"Line": name, "Section": "plain"}, LINE | {"Line": "Brda–Lipa I", "Section": "hill"}]
    assert bool(warned(worked("Brda–Lipa I", Lines=lines), "spell them alike")) == is_warned
