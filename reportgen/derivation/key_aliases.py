"""Second keys for results that are worked elsewhere: by a like part, or by the part that governs the whole."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from reportgen.derivation.choices import held_to, pick
from reportgen.derivation.roles import Role
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term


@contextmanager
def also_under(worked: Sheet, parent: Sheet, prefixes: Sequence[str]) -> Iterator[None]:
    """The steps that are made on `worked` meanwhile get a second key under each prefix of `parent`."""
    before = len(worked.derivation.steps)
    yield
    if not prefixes:
        return
    steps = list(worked.derivation.steps.values())[before:]
    for prefix in prefixes:
        scope = parent.scope(prefix, folded=True)
        if scope.prefix == worked.prefix:
            continue
        for step in steps:
            role = Role.RESIDUAL if step.role is Role.RESIDUAL else Role.INTERMEDIATE
            scope.alias(step.key.removeprefix(worked.prefix), step.caption, step.symbol, role=role)


def take_over(whole: Sheet, key: str, parts: Sequence[str], which: Term) -> Symbol | None:
    """Gives the whole the result of the part at position `which`, if it has one. `parts` are full key prefixes."""
    steps = [whole.derivation.steps.get(prefix + key) for prefix in parts]
    governing = steps[int(which.value)]
    if governing is None:
        return None
    # Where some parts lack this result, a replay cannot follow to another part.
    chosen = pick(which, [step.symbol for step in steps if step]) if all(steps) else held_to(governing.symbol, which)
    return whole.alias(key, governing.caption, chosen, restates=[governing.symbol])
