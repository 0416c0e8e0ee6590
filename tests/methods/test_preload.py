"""A preload in per cent of the continuous rating."""

import pytest
from books import workbook
from examples import HOT, ROPE, calculate, errors, plain, warnings

import reportgen
from reportgen.derivation.replay import function_of

HEAVY = ROPE | {"Mass [kg/km]": 670, "Steel mass [kg/km]": 0}
SUMMER = HOT | {"Case": "summer continuous"}
WINTER = HOT | {"Case": "winter continuous", "Ambient [°C]": 5}
BRIEF = HOT | {"Case": "brief", "Duration [min]": 10, "Preload [A]": "80 %"}


def rated(*cases, line=None):
    return plain(line, Conductors=[HEAVY], Ratings=list(cases))


def test_it_gives_what_the_same_amperes_do_and_keeps_the_order_of_the_cases():
    twin = {"Bundle": 2, "Bundle spacing [mm]": 400}
    result = calculate(rated(BRIEF, WINTER, SUMMER, line=twin))
    amperes = 0.8 * result["rating.summer continuous.phase_current"].m
    typed = calculate(rated(BRIEF | {"Preload [A]": amperes}, line=twin))
    assert result["rating.brief.phase_current"].m == pytest.approx(typed["rating.brief.phase_current"].m)
    assert [each.case.name for each in result.ratings] == ["brief", "winter continuous", "summer continuous"]


def test_a_standard_case_takes_its_season_whatever_the_air():
    result = calculate(rated(SUMMER, WINTER, BRIEF | {"Case": "zima kratkotrajno"}))
    winter = result.symbol("rating.winter continuous.phase_current")
    preload = result.symbol("rating.zima kratkotrajno.phase_preload")
    assert preload.value == pytest.approx(0.8 * winter.value)
    assert function_of([winter], [preload])(500)[0] == pytest.approx(400)


def test_a_cell_formatted_as_a_percentage_is_a_share_of_what_the_equipment_allows(tmp_path):
    book = workbook(rated(BRIEF | {"Preload [A]": 0.8}, HOT, line={"Current limit [A]": 400}))
    book["Ratings"]["E2"].number_format = "0%"
    book.save(tmp_path / "book.xlsx")
    result = reportgen.calculate(reportgen.load(tmp_path / "book.xlsx")[0])
    assert result["rating.brief.phase_preload"].m == pytest.approx(320)


@pytest.mark.parametrize(
    ("others", "words"), [([], "has none at 35"), ([WINTER], "has none at 35"), ([SUMMER, HOT], "any of these cases")]
)
def test_without_one_continuous_case_it_is_an_error(others, words):
    (found,) = errors(rated(BRIEF, *others))
    assert (found[:11], words in found) == ("Ratings!E2:", True)


def test_a_fraction_typed_as_per_cent_is_doubted():
    assert "0.8\u00a0% is outside the usual" in warnings(calculate(rated(HOT, BRIEF | {"Preload [A]": "0.8 %"})))
