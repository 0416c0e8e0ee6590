"""The sheet Weather, and the words in which weather services fill it."""

import re

from reportgen import units
from reportgen.messages import _
from reportgen.workbook.schema import kinds
from reportgen.workbook.schema.column import ANY, NEVER, REMARKS, Column, Naming, Numeric, SheetSchema, Topic

# Knots are taken only here: where any unit may stand, kn is a kilonewton.
_WIND_SPEED = kinds.Kind(kinds.SPEED.pint_names | {"kt": "knot"})

# fmt: off
WEATHER = SheetSchema(
    _("Weather"),
    _("One row an hour of recorded weather. It shows how often each rating was too high."), "times", (
    Column("times", _("Time"), "time",
           _("Date and hour. For another clock, change the header to UTC+1 or Europe/Ljubljana."), required=True,
           counts=_("A record counts for a line with a conductor and a steady rating case.")),
    Column("ambient", _("Ambient"), Numeric(kinds.TEMPERATURE, units.CELSIUS, -70, 60, ANY, bare=(-50, 45)),
           _("Air temperature."), required=True),
    Column("wind", _("Wind"), Numeric(_WIND_SPEED, units.M_PER_S, 0, 75, ANY, bare=NEVER), _("Wind speed."),
           required=True),
    Column("direction", _("Wind direction"), Numeric(kinds.ANGLE, units.DEGREE, 0, 360, ANY),
           _("From north, in degrees or compass letters. It counts if the line has a bearing."),
           if_blank=_("the case's wind angle"), essential=True, counts=_("It counts for a line with a bearing.")),
    Column("sun", _("Sun"), Numeric(kinds.IRRADIANCE, units.W_PER_M2, -20, 2000, ANY),
           _("It is taken as the irradiance on the conductor."),
           if_blank=_("the clear sky at the line's position, else the case's sun"), essential=True),
    Column("line", _("Line"), Naming(of="Lines"), _("A name from the sheet of lines."),
           if_blank=_("every line that has a conductor and no rows of its own"), essential=True, if_unused="nothing"),
    Column("source", _("Source"), Naming(), _("The station or service, in any one row. The dossier prints it.")),
    Column("day", _("Date"), "date", _("Only if the column of times holds the hour alone.")),
    REMARKS,
), topic=Topic.OPERATION)
# fmt: on

# What a header may say of its clock. Only an offset from UTC and a place's zone settle it.
CLOCK = re.compile(
    r"(?<![^\W_])(?:"
    r"(?P<utc>utc|gmt)(?: ?(?P<offset>[-+−–] ?\d\d?(?::?\d\d)?)(?: ?h)?)?"
    r"|(?P<zone>(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific)/[\w/-]+)"
    r"|ces?t(?:/ces?t)?|se[čv]|mes?z|ls?t|local|lokaln[aio]|krajevni|mjesno|mesno"
    r")(?![^\W_])",
    re.IGNORECASE,
)

# In place of a reading, in lower case and without accents.
NO_READING = ("nan", "na", "null", "m", "missing", "x", "*", "?", "#n/a")
NO_READING_NUMBERS = (-99, -99.9, -999, -999.9, -9999, -9999.9, -99999, 9999, 9999.9, 99999)
NO_READING_UNLESS_SUN = (990, 999, 999.9)
CALM = ("calm", "c", "brezvetrje", "tisina", "tiho")
VARIABLE = ("variable", "var", "vrb", "spremenljiv", "spremenljiva", "promjenjiv", "promjenljiv", "promenljiv")

COMPASS = ("n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw")
# Sever or sjever, jug, vzhod or istok, zahod or zapad.
SLAVIC_LETTERS = {"s": "n", "j": "s", "v": "e", "i": "e", "z": "w"}
COMPASS_WORDS = {"n": "north|sj?evero?", "s": "south|jugo?", "e": "east|vzhod|istok", "w": "west|zahod|zapad"}
