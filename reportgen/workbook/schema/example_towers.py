"""Towers of the usual shapes, with made-up but typical dimensions, for the user to copy and correct."""

from reportgen.messages import _
from reportgen.workbook.schema.line import TOWERS

Phase = tuple[float, float]


def _both_sides(*left: Phase) -> tuple[tuple[Phase, ...], ...]:
    return left, tuple((-x, h) for x, h in left)


# Name → the (x, h) of each circuit's L1, L2 and L3, and of the earth wires.
_SHAPES = {
    _("Example fir 110 kV"): ((((-2.6, 26), (3.1, 23.8), (-3.6, 21.6)),), ((0, 30.5),)),
    _("Example portal 220 kV"): ((((-7.6, 21), (0, 21), (7.6, 21)),), ((-4.6, 27), (4.6, 27))),
    _("Example Y 400 kV"): ((((-10.3, 25), (0, 25), (10.3, 25)),), ((-6.5, 33), (6.5, 33))),
    _("Example barrel 110 kV"): (_both_sides((-3.2, 27), (-4.2, 23), (-3.4, 19)), ((0, 32),)),
    _("Example Danube 400 kV"): (_both_sides((-10.8, 36), (-14.2, 25), (-7.7, 25)), ((0, 50),)),
}
EXAMPLE_TOWER_NAMES = tuple(_SHAPES)


def example_tower_rows(language: str) -> list[dict[str, str | float | None]]:
    """Returns the example towers as rows of Towers, by English header."""
    note = _(
        "An example, not read here. Copy the rows to the sheet {sheet} and enter your own dimensions.",
        sheet=TOWERS.name,
    )
    rows: list[dict[str, str | float | None]] = []
    for name, (circuits, earth_wires) in _SHAPES.items():
        wires: list[tuple[str, int | None, Phase]] = [
            (f"L{index}", circuit, place)
            for circuit, phases in enumerate(circuits, start=1)
            for index, place in enumerate(phases, start=1)
        ]
        for index, place in enumerate(earth_wires, start=1):
            wires.append((f"E{index}" if len(earth_wires) > 1 else "E", None, place))
        rows += [
            {"Tower": name.text(language), "Wire": label, "x [m]": x, "h [m]": h, "Circuit": circuit}
            for label, circuit, (x, h) in wires
        ]
        rows[-len(wires)]["Notes"] = note.text(language)
    return rows
