"""Results as functions of some of their inputs. A replay runs the printed expressions again, on numbers or arrays.

It gives NaN for a result that has no value, or that would take other steps with the new inputs.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from reportgen.derivation.choices import Selection
from reportgen.derivation.graph import nodes_under, operands_of
from reportgen.derivation.terms import Op, Operation, Symbol, Term
from reportgen.model.given import Given
from reportgen.units import ONE

# A Given stands for every symbol that was made of it.
Variable: TypeAlias = Symbol | Given


class AdoptedValueError(Exception):
    """A step on the way should vary, but the value adopted for it holds at one point only."""

    def __init__(self, symbol: Symbol) -> None:
        self.symbol = symbol


class Curve(Operation):
    """Its operands as functions of the `bound` symbols, to search or integrate. Raises AdoptedValueError."""

    __slots__ = ("bound",)

    def __init__(self, bound: Sequence[Symbol], results: Sequence[Term]) -> None:
        self.bound = tuple(bound)
        function = function_of(bound, results)
        super().__init__(Op("curve", lambda *_values: function), tuple(results), ONE.dimension)


def function_of(variables: Sequence[Variable], results: Sequence[Term]) -> Callable[..., list[Any]]:
    """Returns a function from the variables' SI values to the results'. Raises AdoptedValueError."""
    return _Program(variables, results, keeps_adopted=False).run


def replayer(givens: Sequence[Given], results: Sequence[Term]) -> Callable[..., list[Any]]:
    """Like `function_of`, but adopted values stay, as they would if the inputs were changed in the workbook."""
    return _Program(givens, results, keeps_adopted=True).run


class _Instruction(NamedTuple):
    slot: int
    op: Op
    operands: list[int]


class _Program:
    """The operations that depend on the variables, in order. Each value has a slot, and the variables come first."""

    def __init__(self, variables: Sequence[Variable], results: Sequence[Term], keeps_adopted: bool) -> None:
        self._variables, self._keeps_adopted = variables, keeps_adopted
        self._variable_slots: dict[int, int] = {}
        for slot, variable in enumerate(variables):
            self._variable_slots.setdefault(id(variable), slot)
        self._slots: dict[Term, int] = {}
        self._worked: dict[tuple[int, ...], int] = {}  # so that a sine that two formulas share is taken once
        self._reached: set[Term] = set()  # with a variable below them, if only in a branch that is not taken
        self._start: list[Any] = [None] * len(variables)
        self._varying = set(range(len(variables)))
        instructions: list[_Instruction] = []
        for node in nodes_under(results, self._below):
            self._slots[node] = self._place(node, instructions)
        self._wanted = [self._slots[result] for result in results]
        self._instructions = _needed(instructions, self._wanted)

    def run(self, *arguments: Any) -> list[Any]:
        values = [*arguments, *self._start[len(arguments) :]]
        if any(isinstance(argument, np.ndarray) for argument in arguments):
            with np.errstate(all="ignore"):
                for (slot, op, operands), spent in zip(self._instructions, self._spent, strict=True):
                    values[slot] = _on_arrays(op, [values[operand] for operand in operands])
                    for operand in spent:
                        values[operand] = None
        else:
            for slot, op, operands in self._instructions:
                values[slot] = _on_numbers(op, [values[operand] for operand in operands])
        return [values[slot] for slot in self._wanted]

    @cached_property
    def _spent(self) -> list[set[int]]:
        """The slots that each instruction is the last to read. Freeing their arrays spares fresh memory, and time."""
        needed, spent = set(self._wanted), []
        for instruction in reversed(self._instructions):
            spent.append(set(instruction.operands) - needed)
            needed.update(instruction.operands)
        return spent[::-1]

    def _variable_slot(self, node: Term) -> int | None:
        slot = self._variable_slots.get(id(node))
        if slot is None and isinstance(node, Symbol) and node.given:
            return self._variable_slots.get(id(node.given), self._variable_slots.get(id(node.given.leader)))
        return slot

    def _below(self, node: Term) -> Sequence[Term]:
        return self._operands(node) if self._variable_slot(node) is None else ()

    def _operands(self, node: Term) -> Sequence[Term]:
        if isinstance(node, Symbol) and node.displaced is not None and not self._keeps_adopted:
            return (node.displaced,)
        return operands_of(node)

    def _place(self, node: Term, instructions: list[_Instruction]) -> int:
        if (slot := self._variable_slot(node)) is not None:
            self._reached.add(node)
            return slot
        below, slot = self._operands(node), len(self._start)
        self._start.append(node.value)
        if self._reached.isdisjoint(below):
            return slot
        self._reached.add(node)
        operands = [self._slots[operand] for operand in below]
        # Elsewhere along a curve, a branch may be taken that is not taken now.
        if self._varying.isdisjoint(operands) and not isinstance(node, Curve):
            return slot
        if isinstance(node, Symbol):
            if node.displaced is not None:
                raise AdoptedValueError(node)
            return operands[0]
        if isinstance(node, Selection) and operands[0] not in self._varying:
            return self._slots[node.taken]
        assert isinstance(node, Operation)
        if (earlier := self._worked.setdefault((id(node.op), *operands), slot)) != slot:
            return earlier
        self._varying.add(slot)
        instructions.append(
            self._curve(node, slot) if isinstance(node, Curve) else _Instruction(slot, node.op, operands)
        )
        return slot

    def _curve(self, curve: Curve, slot: int) -> _Instruction:
        """The same curve, with this program's variables at their new values."""
        inner = _Program([*curve.bound, *self._variables], curve.operands, keeps_adopted=True)
        op = Op("curve", lambda *outer: _Varied(inner, outer), on_arrays=lambda *outer: _Varied(inner, outer))
        return _Instruction(slot, op, list(range(len(self._variables))))


class _Varied(NamedTuple):
    """A curve for other values of the outer variables: one curve or, if they are arrays, one for each element."""

    program: _Program
    outer: Sequence[Any]

    def __call__(self, *bound: Any) -> list[Any]:
        return self.program.run(*bound, *self.outer)


def _needed(instructions: Sequence[_Instruction], wanted: Sequence[int]) -> list[_Instruction]:
    """Returns the instructions without those of branches that are never taken."""
    slots, kept = set(wanted), []
    for instruction in reversed(instructions):
        if instruction.slot in slots:
            slots.update(instruction.operands)
            kept.append(instruction)
    return kept[::-1]


def _on_numbers(op: Op, values: Sequence[Any]) -> Any:
    try:
        return op.compute(*values)
    except (ArithmeticError, ValueError):
        return math.nan  # It may lie in a branch that is not taken.


def _on_arrays(op: Op, values: Sequence[Any]) -> Any:
    if op.on_arrays and np.ndarray in map(type, values):
        return op.on_arrays(*values)
    shapes = [array.shape for value in values for array in _arrays_in(value)]
    if not shapes:
        return _on_numbers(op, values)
    if op.on_arrays:
        return op.on_arrays(*values)
    shape = np.broadcast_shapes(*shapes)
    results = np.empty(shape, dtype=object)
    for index in np.ndindex(shape):
        results[index] = _on_numbers(op, [_element(value, shape, index) for value in values])
    are_numbers = all(isinstance(each, int | float | complex) for each in results.flat)
    return np.array(results.tolist()) if are_numbers else results


def _arrays_in(value: Any) -> list[Any]:
    if isinstance(value, _Varied):
        return [array for each in value.outer for array in _arrays_in(each)]
    return [value] if isinstance(value, np.ndarray) else []


def _element(value: Any, shape: tuple[int, ...], index: tuple[int, ...]) -> Any:
    if isinstance(value, _Varied):
        return _Varied(value.program, [_element(each, shape, index) for each in value.outer])
    return np.broadcast_to(value, shape).item(index) if isinstance(value, np.ndarray) else value
