"""Values from the References sheet that replace a step's result, and what can go wrong with them."""

from collections.abc import Iterable
from os.path import commonpath

from reportgen.derivation.elements import Step
from reportgen.derivation.graph import nodes_under, operands_of
from reportgen.derivation.roles import Role
from reportgen.derivation.sheet import Derivation
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Message, _
from reportgen.model.cases import Reference
from reportgen.model.line import Line
from reportgen.model.names import closest, fold
from reportgen.model.problems import InputError, Problem, error


def adoptions(line: Line) -> dict[str, Reference]:
    """Returns the references that the line adopts, by the folded key of the result that each replaces."""
    return {fold(each.quantity): each for each in line.references if each.use.value == "adopt"}


def require_all_adopted(line: Line, derivation: Derivation) -> None:
    """Raises InputError for each value that is adopted under a key that no step has."""
    used = {fold(step.key) for step in derivation.steps.values() if step.adopted}
    unused = [reference for key, reference in derivation.adoptions.items() if key not in used]
    if unused:
        raise InputError(error(each.cell("quantity"), no_such_key(each, line, derivation)) for each in unused)


def require_followed(derivation: Derivation) -> None:
    """Raises InputError for each adopted value that does not reach all that an engineer would expect it to."""
    problems = [
        error(step.adopted.cell("quantity"), why)
        for step in derivation.steps.values()
        if step.adopted and (why := _why_not_followed(step, derivation))
    ]
    if problems:
        raise InputError(problems)


def _why_not_followed(step: Step, derivation: Derivation) -> Message | None:
    steps = list(derivation.steps.values())
    if step.role is Role.RESTATEMENT:
        cause = _("{key} only restates other results, which would not follow it.", key=step.key)
        return _with_mend(cause, _originals(step, derivation))
    later = steps[steps.index(step) + 1 :]
    if step.originals and not _behind(later, derivation, step.symbol.displaced).isdisjoint(step.originals):
        cause = _("{key} is a sum, and further results of this line are worked from its parts.", key=step.key)
        return _with_mend(cause, _originals(step, derivation))
    if step.symbol not in _behind(steps, derivation):
        cause = _("No result of this line follows from {key}, which is only printed beside them.", key=step.key)
        return _with_mend(cause, _counterparts(step, steps))
    return None


def _behind(steps: Iterable[Step], derivation: Derivation, displaced: Term | None = None) -> set[Term]:
    """Returns all that the results among these steps, and the checks, are worked from.

    It ends at adopted values, and at the `displaced` one: a result that is corrected by the difference does follow.
    """
    ends = [step.symbol for step in steps if step.role is Role.RESULT]
    ends += [side for check in derivation.checks for side in (check.left, check.right)]
    return set(nodes_under(ends, lambda node: () if node is displaced else operands_of(node)))


def _originals(step: Step, derivation: Derivation) -> list[str]:
    keys: list[str] = []
    for symbol in step.originals:
        original = derivation.step_of(symbol)
        keys += _originals(original, derivation) if original.role is Role.RESTATEMENT else [original.key]
    return list(dict.fromkeys(keys))


def _counterparts(step: Step, steps: list[Step]) -> list[str]:
    """Returns the nearest result with the same symbol: for a second method's step, that of the first method."""

    def is_alike(symbol: Symbol) -> bool:
        return (symbol.name, symbol.unit) == (step.symbol.name, step.symbol.unit)

    alike = [each.key for each in steps if each.role is Role.RESULT and is_alike(each.symbol)]
    return sorted(alike, key=lambda key: -len(commonpath([key, step.key])))[:1]


def _with_mend(cause: Message, keys: list[str]) -> Message:
    if keys:
        return _("{cause} Adopt this instead: {others}.", cause=cause, others=tuple(keys))
    return _("{cause} Compare the value instead, or change the inputs behind it.", cause=cause)


def no_such_key(reference: Reference, line: Line, derivation: Derivation) -> Message:
    """Says that the line has no result under a reference's key, and suggests the key that was meant."""
    keys = {fold(key): key for key in derivation.steps}
    for section in line.sections:
        if in_section := keys.get(fold(f"section.{section.name}.{reference.quantity}")):
            return _(
                "On a route the result {typed} belongs to a section.¶Write the key as {key}.",
                typed=reference.quantity,
                key=in_section,
            )
    if likely := closest(reference.quantity, derivation.steps):
        return _("This line has no result {key}.¶Did you mean {likely}?", key=reference.quantity, likely=likely)
    return _("This line has no result {key}.¶Its results.json lists the keys that it has.", key=reference.quantity)


def blame_adoptions(line: Line, derivation: Derivation) -> list[Problem]:
    """Returns the errors for a formula that had no value. With sound inputs only an adopted value can cause that."""
    steps = list(derivation.steps.values())
    last = steps[-1].caption if steps else _("Given data")
    message = _(
        "With this value the calculation has no result after the step “{step}”. Check it and its unit.", step=last
    )
    problems = [error(step.adopted.cell("value"), message) for step in steps if step.adopted]
    message = _(
        "The calculation has no result after the step “{step}”. Check the line's inputs and their units.", step=last
    )
    return problems or [error(line.place, message)]
