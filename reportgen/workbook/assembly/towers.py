"""Towers by name, each checked on its own, whichever lines use it."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

from reportgen.messages import _
from reportgen.model.conductor import Conductor
from reportgen.model.given import Given
from reportgen.model.line import Section
from reportgen.model.names import fold
from reportgen.workbook.assembly.conductors import Conductors
from reportgen.workbook.assembly.named import NamedRows, errors_of, repeated
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.vocabulary import is_slip
from reportgen.workbook.schema.line import LINES, MOST_WIRES, TOWERS


@dataclass(frozen=True)
class Tower:
    """A tower's rows. `voltages` holds the circuits for which some row gives one."""

    name: str
    rows: list[Row]
    voltages: dict[int, Given]
    conductors: dict[Row, Conductor | None]


def is_earth(row: Row) -> bool:
    return (row.text("label") or "").startswith("E")


def circuit_of(row: Row) -> int | None:
    """Returns a wire's circuit, or None for an earth wire and where a broken cell leaves it unknown."""
    circuit = row.optional("circuit")
    if circuit is None or row.text("label") is None or is_earth(row):
        return None
    return int(circuit.magnitude)


class Towers:
    def __init__(self, table: SheetRows, conductors: Conductors, names_in_use: Collection[str]) -> None:
        self._named = NamedRows(table, "tower")
        own_conductors = {row: conductors.named_in(row, "conductor") for row in table.rows}
        self._towers = {}
        for key, rows in self._named.groups.items():
            if len(rows) > MOST_WIRES:
                message = _(
                    "The tower “{tower}” has {count} rows, and a tower takes at most {most} wires. "
                    "Give each tower its own name.",
                    tower=self._named.name_of(rows),
                    count=len(rows),
                    most=MOST_WIRES,
                )
                rows[MOST_WIRES].fail("tower", message)
                rows = [rows[0], rows[MOST_WIRES]]
            else:
                _check_labels(rows)
            self._towers[key] = Tower(self._named.name_of(rows), rows, _voltages(rows), own_conductors)
        self._named.spoil_neighbours_of_nameless()
        self._catch_strays({fold(name) for name in names_in_use})

    def named_in(self, row: Row) -> Tower | None:
        """Returns the tower of a row of Lines. What is wrong with it becomes a problem of `row`."""
        name = row.text("tower")
        if name is None:
            return None
        tower = self._towers.get(fold(name))
        if tower is None:
            self._named.report_unknown(row, "tower")
        else:
            row.inherited += [problem for wire in tower.rows for problem in wire.problems]
            row.readings += [reading for wire in tower.rows for reading in wire.readings]
        return tower

    def _catch_strays(self, in_use: set[str]) -> None:
        """A slip in one row's name makes a tower that no line uses, and robs its neighbour of a wire."""
        keys = [fold(name) for row in self._named.table.rows if (name := row.text("tower"))]
        neighbours = dict.fromkeys(pair for one, other in pairwise(keys) for pair in ((one, other), (other, one)))
        for stray_key, key in neighbours:
            if stray_key in in_use or key not in in_use:
                continue
            stray, tower = self._towers[stray_key], self._towers[key]
            if not _wire_keys(stray.rows).isdisjoint(_wire_keys(tower.rows)):
                continue
            if all(map(is_earth, stray.rows)) or is_slip(stray.name, tower.name):
                message = _(
                    "No line uses “{name}”, and its wires look like part of the tower next to it. "
                    "Did you mean “{meant}”?",
                    name=stray.name,
                    meant=tower.name,
                )
                if stray.rows[0].is_sound:
                    stray.rows[0].fail("tower", message)
                tower.rows[0].inherited += errors_of(stray.rows)


def doubt_missing_circuits(row: Row, section: Section | None) -> None:
    """Warns if a voltage such as 2x110 promises a circuit that no tower, neighbour or X0m describes."""
    if section is None or row.circuits == 1:
        return
    on_tower = {wire.circuit for wire in section.wires if not wire.is_earth}
    beside = max(len(section.neighbours), 1 if section.x0m else 0)
    if max(len(on_tower), 1 + beside) < row.circuits:
        message = _(
            "The voltage names {count} circuits, but not all are described, so their coupling is left out.¶Add their "
            "wires on the sheet {sheet} or, without a tower, give {r0m} and {x0m}.",
            count=row.circuits,
            sheet=TOWERS.name,
            r0m=LINES["r0m"].name,
            x0m=LINES["x0m"].name,
        )
        row.warn("voltage", message)


def _wire_keys(rows: list[Row]) -> set[tuple[int | None, str | None]]:
    return {(circuit_of(row), row.text("label")) for row in rows}


def _check_labels(rows: list[Row]) -> None:
    first_rows: dict[tuple[int | None, str], Row] = {}
    for row in rows:
        label, circuit = row.text("label"), circuit_of(row)
        if label is None or (circuit is None and not is_earth(row)):
            continue
        first = first_rows.setdefault((circuit, label), row)
        if first is row:
            continue
        if circuit is None:
            row.fail("label", repeated(label, first))
        else:
            message = _(
                "Circuit {circuit} already has its {label} in row {row}. Correct the wire or its circuit.",
                circuit=circuit,
                label=label,
                row=first.number,
            )
            row.fail("label", message)


def _voltages(rows: list[Row]) -> dict[int, Given]:
    voltages: dict[int, Given] = {}
    for row in rows:
        voltage, circuit = row.optional("voltage"), circuit_of(row)
        if voltage is None:
            continue
        if is_earth(row):
            row.fail("voltage", _("An earth wire has no voltage. Clear this cell."))
        elif circuit is not None and not math.isclose(voltages.setdefault(circuit, voltage).si, voltage.si):
            message = _(
                "Circuit {circuit} has {voltage} in {cell}. Give all its wires the same voltage.",
                circuit=circuit,
                voltage=voltages[circuit].amount,
                cell=str(voltages[circuit].place),
            )
            row.fail("voltage", message)
    return voltages
