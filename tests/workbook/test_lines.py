"""Rows that refer to each other, and which lines an error keeps out."""

import pickle

import pytest
from books import line_row, one_line, tower_rows

NAME = "Kleče–Logatec"
PER_KM = {"Tower": None, "Conductor": None, "Earth wire": None, "Sag [m]": None, "X1 [Ω/km]": 0.4}


def rating(line, case="hot", **more):
    return {"Line": line, "Case": case, "Ambient [°C]": 35, "Conductor temperature [°C]": 80} | more


def double_circuit(**first_wire):
    second = [row | {"x [m]": row["x [m]"] + 20, "Circuit": 2} for row in tower_rows()[:3]]
    return [*tower_rows(), second[0] | first_wire, *second[1:]]


def test_wires_take_the_lines_values(read):
    book = read(one_line(Lines=[line_row(changes={"Bundle": 3, "Bundle spacing [mm]": 400, "Tower": " FIR"})]))
    section = book[0].sections[0]
    phase, earth = section.phases[0], section.earth_wires[0]
    assert (section.name, section.tower) == ("1", "Fir")
    assert (phase.count, phase.bundle_spacing.magnitude, phase.conductor.name) == (3, 400, "240/40")
    assert (earth.count, earth.bundle_spacing, earth.conductor.name, earth.voltage) == (1, None, "95/55", None)
    assert (earth.sag.magnitude, earth.sag.is_default, phase.sag.is_default) == (9, True, False)
    assert pickle.loads(pickle.dumps(book)) == book


def test_another_circuit_has_its_own_voltage_and_conductor(read):
    wires = read(one_line(Towers=double_circuit(**{"Voltage [kV]": 20, "Conductor": "70/12"})))[0].sections[0].wires
    assert [wire.voltage.magnitude for wire in wires if wire.voltage] == [110] * 3 + [20] * 3
    assert [wire.conductor.name for wire in wires[4:6]] == ["70/12", "240/40"]


def test_the_own_circuit_has_the_lines_voltage(read, places):
    book = read(
        one_line(Lines=[line_row("A"), line_row("B", {"Circuit": 2})], Towers=double_circuit(**{"Voltage [kV]": 20}))
    )
    assert (places(book), book.left_out) == (["Lines!B3"], ("B",))


@pytest.mark.parametrize(
    ("changes", "cell"),
    [
        ({"Tower": "Fire"}, "D2"),
        ({"Tower": None}, "D2"),
        ({"Conductor": None}, "E2"),
        ({"Earth wire": None}, "F2"),
        ({"Circuit": 2}, "H2"),
        ({"R1 [Ω/km]": 0.1}, "H2"),
        ({"Bundle spacing [mm]": None, "Bundle": 2}, "H2"),
        ({"Bundle spacing [mm]": "wide", "Bundle": 2}, "H2"),
    ],
)
def test_one_fault_gives_one_error_and_spares_other_lines(read, places, changes, cell):
    book = read(one_line(Lines=[line_row("A", changes), line_row("B")]))
    assert (places(book), book.left_out, len(book)) == ([f"Lines!{cell}"], ("A",), 1)


@pytest.mark.parametrize(
    ("changes", "cell"), [({"Sag [m]": None}, "G2"), ({"Bundle": None, "Bundle spacing [mm]": 400}, "H2")]
)
def test_doubtful_blanks_warn(read, places, changes, cell):
    book = read(one_line(Lines=[line_row(changes=changes)]))
    assert places(book, "warning") == [f"Lines!{cell}"]
    assert book[0].warnings == book.problems
    assert book.problems[0].line == NAME


@pytest.mark.parametrize(
    ("changes", "cell"),
    [({"h [m]": "#N/A"}, "D5"), ({"Wire": "L1"}, "B5"), ({"Tower": None}, "A5"), ({"Tower": "Fri"}, "A5")],
)
def test_a_tower_never_loses_a_wire_unnoticed(read, places, changes, cell):
    towers = [*tower_rows()[:3], tower_rows()[3] | changes, *tower_rows("Spare"), *tower_rows("Portal")]
    book = read(one_line(Lines=[line_row("A"), line_row("B"), line_row("C", {"Tower": "Portal"})], Towers=towers))
    assert (places(book), book.left_out) == ([f"Towers!{cell}"], ("A", "B"))


def test_rows_that_share_a_name_are_sections(read):
    line = read(one_line(Lines=[line_row(), line_row("Other"), line_row("KLEČE - logatec")]))[0]
    assert (line.name, [section.name for section in line.sections]) == (NAME, ["1", "2"])


@pytest.mark.parametrize("changes", [{"Voltage [kV]": 220}, {"Frequency [Hz]": 60}, {"Section": 1}])
def test_sections_must_fit_together(read, changes):
    book = read(one_line(Lines=[line_row(), line_row(changes=changes)]))
    assert ([problem.place.cell[1:] for problem in book.problems], book.left_out) == (["3"], (NAME,))


@pytest.mark.parametrize("name", [None, "#REF!"])
def test_a_route_never_loses_a_section_unnoticed(read, places, name):
    book = read(one_line(Lines=[line_row("A"), line_row(name), line_row("B"), line_row("C")]))
    assert (places(book), book.left_out) == (["Lines!A3"], ("A", "B"))
    assert [str(problem.place) for problem in book["C"].warnings] == ["Lines!A3"]


def test_a_misspelt_section_warns_both_halves(read):
    book = read(one_line(Lines=[line_row(changes={"Section": "hill"}), line_row("Klece–Logatec", {"Section": "vale"})]))
    assert len(book.problems) == 1
    assert book[0].warnings == book[1].warnings == book.problems


def test_own_ratings_displace_the_general_ones(read):
    lines = [line_row("A"), line_row("B"), line_row("C", PER_KM)]
    book = read(one_line(Lines=lines, Ratings=[rating(None), rating("a", "Summer short time")]))
    assert [[(case.name, case.standard) for case in line.ratings] for line in book] == [
        [("Summer short time", "summer short-time")],
        [("hot", None)],
        [],
    ]
    (problem,) = book.problems
    assert (str(problem.place), problem.line) == ("Ratings!A3", "A")
    assert "lacks these: hot." in problem.text()


def test_example_ratings_come_with_a_warning(read):
    line = read(one_line(Ratings=[]))[0]
    temperatures = [(case.ambient.magnitude, case.conductor_temperature.magnitude) for case in line.ratings]
    assert temperatures == [(30, 60), (30, 75), (15, 60), (15, 75)]
    assert all(case.is_example and case.standard == case.name and case.ambient.is_default for case in line.ratings)
    assert "example weather" in line.warnings[0].text()


def test_a_misspelt_line_keeps_out_all_that_it_may_mean(read, places):
    lines = [line_row("Krško–Zagreb 1"), line_row("Krško–Zagreb 2"), line_row()]
    book = read(one_line(Lines=lines, Ratings=[rating(None), rating("Krško–Zagreb")]))
    assert (places(book), [line.name for line in book]) == (["Ratings!A3"], [NAME])


@pytest.mark.parametrize("name", ["#REF!", "Xyz"])
def test_an_orphan_rating_lets_no_line_fall_back_to_examples(read, places, name):
    book = read(one_line(Lines=[line_row("A"), line_row("B")], Ratings=[rating("A"), rating(name)]))
    assert (places(book), book.left_out) == (["Ratings!A3"], ("B",))
    assert [str(problem.place) for problem in book["A"].warnings] == ["Ratings!A3"]


SPAN = {"Line": NAME, "Span": "road", "Length [m]": 300, "Max stress [N/mm²]": 90}
ADOPTED = {"Line": NAME, "Quantity": "hand.gmd", "Value": 6.7, "Unit": "m", "Use": "adopt"}


@pytest.mark.parametrize(
    ("sheets", "place"),
    [
        ({"Ratings": [rating(NAME), rating(NAME, "HOT")]}, "Ratings!B3"),
        ({"Ratings": [rating(None, **{"Duration [min]": 15, "Preload [A]": None})]}, "Ratings!F2"),
        ({"Ratings": [rating(NAME)], "Lines": [line_row(changes=PER_KM)]}, "Ratings!A2"),
        ({"Spans": [SPAN | {"Max stress [N/mm²]": None}]}, "Spans!D2"),
        ({"Spans": [SPAN | {"Section": "hill"}]}, "Spans!E2"),
        ({"Spans": [SPAN | {"Section": None}], "Lines": [line_row(), line_row()]}, "Spans!E2"),
        ({"Load cases": [{"Line": NAME, "Case": "a", "Transformer": "T1"}]}, "Load cases!C2"),
        ({"References": [ADOPTED, ADOPTED]}, "References!E3"),
        ({"References": [ADOPTED | {"Value": "6.7 km"}]}, "References!D2"),
        ({"References": [ADOPTED | {"Unit": "metres per se"}]}, "References!D2"),
    ],
)
def test_errors_in_the_chapter_sheets(read, places, sheets, place):
    book = read(one_line() | sheets)
    assert (places(book), book.left_out) == ([place], (NAME,))


def test_the_chapter_sheets_fill_the_model(read):
    ratings = {"Rated power [MVA]": 300, "Primary voltage [kV]": 400, "Secondary voltage [kV]": 115, "uk [%]": 12}
    phasors = {f"{name} [{unit}]": 110 for name, unit in (("U1", "kV"), ("U2", "kV"), ("I1", "A"), ("I2", "A"))}
    angles = {f"{name} angle [°]": -index for index, name in enumerate(("U1", "I1", "U2", "I2"))}
    sheets = one_line(
        Spans=[SPAN],
        Transformers=[{"Transformer": "T1", **ratings, "Pk [kW]": 620, "P0 [MW]": 0.13, "i0 [%]": 0.2}],
        Load_cases=[{"Line": NAME, "Case": "peak", "Transformer": "t1", "Q [Mvar]": -5}],
        Measurements=[{"Line": NAME, "Case": "noon"} | phasors | angles],
        References=[{"Line": NAME, "Quantity": "hand.z_earth_wire", "Value": "0.76+j0.78", "Unit": "ohm/mile"}],
    )
    line = read(sheets)[0]
    span, case, reference = line.spans[0], line.load_cases[0], line.references[0]
    assert (span.section, span.ruling_span.magnitude, span.ruling_span.is_default, span.terrain) == (
        "1",
        300,
        True,
        None,
    )
    assert (case.transformer.p0.magnitude, case.q.magnitude, case.p, case.model.value) == (130, -5, None, "exact pi")
    assert line.measurements[0].i2_angle.magnitude == -3
    assert (reference.value, reference.unit.name, reference.source) == (0.76 + 0.78j, "ohm/mile", "")
