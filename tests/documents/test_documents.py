import io
import json
import re

import pytest
from examples import HOT, calculate, plain, shipped
from printed import pdf_text, route_file
from pypdf import PdfReader

from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options
from reportgen.system.resources import TEMPLATES


@pytest.fixture(scope="module")
def podutik():
    names = LineDocuments(shipped("routes.xlsx")["Podutik–Logatec"], Options()).names
    return {name: route_file("Podutik–Logatec", name) for name in names}


def test_the_dossier_is_searchable_and_carries_its_inputs_and_results(podutik):
    pdf = PdfReader(io.BytesIO(podutik["dossier.pdf"]))
    text = pdf_text(podutik["dossier.pdf"])
    assert "5.567 m" in text
    assert f"page 2 of {len(pdf.pages)}" in text
    assert pdf.attachments["results.json"] == [podutik["results.json"]]
    assert json.loads(pdf.attachments["inputs.json"][0])["sections"]["1"]["length"]["value"] == 24.92
    assert re.search(rb'conformance(="|>)U', pdf.xmp_metadata.stream.get_data())


def test_the_same_input_gives_the_same_bytes_without_a_layout_warning(podutik, caplog):
    assert LineDocuments(shipped("routes.xlsx")["Podutik–Logatec"], Options()).files() == podutik
    assert [record.getMessage() for record in caplog.records if record.name == "weasyprint"] == []


def test_the_html_needs_no_other_file_and_its_links_lead_somewhere(podutik):
    page = podutik["dossier.html"].decode()
    links = set(re.findall(r'href="([^"]*)"', page))
    assert len(links) > 30
    assert links <= {f"#{name}" for name in re.findall(r' id="([^"]*)"', page)}
    assert not re.search(r"\bsrc=|url\((?![\"']?data:)", page)


def test_the_parameter_sheet_is_one_page_however_much_there_is(podutik):
    cases = [
        HOT | {"Case": f"case {n} " + "long " * 16, "Ambient [°C]": 50 + n, "Conductor temperature [°C]": 45}
        for n in range(30)
    ]
    crowded = calculate(plain({"Line": "far " * 24 + "away", "Notes": "word " * 3000}, Ratings=cases))
    for sheet in (podutik["parameters.pdf"], LineDocuments(crowded, Options()).parameters_pdf()):
        assert len(PdfReader(io.BytesIO(sheet)).pages) == 1
    assert "6.10" in pdf_text(podutik["parameters.pdf"])


def test_full_detail_works_every_case():
    result = shipped("routes.xlsx")["Županja–Orašje"]
    normal, full = (LineDocuments(result, Options(detail=each)).dossier_html().decode() for each in ("normal", "full"))
    assert (normal.count("Grashof number"), full.count("Grashof number")) == (1, len(result.ratings))


def test_an_adopted_step_shows_both_values_and_the_first_page_says_so():
    page = LineDocuments(shipped("published.xlsx")["Podutik–Logatec"], Options()).dossier_html().decode()
    assert "6.7\u00a0m in place of 5.567\u00a0m" in page
    assert page.count("Adopted in its place") == 2


def test_a_utility_can_replace_a_template(tmp_path):
    (tmp_path / "dossier.css").write_text("h1 { color: teal }")
    assert b"color: teal" in LineDocuments(calculate(plain()), Options(templates=tmp_path)).dossier_html()


def test_a_drawn_page_says_what_a_laid_out_one_does(podutik, tmp_path):
    """With a utility's own styles, WeasyPrint sets every caption and table."""
    (tmp_path / "print.css").write_text((TEMPLATES / "print.css").read_text("utf-8") + "p { color: #111 }", "utf-8")
    laid_out = LineDocuments(shipped("routes.xlsx")["Podutik–Logatec"], Options(templates=tmp_path)).dossier_pdf()
    drawn, usual = (
        set(re.findall(r"[A-Za-z]{5,}|\d+\.\d+", pdf_text(each))) for each in (podutik["dossier.pdf"], laid_out)
    )
    assert len(usual) > 400
    assert drawn == usual
