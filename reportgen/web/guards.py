"""What every request must pass, and the headers that every answer carries."""

import hmac
import threading
import time
from functools import partial
from typing import NamedTuple
from urllib.parse import urlsplit

import flask
from werkzeug.wrappers import Response

from reportgen.messages import LANGUAGES, _
from reportgen.model.names import fold
from reportgen.office.signing import count_waiting
from reportgen.web.sessions import Sessions
from reportgen.web.site import Refusal, page, see_other, site

blueprint = flask.Blueprint("guards", __name__)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    # A submission's address is its key, so no other site may learn it.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_OPEN_ENDPOINTS = ("guards.sign_in", "static")
_READING_METHODS = ("GET", "HEAD", "OPTIONS")
_MOST_FAILURES = 5
_FAILURES_COUNT_FOR = 60  # s
_YEAR = 365 * 24 * 3600


class _Attempt(NamedTuple):
    made_at: float
    address: str | None
    name: str


class Throttle:
    """Slows the guessing of the password, by the address that guesses."""

    def __init__(self) -> None:
        self._attempts: list[_Attempt] = []
        self._lock = threading.Lock()

    def admits(self, address: str | None, name: str = "") -> bool:
        """Says whether this address may try. Each try is a failure until forgiven, so parallel ones count."""
        with self._lock:
            now = time.monotonic()
            self._attempts = [each for each in self._attempts if now - each.made_at < _FAILURES_COUNT_FOR]
            failures = [each for each in self._attempts if each.address == address]
            if len(failures) >= _MOST_FAILURES:
                return False
            self._attempts.append(_Attempt(now, address, name))
            return True

    def forgive(self, address: str | None, name: str = "") -> None:
        """Forgets the tries on this name alone, or one's own account would buy guesses at a colleague's."""
        with self._lock:
            self._attempts = [each for each in self._attempts if (each.address, each.name) != (address, name)]


def _host_of(url: str) -> str | None:
    try:
        return urlsplit(url).hostname
    except ValueError:
        return None


def _matches_secret(given: str, expected: str) -> bool:
    return bool(expected) and hmac.compare_digest(given.encode(), expected.encode())


def _names_our_host() -> bool:
    """Checks the Host header, since another site's name can be made to resolve to this machine."""
    host = flask.request.headers.get("Host", "")
    return "@" not in host and _host_of(f"//{host}") in site().settings.allowed_hosts


def _sessions() -> Sessions:
    sessions: Sessions = flask.current_app.extensions["sessions"]
    return sessions


def _needs_sign_in() -> bool:
    """Says whether visitors must sign in. A page that others can reach stays shut even without accounts."""
    return bool(site().settings.password) or site().settings.is_exposed or site().accounts.are_on


def _recognise_visitor() -> None:
    session = _sessions().find(flask.session.get("key", ""))
    if session is None:
        return
    if session.name is None:
        flask.g.is_signed_in = not site().accounts.are_on
        return
    account = site().accounts.find(session.name)
    if account and not account.is_disabled and account.stamp == session.stamp:
        flask.g.account, flask.g.is_signed_in = account, True


def _has_api_token() -> bool:
    scheme, _space, token = flask.request.headers.get("Authorization", "").partition(" ")
    return scheme.lower() == "bearer" and _matches_secret(token.strip(), site().settings.api_token or "")


def _turn_away() -> Response | None:
    """Returns the answer for a visitor who must sign in first, or None for one who may go on."""
    if flask.request.endpoint in _OPEN_ENDPOINTS or flask.g.get("is_signed_in") or not _needs_sign_in():
        return None
    if not flask.request.path.startswith("/api/"):
        return see_other("guards.sign_in")
    if _has_api_token():
        return None
    refusal = {"error": "Send the token of REPORTGEN_API_TOKEN in the header “Authorization: Bearer …”."}
    return flask.make_response(refusal, 401, {"WWW-Authenticate": "Bearer"})


def _is_our_form() -> bool:
    origin = flask.request.headers.get("Origin")
    if origin is not None and _host_of(origin) not in site().settings.allowed_hosts:
        return False
    return _matches_secret(flask.request.form.get("form_token", ""), flask.session.get("form_token", ""))


@blueprint.before_app_request
def admit() -> Response | None:
    """Checks the host, the visitor and the form's token. Returns None to let the request through."""
    if not _names_our_host():
        return flask.Response(
            "This host name is not served. Start the page with --name to allow it.\n", 400, mimetype="text/plain"
        )
    _recognise_visitor()
    if refusal := _turn_away():
        return refusal
    if flask.request.method not in _READING_METHODS and not _is_our_form():
        raise Refusal(
            403, _("This form has expired, or came from another site. Go back, reload the page and try again.")
        )
    return None


@blueprint.after_app_request
def add_headers(response: Response) -> Response:
    """Adds the security headers, and remembers a chosen language in a cookie."""
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    chosen = flask.request.args.get("language", "")
    if chosen in LANGUAGES:
        response.set_cookie("language", chosen, max_age=_YEAR, samesite="Lax", httponly=True)
    return response


@blueprint.route("/sign-in", methods=["GET", "POST"])
def sign_in() -> Response:
    """Opens a session, by an account's password or, without accounts, by the one that all share."""
    request, by_name = flask.request, site().accounts.are_on
    if not _needs_sign_in():
        return see_other("submitting.home")
    name = request.form.get("name", "") if by_name else ""
    password = request.form.get("password", "")
    form = partial(page, "sign_in.html", by_name=by_name, name=name)
    if request.method != "POST":
        return form(mistake=None)
    throttle: Throttle = flask.current_app.extensions["throttle"]
    if not throttle.admits(request.remote_addr, fold(name)):
        return form(429, mistake=_("Too many attempts. Wait a minute."))
    account = site().accounts.authenticated(name, password) if by_name else None
    if by_name and account is None:
        return form(403, mistake=_("The name or the password is wrong, or the account is disabled."))
    if not by_name and not _matches_secret(password, site().settings.password or ""):
        return form(403, mistake=_("That is not the password."))
    throttle.forgive(request.remote_addr, fold(name))
    _end_session()
    flask.session["key"] = _sessions().begin(account)
    has_work = account is not None and count_waiting(account, site().drafts) > 0
    return see_other("signing.drafts" if has_work else "submitting.home")


@blueprint.post("/sign-out")
def sign_out() -> Response:
    _end_session()
    return see_other("guards.sign_in")


def _end_session() -> None:
    _sessions().end(flask.session.get("key", ""))
    flask.session.clear()
