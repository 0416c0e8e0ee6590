"""What the methods, the parameters and the ratings are called, in a calculation and in a stored line's record alike."""

from dataclasses import dataclass

from reportgen.messages import Argument, Message, _
from reportgen.model.cases import RatingMethod
from reportgen.units import NF, NF_PER_KM, OHM, OHM_PER_KM, US, US_PER_KM, Unit

METHOD_NAMES = {"hand": _("hand method"), "matrix": _("matrix method")}
RATING_METHOD_NAMES: dict[RatingMethod, Argument] = {
    "CIGRE 601": "CIGRE 601",
    "IEEE 738": "IEEE 738",
    "empirical": _("empirical"),
}
PHASE_CURRENT = _("Permitted phase current")
POWER = _("Permitted apparent power")


@dataclass(frozen=True)
class Parameter:
    key: str
    caption: Message
    per_km: Unit
    total: Unit

    @property
    def name(self) -> str:
        """The symbol of the whole line's value, such as R_1."""
        return f"{self.key[0].upper()}_{self.key[1:]}"

    @property
    def per_km_name(self) -> str:
        """The symbol of the value per km, which has a prime."""
        return self.name.replace("_", "′_")


PARAMETERS = {
    parameter.key: parameter
    for parameter in (
        Parameter("r1", _("Positive-sequence resistance"), OHM_PER_KM, OHM),
        Parameter("x1", _("Positive-sequence reactance"), OHM_PER_KM, OHM),
        Parameter("c1", _("Operating capacitance"), NF_PER_KM, NF),
        Parameter("r0", _("Zero-sequence resistance"), OHM_PER_KM, OHM),
        Parameter("x0", _("Zero-sequence reactance"), OHM_PER_KM, OHM),
        Parameter("c0", _("Zero-sequence capacitance"), NF_PER_KM, NF),
        Parameter("b1", _("Operating susceptance"), US_PER_KM, US),
        Parameter("g1", _("Shunt conductance"), US_PER_KM, US),
    )
}


def in_total(parameter: Parameter) -> Message:
    """Returns the caption of the parameter's value for the whole line."""
    return _("{quantity}, whole length", quantity=parameter.caption)
