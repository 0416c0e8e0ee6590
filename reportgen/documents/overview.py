"""The results at a glance, as the dossier's first page and the parameter sheet both print them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from reportgen.derivation.elements import Cell, Name, Table
from reportgen.documents.marks import legend, marked, padded, polar
from reportgen.documents.text import shortened
from reportgen.messages import Amount, Argument, Message, _, cut_short, deviation, sentences
from reportgen.messages.numerals import DIGITS, typed_digits
from reportgen.model.captions import PARAMETERS
from reportgen.model.cases import Duty, Season
from reportgen.record.line import Entry, LineRecord, RecordedClearance, RecordedHours, RecordedRating
from reportgen.units import KM, PERCENT

_SEASONS: dict[Season, Message] = {"summer": _("Summer"), "winter": _("Winter")}
_DUTIES: dict[Duty, Message] = {"continuous": _("Continuous"), "short-time": _("Short-time")}
_MOST_OTHER_RATINGS, _MOST_CABLES, _MOST_CLEARANCES = 8, 3, 4
_LONGEST_SOURCE = 120


@dataclass(frozen=True)
class Overview:
    method: Message
    parameters: Table
    whole_line: Table
    ratings: list[Table]
    rating_notes: list[Message]
    sections: Table | None = None
    in_record: Table | None = None  # The last of `ratings`, to which `rating_notes` do not apply.
    record_note: Message | None = None


def overview(record: LineRecord, for_relays: bool = False) -> Overview:
    """Tabulates the main results. `for_relays` adds polar impedances, k0 in other states, weather and sections."""
    standard = {(each.season, each.duty): each for each in record.ratings if each.standard and each.current}
    others = [rating for rating in record.ratings if standard.get((rating.season, rating.duty)) is not rating]
    shown = [*standard.values(), *others[:_MOST_OTHER_RATINGS]]
    tables = [_season_table(standard)] if standard else []
    if others:
        tables.append(_case_table(others[:_MOST_OTHER_RATINGS], is_further=bool(standard)))
    if record.clearance and (lower := [rating for rating in record.ratings if rating.clearance_current]):
        tables.append(_clearance_table(record, record.clearance, lower))
    notes = _weather_notes(record)
    if for_relays:
        notes += _condition_notes(shown)
    if any(rating.next_limit for rating in shown):
        tables.append(_limit_table(shown, are_all=len(shown) == len(record.ratings)))
    else:
        notes += _limit_notes(shown)
    if len(others) > _MOST_OTHER_RATINGS:
        notes.append(_("Further cases, in the chapter on ratings: {number}.", number=len(others) - _MOST_OTHER_RATINGS))
    if recorded := [(rating.title, rating.in_record) for rating in shown if rating.in_record]:
        tables.append(_record_table(recorded))
    notes += _temperature_notes(record, shown)
    tables = [_parameters(record), _whole_line(record, for_relays), *tables]
    tables = [_with_each_cell(table, partial(marked, record)) for table in tables]
    notes += legend(cell for table in tables for row in table.rows for cell in row)
    parameters, whole_line, *ratings = tables
    if for_relays:
        parameters = _with_each_cell(parameters, evenly)
    if record.has_tower:  # Otherwise its numbers are as typed.
        parameters = _with_each_cell(parameters, padded)
    if any(rating.current for rating in shown):
        ratings = [_with_each_cell(table, padded) for table in ratings]
    sections = _sections(record) if for_relays else None
    glance = Overview(_method(record, for_relays), parameters, whole_line, ratings, notes, sections)
    return replace(glance, in_record=ratings[-1], record_note=_record_note(record)) if recorded else glance


def _with_each_cell(table: Table, change: Callable[[Cell], Cell]) -> Table:
    return replace(table, rows=tuple(tuple(map(change, row)) for row in table.rows))


def _record_note(record: LineRecord) -> Message:
    source = shortened(record.weather_source, _LONGEST_SOURCE) or _("an unnamed source")
    return sentences(_("These hours are not among the checks."), _("Source of the record: {source}", source=source))


def evenly(cell: Cell) -> Cell:
    """Drops the extra digit that makes a result exact, which looks ragged in a column."""
    return replace(cell, digits=DIGITS) if isinstance(cell, Amount) and cell.digits == DIGITS + 1 else cell


def _sections(record: LineRecord) -> Table | None:
    if len(record.sections) == 1:
        return None
    rows = []
    for each in record.sections:
        ends = f"{each.start} – {each.end}" if each.start and each.end else None
        tower = _("Cable") if each.is_cable else each.tower or None
        length = Amount(each.length, KM, typed_digits(each.length))
        rows.append((each.name, ends, tower, each.conductors or None, length))
    header = (_("Section"), None, _("Tower"), _("Conductor"), _("Length"))
    return Table(_("Sections"), header, tuple(rows), labels=4).without_empty_columns()


def _condition_notes(ratings: Sequence[RecordedRating]) -> list[Message]:
    """States each case's weather and preload. Cases with the same wind and sun are named together."""
    rated = [rating for rating in ratings if rating.current]
    cases: dict[Message, list[Argument]] = {}
    for rating in rated:
        cases.setdefault(_weather(rating), []).append(rating.title)
    if len(cases) == 1:
        notes = [_("Weather: {weather}.", weather=weather) for weather in cases]
    else:
        notes = [_("Weather for {cases}: {weather}.", cases=tuple(cases[each]), weather=each) for each in cases]
    for each in rated:
        if each.preload:
            notes.append(_("Preload for {case}: {preload}.", case=each.title, preload=each.preload))
    return notes


def _weather(rating: RecordedRating) -> Message:
    assert rating.wind
    if rating.wind_angle is None:
        return _("wind {wind}; the method takes no sun", wind=rating.wind)
    sun = rating.sun or _("by the day and the hour")
    return _("wind {wind} at {angle}, sun {sun}", wind=rating.wind, angle=rating.wind_angle, sun=sun)


def heading(record: LineRecord) -> tuple[Argument, ...]:
    """Returns what follows a line's name in a heading: its voltage, its length and any Id."""
    size = (record.voltage, marked(record, record.length))
    return (*size, _("Id {id}", id=record.id)) if record.id else size


def _method(record: LineRecord, for_relays: bool) -> Message:
    notes = [_how_worked(record)]
    if any(entry.key.startswith("protection.") for entry in record.for_relays):
        notes.append(_("Unless a state is named, $Z_0$ and the factors hold with the other circuit open."))
        if for_relays:
            notes.append(_("The dossier says what each state assumes."))
    return sentences(*notes)


def _how_worked(record: LineRecord) -> Message:
    if not record.has_tower:
        return _("Parameters: {methods}.", methods=record.methods)
    given = [each.name for each in record.sections if not each.tower]
    if not given:
        return _("Parameters: {methods}. Resistances are d.c. at 20 °C unless stated.", methods=record.methods)
    return _(
        "Sections on towers: {methods}, with d.c. resistances at 20 °C. "
        "Given per kilometre, at the temperature of their source: {sections}.",
        methods=tuple(each for each in record.methods if each != _("given per kilometre")),
        sections=cut_short([_("section “{name}”", name=name) for name in given], _MOST_CABLES),
    )


def _parameters(record: LineRecord) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (per_km.caption, Name(PARAMETERS[key].name), per_km, total)
        for key, (per_km, total) in record.parameters.items()
        if key != "g1" or per_km.magnitude
    ]
    if rows and record.r1_ac:
        rows.insert(1, (record.r1_ac.per_km.caption, Name("R_1,ac"), *record.r1_ac))
    rows += [(*_row(entry), None) for entry in record.matrix]
    header = (_("Quantity"), None, _("Per kilometre"), _("Whole line"))
    return Table(_("Line parameters"), header, tuple(rows), labels=2).without_empty_columns()


def _whole_line(record: LineRecord, for_relays: bool) -> Table:
    rows = [_row(entry) for entry in record.headlines.values()]
    if k0 := record.headlines.get("k0"):
        rows.append((None, None, polar(marked(record, k0))))
    if for_relays:
        rows += [(*_row(entry)[:2], polar(marked(record, entry))) for entry in record.for_relays]
    rows += map(_row, record.further)
    rows += (_row(entry) for each in record.neighbours for entry in (each.z0, each.length))
    rows += cable_rows(record)
    return Table(_("The line as a whole"), (_("Quantity"), None, _("Value")), tuple(rows), labels=2)


def cable_rows(record: LineRecord) -> list[tuple[Message, None, Amount]]:
    """Returns a row for the length of each cable section, or one row for them all if they are many."""
    if len(record.cables) > _MOST_CABLES:
        length = Amount(sum(length.magnitude for _name, length in record.cables), record.cables[0][1].unit)
        return [(_("Cable, in {number} sections", number=len(record.cables)), None, length)]
    if [length.magnitude for _name, length in record.cables] == [record.length.magnitude]:
        return [(_("Cable, whole length"), None, record.cables[0][1])]
    return [(_("Cable, section “{name}”", name=name), None, length) for name, length in record.cables]


def _row(entry: Entry) -> tuple[Cell, ...]:
    return entry.caption, Name(entry.name, phasor=isinstance(entry.magnitude, complex)), entry


def _case_table(ratings: Sequence[RecordedRating], is_further: bool) -> Table:
    header = (_("Case"), _("Air / conductor"), _("Phase current"), _("Power"))
    rows = tuple((rating.title, *_rating_cells(rating)) for rating in ratings)
    return Table(_("Other rating cases") if is_further else _("Thermal ratings"), header, rows).without_empty_columns()


def _rating_cells(rating: RecordedRating) -> tuple[Cell, ...]:
    return (_temperatures(rating) if rating.current else None, rating.phase_current, rating.power)


def _temperatures(rating: RecordedRating) -> Message:
    text = _("{air} / {conductor}", air=rating.ambient, conductor=rating.conductor_temperature)
    return _("{temperatures}, {duration}", temperatures=text, duration=rating.duration) if rating.duration else text


def _season_table(standard: dict[tuple[Season | None, Duty | None], RecordedRating]) -> Table:
    rows = []
    for season, title in _SEASONS.items():
        cells: list[Cell] = [title]
        for duty in _DUTIES:
            rating = standard.get((season, duty))
            cells += _rating_cells(rating) if rating else ("–", "–", "–")
        rows.append(tuple(cells))
    header = [cell for duty in _DUTIES.values() for cell in (duty, Name("I_max"), Name("S_max"))]
    return Table(_("Thermal ratings"), (None, *header), tuple(rows))


def _clearance_table(record: LineRecord, clearance: RecordedClearance, lower: Sequence[RecordedRating]) -> Table:
    """Tabulates the cases in which clearances limit the current; of many, those with the least currents."""
    least = sorted(lower, key=lambda each: each.clearance_current.value.real if each.clearance_current else 0)
    shown = [each for each in lower if each in least[:_MOST_CLEARANCES]]
    caption = sentences(
        _("The clearances allow less than the thermal ratings."),
        clearance.account(marked(record, clearance.temperature)),
    )
    rows: list[tuple[Cell, ...]] = [(each.title, each.phase_current, each.clearance_current) for each in shown]
    if further := len(lower) - len(shown):
        rows.append((_("Further cases, in the chapter on sag: {number}.", number=further), None, None))
    header = (_("Case"), _("Thermal rating"), _("Steady phase current that the clearances allow"))
    return Table(caption, header, tuple(rows))


def _record_table(cases: Sequence[tuple[Argument, RecordedHours]]) -> Table:
    header = (
        _("Case"),
        _("Static rating"),
        _("Hours it was too high"),
        _("Least rating"),
        _("Median rating"),
        _("Unused at the median"),
    )
    rows = tuple((title, each.static, _too_high(each), each.least, each.median, _unused(each)) for title, each in cases)
    return Table(_("The conductors in recorded weather, before series limits"), header, rows)


def _too_high(case: RecordedHours) -> Message:
    below, hours = round(case.hours_below.magnitude.real), round(case.hours.magnitude.real)
    return _("{below} of {hours} ({share})", below=below, hours=hours, share=Amount(100 * below / hours, PERCENT, 3))


def _unused(case: RecordedHours) -> Cell:
    static = case.static.magnitude.real
    return deviation(case.median.magnitude.real / static - 1) if static else None


def _temperature_notes(record: LineRecord, ratings: Sequence[RecordedRating]) -> list[Message]:
    return [
        _(
            "At {current} in case {case} the conductor reaches {temperature}.",
            current=each.given_current,
            case=each.title,
            temperature=marked(record, each.temperature),
        )
        for each in ratings
        if each.given_current and each.temperature
    ]


def _weather_notes(record: LineRecord) -> list[Message]:
    ratings = record.ratings
    if record.terminal_limit:
        limit = record.terminal_limit.phase_current
        return [_("No thermal ratings: the line has no conductor. Its current limit is {current}.", current=limit)]
    if not ratings:
        return [_("No thermal ratings: the line has no conductor.")]
    methods = tuple(dict.fromkeys(rating.method for rating in ratings if rating.current))
    if not methods:
        return [_("The line has no bare conductor, so its ratings are those given for its elements.")]
    note = _("Temperatures are those of air / conductor; currents are per phase. Method: {methods}.", methods=methods)
    if any(rating.is_example for rating in ratings):
        return [note, _("The weather is an example, and on the generous side.")]
    return [note]


def _limit_table(ratings: Sequence[RecordedRating], are_all: bool) -> Table:
    cases: dict[tuple[Argument | None, Argument | None], list[Argument]] = {}
    for rating in ratings:
        cases.setdefault((rating.limited_by, rating.next_limit), []).append(rating.title)
    are_alike = are_all and len(cases) == 1
    rows = tuple((_("every case") if are_alike else tuple(titles), *elements) for elements, titles in cases.items())
    return Table(_("Limiting elements"), (_("Case"), _("Limited by"), _("Next limit")), rows, labels=3)


def _limit_notes(ratings: Sequence[RecordedRating]) -> list[Message]:
    limits: dict[Argument, list[Argument]] = {}
    for rating in ratings:
        if rating.limited_by:
            limits.setdefault(rating.limited_by, []).append(rating.title)
    if len(limits) == 1:
        return [_("Limiting element: {element}.", element=next(iter(limits)))]
    return [_("Limiting element for {cases}: {element}.", cases=tuple(v), element=k) for k, v in limits.items()]
