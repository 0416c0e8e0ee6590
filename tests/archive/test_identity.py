"""A line is its Id, else its name."""

import datetime
import json
import shutil
from pathlib import Path

import pytest
from archiving import add, damage, given
from books import write_book
from examples import run

from reportgen.archive import adding, id_index
from reportgen.archive.revision import ArchiveError, Revision
from reportgen.archive.store import Archive
from reportgen.exports.sources import from_archive


def book(*lines):
    """Each line is a name and an Id."""
    return {"Lines": [given(name, 10) | {"Id": line_id} for name, line_id in lines]}


def stories(root):
    return sorted([(each.line, each.id) for each in history] for history in Archive(root).histories([]))


def said(added):
    return " ".join(problem.text() for problem in added.problems)


def files(root):
    return {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    root = tmp_path_factory.mktemp("original")
    add(root, book(("A–B", "L1"), ("C–D", "L2"), ("E–F", None)), day="2020-01-01")
    return root


@pytest.fixture
def root(original, tmp_path):
    return shutil.copytree(original, tmp_path / "a")


def test_a_new_name_under_the_same_id_is_the_next_revision(root):
    (added,) = add(root, book(("X–Y", "l 1")), day="2024-01-01")
    assert (added.revision.number, added.former_name, added.problems) == (2, "A–B", ())
    for text in ("L1", "x - y", "A-B"):
        printed = json.loads(run("archive", "history", text, "--archive", root, "--json").stdout)
        assert [each["line"] for each in printed["revisions"]] == ["A–B", "X–Y"]
    for day, names in (("2023-12-31", ["A–B", "C–D", "E–F"]), ("2024-01-01", ["C–D", "E–F", "X–Y"])):
        listed = json.loads(run("archive", "list", "--as-of", day, "--archive", root, "--json").stdout)
        assert [each["line"] for each in listed["lines"]] == names
        assert [each.name for each in from_archive(root, datetime.date.fromisoformat(day)).branches] == names
    assert add(root, book(("X–Y", "L1")))[0].is_new is False
    assert "Did you mean X–Y?" in run("archive", "history", "X–Z", "--archive", root).stderr
    verified = run("archive", "verify", "--recalculate", "--strict", "--archive", root)
    assert (verified.exit_code, "Sound revisions: 4." in verified.stdout) == (0, True)


def test_a_line_of_format_1_gets_an_id_and_a_new_name_and_no_file_is_rewritten(tmp_path):
    shutil.unpack_archive(Path(__file__).parents[1] / "data" / "archive-format-1.zip", tmp_path)
    before = files(tmp_path)
    add(tmp_path, book(("Županja–Orašje", "L9")))
    add(tmp_path, book(("New", "L9")))
    assert [each.id for each in Archive(tmp_path).history("L9")] == ["", "", "L9", "L9"]
    assert (before.items() <= files(tmp_path).items(), damage(tmp_path)) == (True, [])


def test_only_a_revision_that_needs_format_2_has_it(root):
    add(root, book(("X–Y", "L1")))
    add(root, book(("X–Y", None)), corrected=["X–Y"])
    records = [json.loads(each.file("revision.json")) for each in Archive(root).current(None, [])]
    assert [(each["format"], each.get("key")) for each in records] == [(2, "c-d"), (1, None), (2, "a-b")]


@pytest.mark.parametrize(
    ("line", "corrected", "mend"),
    [
        (("A–B", "L7"), (), '--correct-id "A–B"'),
        (("A–B", None), (), "the Id L1 in the archive. Type it"),
        (("A–B", "L2"), (), "L2 belongs to C–D, and the name to another line, A–B (Id L1)"),
        (("E–F", "L2"), (), "L2 belongs to C–D, and the name to another line, E–F."),
        (("A–B", "L2"), ["A–B"], "L2 belongs to C–D"),
        (("X–Y", "L2"), ["X–Y"], "No archived line is called X–Y"),
    ],
)
def test_a_name_and_an_id_that_disagree_are_refused_at_the_cell(root, line, corrected, mend):
    before = files(root)
    (added,) = add(root, book(line), corrected=corrected)
    assert (added.revision, added.problems[0].place.cell, files(root)) == (None, "E2", before)
    assert mend in said(added)


def test_an_old_workbook_without_ids_does_not_bring_a_former_name_back(root):
    add(root, book(("X–Y", "L1")))
    (added,) = add(root, book(("A–B", None)))
    assert (added.revision, "former name of X–Y (Id L1)" in said(added)) == (None, True)


@pytest.mark.parametrize("order", [1, -1])
def test_a_new_line_takes_the_name_of_one_that_is_renamed(root, order):
    outcomes = add(root, book(*[("A–B", "L7"), ("Old", "L1")][::order]))
    assert ["passes to this line from another (Id L1)" in said(each) for each in outcomes[::order]] == [True, False]
    assert stories(root)[:2] == [[("A–B", "L1"), ("Old", "L1")], [("A–B", "L7")]]
    assert (Archive(root).revision("A–B").id, damage(root)) == ("L7", [])
    add(root, book(("Newer", "L7")))
    with pytest.raises(ArchiveError) as failure:
        Archive(root).history("A–B")
    assert "Old (Id L1), Newer (Id L7)" in failure.value.message.text()


def test_two_lines_swap_names(root):
    swapped = book(("C–D", "L1"), ("A–B", "L2"))
    assert ["passes to this line" in said(each) for each in add(root, swapped)] == [True, True]
    assert stories(root)[:2] == [[("A–B", "L1"), ("C–D", "L1")], [("C–D", "L2"), ("A–B", "L2")]]
    assert (Archive(root).revision("A–B").id, damage(root)) == ("L2", [])
    assert [(each.is_new, each.problems) for each in add(root, swapped)] == [(False, ())] * 2


@pytest.mark.parametrize(("day", "warns"), [("2029-12-31", True), ("2030-01-01", False)])
def test_taking_a_name_before_the_day_on_which_it_is_given_up_warns(root, day, warns):
    add(root, book(("Old", "L1")), day="2030-01-01")
    (added,) = add(root, book(("A–B", "L7")), day=day)
    assert ("Until 2030-01-01, Old (Id L1) is called A–B too" in said(added)) == warns


@pytest.mark.usefixtures("no_pdfs")
def test_the_command_corrects_an_id_as_its_message_says_and_the_wrong_one_is_free_again(root, tmp_path):
    command = ("archive", "add", write_book(tmp_path / "b.xlsx", book(("A–B", "L7"))), "--archive", root)
    refused = run(*command)
    assert (refused.exit_code, '--correct-id "A–B"' in refused.stderr) == (1, True)
    assert "The workbook has no line L7" in run(*command, "--correct-id", "L7").stderr
    assert "revision 2 added" in run(*command, "--correct-id", "a-b").stdout
    add(root, book(("G–H", "L1")))
    assert [[each.line for each in Archive(root).history(text)] for text in ("L7", "L1")] == [["A–B"] * 2, ["G–H"]]
    assert damage(root) == []


def test_the_rightful_owner_of_a_mistyped_id_does_not_get_the_other_lines_history(root):
    sheets = book(("G–H", "L1"), ("A–B", "L7"))
    assert "Add this line again" in said(add(root, sheets, corrected=["A–B"])[0])
    add(root, sheets)
    assert [stories(root)[index] for index in (0, -1)] == [[("A–B", "L1"), ("A–B", "L7")], [("G–H", "L1")]]


def before_the_first(monkeypatch, module, function, action):
    real = getattr(module, function)

    def interrupted(*arguments):
        monkeypatch.setattr(module, function, real)
        action()
        return real(*arguments)

    monkeypatch.setattr(module, function, interrupted)


def before_the_revision_is_renamed(monkeypatch, action):
    """The moment after the claim is in place."""
    real = id_index.rename_unless_taken

    def claiming(*arguments):
        monkeypatch.setattr(id_index, "rename_unless_taken", real)
        before_the_first(monkeypatch, id_index, "rename_unless_taken", action)
        return real(*arguments)

    monkeypatch.setattr(id_index, "rename_unless_taken", claiming)


@pytest.mark.parametrize("name", ["P", "E–F"])
@pytest.mark.parametrize("has_claimed", [False, True])
def test_two_writers_of_one_new_id_make_one_history(root, monkeypatch, name, has_claimed):
    def other():
        add(root, book(("Q", "L7")))

    if has_claimed:
        before_the_revision_is_renamed(monkeypatch, other)
    else:
        before_the_first(monkeypatch, adding, "commit_with_claim", other)
    (added,) = add(root, book((name, "L7")))
    (story,) = [[line for line, line_id in each if line_id] for each in stories(root) if each[-1][1] == "L7"]
    # Once Q has the Id, E–F is another line with a history of its own, and is refused.
    expected = [name, "Q"] if has_claimed else ["Q", "P"] if name == "P" else ["Q"]
    assert (story, added.is_new, damage(root)) == (expected, name in expected, [])
    assert all(any(folder.iterdir()) for folder in (root / "lines").iterdir())


def test_two_writers_of_one_new_name_with_different_ids_are_not_merged(root, monkeypatch):
    before_the_revision_is_renamed(monkeypatch, lambda: add(root, book(("P", "L8"))))
    (added,) = add(root, book(("P", "L7")))
    assert (added.revision, stories(root)[-1], damage(root)) == (None, [("P", "L8")], [])
    assert add(root, book(("Q", "L7")))[0].revision.number == 1


def test_a_writer_killed_after_its_claim_blocks_nobody(root, tmp_path, monkeypatch):
    killed = tmp_path / "killed"
    before_the_revision_is_renamed(monkeypatch, lambda: shutil.copytree(root, killed))
    add(root, book(("P", "L7")))
    assert (Archive(killed).history("L7"), damage(killed)) == ([], [])
    cleared = shutil.copytree(killed, tmp_path / "cleared", ignore=shutil.ignore_patterns(".staging"))
    for each, story in ((killed, [("P", "L7"), ("Q", "L7")]), (cleared, [("Q", "L7")])):
        add(each, book(("Q", "L7")))
        assert (stories(each)[-1], damage(each)) == (story, [])


@pytest.mark.parametrize(
    ("path", "harm", "kind"),
    [
        ("ids/l1", shutil.rmtree, "missing file"),
        ("ids/l1/0001/claim.json", Path.unlink, "missing file"),
        ("ids/l1/0001/claim.json", lambda path: path.write_text("{}"), "changed file"),
        ("ids/l1/0001/note", Path.touch, "stray file"),
        ("names/x-y/a-b", Path.unlink, "missing file"),
        ("names/note", Path.touch, "stray file"),
    ],
)
def test_verify_finds_damage_in_the_id_and_name_index(root, path, harm, kind):
    add(root, book(("X–Y", "L1")))
    harm(root / path)
    assert damage(root) == [(kind, path)]


def test_verify_finds_two_lines_with_one_id(root):
    shutil.rmtree(root / "ids")
    add(root, book(("X–Y", "L1"), ("C–D", "L2")))
    assert ("its Id leads to another line", "lines/a-b/0001") in damage(root)


def test_adding_a_line_reads_no_unrelated_one(root, monkeypatch):
    read, real = set(), Revision.read
    monkeypatch.setattr(Revision, "read", lambda folder: read.add(folder.parent.name) or real(folder))
    monkeypatch.delattr(Archive, "folders")
    assert [each.is_new for each in add(root, book(("X–Y", "L1"), ("P", "L7"), ("Q", None)))] == [True] * 3
    assert read == {"a-b"}
