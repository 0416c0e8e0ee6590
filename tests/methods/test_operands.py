"""What is printed so that a checker can redo a root, a charge or a field."""

import math

import pytest

from reportgen import calculate, load
from reportgen.derivation.choices import shown
from reportgen.derivation.elements import Deferred, Folded, Step, Table
from reportgen.derivation.roles import Role
from tests.books import one_line, write_book

CASE = {"Ambient [°C]": 35, "Conductor temperature [°C]": 80}


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    ratings = [
        CASE | {"Case": "short", "Duration [min]": 10, "Preload [A]": 300},
        CASE | {"Case": "old", "Method": "empirical", "Conductor temperature [°C]": 60},
    ]
    spans = [{"Line": "Kleče–Logatec", "Span": "s", "Length [m]": 330, "Max stress [N/mm²]": 80}]
    book = write_book(tmp_path_factory.mktemp("operands") / "book.xlsx", one_line(Ratings=ratings, Spans=spans))
    return calculate(load(book).lines[0])


def entries(result):
    return [entry for chapter in result.derivation.chapters for entry in chapter.elements]


def made(result, kind):
    unfolded = (entry.element if isinstance(entry, Folded) else entry for entry in entries(result))
    return [
        each for entry in unfolded if isinstance(entry, Deferred) for each in entry.make() if isinstance(each, kind)
    ]


def test_a_root_is_put_back_in_place_of_its_residual(result):
    printed = {entry.key: entry for entry in entries(result) if isinstance(entry, Step)}
    assert not [key for key, step in printed.items() if step.role is Role.RESIDUAL]
    proof = next(key for key in printed if "cubic_proof" in key)
    assert result[proof].m == pytest.approx(result[proof.replace("proof", "c")].m)
    assert result["rating.short.start_proof"].m == pytest.approx(result["rating.short.start_joule"].m)
    assert result["rating.short.end_temperature"].m == pytest.approx(80)
    assert "rating.short.residual" in result.as_json()["values"]
    assert {"rating.old.cigre.ac_factor", "rating.old.cigre.resistance"} <= set(printed)


def test_corona_is_worked_from_the_voltage_to_earth_up_to_the_highest_voltage(result):
    printed = {entry.key: entry for entry in entries(result) if isinstance(entry, Step)}
    assert {"corona.voltage", "corona.gradient_highest"} <= set(printed)
    (total,) = map(shown, printed["corona.charge"].expression.operands)
    voltages = [term.operands[1].magnitude for term in total.operands]
    assert [abs(each) for each in voltages] == pytest.approx([result["corona.voltage"].m] * 3)
    assert sum(voltages) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(("caption", "key"), [("Electric field at", "max_electric"), ("Magnetic flux", "max_magnetic")])
def test_the_wires_shares_add_up_to_the_greatest_field(result, caption, key):
    (table,) = (each for each in made(result, Table) if each.caption.text().startswith(caption))
    sums = [sum(row[column].magnitude for row in table.rows[:-1]) for column in (3, 4)]
    assert sums == pytest.approx([cell.magnitude for cell in table.rows[-1][3:]])
    assert math.hypot(*map(abs, sums)) == pytest.approx(result[f"field.{key}"].m, rel=1e-4)


def test_the_fields_under_a_low_span_have_their_own_captions_and_symbols(result):
    steps = result.derivation.steps
    for key in ("max_electric", "max_electric_highest", "max_magnetic"):
        usual, lowered = steps[f"field.{key}"], steps[f"field.span.{key}"]
        assert usual.symbol.name != lowered.symbol.name
        assert usual.caption != lowered.caption
