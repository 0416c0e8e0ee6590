"""What differs between two states of a line: its inputs, and how far its results moved."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from reportgen.derivation.elements import in_context
from reportgen.documents.text import ORIGINS
from reportgen.messages import Amount, Argument, _, deviation
from reportgen.messages.numerals import DIGITS, typed_digits
from reportgen.model.names import fold
from reportgen.model.resolved import NAME_FIELDS, NOT_TYPED, json_number, number_from_json
from reportgen.record.line import LineRecord
from reportgen.record.stored import is_residual
from reportgen.units import AMPERE, CELSIUS, KELVIN, unit_named
from reportgen.workbook.schema import cases, describe, line, protection
from reportgen.workbook.schema.column import Keywords, SheetSchema
from reportgen.workbook.schema.weather import WEATHER

# Results differ this much between processors and library versions, without anything having changed.
_NOISE = 1e-9
_NEXT_LIMIT = "rating.{case}.next_limit"
_SHEETS = {
    "sections": line.LINES,
    "wires": line.TOWERS,
    "conductor": line.CONDUCTORS,
    "ratings": cases.RATINGS,
    "equipment": cases.EQUIPMENT,
    "spans": cases.SPANS,
    "conditions": cases.CONDITIONS,
    "transformer": cases.TRANSFORMERS,
    "relays": protection.RELAYS,
    "faults": protection.FAULTS,
    "load_cases": cases.LOAD_CASES,
    "measurements": cases.MEASUREMENTS,
    "references": cases.REFERENCES,
}
_NOT_SHOWN = ("format", "catalogue", "standard", "is_example", NOT_TYPED)


@dataclass(frozen=True)
class InputChange:
    """One input that differs. `before` and `after` are as in inputs.json, or None; `rows` name the row concerned."""

    path: tuple[str, ...]
    sheet: SheetSchema
    rows: tuple[Argument, ...]
    field: str | None
    before: Any
    after: Any

    @property
    def title(self) -> Argument:
        field = "line" if self.path == ("name",) else self.field  # On Lines, the field `name` is a section's.
        column = next((each for each in self.sheet.columns if each.field == field), None)
        what: Argument | None = column.name if column else self.field
        if self.field == "section_order":
            what = _("Order of the sections")
        where: tuple[Argument, ...] = (self.sheet.name, *self.rows)
        return _("{caption} ({context})", caption=what, context=where) if what else where

    def shown(self, value: Any) -> Argument:
        """Returns `before` or `after` as the list of changes prints it."""
        if value is None:
            return "–"
        if self.sheet is WEATHER:
            return _weather_record(value)
        if self.field is None and self.sheet is cases.EQUIPMENT:
            return replace(self, field="rating").shown(value["rating"])
        if self.field is None:
            return _("present")
        if isinstance(value, list):
            return tuple(value)
        if not isinstance(value, dict):
            return value if isinstance(value, str | float) else str(value)
        if "origin" not in value:
            nameless = Amount(number_from_json(value), unit_named("")) if "re" in value else _("present")
            return value.get("name") or nameless
        text: Argument = value["value"]
        if "unit" in value:
            text = Amount(value["value"], unit_named(value["unit"]), typed_digits(value["value"]))
        elif isinstance(self.sheet[self.field].content, Keywords):
            text = describe.keyword(self.sheet[self.field], value["value"])
        origin = ORIGINS.get(value["origin"])
        return _("{caption} ({context})", caption=text, context=origin) if origin else text

    def as_json(self) -> dict[str, Any]:
        return {"path": list(self.path), "before": self.before, "after": self.after}


def _weather_record(record: dict[str, Any]) -> Argument:
    """Sums up a weather record. The checksum tells apart two that differ only in a reading."""
    summary = _(
        "{first} to {last}; hours: {hours}, gaps: {gaps}, checksum: {checksum}",
        first=record["from"][:10],
        last=record["to"][:10],
        hours=record["hours"],
        gaps=record["gaps"],
        checksum=record["sha256"][:8],
    )
    return _("{caption} ({context})", caption=summary, context=record["source"]) if record["source"] else summary


@dataclass(frozen=True)
class Move:
    """One result that differs. `title` is set by `titled`, and only for the numbers of the parameter sheet."""

    key: str
    unit: str
    before: complex | None
    after: complex | None
    title: Argument | None = None

    @property
    def relative(self) -> float | None:
        """Returns the move as a share of the earlier value; for a complex result, its size."""
        if not self.before or self.after is None:
            return None
        difference = self.after - self.before
        return (abs(difference) if isinstance(difference, complex) else difference) / abs(self.before)

    @property
    def shown(self) -> tuple[Argument, Argument, Argument]:
        """Returns the earlier value, the later one and the change, as they are printed."""
        is_slight = self.relative is not None and abs(self.relative) < 0.001
        digits = DIGITS + 2 if is_slight else DIGITS
        before, after = (
            "–" if each is None else Amount(each, unit_named(self.unit), digits) for each in (self.before, self.after)
        )
        if self.unit == CELSIUS.name and self.before is not None and self.after is not None:
            return before, after, Amount(self.after - self.before, KELVIN, digits)  # A share of °C means nothing.
        return before, after, "" if self.relative is None else deviation(self.relative)

    def as_json(self) -> dict[str, Any]:
        before, after = (None if each is None else json_number(each) for each in (self.before, self.after))
        return {"key": self.key, "unit": self.unit, "before": before, "after": after, "relative": self.relative}


def moved_results(before: dict[str, Any], after: dict[str, Any]) -> list[Move]:
    """Returns what differs between two entries of results.json, but for the residuals of root searches."""
    values = [before["values"], after["values"]]
    if "limits" in before and "limits" in after:
        values = [each["values"] | _next_limits(each) for each in (before, after)]
    old, new = ({fold(key): (key, entry) for key, entry in each.items()} for each in values)
    moves = []
    for folded, (key, entry) in (old | new).items():
        if any(is_residual(*side[folded]) for side in (old, new) if folded in side):
            continue
        was = now = None
        if folded in old:
            earlier = old[folded][1]
            was = number_from_json(earlier["value"])
            if earlier["unit"] != entry["unit"]:
                was = unit_named(earlier["unit"]).quantity(was).m_as(entry["unit"])
        if folded in new:
            now = number_from_json(entry["value"])
        if was is None or now is None or abs(now - was) > _NOISE * max(abs(was), 1):
            moves.append(Move(key, entry["unit"], was, now))
    return moves


def moved_or_gone(before: dict[str, Any], after: dict[str, Any]) -> list[Move]:
    """Returns the results that moved or vanished. The further steps of a newer program are no change."""
    return [move for move in moved_results(before, after) if move.before is not None]


def _next_limits(results: dict[str, Any]) -> dict[str, Any]:
    """Returns the currents of the next limits, which the parameter sheet prints but no step gives."""
    return {
        _NEXT_LIMIT.format(case=each["case"]): {"value": each["next_current"], "unit": AMPERE.name}
        for each in results["limits"]
        if each.get("next_current") is not None
    }


def titled(moves: Iterable[Move], before: LineRecord, after: LineRecord) -> list[Move]:
    """Gives their captions to the moves of numbers that stand on the parameter sheet."""
    titles = _titles(before) | _titles(after)
    return [replace(move, title=titles.get(move.key)) for move in moves]


def _titles(record: LineRecord) -> dict[str, Argument]:
    off_the_sheet = {rating.current for rating in record.ratings}
    titles: dict[str, Argument] = {each.key: each.caption for each in record.entries() if each not in off_the_sheet}
    for rating in record.ratings:
        titles[_NEXT_LIMIT.format(case=rating.case)] = in_context(_("Next limit"), (rating.title,))
    if record.clearance:
        titles[record.clearance.temperature.key] = record.clearance.temperature.caption
    return titles


def changed_inputs(before: dict[str, Any], after: dict[str, Any]) -> list[InputChange]:
    """Returns what differs between two inputs.json. A value that wires inherit from their line is listed once."""
    changes = list(_in_record(before, after, (), line.LINES, ()))
    seen: set[tuple[object, ...]] = set()
    listed = []
    for change in sorted(changes, key=lambda each: "wires" in each.path):
        field = "sag" if change.field == "earth_wire_sag" else change.field
        values = (change.path[:2], field, repr(change.shown(change.before)), repr(change.shown(change.after)))
        is_inherited = "wires" in change.path and (change.field not in ("x", "h", None))
        if not (is_inherited and values in seen):
            listed.append(change)
        seen.add(values)
    return listed


def _in_record(
    before: Any, after: Any, path: tuple[str, ...], sheet: SheetSchema, rows: tuple[Argument, ...]
) -> Iterator[InputChange]:
    for field in before | after:
        old, new, here = before.get(field), after.get(field), (*path, field)
        if field in _NOT_SHOWN or _is_new_default(field, before, after):
            continue
        if sheet is cases.EQUIPMENT and field == "sections":
            if _comparable(field, old) != _comparable(field, new):
                yield InputChange(here, sheet, rows, "section", old, new)
        elif field == "weather":
            if old != new:
                yield InputChange(here, WEATHER, rows, None, old, new)
        elif field in ("electric_limit", "magnetic_limit"):
            if _comparable(field, old) != _comparable(field, new):
                yield InputChange(here, line.PROJECT, rows, field, old, new)
        elif field == "neighbours":
            yield from _in_neighbours(old or {}, new or {}, here, rows)
        elif field in ("rule", "ground_rule"):
            where = rows if field == "rule" else (*rows, _("beside the obstacle"))
            yield from _in_record(old or {}, new or {}, here, cases.CLEARANCE_RULES, where)
        elif field in _SHEETS and field not in ("conductor", "transformer"):
            yield from _in_rows(old or {}, new or {}, here, _SHEETS[field], rows)
        elif field in _SHEETS and old and new and fold(old.get("name", "")) == fold(new.get("name", "")):
            yield from _in_record(old, new, here, _SHEETS[field], (new["name"],) if "name" in new else rows)
        elif _comparable(field, old) != _comparable(field, new):
            yield InputChange(here, sheet, rows, field, old, new)


def _in_neighbours(before: Any, after: Any, path: tuple[str, ...], rows: tuple[Argument, ...]) -> Iterator[InputChange]:
    """A section names its neighbours. The line holds their inputs, which are listed for those that stay."""
    old, new = ({fold(name): row for name, row in each.items()} for each in (before, after))
    if path == ("neighbours",):
        for folded in filter(old.__contains__, new):
            name = new[folded]["name"]
            beside = (_("the neighbour {line}", line=name),)
            yield from _in_record(old[folded], new[folded], (*path, name), line.LINES, beside)
    elif old.keys() != new.keys():
        yield InputChange(path, line.LINES, rows, "neighbours", list(before) or None, list(after) or None)


def _is_new_default(field: str, before: Any, after: Any) -> bool:
    """Tells whether one side lacks the field, and on the other the program filled it in."""
    if field in before and field in after:
        return False
    return any(field in side.get(NOT_TYPED, ()) for side in (before, after))


def _in_rows(
    before: Any, after: Any, path: tuple[str, ...], sheet: SheetSchema, rows: tuple[Argument, ...]
) -> Iterator[InputChange]:
    old, new = ({fold(name): (name, row) for name, row in each.items()} for each in (before, after))
    for folded, (name, row) in (old | new).items():
        named = rows if sheet is line.LINES and len(old | new) == 1 else (*rows, name)
        if sheet is cases.EQUIPMENT and "case" in row:
            named = (*rows, row["name"], row["case"])
        if folded in old and folded in new:
            yield from _in_record(old[folded][1], new[folded][1], (*path, name), sheet, named)
        else:
            was, now = (each[folded][1] if folded in each else None for each in (old, new))
            yield InputChange((*path, name), sheet, named, None, was, now)


def _comparable(field: str, value: Any) -> Any:
    if isinstance(value, dict):
        return {key: each for key, each in value.items() if key != "cell"}
    if isinstance(value, list):
        return [fold(name) for name in value]
    return fold(value) if isinstance(value, str) and field in NAME_FIELDS else value
