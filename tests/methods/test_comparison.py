import pytest
from examples import calculate, plain, shipped, warnings

from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options


def compared(key, value, unit, **more):
    reference = {"Line": "A–B", "Quantity": key, "Value": value, "Unit": unit, "Source": "old sheet"} | more
    return calculate(plain({"Bundle": 2, "Bundle spacing [mm]": 400}, References=[reference]))


@pytest.mark.parametrize(("line", "key"), [("Podutik–Logatec", "hand.d13"), ("Županja–Orašje", "hand.radius")])
def test_the_first_departure_is_the_published_slip(line, key):
    result = shipped("routes.xlsx")[line]
    first = next(each for each in result.derivation.comparisons if not each.agrees)
    assert (first.step.key, first.hint) == (key, None)
    front_page = LineDocuments(result, Options()).dossier_html().decode().partition("<nav>")[0]
    assert first.step.caption.text() in front_page


@pytest.mark.parametrize(
    ("value", "hint"),
    [(59.4, "power of ten"), (0.0594 * 3**0.5, "√3"), (0.1188, "bundle count"), (-0.0594, "sign"), (0.07, None)],
)
def test_a_telling_factor_gets_its_hint(value, hint):
    (comparison,) = compared("per_km.r1", value, "Ω/km").derivation.comparisons
    assert not comparison.agrees
    assert hint in comparison.hint.text() if hint else comparison.hint is None


def test_a_reference_is_converted_and_judged_by_its_tolerance():
    (strict,) = compared("hand.gmd", 570, "cm").derivation.comparisons
    (lenient,) = compared("hand.gmd", 570, "cm", **{"Tolerance [%]": 3}).derivation.comparisons
    assert strict.deviation == pytest.approx(5.7 / 5.566542 - 1, rel=1e-4)
    assert (strict.agrees, lenient.agrees) == (False, True)


def test_an_unknown_key_warns_with_a_suggestion():
    assert "Did you mean total.x1?" in warnings(compared("totl.x1", 6, "Ω"))
