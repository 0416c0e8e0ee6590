"""The limits on lines and wires, and that mistakes in every row cost no more than their number."""

import pytest
from books import line_row, one_line

from reportgen.workbook.assembly import named
from reportgen.workbook.reading import tables


def crowded_tower(earth_wires):
    labels = [(f"L{phase}", circuit) for circuit in range(1, 21) for phase in (1, 2, 3)]
    labels += [(f"E{16 - number}", None) for number in range(earth_wires)]
    return [
        {"Tower": "Fir", "Wire": label, "Circuit": circuit, "x [m]": 2 * index, "h [m]": 30}
        for index, (label, circuit) in enumerate(labels)
    ]


def test_a_tower_takes_64_wires(read, places):
    assert len(read(one_line(Towers=crowded_tower(4)))[0].sections[0].wires) == 64
    book = read(one_line(Towers=crowded_tower(5)))
    assert (places(book), book.lines) == (["Towers!A66"], ())


@pytest.mark.parametrize(("names", "errors"), [("ABCC", []), ("ABCD", [""])])
def test_the_limit_on_lines(read, places, monkeypatch, names, errors):
    monkeypatch.setattr(tables, "MOST_LINES", 3)
    assert places(read(one_line(Lines=[line_row(name) for name in names]))) == errors


def test_the_limit_on_ratings_for_every_line(read, places, monkeypatch):
    monkeypatch.setattr("reportgen.workbook.assembly.general_rows._MOST_GENERAL_RATINGS", 1)
    assert places(read(one_line(Lines=[line_row("A"), line_row("B")]))) == ["Ratings!A2"]


def test_suggestions_stop_in_a_long_list_of_unknown_names(read, places, monkeypatch):
    compared = []
    monkeypatch.setattr(named, "closest", lambda _name, known: compared.append(len(known)))
    monkeypatch.setattr(named, "_MOST_COMPARISONS", 300)
    rating = one_line()["Ratings"][0]
    lines, ratings = [line_row(f"L{n}") for n in range(100)], [rating | {"Line": f"M{n}"} for n in range(100)]
    assert len(places(read(one_line(Lines=lines, Ratings=ratings)))) == 100
    assert compared == [100] * 3
