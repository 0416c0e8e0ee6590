"""What a request asks of the register, and the addresses that ask for something near it."""

import datetime
import math
from typing import Any

import flask

from reportgen.messages import Amount, Message, _
from reportgen.messages.numerals import typed_digits
from reportgen.office.index import Index
from reportgen.office.register import VERDICTS
from reportgen.office.searching import SORTS, Query
from reportgen.units import KV
from reportgen.web.site import Refusal, site

RETRY_AFTER = "3"  # s
_PARAMETERS = ("q", "as_of", "voltage", "verdict", "withdrawn", "sort", "order")
_MOST_WORDS = 50
_ON_A_PAGE, _ON_AN_OWN_PAGE = 50, 300  # lines, with the shipped template and with a user's own


def index() -> Index:
    kept: Index = flask.current_app.extensions["index"]
    return kept


def asked_day() -> datetime.date | None:
    """Returns the day that `as_of` names, or None if the request names none."""
    text = flask.request.args.get("as_of")
    try:
        return datetime.date.fromisoformat(text) if text else None
    except ValueError:
        raise Refusal(400, _("Give a date such as 2026-09-24.")) from None


def asked_number(name: str) -> float | None:
    """Returns None for a blank parameter, and NaN, which lies in no range, for one that is no number."""
    arguments = flask.request.args
    return arguments.get(name, math.nan, type=float) if arguments.get(name) else None


def _choice(name: str, choices: tuple[str, ...], usual: str = "") -> str:
    chosen = flask.request.args.get(name)
    if chosen and chosen not in choices:
        raise Refusal(400, _("{name} must be one of these: {choices}.", name=name, choices=choices))
    return chosen or usual


def asked_query() -> Query:
    """Returns the search, filters and order that the request asks for, or refuses them."""
    voltage = asked_number("voltage")
    if voltage is not None and not 0 < voltage < math.inf:
        raise Refusal(400, _("Give a voltage such as 110."))
    query = Query(
        text=flask.request.args.get("q", ""),
        day=asked_day(),
        voltage=voltage,
        verdict=_choice("verdict", tuple(VERDICTS)),
        with_withdrawn=_choice("withdrawn", ("0", "1")) == "1",
        sort=_choice("sort", SORTS, "line"),
        is_descending=_choice("order", ("asc", "desc")) == "desc",
    )
    if len(query.words) > _MOST_WORDS:
        raise Refusal(400, _("Search for at most {number} words.", number=_MOST_WORDS))
    return query


def asked_page() -> int:
    number = flask.request.args.get("page", 0, type=int) if flask.request.args.get("page") else 1
    if number < 1:
        raise Refusal(400, _("Give a page number such as 2."))
    return number


def page_size() -> int:
    """Returns how many lines a page lists: more with a user's own template, which may lack page links."""
    own = site().settings.templates
    return _ON_AN_OWN_PAGE if own and (own / "web" / "search.html").exists() else _ON_A_PAGE


def address(endpoint: str, **changes: Any) -> str:
    """Returns an address that repeats the present search, but for `changes`."""
    asked: dict[str, Any] = {name: flask.request.args.get(name) for name in _PARAMETERS} | changes
    return flask.url_for(endpoint, **{name: value for name, value in asked.items() if value})


def in_kilovolts(voltage: float) -> Amount:
    return Amount(voltage, KV, typed_digits(voltage))


def notes_on(query: Query) -> list[Message]:
    """Returns the notes that say which revisions and ratings the register shows."""
    if query.day:
        notes = [_("The revisions that are valid on {date}.", date=query.day)]
    else:
        notes = [_("Each line's latest revision, as archived by {date}.", date=datetime.date.today())]
    notes.append(_("Ratings are continuous phase currents, after all series limits."))
    return notes


def filters_of(query: Query) -> list[Message]:
    """Returns a note for each filter in use, so that a downloaded list says what it leaves out."""
    voltage = in_kilovolts(query.voltage) if query.voltage else ""
    filters = ((_("Search"), query.text), (_("Voltage"), voltage), (_("Checks"), VERDICTS.get(query.verdict, "")))
    return [_("{source}: {value}", source=name, value=value) for name, value in filters if value]
