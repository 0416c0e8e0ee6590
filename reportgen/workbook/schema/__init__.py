"""Every sheet and column, declared once."""

from reportgen.messages import _
from reportgen.workbook.schema import cases, line, protection, weather

TABLES = (
    line.LINES,
    line.TOWERS,
    line.CONDUCTORS,
    cases.RATINGS,
    cases.EQUIPMENT,
    cases.SPANS,
    cases.CONDITIONS,
    cases.CLEARANCE_RULES,
    cases.TRANSFORMERS,
    cases.LOAD_CASES,
    cases.MEASUREMENTS,
    cases.REFERENCES,
    protection.RELAYS,
    protection.FAULTS,
    weather.WEATHER,
)
SHEETS = (line.PROJECT, *TABLES)

# Sheets of the template that hold no input.
INSTRUCTIONS = _("Instructions")
CATALOGUE = _("Catalogue")
EXAMPLE_TOWERS = _("Example towers")
EXAMPLE_CONDITIONS = _("Example conditions")
UNREAD_SHEETS = (INSTRUCTIONS, CATALOGUE, EXAMPLE_TOWERS, EXAMPLE_CONDITIONS)
