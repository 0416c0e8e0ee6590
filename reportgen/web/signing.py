"""The pages of sign-off: what waits for whom, and one draft with the acts that are open to the visitor."""

from functools import partial
from typing import Any

import flask
from werkzeug.wrappers import Response

from reportgen.archive.acts import ActKind
from reportgen.archive.planning import restored
from reportgen.archive.revision import ArchiveError
from reportgen.documents.options import Options
from reportgen.messages import Message, _
from reportgen.office import signing
from reportgen.office.accounts import Account, NotAllowedError
from reportgen.office.drafts import Draft
from reportgen.office.rename_withdraw import moved_ends
from reportgen.office.submitting import changes_since
from reportgen.record.stored import stored_record
from reportgen.record.verdicts import Verdicts, findings
from reportgen.web.forms import LIMITS
from reportgen.web.site import download, in_worker, page, see_other, site, visitor

blueprint = flask.Blueprint("signing", __name__, url_prefix="/drafts")
_OFFERED: tuple[ActKind, ...] = ("checked", "approved", "returned", "discarded")
_STATES = {
    "prepared": _("waits for its check"),
    "checked": _("waits for approval"),
    "approved": _("approved, but not yet issued"),
    "returned": _("returned"),
    "discarded": _("discarded"),
}


def _require_account() -> Account:
    return visitor() or flask.abort(404)


def _draft(draft_id: str) -> Draft:
    return site().drafts.find(draft_id) or flask.abort(404)


@blueprint.get("/")
def drafts() -> Response:
    """Lists the open drafts, with those that wait for the visitor apart."""
    account = _require_account()
    failures: list[ArchiveError] = []
    unfinished = site().drafts.open(failures)
    mine = [each for each in unfinished if signing.waits_for(account, each)]
    others = [each for each in unfinished if not signing.waits_for(account, each)]
    return page("drafts.html", mine=mine, others=others, failures=failures, states=_STATES)


@blueprint.get("/<draft_id>/")
def draft(draft_id: str) -> Response:
    return _draft_page(_draft(draft_id), None)


def _draft_page(shown: Draft, mistake: Message | None) -> Response:
    account, archive, proposal = _require_account(), site().archive, shown.proposal
    history = archive.history_in(proposal.key)[: proposal.seen]
    about: dict[str, Any] = {"changes": None, "findings": (), "verdicts": None, "restores": None, "ends": None}
    if not proposal.is_withdrawal:
        inputs, results = shown.inputs(), shown.results()
        record = stored_record(inputs, results)
        about = {
            "changes": changes_since(history[-1], inputs, results) if history else None,
            "findings": findings(record),
            "verdicts": Verdicts.of(record),
            "ends": moved_ends(history[-1].record(), record) if history else None,
            "restores": restored(history, results["fingerprint"]),
        }
    return page(
        "draft.html",
        409 if mistake else 200,
        draft=shown,
        before=history[-1] if history else None,
        issued=signing.issued_as(archive, shown),
        outdated=None if shown.is_closed else signing.outdated(archive, shown),
        offered=[kind for kind in _OFFERED if signing.may(account, shown, kind)],
        states=_STATES,
        mistake=mistake,
        limits=LIMITS,
        **about,
    )


@blueprint.get("/<draft_id>/<name>")
def file(draft_id: str, name: str) -> Response:
    _require_account()
    shown = _draft(draft_id)
    if name not in shown.digests:
        flask.abort(404)
    return download(shown.file(name), f"draft {name}", shown.proposal.line)


@blueprint.post("/<draft_id>/")
def act(draft_id: str) -> Response:
    """Checks, approves, returns or discards the draft, as the posted form asks."""
    account, shown, form = _require_account(), _draft(draft_id), flask.request.form
    try:
        _perform(form.get("act", ""), account, shown, form.get("comment", "")[: LIMITS["reason"]])
    except NotAllowedError:
        raise
    except ArchiveError as refusal:
        return _draft_page(_draft(draft_id), refusal.message)
    return see_other(".draft", draft_id=draft_id)


def _perform(kind: str, account: Account, shown: Draft, comment: str) -> None:
    archive = site().archive
    if kind == "checked":
        signing.check(archive, account, shown)
    elif kind == "returned":
        signing.send_back(archive, account, shown, comment)
    elif kind == "discarded":
        signing.discard(archive, account, shown)
    elif kind == "approved":
        signing.require_allowed(account, shown, "approved")
        site().require_pdf()
        options = Options(templates=site().settings.templates)
        outcome = in_worker(partial(signing.approve, archive, account, shown, options))
        if isinstance(outcome, Message):
            raise ArchiveError(outcome)
    else:
        flask.abort(400)
