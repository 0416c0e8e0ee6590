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
_ON_A_PAGE, _ON_AN_OWN_PAGE = 50, 300


def index() -> Index:
    kept: Index = flask.current_app.extensions["index"]
    return kept


def asked_day() -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(text) if (text := flask.request.args.get("as_of")) else None
    except ValueError:
        raise Refusal(400, _("Give a date such as 2026-09-24.")) from None


def _choice(name: str, choices: tuple[str, ...], usual: str = "") -> str:
    chosen = flask.request.args.get(name)
    if chosen and chosen not in choices:
        raise Refusal(400, _("{name} must be one of these: {choices}.", name=name, choices=choices))
    return chosen or usual


def asked_query() -> Query:
    arguments = flask.request.args
    voltage = arguments.get("voltage", math.nan, type=float) if arguments.get("voltage") else None
    if voltage is not None and not 0 < voltage < math.inf:
        raise Refusal(400, _("Give a voltage such as 110."))
    query = Query(
        text=arguments.get("q", ""),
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
    """A user's own template may have no links to further pages."""
    own = site().settings.templates
    return _ON_AN_OWN_PAGE if own and (own / "web" / "search.html").exists() else _ON_A_PAGE


def address(endpoint: str, **changes: Any) -> str:
    asked: dict[str, Any] = {name: flask.request.args.get(name) for name in _PARAMETERS} | changes
    return flask.url_for(endpoint, **{name: value for name, value in asked.items() if value})


def in_kilovolts(voltage: float) -> Amount:
    return Amount(voltage, KV, typed_digits(voltage))


def notes_on(query: Query) -> list[Message]:
    """Which lines and revisions the register shows."""
    if query.day:
        notes = [_("The revisions that are valid on {date}.", date=query.day)]
    else:
        notes = [_("Each line's latest revision, as archived by {date}.", date=datetime.date.today())]
    notes.append(_("Ratings are continuous phase currents, after all series limits."))
    return notes


def filters_of(query: Query) -> list[Message]:
    voltage = in_kilovolts(query.voltage) if query.voltage else ""
    filters = ((_("Search"), query.text), (_("Voltage"), voltage), (_("Checks"), VERDICTS.get(query.verdict, "")))
    return [_("{source}: {value}", source=name, value=value) for name, value in filters if value]
