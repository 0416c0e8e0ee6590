"""The closing pass over a line: the checks that nothing answered, and the typed cells that nothing used."""

from collections.abc import Iterable, Iterator, Sequence

from reportgen.derivation.choices import Selection
from reportgen.derivation.elements import Stated
from reportgen.derivation.graph import nodes_under, operands_of
from reportgen.derivation.replay import Curve
from reportgen.derivation.roles import Role
from reportgen.derivation.sheet import Derivation, Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import _
from reportgen.model.given import Place
from reportgen.model.typed import TypedCell, UnusedCell

_NO_USE = _("Nothing that is calculated for this line depends on it.")
_NO_USE_HERE = _("With the other inputs as they are, it moves no result.")


def close_accounts(sheet: Sheet, typed: Sequence[TypedCell]) -> None:
    """Lists each open check as not checked, and warns of or marks each typed cell that reached nothing."""
    if questions := list(sheet.derivation.questions):
        sheet.chapter(_("Checks left open"), _("The workbook asks for these checks, and they could not be made."))
        for question in questions:
            sheet.not_checked(question.caption, question.why)
    _account_for(sheet, typed)


def _account_for(sheet: Sheet, typed: Sequence[TypedCell]) -> None:
    derivation = sheet.derivation
    steps = derivation.steps.values()
    results = [step.symbol for step in steps if step.role in (Role.RESULT, Role.RESTATEMENT)]
    results += derivation.compared
    used = _cells_in_effect(results) | derivation.steering | set(_stated(derivation))
    left_over = [cell for cell in typed if cell.place not in used]
    if not left_over:
        return
    in_other_branches = _cells_in(nodes_under(results, _with_displaced))
    # Such as the sun beside a formula that has none: a second method shows that it would bear on the result.
    in_side_steps = _cells_in(nodes_under([step.symbol for step in steps], _as_taken))
    used_rows = {cell.row for cell in typed if cell.place in used}
    for place, is_harmless, counts, row, row_counts in left_over:
        if row_counts and row not in used_rows:
            counts = row_counts
        if why := derivation.passed_over.get(place):
            derivation.unused.append(UnusedCell(place, why))
        elif place in in_other_branches:
            derivation.unused.append(UnusedCell(place, _NO_USE_HERE))
        elif is_harmless and place not in in_side_steps:
            derivation.unused.append(UnusedCell(place, counts or _NO_USE))
        else:
            message = _(
                "This is not used. {why}¶Clear it, or give what it needs and clear what overrules it.",
                why=counts or _NO_USE,
            )
            sheet.warn(place, message)


def _cells_in_effect(results: Sequence[Term]) -> set[Place]:
    """Returns the cells under the branches that are taken. Along a curve, every branch may be."""
    nodes = list(nodes_under(results, _as_taken))
    return _cells_in(nodes) | _cells_in(nodes_under(node for node in nodes if isinstance(node, Curve)))


def _with_displaced(node: Term) -> Sequence[Term]:
    """What an adopted value replaces is printed beside it, so its inputs are used."""
    if isinstance(node, Symbol) and node.displaced is not None:
        return (node.displaced,)
    return operands_of(node)


def _as_taken(node: Term) -> Sequence[Term]:
    if isinstance(node, Selection):
        return node.operands[0], node.taken
    return _with_displaced(node)


def _cells_in(nodes: Iterable[Term]) -> set[Place]:
    givens = (node.given for node in nodes if isinstance(node, Symbol) and node.given)
    return {given.leader.place for given in givens if not given.leader.is_default}


def _stated(derivation: Derivation) -> Iterator[Place]:
    """A keyword is listed in the given data by the method that it steers."""
    for table in derivation.inputs.values():
        for cells in table.rows.values():
            yield from (cell.origin.place for cell in cells.values() if isinstance(cell, Stated))
