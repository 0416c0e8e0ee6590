"""Step-by-step calculation dossiers for overhead lines.

book = reportgen.load("routes.xlsx")
result = reportgen.calculate(book["Podutik–Logatec"])
result["per_km.x1"].to("ohm/km")
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.methods.line import calculate
    from reportgen.model.line import Book, Line
    from reportgen.model.problems import InputError, Problem
    from reportgen.record.result import Result
    from reportgen.workbook.reader import load

__all__ = ["Book", "InputError", "Line", "Problem", "Result", "__version__", "calculate", "load"]

# Imported on first use, so that `reportgen --help` loads neither pint nor openpyxl.
_HOMES = {
    "Book": "model.line",
    "InputError": "model.problems",
    "Line": "model.line",
    "Problem": "model.problems",
    "Result": "record.result",
    "calculate": "methods.line",
    "load": "workbook.reader",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
    return getattr(import_module(f"reportgen.{_HOMES[name]}"), name)
