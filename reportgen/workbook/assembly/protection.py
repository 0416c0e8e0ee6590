"""The rows of Relays and Faults."""

import math

from reportgen.messages import Amount, _
from reportgen.model.given import Given
from reportgen.model.names import fold
from reportgen.units import VOLT
from reportgen.workbook.assembly.route import Route
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.protection import RELAYS

_HIGHEST_SECONDARY_CURRENT = 10  # A
_SHORTEST_STATION = 3  # letters; fewer may stand in a name by chance
_LIKELY_LOAD = (0.8, 1.2)  # the line's voltage over the transformer's
_USUAL_SECONDARY, _DOUBLED_SECONDARY = (95, 125), (190, 240)  # V, line to line


def check_relay(row: Row, route: Route) -> None:
    """Checks the ratios of a relay's instrument transformers, and the end at which it stands."""
    primary, secondary = row.optional("ct_primary"), row.optional("ct_secondary")
    if primary and secondary and (secondary.si > primary.si or secondary.si > _HIGHEST_SECONDARY_CURRENT):
        message = _("A secondary current is usually 1 A or 5 A, and below the primary one. Is the ratio upside down?")
        row.fail("ct_secondary", message)
    _check_voltage_transformer(row, route.rows[0].optional("voltage"))
    _check_end(row, route)


def _check_voltage_transformer(row: Row, nominal: Given | None) -> None:
    primary, secondary = row.optional("vt_primary"), row.optional("vt_secondary")
    if not (primary and secondary and nominal):
        return
    if secondary.si >= primary.si:
        message = _("This is no more than the secondary voltage. Is the ratio upside down, or the unit wrong?")
        row.fail("vt_primary", message)
        return
    at_relay, load = nominal.si * secondary.si / primary.si, nominal.si / primary.si
    is_usual, is_doubled = _is_within(at_relay, _USUAL_SECONDARY), _is_within(at_relay, _DOUBLED_SECONDARY)
    # Both may be given phase to earth. But 110 V beside such a primary is a slip far more often than it is 190 V/√3.
    is_to_earth = _is_within(load / math.sqrt(3), _LIKELY_LOAD) and is_usual
    if not (is_to_earth or (_is_within(load, _LIKELY_LOAD) and (is_usual or is_doubled))):
        message = _(
            "With this ratio the line's {voltage} would reach the relay as {secondary}.¶Check both voltages. Give "
            "both line to line, or both as on the plate, such as 110/√3.",
            voltage=nominal.amount,
            secondary=Amount(at_relay, VOLT),
        )
        row.warn("vt_primary", message)


def _is_within(value: float, bounds: tuple[float, float]) -> bool:
    return bounds[0] <= value <= bounds[1]


def _check_end(row: Row, route: Route) -> None:
    """A bay is often named after the line's far end, so only a blank end is doubted."""
    if not row.is_blank("at"):
        return
    own, other = route.order.ends
    name = fold(row.text("name") or "")
    if own and other and fold(other) in name and fold(own) not in name and len(fold(other)) >= _SHORTEST_STATION:
        message = _(
            "This relay is named after {other}, but it is taken to stand at {own}.¶Fill in {column}.",
            other=other,
            own=own,
            column=RELAYS["at"].name,
        )
        row.warn("at", message)
