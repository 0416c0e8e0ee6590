"""Draft, checked, issued."""

import datetime
import io
import json
from dataclasses import replace
from pathlib import Path

import pypdf
import pytest
from archiving import PASSWORD, add, damage, drafted, given, lengths, run, staff
from books import write_book
from examples import plain

from reportgen.archive.revision import ArchiveError
from reportgen.archive.store import Archive
from reportgen.documents.options import Options
from reportgen.exports.sources import from_archive
from reportgen.office import signing
from reportgen.office.accounts import Accounts, NotAllowedError
from reportgen.office.drafts import Drafts
from reportgen.office.rename_withdraw import rename_line, withdraw_line

QUICK = Options(formats=())
TODAY = datetime.date.today()


def line(length):
    return {"Lines": [given("A–B", length)]}


def signed_off(root, draft, options=QUICK):
    accounts, archive = Accounts(root), Archive(root)
    checked = signing.check(archive, accounts.find("checker"), draft)
    return signing.approve(archive, accounts.find("approver"), checked, options)


def pages_of(pdf):
    return [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf)).pages]


def test_only_the_issued_revision_is_valid_and_it_names_who_acted(root):
    staff(root)
    claims = {"Project": [{"Name": name, "Value": "Nobody"} for name in ("Checked by", "Approved by")]}
    draft = drafted(root, plain() | claims, formats=("html", "pdf"))
    pages = [*pages_of(draft.file("dossier.pdf")), *pages_of(draft.file("parameters.pdf"))]
    assert len(pages) > 5
    assert all("DRAFT" in page and "Nobody" not in page for page in pages)
    assert b"DRAFT" in draft.file("dossier.html")
    assert (from_archive(root, TODAY).branches, damage(root)) == ([], [])

    revision = signed_off(root, draft, Options())
    (sheet,) = pages_of(revision.file("parameters.pdf"))
    assert all(f"{name}, {TODAY}" in sheet for name in ("Preparer", "Checker", "Approver"))
    assert ("DRAFT" in sheet, "Nobody" in sheet) == (False, False)
    assert (len(from_archive(root, TODAY).branches), Drafts(root).open([]), damage(root)) == (1, [], [])

    record = revision.folder / "revision.json"
    assert [act["kind"] for act in json.loads(record.read_bytes())["acts"]] == ["prepared", "checked", "approved"]
    record.write_bytes(record.read_bytes().replace(b"Checker", b"Another"))
    assert damage(root) == [("changed file", "lines/a-b/0001/revision.json")]


def test_no_role_does_anothers_act(root):
    people, archive = staff(root), Archive(root)
    assert [drafted(root, line(20), author=name) for name in ("Checker", "Approver", "Stranger")] == [None] * 3
    acts = {
        "check": signing.check,
        "approve": lambda *arguments: signing.approve(*arguments, QUICK),
        "return": lambda *arguments: signing.send_back(*arguments, "no"),
        "discard": signing.discard,
    }
    done = set()
    for state in ("prepared", "checked", "returned"):
        for person in people:
            for name, act in acts.items():
                draft = drafted(root, {"Lines": [given(f"{state}{person.name}–{name}", 1)]})
                if state != "prepared":
                    draft = acts["check" if state == "checked" else "return"](archive, people[1], draft)
                try:
                    act(archive, person, draft)
                    done.add((state, person.name, name))
                except NotAllowedError:
                    assert Drafts(root).find(draft.id) == draft
    assert done == {
        ("prepared", "Checker", "check"),
        ("prepared", "Checker", "return"),
        ("checked", "Approver", "approve"),
        ("checked", "Approver", "return"),
        *((state, "Preparer", "discard") for state in ("prepared", "checked", "returned")),
    }


def test_nobody_checks_or_approves_their_own_draft(root):
    _preparer, checker, _approver = staff(root)
    everything = Accounts(root).set_roles("preparer", ["prepare", "check", "approve"])
    draft = drafted(root, line(20))
    with pytest.raises(NotAllowedError, match="their own"):
        signing.check(Archive(root), everything, draft)
    with pytest.raises(NotAllowedError, match="their own"):
        signing.approve(Archive(root), everything, signing.check(Archive(root), checker, draft), QUICK)


def test_each_sees_what_waits_for_them_and_a_new_draft_replaces_a_returned_one(root):
    people, archive = staff(root), Archive(root)

    def waiting():
        return [each.name for each in people for _draft in range(signing.count_waiting(each, Drafts(root)))]

    draft = drafted(root, line(20))
    assert (drafted(root, line(20)), waiting()) == (draft, ["Checker"])
    with pytest.raises(ArchiveError, match="comment"):
        signing.send_back(archive, people[1], draft, " ")
    signing.send_back(archive, people[1], draft, "the length")
    assert waiting() == ["Preparer"]
    with pytest.raises(NotAllowedError):  # from a page that was opened before
        signing.check(archive, people[1], draft)
    signing.check(archive, people[1], drafted(root, line(21)))
    assert waiting() == ["Approver"]


def test_counting_and_drafting_read_no_other_draft_again_but_damage_shows(root, monkeypatch):
    _preparer, checker, _approver = staff(root)
    first, _second, third = (drafted(root, {"Lines": [given(name, 1)]}) for name in "ABC")
    assert signing.count_waiting(checker, Drafts(root)) == 3
    read, read_bytes = set(), Path.read_bytes
    monkeypatch.setattr(Path, "read_bytes", lambda path: read.add(path.parent) or read_bytes(path))
    assert (drafted(root, {"Lines": [given("C", 1)]}), signing.count_waiting(checker, Drafts(root))) == (third, 3)
    assert {folder for folder in read if folder.parent == root / "drafts"} == {third.folder}
    (first.folder / "draft.json").write_text("{}")
    assert signing.count_waiting(checker, Drafts(root)) == 2


def test_of_two_drafts_of_one_line_the_second_cannot_undo_the_first(root):
    _preparer, checker, approver = staff(root)
    first, second = drafted(root, line(20)), signing.check(Archive(root), checker, drafted(root, line(21)))
    signed_off(root, first)
    with pytest.raises(signing.OutdatedError):
        signing.approve(Archive(root), approver, second, QUICK)
    assert lengths(root) == [20]


def test_results_that_moved_since_the_check_are_not_issued(root, monkeypatch):
    staff(root)
    draft, calculate = drafted(root, line(20)), signing.calculate

    def otherwise(given_line):
        result = calculate(given_line)
        moved = result.as_json()
        moved["values"]["total.x1"]["value"] *= 1.01
        return type("Result", (), {"as_json": lambda _self: moved})()

    monkeypatch.setattr(signing, "calculate", otherwise)
    with pytest.raises(signing.OutdatedError, match="no longer gives"):
        signed_off(root, draft)
    assert (Drafts(root).find(draft.id).state, lengths(root)) == ("returned", [])


def test_renaming_and_withdrawing_are_signed_off_too(root):
    add(root, line(20))
    staff(root)

    def names():
        return [each.name for each in from_archive(root, TODAY).branches]

    renaming = Drafts(root).find(rename_line(Archive(root), "a-b", "A–C", "Preparer", "", QUICK).draft)
    assert names() == ["A–B"]
    signed_off(root, renaming)
    withdrawal = Drafts(root).find(withdraw_line(Archive(root), "a-b", "Preparer", "gone", TODAY).draft)
    assert names() == ["A–C"]
    assert (len(signed_off(root, withdrawal).acts), names(), damage(root)) == (3, [], [])


def test_a_disabled_account_does_nothing(root):
    _preparer, checker, _approver = staff(root)
    with pytest.raises(NotAllowedError):
        signing.check(Archive(root), replace(checker, is_disabled=True), drafted(root, line(20)))


@pytest.mark.usefixtures("no_pdfs")
def test_the_commands(root, tmp_path):
    book = write_book(tmp_path / "book.xlsx", line(20))
    assert "at least 8" in run(root, "users", "add", "Šef Smjene", "--role", "prepare", input="short\n").stderr
    assert run(root, "users", "add", "Šef Smjene", "--role", "prepare", input=PASSWORD + "\n").exit_code == 0
    assert "already" in run(root, "users", "add", "šef smjene", "--role", "check", input=PASSWORD).stderr
    assert not any(PASSWORD.encode() in path.read_bytes() for path in root.rglob("*.json"))

    def adding(password):
        return run(root, "archive", "add", book, "--author", "šef smjene", input=password + "\n")

    assert "has accounts" in run(root, "archive", "add", book).stderr
    assert (adding("another password").exit_code, Drafts(root).open([])) == (1, [])
    run(root, "users", "disable", "Šef Smjene")
    assert ("disabled" in run(root, "users", "list").stdout, adding(PASSWORD).exit_code) == (True, 1)
    run(root, "users", "enable", "Šef Smjene")
    run(root, "users", "password", "Šef Smjene", input="another password\n")
    assert (adding(PASSWORD).exit_code, "waits for its check" in adding("another password").stdout) == (1, True)
    assert ([each.preparer for each in Drafts(root).open([])], lengths(root)) == (["Šef Smjene"], [])
