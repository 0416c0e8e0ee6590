"""How far the main results move when one kind of input goes to either end of a stated range."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from reportgen.derivation.graph import nodes_under, operands_of
from reportgen.derivation.replay import AdoptedValueError, function_of, replayer
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Amount, Message, _
from reportgen.messages.numerals import typed_digits
from reportgen.model.conductor import Conductor
from reportgen.model.given import Given
from reportgen.model.line import Line
from reportgen.record.result import Result
from reportgen.units import OHM_M, ONE, PERCENT, M, Unit

RATING = "rating"
_PARAMETERS = ("r1", "x1", "r0", "x0", "c1")
_LEAST_OF_STEEL = 15  # A lower permeability is that of aluminium on a steel core.


@dataclass(frozen=True)
class Variation:
    """Inputs that move together. `ends` gives an input's low and high value, in SI."""

    caption: Message
    range: Message
    givens: tuple[Given, ...]
    ends: Callable[[Given], tuple[float, float]]


# Relative changes at the low and the high end, each NaN if the replay declines.
Effect = tuple[float, float] | Literal["adopted"]


@dataclass(frozen=True)
class Influence:
    """What one variation does to each main result, by that result's key."""

    variation: Variation
    effects: dict[str, Effect]


def influences(result: Result) -> list[Influence]:
    """Returns how far each kind of input moves the main results, for the inputs that one of them rests on."""
    watched = _watched(result)
    symbols = [symbol for each in watched.values() for symbol in each]
    inputs = [node for node in nodes_under(symbols, _below) if isinstance(node, Symbol) and node.given]
    givens_used = [node.given for node in inputs if node.given]
    used = {id(each) for given in givens_used for each in (given, given.leader)}
    found = []
    for variation in _variations(result.line, inputs):
        if givens := tuple(given for given in variation.givens if id(given) in used):
            effects = _effects(variation, watched, bool(result.adopted_steps))
            found.append(Influence(replace(variation, givens=givens), effects))
    return found


def conductors_of(line: Line) -> list[Conductor]:
    """Returns the conductor of every wire and section of the line, with repeats."""
    on_towers = [wire.conductor for section in line.sections for wire in section.wires]
    return [*on_towers, *(section.conductor for section in line.sections if section.conductor)]


def _watched(result: Result) -> dict[str, list[Symbol]]:
    """Returns the main results, each as the symbols of which it is the least. A zero has no relative change."""
    steps = result.derivation.steps
    watched = {key: [steps[f"total.{key}"].symbol] for key in _PARAMETERS if f"total.{key}" in steps}
    watched[RATING] = [rating.phase_current for rating in result.ratings]
    return {key: symbols for key, symbols in watched.items() if symbols and all(each.value for each in symbols)}


def _below(node: Term) -> Sequence[Term]:
    return (node.displaced,) if isinstance(node, Symbol) and node.displaced is not None else operands_of(node)


def _effects(variation: Variation, watched: dict[str, list[Symbol]], has_adopted: bool) -> dict[str, Effect]:
    symbols = [symbol for each in watched.values() for symbol in each]
    replay = replayer(variation.givens, symbols)
    ends = [variation.ends(given) for given in variation.givens]
    low = dict(zip(symbols, replay(*(end[0] for end in ends)), strict=True))
    high = dict(zip(symbols, replay(*(end[1] for end in ends)), strict=True))
    may_be_held = has_adopted and _is_held(variation, symbols)
    return {
        key: "adopted" if may_be_held and _is_held(variation, own) else (_change(own, low), _change(own, high))
        for key, own in watched.items()
    }


def _is_held(variation: Variation, results: Sequence[Symbol]) -> bool:
    """Whether an adopted value hides some of the effect."""
    try:
        function_of(variation.givens, results)
    except AdoptedValueError:
        return True
    return False


def _change(symbols: Sequence[Symbol], replayed: dict[Symbol, float]) -> float:
    values = [replayed[symbol] for symbol in symbols]
    if not all(map(math.isfinite, values)):
        return math.nan
    return float(min(values) / min(symbol.value for symbol in symbols) - 1)


def _variations(line: Line, inputs: Sequence[Symbol]) -> Iterator[Variation]:
    wires = [wire for section in line.sections for wire in section.wires]
    resistivities = [section.earth_resistivity for section in line.sections]
    yield _between(_("Earth resistivity"), resistivities, 30, 1000, OHM_M)
    sags = [wire.sag for wire in wires]
    yield _around(_("Sag"), [sag for sag in sags if sag.magnitude], 20)
    if wires:  # A share of no sag would show no effect.
        deep = round(min(wire.h.magnitude for wire in wires) / 3, 1)
        yield _between(_("Sag"), [sag for sag in sags if not sag.magnitude], 0, deep, M)
    yield _around(_("Heights of the wires"), [wire.h for wire in wires], 10)
    yield _around(_("Lengths of the arms"), [wire.x for wire in wires], 10)

    conductors = conductors_of(line)
    yield _around(_("Resistance of the conductors"), [each.r20 or each.resistivity for each in conductors], 5)
    yield _around(_("Diameter of the conductors"), [each.diameter for each in conductors], 2)
    # A default permeability is made where it is used, so the line does not hold it.
    permeabilities = [each.given for each in inputs if each.given and each.name.startswith("μ_r")]
    caption = _("Relative permeability")
    yield _between(caption, [each for each in permeabilities if each.magnitude >= _LEAST_OF_STEEL], 25, 100, ONE)
    yield _between(caption, [each for each in permeabilities if each.magnitude < _LEAST_OF_STEEL], 1, 10, ONE)

    yield _around(_("Wind speed"), [case.wind for case in line.ratings if case.wind.magnitude], 30)
    yield _between(_("Emissivity"), [case.emissivity for case in line.ratings], 0.3, 0.9, ONE)
    yield _between(_("Absorptivity"), [case.absorptivity for case in line.ratings], 0.3, 0.9, ONE)


def _between(caption: Message, givens: Iterable[Given | None], low: float, high: float, unit: Unit) -> Variation:
    text = Message(
        "{low}\u00a0…\u00a0{high}",
        (("low", Amount(low, ONE, typed_digits(low))), ("high", Amount(high, unit, typed_digits(high)))),
    )
    return Variation(caption, text, _distinct(givens), lambda _given: (low * unit.factor, high * unit.factor))


def _around(caption: Message, givens: Iterable[Given | None], percent: int) -> Variation:
    text = Message("±\u00a0{share}", (("share", Amount(percent, PERCENT, typed_digits(percent))),))
    share = percent / 100
    return Variation(caption, text, _distinct(givens), lambda given: (given.si * (1 - share), given.si * (1 + share)))


def _distinct(givens: Iterable[Given | None]) -> tuple[Given, ...]:
    """Returns each input once. They are told apart by identity, as a replay knows them."""
    return tuple({id(given): given for given in givens if given}.values())
