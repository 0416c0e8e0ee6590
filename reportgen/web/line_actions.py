"""What can be done to an archived line: download its own workbook, rename it, withdraw it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import flask
from werkzeug.wrappers import Response

from reportgen.archive.adding import Added
from reportgen.archive.revision import Revision
from reportgen.documents.options import Options
from reportgen.messages import Message
from reportgen.office.own_workbook import own_workbook
from reportgen.office.rename_withdraw import left_alone, rename_line, withdraw_line
from reportgen.web.browsing import history_of
from reportgen.web.forms import LIMITS, Entered
from reportgen.web.site import Refusal, download, in_worker, page, see_other, site, visitor

blueprint = flask.Blueprint("changing", __name__, url_prefix="/archive/lines/<folder>")


@blueprint.get("/workbook.xlsx")
def workbook(folder: str) -> Response:
    """Sends the line's latest inputs as a workbook to edit and submit again."""
    latest = history_of(folder)[-1]
    content = in_worker(partial(own_workbook, site().archive, [latest]))
    if isinstance(content, Message):
        raise Refusal(409, content)
    return download(content, "workbook.xlsx", latest.line)


@blueprint.route("/rename", methods=["GET", "POST"])
def rename(folder: str) -> Response:
    site().require_pdf()
    latest, name = history_of(folder)[-1], flask.request.form.get("name", "")
    options = Options(templates=site().settings.templates)

    def task(entered: Entered) -> Callable[[], Added]:
        return partial(rename_line, site().archive, latest.key, name, entered.author, entered.reason, options)

    return _change_form(latest, task, is_rename=True, name=name or latest.line)


@blueprint.route("/withdraw", methods=["GET", "POST"])
def withdraw(folder: str) -> Response:
    latest = history_of(folder)[-1]

    def task(entered: Entered) -> Callable[[], Added]:
        return partial(withdraw_line, site().archive, latest.key, entered.author, entered.reason, entered.day)

    return _change_form(latest, task, is_rename=False, doubt=left_alone(latest))


def _change_form(latest: Revision, task: Callable[[Entered], Callable[[], Added]], **context: Any) -> Response:
    """Shows the form or, once it is posted in order, has a worker do what `task` makes of it."""
    if account := visitor():
        account.require("prepare")
    form = partial(page, "change.html", latest=latest, limits=LIMITS, **context)
    if flask.request.method != "POST":
        return form(entered=Entered.blank(), mistake=None)
    entered = Entered.posted()
    if entered.mistake:
        return form(status=400, entered=entered, mistake=entered.mistake)
    added = in_worker(task(entered))
    if isinstance(added, Message):
        return form(status=400, entered=entered, mistake=added)
    if errors := [each for each in added.problems if each.is_error]:
        return form(status=400, entered=entered, mistake=errors[0].message)
    if added.draft:
        return see_other("signing.draft", draft_id=added.draft)
    if context["is_rename"]:
        # Today's program may also have moved a result, which only the comparison shows.
        return see_other("browsing.compare", folder=latest.key, a=latest.number, b=latest.number + 1)
    return see_other("browsing.history", folder=latest.key)
