"""Expected sags and stresses are an exact catenary's; the parabola may differ by 0.5 %."""

import io
import math

import pytest
from examples import ROPE, calculate, errors, load, plain, tower, warnings
from pypdf import PdfReader

from reportgen.derivation.roots import find_root
from reportgen.derivation.terms import DomainError
from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options

SPAN = {
    "Line": "A–B",
    "Span": "s",
    "Length [m]": 300,
    "Max stress [N/mm²]": 90,
    "Terrain": "road",
    "Insulator length [m]": 1.5,
}


def with_span(span=None, conductor="240/40", voltage=110, **sheets):
    return plain({"Conductor": conductor, "Voltage [kV]": voltage}, Spans=[SPAN | (span or {})], **sheets)


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        (
            with_span(),
            {
                "critical_span": 137.62,
                "sag_40": 8.524,
                "sag_iced": 7.9805,
                "stress_iced": 90,
                "stress_minus_20": 59.954,
                "min_crossarm_height": 18.2852,
                "critical_temperature": 23.84,
            },
        ),
        (with_span({"Length [m]": 80}), {"sag_40": 0.9497, "stress_iced": 78.713, "stress_minus_20": 90}),
        (
            with_span({"Length [m]": 350, "Height difference [m]": 60, "Max stress [N/mm²]": 80}, "490/65", 220),
            {
                "critical_span": 174.48,
                "sag_max": 10.8044,
                "stress_40": 47.251,
                "safety_height": 7.75,
                "min_crossarm_height": 21.5187,
            },
        ),
    ],
)
def test_sag_and_stress(sheets, expected):
    result = calculate(sheets)
    assert {key: result[f"span.s.{key}"].m for key in expected} == pytest.approx(expected, rel=0.005)
    assert warnings(result) == ""


def test_without_ice_the_cold_governs():
    result = calculate(with_span({"Ice factor": 0}))
    assert result["span.s.stress_minus_20"].m == pytest.approx(90)
    assert "span.s.critical_span" not in result


def test_a_clearance_that_fails_only_when_hot_is_prominent():
    result = calculate(with_span(Towers=tower(("L1", -4, 16), ("L2", 0, 16), ("L3", 4, 16))))
    assert result["span.s.clearance_40"].m > 7 > result["span.s.clearance_80"].m
    documents = LineDocuments(result, Options())
    for pdf in (documents.dossier_pdf(), documents.parameters_pdf()):
        first_page = PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
        assert "NOT MET" in first_page
        assert "Clearance to the ground (span s)" in first_page


def test_a_given_sag_needs_no_mechanical_data():
    result = calculate(with_span({"Max stress [N/mm²]": None, "Max sag [m]": 8}, "rope", 150))
    assert result["span.s.min_crossarm_height"].m == 7.75 + 8 + 1.5


def test_every_missing_datum_is_reported_in_one_run_with_those_of_other_chapters():
    found = errors(with_span(conductor="rope", Load_cases=[{"Line": "A–B", "Case": "c"}]))
    assert ["is needed for the sag" in text for text in found] == [True] * 4 + [False]
    assert "No voltage is given" in found[-1]


def test_tension_is_checked_against_the_rated_strength():
    failed = calculate(with_span({"Max stress [N/mm²]": 310})).failed_checks
    assert [check.caption.text() for check in failed] == ["Tension within the rated strength (span s)"]
    assert "more than half" in warnings(calculate(with_span({"Max stress [N/mm²]": 200})))


def test_the_distance_to_an_object_is_checked():
    result = calculate(with_span({"Terrain": "balcony", "Object distance [m]": 3.9}))
    assert [check.right.magnitude for check in result.failed_checks] == [4]


def test_a_utilitys_rules_replace_the_built_in_ones():
    rules = [{"Terrain": "road", "Up to voltage [kV]": 123, "Safety height [m]": 8.2}]
    assert calculate(with_span(Clearance_rules=rules))["span.s.safety_height"].m == 8.2
    for uncovered in (with_span({"Terrain": "roof"}, Clearance_rules=rules), with_span(voltage=750)):
        (problem,) = load(uncovered).problems
        assert "No rule covers" in problem.text()


def test_a_root_search_without_a_change_of_sign_raises():
    assert find_root(math.cos, 0, 3).value == pytest.approx(math.pi / 2, rel=1e-10)
    with pytest.raises(DomainError):
        find_root(math.cos, 0, 1)


FLAT = plain(
    {"Voltage [kV]": 400, "Bundle": 2, "Bundle spacing [mm]": 400, "Sag [m]": 3, "Current limit [A]": 1000},
    Towers=tower(("L1", -10, 14), ("L2", 0, 14), ("L3", 10, 14)),
    Conductors=[ROPE | {"Diameter [mm]": 30.6, "R20 [Ω/km]": 0.059}],
)


def test_corona_and_fields_agree_with_equivalent_bundles():
    result = calculate(FLAT)
    expected = {
        "corona.gradient": 17.2774,
        "corona.onset_gradient": 21.51234,
        "field.max_electric": 5.627571,
        "field.max_magnetic": 20,
    }
    assert {key: result[key].m for key in expected} == pytest.approx(expected, rel=0.003)
    assert result["field.max_electric_highest"].m == pytest.approx(result["field.max_electric"].m * 420 / 400)
    assert not result.failed_checks


def test_a_thin_conductor_fails_the_corona_check_and_no_sag_means_no_fields():
    result = calculate(FLAT | {"Lines": [FLAT["Lines"][0] | {"Bundle": 1, "Sag [m]": None}]})
    assert len(result.failed_checks) == 2
    assert "field.max_electric" not in result


def test_the_fields_say_so_when_a_span_hangs_lower_than_they_assume():
    page = LineDocuments(calculate(with_span()), Options()).dossier_html().decode()
    assert "Span s comes down to 12.83" in page


@pytest.mark.parametrize("end", ["Start height [m]", "End height [m]"])
def test_one_tower_of_another_height_leaves_out_the_crossarm_height(end):
    assert "span.s.min_crossarm_height" in calculate(with_span())
    assert "span.s.min_crossarm_height" not in calculate(with_span({end: 25}))
