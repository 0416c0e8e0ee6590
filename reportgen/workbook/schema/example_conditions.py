"""Design conditions in the manner of two sets of rules, with made-up but typical numbers, to copy and correct."""

from reportgen.messages import Message, _
from reportgen.workbook.schema.cases import CONDITIONS

_FIELDS = ("temperature", "ice_load", "wind_pressure", "max_share", "state")
_SETS: dict[Message, dict[Message, tuple[float | str | None, ...]]] = {
    _("In the manner of EN 50341. Your national annex has the numbers."): {
        _("EN everyday"): (10, None, None, 20, None),
        _("EN cold"): (-20, None, None, 40, "initial"),
        _("EN ice"): (-5, 14, None, 50, None),
        _("EN wind"): (5, None, 700, 50, None),
        _("EN ice and wind"): (-5, 14, 250, 50, None),
    },
    _("In the manner of the former Yugoslav rules. The ice is that of Al/Fe 240/40 with an ice factor of 1."): {
        _("YU cold"): (-20, None, None, 40, None),
        _("YU ice"): (-5, 8.4, None, 40, None),
        _("YU exceptional ice"): (-5, 16.8, None, 70, None),
        _("YU wind"): (40, None, 600, None, None),
    },
}


def example_condition_rows(language: str) -> list[dict[str, str | float | None]]:
    """Returns the rows by header. Each says that it is an example, since it may be copied by itself."""
    headers = [CONDITIONS[field].header() for field in _FIELDS]
    example = _("An example, not law.").text(language)
    advice = _("Not read here. Copy the rows to the sheet {sheet} and enter your own numbers.", sheet=CONDITIONS.name)
    rows: list[dict[str, str | float | None]] = []
    for manner, conditions in _SETS.items():
        rows += [
            {"Condition": name.text(language), "Notes": example, **dict(zip(headers, values, strict=True))}
            for name, values in conditions.items()
        ]
        rows[-len(conditions)]["Notes"] = f"{example} {manner.text(language)} {advice.text(language)}"
    return rows
