"""The register, a line's page and the API, on one small archive."""

import datetime
import io
import re
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from archiving import add, given, submission_of
from examples import HOT, plain

from reportgen.archive.acts import Act
from reportgen.archive.adding import add_line
from reportgen.archive.store import Archive
from reportgen.documents.options import Options
from reportgen.office import translated_findings
from reportgen.office.rename_withdraw import withdraw_line
from reportgen.office.searching import SORTS
from reportgen.record.result import Result
from reportgen.web.server import make_app
from reportgen.web.settings import Settings
from reportgen.web.site import Site

KRAPINA, DAKOVO, FORMULA, LEAVING, PLANNED = "Krapina – Zabok", "Đakovo–Županja", "=1+1", "Leaving", "Planned"
SEASONS = [HOT | {"Case": "summer continuous"}, HOT | {"Case": "winter continuous", "Ambient [°C]": 0}]
ACTS = (
    Act("prepared", "Preparer", "2021-01-04T08:15:00+01:00"),
    Act("approved", "Approver", "2021-01-05T09:30:00+01:00"),
)


def client_of(root, **settings):
    return make_app(Site(Settings(root, **settings), None, Archive(root), None)).test_client()


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("archive")
    adopted = {"Line": KRAPINA, "Quantity": "per_km.x1", "Value": 0.39, "Unit": "Ω/km", "Use": "adopt"}
    krapina = {"Line": KRAPINA, "Id": "110/9", "Conductor": "240/40"}
    add(root, plain(krapina, Ratings=SEASONS, References=[adopted]), day="2020-01-01")
    add(root, {"Lines": [given("Former", 100) | {"Id": "110/10"}]}, day="2020-01-01")
    submission, (line,) = submission_of({"Lines": [given(DAKOVO, 105) | {"Id": "110/10"}]}, day="2021-01-01")
    add_line(Archive(root), replace(submission, acts=ACTS), line)
    submission, (line,) = submission_of({"Lines": [given("x", 9) | {"Voltage [kV]": 220}]}, day="2020-01-01")
    add_line(Archive(root), submission, replace(line, name=FORMULA))
    add(root, {"Lines": [given("Gone", 3), given(LEAVING, 4)]}, day="2020-01-01")
    add(root, {"Lines": [given(PLANNED, 5)]}, day="2999-01-01")
    withdraw_line(Archive(root), "gone", "tester", "dismantled", datetime.date(2022, 1, 1))
    withdraw_line(Archive(root), "leaving", "tester", "to be cabled", datetime.date(2998, 1, 1))
    return root


@pytest.fixture(scope="module")
def client(root):
    return client_of(root)


def listed(client, **asked):
    answer = client.get("/archive/", query_string=asked)
    assert answer.status_code == 200
    return re.findall(r'<td class="line"><a [^>]*>(.*?)</a>', answer.text)


def text_of(answer):
    return " ".join(re.sub("<[^>]*>", " ", answer.text).split())


@pytest.mark.parametrize(
    ("names", "queries"),
    [
        ([KRAPINA], ["240/40", "Krapina-Zabok", "krapina zabok", "ZABOK — krapina", "110/9", "0,39"]),
        ([DAKOVO], ["dakovo", "Djakovo-zupanja", "đakovo", "former", "105 km"]),
        ([], ["%", "krapina former", "gone", "'"]),
    ],
)
def test_search(client, names, queries):
    assert {query: listed(client, q=query) for query in queries} == dict.fromkeys(queries, names)


def test_sorting_is_by_number_and_puts_blanks_last(client):
    assert listed(client) == [FORMULA, DAKOVO, KRAPINA, LEAVING, PLANNED]
    assert listed(client, sort="length") == [LEAVING, PLANNED, FORMULA, KRAPINA, DAKOVO]
    assert listed(client, sort="id")[:2] == listed(client, sort="id", order="desc")[1::-1] == [KRAPINA, DAKOVO]
    firsts = {name: listed(client, sort=name, order="desc")[0] for name in SORTS}
    assert (firsts["voltage"], firsts["winter"], firsts["revision"]) == (FORMULA, KRAPINA, DAKOVO)


def test_filters(client):
    assert listed(client, voltage="220") == [FORMULA]
    assert listed(client, verdict="adopted") == [KRAPINA]
    assert listed(client, verdict="failed") == listed(client, as_of="2019-12-31") == []
    assert listed(client, as_of="2020-12-31") == [FORMULA, "Former", "Gone", KRAPINA, LEAVING]
    assert listed(client, as_of="2021-12-31", q="gone") == listed(client, withdrawn=1, q="gone") == ["Gone"]
    assert listed(client, as_of="2022-01-01", q="gone") == []
    assert listed(client, as_of="2022-01-01", q="gone", withdrawn=1) == ["Gone"]


@pytest.mark.parametrize("asked", ["as_of=soon", "voltage=x", "voltage=nan", "verdict=x", "sort=x", "page=0"])
def test_bad_parameter_is_refused(client, asked):
    assert client.get(f"/archive/?{asked}").status_code == 400


def test_pages_keep_the_query(client, monkeypatch):
    monkeypatch.setattr("reportgen.web.register_query._ON_A_PAGE", 2)
    pages = [listed(client, sort="length", page=number) for number in (1, 2, 3, 10**30)]
    assert pages == [[LEAVING, PLANNED], [FORMULA, KRAPINA], [DAKOVO], [DAKOVO]]
    assert 'href="/archive/?sort=length&amp;page=2"' in client.get("/archive/?sort=length").text


def test_marks_and_no_tick_without_a_check(client):
    assert "* 0.3900 Ω/km" in text_of(client.get("/archive/?q=krapina"))
    unchecked = client.get("/archive/?q=planned").text
    assert ("✓" in unchecked, "no checks" in unchecked, "not yet valid" in unchecked) == (False, True, True)


def test_download_holds_the_filtered_lines_as_numbers_and_text(client, root):
    def sheet(query):
        return openpyxl.load_workbook(io.BytesIO(client.get(f"/archive/register.xlsx?{query}").data))["Lines"]

    _header, cells = sheet("voltage=220")
    assert [(cell.value, cell.data_type) for cell in (cells[0], cells[3])] == [(FORMULA, "s"), (9, "n")]
    row = dict(zip(*sheet("q=krapina").values, strict=True))
    summer, winter = (each.phase_current.magnitude for each in Archive(root).revision(KRAPINA).record().ratings)
    assert [row["X1 [Ω/km]"], row["Summer [A]"], row["Winter [A]"]] == pytest.approx([0.39, summer, winter], 1e-12)
    assert "adopted" in row["Marks"]
    assert (row["Valid from"], row["Withdrawn from"]) == (datetime.datetime(2020, 1, 1), None)
    assert list(sheet("q=leaving").values)[1][-1] == datetime.datetime(2998, 1, 1)


def test_line_page(client):
    shown = text_of(client.get("/archive/lines/former/"))
    for text in ("Valid today: revision 2", "105 km +5 %", "42 Ω", "Approved by Approver, 2021-01-05 09:30"):
        assert text in shown
    gone, leaving = (text_of(client.get(f"/archive/lines/{name}/")) for name in ("gone", "leaving"))
    assert ("withdrawn since 1 January 2022" in gone, "Valid today" in gone) == (True, False)
    assert ("will be withdrawn on 1 January 2998" in leaving, "Valid today" in leaving) == (True, True)


def test_line_page_words_a_revision_in_the_readers_language_and_keeps_its_verdicts(tmp_path, monkeypatch):
    reference = {"Line": "A", "Quantity": "per_km.x1", "Value": 0.3, "Unit": "Ω/km", "Source": "vodič 240/40 (list)"}
    sheets = plain({"Line": "A", "Conductor": "240/40"}, Ratings=SEASONS, References=[reference])
    submission, (line,) = submission_of(sheets)
    submission = replace(submission, options=Options("hr", ("html",)))
    with monkeypatch.context() as patch:  # As an earlier program might have, it finds what today's does not.
        as_json, failed = Result.as_json, [{"check": "Stara provjera", "passed": False}]
        patch.setattr(Result, "as_json", lambda *arguments: as_json(*arguments) | {"checks": failed})
        revision = add_line(Archive.open_or_create(tmp_path), submission, line).revision
    assert revision.results()["limits"][0]["limited_by"] == "vodič 240/40"
    shown = text_of(client_of(tmp_path).get("/archive/lines/a/"))
    for text in ("Limiting element: conductor 240/40.", "vodič 240/40 (list)", "NOT MET Stara provjera"):
        assert text in shown
    translated_findings._wordings.cache_clear()
    with monkeypatch.context() as patch:
        patch.delattr(translated_findings, "calculate")
        assert "vodič 240/40." in text_of(client_of(tmp_path).get("/archive/lines/a/?language=hr"))
    (revision.folder / "workbook.xlsx").write_bytes(b"")
    assert "Limiting element: vodič 240/40." in text_of(client_of(tmp_path).get("/archive/lines/a/"))


def test_line_page_does_not_list_the_archive(client, monkeypatch):
    monkeypatch.delattr(Archive, "folders")
    names = ("former", "..", "%00", "x" * 300)
    assert [client.get(f"/archive/lines/{name}/").status_code for name in names] == [200, 404, 404, 404]


def test_api_gives_the_lines_valid_on_the_day(client):
    everything = client.get("/api/lines").json
    assert (everything["format"], everything["as_of"]) == (1, datetime.date.today().isoformat())
    assert [each["name"] for each in everything["lines"]] == [FORMULA, DAKOVO, KRAPINA, LEAVING]
    line = client.get("/api/lines/110/9").json["line"]
    assert line == everything["lines"][2] == client.get("/api/lines/krapina-zabok").json["line"]
    x1 = {"value": 0.39, "unit": "ohm/km", "rests_on_adopted": True, "rests_on_disputed": False}
    assert (line["values"]["per_km.x1"], line["verdicts"]["adopted"]) == (x1, ["per_km.x1"])
    earlier = client.get("/api/lines/110/10?as_of=2020-12-31").json["line"]
    assert (earlier["values"]["total.length"]["value"], earlier["revision"]["number"]) == (100, 1)


def test_api_errors_are_json(client):
    paths = {"lines?as_of=x": 400, "lines?asof=2020-01-01": 400, "lines/Gone": 404, "lines/Planned": 404}
    for path, status in (paths | {"lines/nothing": 404, "other": 404}).items():
        answer = client.get(f"/api/{path}")
        assert (answer.status_code, answer.json.keys()) == (status, {"format", "error"})
    assert client.post("/api/lines").status_code == 405


@pytest.mark.parametrize("path", ["/api/lines", "/api/lines/110/9"])
def test_api_needs_the_token_where_a_password_is_set(root, path):
    locked = client_of(root, password="a long password", api_token="the token")
    headers = ({}, {"Authorization": "Bearer another"}, {"Authorization": "Bearer the token"})
    assert [locked.get(path, headers=each).status_code for each in headers] == [401, 401, 200]


def test_own_template_still_gets_revisions(root, tmp_path):
    (tmp_path / "web").mkdir()
    own = "{{ query }} {{ day }} {{ unlisted }} {% for each in revisions %}{{ each.files|length > 0 }} {{ each.line }}"
    (tmp_path / "web" / "search.html").write_text(own + "{% endfor %}")
    assert client_of(root, templates=tmp_path).get("/archive/?q=leav").text == "leav None 0 True Leaving"


def test_format_1(tmp_path):
    zipfile.ZipFile(Path(__file__).parent.parent / "data" / "archive-format-1.zip").extractall(tmp_path)
    client = client_of(tmp_path)
    assert listed(client, q="zupanja") == ["Županja–Orašje"]
    assert "Main values by revision" in client.get("/archive/lines/županja-orašje/").text
    stored = Archive(tmp_path).revision("Županja–Orašje").results()["values"]["per_km.x1"]["value"]
    assert client.get("/api/lines?as_of=2999-01-01").json["lines"][0]["values"]["per_km.x1"]["value"] == stored
