"""What every view needs: the running site, the visitor's language, and a way to answer with a page or a file."""

import datetime
import io
import secrets
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import quote, urlencode

import flask
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from reportgen.archive.store import Archive
from reportgen.documents.pages import environment
from reportgen.messages import LANGUAGES, Message
from reportgen.office.accounts import Account, Accounts
from reportgen.office.drafts import Drafts
from reportgen.office.signing import count_waiting
from reportgen.system.files import safe_name
from reportgen.web.pool import Failure
from reportgen.web.settings import Settings
from reportgen.web.upload import Urgency
from reportgen.web.uploads import Uploads
from reportgen.web.work import result_or_refusal

T = TypeVar("T")
LANGUAGE_NAMES = {"en": "English", "sl": "Slovenščina", "hr": "Hrvatski", "sr": "Srpski"}
# A dossier has its styles and fonts inline, and no script.
_DOSSIER_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:; frame-ancestors 'none'; sandbox"
)


@dataclass(frozen=True)
class Site:
    """What a running server holds. `no_pdf` says why PDFs cannot be made here, if they cannot."""

    settings: Settings
    uploads: Uploads
    archive: Archive
    no_pdf: Message | None

    @property
    def accounts(self) -> Accounts:
        return Accounts(self.archive.root)

    @property
    def drafts(self) -> Drafts:
        return Drafts(self.archive.root)

    def require_pdf(self) -> None:
        """Refuses the request if PDFs cannot be made here, since every revision holds them."""
        if self.no_pdf:
            raise Refusal(409, self.no_pdf)


class Refusal(HTTPException):
    def __init__(self, code: int, message: Message) -> None:
        super().__init__()
        self.code, self.message = code, message


def site() -> Site:
    running: Site = flask.current_app.extensions["reportgen"]
    return running


def visitor() -> Account | None:
    """Returns the account that is signed in, or None where there are no accounts."""
    account: Account | None = flask.g.get("account")
    return account


def may_prepare() -> bool:
    """Says whether the visitor may change the archive. Without accounts, everyone may."""
    account = visitor()
    return account is None or "prepare" in account.roles


def in_worker(task: Callable[[], T]) -> T | Message:
    """Has a worker process do the task, and returns its result or the archive's refusal as a Message."""
    outcome: T | Message | Failure = site().uploads.pool.run((Urgency.CALCULATE, 0), partial(result_or_refusal, task))
    if isinstance(outcome, Failure):
        raise Refusal(500, outcome.message)
    return outcome


def language() -> str:
    """Returns the visitor's language: from the address, else the cookie, else the browser."""
    chosen = flask.request.args.get("language") or flask.request.cookies.get("language")
    return chosen if chosen in LANGUAGES else flask.request.accept_languages.best_match(LANGUAGES, "en")


def form_token() -> str:
    """Returns the session's secret, by which a posted form shows that it came from this site."""
    token: str = flask.session.setdefault("form_token", secrets.token_urlsafe(24))
    return token


def page(template: str, status: int = 200, **context: Any) -> flask.Response:
    """Renders a template of templates/web in the visitor's language, with what every page shows."""
    request, account = flask.request, visitor()

    def in_language(code: str) -> str:
        path = request.path if request.method == "GET" and request.url_rule else "/"
        return f"{quote(path)}?{urlencode(request.args.to_dict() | {'language': code})}"

    shared = {
        "url_for": flask.url_for,
        "form_token": form_token,
        "languages": [(code, LANGUAGE_NAMES[code], in_language(code)) for code in LANGUAGES],
        "today": datetime.date.today(),
        "part": request.blueprint,
        "signed_in": flask.g.get("is_signed_in", False),
        "account": account,
        "may_prepare": may_prepare(),
        "waiting": count_waiting(account, site().drafts) if account else 0,
    }
    html = environment(language(), site().settings.templates).get_template(f"web/{template}").render(shared | context)
    return flask.make_response(html, status)


def see_other(endpoint: str, **values: Any) -> Response:
    """Sends the browser to another page, which it asks for with GET even after a form."""
    return flask.redirect(flask.url_for(endpoint, **values), 303)


def download(content: Path | bytes, name: str, title: str = "") -> flask.Response:
    """Sends a file. HTML opens in the browser; the rest is saved, with `title` in front of its name."""
    source = io.BytesIO(content) if isinstance(content, bytes) else content
    is_page = name.endswith(".html")
    full_name = f"{safe_name(title)} {name}" if title else name
    response = flask.send_file(source, download_name=full_name, as_attachment=not is_page)
    if is_page:
        response.headers["Content-Security-Policy"] = _DOSSIER_POLICY
    return response
