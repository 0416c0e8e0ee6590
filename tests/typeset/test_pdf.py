import datetime
import io
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from reportgen.derivation.notation import Digits, Formula, Radical, UnitLabel, Variable, row
from reportgen.typeset.drawing import Drawing, Text
from reportgen.typeset.formula import typeset
from reportgen.typeset.pdf import Attachment, ForbiddenUrlError, placeholder, render_pdf
from reportgen.typeset.pdf.availability import installation_advice

CSS = '@page { size: 400pt 300pt; margin: 50pt } body { margin: 0; font: 10pt "Reportgen Serif" }'
DATE = datetime.datetime(2026, 3, 4, 5, 6, 7)
STEP = typeset(
    Formula(
        Variable("D", "m"),
        (("=", Radical(Variable("d", "12", link="source"), 3)), ("=", row(Digits("5.567"), UnitLabel("m")))),
    ),
    300,
)
MARK = Drawing(100, 40, (Text(10, 20, "mark", 10),))


@pytest.fixture(autouse=True)
def no_warnings(caplog: pytest.LogCaptureFixture) -> Iterator[None]:
    yield
    assert not [record.getMessage() for record in caplog.get_records("call")]


def read(html: str, drawing: Drawing = STEP, css: str = "", **options: Any) -> PdfReader:
    html = "<!doctype html>" + html.replace("DRAWING", placeholder("key", drawing))
    rendered = render_pdf(html, css + CSS, {"key": drawing}, date=DATE, identifier=b"id", **options)
    reader = PdfReader(io.BytesIO(rendered.data), strict=True)
    assert rendered.pages == len(reader.pages)
    return reader


def mark_position(reader: PdfReader) -> tuple[int, float, float, float]:
    """Page, distance from the left and from the top, and scale."""
    found = []

    def visit(text: str, page_matrix: list[float], text_matrix: list[float], *_: Any) -> None:
        if "mark" in text:
            a, _b, _c, d, x, y = page_matrix
            found.append((number, x + a * text_matrix[4], 300 - y - d * text_matrix[5], a))

    for number in range(len(reader.pages)):
        reader.pages[number].extract_text(visitor_text=visit)
    (position,) = found
    return position


def python(code: str, *arguments: Path, **environment: str) -> subprocess.CompletedProcess[bytes]:
    command = [sys.executable, "-c", code, *map(str, arguments)]
    root = Path(__file__).parents[2]
    return subprocess.run(command, env=os.environ | environment, cwd=root, capture_output=True, check=True)


def test_numbers_and_body_text_can_be_searched() -> None:
    text = read("<p>Razdalja čšž, између, effective</p>DRAWING").pages[0].extract_text()
    assert "5.567 m" in text
    assert "Razdalja čšž, између, effective" in text


@pytest.mark.parametrize(
    ("html", "expected"),
    [
        ("DRAWING", (0, 60, 70, 1)),
        ('<table style="border-spacing:0"><td style="padding:5pt 30pt">DRAWING</table>', (0, 90, 75, 1)),
        ('<div style="display:flex"><div style="width:70pt"></div>DRAWING</div>', (0, 130, 70, 1)),
        ('<div style="display:flex;justify-content:end"><div>DRAWING</div></div>', (0, 260, 70, 1)),
        ('<div style="height:180pt">text</div>DRAWING', (1, 60, 70, 1)),
        ("<style>#key { max-width: 50pt }</style>DRAWING", (0, 55, 60, 0.5)),
    ],
    ids=["block", "table cell", "flex item", "in a flex item", "next page", "narrowed"],
)
def test_a_drawing_lands_on_its_placeholder(html: str, expected: tuple[float, ...]) -> None:
    assert mark_position(read(html, MARK)) == pytest.approx(expected, abs=0.02)


def test_a_symbol_links_to_its_step_if_the_document_has_it() -> None:
    (link,) = read('<p id="source">Step</p>DRAWING').pages[0]["/Annots"]
    assert (link["/Dest"], link["/F"]) == ("source", 4)
    assert "/Annots" not in read("DRAWING").pages[0]


def test_fonts_are_subsets_whose_widths_match_the_dictionary() -> None:
    reader = read('<p>Tower 12 <b>bold Ω</b> <i>italic</i> <small style="font-size:6.3pt">Wave</small></p>DRAWING')
    fonts = [font.get_object() for font in reader.pages[0]["/Resources"]["/Font"].values()]
    assert len(fonts) == 5
    for font in fonts:
        descendant = font["/DescendantFonts"][0].get_object()
        assert "/ToUnicode" in font
        assert descendant["/CIDToGIDMap"] == "/Identity"
        data = descendant["/FontDescriptor"]["/FontFile2"].get_data()
        assert len(data) < 10_000
        program = TTFont(io.BytesIO(data))
        for first, widths in zip(descendant["/W"][::2], descendant["/W"][1::2], strict=True):
            assert first > 0
            for index, width in enumerate(widths, first):
                assert program["hmtx"][program.getGlyphName(index)][0] == width


def test_a_missing_character_in_a_drawing_is_replaced() -> None:
    assert read("DRAWING", Drawing(100, 20, (Text(0, 10, "a漢b", 10),))).pages[0].extract_text() == "a\ufffdb"


def test_body_text_that_no_font_has_is_logged_and_avoids_notdef(caplog: pytest.LogCaptureFixture) -> None:
    (font,) = read("<p>a\U0010fff0</p>").pages[0]["/Resources"]["/Font"].values()
    assert font["/Encoding"] == "/Identity-H"
    assert 0 not in font["/DescendantFonts"][0]["/W"][::2]
    assert "U+10FFF0" in caplog.text
    caplog.clear()


def test_it_declares_pdf_a_3u_with_the_given_date() -> None:
    reader = read("DRAWING")
    metadata = reader.root_object["/Metadata"].get_data()
    for expected in (b'part="3"', b'conformance="U"', b"2026-03-04T05:06:07Z"):
        assert expected in metadata
    assert reader.root_object["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert reader.trailer["/Info"]["/CreationDate"] == "D:20260304050607Z"


def test_attachments_are_associated_files() -> None:
    files = [
        Attachment("vod č.xlsx", b"PK\x00\r\n", "application/vnd.ms-excel", "Workbook", "Source"),
        Attachment("results.json", b"{}", "application/ld+json", "Results"),
    ]
    reader = read("DRAWING", attachments=files)
    assert {name: reader.attachments[name] for name in reader.attachments} == {file.name: [file.data] for file in files}
    results, workbook = reader.root_object["/AF"]
    assert (workbook["/AFRelationship"], workbook["/Desc"]) == ("/Source", "Workbook")
    assert results["/EF"]["/F"]["/Subtype"] == "/application/ld+json"
    assert results["/EF"]["/F"]["/Params"]["/ModDate"] == "D:20260304050607Z"


def test_bytes_depend_on_nothing_but_the_arguments(tmp_path: Path) -> None:
    # The second paragraph takes a font of the system's, which fontTools stamps with SOURCE_DATE_EPOCH or the time.
    html = f'<p id="source">Step <b>1</b></p><p style="font-family:monospace">code</p>{placeholder("key", STEP)}'
    arguments = (html, CSS, {"key": STEP})
    options: dict[str, Any] = {"date": DATE, "identifier": b"id", "attachments": [Attachment("a", b"1", "a/b", "")]}
    (tmp_path / "job").write_bytes(pickle.dumps((arguments, options)))
    fresh = python(
        "import pickle, sys; from reportgen.typeset.pdf import render_pdf\n"
        "arguments, options = pickle.load(open(sys.argv[1], 'rb'))\n"
        "sys.stdout.buffer.write(render_pdf(*arguments, **options).data)",
        tmp_path / "job",
        PYTHONHASHSEED="7",
        SOURCE_DATE_EPOCH="1000000000",
        TZ="Asia/Tokyo",
    )
    read('<p style="line-height:3">Другой <i>document</i> <b>first</b></p>DRAWING', MARK)
    assert render_pdf(*arguments, **options).data == fresh.stdout
    assert not fresh.stderr


@pytest.mark.parametrize(
    ("html", "css"),
    [('<img src="URL">', ""), ('<link rel="attachment" href="URL">', ""), ("", '@import "URL";')],
    ids=["image", "attachment", "import"],
)
def test_files_are_not_read(html: str, css: str, tmp_path: Path) -> None:
    (tmp_path / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    url = (tmp_path / "logo.svg").as_uri()
    with pytest.raises(ForbiddenUrlError) as raised:
        read(html.replace("URL", url), css=css.replace("URL", url))
    assert url in raised.value.message.text()


def test_servers_are_not_asked(monkeypatch: pytest.MonkeyPatch) -> None:
    opened = []
    monkeypatch.setattr("urllib.request.OpenerDirector.open", lambda *request, **_: opened.append(request))
    with pytest.raises(ForbiddenUrlError):
        read('<img src="http://logo.invalid/logo.png">')
    assert not opened


def test_data_urls_are_read() -> None:
    image = "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='20'><text y='15'>Q</text></svg>"
    assert "Q" in read(f'<img src="data:image/svg+xml,{image}">').pages[0].extract_text()


def test_missing_pango_is_explained_without_a_banner() -> None:
    result = python(
        "import sys, cffi\n"
        "from reportgen.typeset.pdf import PdfUnavailableError, require_pdf\n"
        "assert 'weasyprint' not in sys.modules\n"
        "def absent(*arguments): raise OSError('cannot load library')\n"
        "cffi.FFI.dlopen = absent\n"
        "for attempt in range(2):\n"
        "    try: require_pdf()\n"
        "    except PdfUnavailableError as error: print(error.message)"
    )
    assert result.stdout.decode().splitlines() == [installation_advice(sys.platform).text()] * 2
    assert not result.stderr


@pytest.mark.parametrize(
    ("platform", "advice"), [("linux", "apt install"), ("darwin", "brew"), ("win32", "WEASYPRINT_DLL_DIRECTORIES")]
)
def test_advice_suits_the_platform(platform: str, advice: str) -> None:
    assert advice in installation_advice(platform).text()
