"""What the span chapter's pages show."""

import pytest
from books import one_line, write_book
from examples import run

COUNT = 16


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("spans")
    shared = {"Line": "Kleče–Logatec", "Length [m]": 250, "Terrain": "vehicles"}
    spans = [shared | {"Span": f"S{number}", "Tension section": "T", "Creep [K]": 20} for number in range(COUNT)]
    spans.append(shared | {"Span": "steep", "Height difference [m]": 60})
    conditions = [
        {"Condition": "everyday", "Temperature [°C]": 10, "Max share [%]": 18},
        {"Condition": "cold", "Temperature [°C]": -20, "Max share [%]": 40, "State": "initial"},
    ]
    book = write_book(folder / "book.xlsx", one_line(Spans=spans, Conditions=conditions))
    assert run("build", book, "-o", folder / "out", "--format", "html").exit_code == 0
    return next((folder / "out").glob("*/dossier.html")).read_text("utf-8").replace("\xa0", " ").replace("\u202f", " ")


def test_each_table_of_states_marks_the_one_that_governs(page):
    assert page.count("(governs)") == page.count("everyday, 10 °C (governs)") == COUNT + 1
    assert page.count("cold, −20 °C, initial") == COUNT + 1


def test_stringing_tables_have_whole_pages_to_themselves(page):
    pages = page[: page.index('<div class="page-end">')].split('<h3 class="new-page">')[1:]
    assert [(each.count("<table"), each.count("(250 m)")) for each in pages] == [(2, 2 * 15), (2, 2 * 1)]
    assert all("Kleče–Logatec" in each and "<h2" not in each for each in pages)
