"""A run of `build`: every line of every workbook, then the index and the summary."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.build.line_folder import Outcome, Task, build_line
from reportgen.build.stamps import program_digest
from reportgen.documents.line_documents import RESULTS
from reportgen.documents.options import Options
from reportgen.documents.overall import BuiltLine, index_html
from reportgen.documents.summary import summary_xlsx
from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.line import Book, Project
from reportgen.model.names import fold
from reportgen.model.problems import Problem, error, merged, warning
from reportgen.system.files import cannot_write, distinct_names, safe_name, write_whole
from reportgen.system.workers import map_in_processes

INDEX, SUMMARY = "index.html", "summary.xlsx"

# Passes the outcomes on, and may show the progress towards their count.
ShowProgress = Callable[[Iterable[Outcome], int], Iterable[Outcome]]


@dataclass
class Report:
    """What a build did. Each of the `problems` comes with the name of its workbook."""

    up_to_date: int = 0
    built: list[BuiltLine] = field(default_factory=list)
    problems: list[tuple[str, Problem]] = field(default_factory=list)
    no_longer_written: list[str] = field(default_factory=list)


def build(
    books: Sequence[tuple[str, Book]],
    out: Path,
    options: Options,
    only: Sequence[str] = (),
    jobs: int | None = None,
    watch: ShowProgress = lambda outcomes, _count: outcomes,
) -> Report:
    """Writes each line's folder, the index and the summary. With `only`, it takes just the lines of those names."""
    wanted = {fold(name) for name in only}
    lines = [(index, line) for index, (_name, book) in enumerate(books) for line in book.lines]
    folders = distinct_names((line.name for _index, line in lines), taken=(INDEX, SUMMARY))
    program = program_digest(options.templates)
    tasks = [
        (index, Task(line, out / folder, options, program))
        for (index, line), folder in zip(lines, folders, strict=True)
        if not wanted or fold(line.name) in wanted
    ]
    report = Report()
    problems = [[each for each in book.problems if _concerns(each, wanted)] for _name, book in books]
    out.mkdir(parents=True, exist_ok=True)
    outcomes = watch(map_in_processes(build_line, [task for _index, task in tasks], jobs), len(tasks))
    for (index, task), outcome in zip(tasks, outcomes, strict=True):
        problems[index] += outcome.problems
        report.up_to_date += outcome.was_current
        if outcome.built:
            report.built.append(outcome.built)
        else:
            problems[index] += _warn_of_earlier_build(task.folder, task.line.name)
    for (name, book), found in zip(books, problems, strict=True):
        found += [problem for line in book.left_out for problem in _warn_of_earlier_build(out / safe_name(line), line)]
        report.problems += [(name, problem) for problem in merged(found)]

    if not wanted:
        left_out = [safe_name(line) for _name, book in books for line in book.left_out]
        report.no_longer_written = _other_folders(out, [*folders, *left_out])
    try:
        write_overall(out, books[0][1].project, report.built, report.problems, options)
    except PermissionError as failure:
        report.problems.append((books[0][0], error(Place(), cannot_write(failure))))
    return report


def _concerns(problem: Problem, wanted: set[str]) -> bool:
    """Tells whether to report a workbook's problem. A wanted line's own warnings come with its outcome anyway."""
    if not wanted:
        return True
    return problem.is_error and (not problem.line or fold(problem.line) in wanted)


def write_overall(
    out: Path, project: Project, lines: Sequence[BuiltLine], problems: Sequence[tuple[str, Problem]], options: Options
) -> None:
    """Writes the two files that cover all lines: the index page and the summary workbook."""
    write_whole(out / INDEX, index_html(project, lines, problems, options))
    write_whole(out / SUMMARY, summary_xlsx(lines, problems, options.language or project.language))


def _other_folders(out: Path, written: Sequence[str]) -> list[str]:
    """Returns the folders of lines that were renamed or taken out since an earlier build."""
    # Compared as files, since a file system may ignore case and the form of accents.
    own = {(out / name).stat().st_ino for name in written if (out / name).exists()} - {0}
    built = (path.parent for path in out.glob(f"*/{RESULTS}"))
    return sorted(each.name for each in built if each.name not in written and each.stat().st_ino not in own)


def _warn_of_earlier_build(folder: Path, line: str) -> list[Problem]:
    if not (folder / RESULTS).exists():
        return []
    message = _(
        "The folder {folder} holds an earlier build of {line}. It is out of date.", folder=folder.name, line=line
    )
    return [warning(Place(), message)]
