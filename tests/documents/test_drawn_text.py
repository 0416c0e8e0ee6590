"""Text that is drawn stands where WeasyPrint would have set it."""

import io

import pytest
from examples import calculate, plain
from pypdf import PdfReader

from reportgen.derivation.elements import Table
from reportgen.documents import drawn_text
from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options
from reportgen.documents.pages import Pages, environment
from reportgen.messages import Message
from reportgen.system.resources import TEMPLATES
from reportgen.typeset.pdf import RenderedPdf

PAGE = """{% import "parts.html" as parts %}<!DOCTYPE html><html lang="en"><title>Table</title>
{{ draw.tables().wide(table) if draw.tables() else parts.table(table) }}"""
TABLE = Table(Message("Ratings"), ("Case", "Current", "Power"), (("summer", "540", "102.9"), ("winter", "7", "14")), 1)


def places(templates):
    template = environment("en").from_string(PAGE)
    pdf = Pages("en", templates).pdf(template, ["dossier.css"], None, [], table=TABLE)
    found = []

    def note(operator, _operands, outer, inner):
        if operator in (b"Tj", b"TJ"):
            found.append((outer[4] + inner[4] * outer[0], outer[5] + inner[5] * outer[3]))

    PdfReader(io.BytesIO(pdf.data)).pages[0].extract_text(visitor_operand_before=note)
    return sorted(found, key=lambda place: (-round(place[1] / 7), place[0]))


def test_a_drawn_table_matches_the_one_that_weasyprint_sets(tmp_path):
    (tmp_path / "print.css").write_text("td { color: #111 }")
    drawn, set_as_html = places(None), places(tmp_path)
    assert len(drawn) >= 9
    assert drawn == [pytest.approx(place, abs=0.2) for place in set_as_html]


@pytest.mark.parametrize(
    ("name", "old", "new", "is_drawn"),
    [
        ("blocks.html", "", "", True),
        ("screen.css", "#fff", "#eee", True),
        ("document.css", "max-width: 9.5em", "max-width: 12em", True),
        ("parts.html", '<td colspan="2"', '<td style="color: teal" colspan="2"', True),
        ("dossier.html", "<nav>", '<p style="color: teal">For internal use.</p><nav>', True),
        ("document.css", "10pt/1.3", "11pt/1.3", False),
        ("document.css", ".title-block small", ".title-block ~ p", False),
        ("print.css", "h4 {", ".step { color: teal } h4 {", False),
        ("parts.html", "{{ css }}</style>", "{{ css }} p { color: teal }</style>", False),
        ("parts.html", "<thead><tr>{% for", "<caption>Ours</caption><thead><tr>{% for", False),
        ("blocks.html", "({{ block.number }})", "[{{ block.number }}]", False),
        ("contents.html", "{{ number }}&ensp;", "{{ number }}.&ensp;", False),
        ("dossier.html", "{{ entry|text }}", "<i>{{ entry|text }}</i>", False),
        ("dossier.html", "<body>", '<body style="color: teal">', False),
        ("dossier.html", "<body>", '<body>{% include "styles.txt" %}', False),
    ],
)
def test_text_is_drawn_unless_a_users_folder_restyles_it(tmp_path, monkeypatch, name, old, new, is_drawn):
    shipped = (TEMPLATES / name).read_text("utf-8")
    assert old in shipped
    (tmp_path / name).write_text(shipped.replace(old, new), "utf-8")
    (tmp_path / "styles.txt").write_text("<style>p { color: teal }</style>")
    monkeypatch.setattr("reportgen.documents.pages.render_pdf", lambda page, *_, **__: RenderedPdf(page.encode(), 1))
    page = LineDocuments(calculate(plain()), Options(templates=tmp_path)).dossier_pdf()
    assert (b'class="drawn' in page) == is_drawn


def test_a_paragraph_that_a_page_may_break_is_left_to_html():
    assert drawn_text.paragraph("word " * 30, "en").height == pytest.approx(2 * 13)
    assert drawn_text.paragraph("word " * 80, "en") is None


def test_an_entry_of_the_contents_ends_with_its_chapters_page():
    entry = drawn_text.contents_entry(2, "Geometry", "en", is_second_column=False)
    title, dots, page = drawn_text.with_page_number(entry, "chapter-2", {"chapter-1": 2, "chapter-2": 13}).shapes
    assert (title.text, set(dots.text), page.text) == ("2\u2002Geometry", {".", " "}, "13")
