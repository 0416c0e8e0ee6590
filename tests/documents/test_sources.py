"""The dossier says where each number comes from, and which method gave it."""

import datetime
import re

import pytest
from examples import HOT, calculate, filled_inputs, plain, shipped

from reportgen.derivation.elements import Deferred, Paragraph, Step, Table
from reportgen.derivation.roles import DERIVED
from reportgen.messages import text_of
from reportgen.model.months import months_text, parse_months

WORKS = re.compile(r"(?:CIGRE|IEC|IEEE|EN|DIN|ISO)(?: TB)? \d[\d-]*|Peek|Carson|IEEE test feeders")
UNFIT = re.compile("second-hand|reprint|no table was|usual approximation|exercise sheet|quotes them")


def printed(result, title, kind):
    (chapter,) = (each for each in result.derivation.chapters if each.title.text() == title)
    made = (each.make() if isinstance(each, Deferred) else [each] for each in chapter.elements)
    return [element for elements in made for element in elements if isinstance(element, kind)]


@pytest.mark.parametrize("book", filled_inputs())
def test_every_cited_work_is_in_the_list_of_sources(book):
    for name, result in shipped(book).items():
        derivation = result.derivation
        listed = " ".join(each.text() for each in derivation.sources)
        assumed = " ".join(each.text() for each in derivation.assumptions)
        cited = {text_of(step.source.work) for step in derivation.steps.values() if step.source is not DERIVED}
        cited |= {each.source for each in result.line.references if each.source} | set(WORKS.findall(assumed))
        assert [work for work in cited if work.lower() not in listed.lower()] == [], name
        assert UNFIT.findall(listed + assumed) == [], name


def test_an_empirical_case_names_the_other_method_and_the_inputs_that_it_ignores():
    result = shipped("routes.xlsx")["Podutik–Logatec"]
    assert "by CIGRE 601" in printed(result, "Thermal ratings", Table)[-1].caption.text()
    (cases,) = (each for title, each in result.derivation.inputs.items() if title.text() == "Rating cases")
    ignored = {name for caption, name in cases.rows if "not in the empirical" in caption.text()}
    assert ignored == {"E_s", "δ", "y", "β", "ε", "α_s"}
    assert [step.symbol.name for step in printed(result, "Thermal ratings", Step)].count("R′_ϑ") == 1


def test_a_route_shows_the_limit_of_its_cable_and_the_resistance():
    result = shipped("utility.xlsx")["Lipa–Centar"]
    said = [each.text.text() for each in printed(result, "Thermal ratings", Paragraph)]
    assert any("(1) overhead, (2) cable" in text for text in said)
    (balance,) = (each for each in printed(result, "Thermal ratings", Table) if "balance" in each.caption.text())
    assert "R′_ac" in [row[1].text for row in balance.rows]


@pytest.mark.parametrize(("angle", "condition"), [(24, "up to 24°"), (25, "above 24°")])
def test_the_caption_states_the_range_of_the_winds_angle(angle, condition):
    result = calculate(plain(Ratings=[HOT | {"Wind angle [°]": angle}]))
    assert condition in result.derivation.steps["rating.hot.nusselt_forced"].caption.text()


@pytest.mark.parametrize("text", ["4–9", "10–3", "1–12", "2, 5–6, 12"])
def test_months_are_printed_as_ranges(text):
    assert months_text(parse_months(text)) == text


def test_a_date_in_prose_follows_the_language():
    texts = [text_of(datetime.date(2025, 8, 3), language).split() for language in ("en", "hr")]
    assert texts == [["3", "August", "2025"], ["3.", "8.", "2025"]]
