"""Safety heights and distances by terrain and voltage: the workbook's own if it has any, else the built-in ones."""

import csv
from functools import cache
from pathlib import Path
from typing import get_args

from reportgen.messages import Message, _
from reportgen.model.cases import ClearanceRule, Terrain
from reportgen.model.given import Given, Origin
from reportgen.model.names import fold
from reportgen.units import KV, M
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.reading.vocabulary import resembling
from reportgen.workbook.schema import describe
from reportgen.workbook.schema.cases import CLEARANCE_RULES, SPANS


class Rules:
    """The two sets are never mixed, so that one dossier follows one regulation."""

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
        own = [
            (row.name("terrain"), ClearanceRule(row.given("voltage"), row.given("height"), row.optional("distance")))
            for row in first.values()
        ]
        self._rules = own if table.rows else _built_in()

    def check(self, span: Row, voltage: Given | None) -> None:
        if span.text("terrain") is None or voltage is None:
            return
        span.inherited += self._errors or self._warnings
        if self._errors:
            return
        terrain = span.name("terrain")
        known = (*get_args(Terrain), *(name for name, _rule in self._rules))
        if fold(terrain) not in map(fold, known):
            span.fail("terrain", _unknown(terrain, known))
        elif span.is_blank("safety_height") and self.find(terrain, voltage) is None:
            message = _(
                "No rule covers this terrain at {voltage}. Fill in {column}, or add a row on the sheet {sheet}.",
                voltage=voltage.amount,
                column=SPANS["safety_height"].name,
                sheet=CLEARANCE_RULES.name,
            )
            span.fail("safety_height", message)

    def find(self, terrain: str | None, voltage: Given) -> ClearanceRule | None:
        """Between two levels, the next one up."""
        covering = (
            rule for name, rule in self._rules if fold(name) == fold(terrain or "") and voltage.si <= rule.voltage.si
        )
        return min(covering, key=lambda rule: rule.voltage.si, default=None)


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


@cache
def _built_in() -> list[tuple[str, ClearanceRule]]:
    origin = Origin("default")
    with (Path(__file__).parents[1] / "clearance_rules.csv").open(encoding="utf-8", newline="") as file:
        return [
            (
                row["terrain"],
                ClearanceRule(
                    Given(float(row["voltage"]), KV, origin),
                    Given(float(row["height"]), M, origin),
                    Given(float(row["distance"]), M, origin) if row["distance"] else None,
                ),
            )
            for row in csv.DictReader(file)
        ]
