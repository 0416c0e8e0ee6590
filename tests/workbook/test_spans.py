"""The sheets Spans, Conditions and Clearance rules, and the limits on fields."""

import io

import openpyxl
import pytest
from books import line_row, one_line

from reportgen.messages import LANGUAGES
from reportgen.workbook.schema import EXAMPLE_CONDITIONS
from reportgen.workbook.schema.cases import CONDITIONS
from reportgen.workbook.template import template_bytes

STRESS, SECTION = "Max stress [N/mm²]", {"Tension section": "T"}
SURVEY = {"Measured sag [m]": 7, "Measured at [°C]": 10}


def span(line, name="1", more=None):
    return {"Line": line, "Span": name, "Length [m]": 300, STRESS: 90, "Terrain": "vehicles"} | (more or {})


def condition(line, name="ice", more=None):
    return {"Line": line, "Condition": name, "Temperature [°C]": -5, "Max share [%]": 40} | (more or {})


def sheets(spans, **more):
    names = dict.fromkeys(row["Line"] for row in spans)
    return one_line(Lines=[line_row(name) for name in names], Spans=spans, **more)


def texts(book):
    return [problem.message.text("en") for problem in book.problems]


# The spans of a line, and what the one error says.
FAULTS = [
    ([{STRESS: None}], "A span needs"),
    ([{"Measured sag [m]": 7}], "Measured at"),
    ([{"Obstacle at [m]": 100}], "no height"),
    ([{"Obstacle at [m]": 301, "Obstacle height [m]": 0}], "beyond the span's 300"),
    ([SECTION, SECTION | {STRESS: 80}], "same tension section, and differs"),
    ([SECTION | {"Creep [K]": 20}, {"Tension section": "t", "Creep [K]": 0}], "same tension section, and differs"),
    ([SECTION | SURVEY, SECTION | SURVEY], "has the measured sag"),
    ([{"Terrain": "vehicels"}], "Did you mean “vehicles”?"),
    ([{"Terrain": "river"}], "“river” is not a known terrain"),
]


def test_what_does_not_go_together_keeps_out_only_its_line(read):
    rows = [
        span(f"L{number}", f"S{index}", more)
        for number, (spans, _text) in enumerate(FAULTS)
        for index, more in enumerate(spans)
    ]
    book = read(sheets([*rows, span("sound")]))
    assert [line.name for line in book] == ["sound"]
    assert len(book.problems) == len(FAULTS), texts(book)
    for text, (_spans, expected) in zip(texts(book), FAULTS, strict=True):
        assert expected in text


def test_a_tension_section_shares_what_one_of_its_spans_gives(read):
    rows = [
        span("A", "1", SECTION | {STRESS: None}),
        span("A", "2", {"Tension section": "t", "Creep [K]": 20}),
        span("A", "3", {STRESS: 70}),
    ]
    first, second, apart = read(sheets(rows))[0].spans
    assert (first.max_stress.magnitude, first.creep.si, second.tension_section) == (90, 20, "T")
    assert (apart.max_stress.magnitude, apart.creep.is_default, apart.tension_section) == (70, True, "")


@pytest.mark.parametrize(("header", "value"), [("Creep [°C]", 20), ("Creep [K]", "20 °C"), ("Creep", "20 K")])
def test_creep_is_a_difference_of_temperatures(read, header, value):
    assert read(sheets([span("A", more={header: value})]))[0].spans[0].creep.si == 20


def test_conditions_take_other_units(read):
    units = {"Wind pressure [daN/m²]": 60, "Ice thickness [cm]": 2, "Ice density [g/cm³]": 0.5, "Max tension [daN]": 30}
    (ice,) = read(sheets([span("A")], Conditions=[condition("A", more=units)]))[0].conditions
    found = (ice.wind_pressure, ice.ice_thickness, ice.ice_density, ice.max_tension, ice.max_share)
    assert [each.si for each in found] == pytest.approx([600, 0.02, 500, 300, 0.4])


def test_own_terrains_replace_the_built_in_ones(read):
    rules = [{"Terrain": "Railway", "Up to voltage [kV]": 110, "Safety height [m]": 12}]
    rows = [span(line, more={"Terrain": name}) for line, name in (("A", "railway"), ("B", "railwy"), ("C", "road"))]
    book = read(sheets(rows, Clearance_rules=rules))
    assert [(line.name, line.spans[0].rule.height.si) for line in book] == [("A", 12)]
    mistyped, uncovered = texts(book)
    assert "Did you mean “Railway”?" in mistyped
    assert "No rule covers" in uncovered


def test_a_lines_own_conditions_replace_the_general_ones(read):
    book = read(sheets([span("A"), span("B")], Conditions=[condition("A", "own"), condition(None, "general")]))
    assert [[each.name for each in line.conditions] for line in book] == [["own"], ["general"]]


@pytest.mark.parametrize("fault", [{"Temperature [°C]": "cold"}, {"Ice load [N/m]": -9}])
def test_a_faulty_general_condition_keeps_out_the_lines_that_would_use_it(read, fault):
    rows = sheets([span("own"), span("general")], Conditions=[condition("own"), condition(None, more=fault)])
    book = read(rows | {"Lines": [*rows["Lines"], line_row("no spans")]})
    assert [line.name for line in book] == ["own", "no spans"]
    assert len(book.problems) == 1


def test_no_span_is_worked_without_a_condition_whose_line_is_mistyped(read):
    book = read(sheets([span("Lipa")], Conditions=[condition("Lipa", "cold"), condition("Lpia")]))
    assert list(book) == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_example_conditions_are_read_only_once_copied(read, language):
    limits = {"Electric field limit [kV/m]": 5, "Magnetic field limit [µT]": "0.1 mT"}
    project = [{"Name": name, "Value": value} for name, value in limits.items()]
    template = openpyxl.load_workbook(io.BytesIO(template_bytes(language, sheets([span("A")], Project=project))))
    template.remove(template.worksheets[0])  # Its picture can be saved only once.
    book = read(template)
    assert (texts(book), book[0].conditions) == ([], ())
    assert (book[0].electric_limit.si, book[0].magnetic_limit.si) == pytest.approx((5000, 1e-4))
    _header, *examples = template[EXAMPLE_CONDITIONS.text(language)].values
    for row in examples:
        template[CONDITIONS.name.text(language)].append(row)
    book = read(template)
    assert (texts(book), len(book[0].conditions)) == ([], 9)


def read_limit(read, label, value):
    template = openpyxl.Workbook()
    template.active.title = "Project"
    template.active.append([label, value])
    row = {"Line": "A", "Voltage [kV]": 110, "Length [km]": 10, "X1 [Ω/km]": 0.4}
    lines = template.create_sheet("Lines")
    lines.append(list(row))
    lines.append(list(row.values()))
    return read(template)


@pytest.mark.parametrize(
    ("label", "value", "field", "si", "warned"),
    [
        ("Electric field limit [V/m]", 50, "electric_limit", 50, []),
        ("Electric field limit [V/m]: 5000", None, "electric_limit", 5000, []),
        ("Magnetic field limit (mT)", 0.1, "magnetic_limit", 1e-4, []),
        ("Electric field limit", 5, "electric_limit", 5000, ["Project!A1"]),
    ],
)
def test_a_field_limit_is_in_the_unit_of_its_label(read, places, label, value, field, si, warned):
    book = read_limit(read, label, value)
    assert getattr(book[0], field).si == pytest.approx(si)
    assert places(book, "warning") == warned


@pytest.mark.parametrize(
    ("label", "value", "cell"),
    [
        ("Electric field limit [kV/m]", 5000, "B1"),
        ("Magnetic field limit [µT]", 0, "B1"),
        ("Electric field limit", 5000, "A1"),
        ("Electric field limit [µT]", 5, "A1"),
    ],
)
def test_a_field_limit_out_of_range_or_in_another_unit_is_refused(read, places, label, value, cell):
    book = read_limit(read, label, value)
    assert (list(book), places(book)) == ([], [f"Project!{cell}"])
