"""The `export` command."""

import datetime
import math
from pathlib import Path
from typing import Literal

import click

from reportgen.cli import console
from reportgen.exports.ranges import BASE_RANGE, END_TEMPERATURE_RANGE
from reportgen.messages import _

_FORMATS = ("pandapower", "opendss", "psse", "matpower", "cgmes", "csv", "rating-table")
_RATING_TABLES = {".xlsx": "rating-table", ".csv": "rating-table-csv"}


@click.command()
@click.argument("book", required=False, type=click.Path(exists=True, path_type=Path))
@click.option("--to", "format_name", type=click.Choice(_FORMATS, case_sensitive=False), required=True)
@click.option("-o", "--out", type=click.Path(dir_okay=False, path_type=Path), required=True)
@click.option("--archive", "root", type=click.Path(file_okay=False, path_type=Path), help="Export from this archive.")
@click.option("--as-of", type=console.DATE, metavar="DATE", help="The revisions valid on that day. Default: today.")
@click.option(
    "--base-mva", type=click.FloatRange(*BASE_RANGE), default=100, show_default=True, help="For psse and matpower."
)
@click.option(
    "--season",
    type=click.Choice(("summer", "winter"), case_sensitive=False),
    help="That season's ratings. Default: the lowest of the year.",
)
@click.option("--rate-a", metavar="CASE", default="", help="The rating case for rate A, continuous.")
@click.option("--rate-b", metavar="CASE", default="", help="The rating case for rate B, short-time.")
@click.option("--rate-c", metavar="CASE", default="", help="The rating case for rate C, emergency.")
@click.option(
    "--end-temperature",
    type=click.FloatRange(*END_TEMPERATURE_RANGE),
    help="In °C at the end of a fault, for pandapower and cgmes. Default: the highest rated one, and at least 80.",
)
@console.language_option
@console.strict_option
def export(
    book: Path | None,
    format_name: str,
    out: Path,
    root: Path | None,
    as_of: datetime.datetime | None,
    base_mva: float,
    season: Literal["summer", "winter"] | None,
    rate_a: str,
    rate_b: str,
    rate_c: str,
    end_temperature: float | None,
    language: str | None,
    strict: bool,
) -> None:
    """Write the parameter sets for another program, or the rating table, from a workbook or an archive."""
    from reportgen.exports import formats, sources
    from reportgen.exports.rates import RateChoice
    from reportgen.model.problems import merged
    from reportgen.system.files import write_together

    if bool(book) == bool(root):
        raise click.UsageError("give either BOOK or --archive")
    source = book or root
    assert source
    if as_of and source.is_file():
        raise click.UsageError("--as-of goes with --archive")
    for flag, number in (("--base-mva", base_mva), ("--end-temperature", end_temperature)):
        if number is not None and math.isnan(number):
            raise click.BadParameter("give a number", param_hint=flag)
    if format_name == "rating-table":
        if out.suffix.lower() not in _RATING_TABLES:
            raise click.BadParameter("end the rating table's name in .xlsx or .csv", param_hint="-o")
        format_name = _RATING_TABLES[out.suffix.lower()]
    paths = _paths(out, formats.FORMATS[format_name].companions, source)
    day = console.day_or_today(as_of)
    job = sources.from_workbook(source) if source.is_file() else sources.from_archive(source, day)
    job.base_mva, job.language = base_mva, console.speak(language or job.language)
    job.choice, job.end_temperature = RateChoice(season, (rate_a, rate_b, rate_c)), end_temperature
    contents = formats.write(job, format_name)
    problems = merged(job.problems)
    console.print_problems(((source.name, problem) for problem in problems), job.language)
    if not contents:
        console.fail(_("There is no line to export, so nothing was written."), job.language)
    out.parent.mkdir(parents=True, exist_ok=True)
    write_together(dict(zip(paths, contents, strict=True)))
    for note in job.notes:
        console.say(note, job.language)
    files = tuple(map(str, paths))
    console.say(_("Lines exported to {file}: {number}.", file=files, number=len(job.branches)), job.language)
    console.finish(problems, strict=strict)


def _paths(out: Path, companions: tuple[str, ...], source: Path) -> list[Path]:
    if not out.name:
        raise click.BadParameter("give a file's name", param_hint="-o")
    if out.suffix.lower() in companions:
        raise click.BadParameter(f"name the main file; the {out.suffix} file is written beside it", param_hint="-o")
    paths = [out, *map(out.with_suffix, companions)]
    if any(path.resolve().is_relative_to(source.resolve()) for path in paths):
        raise click.BadParameter("this would overwrite the source", param_hint="-o")
    return paths
