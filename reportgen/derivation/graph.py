"""Walks over the graph that a line's expressions form, from its results down to its inputs."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from reportgen.derivation.terms import Operation, Symbol, Term


def operands_of(node: Term) -> Sequence[Term]:
    """Returns the terms from which this one is worked directly."""
    if isinstance(node, Operation):
        return node.operands
    if isinstance(node, Symbol) and node.definition is not None:
        return (node.definition,)
    return ()


def nodes_under(results: Iterable[Term], below: Callable[[Term], Sequence[Term]] = operands_of) -> Iterator[Term]:
    """Yields each term once, operands first. It does not recurse: a long route's graph is deeper than the stack."""
    seen: set[Term] = set()
    pending = [(result, False) for result in results]
    while pending:
        node, is_ready = pending.pop()
        if is_ready:
            yield node
        elif node not in seen:
            seen.add(node)
            if operands := below(node):
                pending.append((node, True))
                for operand in operands:
                    if operand not in seen:
                        pending.append((operand, False))
            else:
                yield node


def resting_on(sources: Iterable[Term], results: Iterable[Term]) -> set[Term]:
    """Returns the sources, and all that is worked from them on the way to these results."""
    reached = set(sources)
    for node in nodes_under(results) if reached else ():
        if not reached.isdisjoint(operands_of(node)):
            reached.add(node)
    return reached


def leaves_under(results: Iterable[Term]) -> list[Term]:
    """Returns the inputs, adopted values, constants and literals on which the results rest."""
    return [node for node in nodes_under(results) if not operands_of(node)]
