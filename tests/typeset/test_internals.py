"""The shortcuts inside WeasyPrint must change nothing on a page, whichever release of it is installed."""

import re

import pytest
from examples import calculate, plain

from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options
from reportgen.typeset.pdf import require_pdf

LISTS_AND_NOTES = """<style>@page { size: A6; @top-left { content: counter(page) } } @page :first { font-size: 5pt }
.far { margin-left: 2em; font-size: 20pt } .aside { float: footnote }</style>
<ol><li>one<span class="aside">noted</span></li></ol>
<div id="a" style="height:2em;background:red"></div><div id="b" class="far" style="height:2em;background:red"></div>
<div id="c" style="height:9pt;position:absolute;width:5pt;background:blue"></div><p style="break-before:page">two</p>"""


@pytest.fixture
def without_shortcuts(monkeypatch):
    require_pdf()
    from reportgen.typeset.pdf import internals

    def take_them_out():
        monkeypatch.setattr("weasyprint.css.ComputedStyle", internals.ComputedStyle)
        monkeypatch.setattr("tinyhtml5.inputstream.characters_until_regex", {})
        monkeypatch.setattr(internals, "_LIST_OR_NOTE", re.compile(""))

    return take_them_out


def test_a_line_has_the_same_bytes_without_them(without_shortcuts):
    documents = LineDocuments(calculate(plain()), Options(formats=("pdf",), is_draft=True))
    quick = documents.files()
    without_shortcuts()
    assert documents.files() == quick


def test_so_has_a_utilitys_page_with_lists_and_notes(without_shortcuts, tmp_path):
    (tmp_path / "dossier.html").write_text(LISTS_AND_NOTES)
    documents = LineDocuments(calculate(plain()), Options(templates=tmp_path))
    quick = documents.dossier_pdf()
    without_shortcuts()
    assert documents.dossier_pdf() == quick
