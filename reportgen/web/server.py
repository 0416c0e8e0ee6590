"""Puts the site together and runs it on waitress."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

import flask
from werkzeug.exceptions import HTTPException

from reportgen.archive.revision import ArchiveError
from reportgen.archive.store import Archive
from reportgen.messages import Message, _
from reportgen.office.accounts import NotAllowedError
from reportgen.office.index import Index
from reportgen.system.resources import TEMPLATES
from reportgen.system.workers import cores
from reportgen.typeset.pdf import PdfUnavailableError, require_pdf
from reportgen.web import api, browsing, comparing, guards, line_actions, signing, size_limit, submitting, work
from reportgen.web.listening import CannotListenError as CannotListenError
from reportgen.web.listening import bound_sockets
from reportgen.web.pool import Pool
from reportgen.web.sessions import Sessions
from reportgen.web.settings import Settings
from reportgen.web.site import Refusal, Site, page
from reportgen.web.uploads import Uploads

_THREADS = 16
_STATUS_MESSAGES = {
    404: _("There is no such page."),
    500: _("Something went wrong. Tell the person who runs this page."),
}


@dataclass(frozen=True)
class Server:
    url: str
    no_pdf: Message | None
    run: Callable[[], None]


def make_app(site: Site) -> flask.Flask:
    app = flask.Flask(__name__, static_folder=TEMPLATES / "web" / "static", static_url_path="/static")
    app.config.update(
        SECRET_KEY=secrets.token_bytes(32),  # A restart signs everyone out, and nothing secret lies on the disk.
        MAX_CONTENT_LENGTH=size_limit.LARGEST_REQUEST,
        SESSION_COOKIE_NAME=f"reportgen-{site.settings.port}",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=site.settings.behind_tls_proxy,
    )
    app.extensions.update(reportgen=site, throttle=guards.Throttle(), sessions=Sessions(), index=Index(site.archive))
    for part in (guards, submitting, comparing, browsing, line_actions, signing, api):
        app.register_blueprint(part.blueprint)
    app.before_request(size_limit.refuse_large_files)
    app.register_error_handler(HTTPException, _refusal_page)
    app.register_error_handler(413, lambda _failure: _refusal_page(Refusal(413, size_limit.too_large())))
    app.register_error_handler(ArchiveError, lambda failure: _refusal_page(Refusal(500, failure.message)))
    app.register_error_handler(NotAllowedError, lambda failure: _refusal_page(Refusal(403, failure.message)))
    return app


def _refusal_page(refusal: HTTPException) -> flask.Response:
    status = refusal.code or 500
    usual = _STATUS_MESSAGES.get(status, _("This request cannot be answered."))
    return page("refusal.html", status, message=refusal.message if isinstance(refusal, Refusal) else usual)


@contextmanager
def opened_site(settings: Settings) -> Iterator[Site]:
    archive = Archive.open_or_create(settings.archive)
    no_pdf = None
    try:
        require_pdf()
    except PdfUnavailableError as failure:
        no_pdf = failure.message
    with ExitStack() as cleanup:
        # At least two, so that one overlong task leaves a worker for everyone else.
        pool = Pool(settings.jobs or max(cores(), 2), settings.time_limit, work.warm_up)
        uploads = Uploads(settings, pool)
        cleanup.callback(uploads.close)
        cleanup.callback(pool.close)
        yield Site(settings, uploads, archive, no_pdf)


@contextmanager
def running(settings: Settings) -> Iterator[Server]:
    proxy: dict[str, Any] = {}
    if settings.behind_tls_proxy:
        proxy = {"url_scheme": "https", "trusted_proxy": "127.0.0.1", "trusted_proxy_headers": {"x-forwarded-for"}}
    with bound_sockets(settings.host, settings.port) as sockets, opened_site(settings) as site:
        app = make_app(site)
        server = size_limit.limited_server(app, sockets=sockets, threads=_THREADS, **proxy)
        host = f"[{settings.host}]" if ":" in settings.host else settings.host
        try:
            yield Server(f"http://{host}:{sockets[0].getsockname()[1]}/", site.no_pdf, server.run)
        finally:
            server.close()
