"""Lines on different circuits of one tower. A tower's name may be only a type, so neither takes the other's data."""

from collections import defaultdict
from collections.abc import Sequence

from reportgen.messages import _
from reportgen.model.line import Section
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.line import TOWERS


def warn_of_unlike_neighbours(rows: Sequence[tuple[Row, Section | None]]) -> None:
    """Where a line takes its neighbour to be other than every row that uses the neighbour's circuit."""
    on_towers = [(row, section) for row, section in rows if section and section.tower]
    users: dict[tuple[str | None, int], dict[object, Row]] = defaultdict(dict)
    for row, section in on_towers:
        own = int(section.circuit.magnitude)
        users[section.tower, own].setdefault(_strung(section, own), row)
    for row, section in on_towers:
        for circuit in sorted({wire.circuit for wire in section.wires if wire.circuit is not None}):
            known = users.get((section.tower, circuit))
            if known and _strung(section, circuit) not in known:
                message = _(
                    "Row {row} gives circuit {circuit} of this tower another voltage, conductor or bundle than is "
                    "assumed here. If the two lines share their towers, enter these for each circuit on the sheet "
                    "{sheet}.",
                    row=next(iter(known.values())).number,
                    circuit=circuit,
                    sheet=TOWERS.name,
                )
                row.warn("tower", message)


def _strung(section: Section, circuit: int) -> object:
    return tuple(
        (
            wire.voltage and wire.voltage.si,
            wire.conductor.name,
            wire.count,
            wire.bundle_spacing and wire.bundle_spacing.si,
        )
        for wire in section.wires
        if wire.circuit == circuit
    )
