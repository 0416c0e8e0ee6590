"""What every request must pass, and the headers that every answer carries."""

import hmac
import threading
import time
from urllib.parse import urlsplit

import flask
from werkzeug.wrappers import Response

from reportgen.messages import LANGUAGES, _
from reportgen.web.site import Refusal, page, site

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
_MOST_FAILURES, _FAILURES_COUNT_FOR = 5, 60  # s
_YEAR = 365 * 24 * 3600


class Throttle:
    """Slows the guessing of the password, by the address that guesses."""

    def __init__(self) -> None:
        self._attempts: list[tuple[float, str | None]] = []
        self._lock = threading.Lock()

    def admits(self, address: str | None) -> bool:
        with self._lock:
            self._attempts = [each for each in self._attempts if each[0] > time.monotonic() - _FAILURES_COUNT_FOR]
            admitted = sum(other == address for _time, other in self._attempts) < _MOST_FAILURES
            self._attempts += [(time.monotonic(), address)] * admitted
            return admitted

    def forgive(self, address: str | None) -> None:
        with self._lock:
            self._attempts = [each for each in self._attempts if each[1] != address]


def _host_of(url: str) -> str | None:
    try:
        return urlsplit(url).hostname
    except ValueError:
        return None


def _same(given: str, expected: str) -> bool:
    return bool(expected) and hmac.compare_digest(given.encode(), expected.encode())


@blueprint.before_app_request
def admit() -> Response | None:
    request, settings = flask.request, site().settings
    # Another site's name can be made to resolve to this machine; its pages must not get to read ours.
    host = request.headers.get("Host", "")
    if _host_of(f"//{host}") not in settings.allowed_hosts or "@" in host:
        return flask.Response(
            "This host name is not served. Start the page with --name to allow it.\n", 400, mimetype="text/plain"
        )
    if settings.password and not flask.session.get("signed_in") and request.endpoint not in _OPEN_ENDPOINTS:
        return flask.redirect(flask.url_for("guards.sign_in"), 303)
    if request.method not in ("GET", "HEAD", "OPTIONS"):
        origin = request.headers.get("Origin")
        is_foreign = origin is not None and _host_of(origin) not in settings.allowed_hosts
        if is_foreign or not _same(request.form.get("form_token", ""), flask.session.get("form_token", "")):
            raise Refusal(
                403, _("This form has expired, or came from another site. Go back, reload the page and try again.")
            )
    return None


@blueprint.after_app_request
def add_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    if (chosen := flask.request.args.get("language", "")) in LANGUAGES:
        response.set_cookie("language", chosen, max_age=_YEAR, samesite="Lax", httponly=True)
    return response


@blueprint.route("/sign-in", methods=["GET", "POST"])
def sign_in() -> Response:
    password, request = site().settings.password, flask.request
    if password and request.method != "POST":
        return page("sign_in.html", mistake=None)
    if password:
        throttle: Throttle = flask.current_app.extensions["throttle"]
        if not throttle.admits(request.remote_addr):
            return page("sign_in.html", 429, mistake=_("Too many attempts. Wait a minute."))
        if not _same(request.form.get("password", ""), password):
            return page("sign_in.html", 403, mistake=_("That is not the password."))
        throttle.forgive(request.remote_addr)
        flask.session.clear()
        flask.session["signed_in"] = True
    return flask.redirect(flask.url_for("submitting.home"), 303)


@blueprint.post("/sign-out")
def sign_out() -> Response:
    flask.session.clear()
    return flask.redirect(flask.url_for("guards.sign_in"), 303)
