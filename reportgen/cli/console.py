"""What the commands share: common options, printing, and the exit status."""

import atexit
import datetime
import gc
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import click

from reportgen.cli.encoding import spell_what_cannot_be_encoded
from reportgen.cli.wildcards import expanded
from reportgen.messages import LANGUAGES, Argument, _, printable, text_of
from reportgen.system.files import cannot_write

if TYPE_CHECKING:
    from reportgen.model.problems import Problem
    from reportgen.record.line import LineRecord

T = TypeVar("T")
_INTERRUPTED = 130  # as a shell reports Ctrl-C
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # At Python's 700, looking for garbage takes a third of a large run.
_SHELL_LEAVES_WILDCARDS = sys.platform == "win32"
BOOK = click.Path(exists=True, dir_okay=False, path_type=Path)
DATE = click.DateTime(["%Y-%m-%d", "%d.%m.%Y", "%d.%m.%Y.", "%d. %m. %Y"])
language_option = click.option(
    "--language", type=click.Choice(LANGUAGES, case_sensitive=False), help="Default: the Language on the Project sheet."
)
# For the commands that are given no workbook.
message_language_option = click.option(
    "--language", type=click.Choice(LANGUAGES, case_sensitive=False), help="Default: messages in English."
)
strict_option = click.option(
    "--strict", is_flag=True, help="Exit with 1 on a warning too, and on a check that is not met or not checked."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


class Commands(click.Group):
    def main(self, args: Sequence[str] | None = None, *others: Any, **options: Any) -> Any:
        if args is None and _SHELL_LEAVES_WILDCARDS:
            args = [each for argument in sys.argv[1:] for each in expanded(argument)]
        spell_what_cannot_be_encoded()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)  # Python's last look for garbage takes a tenth of a short command.
        return super().main(args, *others, **options)

    def invoke(self, context: click.Context) -> Any:
        """Runs a command, and turns the failures that any command may meet into messages."""
        try:
            return super().invoke(context)
        except BrokenPipeError:
            raise
        except OSError as failure:
            fail(cannot_write(failure), context.meta.get("language", "en"))
        except BrokenExecutor:
            message = _("A worker process stopped unexpectedly, perhaps for lack of memory. Try again with --jobs 1.")
            fail(message, context.meta.get("language", "en"))
        except KeyboardInterrupt:
            message = _("Stopped. What is finished is kept; run the same command again to go on.")
            say(message, context.meta.get("language", "en"), to_error=True)
            sys.exit(_INTERRUPTED)


def day_or_today(given: datetime.datetime | None) -> datetime.date:
    return given.date() if given else datetime.date.today()


def speak(language: str) -> str:
    """Sets the language in which an unforeseen failure of this command is reported."""
    click.get_current_context().meta["language"] = language
    return language


def say(text: Argument, language: str, to_error: bool = False) -> None:
    click.echo(printable(text_of(text, language)), err=to_error)


def fail(text: Argument, language: str) -> NoReturn:
    """Prints an error, and exits with status 1."""
    say(text, language, to_error=True)
    sys.exit(1)


def fail_as_existing(file: Path, language: str) -> NoReturn:
    fail(_("{file} exists, and is left as it is. Choose another name.", file=str(file)), language)


def with_progress(outcomes: Iterable[T], count: int) -> Iterator[T]:
    """Yields the outcomes and, on a terminal, shows a progress bar."""
    with click.progressbar(outcomes, count, show_pos=True, file=sys.stderr, hidden=not sys.stderr.isatty()) as bar:
        yield from bar


def print_json(data: Any) -> None:
    # ASCII alone, so that it survives any console or redirection.
    click.echo(json.dumps(data, allow_nan=False))


def print_table(rows: Sequence[Sequence[Argument]], language: str, indent: str = "", numbers: bool = False) -> None:
    """Prints aligned columns. With `numbers`, every column but the first is flush right."""
    texts = [[" ".join(printable(text_of(cell, language)).split()) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    for row in texts:
        cells = (
            text.rjust(width) if numbers and index else text.ljust(width)
            for index, (text, width) in enumerate(zip(row, widths, strict=True))
        )
        click.echo(indent + "  ".join(cells).rstrip())


def print_problems(problems: Iterable[tuple[str, "Problem"]], language: str, to_error: bool = True) -> None:
    """Prints errors and warnings. Each comes paired with the name of its workbook."""
    from reportgen.model.problems import SEVERITIES

    for book, problem in problems:
        severity = click.style(SEVERITIES[problem.severity].text(language), fg="red" if problem.is_error else "yellow")
        cells, lines = text_of(problem.where, language), text_of(problem.which_lines, language)
        where = " ".join(part for part in (book, cells, f"({lines})" if lines else "") if part)
        click.echo(f"{severity}: " + printable(f"{where}: {problem.message.text(language)}"), err=to_error)


def print_findings(record: "LineRecord", language: str) -> None:
    from reportgen.record.verdicts import findings

    for kind, account in findings(record):
        wordings = {
            "failed": _("check not met ({line}): {check}", line=record.name, check=account),
            "unchecked": _("not checked ({line}): {check}", line=record.name, check=account),
            "adopted": _("adopted ({line}): {value}", line=record.name, value=account),
            "disputed": _("beyond tolerance ({line}): {value}", line=record.name, value=account),
        }
        say(wordings[kind], language)


def print_tally(records: Sequence["LineRecord"], problems: Sequence["Problem"], language: str) -> int:
    """Prints the run's counts. Returns how many checks are not met or not checked."""
    from reportgen.record.verdicts import Verdicts, tally

    verdicts = [Verdicts.of(record) for record in records]
    say(tally(verdicts, problems), language)
    return sum(each.without_tick for each in verdicts)


def finish(problems: Iterable["Problem"], without_tick: int = 0, strict: bool = False) -> NoReturn:
    """Exits with 1 on an error or, with `strict`, on a warning or a check that has no tick."""
    has_failed = any(strict or problem.is_error for problem in problems)
    sys.exit(1 if has_failed or (strict and without_tick) else 0)
