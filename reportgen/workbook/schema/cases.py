"""The sheets that each add a chapter: Ratings, Equipment, Spans, Load cases, References and the like."""

from dataclasses import replace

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
    ratio,
    unless_given,
)
from reportgen.workbook.schema.line import LIMIT, LINE_LENGTH, VOLTAGE

_LINE = Column(
    "line", _("Line"), Naming(of="Lines"), _("A name from the sheet of lines."), required=True, if_unused="nothing"
)
_CASE = Column("name", _("Case"), Naming(), _("A name for this case."), required=True, if_unused="nothing")
_CONDUCTOR_TEMPERATURE = Numeric(kinds.TEMPERATURE, units.CELSIUS, -80, 300, (-40, 250))
_CURRENT = Numeric(kinds.CURRENT, units.AMPERE, 0, 100_000, (0.1, 10000))
_SHARE = Numeric(kinds.PERCENTAGE, units.PERCENT, 0, 200, (5, 150))
_PRELOAD = Numeric(kinds.CURRENT_OR_SHARE, units.AMPERE, 0, 100_000, (5, 8000), in_total=_SHARE)
_SPAN = Numeric(kinds.LENGTH, units.M, 1, 6000, (10, 2000))
_SAG = Numeric(kinds.LENGTH, units.M, 0.01, 300, (0.1, 150))
_STRESS = Numeric(kinds.STRESS, units.N_PER_MM2, 1, 2000, (15, 700), bare=(50, 2000))
_LOAD = Numeric(kinds.FORCE_PER_LENGTH, units.N_PER_M, 0, 1000, (0.3, 200), bare=NEVER)
_ICE = replace(_LOAD, usual=(2, 200))
_CLEARANCE = Numeric(kinds.LENGTH, units.M, 0, 200, (0.5, 100))
_TERRAIN = Keywords((_("inaccessible"), _("vehicles"), _("roof"), _("balcony"), _("road")), is_open=True)
_HEIGHT = Numeric(kinds.LENGTH, units.M, 1, 400, (3, 200))
_STATE_TEMPERATURE = Numeric(kinds.TEMPERATURE, units.CELSIUS, -60, 300, (-50, 250))
_LOSS = Numeric(kinds.ACTIVE_POWER, units.KW, 0, 100_000, (0.02, 20_000), bare=NEVER)
_PHASE_ANGLE = Numeric(kinds.ANGLE, units.DEGREE, -360, 360, ANY)
_TOLERANCE = Numeric(kinds.PERCENTAGE, units.PERCENT, 0, 100, (0.001, 50), bare=(0.5, 100))
_TWO_OF_FOUR = _("Three-phase. Give any two of P, Q, S and the power factor.")

# Name → air and conductor temperature in °C, for a line that has no ratings of its own.
STANDARD_CASES = {
    _("summer continuous"): (30, 60),
    _("summer short-time"): (30, 75),
    _("winter continuous"): (15, 60),
    _("winter short-time"): (15, 75),
}
STANDARD_CASE_NAMES = Keywords(tuple(STANDARD_CASES))

# The tables below are laid out by hand, so that a column takes two or three lines.
# fmt: off
RATINGS = SheetSchema(
    _("Ratings"),
    _("One row a thermal rating. A line with no rows gets four cases in example weather, with a warning."), "name", (
    Column("line", _("Line"), Naming(of="Lines"), _("A name from the sheet of lines."),
           if_blank=_("every line that has a conductor and no rows of its own"), essential=True, if_unused="nothing"),
    Column("name", _("Case"), Naming(),
           _("A name for this case. These four fill the parameter sheet's table: {names}.",
             names=STANDARD_CASE_NAMES.words), required=True, if_unused="nothing"),
    Column("ambient", _("Ambient"), Numeric(kinds.TEMPERATURE, units.CELSIUS, -80, 80, (-45, 55)),
           _("Air temperature."), required=True),
    Column("conductor_temperature", _("Conductor temperature"), _CONDUCTOR_TEMPERATURE,
           _("The highest temperature allowed."), required=True),
    Column("method", _("Method"), Keywords(("CIGRE 601", "IEEE 738", _("empirical"))),
           _("A heat balance by either standard, or the short formula of teaching sheets, which has no sun."),
           default="CIGRE 601", topic=Topic.CALCULATION),
    Column("wind", _("Wind"), Numeric(kinds.SPEED, units.M_PER_S, 0, 60, (0, 15)), _("Wind speed."), default=0.6,
           topic=Topic.WEATHER),
    Column("wind_angle", _("Wind angle"), Numeric(kinds.ANGLE, units.DEGREE, 0, 90, ANY),
           _("Between wind and conductor: 0 is along it, 90 across it."), default=90, topic=Topic.WEATHER),
    Column("sun", _("Sun"), Numeric(kinds.IRRADIANCE, units.W_PER_M2, 0, 2000, (0, 1500)),
           _("The effective irradiance on the conductor, not a weather station's horizontal one."), default=900,
           counts=_("It counts in a heat balance that has no date."), topic=Topic.WEATHER),
    Column("altitude", _("Altitude"), Numeric(kinds.LENGTH, units.M, -500, 6000, (-100, 4000)),
           _("The line's height above sea level."), default=0, topic=Topic.WEATHER),
    Column("slope", _("Slope"), Numeric(kinds.ANGLE, units.DEGREE, 0, 80, (0, 60)),
           _("The conductor's inclination to the horizontal."), default=0, counts=_("It counts only by CIGRE 601."),
           topic=Topic.WEATHER),
    Column("emissivity", _("Emissivity"), ratio(0, 1, (0.15, 1)), _("Of the conductor's surface."), default=0.5,
           topic=Topic.CALCULATION),
    Column("absorptivity", _("Absorptivity"), ratio(0, 1, (0.15, 1)), _("Of the conductor's surface, for sunlight."),
           default=0.5, topic=Topic.CALCULATION),
    Column("duration", _("Duration"), Numeric(kinds.TIME, units.MINUTE, 0.01, 10_000, (0.5, 1440)),
           _("How long the current may flow. Give the preload with it."), if_blank=_("a steady state"),
           blank_is_none=True, if_unused="nothing", topic=Topic.DURATION),
    Column("preload", _("Preload"), _PRELOAD,
           _("The phase current that flowed before, or a share of the continuous rating, such as 80 %. Give the "
             "duration with it."), topic=Topic.DURATION),
    Column("day", _("Date"), "date",
           _("With the solar time and the line's latitude, it gives the sun in place of the column Sun."),
           topic=Topic.SUN),
    Column("solar_time", _("Solar time"), Numeric(kinds.TIME, units.HOUR, 0, 24, ANY),
           _("12 is when the sun stands highest; 13.5 is an hour and a half later."), topic=Topic.SUN),
    Column("albedo", _("Albedo"), ratio(0, 1, ANY), _("The share of sunlight that the ground reflects."), default=0.1,
           if_unused="mark", counts=_("It counts for the sun from place and time, by CIGRE 601."), topic=Topic.SUN),
    Column("clearness", _("Clearness"), ratio(0, 1.4, (0.3, 1.4)), _("Of the sky: 1 is standard, 0.5 industrial haze."),
           default=1, if_unused="mark", counts=_("It counts for the sun from place and time, by CIGRE 601."),
           topic=Topic.SUN),
    Column("current", _("Current"), _CURRENT, _("A phase current whose steady conductor temperature is wanted."),
           asks=(subjects.CURRENT,), topic=Topic.OPERATION),
    Column("months", _("Months"), Naming(), _("Those of a weather record that this case is for, such as 4-9."),
           if_blank=_("April to September for summer, the rest for winter, else all"), blank_is_none=True,
           if_unused="mark", counts=_("It counts for a steady case in a weather record."), topic=Topic.OPERATION),
    REMARKS,
), essential=True)

EQUIPMENT = SheetSchema(
    _("Equipment"), _("One row an element in series with a line. The weakest element sets each rating."), "name", (
    _LINE,
    Column("name", _("Element"), Naming(),
           _("Such as breaker or current transformer. “Cable”, “conductor” or a section's name rates that section."),
           required=True, if_unused="nothing"),
    Column("rating", _("Rating"), LIMIT, _("The phase current that it may carry."), required=True),
    Column("case", _("Case"), Naming(), _("The rating case in which this holds."), if_blank=_("every case"),
           essential=True, blank_is_none=True, if_unused="nothing"),
    REMARKS,
), topic=Topic.EQUIPMENT)

SPANS = SheetSchema(_("Spans"), _("One row a span or crossing whose sag and clearance are to be checked."), "name", (
    _LINE,
    Column("name", _("Span"), Naming(), _("A name for this span."), required=True,
           if_unused="nothing", asks=(subjects.HEIGHTS, subjects.TENSION)),
    Column("length", _("Length"), _SPAN, _("Horizontal distance between the towers."), required=True),
    Column("max_stress", _("Max stress"), _STRESS,
           _("The highest horizontal stress, on the whole cross-section. Give this, a sag, or limits on Conditions."),
           essential=True, counts=_("It counts for a span whose greatest sag is not given.")),
    Column("terrain", _("Terrain"), _TERRAIN,
           _("What lies under the span. It sets the safety height."), essential=True),
    Column("insulator_length", _("Insulator length"), Numeric(kinds.LENGTH, units.M, 0, 30, (0.1, 12)),
           _("From the crossarm down to the conductor."), essential=True, if_unused="mark",
           counts=_("It counts in a tension section, for the crossarm's height, and for the swing towards an object.")),
    Column("section", _("Section"), Naming(),
           _("The section in which the span lies. Required if the route has several."), if_unused="nothing",
           topic=Topic.SPAN),
    Column("height_difference", _("Height difference"), Numeric(kinds.LENGTH, units.M, -2000, 2000, (-500, 500)),
           _("How much higher the conductor hangs at the end than at the start."), default=0, blank_is_none=True,
           if_blank=_("level ground"), if_unused="mark", topic=Topic.SPAN),
    Column("ruling_span", _("Ruling span"), _SPAN, _("Of the tension section."), if_blank=_("the span's length"),
           counts=_("It counts for a span that names no tension section."), topic=Topic.SPAN),
    Column("ice_factor", _("Ice factor"), Numeric(kinds.RATIO, units.ONE, 0, 50, (0.3, 10)),
           _("Multiplies the normal ice load of 0.18·√d daN/m."), default=1,
           counts=_("It counts for a span that has neither an ice load nor a known greatest sag."), topic=Topic.ICE),
    Column("ice_load", _("Ice load"), _ICE,
           _("The weight of ice on one conductor, where your rules give it directly. It replaces the ice factor."),
           counts=_("It counts for a span whose greatest sag is not given."), topic=Topic.ICE),
    Column("max_sag", _("Max sag"), _SAG, _("The greatest sag, if it is known. Give this or the highest stress."),
           topic=Topic.KNOWN_SAG),
    Column("safety_height", _("Safety height"), _CLEARANCE, _("The least height allowed under the conductor."),
           if_blank=_("set by the terrain"), blank_is_none=True, topic=Topic.CLEARANCE),
    Column("object_distance", _("Object distance"), _CLEARANCE, _("From the conductor to a nearby object."),
           asks=(subjects.DISTANCES,), topic=Topic.CLEARANCE),
    Column("object_from", _("Distance from"), Keywords((_("at rest"), _("swung"))),
           _("Whether the object distance is from the conductor at rest, or swung by the wind."),
           if_blank=_("either: a check must hold for both"), blank_is_none=True, topic=Topic.CLEARANCE),
    Column("creep", _("Creep"), Numeric(kinds.TEMPERATURE_STEP, units.KELVIN, 0, 100, (2, 50)),
           _("The permanent stretch, as the warming that would lengthen the conductor as much. Usually 15 to 25 K."),
           default=0, unknown=(0, 25), if_blank=_("0, but a check must hold up to 25 K"), topic=Topic.SPAN,
           after="tension_section"),
    Column("tension_section", _("Tension section"), Naming(),
           _("Spans with the same name here share their tension, and get a stringing table."), topic=Topic.SPAN),
    Column("insulator_mass", _("Insulator mass"), Numeric(kinds.MASS, units.KG, 0, 5000, (1, 800)),
           _("Of one suspension string with its fittings."), if_blank=_("30 kg for each metre of its length"),
           topic=Topic.SPAN, if_unused="mark", counts=_("It counts in a tension section, with the string's length.")),
    Column("measured_sag", _("Measured sag"), _SAG,
           _("Surveyed at mid-span, without ice or wind. All else is worked from it, and the limits become checks."),
           topic=Topic.KNOWN_SAG),
    Column("measured_at", _("Measured at"), _STATE_TEMPERATURE,
           _("The conductor's temperature during the survey, or that for which the greatest sag holds."),
           if_blank=_("with a greatest sag, a check must hold from 40 °C up to the rated temperature"),
           counts=_("It counts with a measured or a greatest sag."), topic=Topic.KNOWN_SAG),
    Column("start_height", _("Start height"), _HEIGHT, _("Of the lowest phase above the ground, at the span's start."),
           if_blank=_("the tower's"), topic=Topic.CLEARANCE),
    Column("end_height", _("End height"), _HEIGHT, _("Of the lowest phase above the ground, at the span's end."),
           if_blank=_("the tower's"), topic=Topic.CLEARANCE),
    Column("obstacle_height", _("Obstacle height"), Numeric(kinds.LENGTH, units.M, 0, 300, (0, 100)),
           _("Above the straight line between the towers' feet. The safety height is counted from its top."),
           topic=Topic.CLEARANCE),
    Column("obstacle_at", _("Obstacle at"), Numeric(kinds.LENGTH, units.M, 0, 5000, ANY),
           _("Its distance from the span's start."), if_blank=_("mid-span"), topic=Topic.CLEARANCE),
    Column("ground_terrain", _("Ground terrain"), _TERRAIN, _("What the ground is like beside the obstacle."),
           if_blank=_("the terrain, if that is ground; else a check must hold for vehicles too"), blank_is_none=True,
           counts=_("It counts for a span with an obstacle's height."), topic=Topic.CLEARANCE),
    REMARKS,
), topic=Topic.SAG)

_LIMIT = _("A limit on the horizontal tension of one sub-conductor in this condition.")
CONDITIONS = SheetSchema(
    _("Conditions"), _("One row a state of the weather in which every span is worked, with or without a limit."),
    "name", (
    Column("line", _("Line"), Naming(of="Lines"), _("The line for whose spans this row holds."),
           if_blank=_("every line that has no rows of its own"), essential=True, if_unused="nothing"),
    Column("name", _("Condition"), Naming(), _("A name for this state."), required=True, if_unused="nothing"),
    Column("temperature", _("Temperature"), _STATE_TEMPERATURE, _("The conductor's temperature in this state."),
           required=True),
    Column("ice_load", _("Ice load"), _ICE, _("The weight of ice on one conductor. Give this or the thickness."),
           essential=True, counts=unless_given(_("Ice thickness"))),
    Column("wind_pressure", _("Wind pressure"),
           Numeric(kinds.PRESSURE, units.PASCAL, 0, 10_000, (80, 3500), bare=NEVER),
           _("On the iced diameter, with the drag and span factors already in it."), essential=True),
    Column("max_share", _("Max share"), Numeric(kinds.PERCENTAGE, units.PERCENT, 1, 100, (5, 100)),
           _("A limit on the horizontal tension, as a share of the rated strength."), essential=True),
    Column("max_stress", _("Max stress"), _STRESS, _LIMIT),
    Column("max_tension", _("Max tension"), Numeric(kinds.FORCE, units.KN, 0.01, 2000, (0.3, 600), bare=NEVER), _LIMIT),
    Column("state", _("State"), Keywords((_("final"), _("initial"))), _("Initial is before creep, and final after it."),
           default="final"),
    Column("ice_thickness", _("Ice thickness"), Numeric(kinds.LENGTH, units.MM, 0, 200, (1, 100)),
           _("The radial thickness of the ice. Give this or the ice load.")),
    Column("ice_density", _("Ice density"), Numeric(kinds.DENSITY, units.KG_PER_M3, 50, 1000, (200, 920)),
           _("It gives the load from the thickness, or the iced diameter from the load."), default=900,
           if_unused="mark", counts=_("It counts with an ice thickness, or with ice and wind together.")),
    Column("added_load", _("Added load"), _LOAD, _("Added to the resultant of weight and wind.")),
    REMARKS,
), counts=_("A condition counts for the line's own spans, unless their greatest sag is given."), topic=Topic.SAG)

CLEARANCE_RULES = SheetSchema(
    _("Clearance rules"),
    _("Your own safety heights and distances. If this sheet has rows, they replace all the built-in ones."),
    "terrain", (
    Column("terrain", _("Terrain"), _TERRAIN, _("What lies under the span. Any name will do."), required=True),
    Column("voltage", _("Up to voltage"), VOLTAGE, _("The highest nominal voltage for which this row holds."),
           required=True),
    Column("height", _("Safety height"), _CLEARANCE, _("The least height allowed under the conductor."), required=True),
    Column("distance", _("Safety distance"), _CLEARANCE, _("The least distance allowed to an object."), essential=True),
    REMARKS,
), is_stock=True, topic=Topic.SAG)

TRANSFORMERS = SheetSchema(_("Transformers"), _("One row a transformer that feeds a line in a load case."), "name", (
    Column("name", _("Transformer"), Naming(), _("The name by which load cases refer to it."), required=True),
    Column("rated_power", _("Rated power"),
           Numeric(kinds.APPARENT_POWER, units.MVA, 0.001, 10_000, (0.02, 2000), bare=(0, 99)),
           _("The rated power of all three phases together."), required=True),
    Column("primary_voltage", _("Primary voltage"), VOLTAGE, _("Rated voltage on the supply's side."), required=True),
    Column("secondary_voltage", _("Secondary voltage"), VOLTAGE, _("Rated voltage on the line's side."), required=True),
    Column("uk", _("uk"), Numeric(kinds.PERCENTAGE, units.PERCENT, 0.01, 100, (2, 30), bare=(1, 100)),
           _("Short-circuit voltage."), required=True),
    Column("pk", _("Pk"), _LOSS, _("Load losses at rated current."), required=True),
    Column("p0", _("P0"), _LOSS, _("No-load losses."), required=True),
    Column("i0", _("i0"), Numeric(kinds.PERCENTAGE, units.PERCENT, 0, 100, (0.01, 15), bare=(0.05, 100)),
           _("No-load current."), required=True),
    REMARKS,
), is_stock=True, topic=Topic.OPERATION, after="Load cases")

LOAD_CASES = SheetSchema(
    _("Load cases"), _("One row an operating state: one voltage, and a power, a load or neither."), "name", (
    _LINE,
    replace(_CASE, asks=(subjects.VOLTAGES, subjects.CURRENT)),
    Column("sending_voltage", _("Sending voltage"), VOLTAGE,
           _("Line to line; with a transformer, at its primary. Give the voltage at one end only."), essential=True),
    Column("receiving_voltage", _("Receiving voltage"), VOLTAGE, _("Line to line. Give the voltage at one end only."),
           essential=True),
    Column("p", _("P"), Numeric(kinds.ACTIVE_POWER, units.MW, -50_000, 50_000, (-10_000, 10_000)), _TWO_OF_FOUR,
           essential=True),
    Column("q", _("Q"), Numeric(kinds.REACTIVE_POWER, units.MVAR, -50_000, 50_000, (-5000, 5000)),
           _("Three-phase, positive if inductive. Give any two of P, Q, S and the power factor."), essential=True),
    Column("s", _("S"), Numeric(kinds.APPARENT_POWER, units.MVA, 0, 50_000, (0, 10_000)), _TWO_OF_FOUR,
           topic=Topic.LOAD),
    Column("power_factor", _("Power factor"), ratio(0, 1, (0.05, 1)),
           _("cos φ. Give any two of P, Q, S and the power factor."), topic=Topic.LOAD),
    Column("load_type", _("Load type"), Keywords((_("inductive"), _("capacitive"))),
           _("Sets the sign of the reactive power where Q is not given."), default="inductive", if_unused="mark",
           counts=_("It counts for a power that is given without Q."), topic=Topic.LOAD),
    Column("power_at", _("Power at"), Keywords((_("receiving"), _("sending"))),
           _("The end at which the power is given."), default="receiving", if_unused="mark",
           counts=_("It counts where a power is given."), topic=Topic.LOAD),
    Column("model", _("Model"), Keywords((_("exact pi"), _("approximate pi"), _("exact T"), _("approximate T"))),
           _("The line's equivalent circuit."), default="exact pi", topic=Topic.CALCULATION),
    Column("transformer", _("Transformer"), Naming(of="Transformers"), _("A transformer at the sending end."),
           topic=Topic.NETWORK),
    Column("parallel", _("Parallel"), count(12), _("The number of equal lines in parallel."), default=1,
           blank_is_none=True, topic=Topic.NETWORK),
    Column("length", _("Length"), LINE_LENGTH, _("Another length, for this case only."), if_blank=_("the line's"),
           blank_is_none=True, topic=Topic.NETWORK),
    Column("load_r", _("Load R"), Numeric(kinds.RESISTANCE, units.OHM, 0, 1e7, (1, 100_000)),
           _("Load resistance per phase, in place of a power."), topic=Topic.LOAD),
    Column("load_l", _("Load L"), Numeric(kinds.INDUCTANCE, units.HENRY, 0, 10_000, (0.001, 50), bare=NEVER),
           _("Load inductance per phase, in series with the resistance."), topic=Topic.LOAD),
    Column("voltage_band", _("Voltage band"), Numeric(kinds.PERCENTAGE, units.PERCENT, 0, 100, (1, 30), bare=(1, 100)),
           _("The deviation allowed from the nominal voltage."), default=10, asks=(subjects.VOLTAGES,),
           topic=Topic.CALCULATION),
    Column("conductor_temperature", _("Conductor temperature"), replace(_CONDUCTOR_TEMPERATURE, usual=(1, 250)),
           _("The temperature at which the resistance is taken."), default=20, topic=Topic.CALCULATION),
    REMARKS,
), topic=Topic.OPERATION)

MEASUREMENTS = SheetSchema(
    _("Measurements"),
    _("One row a set of synchronised phasors at both ends, from which the parameters are worked back."), "name", (
    _LINE,
    _CASE,
    Column("u1", _("U1"), VOLTAGE, _("Line-to-line voltage at the sending end."), required=True),
    Column("u1_angle", _("U1 angle"), _PHASE_ANGLE, _("Angle of the phase voltage at the sending end."), required=True),
    Column("i1", _("I1"), _CURRENT, _("Current at the sending end, counted towards the receiving end."), required=True),
    Column("i1_angle", _("I1 angle"), _PHASE_ANGLE, _("Angle of the current at the sending end."), required=True),
    Column("u2", _("U2"), VOLTAGE, _("Line-to-line voltage at the receiving end."), required=True),
    Column("u2_angle", _("U2 angle"), _PHASE_ANGLE, _("Angle of the phase voltage at the receiving end."),
           required=True),
    Column("i2", _("I2"), _CURRENT, _("Current at the receiving end, counted out of the line."), required=True),
    Column("i2_angle", _("I2 angle"), _PHASE_ANGLE, _("Angle of the current at the receiving end."), required=True),
    Column("tolerance", _("Tolerance"), _TOLERANCE,
           _("The deviation up to which the measured X1 and C1 agree with the parameter set."), default=5,
           if_unused="mark", counts=_("It counts where the readings fix X1 or C1 of a uniform line well enough.")),
    REMARKS,
), topic=Topic.ELSEWHERE)

REFERENCES = SheetSchema(
    _("References"), _("One row a value from elsewhere: an old calculation, a measurement, another program."),
    "quantity", (
    _LINE,
    Column("quantity", _("Quantity"), Naming(), _("The key of a step, such as hand.gmd or total.x1."), required=True,
           if_unused="nothing"),
    Column("value", _("Value"), "complex", _("A number, or a complex one such as 0.76+j0.78."), required=True),
    Column("unit", _("Unit"), "unit", _("The value's unit, such as m, Ω/km or nF."), if_blank=_("a pure number"),
           essential=True, blank_is_none=True, if_unused="nothing"),
    Column("source", _("Source"), Naming(), _("Where the value comes from."), essential=True, if_unused="nothing"),
    Column("use", _("Use"), Keywords((_("compare"), _("adopt"))),
           _("A compared value is printed beside the step. An adopted one replaces its result in all that follows."),
           default="compare", if_unused="nothing"),
    Column("tolerance", _("Tolerance"), _TOLERANCE, _("The deviation up to which the values agree."), default=1,
           if_unused="mark", counts=_("It counts for a value that is compared.")),
    REMARKS,
), topic=Topic.ELSEWHERE)
# fmt: on
