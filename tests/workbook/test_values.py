"""Numbers, units and keywords as people type them."""

import datetime

import pytest
from books import line_row, one_line, workbook
from hypothesis import given
from hypothesis import strategies as st

from reportgen.workbook.reading.cells import read_cell
from reportgen.workbook.reading.dates import parse_date
from reportgen.workbook.reading.grid import GridCell, Unreadable
from reportgen.workbook.reading.numbers import parse_complex, parse_real
from reportgen.workbook.schema import SHEETS, kinds
from reportgen.workbook.schema.cases import LOAD_CASES, RATINGS
from reportgen.workbook.schema.column import Numeric
from reportgen.workbook.schema.line import CONDUCTORS, LINES


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("24,92", (24.92, "")),
        ("−2,5", (-2.5, "")),
        ("－２．５", (-2.5, "")),
        ("0,826", (0.826, "")),
        ("1234,567", (1234.567, "")),
        ("1\u00a0234,5 m", (1234.5, "m")),
        ("1.234,5", (1234.5, "")),
        ("1,234.5", (1234.5, "")),
        ("1.234.567", (1234567, "")),
        ("40cm", (40, "cm")),
        ("1,89E-5", (1.89e-5, "")),
        ("18,9·10⁻⁶ 1/K", (18.9e-6, "1/K")),
        ("2 x 10^3", (2000, "")),
    ],
)
def test_numbers_typed_as_text(text, expected):
    assert parse_real(text) == expected


@pytest.mark.parametrize(
    "text", ["1,234", "1.234", "24.920 m", "1,2,3", "1 23", "10-12", "240/40", "10²", "24.9.2026", "-", "nan", "~5"]
)
def test_what_could_mean_two_things_is_refused(text):
    with pytest.raises(Unreadable):
        parse_real(text)


@pytest.mark.parametrize("text", ["0.76+j0.78", "0,76 + 0,78j", "(0.76+0.78i)", "7.6e-1 + j 0.78"])
def test_complex_numbers(text):
    assert parse_complex(text) == (0.76 + 0.78j, "")
    assert parse_complex(text.replace("+", "−") + " Ω/km") == (0.76 - 0.78j, "Ω/km")


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(".,"))
def test_every_float_is_read_back(value, mark):
    assert parse_real(f"{value:.17e}".replace(".", mark)) == (value, "")


@pytest.mark.parametrize(
    ("text", "kind", "label"),
    [
        ("KV", kinds.VOLTAGE, "kV"),
        ("\u2126m", kinds.EARTH_RESISTIVITY, "Ω·m"),
        ("ohm mm^2/m", kinds.RESISTIVITY, "Ω·mm²/m"),
        ("MVAr", kinds.REACTIVE_POWER, "Mvar"),
        ("ºC", kinds.TEMPERATURE, "°C"),
        ("ohm/mile", kinds.ANY, "Ω/mi"),
        ("uT", kinds.ANY, "µT"),
        ("S", kinds.ANY, "S"),
        ("s", kinds.ANY, "s"),
        ("mW", kinds.ACTIVE_POWER, None),
        ("MΩ", kinds.RESISTANCE, None),
        ("Mohm", kinds.RESISTANCE, None),
        ("MW", kinds.REACTIVE_POWER, None),
        ("m**9**9**9", kinds.ANY, None),
    ],
)
def test_unit_spellings(text, kind, label):
    assert kind.label(text) == label


def test_every_unit_of_a_column_has_its_dimension():
    numbers = [each.content for sheet in SHEETS for each in sheet.columns if isinstance(each.content, Numeric)]
    for number in numbers:
        assert kinds.find_unit(number.unit_label, number.kind) is number.unit
        own = {each.unit.dimension for each in (number, number.in_total) if each}
        assert {kinds.find_unit(label, number.kind).dimension for label in number.kind.labels} <= own
    assert [kinds.find_unit(label, kinds.ANY).label for label in kinds.ANY.labels] == list(kinds.ANY.labels)


@pytest.mark.parametrize(
    ("header", "typed", "field", "expected"),
    [
        ("Length [km]", "24920 m", "length", 24.92),
        ("Length [km]", "10 mi", "length", 16.09344),
        (" EARTH WIRE SAG (ft) ", 10, "earth_wire_sag", 3.048),
        ("Frequency [Hz]", "16⅔", "frequency", pytest.approx(50 / 3)),
        ("Frequency [Hz]", 16.67, "frequency", 16.67),
        ("Sag factor", "2/3", "sag_factor", 2 / 3),
        ("Sag factor [%]", 70, "sag_factor", 0.7),
        ("Current limit", "1,2 kA", "current_limit", 1200),
    ],
)
def test_values_arrive_in_the_standard_unit(read, header, typed, field, expected):
    book = read(one_line(Lines=[line_row(changes={header: typed})]))
    assert book.problems == ()
    assert getattr(book[0].sections[0], field).magnitude == expected


def test_kelvin_is_converted_with_its_offset(read):
    book = read(one_line(Ratings=[{"Case": "a", "Ambient [K]": 303.15, "Conductor temperature [°C]": 20}]))
    assert book[0].ratings[0].ambient.magnitude == 30


@pytest.mark.parametrize(
    "typed", [datetime.date(2026, 9, 24), datetime.time(1, 30), "#REF!", "=A1*2", True, "1,234", "5 kV", -1, 1e300, "?"]
)
def test_a_broken_cell_gives_one_error_and_no_default(read, places, typed):
    book = read(one_line(Lines=[line_row(changes={"Sag [m]": typed})]))
    assert (places(book), len(book.problems)) == (["Lines!G2"], 1)
    assert (book.lines, book.left_out) == ((), ("Kleče–Logatec",))


@pytest.mark.parametrize(("header", "typed"), [("Bundle", 2.5), ("Bundle", 9), ("Frequency [Hz]", 16), ("Method", "x")])
def test_illegal_values(read, places, header, typed):
    assert places(read(one_line(Lines=[line_row(changes={header: typed})]))) == ["Lines!H2"]


def test_keywords(read):
    section = read(one_line(Lines=[line_row(changes={"Transposed": False, "Earth model": "First-Order"})]))[0].sections[
        0
    ]
    assert (section.transposed.value, section.earth_model.value) == ("no", "first order")
    assert "Did you mean “matrix”" in read(one_line(Lines=[line_row(changes={"Method": "matirx"})])).problems[0].text()


def test_a_percent_format_means_what_it_shows(read):
    reference = {"Line": "Kleče–Logatec", "Quantity": "k0", "Value": 0.07, "Tolerance [%]": 0.02}
    book = workbook(one_line(References=[reference]))
    book["References"]["C2"].number_format = book["References"]["D2"].number_format = "0%"
    result = read(book)[0].references[0]
    assert (result.value, result.unit.label, result.tolerance.magnitude) == (7, "%", 2)


@pytest.mark.parametrize(("code", "errors"), [('0.0 "m"', ["Lines!C2"]), ("0%", ["Lines!C2"]), ('0.0 "km"', [])])
def test_a_format_may_not_contradict_the_header(read, places, code, errors):
    book = workbook(one_line())
    book["Lines"]["C2"].number_format = code
    assert places(read(book)) == errors


def read_column(sheet, field, text):
    column = sheet[field]
    return read_cell(GridCell(text), column, column.content.unit)


@pytest.mark.parametrize(
    ("sheet", "field", "text", "expected"),
    [
        (RATINGS, "ambient", "95 °F", 35),
        (RATINGS, "ambient", "−40F", -40),
        (RATINGS, "ambient", "35 st. C", 35),
        (RATINGS, "wind", "0,6 m·s⁻¹", 0.6),
        (RATINGS, "wind_angle", "45 stopinj", 45),
        (RATINGS, "duration", "½ h", 30),
        (RATINGS, "emissivity", "1/2", 0.5),
        (LINES, "length", "10 kft", 3.048),
        (LINES, "length", "24 920 metrov", 24.92),
        (LINES, "length", "'24,92\u200b [km]", 24.92),
        (LINES, "voltage", "110 kilovolts", 110),
        (LINES, "sag", "30'", 9.144),
        (LINES, "bundle_spacing", '18"', 457.2),
        (LINES, "earth_resistivity", "100 omm", 100),
        (LINES, "r1", "0.3048 ohms per 1000 ft", 1),
        (LINES, "r1", "1.609344 Ω/mi", 1),
        (CONDUCTORS, "area", "795 MCM", 402.83),
        (CONDUCTORS, "mass", "1094 lb/kft", 1628.05),
        (CONDUCTORS, "modulus", "1E7 psi", 68947.6),
        (CONDUCTORS, "rated_strength", "31500 lbs", 140.119),
        (CONDUCTORS, "expansion", "1e-5 /°F", 1.8e-5),
        (LOAD_CASES, "voltage_band", "±5 %", 5),
    ],
)
def test_everyday_and_imperial_units(sheet, field, text, expected):
    assert read_column(sheet, field, text) == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize("text", ["1\n220", "5 m m", "5 [m] [m]", "5 (m) (m)", "26'16\"", "#SKLIC!", "#n/v"])
def test_what_only_looks_like_a_length_is_refused(text):
    with pytest.raises(Unreadable):
        read_column(LINES, "length", text)


@pytest.mark.parametrize(
    ("height", "sag", "expected"),
    [
        ("26,6", 9, 1.234),
        ("26.6", 9, 1234),
        ("2.660,0 cm", 9, 1.234),
        (26.6, "0,123", 1.234),
        (26.6, 9, None),
        ("26,600", 9, None),
        ("26,6", "9.5", None),
    ],
)
def test_an_ambiguous_mark_follows_the_other_text_numbers(read, places, height, sag, expected):
    sheets = one_line(Lines=[line_row(changes={"Length [km]": "1,234", "Sag [m]": sag, "Notes": "2.5"})])
    sheets["Towers"][0]["h [m]"] = height
    book = read(sheets)
    if expected is None:
        assert "Lines!C2" in places(book)
    else:
        assert book[0].sections[0].length.magnitude == expected
        # One warning is of the mark, and the other of so long a line.
        assert places(book, "warning") == ["Lines!C2", "Lines!C2"] * (expected == 1234)


@pytest.mark.parametrize("typed", ["–", "n/a", "/"])
@pytest.mark.parametrize(
    ("header", "severities"),
    [("Current limit [A]", []), ("Bundle", []), ("Earth resistivity [Ω·m]", ["warning"]), ("Length [km]", ["error"])],
)
def test_a_dash_never_takes_a_default_in_silence(read, typed, header, severities):
    book = read(one_line(Lines=[line_row(changes={header: typed})]))
    assert [problem.severity for problem in book.problems] == severities


def test_a_dash_that_the_catalogue_fills_warns(read, places):
    book = read(one_line(Conductors=[{"Conductor": "240/40", "Steel area [mm²]": "-"}]))
    assert (places(book, "warning"), book[0].warnings) == (["Conductors!B2"], book.problems)


@pytest.mark.parametrize("text", ["24/9/2026", "9/24/2026", "24. rujna 2026.", "24-Sep-2026", "September 24, 2026"])
def test_dates(text):
    assert parse_date(text) == datetime.date(2026, 9, 24)
