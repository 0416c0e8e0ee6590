"""The works that formulas come from."""

from reportgen.derivation.roles import Source
from reportgen.messages import _

CARSON = Source(
    "Carson",
    _("J. R. Carson, Wave propagation in overhead wires with ground return, Bell System Technical Journal 5, 1926."),
)
CIGRE_601 = Source(
    "CIGRE 601",
    _("CIGRE 601, Guide for thermal rating calculations of overhead lines, 2014; cited after linerate 5."),
)
IEEE_738 = Source(
    "IEEE 738",
    _(
        "IEEE 738-2012, Calculating the current–temperature relationship of bare overhead conductors; "
        "cited after linerate 5."
    ),
)
CIGRE_345 = Source("CIGRE TB 345", _("CIGRE TB 345: the loss in a steel core; cited after a secondary source."))
IEC_60909_2 = Source("IEC 60909-2", _("IEC 60909-2: the permeability of steel ropes; unconfirmed."))
IEEE_FEEDERS = Source("IEEE test feeders", _("IEEE test feeders: the GMRs of the conductors Raven and Penguin."))
EXERCISE_SHEET = Source(
    "Parametri daljnovoda", _("Parametri daljnovoda, teaching material in Slovenian: the empirical thermal current.")
)
STANDARD_ATMOSPHERE = Source(_("standard atmosphere"), _("Standard atmosphere: the density of air against altitude."))
PEEK = Source("Peek", _("F. W. Peek: the empirical formula for the onset of corona."))
FORMER_RULES = Source(
    _("former Yugoslav rules"), _("Former Yugoslav rules; cited after Elementi elektroenergetskih sistema.")
)
USUAL_FIT = Source(_("approximate formula"), _("Approximate formula: in general use; unconfirmed against a standard."))
HANDBOOK = Source(_("handbook value"), _("Handbook value: the specific heat of copper."))
