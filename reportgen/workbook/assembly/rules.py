"""Safety heights and distances by terrain and voltage: the workbook's own if it has any, else the built-in ones."""

import csv
from functools import cache
from pathlib import Path
from typing import get_args

from reportgen.messages import Message, _
from reportgen.model.cases import GROUND_TERRAINS, ClearanceRule, Terrain
from reportgen.model.given import Given, Origin, Place
from reportgen.model.names import fold
from reportgen.workbook.assembly.records import record_from
from reportgen.workbook.reading.filling import fill_defaults
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.vocabulary import resembling
from reportgen.workbook.schema import describe
from reportgen.workbook.schema.cases import CLEARANCE_RULES, SPANS


class Rules:
    """The clearance rules in force. Own and built-in ones are never mixed, so that a dossier follows one regulation."""

    def __init__(self, table: SheetRows) -> None:
        first: dict[tuple[str, float], Row] = {}
        for row in table.rows:
            if not row.is_sound:
                continue
            earlier = first.setdefault((fold(row.name("terrain")), row.given("voltage").si), row)
            if earlier is not row:
                message = _("Row {row} has the same terrain and voltage. Keep one of the two.", row=earlier.number)
                row.fail("voltage", message)
        of_rows = dict.fromkeys(problem for row in table.rows for problem in row.problems)
        self._errors = [each for each in (*table.problems, *of_rows) if each.is_error][:1]
        self._warnings = [each for each in of_rows if not each.is_error]
        self._rules = [_rule(row) for row in first.values()] if table.rows else _built_in()

    def check(self, span: Row, voltage: Given | None) -> None:
        """Refuses a span's terrain that no rule covers, and warns of a safety height below its rule's."""
        typed = [field for field in ("terrain", "ground_terrain") if span.text(field)]
        if not typed or voltage is None:
            return
        span.inherited += self._errors or self._warnings
        if self._errors:
            return
        known = (*get_args(Terrain), *(name for name, _rule in self._rules))
        for field in typed:
            if fold(span.name(field)) not in map(fold, known):
                span.fail(field, _unknown(span.name(field), known))
            elif field == "terrain":
                _check_safety_height(span, self.find(span.name(field), voltage), voltage)

    def beside_obstacle(self, span: Row, voltage: Given) -> tuple[ClearanceRule | None, ClearanceRule | None]:
        """Returns the ground's rule and None or, for an unknown terrain, the mildest and the strictest rule."""
        terrain = span.text("terrain")
        if known := span.text("ground_terrain") or (terrain if terrain in GROUND_TERRAINS else None):
            return self.find(known, voltage), None
        mildest, strictest = (self.find(each, voltage) for each in GROUND_TERRAINS)
        return mildest, strictest

    def find(self, terrain: str | None, voltage: Given) -> ClearanceRule | None:
        """Returns the terrain's rule for a voltage. Between two levels, the higher one holds."""
        covering = (
            rule for name, rule in self._rules if fold(name) == fold(terrain or "") and voltage.si <= rule.voltage.si
        )
        return min(covering, key=lambda rule: rule.voltage.si, default=None)


def _check_safety_height(span: Row, rule: ClearanceRule | None, voltage: Given) -> None:
    typed = span.optional("safety_height")
    if rule is None and span.is_blank("safety_height"):
        message = _(
            "No rule covers this terrain at {voltage}. Fill in {column}, or add a row on the sheet {sheet}.",
            voltage=voltage.amount,
            column=SPANS["safety_height"].name,
            sheet=CLEARANCE_RULES.name,
        )
        span.fail("safety_height", message)
    elif rule and typed and typed.si < rule.height.si:
        message = _(
            "This is less than the {height} that the span's terrain needs, and is used in its place.¶Check it; if "
            "your rules differ, enter them on the sheet {sheet}.",
            height=rule.height.amount,
            sheet=CLEARANCE_RULES.name,
        )
        span.warn("safety_height", message)


def _unknown(terrain: str, known: tuple[str, ...]) -> Message:
    names = tuple(describe.keyword(SPANS["terrain"], name) for name in dict.fromkeys(known))
    if meant := resembling(terrain, ((name, name) for name in names)):
        return _(
            "“{text}” is not a choice here. Did you mean “{meant}”? The choices are: {words}.",
            text=terrain,
            meant=meant,
            words=names,
        )
    return _(
        "“{text}” is not a known terrain. Use one of: {names}. Or define it on the sheet {sheet}.",
        text=terrain,
        names=names,
        sheet=CLEARANCE_RULES.name,
    )


def _rule(row: Row) -> tuple[str, ClearanceRule]:
    return row.name("terrain"), record_from(row, ClearanceRule, leave_out=("terrain",))


@cache
def _built_in() -> list[tuple[str, ClearanceRule]]:
    rules = []
    with (Path(__file__).parents[1] / "clearance_rules.csv").open(encoding="utf-8", newline="") as file:
        for listed in csv.DictReader(file):
            row = Row(CLEARANCE_RULES, 0, Place(), {}, defaults={"terrain": listed["terrain"]})
            fill_defaults(row)
            for field, number in CLEARANCE_RULES.numbers.items():
                if listed.get(field):
                    row.defaults[field] = Given(float(listed[field]), number.unit, Origin("default"))
            rules.append(_rule(row))
    return rules
