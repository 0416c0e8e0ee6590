"""The results at a glance, as the dossier's first page and the parameter sheet both print them."""

import cmath
import math
from dataclasses import dataclass

from reportgen.derivation.elements import Cell, Name, Table, in_context
from reportgen.messages import Amount, Argument, Message, _
from reportgen.methods.parameter_set import METHOD_NAMES, PARAMETERS
from reportgen.results import Rating, Result
from reportgen.units import DEGREE, ONE

WHOLE_LINE = {
    "charging_power": _("Charging power"),
    "surge_impedance": _("Surge impedance"),
    "natural_power": _("Natural power"),
    "k0": _("Earth-return factor"),
}
_FURTHER = {
    "re_rl": _("Resistance ratio RE/RL"),
    "xe_xl": _("Reactance ratio XE/XL"),
    "total.z0_mutual": _("Mutual, zero sequence"),
    "hand.two_wire.r_loop": _("Resistance of the loop"),
    "hand.two_wire.x_loop": _("Reactance of the loop"),
    "hand.two_wire.c_operating": _("Operating capacitance"),
}
_SEASONS = {"summer": _("Summer"), "winter": _("Winter")}
_DUTIES = {"continuous": _("Continuous"), "short-time": _("Short-time")}
_MOST_OTHER_RATINGS = 8


@dataclass(frozen=True)
class Overview:
    method: Message
    parameters: Table
    whole_line: Table
    ratings: list[Table]
    rating_notes: list[Message]


def overview(result: Result) -> Overview:
    standard = {rating.case.standard: rating for rating in result.ratings if rating.case.standard}
    others = [
        rating for rating in result.ratings if standard.get(rating.case.standard or "summer continuous") is not rating
    ]
    tables = [_season_table(result)] if standard else []
    notes = _limits(result.ratings)
    if others:
        rows = tuple((rating.title, *_rating_cells(rating)) for rating in others[:_MOST_OTHER_RATINGS])
        tables.append(Table(_("Other rating cases") if standard else _("Thermal ratings"), _rating_header(), rows))
    if len(others) > _MOST_OTHER_RATINGS:
        notes.append(_("Further cases, in the chapter on ratings: {number}.", number=len(others) - _MOST_OTHER_RATINGS))
    return Overview(_method(result), _parameters(result), _whole_line(result), tables, notes)


def _method(result: Result) -> Message:
    sections = result.line.sections
    methods = tuple(
        dict.fromkeys(
            METHOD_NAMES[each.method.value if len(each.phases) == 3 else "matrix"]
            if each.tower
            else _("given per kilometre")
            for each in sections
        )
    )
    if not any(each.tower for each in sections):
        return _("Parameters: {methods}.", methods=methods)
    return _("Parameters: {methods}. Resistances are d.c. at 20 °C unless stated.", methods=methods)


def _parameters(result: Result) -> Table:
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (each.caption, Name(each.name), per_km, result.symbol(f"total.{key}"))
        for key, each in PARAMETERS.items()
        if (per_km := result.symbol(f"per_km.{key}")) and (key != "g1" or per_km.value)
    )
    if not rows:
        # A circuit of one or two phases has matrices in place of sequence values.
        steps = (step for key, step in result.derivation.steps.items() if key.startswith(("matrix.z.", "matrix.c.")))
        rows = tuple((step.caption, Name.of(step.symbol), step.symbol, None) for step in steps)
    elif warm := result.derivation.steps.get("per_km.r1_ac"):
        rows = (rows[0], (warm.caption, Name("R_1,ac"), warm.symbol, result.symbol("total.r1_ac")), *rows[1:])
    header = (_("Quantity"), None, _("Per kilometre"), _("Whole line"))
    return Table(_("Line parameters"), header, rows, labels=2).without_empty_columns()


def _whole_line(result: Result) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for key, caption in WHOLE_LINE.items():
        if symbol := result.symbol(key):
            rows.append((caption, Name.of(symbol), symbol))
    if k0 := result.symbol("k0"):
        polar = _(
            "{size} ∠ {angle}",
            size=Amount(abs(k0.value), ONE),
            angle=Amount(math.degrees(cmath.phase(k0.value)), DEGREE),
        )
        rows.append((None, None, polar))
    for key, title in _FURTHER.items():
        # With several other circuits, a mutual impedance's key ends in the circuit's number.
        for step in (step for each, step in result.derivation.steps.items() if f"{each}.".startswith(f"{key}.")):
            rows.append((in_context(title, step.context), Name.of(step.symbol), step.symbol))
    return Table(_("The line as a whole"), (_("Quantity"), None, _("Value")), tuple(rows), labels=2)


def _rating_header() -> tuple[Cell, ...]:
    return (_("Case"), _("Air / conductor"), _("Phase current"), _("Power"))


def _rating_cells(rating: Rating) -> tuple[Cell, ...]:
    return (_temperatures(rating), rating.phase_current, rating.power)


def _temperatures(rating: Rating) -> Message:
    case = rating.case
    text = _("{air} / {conductor}", air=case.ambient.amount, conductor=case.conductor_temperature.amount)
    return _("{temperatures}, {duration}", temperatures=text, duration=case.duration.amount) if case.duration else text


def _season_table(result: Result) -> Table:
    by_case: dict[str | None, Rating] = {rating.case.standard: rating for rating in result.ratings}
    rows = []
    for season, title in _SEASONS.items():
        cells: list[Cell] = [title]
        for duty in _DUTIES:
            rating = by_case.get(f"{season} {duty}")
            cells += _rating_cells(rating) if rating else ("–", "–", "–")
        rows.append(tuple(cells))
    header = [cell for duty in _DUTIES.values() for cell in (duty, Name("I_max"), Name("S_max"))]
    return Table(_("Thermal ratings"), (None, *header), tuple(rows))


def _limits(ratings: tuple[Rating, ...]) -> list[Message]:
    if not ratings:
        return [_("No thermal ratings: the line has no conductor.")]
    methods = tuple(dict.fromkeys(rating.method for rating in ratings))
    notes = [
        _("Temperatures are those of air / conductor; currents are per phase. Method: {methods}.", methods=methods)
    ]
    limits: dict[Message, list[Argument]] = {}
    for rating in ratings[: 4 + _MOST_OTHER_RATINGS]:
        limits.setdefault(rating.limited_by, []).append(rating.title)
    if len(limits) == 1:
        notes.append(_("Limiting element: {element}.", element=ratings[0].limited_by))
    else:
        notes += [_("Limiting element for {cases}: {element}.", cases=tuple(v), element=k) for k, v in limits.items()]
    if any(rating.case.is_example for rating in ratings):
        notes.append(_("The weather is an example, and on the generous side."))
    return notes
