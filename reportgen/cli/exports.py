"""The `export` command."""

import datetime
import math
from pathlib import Path

import click

from reportgen.cli import console
from reportgen.messages import _

_FORMATS = ("pandapower", "opendss", "psse", "matpower", "cgmes", "csv")


@click.command()
@click.argument("book", required=False, type=click.Path(exists=True, path_type=Path))
@click.option("--to", "format_name", type=click.Choice(_FORMATS, case_sensitive=False), required=True)
@click.option("-o", "--out", type=click.Path(dir_okay=False, path_type=Path), required=True)
@click.option("--archive", "root", type=click.Path(file_okay=False, path_type=Path), help="Export from this archive.")
@click.option("--as-of", type=console.DATE, metavar="DATE", help="The revisions valid on that day. Default: today.")
@click.option(
    "--base-mva", type=click.FloatRange(0.001, 1e6), default=100, show_default=True, help="For psse and matpower."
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
    language: str | None,
    strict: bool,
) -> None:
    """Write the parameter sets for another program, from a workbook or from an archive."""
    from reportgen.exports import formats, sources
    from reportgen.files import write_whole
    from reportgen.model.problems import merged

    if bool(book) == bool(root):
        raise click.UsageError("give either BOOK or --archive")
    source = book or root
    assert source
    if as_of and source.is_file():
        raise click.UsageError("--as-of goes with --archive")
    if math.isnan(base_mva):
        raise click.BadParameter("give a number", param_hint="--base-mva")
    if out.resolve().is_relative_to(source.resolve()):
        raise click.BadParameter("this would overwrite the source", param_hint="-o")
    job = (
        sources.from_workbook(source)
        if source.is_file()
        else sources.from_archive(source, as_of.date() if as_of else datetime.date.today())
    )
    job.base_mva, job.language = base_mva, console.speak(language or job.language)
    data = formats.write(job, format_name)
    problems = merged(job.problems)
    console.print_problems(((source.name, problem) for problem in problems), job.language)
    if data is None:
        console.fail(_("There is no line to export, so nothing was written."), job.language)
    out.parent.mkdir(parents=True, exist_ok=True)
    write_whole(out, data)
    console.say(_("Lines exported to {file}: {number}.", file=str(out), number=len(job.branches)), job.language)
    console.finish(problems, strict=strict)
