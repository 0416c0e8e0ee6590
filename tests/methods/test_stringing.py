"""Stringing tables and the ruling span, against a parabola worked in the tests."""

import math

import pytest
from methods.reading import headings, table, tables
from methods.test_span_states import BARE, Parabola, spanned

import reportgen

TEMPERATURES = range(-20, 45, 5)


def section(*lengths, **more):
    return [{"Span": str(each), "Length [m]": each, "Tension section": "T"} | more for each in lengths]


@pytest.mark.parametrize("lengths", [(300,), (200, 340)])
def test_a_new_conductor_is_strung_as_if_colder_by_its_creep(lengths):
    result = spanned(*section(*lengths, **{"Creep [K]": 15}))
    rope = Parabola({"Length [m]": math.sqrt(sum(each**3 for each in lengths) / sum(lengths))})
    for caption, colder in (("Initial", 15), ("Final", 0)):
        header, kilonewtons, *rows = table(result, caption)
        tensions = [rope.tension((each - colder, BARE)) for each in TEMPERATURES]
        assert [int(each.replace("−", "-")) for each in header[1:]] == list(TEMPERATURES)
        assert kilonewtons[1:] == pytest.approx([each / 1000 for each in tensions])
        for length, row in zip(lengths, rows, strict=True):
            assert row[1:] == pytest.approx([BARE * length**2 / (8 * each) for each in tensions])


def test_a_long_section_lists_each_span_once_over_its_pages():
    lengths = range(200, 216)
    result = spanned(*section(*lengths), {"Span": "alone"})
    pages = tables(result, "without creep")
    assert [len(page.rows) - 1 for page in pages] == [15, 1]
    assert [row[0].text().split()[0] for page in pages for row in page.rows[1:]] == list(map(str, lengths))
    assert headings(result).count("Stringing table: tension section T") == 2


def test_a_ruling_span_is_adopted_only_where_the_tension_follows_it():
    adopted = [{"Line": "A–B", "Use": "adopt", "Quantity": "span.300.ruling_span", "Value": 250, "Unit": "m"}]
    tension = spanned(*section(300), References=adopted)["span.300.tension_40"].m
    assert 1000 * tension == pytest.approx(Parabola({"Ruling span [m]": 250}).tension((40, BARE)))
    with pytest.raises(reportgen.InputError) as raised:
        spanned(*section(300, **{"Height difference [m]": 30}), References=adopted)
    assert "only restates" in raised.value.problems[0].text()
