"""The sheets Relays and Faults."""

from reportgen import units
from reportgen.messages import _
from reportgen.model import subjects
from reportgen.workbook.schema import kinds
from reportgen.workbook.schema.column import (
    ANY,
    NEVER,
    REMARKS,
    Column,
    Keywords,
    Naming,
    Numeric,
    SheetSchema,
    Topic,
    count,
)

# fmt: off
_LINE = Column("line", _("Line"), Naming(of="Lines"), _("The line to which this row belongs."), required=True,
               if_unused="nothing")
_TEMPERATURE = Numeric(kinds.TEMPERATURE, units.CELSIUS, -60, 600, (-30, 450))

RELAYS = SheetSchema(_("Relays"), _("One row a distance relay, with its instrument transformers."), "name", (
    _LINE,
    Column("name", _("Relay"), Naming(), _("A name for this relay."), required=True, if_unused="nothing"),
    Column("at", _("At"), Keywords((_("from"), _("to"))), _("The end of the line at which the relay stands."),
           default="from", essential=True),
    Column("ct_primary", _("CT primary"), Numeric(kinds.CURRENT, units.AMPERE, 0.1, 50_000, (10, 8000)),
           _("The current transformer's rated primary current, such as 600 A."), required=True),
    Column("ct_secondary", _("CT secondary"), Numeric(kinds.CURRENT, units.AMPERE, 0.1, 50_000, (0.5, 5)),
           _("Its rated secondary current, usually 1 A or 5 A."), required=True),
    Column("vt_primary", _("VT primary"), Numeric(kinds.VOLTAGE, units.KV, 0.01, 1500, ANY, notation="plate"),
           _("The voltage transformer's rated primary voltage: line to line, or as on its plate, such as 110/√3."),
           required=True),
    Column("vt_secondary", _("VT secondary"), Numeric(kinds.VOLTAGE, units.VOLT, 10, 500, ANY, notation="plate"),
           _("Its rated secondary voltage, in the same way; usually 100 V or 110 V."), required=True),
    REMARKS,
), topic=Topic.PROTECTION)

FAULTS = SheetSchema(
    _("Faults"), _("One row a short circuit that the phases or the earth wires must withstand."), "name", (
    _LINE,
    Column("name", _("Case"), Naming(), _("A name for this short circuit."), required=True,
           if_unused="nothing", asks=(subjects.WITHSTAND,)),
    Column("current", _("Current"), Numeric(kinds.CURRENT, units.KA, 0.01, 200, (0.2, 100)),
           _("The initial symmetrical current, in that phase or in the earth wires together."), required=True),
    Column("duration", _("Duration"), Numeric(kinds.TIME, units.SECOND, 0.01, 10, (0.03, 5), bare=NEVER),
           _("Until the fault is cleared; with reclosing, all the shots together. Give their number too."),
           required=True),
    Column("wire", _("Wire"), Keywords((_("phase"), _("earth wire"))), _("What carries the current."), default="phase",
           essential=True),
    Column("shots", _("Shots"), count(6),
           _("2 with one reclosure. The shots share the duration, and each has its own d.c. component."), default=1,
           blank_is_none=True),
    Column("peak_factor", _("Peak factor"), Numeric(kinds.RATIO, units.ONE, 1, 2, ANY),
           _("κ, which sets the heat of the d.c. component."), default=1.8),
    Column("start_temperature", _("Start temperature"), _TEMPERATURE, _("Of the wire, before the fault."),
           if_blank=_("the highest rated one for a phase, 40 °C for an earth wire"),
           counts=_("It counts for a wire whose I²t is not given.")),
    Column("end_temperature", _("End temperature"), _TEMPERATURE, _("The highest that the wire may reach."),
           if_blank=_("200 °C, and 300 °C for steel"), counts=_("It counts for a wire whose I²t is not given.")),
    REMARKS,
), topic=Topic.PROTECTION)
# fmt: on
