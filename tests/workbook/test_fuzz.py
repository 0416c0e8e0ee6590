"""The checks of scripts/fuzz_cells.py, on a few seeded cases."""

from fuzz_cells import COLUMNS, GAPS, PIECES, check_round_trip, check_text
from hypothesis import given, settings
from hypothesis import strategies as st

TEXTS = st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES), max_size=9).map("".join))


@settings(max_examples=400)
@given(TEXTS, st.sampled_from((1, 1, 1, 10, 1000)), st.sampled_from(COLUMNS), st.sampled_from((None, ".", ",")))
def test_any_text_is_read_or_refused_quickly(text, repeats, column, mark):
    check_text(text * repeats, *column, mark)


@settings(max_examples=300)
@given(
    st.floats(-1e10, 1e10), st.integers(0, 6), st.sampled_from(".,"), st.sampled_from(GAPS), st.sampled_from(("", "m"))
)
def test_a_formatted_number_is_read_back(value, decimals, mark, gap, unit):
    check_round_trip(value, decimals, mark, gap, unit)
