import io

import openpyxl
import pytest
from books import one_line, write_book
from click.testing import CliRunner
from serving import Visitor, content_of

import reportgen
from reportgen.cli import main
from reportgen.compare.calculated import calculate_lines
from reportgen.compare.comparing import compare
from reportgen.workbook.reading.registers.choices import Choices
from reportgen.workbook.reading.registers.reader import read_register


def line(name, **more):
    row = {"Line": name, "Voltage [kV]": 110, "Length [km]": 20, "R1 [Ω/km]": 0.12, "X1 [Ω/km]": 0.4}
    row |= {"C1 [nF/km]": 9, "R0 [Ω/km]": 0.3, "X0 [Ω/km]": 1.2, "C0 [nF/km]": 5}
    return row | {{"kv": "Voltage [kV]", "km": "Length [km]"}.get(key, key): value for key, value in more.items()}


@pytest.fixture
def compared(tmp_path):
    def run(sheets, text):
        book = reportgen.load(
            write_book(tmp_path / "book.xlsx", sheets if isinstance(sheets, dict) else {"Lines": sheets})
        )
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        names = [*(each.name for each in book), *book.left_out]
        return compare(read_register(tmp_path / "list.csv", Choices()), calculate_lines(book)[0], names, Choices())

    return run


def pairs(comparison):
    return {row.place.cell[1:]: found.branch.name for found, row, _by in comparison.matched}


def test_ends_match_either_way_round_by_voltage_and_circuit_and_never_by_guess(compared):
    lines = [line("Ab–Cd I"), line("Ab–Cd II"), line("Ab–Cd 400 kV", kv=400), line("Ef–Gh I"), line("Ef–Gh II")]
    lines += [line("Ij–Kl"), line("Mn–Op I"), line("Mn–Op II", km="long"), line("Ab–Beograd 2")]
    rows = [
        "Cd;Ab;110;2",
        "Ab;Cd;110;1",
        "RTP Cd;Ab;380;",
        "Ef;Gh;110;",
        "Ij;Kl;220;",
        "Mn;Op;110;",
        "Ab;Beograd 5;110;",
    ]
    comparison = compared(lines, "From;To;kV;Circuit;X [ohm]\n" + "\n".join(f"{row};8" for row in rows))
    assert pairs(comparison) == {"2": "Ab–Cd II", "3": "Ab–Cd I", "4": "Ab–Cd 400 kV"}
    left = {(each.title, str(each.kind)): str(each.why) for each in comparison.unmatched}
    assert "Ef–Gh I, Ef–Gh II" in left["Ef–Gh", "Ambiguous"]
    assert "Voltage" in left["Ij–Kl", "Only in the register"]
    assert {("Mn–Op", "Ambiguous"), ("Ab–Beograd 2", "Only in the workbook")} <= left.keys()


def test_an_id_goes_before_a_name_and_a_doubled_row_matches_nothing(compared):
    lines = [line("A–B", Id="1"), line("C–D", Id="2"), line("E–F"), line("G–H", Id="4")]
    comparison = compared(lines, "Id;Line;kV;X [ohm]\n1;C–D;220;8\n;E–F;110;8\n;E–F;110;9\n5;G–H;110;8")
    assert pairs(comparison) == {"2": "A–B"}
    assert [(each.key, each.there, each.here) for each in comparison.with_verdict("differs")] == [("voltage", 220, 110)]
    assert "name of another line" in comparison.register.problems[0].text()


def test_units_and_bases(compared):
    header = "Line;X (% on 100 MVA);B (% on 100 MVA);B0 [mS];C0 [µF];R [mΩ/m];Length [m];Rating [MVA];Imax [kA]"
    comparison = compared([line("A", **{"Current limit [A]": 600})], header + "\nA" + ";1" * 8)
    found = sorted(each.here for each in comparison.differences)
    assert found == pytest.approx([0.031416, 0.1, 0.12, 0.6, 0.68424, 6.6116, 114.315, 20000], rel=1e-4)


def test_a_warm_resistance_is_explained_only_where_the_column_is_warm(compared):
    lines = [line(name) for name in "ABCD"]
    warm = compared(lines, "Line;R [Ω/km];R0 [Ω/km]\nA;0.1539;0.3339\nB;0.1539;0.3339\nC;0.1539;0.3339\nD;1.539;0.3339")
    assert [each.verdict for each in warm.differences] == ["differs"] + ["explained"] * 7
    assert "power of ten" in str(warm.differences[0].hints[0])
    assert all("90\u00a0°C" in str(each.hints[0]) for each in warm.differences[1:])
    cold = compared(lines, "Line;R [Ω/km]\nA;0.149\nB;0.12\nC;0.1235\nD;0.12")
    assert [each.verdict for each in cold.differences] == ["differs"] + ["agrees"] * 3
    assert "80\u00a0°C" in str(cold.differences[0].hints[-1])


def test_rounding_and_another_length(compared):
    comparison = compared([line("A", km=0.2), line("B")], "Line;Length [km];R [Ω]\nA;0.2;0.02\nB;25;3")
    found = {(each.row.title, each.verdict): str(each.hints[0]) for each in comparison.differences if each.hints}
    assert found == {
        ("A", "explained"): "the same, rounded as this column is.",
        ("B", "differs"): "it follows from the register's other length.",
    }


def test_each_season_has_its_own_case_and_example_weather_is_not_compared(compared, tmp_path):
    text = "Line;Summer [A];Winter [A]\nKleče–Logatec;600;600"
    example = compared(one_line(Ratings=[]), text)
    assert (example.differences, len(example.uncompared), example.is_clean) == ([], 2, False)
    rated = compared(
        one_line(Ratings=[{"Case": "winter continuous", "Ambient [°C]": 0, "Conductor temperature [°C]": 80}]), text
    )
    current = reportgen.calculate(reportgen.load(tmp_path / "book.xlsx")[0])["rating.winter continuous.phase_current"]
    assert [(each.key, each.here) for each in rated.differences] == [("winter", current.m_as("A"))]


REGISTER = "Line;X [ohm];<i>own</i>\n=1+1;8,4;x\n<script>x</script>;1;x"


def assert_text_stays_text(page, workbook):
    assert "<script>" not in page and "<i>own" not in page and "&lt;script&gt;" in page
    cell = openpyxl.load_workbook(workbook)["Differences"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def formula_like_book():
    book = openpyxl.load_workbook(io.BytesIO(content_of({"Lines": [line("=1+1")]})))
    book["Lines"]["A2"].data_type = "s"
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_the_command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "book.xlsx").write_bytes(formula_like_book())
    (tmp_path / "list.csv").write_text(REGISTER)

    def run(*more):
        return CliRunner().invoke(main, ["compare", "book.xlsx", *more])

    assert "beyond tolerance: 0;" in run("list.csv", "--tolerance", "x1=5.1").output
    strict = run("list.csv", "--strict")
    assert strict.exit_code == 1 and "B1 X [ohm] X1 Ω 3 %" in " ".join(strict.output.split())
    assert_text_stays_text((tmp_path / "out/comparison.html").read_text("utf-8"), tmp_path / "out/comparison.xlsx")
    assert run("list.csv", "--column", "x").exit_code == run("out/comparison.xlsx").exit_code == 2


def test_the_page(shared_server):
    files = {"workbook": ("book.xlsx", formula_like_book()), "register": ("<b>.csv", REGISTER.encode())}
    with Visitor(shared_server.url) as visitor:
        form = shared_server.url + "comparisons"
        assert visitor.post(form, files=files).status_code == 403
        assert visitor.send_form(form, form, files, tolerances="much").status_code == 400
        assert visitor.send_form(form, form, {"workbook": files["workbook"]}).status_code == 400
        result = visitor.finished(visitor.send_form(form, form, files, tolerances="4; x0=9").url)
        assert "beyond tolerance: 1;" in result.text and "4\u00a0%" in result.text and "<b>.csv" not in result.text
        page, workbook = (visitor.get(f"{result.url}comparison.{kind}") for kind in ("html", "xlsx"))
        assert "sandbox" in page.headers["Content-Security-Policy"]
        assert_text_stays_text(page.text, io.BytesIO(workbook.content))
        refused = visitor.finished(visitor.send_form(form, form, files, columns="r1=Q").url)
        assert "fits no single column" in refused.text
        assert visitor.get(refused.url + "comparison.xlsx").status_code == 404
