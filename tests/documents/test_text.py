"""The user's text comes out as typed."""

import html

import openpyxl
import pytest
from books import write_book
from examples import HOT, calculate, plain, run
from printed import pdf_text

import reportgen
from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options
from reportgen.system.files import distinct_names

TEXTS = [
    '<script>alert("x")</script>',
    "{{ 7*7 }} {% raw %} {name}",
    "=SUM(1;2)",
    "$D_m$ &amp; </style>",
    "Ниш–Лесковац",
]


def as_text(path):
    """openpyxl takes a leading = for a formula; a user who types it in a text column gets text."""
    book = openpyxl.load_workbook(path)
    for cell in (cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"):
        cell.data_type = "s"
    book.save(path)
    return path


NOTES = 28  # the column of summary.xlsx


def test_markup_template_syntax_formulas_and_cyrillic_stay_text(tmp_path):
    name, note = " ".join(TEXTS[2:]), " ".join(TEXTS)
    references = [{"Line": name, "Quantity": "hand.gmd", "Value": 6, "Unit": "m", "Source": TEXTS[0]}]
    sheets = plain({"Line": name, "Notes": note}, Ratings=[HOT | {"Case": TEXTS[1]}], References=references)
    done = run("build", as_text(write_book(tmp_path / "book.xlsx", sheets)), "-o", tmp_path / "out")
    assert (done.exit_code, done.stderr) == (0, "")
    (folder,) = (path for path in (tmp_path / "out").iterdir() if path.is_dir())
    page = (folder / "dossier.html").read_text(encoding="utf-8")
    index = (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert "<script" not in page + index
    assert page.count("</style>") == index.count("</style>") == 1
    assert note in html.unescape(page)
    assert name in html.unescape(index)
    for pdf in ("dossier.pdf", "parameters.pdf"):
        assert all(text in pdf_text((folder / pdf).read_bytes()) for text in TEXTS)
    _header, row = openpyxl.load_workbook(tmp_path / "out" / "summary.xlsx")["Parameters"].rows
    assert [(cell.value, cell.data_type) for cell in (row[0], row[NOTES])] == [(name, "s"), (note, "s")]


def test_a_control_character_is_shown_by_its_number(tmp_path):
    book = write_book(
        tmp_path / "book.xlsx",
        plain({"Tower": "T_x0007_", "Section": "s_x0007_", "Notes": "bell_x0007_ and\u202eturn"}),
    )
    assert run("build", book, "-o", tmp_path, "--format", "html").exit_code == 0
    shown = "bell‹U+0007› and‹U+202E›turn"
    assert "s\a" in reportgen.load(book)[0].sections[0].name
    assert shown in (tmp_path / "A–B" / "dossier.html").read_text(encoding="utf-8")
    assert list(openpyxl.load_workbook(tmp_path / "summary.xlsx")["Parameters"].values)[1][NOTES] == shown


def test_a_character_that_the_fonts_lack_warns_at_its_cell():
    documents = LineDocuments(calculate(plain({"Notes": "東京"})), Options())
    (problem,) = documents.result.problems
    assert problem.text().startswith("Lines!G2 [Notes]: The documents' font lacks U+4EAC, U+6771.")
    assert "U+4EAC" in pdf_text(documents.parameters_pdf())


def test_names_get_safe_distinct_folders():
    names = [
        "a/b",
        "a\\b",
        "a:b",
        "CON",
        "nul.txt",
        "..",
        "end.",
        "Žur",
        "Z\u030cUR",
        "x" * 200,
        "x" * 199,
        "INDEX.html",
    ]
    folders = distinct_names(names, taken=["index.html"])
    assert len({folder.casefold() for folder in (*folders, "index.html")}) == len(names) + 1
    for folder in folders:
        assert not set(folder) & set('<>:"/\\|?*')
        assert folder.partition(".")[0].upper() not in ("CON", "NUL", "")
        assert len(folder) < 70
        assert not folder.endswith((".", " "))
    assert "Žur" in folders


@pytest.mark.parametrize("language", ["sl", "hr", "sr"])
def test_a_dossier_in_another_language_has_decimal_commas_and_no_english(language):
    page = LineDocuments(calculate(plain()), Options(language=language)).dossier_html().decode().partition("<body>")[2]
    assert "5,567" in page
    assert not [word for word in (" the ", " of ", " and ", "5.567") if word in page.partition('id="basis"')[0]]
