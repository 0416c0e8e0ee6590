"""The `archive` commands that only read it, and what all of them share."""

import datetime
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from reportgen.cli import console
from reportgen.messages import Argument, _

if TYPE_CHECKING:
    from reportgen.archive.changes import Move
    from reportgen.archive.revision import Revision
    from reportgen.archive.store import Archive

archive_option = click.option(
    "--archive",
    "root",
    type=click.Path(file_okay=False, path_type=Path),
    default="archive",
    show_default=True,
    help="The archive's folder.",
)


@click.group()
def archive() -> None:
    """Keep numbered revisions of each line's documents, and look them up."""


@contextmanager
def archive_errors(language: str) -> Iterator[None]:
    """Ends the command with the archive's message, and no traceback, if it refuses."""
    from reportgen.archive.revision import ArchiveError

    try:
        yield
    except ArchiveError as failure:
        console.fail(failure.message, language)


def with_archive(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command its opened archive and its language, and turns the archive's refusals into messages."""

    @archive_option
    @console.message_language_option
    @wraps(command)
    def opened(root: Path, language: str | None, **options: Any) -> None:
        from reportgen.archive.store import Archive

        spoken = console.speak(language or "en")
        with archive_errors(spoken):
            command(Archive(root), spoken, **options)

    return opened


@archive.command("list")
@click.option(
    "--as-of", type=console.DATE, metavar="DATE", help="The revisions valid on that day. Default: the latest."
)
@console.json_option
@with_archive
def list_lines(store: "Archive", language: str, as_of: datetime.datetime | None, as_json: bool) -> None:
    """List the lines, each with one revision."""
    from reportgen.archive.revision import ArchiveError

    failures: list[ArchiveError] = []
    day = as_of.date() if as_of else None
    _print_revisions("lines", list(store.current(day, failures)), language, as_json)
    for failure in failures:
        console.say(failure.message, language, to_error=True)
    sys.exit(1 if failures else 0)


@archive.command()
@click.argument("line")
@console.json_option
@with_archive
def history(store: "Archive", language: str, line: str, as_json: bool) -> None:
    """List a line's revisions."""
    _print_revisions("revisions", store.require_history(line), language, as_json)


def _validity(revision: "Revision") -> Argument:
    day = revision.valid_from.isoformat()
    return day if revision.valid_from <= datetime.date.today() else (day, _("not yet valid"))


def _print_revisions(key: str, revisions: list["Revision"], language: str, as_json: bool) -> None:
    if as_json:
        console.print_json({"format": 1, key: [each.as_json() for each in revisions]})
        return
    header = (_("Line"), _("Revision"), _("Valid from"), _("Author"), _("Reason"))
    rows = [(each.line, each.number, _validity(each), each.author, each.note.remark) for each in revisions]
    table: list[tuple[Argument, ...]] = [header, *rows]
    if any(each.id for each in revisions):
        ids: list[Argument] = [_("Id"), *(each.id for each in revisions)]
        table = [(line_id, *row) for line_id, row in zip(ids, table, strict=True)]
    console.print_table(table, language)


@archive.command()
@click.argument("line")
@click.argument("a", type=int)
@click.argument("b", type=int)
@console.json_option
@with_archive
def diff(store: "Archive", language: str, line: str, a: int, b: int, as_json: bool) -> None:
    """Show which inputs changed from revision A to B, and how far each parameter moved."""
    from reportgen.archive.changes import changed_inputs, moved_results, titled

    before, after = store.revision(line, a), store.revision(line, b)
    inputs = changed_inputs(before.inputs(), after.inputs())
    moves = titled(moved_results(before.results(), after.results()), before.record(), after.record())
    if as_json:
        changes = {"inputs": [each.as_json() for each in inputs], "results": [each.as_json() for each in moves]}
        console.print_json({"format": 1, "before": before.as_json(), "after": after.as_json(), **changes})
        return
    columns = (_("Revision {number}", number=a), _("Revision {number}", number=b))
    if inputs:
        rows = [(each.title, each.shown(each.before), each.shown(each.after)) for each in inputs]
        console.print_table([(_("Input"), *columns), *rows], language)
    else:
        console.say(_("The inputs are the same."), language)
    if before.program != after.program:
        note = _("The program changed from version {before} to {after}.", before=before.program, after=after.program)
        console.say(note, language)
    click.echo()
    _print_moves(moves, columns, language)


def _print_moves(moves: list["Move"], columns: tuple[Argument, Argument], language: str) -> None:
    rows = [(move.title, *move.shown) for move in moves if move.title]
    if rows:
        console.print_table([(_("Parameter"), *columns, _("Change")), *rows], language)
    else:
        console.say(_("No value of the parameter sheet moved."), language)
    if len(moves) > len(rows):
        console.say(_("Other results that differ: {number}.", number=len(moves) - len(rows)), language)


@archive.command()
@click.argument("line")
@click.option("--revision", "number", type=int, help="Default: the latest.")
@click.option("-o", "--out", type=click.Path(file_okay=False, path_type=Path), required=True)
@with_archive
def get(store: "Archive", language: str, line: str, number: int | None, out: Path) -> None:
    """Copy a revision's files into a folder."""
    from reportgen.system.files import write_whole

    if out.resolve().is_relative_to(store.root.resolve()):
        raise click.BadParameter("choose a folder outside the archive", param_hint="-o")
    revision = store.revision(line, number)
    files = revision.all_files()
    # The user may have edited the workbook of an earlier `get`.
    for name, data in files.items():
        if (out / name).exists() and (out / name).read_bytes() != data:
            console.fail_as_existing(out / name, language)
    out.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        write_whole(out / name, data)
    done = _("{line}: revision {number} is in {folder}.", line=revision.line, number=revision.number, folder=str(out))
    console.say(done, language)


@archive.command()
@click.argument("lines", metavar="[LINE]...", nargs=-1)
@click.option("-o", "--out", type=click.Path(dir_okay=False, path_type=Path), required=True)
@with_archive
def workbook(store: "Archive", language: str, lines: tuple[str, ...], out: Path) -> None:
    """Write the latest inputs of these lines, or of all, as a workbook to edit and add again."""
    from reportgen.archive.revision import ArchiveError
    from reportgen.office.own_workbook import own_workbook
    from reportgen.system.files import write_whole

    if out.resolve().is_relative_to(store.root.resolve()) or out.suffix.lower() != ".xlsx":
        raise click.BadParameter("choose an .xlsx file outside the archive", param_hint="-o")
    if out.exists():
        console.fail_as_existing(out, language)
    failures: list[ArchiveError] = []
    if lines:
        chosen = [store.revision(line) for line in lines]
    else:
        chosen = [store.history_in(each.key)[-1] for each in store.current(None, failures)]
    if failures:
        raise failures[0]
    if not chosen:
        console.fail(_("The archive is empty. Submit a workbook, then archive its lines."), language)
    out.parent.mkdir(parents=True, exist_ok=True)
    write_whole(out, own_workbook(store, list({each.key: each for each in chosen}.values())))
    console.say(_("Open {file}", file=str(out)), language)


@archive.command()
@click.option("--recalculate", is_flag=True, help="Also report what this program would compute differently.")
@click.option("--strict", is_flag=True, help="Exit with 1 on such a difference too.")
@with_archive
def verify(store: "Archive", language: str, recalculate: bool, strict: bool) -> None:
    """Look for changed, missing and stray files, and for missing revisions."""
    from reportgen.archive import verifying

    sound: list[Revision] = []
    damage = list(verifying.find_damage(store, sound))
    for kind, path in damage:
        console.say(_("{kind}: {path}", kind=kind, path=str(path)), language)
    console.say(_("Sound revisions: {sound}. Faults: {faults}.", sound=len(sound), faults=len(damage)), language)
    differing = _print_recalculated(sound, language) if recalculate else 0
    sys.exit(1 if damage or (strict and differing) else 0)


def _print_recalculated(revisions: list["Revision"], language: str) -> int:
    """Prints what this program computes differently, and returns for how many revisions."""
    from reportgen.archive import verifying

    differing = 0
    for revision in sorted(revisions, key=lambda each: each.archived_at):
        if outcome := verifying.recalculate(revision):
            differing += 1
            title = _(
                "{line}, revision {number}, archived with version {version}:",
                line=revision.line,
                number=revision.number,
                version=revision.program,
            )
            console.say(title, language)
            if isinstance(outcome, list):
                _print_moves(outcome, (_("Archived"), _("Today")), language)
            else:
                console.say(outcome, language)
    console.say(_("Revisions that this program computes differently: {number}.", number=differing), language)
    return differing
