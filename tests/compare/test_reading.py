import openpyxl
import pytest

from reportgen.workbook.reading.grid import Unreadable
from reportgen.workbook.reading.registers.choices import Choices, parse_columns, parse_tolerances
from reportgen.workbook.reading.registers.reader import read_register
from reportgen.workbook.reading.registers.vocabulary import meaning_of

HEADERS = {
    "NE_name": "name",
    "EIC_Code": "id",
    "Broj dalekovoda": "id",
    "Substation_2|Full_name": "to",
    "Node 1": "from",
    "Oznaka sistema": "circuit",
    "Trajno [A]": "rating A",
    "Oznaka trojke": "circuit",
    "Začetna RTP": "from",
    "Substation_2|Voltage_level(kV)": "voltage kV",
    "Напон (кВ)": "voltage kV",
    "Length_(km)": "length km",
    "Dolžina|m": "length m",
    "Länge in km": "length km",
    "Electrical Parameters|Susceptance_B(μS)": "b1 µS",
    "Resistance_R(Ω)": "r1 Ω",
    "r_ohm_per_km": "r1 Ω/km",
    "R pri 20 °C [mΩ/km]": "r1 mΩ/km",
    "R [?/km]": "r1 Ω/km",
    "Nično zaporedje|X|[Ω/km]": "x0 Ω/km",
    "Per km|X [Ω]": "x1 Ω/km",
    "Podužna reaktansa [Ω/km]": "x1 Ω/km",
    "C0 (µF)": "c0 µF",
    "X (% on 100 MVA)": "x1 % on 100 MVA",
    "X [p.u.]": "x1",
    "Maximum Current Imax (A)|Fixed": "rating A",
    "Winter Rating (MVA)": "winter MVA",
    "Termični tok [kA]|poleti": "summer kA",
    "Zima|Kratkotrajna struja [A]": "winter_short A",
    **dict.fromkeys(("Maximum Current Imax (A)|Period 1", "DLRmax(A)", "Fault current [kA]", "Cable Length (km)")),
    **dict.fromkeys(("X [m]", "X0m [Ω]", "Mutual|X0 [Ω]", "X2 [Ω]", "B/2 [µS]", "R/X", "Broj sistema", "Br.")),
    **dict.fromkeys(
        ("Substation_1|Short_name", "Substation_1|Code", "Leto izgradnje", "Leto", "Short circuit current")
    ),
}


@pytest.mark.parametrize(("header", "expected"), HEADERS.items())
def test_a_header_is_taken_for_what_it_says_or_for_nothing(header, expected):
    meaning = meaning_of(header.split("|"))
    assert (meaning and f"{meaning.field.key} {meaning.scale.label if meaning.scale else ''}".strip()) == expected


def read(tmp_path, text, *columns, encoding="utf-8"):
    (tmp_path / "list.csv").write_bytes(text.encode(encoding))
    return read_register(tmp_path / "list.csv", Choices(parse_columns(columns)))


def numbers(register):
    return [{each.field.key: each.number for each in row.values} for row in register.rows]


@pytest.mark.parametrize(
    ("encoding", "name", "separator"),
    [
        ("utf-8-sig", "Žiri–Kleče", ";"),
        ("utf-16", "Žiri–Kleče", "\t"),
        ("cp1250", "Šiška–Đakovo", ";"),
        ("iso-8859-2", "Šiška-Žiri", "|"),
        ("cp852", "Šiška-Kleče", ","),
        ("cp1251", "Ниш–Лесковац", ";"),
    ],
)
def test_encodings_and_separators(tmp_path, encoding, name, separator):
    rows = [["Lines, 2026"], ["Line", "Length [km]", "X [ohm]"], [name, '"12,345"', '"4,9"']]
    register = read(tmp_path, "\r\n".join(map(separator.join, rows)), encoding=encoding)
    assert (register.rows[0].title, numbers(register)) == (name, [{"length": 12.345, "x1": 4.9}])


def test_a_static_grid_model_with_merged_headers_and_other_sheets(tmp_path):
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet("Tielines"), book.create_sheet("Transformers")):
        sheet.append(["Static grid model"])
        sheet.append(["NE_name", "Substation_1", "Substation_2", None, "Maximum Current Imax (A)", None, "Electrical"])
        sheet.append([None, "Full_name", "Full_name", "Voltage_level(kV)", "Period 1", "Fixed", "Reactance_X(Ω)"])
        sheet.append([1, 2, 3, 4, 5, 6, 7])
        sheet.append(["L 1", "A", "B", "2x110", 900, 645, "8,2"])
        sheet.append(["Total", None, None, None, None, None, 8.2])
        for cells in ("A1:G1", "A2:A3", "E2:F2"):
            sheet.merge_cells(cells)
    book.save(tmp_path / "model.xlsx")
    register = read_register(tmp_path / "model.xlsx", Choices())
    assert numbers(register) == [{"rating": 645, "x1": 8.2}] * 2
    assert (register.rows[0].texts, register.rows[0].voltage) == ({"name": "L 1", "from": "A", "to": "B"}, 110)
    assert [str(note) for note in register.notes] == ["The sheet “Transformers” is not read."]
    assert [str(each.place) for each in register.problems] == ["Sheet!A6", "Tielines!A6"]


def test_a_missing_unit_is_never_guessed_in_silence(tmp_path):
    text = "Line;Length;X\nA;10;0,4\nB;20;8 ohm"
    register = read(tmp_path, text)
    assert numbers(register) == [{"length": 10, "x1": None}, {"length": 20, "x1": 8}]
    assumed, refused = register.problems
    assert "km is taken" in assumed.text() and refused.is_error and "x1=C [Ω/km]" in refused.text()
    named = read(tmp_path, text, "x1=C [ohm/km]", "length=")
    assert (numbers(named), named.problems) == ([{"x1": 0.4}, {"x1": 8}], [])


def test_of_two_like_columns_none_is_read_until_one_is_named(tmp_path):
    text = "Line;R 20 °C [ohm];R 80 °C [ohm];R [ohm/km]\nA;1;2;3"
    assert numbers(read(tmp_path, text)) == [{"r1": 3}]
    assert "B, C could each be R1" in read(tmp_path, text).problems[0].text()
    assert numbers(read(tmp_path, text, "r1=R 80 °C [ohm]")) == [{"r1": 2}]


def test_a_bad_cell_is_named_and_the_rest_is_read(tmp_path):
    register = read(tmp_path, "Line;X [ohm]\nA;about 4\nB;1,234\nC;-\nD;1e99\nE;4 kV\nF;5")
    assert [each.place.cell for each in register.problems] == ["B2", "B3", "B5", "B6"]
    assert numbers(register)[-1] == {"x1": 5}


def test_a_row_with_more_cells_than_the_header_is_refused(tmp_path):
    register = read(tmp_path, "Line,R [ohm],X [ohm]\nA,1.5,4.5\nB,1,5,4,5\nC,2,6")
    assert [row.title for row in register.rows] == ["A", "C"]
    assert [(each.is_error, each.place.cell) for each in register.problems] == [(True, "A3")]


@pytest.mark.parametrize(
    ("text", "columns", "words"),
    [
        ("", (), "empty"),
        ("%PDF-1.7", (), "PDF"),
        ("a;b\n1;2", (), "No header"),
        ('Line;X [ohm]\n"A;1\nB;2', (), "quotation mark"),
        ("Line;X [ohm]\nA;1", ("r1=Q",), "fits no single column"),
        ("Line;X [ohm]\nA;1", ("r1=B [kV]",), "fits no single column"),
        ("Line;X [ohm]\nA;1", ("z=B",), "not a choice"),
    ],
)
def test_refusals(tmp_path, text, columns, words):
    with pytest.raises(Unreadable, match=words):
        read(tmp_path, text, *columns)


def test_tolerances():
    chosen = parse_tolerances(["X0=12,5 %", "2"])
    assert (chosen["x0"], chosen["r1"]) == (12.5, 2)
    for entry in ("nan", "-1", "x1=", "name=2"):
        with pytest.raises(Unreadable):
            parse_tolerances([entry])


def test_a_struck_row_is_left_out_with_a_warning(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Line", "X [ohm]"], ["A", 8], ["A", 9]):
        book.active.append(row)
    for cell in book.active[2]:
        cell.font = openpyxl.styles.Font(strike=True)
    book.save(tmp_path / "list.xlsx")
    register = read_register(tmp_path / "list.xlsx", Choices())
    assert numbers(register) == [{"x1": 9}]
    assert {each.place.cell for each in register.problems} == {"A2", "B2"}
