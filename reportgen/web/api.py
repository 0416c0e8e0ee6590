"""The register as JSON, for other systems to read. docs/register.md describes it."""

import datetime
from typing import Any

import flask
from werkzeug.exceptions import HTTPException

from reportgen.archive.id_index import last_claim
from reportgen.archive.revision import ArchiveError, valid_in
from reportgen.archive.store import SeveralLinesError
from reportgen.messages import _
from reportgen.office.index import NotReadyError
from reportgen.office.register import row_of
from reportgen.office.register_files import line_json
from reportgen.office.searching import Query
from reportgen.web.register_query import RETRY_AFTER, asked_day, index
from reportgen.web.site import Refusal, site

blueprint = flask.Blueprint("api", __name__, url_prefix="/api")
FORMAT = 1


def _answer(status: int, **content: Any) -> flask.Response:
    return flask.make_response({"format": FORMAT, **content}, status)


def _checked_day() -> datetime.date:
    """Returns the day asked for. A mistyped parameter is refused, lest it pass for today's values."""
    if unknown := tuple(name for name in flask.request.args if name != "as_of"):
        raise Refusal(400, _("Unknown parameter: {names}. The only one is as_of.", names=unknown))
    return asked_day() or datetime.date.today()


@blueprint.get("/lines")
def lines() -> flask.Response:
    """Lists every line's revision that is valid on the day, and any damage to the archive."""
    day = _checked_day()
    found = index().find(Query(day=day))
    damage = [each.message.text() for each in found.failures]
    return _answer(200, as_of=day.isoformat(), lines=[line_json(row) for row in found.rows], damage=damage)


@blueprint.get("/lines/<path:name>", merge_slashes=False)
def line(name: str) -> flask.Response:
    """Answers with one line's revision that is valid on the day. `name` may be its Id."""
    day, archive = _checked_day(), site().archive
    history = archive.holder(name, last_claim(archive.root, name)) or archive.history(name)
    if not history:
        raise Refusal(404, _("The archive has no line {line}.", line=name))
    revision = valid_in(history, day)
    if revision is None:
        raise Refusal(404, _("{line} is withdrawn or not yet valid on {date}.", line=name, date=day.isoformat()))
    return _answer(200, as_of=day.isoformat(), line=line_json(row_of(revision)))


@blueprint.route("/<path:name>", methods=["GET", "POST", "PUT", "PATCH", "DELETE"])
def anything_else(**_path: str) -> flask.Response:
    raise Refusal(404, _("There is no such page."))


@blueprint.errorhandler(HTTPException)
def refused(refusal: HTTPException) -> flask.Response:
    """Answers a refusal in JSON, where the rest of the site would show a page."""
    if flask.request.method not in ("GET", "HEAD"):
        answer = _answer(405, error="The register can only be read here. Use GET.")
        answer.headers["Allow"] = "GET, HEAD"
        return answer
    return _answer(refusal.code or 500, error=refusal.message.text() if isinstance(refusal, Refusal) else refusal.name)


@blueprint.errorhandler(ArchiveError)
def failed(failure: ArchiveError) -> flask.Response:
    return _answer(404 if isinstance(failure, SeveralLinesError) else 500, error=failure.message.text())


@blueprint.errorhandler(NotReadyError)
def not_ready(failure: NotReadyError) -> flask.Response:
    """Asks the client to come back once the archive's index is built."""
    answer = _answer(503, error=failure.message.text())
    answer.headers["Retry-After"] = RETRY_AFTER
    return answer
