"""Numbers, units and keywords as people type them."""

import datetime

import pytest
from books import line_row, one_line, workbook
from hypothesis import given
from hypothesis import strategies as st

from reportgen.workbook.reading.grid import Unreadable
from reportgen.workbook.reading.numbers import parse_complex, parse_real
from reportgen.workbook.schema import SHEETS, kinds
from reportgen.workbook.schema.column import Number


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("24,92", (24.92, "")),
        ("−2,5", (-2.5, "")),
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
    numbers = [each.content for sheet in SHEETS for each in sheet.columns if isinstance(each.content, Number)]
    for number in numbers:
        assert kinds.find_unit(number.unit_label, number.kind) is number.unit
        assert {kinds.find_unit(label, number.kind).dimension for label in number.kind.labels} <= {
            number.unit.dimension
        }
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
