"""Hidden data is read like any other. Whoever signs the result is told, since they cannot see it."""

from collections.abc import Mapping, Sequence
from itertools import chain, groupby

from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.problems import Problem, warning
from reportgen.workbook.reading.cells import cell_text
from reportgen.workbook.reading.grid import FaultyValue, Grid
from reportgen.workbook.reading.numbers import quoted


def hidden_warnings(grid: Grid, used: Mapping[int, Sequence[int]], header_row: int) -> dict[int, list[Problem]]:
    """Returns by row the warnings about what is hidden. `used` has the rows read, in order, with their columns."""
    found: dict[int, list[Problem]] = {number: [] for number in used}
    if grid.is_hidden:
        message = _("This sheet is hidden, and it is read all the same.¶Unhide it to check it, or delete it.")
        for problems in found.values():
            problems.append(warning(Place(grid.name), message))
    for is_hidden, group in groupby(used, grid.hidden_rows.__contains__):
        if is_hidden:
            run = list(group)
            problem = _hidden_run(grid, run[0], run[-1], min(used[run[0]]))
            for number in run:
                found[number].append(problem)
    message = _("This column is hidden, and it is read all the same.¶Unhide it to check it, or delete it.")
    for number, columns in used.items():
        hidden = [index for index in columns if index in grid.hidden_columns]
        found[number] += [warning(grid.place(header_row, index), message) for index in hidden]
    if grid.has_disguises:
        for number, columns in used.items():
            found[number] += _disguises(grid, header_row, columns, "trimmed")
            found[number] += _disguises(grid, number, columns, "trimmed") + _disguises(grid, number, columns, "unseen")
    if grid.conditional:
        top, left, bottom, right = grid.conditional
        message = _(
            "Conditional formatting can strike through, hide or change what this sheet shows. "
            "Its cells are read as they are stored.¶Delete the rows that no longer hold, and remove that rule."
        )
        for number, columns in used.items():
            if top <= number <= bottom and any(left <= index <= right for index in columns):
                found[number].append(warning(Place(grid.name), message))
    return found


def all_hidden_warnings(grid: Grid, used: Mapping[int, Sequence[int]], header_row: int) -> list[Problem]:
    """Returns the `hidden_warnings` of all the rows together, each once."""
    return list(dict.fromkeys(chain.from_iterable(hidden_warnings(grid, used, header_row).values())))


def _disguises(grid: Grid, number: int, columns: Sequence[int], sight: str) -> list[Problem]:
    problems = []
    for index in columns:
        cell = grid.rows[number].get(index)
        if cell is None or cell.sight != sight or isinstance(cell.value, FaultyValue):
            continue
        if sight == "trimmed":
            message = _(
                "The characters that are struck through are left out, so this cell is read as “{text}”.¶Delete them.",
                text=quoted(cell_text(cell)),
            )
        else:
            message = _(
                "This cell holds “{text}”, which its format or colour hides, and it is read all the same.¶"
                "Make it visible, or clear it.",
                text=quoted(cell_text(cell)),
            )
        problems.append(warning(grid.place(number, index), message))
    return problems


def _hidden_run(grid: Grid, first: int, last: int, column: int) -> Problem:
    if first == last:
        message = _("This row is hidden, and it is read all the same.¶Unhide it to check it, or delete it.")
    else:
        message = _(
            "Rows {first} to {last} are hidden, and they are read all the same.¶"
            "Unhide them to check them, or delete them.",
            first=first,
            last=last,
        )
    return warning(grid.place(first, column), message)
