"""The `build` command."""

import gc
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import click

from reportgen.cli import console
from reportgen.messages import _

if TYPE_CHECKING:
    from reportgen.model.line import Book

_FORMATS = ("html", "pdf", "xlsx", "docx")
detail_option = click.option(
    "--detail",
    type=click.Choice(["normal", "full"]),
    default="normal",
    help="`full` works every case, rather than the first of each kind.",
)
templates_option = click.option(
    "--templates",
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
    help="A folder whose templates and stylesheets replace the shipped ones of the same name.",
)
jobs_option = click.option("--jobs", type=click.IntRange(min=1), help="Processes to use. Default: one a core.")


def _formats(_context: click.Context, _option: click.Parameter, text: str) -> tuple[str, ...]:
    asked = {name.strip().lower() for name in text.split(",")}
    if not asked <= set(_FORMATS):
        raise click.BadParameter("choose from html, pdf, xlsx and docx, with commas between them")
    return tuple(name for name in _FORMATS if name in asked)


@click.command()
@click.argument("books", metavar="BOOK...", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("-o", "--out", type=click.Path(file_okay=False, path_type=Path), default="out", show_default=True)
@click.option(
    "--format",
    "formats",
    default="html,pdf",
    show_default=True,
    callback=_formats,
    help="Any of html, pdf, xlsx (the checker's workbook) and docx, with commas between them.",
)
@click.option("--line", "only", metavar="NAME", multiple=True, help="Only this line; may be repeated.")
@console.language_option
@detail_option
@templates_option
@click.option(
    "--logo",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A picture (PNG, JPEG, GIF or BMP) for the title block. Default: the picture on the Project sheet.",
)
@jobs_option
@console.strict_option
def build(
    books: tuple[Path, ...],
    out: Path,
    formats: tuple[str, ...],
    only: tuple[str, ...],
    language: str | None,
    detail: Literal["normal", "full"],
    templates: Path | None,
    logo: Path | None,
    jobs: int | None,
    strict: bool,
) -> None:
    """Write each line's dossier, parameter sheet and results, with an index and a summary.

    BOOK is a workbook, or a folder of them.
    """
    # Before NumPy is imported. The matrices are small, and its idle threads would spin on the cores of other lines.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from reportgen.build import run
    from reportgen.documents.options import Options
    from reportgen.typeset.pdf import PdfUnavailableError, require_pdf
    from reportgen.workbook.reader import load

    loaded = [(path.name, load(path)) for path in _workbooks(books)]
    spoken = console.speak(language or loaded[0][1].project.language)
    _require_lines(only, [book for _name, book in loaded])
    if logo:
        picture = _logo(logo, spoken)
        loaded = [(name, book.with_logo(picture)) for name, book in loaded]
    no_pdf = None
    if "pdf" in formats:
        try:
            require_pdf()
        except PdfUnavailableError as failure:
            no_pdf = failure.message
            formats = ("html", *(each for each in formats if each not in ("html", "pdf")))
    gc.freeze()  # The modules and the workbooks live to the end, so they need not be searched for garbage.
    with template_errors(spoken):
        options = Options(language, formats, detail, templates)
        report = run.build(loaded, out, options, only, jobs, console.with_progress)

    problems = [problem for _name, problem in report.problems]
    records = [line.record for line in report.built]
    console.print_problems(report.problems, spoken)
    for record in records:
        console.print_findings(record, spoken)
    without_tick = console.print_tally(records, problems, spoken)
    if report.up_to_date:
        console.say(_("Up to date, and left as they were: {number}.", number=report.up_to_date), spoken)
    if report.no_longer_written:
        message = _(
            "These folders are from an earlier build and are no longer written: {folders}. Delete them if those "
            "lines were renamed or removed.",
            folders=tuple(report.no_longer_written),
        )
        console.say(message, spoken)
    console.say(_("Open {file}", file=str(out / run.INDEX)), spoken)
    if no_pdf:
        console.fail(_("The dossiers were written as HTML only. {reason}", reason=no_pdf), spoken)
    console.finish(problems, without_tick, strict)


@contextmanager
def template_errors(language: str) -> Iterator[None]:
    """Ends the command with a message, and no traceback, if a template or the PDF library fails."""
    from jinja2 import TemplateError

    from reportgen.typeset.pdf import PdfError

    try:
        yield
    except PdfError as failure:
        console.fail(failure.message, language)
    except TemplateError as failure:
        where = ":".join(str(part) for part in (getattr(failure, "name", ""), getattr(failure, "lineno", "")) if part)
        cause = f"{where} {failure.message}".strip()
        console.fail(_("A template cannot be used: {cause}. Mend it, or leave out --templates.", cause=cause), language)


def _logo(path: Path, language: str) -> bytes:
    from reportgen.workbook.logo import BadLogoError, logo_from_file

    try:
        return logo_from_file(path)
    except BadLogoError as refusal:
        console.fail(refusal.message, language)


def _workbooks(paths: Sequence[Path]) -> list[Path]:
    from reportgen.workbook.reading.files import SUFFIXES

    found: list[Path] = []
    for path in paths:
        if path.is_dir():
            # Excel keeps a ~$ file beside each workbook that is open.
            visible = [each for each in sorted(path.iterdir()) if not each.name.startswith(("~$", "."))]
            found += [each for each in visible if each.is_file() and each.suffix.lower() in SUFFIXES]
        else:
            found.append(path)
    if not found:
        raise click.BadParameter("the folder holds no workbook", param_hint="BOOK")
    return list({path.resolve(): path for path in found}.values())


def _require_lines(names: Sequence[str], books: Sequence["Book"]) -> None:
    from reportgen.model.names import closest, fold

    known = [name for book in books for name in (*(line.name for line in book.lines), *book.left_out)]
    for name in names:
        if known and fold(name) not in map(fold, known):
            likely = closest(name, known)
            hint = f" Did you mean {likely}?" if likely else ""
            raise click.BadParameter(f"there is no line {name}.{hint}", param_hint="--line")
