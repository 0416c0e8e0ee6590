"""A real process is killed before each of its renames in turn, since only those change what others see."""

import datetime
import itertools
import os
import shutil
import signal
from pathlib import Path

import pytest
from archiving import add, damage, drafted, given, staff

from reportgen.archive.store import Archive
from reportgen.documents.options import Options
from reportgen.office import signing
from reportgen.office.drafts import Drafts
from reportgen.office.rename_withdraw import rename_line, withdraw_line

pytestmark = [
    pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork"),
    pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning"),
]
QUICK, TODAY = Options(formats=()), datetime.date.today()


def after_each_kill(root, work):
    """Copies of the archive, in each of which `work` was killed one rename later."""
    for spared in itertools.count():
        copy = shutil.copytree(root, root.with_name(str(spared)))
        if not (child := os.fork()):
            renames, rename = itertools.count(), Path.rename

            def deadly(source, target, renames=renames, rename=rename, spared=spared):
                if next(renames) == spared:
                    os.kill(os.getpid(), signal.SIGKILL)
                return rename(source, target)

            try:
                Path.rename = deadly
                work(copy)
                os._exit(0)
            finally:
                os._exit(1)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status == 0:
            return
        assert (status, damage(copy)) == (-signal.SIGKILL, [])
        yield copy


def names(root):
    return tuple(each.line for each in Archive(root).current(TODAY, []))


@pytest.mark.parametrize(
    ("work", "finally_named"),
    [
        (lambda root: rename_line(Archive(root), "a-b", "A–C", "x", "", QUICK), ("A–C",)),
        (lambda root: withdraw_line(Archive(root), "a-b", "x", "gone", TODAY), ()),
    ],
    ids=["rename", "withdrawal"],
)
def test_a_change_is_there_whole_or_not_at_all(root, work, finally_named):
    add(root, {"Lines": [given("A–B", 20)]})
    found = set()
    for copy in after_each_kill(root, work):
        found.add(names(copy))
        if names(copy) != finally_named:
            work(copy)
        assert (names(copy), len(Archive(copy).history("A–B")), damage(copy)) == (finally_named, 2, [])
    assert found == {("A–B",), finally_named}


@pytest.mark.parametrize("line_id", ["", "DV-1"])
def test_an_approval_is_finished_by_approving_again_and_issues_once(root, line_id):
    _preparer, checker, approver = staff(root)
    draft = signing.check(Archive(root), checker, drafted(root, {"Lines": [given("A–B", 20) | {"Id": line_id}]}))

    def approve(archive):
        signing.approve(Archive(archive), approver, Drafts(archive).find(draft.id), QUICK)

    found = set()
    for copy in after_each_kill(root, approve):
        if unfinished := Drafts(copy).open([]):
            found.add((unfinished[0].state, names(copy)))
            assert signing.waits_for(approver, unfinished[0])
            approve(copy)
        (revision,) = Archive(copy).history("A–B")
        assert ([act.name for act in revision.acts], Drafts(copy).open([]), damage(copy)) == (
            ["Preparer", "Checker", "Approver"],
            [],
            [],
        )
    assert found == {("checked", ()), ("approved", ()), ("approved", ("A–B",))}
