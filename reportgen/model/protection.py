"""A line's relays, and the short circuits that it must withstand."""

from dataclasses import dataclass
from typing import Literal

from reportgen.model.given import Choice, Given, Record


@dataclass(frozen=True, kw_only=True)
class Relay(Record):
    name: str
    at: Choice[Literal["from", "to"]]
    ct_primary: Given
    ct_secondary: Given
    vt_primary: Given
    vt_secondary: Given


@dataclass(frozen=True, kw_only=True)
class Fault(Record):
    """A short circuit. `current` is the initial symmetrical one, in one phase or in the earth wires together."""

    name: str
    current: Given
    duration: Given
    wire: Choice[Literal["phase", "earth wire"]]
    peak_factor: Given
    start_temperature: Given | None
    end_temperature: Given | None
    shots: Given
