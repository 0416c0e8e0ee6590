from hypothesis import given
from hypothesis import strategies as st

from reportgen.documents.style import TABLE
from reportgen.typeset.drawing import Text
from reportgen.typeset.fonts import text_width
from reportgen.typeset.grid import DrawnTable
from reportgen.typeset.prose import Run, words

cells = st.lists(st.text("aWi1.", min_size=1, max_size=12), max_size=5).map(" ".join)
tables = st.integers(1, 6).flatmap(
    lambda count: st.lists(st.lists(cells, min_size=count, max_size=count), min_size=1, max_size=4)
)


@given(tables, st.integers(0, 2))
def test_a_drawn_table_holds_every_word_and_none_overlaps_or_sticks_out(rows, labels):
    drawing = DrawnTable([[words([Run(cell, 9)]) for cell in row] for row in rows], labels, TABLE).whole(300)
    if drawing is None:
        widest = [
            max((text_width(word, 9) for cell in column for word in cell.split()), default=0)
            for column in zip(*rows, strict=True)
        ]
        assert not 0 < sum(widest) <= 300 - 7.2 * len(widest)
        return
    texts = [shape for shape in drawing.shapes if isinstance(shape, Text)]
    assert " ".join(text.text for text in texts).split() == " ".join(cell for row in rows for cell in row).split()
    for text in texts:
        end = text.x + text_width(text.text, 9)
        assert 0 <= text.x < end <= 300 and text.y < drawing.height
        assert not [other for other in texts if other.y == text.y and text.x < other.x < end]
