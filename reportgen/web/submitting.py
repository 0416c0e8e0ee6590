"""The pages of a submission: upload, problems and results, documents, and archiving."""

from functools import cache, partial
from pathlib import PureWindowsPath

import flask
from werkzeug.wrappers import Response

from reportgen.archive.layout import folder_name
from reportgen.documents.options import Options
from reportgen.messages import LANGUAGES, Message, _
from reportgen.web import results_table, reviewing, size_limit, work
from reportgen.web.site import Refusal, download, in_worker, language, may_prepare, page, see_other, site, visitor
from reportgen.web.upload import Upload
from reportgen.web.uploads import BusyError, shown_name
from reportgen.workbook.reading.files import LARGEST_FILE, SUFFIXES
from reportgen.workbook.template import example_bytes, template_bytes

blueprint = flask.Blueprint("submitting", __name__)
_EXAMPLES = {
    "routes.xlsx": _("four published lines"),
    "utility.xlsx": _("a small utility: a double circuit, a cable, a tee and steel earth wires"),
    "grid.xlsx": _("a double circuit, a route of sections, and spans"),
    "operation.xlsx": _("load cases and a measurement"),
}
_template = cache(template_bytes)
_example = cache(example_bytes)


@blueprint.get("/")
def home() -> Response:
    return page(
        "home.html",
        examples=_EXAMPLES,
        largest=LARGEST_FILE,
        megabytes=size_limit.LARGEST_MEGABYTES,
        too_large=size_limit.FILE_TOO_LARGE,
        suffixes=",".join(SUFFIXES),
        no_pdf=site().no_pdf,
    )


@blueprint.get("/template.xlsx")
def template() -> Response:
    return download(_template(language()), "template.xlsx")


@blueprint.get("/examples/<name>")
def example(name: str) -> Response:
    if name not in _EXAMPLES:
        flask.abort(404)
    return download(_example(name, language()), name)


@blueprint.post("/submissions")
def submit() -> Response:
    """Starts the work on the posted workbook, and leads to the page of its results."""
    file = flask.request.files.get("workbook")
    if file is None or not file.filename:
        raise Refusal(400, _("No file was chosen. Go back and choose a workbook."))
    chosen = flask.request.form.get("documents")
    formats = ("html",) if site().no_pdf else ("html", "pdf")
    options = Options(
        chosen if chosen in LANGUAGES else None,
        formats,
        templates=site().settings.templates,
        is_draft=visitor() is not None,
    )
    try:
        upload = site().uploads.add(shown_name(file.filename), file.read(), language(), options)
    except BusyError:
        raise Refusal(503, _("Too many workbooks are waiting. Try again in a minute.")) from None
    return see_other(".results", token=upload.token)


def _upload(token: str) -> Upload:
    if upload := site().uploads.get(token):
        return upload
    raise Refusal(404, _("This submission is no longer here. Submit the workbook again; what was archived is kept."))


@blueprint.get("/submissions/<token>/")
def results(token: str) -> Response:
    """Shows the lines and warnings so far, with the line or cause that the address opens."""
    upload = _upload(token)
    number, key = flask.request.args.get("line", type=int), flask.request.args.get("cause")
    with upload.lock:
        rows, causes = results_table.rows(upload), results_table.causes(upload.problems)
        return page(
            "results.html",
            upload=upload,
            can_archive=may_prepare() and not site().no_pdf,
            rows=rows,
            causes=causes,
            opened_errors=flask.request.args.get("show") == "errors",
            opened_row=next((row for row in rows if row.number == number), None),
            opened_cause=next((cause for cause in causes if cause.key == key), None),
        )


@blueprint.get("/submissions/<token>/lines/<int:index>/<name>")
def document(token: str, index: int, name: str) -> Response:
    """Sends one of a line's documents. The rarely wanted ones are made only now."""
    upload = _upload(token)
    if index >= len(upload.lines):
        flask.abort(404)
    line = upload.lines[index]
    if line.is_sound and name in work.ON_REQUEST:
        content = in_worker(partial(work.make_on_request, upload.folder, line.index, name, upload.options))
        if isinstance(content, Message):
            raise Refusal(500, content)
        return download(content, name, line.name)
    if name not in line.files:
        flask.abort(404)
    return download(upload.folder / work.DOCUMENTS / line.folder / name, name, line.name)


@blueprint.get("/submissions/<token>/<any('marked.xlsx', 'documents.zip'):name>")
def whole(token: str, name: str) -> Response:
    """Sends a file of the whole submission: the marked workbook, or the zip of all documents."""
    upload = _upload(token)
    if not (upload.is_marked if name == work.MARKED else upload.is_bundled):
        flask.abort(404)
    return download(upload.folder / name, name, PureWindowsPath(upload.name).stem)


def _archivable(token: str) -> Upload:
    upload = _upload(token)
    if account := visitor():
        account.require("prepare")
    site().require_pdf()
    if upload.failure or not upload.is_calculated or not upload.sound_lines:
        raise Refusal(409, upload.failure or _("There is no calculated line to archive."))
    return upload


@blueprint.get("/submissions/<token>/review")
def review(token: str) -> Response:
    return reviewing.review_page(_archivable(token))


@blueprint.post("/submissions/<token>/review")
def archive(token: str) -> Response:
    return reviewing.archive_chosen(_archivable(token))


@blueprint.get("/submissions/<token>/archived")
def archived(token: str) -> Response:
    """Shows how far archiving has got, and what became of each line."""
    upload = _upload(token)
    with upload.lock:
        if not upload.archiving:
            return see_other(".results", token=token)
        # Users' own templates may link by `folder_name`.
        return page("archived.html", upload=upload, folder_name=folder_name)
