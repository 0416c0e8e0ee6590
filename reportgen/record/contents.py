"""Which results belong to a line's record, and what they are called there. No output keeps a list of its own."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from reportgen.derivation.elements import in_context
from reportgen.messages import Argument, Message, _
from reportgen.model.captions import PARAMETERS, PHASE_CURRENT, POWER, Parameter, in_total
from reportgen.units import MVAR, MW, OHM, Unit


class Item(NamedTuple):
    """A result's key, caption and symbol. Without a caption, it takes that of its step."""

    key: str
    caption: Message | None
    name: str


class Headline(NamedTuple):
    """A result of the whole line that the shortest outputs show too. Without a `unit` it is a complex ratio."""

    caption: Message
    name: str
    unit: Unit | None


LENGTH = Item("total.length", _("Length"), "l")
HEADLINES = {
    "charging_power": Headline(_("Charging power"), "Q_c", MVAR),
    "surge_impedance": Headline(_("Surge impedance"), "Z_c", OHM),
    "natural_power": Headline(_("Natural power"), "P_nat", MW),
    "k0": Headline(_("Earth-return factor"), "k_0", None),
}
_RATIOS = (Item("re_rl", _("Resistance ratio RE/RL"), "k_R"), Item("xe_xl", _("Reactance ratio XE/XL"), "k_X"))
_STATES = {"parallel": _("Neighbour in service, same buses"), "earthed": _("Neighbour earthed at both ends")}
MUTUAL = Item("total.z0_mutual", _("Mutual, zero sequence"), "Z_0m")
REDUCTION = Item("reduction_factor", _("Reduction factor"), "r_E")
_TWO_WIRE = (
    Item("hand.two_wire.r_loop", _("Resistance of the loop"), "R′_loop"),
    Item("hand.two_wire.x_loop", _("Reactance of the loop"), "X′_loop"),
    Item("hand.two_wire.c_operating", _("Operating capacitance"), "C′_op"),
)
# The step's caption names the temperature, which a stored result does not hold.
R1_AC = (Item("per_km.r1_ac", None, "R′_1,ac"), Item("total.r1_ac", None, "R_1,ac"))
STORED_CAPTIONS = dict.fromkeys((item.key for item in R1_AC), _("A.c. resistance at the lowest rated temperature"))


def _parameter_items(parameter: Parameter) -> tuple[Item, Item]:
    """Returns a parameter's item per kilometre, and its item in total."""
    return (
        Item(f"per_km.{parameter.key}", parameter.caption, parameter.per_km_name),
        Item(f"total.{parameter.key}", in_total(parameter), parameter.name),
    )


PARAMETER_ITEMS = {key: _parameter_items(parameter) for key, parameter in PARAMETERS.items()}
HEADLINE_ITEMS = tuple(Item(key, each.caption, each.name) for key, each in HEADLINES.items())


def further_items(other_circuits: Sequence[int], named: Collection[int | None]) -> Iterator[Item]:
    """Yields what the parameter sheet lists below the headlines, but for the named neighbours.

    `other_circuits` are the tower's three-phase ones, and `named` those whose lines are known.
    """
    yield from _RATIOS
    yield REDUCTION
    yield from _mutuals(other_circuits, named)
    yield from _TWO_WIRE


def relay_items(named: Sequence[str], other_circuits: Sequence[int]) -> Iterator[Item]:
    """Yields every value for distance relays that a line may have. A sole neighbour is not named in the keys."""
    others: list[tuple[str, tuple[Argument, ...]]] = [("", ()), *((f"{name}.", (name,)) for name in named)]
    others += [(f"circuit_{number}.", (_("circuit {number}", number=number),)) for number in other_circuits]
    for prefix, context in others:
        for state, caption in _STATES.items():
            yield Item(f"protection.{prefix}k0_{state}", in_context(caption, context), f"k_0,{state[0]}")
    yield Item("total.z1", _("Positive-sequence impedance"), "Z_1")
    yield Item("total.z0", _("Zero-sequence impedance"), "Z_0")


def neighbour_items(name: str) -> tuple[Item, Item]:
    """Returns the items of the mutual impedance with a named line, and of the length beside it."""
    return (
        Item(f"mutual.{name}.z0", _("Mutual with {line}", line=name), MUTUAL.name),
        Item(f"mutual.{name}.length", _("Length beside {line}", line=name), "l_m"),
    )


def _mutuals(other_circuits: Sequence[int], named: Collection[int | None]) -> Iterator[Item]:
    key, caption, name = MUTUAL
    assert caption
    if len(other_circuits) < 2:
        if not named:
            yield MUTUAL
        return
    for index, number in enumerate(other_circuits):
        if number in named:
            continue
        suffix = f".{number}" if index else ""
        yield Item(key + suffix, in_context(caption, (_("circuit {number}", number=number),)), f"{name},{number}")


def matrix_items(phases: Sequence[str]) -> Iterator[Item]:
    """Yields the matrix entries of a circuit of one or two phases (L1, L2, L3), which has no sequence values."""
    pairs = list(combinations_with_replacement(phases, 2))
    for first, second in pairs:
        caption = _("Impedance matrix, entry {first}–{second}", first=first, second=second)
        yield Item(f"matrix.z.{first}.{second}", caption, f"Z′_{first[1:]}{second[1:]}")
    for first, second in pairs:
        caption = _("Capacitance matrix, entry {first}–{second}", first=first, second=second)
        yield Item(f"matrix.c.{first}.{second}", caption, f"C′_{first[1:]}{second[1:]}")


def hours_items(case: str) -> tuple[Item, ...]:
    """Returns the items that set a case against the weather record, in the order of RecordedHours."""
    return (
        Item(f"weather.{case}.hours", _("Hours"), "n_h"),
        Item(f"weather.{case}.hours_below", _("Hours in which the conductor could carry less"), "n_b"),
        Item(f"weather.{case}.static", _("Rating of the case"), "I_st"),
        Item(f"weather.{case}.least", _("Least rating"), "I_min"),
        Item(f"weather.{case}.median", _("Median rating"), "I_50"),
    )


def temperature_item(case: str) -> Item:
    """Returns the item of the conductor's temperature at the current that a case gives."""
    return Item(f"rating.{case}.temperature", in_context(_("Conductor temperature"), (case,)), "ϑ")


CLEARANCE_TEMPERATURE = Item(
    "clearance.temperature", _("Lowest temperature at which a span uses up its clearance"), "ϑ_max"
)


def clearance_item(case: str) -> Item:
    caption = in_context(_("Steady phase current that the clearances allow"), (case,))
    return Item(f"rating.{case}.clearance_current", caption, "I_cl")


def rating_items(case: str) -> tuple[Item, Item, Item]:
    """Returns the items of a sub-conductor's thermal current, and of the line's phase current and power."""
    return (
        Item(f"rating.{case}.current", in_context(_("Thermal current of a sub-conductor"), (case,)), "I_th"),
        Item(f"rating.{case}.phase_current", in_context(PHASE_CURRENT, (case,)), "I_max"),
        Item(f"rating.{case}.power", in_context(POWER, (case,)), "S_max"),
    )
