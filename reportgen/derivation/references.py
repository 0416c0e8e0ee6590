"""A value from elsewhere, put into the unit of the step that it belongs to, or into its place."""

from typing import Any

from reportgen.derivation.terms import Symbol
from reportgen.messages import _
from reportgen.model.cases import Reference
from reportgen.model.given import Given, Origin
from reportgen.model.problems import InputError, error
from reportgen.units import CELSIUS, DEGREE, MVAR, MW, PERCENT, W_PER_M, Unit

# In any other unit a positive result is a size, and nothing that follows means anything if it is negative.
_SIGNED = (MW, MVAR, CELSIUS, DEGREE, PERCENT, W_PER_M)


def adopted_symbol(reference: Reference, computed: Symbol) -> Symbol:
    """Returns the reference as the symbol that replaces `computed`. Raises InputError if it cannot stand for it."""
    magnitude: Any = magnitude_in(reference, computed.unit, computed.magnitude)
    is_size = computed.unit not in _SIGNED and not isinstance(magnitude, complex)
    if is_size and magnitude < 0 <= computed.magnitude:
        message = _("{key} cannot be negative. Check the sign.", key=reference.quantity)
        raise InputError([error(reference.cell("value"), message)])
    symbol = Symbol.of(computed.name, Given(magnitude, computed.unit, Origin("cell", reference.cell("value"))))
    symbol.displaced = computed.definition
    return symbol


def magnitude_in(reference: Reference, unit: Unit, computed: complex) -> complex:
    """Converts the reference to the step's unit. Raises InputError if it is another kind of quantity."""
    if reference.unit.dimension != unit.dimension or _kind_of_power(reference.unit) != _kind_of_power(unit):
        if unit.label:
            message = _(
                "The unit does not fit {key}. Give the value in {unit} or another unit of that kind.",
                key=reference.quantity,
                unit=unit.label,
            )
        else:
            message = _("{key} is a pure number. Leave the unit blank.", key=reference.quantity)
        raise InputError([error(reference.cell("unit"), message)])
    value = reference.value
    if not isinstance(computed, complex):
        if value.imag:
            message = _("{key} is a real quantity. Give a value without an imaginary part.", key=reference.quantity)
            raise InputError([error(reference.cell("value"), message)])
        value = value.real
    elif not isinstance(value, complex):
        message = _("{key} is a complex quantity. Give both parts, such as 0.76+j0.78.", key=reference.quantity)
        raise InputError([error(reference.cell("value"), message)])
    if reference.unit.name == unit.name:
        return value
    magnitude: complex = reference.unit.quantity(value).m_as(unit.pint_unit)
    return magnitude


def _kind_of_power(unit: Unit) -> str | None:
    """W, var and VA are one to pint, but a value in the wrong one belongs to another quantity."""
    return next((kind for kind in ("var", "VA") if unit.name.endswith(kind)), None)
