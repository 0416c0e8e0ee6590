"""Sheets, headers and keywords in any of the languages."""

import unicodedata

import pytest
from books import one_line

from reportgen.messages import LANGUAGES, text_of
from reportgen.workbook.reading.titles import parse_title
from reportgen.workbook.reading.vocabulary import find_keyword, find_sheet
from reportgen.workbook.schema import SHEETS
from reportgen.workbook.schema.cases import STANDARD_CASE_NAMES
from reportgen.workbook.schema.column import Keywords, english
from reportgen.workbook.schema.line import LINES, PROJECT, TOWERS


def without_accents(text):
    return text.translate(str.maketrans("čćšžđČĆŠŽĐ", "ccszdCCSZD"))


TYPINGS = (str, str.upper, without_accents, lambda text: unicodedata.normalize("NFD", text))


@pytest.mark.parametrize("typed", TYPINGS)
@pytest.mark.parametrize("language", LANGUAGES)
def test_every_word_of_the_template_means_itself(language, typed):
    """This also fails if two translations collide."""
    choices = [STANDARD_CASE_NAMES]
    for sheet in SHEETS:
        assert find_sheet(typed(sheet.name.text(language))) is sheet
        for column in sheet.columns:
            title = parse_title(typed(column.header(language)), sheet)
            assert (title.column, title.exact) == (column, True), column.header(language)
            choices += [column.content] if isinstance(column.content, Keywords) else []
    for keywords in choices:
        found = [find_keyword(typed(text_of(word, language)), keywords) for word in keywords.words]
        assert found == list(map(english, keywords.words))


@pytest.mark.parametrize(
    ("column", "text", "keyword"),
    [
        (PROJECT["language"], "slovenščina", "sl"),
        (PROJECT["language"], "Croatian", "hr"),
        (PROJECT["language"], "српски", "sr"),
        (PROJECT["language"], "ANGLESCINA", "en"),
        (LINES["transposed"], "Да", "yes"),
        (TOWERS["label"], "ZV 2", "E2"),
        (TOWERS["label"], "E1.1", None),
    ],
)
def test_everyday_keywords(column, text, keyword):
    assert find_keyword(text, column.content) == keyword


def test_a_cyrillic_x_is_not_h():
    assert parse_title("х [m]", TOWERS) is None


def test_languages_may_be_mixed(read):
    sheets = one_line()
    line = {"Dalekovod": "A", "Напон [кВ]": 110, "DOLZINA (km)": 24.92, "Stub": "Fir", "Conductor": "240/40"}
    sheets["1. Daljnovodi"] = [line | {"Zastitno uze": "95/55", "Provjes [m]": 9}]
    del sheets["Lines"]
    sheets["Ratings"][0]["Case"] = without_accents(STANDARD_CASE_NAMES.words[1].text("hr"))
    book = read(sheets)
    assert (book.problems, book[0].sections[0].sag.magnitude) == ((), 9)
    assert book[0].ratings[0].standard == "summer short-time"
