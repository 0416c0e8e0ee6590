"""What a check holds against what. A tick names these, lest it be read as approval of all that stands above it."""

from reportgen.messages import _

CORONA = _("corona")
ELECTRIC_FIELD = _("electric field against the project's limit")
MAGNETIC_FIELD = _("magnetic field against the project's limit")
HEIGHTS = _("heights against the safety height")
DISTANCES = _("objects against the safety distance")
TENSION = _("tension against the full breaking load")
TENSION_LIMITS = _("tension against its limits")
UPLIFT = _("uplift at suspension towers")
WITHSTAND = _("short-circuit withstand")
VOLTAGES = _("voltages against their limits")
CURRENT = _("current against what the line may carry")
POWER = _("power against its limit")

# Every section of a route must answer these.
OF_EACH_SECTION = (ELECTRIC_FIELD, MAGNETIC_FIELD, WITHSTAND)
