"""The commands that make or read a workbook and write no documents: new, check and calc."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli import console
from reportgen.messages import LANGUAGES, Argument, _, printable, text_of

if TYPE_CHECKING:
    from reportgen.record.line import LineRecord


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--language", type=click.Choice(LANGUAGES, case_sensitive=False), default="en", show_default=True)
def new(file: Path, language: str) -> None:
    """Write the template to fill in. An existing file is never overwritten."""
    from reportgen.workbook.template import write_template

    if file.suffix.lower() != ".xlsx":
        raise click.BadParameter("the name must end in .xlsx", param_hint="FILE")
    try:
        write_template(file, console.speak(language))
    except FileExistsError:
        console.fail_as_existing(file, language)
    console.say(_("Wrote {file}. Fill it in, then run: reportgen build {file}", file=str(file)), language)


@click.command()
@click.argument("book", type=console.BOOK)
@console.language_option
@console.strict_option
def check(book: Path, language: str | None, strict: bool) -> None:
    """List every problem of a workbook, with its sheet and cell."""
    from reportgen.methods.batch import calculate_each
    from reportgen.model.problems import merged
    from reportgen.workbook.reader import load

    loaded = load(book)
    language = console.speak(language or loaded.project.language)
    found = list(loaded.problems)
    records = [result.record for result in calculate_each(loaded, found)]
    problems = merged(found)
    console.print_problems(((book.name, problem) for problem in problems), language, to_error=False)
    for record in records:
        console.print_findings(record, language)
    console.finish(problems, console.print_tally(records, problems, language), strict)


@click.command()
@click.argument("book", type=console.BOOK)
@console.json_option
@console.language_option
@console.strict_option
def calc(book: Path, as_json: bool, language: str | None, strict: bool) -> None:
    """Print each line's parameter set. With --json, every step's result."""
    from reportgen.methods.batch import calculate_each
    from reportgen.model.problems import merged
    from reportgen.record.result import results_json
    from reportgen.workbook.reader import load

    loaded = load(book)
    language = console.speak(language or loaded.project.language)
    found = list(loaded.problems)
    entries, records = [], []
    without_tick = 0
    for result in calculate_each(loaded, found):
        without_tick += len(result.failed_checks) + len(result.unchecked)
        if as_json:
            entries.append(result.as_json(language))
        else:
            records.append(result.record)
            _print_parameter_set(result.record, language)
    problems = merged(found)
    if as_json:
        console.print_json(results_json(entries, problems, language))
    else:
        console.print_problems(((book.name, problem) for problem in problems), language)
        console.print_tally(records, problems, language)
    console.finish(problems, without_tick, strict)


def _print_parameter_set(record: "LineRecord", language: str) -> None:
    from reportgen.documents.marks import legend, marked
    from reportgen.documents.overview import cable_rows, heading

    rows: list[tuple[Argument, ...]] = [
        (key.upper(), per_km, total or "") for key, (per_km, total) in record.parameters.items()
    ]
    rows += [(entry.caption, "", entry) for entry in record.headlines.values()]
    rows += [(entry.caption, "", entry) for each in record.neighbours for entry in (each.z0, each.length)]
    rows += [(caption, "", length) for caption, _symbol, length in cable_rows(record)]
    rows += [(rating.title, rating.phase_current, rating.power) for rating in record.ratings]
    rows = [tuple(marked(record, cell) for cell in row) for row in rows]
    click.secho(printable(text_of((record.name, *heading(record)), language)), bold=True)
    console.print_table(rows, language, indent="  ", numbers=True)
    for meaning in legend(cell for row in rows for cell in row):
        console.say(meaning, language)
    console.print_findings(record, language)
    click.echo()
