"""A utility's own names for wires, as L1, L2, L3 and E. What a name means depends on the others on its tower."""

import re
from collections import defaultdict
from collections.abc import Sequence

from reportgen.messages import _
from reportgen.model.names import fold
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.reading.vocabulary import find_keyword, plain_letters
from reportgen.workbook.schema.line import TOWERS, WIRE_LABELS
from reportgen.workbook.schema.spellings import EARTH_WIRES, EARTHED_WIRES, PHASE_SETS, PHASE_WORDS

_PHASES = ("L1", "L2", "L3")
_ZERO = "0"
_PHASE_WORD = re.compile(rf"^(?:{'|'.join(PHASE_WORDS)})")
_PHASE_NAMES = frozenset(name for names in PHASE_SETS for name in names)
_EARTHED_KINDS = {fold(plain_letters(word)): kind for kind, words in EARTHED_WIRES.items() for word in words}


def is_own_wire_name(text: str) -> bool:
    """Tells whether it takes the whole tower to say which label a wire's name stands for."""
    if find_keyword(text, WIRE_LABELS) not in (None, "E"):
        return False
    return _phase_name(text) in _PHASE_NAMES or _earthed_kind(text) is not None


def settle_wire_labels(rows: Sequence[Row]) -> None:
    """Turns each tower's own names for its wires into L1, L2, L3 and E, or reports that they are unclear."""
    towers: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        towers[fold(row.text("tower") or "")].append(row)
    for wires in towers.values():
        renamed = [wire for wire in wires if "label" in wire.notations]
        if not renamed:
            continue
        _label_phases(wires)
        _label_earthed(wires)
        if all(wire.text("label") for wire in wires):
            pairs = dict.fromkeys(f"{wire.notations['label']} = {wire.name('label')}" for wire in renamed)
            message = _(
                "The wires of the tower “{tower}” are named here as follows, where E is an earthed wire: {names}.",
                tower=wires[0].text("tower") or "",
                names=tuple(pairs),
            )
            wires[0].readings.append(message)


def _phase_name(text: str) -> str:
    return _PHASE_WORD.sub("", fold(plain_letters(text))).rstrip(".")


def _earthed_kind(text: str) -> str | None:
    return _EARTHED_KINDS.get(re.sub(r"[-_.]|[0-9]{1,2}$", "", fold(plain_letters(text))))


def _label_phases(wires: list[Row]) -> None:
    """Beside a set of phases that has no 0, a 0 is the neutral, and is left for `_label_earthed`."""
    names = {wire: _phase_name(wire.notations.get("label") or wire.text("label") or "") for wire in wires}
    names = {wire: name for wire, name in names.items() if name in _PHASE_NAMES}
    own = [wire for wire in names if "label" in wire.notations]
    if not own:
        return
    fitting = [phases for phases in PHASE_SETS if set(names.values()) <= {*phases, _ZERO}]
    meanings = {tuple(phases.index(name) if name in phases else None for name in names.values()) for phases in fitting}
    if len(meanings) != 1 or _lacks_a_numbered_phase(wires, names, fitting[0]):
        message = _(
            "The names {names} do not say which wires of this tower are phases. Name the phases L1, L2 and L3, "
            "and the earthed wires E1, E2, …",
            names=tuple(dict.fromkeys(wire.notations.get("label") or wire.name("label") for wire in names)),
        )
        own[0].fail("label", message)
        for wire in own:
            wire.broken.add("label")
        return
    for wire in own:
        if names[wire] in fitting[0]:
            wire.values["label"] = _PHASES[fitting[0].index(names[wire])]


def _lacks_a_numbered_phase(wires: list[Row], names: dict[Row, str], phases: tuple[str, ...]) -> bool:
    """Numbers may just count the wires, as 0, 1, 2 do, unless each circuit has the whole set."""
    if not phases[0].isdecimal() or any(wire.broken & {"label", "circuit"} for wire in wires):
        return False
    circuits: dict[float, set[str]] = defaultdict(set)
    for wire, name in names.items():
        if name in phases:
            circuits[wire.given("circuit").magnitude].add(name)
    return any(found != set(phases) for found in circuits.values())


def _label_earthed(wires: list[Row]) -> None:
    own = [wire for wire in wires if "label" in wire.notations and wire.is_blank("label")]
    taken = {label for wire in wires if (label := wire.text("label")) in EARTH_WIRES}
    like_e = [wire for wire in own if find_keyword(wire.notations["label"], WIRE_LABELS) == "E"]
    free = [label for label in EARTH_WIRES[1:] if label not in taken]
    for wire in own:
        is_alone = len(own) == 1 and not taken
        if is_alone or (like_e == [wire] and "E" not in taken):
            wire.values["label"] = "E"
        elif free:
            wire.values["label"] = free.pop(0)
        else:
            wire.refuse("label", _("This tower has too many earthed wires. Give each tower its own name."))
    _doubt_one_conductor(wires)


def _doubt_one_conductor(wires: list[Row]) -> None:
    """An OPGW or a neutral is seldom the same rope as the earth wire beside it."""
    bare = [wire for wire in wires if wire.text("label") in EARTH_WIRES and wire.is_blank("conductor")]
    kinds = {wire: _kind_of(wire) for wire in bare}
    if len(set(kinds.values())) > 1:
        message = _(
            "The earthed wires of this tower are of different kinds, but all are taken to be the line's earth wire.¶"
            "Name each one's own in the column {column}.",
            column=TOWERS["conductor"].name,
        )
        next(wire for wire in bare if kinds[wire] != "earth wire").warn("label", message)


def _kind_of(earthed: Row) -> str:
    typed = earthed.notations.get("label")
    return "earth wire" if typed is None else _earthed_kind(typed) or "neutral"
