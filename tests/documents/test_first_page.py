"""What the first page and the sheets must not let a reader believe."""

import datetime
import io

import pytest
from examples import shipped
from markupsafe import Markup
from printed import route_file
from pypdf import PdfReader

from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.marks import padded, with_marks
from reportgen.documents.options import Options
from reportgen.documents.overview import overview
from reportgen.documents.text import date_text, with_whole_names
from reportgen.documents.what_matters import what_matters
from reportgen.messages import Amount
from reportgen.units import OHM


def sheet(data):
    (page,) = PdfReader(io.BytesIO(data)).pages
    return " ".join(page.extract_text().split())


def test_the_tick_names_its_checks_and_the_record_its_source():
    text = sheet(LineDocuments(shipped("utility.xlsx")["Lipa–Gora"], Options()).parameters_pdf())
    assert "All checks are met (2): corona." in text
    assert (
        text.index("Temperatures are those") < text.index("in recorded weather") < text.index("made up, not measured")
    )


def test_every_check_of_the_examples_has_a_kind():
    results = [*shipped("utility.xlsx").values(), *shipped("routes.xlsx").values()]
    kinds = {kind.text() for result in results for kind in result.record.subjects_checked}
    assert {"corona", "heights against the safety height", "tension against the full breaking load"} <= kinds
    assert "objects against the safety distance" not in {kind.text() for kind in results[0].record.subjects_checked}
    assert all(kind.islower() for kind in kinds)


def test_a_sheet_with_a_red_box_does_not_say_no_warnings():
    assert "No warnings" not in sheet(route_file("Podutik–Logatec", "parameters.pdf"))


def test_the_note_names_the_neighbours_state_and_the_section_given_per_kilometre():
    lines = shipped("utility.xlsx")
    assert "with the other circuit open" in overview(lines["Brda–Lipa I"].record).method.text()
    assert "temperature of their source: section “cable”" in overview(lines["Lipa–Centar"].record).method.text()


def test_a_default_that_nothing_uses_is_not_marked():
    (chapter,) = what_matters(shipped("utility.xlsx")["Lipa–Centar"])
    assert "Earth resistivity" in [row[0].text() for row in chapter.elements[-1].rows]


@pytest.mark.parametrize(
    ("value", "expected"), [(0.029, "0,02900"), (720, "720,0"), (-2.5, "−2,500"), (1562, "1562"), (0, "0")]
)
def test_padding_adds_only_zeros(value, expected):
    assert padded(Amount(value, OHM)).text("hr") == f"{expected}\u00a0Ω"
    assert padded(with_marks(Amount(value, OHM), "†")).text("hr") == f"†\u00a0{expected}\u00a0Ω"


def test_croatian_and_serbian_dates_end_in_a_full_stop():
    endings = [date_text(datetime.date(2026, 9, 24), language)[-5:] for language in ("hr", "sr", "sl")]
    assert endings == ["2026.", "2026.", "\u00a02026"]


def test_names_stay_whole_and_escaped():
    shown = with_whole_names(Markup.escape("<b> Brda–Lipa II"))
    assert shown == '&lt;b&gt; <span class="unit">Brda–Lipa II</span>'
