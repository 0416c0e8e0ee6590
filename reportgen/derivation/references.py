"""A value from elsewhere, put into the unit of the step that it belongs to."""

from reportgen.messages import _
from reportgen.model.cases import Reference
from reportgen.model.problems import InputError, error
from reportgen.units import Unit


def magnitude_in(reference: Reference, unit: Unit, computed: complex) -> complex:
    """Raises InputError if the reference is another kind of quantity than the step's `computed` result."""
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
    magnitude: complex = reference.unit.quantity(value).m_as(unit.pint_unit)
    return magnitude


def _kind_of_power(unit: Unit) -> str | None:
    """W, var and VA are one to pint, but a value in the wrong one belongs to another quantity."""
    return next((kind for kind in ("var", "VA") if unit.name.endswith(kind)), None)
