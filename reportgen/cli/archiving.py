"""The `archive` commands that change it: add, rename and withdraw."""

import datetime
import getpass
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from reportgen.cli import console
from reportgen.cli.archive import archive_errors, archive_option, with_archive
from reportgen.cli.documents import detail_option, jobs_option, template_errors, templates_option
from reportgen.cli.users import ask_password
from reportgen.messages import _, printable
from reportgen.model.names import fold

if TYPE_CHECKING:
    from reportgen.archive.adding import Added
    from reportgen.archive.store import Archive
    from reportgen.model.line import Book, Line
    from reportgen.model.problems import Problem

_author_option = click.option(
    "--author", help="Default: Prepared by on the Project sheet, or else your login name. With accounts: your own."
)
_valid_from_option = click.option("--valid-from", type=console.DATE, metavar="DATE", help="Default: today.")


@click.command()
@click.argument("book", type=console.BOOK)
@click.option("--reason", default="", help="Why the lines changed.")
@_author_option
@_valid_from_option
@click.option("--line", "only", metavar="NAME", multiple=True, help="Only this line; may be repeated.")
@click.option("--reissue", is_flag=True, help="Add unchanged lines too, as for a new title block.")
@click.option("--overwrite", is_flag=True, help="Add lines that were revised since this workbook was downloaded.")
@click.option("--reinstate", is_flag=True, help="Bring back lines that were withdrawn.")
@click.option(
    "--correct-id", "corrected", multiple=True, metavar="LINE", help="This line's archived Id is wrong. Repeatable."
)
@archive_option
@console.language_option
@detail_option
@templates_option
@jobs_option
@console.strict_option
def add(
    book: Path,
    reason: str,
    author: str | None,
    valid_from: datetime.datetime | None,
    only: tuple[str, ...],
    reissue: bool,
    overwrite: bool,
    reinstate: bool,
    corrected: tuple[str, ...],
    root: Path,
    language: str | None,
    detail: Any,
    templates: Path | None,
    jobs: int | None,
    strict: bool,
) -> None:
    """Add a revision of each line that changed. Where there are accounts, it is a draft."""
    from reportgen.archive.adding import read_workbook
    from reportgen.archive.identity import Intent
    from reportgen.archive.planning import Submission
    from reportgen.archive.store import Archive
    from reportgen.documents.options import Options
    from reportgen.office.submitting import has_loose_errors, submit_line
    from reportgen.system.workers import map_in_processes
    from reportgen.typeset.pdf import require_pdf

    content, loaded = read_workbook(book)
    spoken = console.speak(language or loaded.project.language)
    _require_lines(loaded, corrected, "--correct-id", spoken)
    _require_lines(loaded, only, "--line", spoken)
    wanted = {fold(name) for name in only}
    lines = [line for line in loaded if not wanted or fold(line.name) in wanted]
    problems = [each for each in loaded.problems if not wanted or _is_error_in(each, wanted)]
    outcomes: list[Added] = []
    if lines:
        with template_errors(spoken), archive_errors(spoken):
            require_pdf()
            store = Archive.open_or_create(root)
            signer = _author(root, author, loaded.project.prepared_by, spoken)
            renamed, doubts = _ask_about_lookalikes(store, loaded, lines, spoken)
            submission = Submission(
                book.name,
                content,
                signer,
                reason,
                console.day_or_today(valid_from),
                Options(language, detail=detail, templates=templates),
                reissue,
                replace(Intent.of(((line.name, line.id) for line in lines), corrected), renamed=renamed),
                loaded.sources,
                overwritten=_to_overwrite(loaded, lines, bool(only)) if overwrite else frozenset(),
                has_loose_errors=has_loose_errors(loaded.problems),
                reinstated=frozenset(fold(line.name) for line in lines) if reinstate else frozenset(),
            )
            work = partial(submit_line, root, submission)
            outcomes = list(console.with_progress(map_in_processes(work, lines, jobs), len(lines)))
        problems += doubts
    _report(outcomes, problems, book.name, spoken, strict)


@click.command()
@click.argument("old")
@click.argument("new")
@click.option("--reason", default="", help="Why the name changed.")
@_author_option
@detail_option
@templates_option
@with_archive
def rename(
    store: "Archive",
    language: str,
    old: str,
    new: str,
    reason: str,
    author: str | None,
    detail: Any,
    templates: Path | None,
) -> None:
    """Give a line a new name. It keeps its history."""
    from reportgen.documents.options import Options
    from reportgen.office.rename_withdraw import rename_line
    from reportgen.typeset.pdf import require_pdf

    key = store.revision(old).key
    options = Options(click.get_current_context().params["language"], detail=detail, templates=templates)
    with template_errors(language):
        require_pdf()
        added = rename_line(store, key, new, _author(store.root, author, "", language), reason, options)
    _report([added], [], "", language, strict=False)


@click.command()
@click.argument("line")
@click.option("--reason", required=True, help="Why the line ends.")
@_author_option
@_valid_from_option
@with_archive
def withdraw(
    store: "Archive", language: str, line: str, reason: str, author: str | None, valid_from: datetime.datetime | None
) -> None:
    """End a line. From that day on it is in no list or export; its history stays."""
    from reportgen.office.rename_withdraw import withdraw_line

    key, day = store.revision(line).key, console.day_or_today(valid_from)
    added = withdraw_line(store, key, _author(store.root, author, "", language), reason, day)
    _say_outcome(added, language)
    console.print_problems((("", problem) for problem in added.problems), language)


def _to_overwrite(book: "Book", lines: list["Line"], are_named: bool) -> frozenset[str]:
    """Returns the lines that --overwrite is for, so that unedited ones that came along are not rolled back."""
    from reportgen.model.resolved import fingerprint

    downloaded = {source.fingerprint for source in book.sources}
    edited = [line for line in lines if fingerprint(line) not in downloaded]
    chosen = edited if edited and not are_named else lines
    return frozenset(fold(line.name) for line in chosen)


def _is_error_in(problem: "Problem", wanted: set[str]) -> bool:
    """Says whether this is an error of a wanted line or of all. A line's warnings come with its outcome."""
    return problem.is_error and (not problem.line or fold(problem.line) in wanted)


def _require_lines(book: "Book", names: tuple[str, ...], option: str, language: str) -> None:
    known = {fold(name) for name in (*(line.name for line in book), *book.left_out)}
    for name in names:
        if book.lines and fold(name) not in known:
            message = _("The workbook has no line {line}. Give {option} a line's name.", line=name, option=option)
            console.fail(message, language)


def _author(root: Path, author: str | None, prepared_by: str, language: str) -> str:
    """Returns the author's name. Where there are accounts, it first asks for the password."""
    from reportgen.office.accounts import Accounts

    accounts = Accounts(root)
    if not accounts.are_on:
        return author or prepared_by or _login()
    if not author:
        message = _("This archive has accounts. Name yours with --author; its password is then asked for.")
        console.fail(message, language)
    account = accounts.authenticated(author, ask_password(language))
    if account is None:
        console.fail(_("The name or the password is wrong, or the account is disabled."), language)
    account.require("prepare")
    return account.name


def _login() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        raise click.UsageError("name the author with --author") from None


def _ask_about_lookalikes(
    store: "Archive", book: "Book", lines: list["Line"], language: str
) -> tuple[dict[str, str], list["Problem"]]:
    """Asks which lines are renamed ones. Returns their archive folders, and warnings if nobody can be asked."""
    from reportgen.model.problems import Problem
    from reportgen.model.resolved import resolved_inputs
    from reportgen.office.similar_lines import added_beside, lookalikes, question

    others = [*(line.name for line in book), *book.left_out]
    found = lookalikes(store, [resolved_inputs(line) for line in lines], others)
    renamed: dict[str, str] = {}
    doubts = []
    for line in lines:
        archived = found.get(fold(line.name))
        if archived is None or archived.key in renamed.values():
            continue
        if not _has_terminal():
            doubts.append(Problem("warning", line.place, added_beside(line.name, archived), line.name))
        elif click.confirm(printable(question(line.name, archived).text(language)), default=None):
            renamed[fold(line.name)] = archived.key
    return renamed, doubts


def _has_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def _say_outcome(added: "Added", language: str) -> None:
    line, revision = added.line, added.revision
    if added.draft:
        console.say(_("{line}: the draft waits for its check, on the page.", line=line), language)
    elif revision and added.is_new:
        remark = revision.note.remark
        message = _("{line}: revision {number} added. {cause}", line=line, number=revision.number, cause=remark)
        console.say(message, language)
    elif revision and not revision.is_withdrawal:
        console.say(_("{line}: unchanged since revision {number}.", line=line, number=revision.number), language)
    if added.former_name:
        console.say(_("{former} is now called {line}.", former=added.former_name, line=line), language)


def _report(outcomes: list["Added"], found: list["Problem"], book: str, language: str, strict: bool) -> None:
    from reportgen.model.problems import merged

    for added in outcomes:
        _say_outcome(added, language)
    if any(added.revision and not added.is_new and not added.revision.is_withdrawal for added in outcomes):
        console.say(_("A new title block is no change. To archive it all the same, add --reissue."), language)
    problems = merged([*found, *(problem for added in outcomes for problem in added.problems)])
    console.print_problems(((book, problem) for problem in problems), language)
    records = [added.record for added in outcomes if added.record]
    for record in records:
        console.print_findings(record, language)
    console.finish(problems, console.print_tally(records, problems, language), strict)
