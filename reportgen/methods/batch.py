"""A whole workbook at a time. One bad line does not stop the others."""

from collections.abc import Iterable, Iterator

from reportgen.methods.line import calculate
from reportgen.model.line import Line
from reportgen.model.problems import InputError, Problem
from reportgen.record.result import Result


def calculate_each(lines: Iterable[Line], problems: list[Problem]) -> Iterator[Result]:
    """Yields the results of the sound lines, and adds every line's errors and warnings to `problems`."""
    for line in lines:
        try:
            result = calculate(line)
        except InputError as failure:
            problems += failure.problems
        else:
            problems += result.problems
            yield result
