"""What a template sees as `result`.

Users keep copies of the first release's templates. Those know two verdicts, and print a warning whole.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from reportgen.derivation.elements import Check
from reportgen.derivation.terms import Symbol
from reportgen.documents.marks import marks_of, with_marks
from reportgen.messages import Amount, Message, _
from reportgen.record.result import Result
from reportgen.units import Quantity


@dataclass(frozen=True)
class _NotChecked:
    """Stands among the failed checks, so that such a template gives the line no tick."""

    caption: Message
    account: Message
    passed: bool = False
    left: None = None
    right: None = None
    relation: str = ""
    found: str = ""


class ResultView:
    def __init__(self, result: Result) -> None:
        self._result = result
        self.checks: list[Check | _NotChecked] = list(result.checks)
        for each in result.unchecked:
            texts = [_("Not checked. {account}", account=text) for text in (each.caption, each.account)]
            self.checks.append(_NotChecked(caption=texts[0], account=texts[1]))
        self.failed_checks = [check for check in self.checks if not check.passed]
        self.problems = tuple(replace(problem, message=problem.statement) for problem in result.problems)

    def marked(self, symbol: Symbol | None) -> Amount | None:
        """Returns a symbol's amount with its marks, for a number that the record does not hold."""
        if symbol is None:
            return None
        if symbol.step is None:
            return symbol.amount
        return with_marks(symbol.amount, marks_of(self._result.record, list(self._result)[symbol.step]))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._result, name)

    def __getitem__(self, key: str) -> Quantity:
        return self._result[key]

    def __contains__(self, key: str) -> bool:
        return key in self._result

    def __iter__(self) -> Iterator[str]:
        return iter(self._result)
