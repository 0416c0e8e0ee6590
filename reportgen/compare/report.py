"""A comparison as tables, and those as a workbook and a page."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from openpyxl import Workbook

from reportgen.compare.comparing import (
    AMBIGUOUS,
    NOT_CALCULATED,
    ONLY_IN_REGISTER,
    ONLY_IN_WORKBOOK,
    RegisterComparison,
)
from reportgen.compare.differences import Difference
from reportgen.documents.marks import Marked, legend
from reportgen.documents.pages import Pages
from reportgen.documents.summary import SummaryRow, add_sheet
from reportgen.messages import Amount, Argument, Message, _, cut_short, sentences, with_unit
from reportgen.model.line import Project
from reportgen.model.problems import SEVERITIES, Problem, merged
from reportgen.system.spreadsheets import reproducible_bytes
from reportgen.units import ONE, PERCENT
from reportgen.workbook.reading.registers.columns import RegisterColumn

WORKBOOK, PAGE = "comparison.xlsx", "comparison.html"
_MOST_ON_A_PAGE = 500


class ReportTable(NamedTuple):
    """`numbers` are the indices of the columns that stand flush right."""

    title: Message
    header: Sequence[Argument]
    rows: Sequence[SummaryRow]
    numbers: Sequence[int] = ()


@dataclass(frozen=True)
class ReportOutline:
    """The part of a report that is told at once. Its `problems` come with the name of their file."""

    tally: tuple[Message, ...]
    notes: tuple[Message, ...]
    columns: ReportTable
    problems: tuple[tuple[str, Problem], ...]
    is_clean: bool


class Sources(NamedTuple):
    book: str
    register: str
    project: Project
    book_problems: Sequence[Problem]


def outline_of(comparison: RegisterComparison, sources: Sources) -> ReportOutline:
    verdicts = Counter(each.verdict for each in comparison.differences)
    kinds = Counter(each.kind for each in comparison.unmatched)
    tally = (
        _(
            "Lines matched: {matched}; only in the register: {register}; only in the workbook: {workbook}; "
            "ambiguous: {ambiguous}; not calculated: {faulty}.",
            matched=len(comparison.matched),
            register=kinds[ONLY_IN_REGISTER],
            workbook=kinds[ONLY_IN_WORKBOOK],
            ambiguous=kinds[AMBIGUOUS],
            faulty=kinds[NOT_CALCULATED],
        ),
        _(
            "Values beyond tolerance: {differs}; explained: {explained}; within tolerance: {agrees}; "
            "not compared: {uncompared}.",
            differs=verdicts["differs"],
            explained=verdicts["explained"],
            agrees=verdicts["agrees"],
            uncompared=len(comparison.uncompared),
        ),
    )
    problems = (
        *((sources.register, each) for each in merged(comparison.register.problems)),
        *((sources.book, each) for each in merged(sources.book_problems)),
    )
    notes = (*comparison.register.notes, _("The calculated resistance is d.c. at 20 °C."))
    return ReportOutline(tally, notes, _columns(comparison), problems, comparison.is_clean)


def files_of(
    comparison: RegisterComparison,
    outline: ReportOutline,
    sources: Sources,
    language: str,
    templates: Path | None = None,
) -> dict[str, bytes]:
    """Returns the report as a workbook and as a page, by file name."""
    tables = [
        _differences(_("Differences"), comparison.with_verdict("differs")),
        _unmatched(comparison),
        _differences(_("Explained"), comparison.with_verdict("explained")),
        _uncompared(comparison),
        outline.columns,
        _problems(outline),
    ]
    further = [_matched(comparison), _differences(_("Within tolerance"), comparison.with_verdict("agrees"))]
    marks = legend(cell for table in (*tables, *further) for row in table.rows for cell in row)
    title = _("{register} against {book}", register=sources.register, book=sources.book)
    summary = ReportTable(_("Summary"), [title], [[each] for each in (*outline.tally, *outline.notes, *marks)])
    book = Workbook(write_only=True)
    for table in (tables[0], summary, *tables[1:], *further):
        if table.rows:
            add_sheet(book, table.title, table.header, table.rows, language, wrap=True)
    page = Pages(language, templates).screen(
        "register.html",
        ("index.css", "register.css"),
        title=title,
        project=sources.project,
        outline=outline,
        tables=[table for table in tables if table.rows],
        legend=marks,
        most=_MOST_ON_A_PAGE,
    )
    return {WORKBOOK: reproducible_bytes(book), PAGE: page}


def _differences(title: Message, differences: Sequence[Difference]) -> ReportTable:
    header = [
        *(_("Line"), _("Cell"), _("Quantity"), _("Register"), _("Calculated"), _("Unit")),
        *(with_unit(_("Deviation"), "%"), with_unit(_("Tolerance"), "%"), _("Hint")),
    ]
    return ReportTable(title, header, list(map(_difference_row, differences)), (3, 4, 6, 7))


def _difference_row(each: Difference) -> SummaryRow:
    here = Marked(each.here, ONE, marks=each.marks) if each.marks else each.here
    deviation = None if each.ratio is None else round(100 * (each.ratio - 1), 1) + 0.0  # −0 becomes 0
    return [
        *(each.line.branch.name, str(each.value.place), each.value.field.title, each.there, here, each.scale.label),
        *(deviation, round(100 * each.tolerance, 6), sentences(*each.hints) if each.hints else None),
    ]


def _unmatched(comparison: RegisterComparison) -> ReportTable:
    rows = [(each.title, str(each.place), each.kind, each.why) for each in comparison.unmatched]
    return ReportTable(_("Lines without a match"), [_("Line"), _("Cell"), _("Finding"), _("Message")], rows)


def _uncompared(comparison: RegisterComparison) -> ReportTable:
    groups: defaultdict[tuple[Argument, Message], list[str]] = defaultdict(list)
    for line, value, why in comparison.uncompared:
        groups[value.field.title, why].append(line.branch.name)
    rows = [(quantity, why, cut_short(names, 10)) for (quantity, why), names in groups.items()]
    return ReportTable(_("Not compared"), [_("Quantity"), _("Message"), _("Lines")], rows)


def _matched(comparison: RegisterComparison) -> ReportTable:
    rows = [(line.branch.name, row.title, str(row.place), by) for line, row, by in comparison.matched]
    return ReportTable(_("Matched lines"), [_("Line"), _("Register"), _("Cell"), _("Matched by")], rows)


def _columns(comparison: RegisterComparison) -> ReportTable:
    units: defaultdict[RegisterColumn, dict[Argument, None]] = defaultdict(dict)
    for row in comparison.register.rows:
        for value in row.values:
            if value.scale:
                units[value.column][value.scale.label] = None
    rows: list[SummaryRow] = []
    for column in comparison.register.columns:
        held, place = column.field, str(column.place)
        if held is None:
            rows.append((place, column.header, _("not read"), None, None))
            continue
        assumed = held.usual.label if held.usual else None
        declared = column.scale.label if column.scale else assumed
        tolerance = None if held.tolerance is None else Amount(comparison.choices.tolerance(held), PERCENT)
        rows.append((place, column.header, held.title, tuple(units[column]) or declared, tolerance))
    return ReportTable(_("Columns"), [_("Cell"), _("Header"), _("Taken for"), _("Unit"), _("Tolerance")], rows, (4,))


def _problems(outline: ReportOutline) -> ReportTable:
    rows = [
        (SEVERITIES[problem.severity], file, problem.where, problem.which_lines or None, problem.message)
        for file, problem in outline.problems
    ]
    return ReportTable(_("Problems"), [_("Severity"), _("File"), _("Cell"), _("Line"), _("Message")], rows)
