"""The `compare` command."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

from reportgen.cli import console
from reportgen.messages import _

T = TypeVar("T")


@click.command()
@click.argument("book", type=console.BOOK)
@click.argument("register", type=console.BOOK)
@click.option("-o", "--out", type=click.Path(file_okay=False, path_type=Path), default="out", show_default=True)
@click.option("--column", "columns", multiple=True, metavar="KEY=COLUMN", help='Such as x1=F or "x1=Reakt [ohm/km]".')
@click.option("--tolerance", "tolerances", multiple=True, metavar="[KEY=]PERCENT", help="Such as 2, or x0=15.")
@click.option("--sheet", "sheets", multiple=True, metavar="NAME", help="Read only this sheet of the register.")
@click.option("--encoding", metavar="NAME", help="Of a CSV file, such as windows-1250. Default: recognised.")
@console.language_option
@click.option("--strict", is_flag=True, help="Exit with 1 on a warning, a difference or anything not compared too.")
def compare(
    book: Path,
    register: Path,
    out: Path,
    columns: tuple[str, ...],
    tolerances: tuple[str, ...],
    sheets: tuple[str, ...],
    encoding: str | None,
    language: str | None,
    strict: bool,
) -> None:
    """Set your own list of lines, a workbook or CSV, against the calculation."""
    from reportgen.compare import comparing, report
    from reportgen.compare.calculated import calculate_lines
    from reportgen.system.files import write_together
    from reportgen.workbook.reader import load
    from reportgen.workbook.reading.grid import Unreadable
    from reportgen.workbook.reading.registers.choices import Choices, parse_columns, parse_tolerances
    from reportgen.workbook.reading.registers.reader import read_register

    choices = Choices(
        _parsed(parse_columns, columns, "--column"),
        _parsed(parse_tolerances, tolerances, "--tolerance"),
        sheets,
        encoding,
    )
    paths = {name: out / name for name in (report.WORKBOOK, report.PAGE)}
    if any(path.exists() and path.samefile(source) for path in paths.values() for source in (book, register)):
        raise click.BadParameter("this would overwrite the source", param_hint="-o")
    loaded = load(book)
    language = console.speak(language or loaded.project.language)
    names = [line.name for line in loaded]
    try:
        listed = read_register(register, choices, "".join(names))
    except Unreadable as refusal:
        console.fail(_("{file}: {why}", file=register.name, why=refusal.message), language)
    lines, found = calculate_lines(console.with_progress(loaded, len(loaded)))
    sources = report.Sources(book.name, register.name, loaded.project, [*loaded.problems, *found])
    comparison = comparing.compare(listed, lines, [*names, *loaded.left_out], choices)
    outline = report.outline_of(comparison, sources)
    console.print_problems(outline.problems, language)
    if not lines:
        console.fail(comparing.NO_LINE, language)
    files = report.files_of(comparison, outline, sources, language)
    out.mkdir(parents=True, exist_ok=True)
    write_together({paths[name]: content for name, content in files.items()})
    table = [outline.columns.header, *outline.columns.rows]
    console.print_table([[cell or "" for cell in row] for row in table], language)
    written = _("The comparison is in {files}.", files=tuple(map(str, paths.values())))
    for message in (*outline.notes, *outline.tally, written):
        console.say(message, language)
    console.finish((problem for _file, problem in outline.problems), not outline.is_clean, strict)


def _parsed(parse: Callable[[tuple[str, ...]], T], entries: tuple[str, ...], flag: str) -> T:
    from reportgen.workbook.reading.grid import Unreadable

    try:
        return parse(entries)
    except Unreadable as refusal:
        raise click.BadParameter(refusal.message.text(), param_hint=flag) from None
