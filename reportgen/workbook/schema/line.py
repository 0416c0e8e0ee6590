"""The sheets that describe a line: Project, Lines, Towers and Conductors."""

from dataclasses import replace

from reportgen import units
from reportgen.messages import LANGUAGES, _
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
    per_length,
    ratio,
    unless_given,
)
from reportgen.workbook.schema.spellings import EARTH_WIRES

MOST_LINES = 20_000
MOST_WIRES = 64

VOLTAGE = Numeric(kinds.VOLTAGE, units.KV, 0.1, 1500, (0.2, 1200))
LINE_LENGTH = Numeric(kinds.LENGTH, units.KM, 0.001, 5000, (0.01, 1000), bare=(0, 100))
_NOMINAL_VOLTAGE = replace(VOLTAGE, notation="voltage")
_CIRCUIT = replace(count(MOST_WIRES // 3), notation="circuit")
WIRE_LABELS = Keywords(("L1", "L2", "L3", *EARTH_WIRES))
_BUNDLE = count(8)
_SPACING = Numeric(kinds.LENGTH, units.MM, 0, 3000, (80, 1200), bare=(100, 3000))
_SAG = Numeric(kinds.LENGTH, units.M, 0, 300, (0.1, 80))
_OHMS = Numeric(kinds.RESISTANCE, units.OHM, 0, 10_000, ANY)
_RESISTANCE = per_length(kinds.RESISTANCE_PER_LENGTH, units.OHM_PER_KM, 0, 100, _OHMS)
_REACTANCE = per_length(kinds.RESISTANCE_PER_LENGTH, units.OHM_PER_KM, 0.001, 100, replace(_OHMS, positive=True))
_CAPACITANCE = per_length(
    kinds.CAPACITANCE_PER_LENGTH, units.NF_PER_KM, 0, 2000, Numeric(kinds.CAPACITANCE, units.NF, 0, 1e6, ANY)
)
_SUSCEPTANCE = per_length(
    kinds.ADMITTANCE_PER_LENGTH, units.US_PER_KM, 0, 750, Numeric(kinds.ADMITTANCE, units.US, 0, 300_000, ANY)
)
_BUS_NUMBER = count(999_997)
LIMIT = Numeric(kinds.CURRENT, units.AMPERE, 1, 100_000, (20, 8000), bare=(10, 100_000))
_CONDUCTOR = Naming(of="Catalogue")
_THE_LINES = _("the line's")

PROJECT_HEADERS = (_("Name"), _("Value"))
PER_KM_FIELDS = ("r1", "x1", "l1", "c1", "r0", "x0", "c0", "b1", "b0", "r0m", "x0m")

# The tables below are laid out by hand, so that a column takes two or three lines.
# fmt: off
PROJECT = SheetSchema(_("Project"), _("The title block of every document, and the limits on fields."), "title", (
    Column("title", _("Title"), "text", _("The name of the project or study.")),
    Column("organisation", _("Organisation"), "text", _("The company or department that issues the documents.")),
    Column("document_number", _("Document number"), "text", _("The number under which the documents are filed.")),
    Column("prepared_by", _("Prepared by"), "text", _("The person who prepared the calculation.")),
    Column("checked_by", _("Checked by"), "text", _("The person who checks it.")),
    Column("approved_by", _("Approved by"), "text", _("The person who approves it.")),
    Column("date", _("Date"), "date", _("The date of issue, such as 24. 9. 2026 or 2026-09-24.")),
    Column("language", _("Language"), Keywords(LANGUAGES), _("The language of the documents."), default="en"),
    Column("electric_limit", _("Electric field limit"),
           Numeric(kinds.ELECTRIC_FIELD, units.KV_PER_M, 0.01, 100, (0.05, 30)),
           _("The limit that your rules set 1 m above the ground. It makes a check, and gives the corridor."),
           asks=(subjects.ELECTRIC_FIELD,)),
    Column("magnetic_limit", _("Magnetic field limit"),
           Numeric(kinds.FLUX_DENSITY, units.MICROTESLA, 0.01, 10_000, (0.1, 2000)),
           _("The limit that your rules set 1 m above the ground. It makes a check, and gives the corridor."),
           asks=(subjects.MAGNETIC_FIELD,)),
), essential=True, after="Ratings")

LINES = SheetSchema(
    _("Lines"), _("One row a line. Rows that share a name are the sections of one route, in order."), "line", (
    Column("line", _("Line"), Naming(), _("The route's name, such as Podutik–Logatec."), required=True,
           if_unused="nothing"),
    Column("voltage", _("Voltage"), _NOMINAL_VOLTAGE, _("Nominal voltage, line to line."), required=True,
           if_unused="nothing"),
    Column("length", _("Length"), LINE_LENGTH, _("The length of the line, or of this section."), required=True),
    Column("tower", _("Tower"), Naming(of="Towers"), _("A name from the sheet of towers."),
           if_blank=_("the per-km values in this row are used"), essential=True, blank_is_none=True,
           asks=(subjects.CORONA,)),
    Column("conductor", _("Conductor"), _CONDUCTOR,
           _("The phase conductor: a name from your own conductors or from the catalogue, such as Al/Fe 240/40."),
           essential=True, counts=_("It counts for the phases whose rows on the sheet of towers name none.")),
    Column("bundle", _("Bundle"), _BUNDLE,
           _("Sub-conductors a phase, on a regular polygon with its lowest side level."), default=1, essential=True,
           blank_is_none=True),
    Column("bundle_spacing", _("Bundle spacing"), _SPACING,
           _("Between neighbouring sub-conductors. Required for a bundle of two or more."), essential=True,
           if_unused="mark", counts=_("It counts for a bundle on a tower.")),
    Column("earth_wire", _("Earth wire"), _CONDUCTOR,
           _("The earth wire's conductor. Required if the tower has an earth wire."), essential=True,
           counts=_("It counts for a tower's earth wires whose own rows name no conductor.")),
    Column("sag", _("Sag"), _SAG, _("Sag of the phases at mid-span."),
           default=0, if_blank=_("0, with a warning"), essential=True),
    Column("name", _("Section"), Naming(), _("The section's name, on a route of several rows."), if_blank=_("1, 2, …"),
           blank_is_none=True, if_unused="nothing", topic=Topic.ROUTE),
    Column("circuit", _("Circuit"), _CIRCUIT, _("Which circuit of the tower this line is."), default=1,
           if_unused="nothing", topic=Topic.DOUBLE_CIRCUIT),
    Column("neighbours", _("Shares tower with"), Naming(),
           _("The line on the other circuit in this section; several are separated by a semicolon. It gives that "
             "circuit's voltage, conductor, sag and current."), if_blank=_("the other circuit is strung like this one"),
           blank_is_none=True, topic=Topic.DOUBLE_CIRCUIT),
    Column("earth_wire_sag", _("Earth wire sag"), _SAG, _("Sag of the earth wires at mid-span."),
           if_blank=_("the sag of the phases"), if_unused="mark", counts=_("It counts for a tower with an earth wire."),
           topic=Topic.EARTH, after="earth_resistivity"),
    Column("sag_factor", _("Sag factor"), Numeric(kinds.RATIO, units.ONE, 0, 1, (0.3, 1), fractions=True),
           _("Mean height = h − factor × sag. Croatian practice uses 0.7."), default=2 / 3, if_blank=_("2/3"),
           topic=Topic.EARTH, after="earth_wire_sag"),
    Column("earth_resistivity", _("Earth resistivity"),
           Numeric(kinds.EARTH_RESISTIVITY, units.OHM_M, 0.1, 100_000, (1, 20000)),
           _("Resistivity of the soil along the route."), default=100, topic=Topic.EARTH),
    Column("frequency", _("Frequency"), Numeric(kinds.FREQUENCY, units.HZ, 50 / 3, 60, ANY, fractions=True),
           _("System frequency."), default=50, if_unused="nothing", topic=Topic.CALCULATION, after="earth_model"),
    Column("transposed", _("Transposed"), Keywords((_("yes"), _("no"))),
           _("An untransposed line also gets per-phase inductances and unbalance."), default="yes",
           topic=Topic.CALCULATION, after="method"),
    Column("method", _("Method"), Keywords((_("hand"), _("matrix"))),
           _("The method that fills the parameter sheet. The other is printed as a check."), default="hand",
           topic=Topic.CALCULATION),
    Column("earth_model", _("Earth model"), Keywords(("Carson", _("first order"))),
           _("For the matrix method: Carson's integral to convergence, or its first terms only."), default="Carson",
           topic=Topic.CALCULATION),
    Column("current_limit", _("Current limit"), LIMIT,
           _("The weakest terminal equipment, or a cable's rating. It caps each rating's phase current and power."),
           if_unused="nothing", topic=Topic.ROUTE),
    Column("highest_voltage", _("Highest voltage"), VOLTAGE,
           _("The highest voltage for equipment, for load cases, corona and the electric field."),
           if_blank=_("after IEC 60038: 123, 245, 420 kV …"), blank_is_none=True, if_unused="mark",
           counts=_("It counts for corona, fields and load cases."), topic=Topic.ROUTE),
    Column("kind", _("Kind"), Keywords((_("overhead"), _("cable"))),
           _("A cable is given by R1, X1 and so on, and is rated by its current limit or its equipment."),
           default="overhead", blank_is_none=True, if_unused="nothing", topic=Topic.ROUTE, after="name"),
    Column("r1", _("R1"), _RESISTANCE,
           _("Positive-sequence resistance at 20 °C, for a line without a tower. R, X, C and B may also be those of "
             "the whole section: write its unit, such as Ω, in the header or the cell."), topic=Topic.KNOWN_VALUES),
    Column("x1", _("X1"), _REACTANCE, _("Positive-sequence reactance, for a line without a tower. Give X1 or L1."),
           counts=unless_given(_("L1")), topic=Topic.KNOWN_VALUES),
    Column("l1", _("L1"), Numeric(kinds.INDUCTANCE_PER_LENGTH, units.MH_PER_KM, 0.01, 300, ANY, bare=NEVER),
           _("Positive-sequence inductance, for a line without a tower. Give X1 or L1."), topic=Topic.KNOWN_VALUES,
           after="c0"),
    Column("c1", _("C1"), _CAPACITANCE, _("Positive-sequence capacitance, for a line without a tower."),
           counts=unless_given(_("B1")), topic=Topic.KNOWN_VALUES),
    Column("r0", _("R0"), _RESISTANCE, _("Zero-sequence resistance, for a line without a tower."),
           topic=Topic.KNOWN_VALUES),
    Column("x0", _("X0"), _REACTANCE, _("Zero-sequence reactance, for a line without a tower."),
           topic=Topic.KNOWN_VALUES),
    Column("c0", _("C0"), _CAPACITANCE, _("Zero-sequence capacitance, for a line without a tower."),
           counts=unless_given(_("B0")), topic=Topic.KNOWN_VALUES),
    Column("b1", _("B1"), _SUSCEPTANCE, _("Positive-sequence susceptance, in place of C1."), topic=Topic.KNOWN_VALUES),
    Column("b0", _("B0"), _SUSCEPTANCE, _("Zero-sequence susceptance, in place of C0."), topic=Topic.KNOWN_VALUES),
    Column("r0m", _("R0m"), _RESISTANCE, _("Mutual zero-sequence resistance, for a section without a tower."),
           topic=Topic.KNOWN_VALUES),
    Column("x0m", _("X0m"), _REACTANCE, _("Mutual zero-sequence reactance, for a section without a tower."),
           topic=Topic.KNOWN_VALUES),
    Column("g1", _("G1"), Numeric(kinds.ADMITTANCE_PER_LENGTH, units.US_PER_KM, 0, 100, (0.001, 5), bare=NEVER),
           _("Shunt conductance, from leakage and corona."), default=0, blank_is_none=True, topic=Topic.KNOWN_VALUES,
           after="b0"),
    Column("latitude", _("Latitude"), Numeric(kinds.ANGLE, units.DEGREE, -90, 90, ANY),
           _("North is positive. For the sun from place and time."), if_blank=_("that of another section"),
           if_unused="mark", counts=_("It counts for the sun on a date, or in a weather record that has none."),
           topic=Topic.POSITION),
    Column("longitude", _("Longitude"), Numeric(kinds.ANGLE, units.DEGREE, -180, 180, ANY),
           _("East is positive. For the sun in a weather record."), if_blank=_("that of another section"),
           if_unused="mark", counts=_("It counts for the sun in a weather record that has none."),
           topic=Topic.POSITION),
    Column("bearing", _("Bearing"), Numeric(kinds.ANGLE, units.DEGREE, 0, 360, ANY),
           _("The section's direction, clockwise from north."), if_blank=_("square to the sun"), if_unused="mark",
           counts=_("It counts for the sun from place and time, and for a recorded wind direction."),
           topic=Topic.POSITION),
    Column("from_bus", _("From"), Naming(), _("The bus at the line's start, for exports."),
           if_blank=_("the first half of the line's name"), if_unused="nothing", topic=Topic.EXPORTS, after="id"),
    Column("to_bus", _("To"), Naming(), _("The bus at the line's end, for exports."),
           if_blank=_("the second half of the line's name"), if_unused="nothing", topic=Topic.EXPORTS,
           after="from_bus"),
    Column("id", _("Id"), Naming(),
           _("Your asset number. The archive and the exports know the line by it, even under a new name."),
           if_unused="nothing", topic=Topic.EXPORTS),
    Column("from_number", _("From number"), _BUS_NUMBER, _("The first bus's number in your PSS/E or MATPOWER case."),
           if_unused="nothing", topic=Topic.EXPORTS),
    Column("to_number", _("To number"), _BUS_NUMBER, _("The second bus's number in your PSS/E or MATPOWER case."),
           if_unused="nothing", topic=Topic.EXPORTS),
    Column("circuit_id", _("Circuit id"), Naming(), _("The branch's id in your PSS/E case: one or two characters."),
           if_unused="nothing", topic=Topic.EXPORTS),
    Column("mrid", _("mRID"), Naming(), _("The line segment's identifier in your CGMES model."), if_unused="nothing",
           topic=Topic.EXPORTS),
    Column("document_number", _("Document number"), Naming(),
           _("The number under which this line's documents are filed."), if_blank=_("the project's"),
           if_unused="nothing", topic=Topic.EXPORTS),
    Column("notes", _("Notes"), "text", _("Printed in the dossier as typed."), if_unused="nothing"),
), essential=True)

TOWERS = SheetSchema(_("Towers"), _("One row a wire. Rows that share a name are the wires of one tower."), "label", (
    Column("tower", _("Tower"), Naming(), _("The tower's name, in every one of its rows."), required=True),
    Column("label", _("Wire"), WIRE_LABELS,
           _("L1, L2 and L3 are phases. E, E1, E2, … are earth wires and earthed neutrals."), required=True),
    Column("x", _("x"), Numeric(kinds.LENGTH, units.M, -500, 500, (-50, 50)),
           _("Distance from the tower's axis: negative to the left, positive to the right."), required=True),
    Column("h", _("h"), Numeric(kinds.LENGTH, units.M, 0, 500, (3, 150), positive=True),
           _("Height above ground at which the conductor hangs at the tower; of a bundle, its centre."), required=True),
    Column("circuit", _("Circuit"), _CIRCUIT, _("The circuit to which a phase belongs."), default=1, blank_is_none=True,
           topic=Topic.DOUBLE_CIRCUIT),
    Column("conductor", _("Conductor"), _CONDUCTOR, _("This wire's conductor, where it differs from the line's."),
           if_blank=_THE_LINES, blank_is_none=True, topic=Topic.UNLIKE_WIRES),
    Column("bundle", _("Bundle"), _BUNDLE, _("This wire's sub-conductors, where they differ from the line's."),
           if_blank=_("the line's; 1 for an earth wire"), blank_is_none=True, topic=Topic.UNLIKE_WIRES),
    Column("bundle_spacing", _("Bundle spacing"), _SPACING, _("Between this wire's neighbouring sub-conductors."),
           if_blank=_THE_LINES, blank_is_none=True, topic=Topic.UNLIKE_WIRES),
    Column("voltage", _("Voltage"), _NOMINAL_VOLTAGE,
           _("Nominal voltage of this wire's circuit, on a tower that carries several voltages."), if_blank=_THE_LINES,
           blank_is_none=True, topic=Topic.UNLIKE_WIRES),
    REMARKS,
), is_stock=True, essential=True)

CONDUCTORS = SheetSchema(
    _("Conductors"),
    _("One row a conductor. It wins over the catalogue, which fills its blank cells if it lacks a size or a "
      "resistance."), "name", (
    Column("name", _("Conductor"), Naming(), _("The name by which lines and towers refer to it."), required=True),
    Column("material", _("Material"),
           Keywords((_("aluminium"), _("aluminium alloy"), _("steel"), _("hard copper"), _("soft copper"))),
           _("The conducting metal."), default="aluminium", essential=True),
    Column("area", _("Area"), Numeric(kinds.AREA, units.MM2, 0.5, 10_000, (5, 2500)),
           _("Cross-section of the conducting metal, without a steel core."), essential=True),
    Column("steel_area", _("Steel area"), Numeric(kinds.AREA, units.MM2, 0, 10_000, (1, 600)),
           _("Cross-section of the steel core."), essential=True),
    Column("diameter", _("Diameter"), Numeric(kinds.LENGTH, units.MM, 0.5, 200, (3, 70), bare=(5, 200)),
           _("Outer diameter."), if_blank=_("estimated from the areas"), essential=True),
    Column("gmr_factor", _("GMR factor"), Numeric(kinds.RATIO, units.ONE, 0, 1, (0.05, 1), positive=True),
           _("Geometric mean radius over outer radius. Give this or the GMR."), essential=True),
    Column("r20", _("R20"), Numeric(kinds.RESISTANCE_PER_LENGTH, units.OHM_PER_KM, 0.001, 100, (0.01, 20)),
           _("D.c. resistance of one conductor at 20 °C. Give this or the resistivity."), essential=True),
    Column("gmr", _("GMR"), Numeric(kinds.LENGTH, units.MM, 0, 100, (0.01, 35), positive=True, bare=(2, 100)),
           _("Geometric mean radius. Give this or the GMR factor."), topic=Topic.IMPEDANCE),
    Column("resistivity", _("Resistivity"), Numeric(kinds.RESISTIVITY, units.NANO_OHM_M, 10, 2000, (15, 400)),
           _("Of the conducting metal at 20 °C. Give this or R20."), topic=Topic.IMPEDANCE),
    Column("strand_diameter", _("Strand diameter"), Numeric(kinds.LENGTH, units.MM, 0.1, 50, (1, 25)),
           _("Diameter of a wire in the outer layer, for ratings."), if_blank=_("a rough stranded surface"),
           topic=Topic.HEATING),
    Column("temperature_coefficient", _("Temperature coefficient"),
           Numeric(kinds.PER_TEMPERATURE, units.PER_K, 0, 0.008, (0.001, 0.007)), _("Of the resistance, at 20 °C."),
           if_blank=_("the material's"), topic=Topic.IMPEDANCE),
    Column("ac_factor", _("AC factor"), ratio(1, 20, (1, 3)),
           _("A.c. resistance over d.c. resistance: of a phase in ratings, of an earth wire in the impedances."),
           if_blank=_("a phase's skin effect and core loss; 1 for an earth wire"), topic=Topic.IMPEDANCE),
    Column("layers", _("Aluminium layers"), count(6), _("Over a steel core. An odd number magnetises the core."),
           if_blank=_("the catalogue's"), topic=Topic.IMPEDANCE),
    Column("permeability", _("Relative permeability"), ratio(1, 300, ANY),
           _("For the inductance inside steel. A GMR or a GMR factor wins over it."),
           if_blank=_("75 for steel, 5 for one aluminium layer on steel"), topic=Topic.IMPEDANCE),
    Column("highest_temperature", _("Highest temperature"),
           Numeric(kinds.TEMPERATURE, units.CELSIUS, 40, 300, (50, 250)),
           _("What the conductor may bear. A rating above it gives a warning."),
           if_blank=_("100 °C for aluminium, its alloy and copper"), topic=Topic.HEATING),
    Column("core_modulus", _("Core modulus"), Numeric(kinds.STRESS, units.N_PER_MM2, 10_000, 400_000, (50000, 250000)),
           _("Of the core alone. With its expansion and the steel area, sags allow for the knee point."),
           topic=Topic.SAG, after="rated_strength"),
    Column("core_expansion", _("Core expansion"), Numeric(kinds.PER_TEMPERATURE, units.PER_K, 0, 3e-5, ANY),
           _("The core's coefficient of thermal expansion."), topic=Topic.SAG, after="core_modulus"),
    Column("i2t", _("I²t"), Numeric(kinds.JOULE_INTEGRAL, units.KA2S, 0.01, 100_000, (1, 5000)),
           _("The short-circuit capacity from the data sheet, as OPGW is sold. It replaces the calculated one."),
           topic=Topic.DATA_SHEET, after="core_diameter"),
    Column("r_ac", _("R ac"), Numeric(kinds.RESISTANCE_PER_LENGTH, units.OHM_PER_KM, 0.001, 100, (0.01, 20)),
           _("A data sheet's a.c. resistance, in place of the AC factor. Give its temperature with it."),
           topic=Topic.DATA_SHEET),
    Column("r_ac_temperature", _("R ac temperature"), Numeric(kinds.TEMPERATURE, units.CELSIUS, -40, 300, (15, 250)),
           _("The temperature at which that a.c. resistance holds."), topic=Topic.DATA_SHEET),
    Column("radial_conductivity", _("Radial conductivity"),
           Numeric(kinds.THERMAL_CONDUCTIVITY, units.W_PER_M_K, 0.1, 400, (0.4, 5)),
           _("About 0.7 for slack aluminium, 1.5 under tension. With it, a rating's limit holds in the core."),
           if_blank=_("one temperature throughout"), topic=Topic.DATA_SHEET),
    Column("core_diameter", _("Core diameter"), Numeric(kinds.LENGTH, units.MM, 0, 100, (1, 40)),
           _("Of the steel core, or 0 if there is none. For the radial conductivity."), topic=Topic.DATA_SHEET),
    Column("mass", _("Mass"), Numeric(kinds.MASS_PER_LENGTH, units.KG_PER_KM, 5, 50_000, (20, 10000)),
           _("Steel included. For sag, short circuits and ratings with a duration."), topic=Topic.HEATING),
    Column("steel_mass", _("Steel mass"), Numeric(kinds.MASS_PER_LENGTH, units.KG_PER_KM, 0, 50_000, (5, 5000)),
           _("Of the steel core, or 0 without one. For short circuits and ratings with a duration."),
           topic=Topic.HEATING),
    Column("modulus", _("Modulus"),
           Numeric(kinds.STRESS, units.N_PER_MM2, 10_000, 400_000, (40000, 220000), bare=(30_000, 400_000)),
           _("Modulus of elasticity of the whole conductor, for sag."), topic=Topic.SAG),
    Column("expansion", _("Expansion"), Numeric(kinds.PER_TEMPERATURE, units.PER_K, 1e-7, 1e-4, (5e-6, 2.6e-5)),
           _("Coefficient of linear thermal expansion, such as 18.9E-6, for sag."), topic=Topic.SAG),
    Column("rated_strength", _("Rated strength"), Numeric(kinds.FORCE, units.KN, 0.1, 5000, (1, 1500), bare=(0, 500)),
           _("Rated tensile strength."), topic=Topic.SAG),
    REMARKS,
), is_stock=True, topic=Topic.EQUIPMENT)
# fmt: on
