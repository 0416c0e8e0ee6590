"""Where the pages of a shipped dossier break, as read from the PDF's text."""

import io
import re

import pytest
from printed import route_file
from pypdf import PdfReader

from reportgen.derivation.elements import Table
from reportgen.documents.blocks import Block, NumberedChapter
from reportgen.documents.pages import Pages, environment
from reportgen.messages import Message
from reportgen.system.resources import TEMPLATES

MOST_PAGES = {"Podutik–Logatec": 14, "Županja–Orašje": 16}


@pytest.fixture(scope="module", params=MOST_PAGES)
def line(request):
    return request.param


@pytest.fixture(scope="module")
def dossier(line):
    return PdfReader(io.BytesIO(route_file(line, "dossier.pdf")))


def squeezed(text):
    return "".join(text.split())


def chapters(dossier):
    """The title, the page's index and the height on it, of each numbered chapter."""
    marks = [each for group in dossier.outline for each in (group if isinstance(group, list) else [group])]
    found = [
        (each.title, dossier.get_destination_page_number(each), float(each.top))
        for each in marks
        if not isinstance(each, list) and re.match(r"\d+\s", each.title)
    ]
    assert len(found) >= 12
    return found


def texts(page):
    """The running head, and the rest but for the foot as (height, text)."""
    pieces = []
    page.extract_text(visitor_text=lambda text, cm, tm, *_: pieces.append((tm[5] * cm[3] + cm[5], text.strip())))
    head = "".join(text for height, text in pieces if height > 800)
    return head, [(height, text) for height, text in pieces if text and 40 < height <= 800]


@pytest.fixture(scope="module")
def pages(dossier):
    return [texts(page) for page in dossier.pages]


def test_the_dossier_stays_within_its_pages(line, dossier):
    assert len(dossier.pages) <= MOST_PAGES[line]


def test_a_chapter_has_a_step_a_table_a_figure_or_a_list_on_its_first_page(dossier, pages):
    for title, index, top in chapters(dossier):
        below = [text for height, text in pages[index][1] if height < top]
        assert any(re.match(r"\(\d+\)|Table \d|Figure \d|–|Impedance matrix", text) for text in below), title


def test_the_running_head_names_the_chapter_that_begins_the_page(line, dossier, pages):
    starts = chapters(dossier)
    for index, (head, body) in enumerate(pages[1:], start=1):
        first_line = max(height for height, _text in body)
        begun = [title for title, page, top in starts if page < index or (page == index and top > first_line)]
        assert squeezed(head) == squeezed(line + begun[-1]), index


def test_the_fields_and_the_ratings_show_their_operands(line, pages):
    text = squeezed("".join(text for _head, body in pages for _height, text in body))
    assert re.search(r"Table\d+Electricfieldatnominalvoltage", text)
    assert re.search(r"Table\d+Magneticfluxdensity", text)
    rows = {"Podutik–Logatec": "333.15K348.15K333.15K348.15K", "Županja–Orašje": "34.47W/m57.47W/m"}
    assert rows[line] in text


@pytest.mark.parametrize(("room", "rows"), [(60, [0, 16]), (97, [4, 12]), (255, [13, 3])])
@pytest.mark.parametrize("is_restyled", [False, True])
def test_a_table_leaves_no_lone_row_on_either_page(tmp_path, is_restyled, room, rows):
    table = Table(Message("Long"), ("Name", "Value"), tuple((f"row{n}", "1") for n in range(16)), 1)
    chapter = NumberedChapter(1, Message("Tables"), (Block("table", table.caption, "1", table=table),))
    page = environment("en").from_string(
        '{% import "blocks.html" as blocks %}<style>h2 { display: none }</style>'
        '<div style="height: {{ 754 - room }}pt"></div>{{ blocks.chapters([chapter], draw) }}'
    )
    (tmp_path / "print.css").write_text((TEMPLATES / "print.css").read_text("utf-8") + "p { color: #111 }", "utf-8")
    pdf = Pages("en", tmp_path if is_restyled else None).pdf(
        page, ["dossier.css"], None, [], chapter=chapter, room=room
    )
    found = [each.extract_text() for each in PdfReader(io.BytesIO(pdf.data)).pages]
    assert [text.count("row") for text in found] == rows
    assert ("Long" in found[0]) == bool(rows[0])
