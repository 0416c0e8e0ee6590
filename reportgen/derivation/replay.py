"""A result as a function of some of its inputs, for root searches and curves. It runs the printed expressions again."""

from collections.abc import Callable, Sequence
from typing import Any

from reportgen.derivation.terms import Operation, Symbol, Term


class AdoptedValueError(Exception):
    """A step on the way should vary, but the value adopted for it holds at one point only."""

    def __init__(self, symbol: Symbol) -> None:
        self.symbol = symbol


def function_of(variables: Sequence[Symbol], results: Sequence[Term]) -> Callable[..., list[Any]]:
    """Takes the variables' values and gives the results', all in SI. Raises AdoptedValueError."""
    slots = {id(variable): index for index, variable in enumerate(variables)}
    start: list[Any] = [variable.value for variable in variables]
    varying = set(slots.values())
    program: list[tuple[int, Callable[..., Any], list[int]]] = []

    def visit(term: Term) -> int:
        if id(term) in slots:
            return slots[id(term)]
        if isinstance(term, Symbol) and term.definition is not None:
            slots[id(term)] = visit(term.definition)
            return slots[id(term)]
        if isinstance(term, Symbol) and term.displaced is not None and visit(term.displaced) in varying:
            raise AdoptedValueError(term)
        operands = [visit(operand) for operand in term.operands] if isinstance(term, Operation) else []
        slot = slots[id(term)] = len(start)
        start.append(term.value)
        if isinstance(term, Operation) and not varying.isdisjoint(operands):
            varying.add(slot)
            program.append((slot, term.op.compute, operands))
        return slot

    wanted = [visit(result) for result in results]

    def function(*arguments: float) -> list[Any]:
        values = [*arguments, *start[len(arguments) :]]
        for slot, compute, operands in program:
            values[slot] = compute(*[values[operand] for operand in operands])
        return [values[slot] for slot in wanted]

    return function
