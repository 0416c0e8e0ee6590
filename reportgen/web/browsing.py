"""The pages of the archive: the register, a line's history, two revisions compared, and exports."""

import datetime
import math
import re
from pathlib import PurePath
from typing import Any

import flask
from werkzeug.wrappers import Response

from reportgen.archive.changes import changed_inputs, moved_results, titled
from reportgen.archive.revision import ArchiveError, Revision, is_superseded, valid_in, withdrawal_of
from reportgen.archive.store import SeveralLinesError
from reportgen.documents.overview import heading, overview
from reportgen.exports import formats, sources
from reportgen.exports.branches import Export
from reportgen.exports.ranges import BASE_RANGE, END_TEMPERATURE_RANGE
from reportgen.exports.rates import SEASONS, RateChoice
from reportgen.messages import _
from reportgen.model.cases import STANDARD_KINDS
from reportgen.model.problems import merged
from reportgen.office.index import NotReadyError
from reportgen.office.register import VERDICTS, legend_of
from reportgen.office.register_files import register_xlsx
from reportgen.office.rename_withdraw import moved_ends
from reportgen.office.translated_findings import record_in
from reportgen.office.trend import trend_of
from reportgen.web import register_query
from reportgen.web.site import Refusal, download, language, page, site

blueprint = flask.Blueprint("browsing", __name__, url_prefix="/archive")
_FOLDER_NAME = re.compile(r'[^\x00-\x1f<>:"/\\|?*]+(?<![. ])')  # Nothing that leads out of its parent.
_LONGEST_FOLDER_NAME = 255  # bytes
_EXPORT_FIELDS = ("format", "as_of", "base_mva", "season", "rate_a", "rate_b", "rate_c", "end_temperature")


@blueprint.errorhandler(NotReadyError)
def not_ready(failure: NotReadyError) -> Response:
    """Shows how far the archive's index has got, on a page that reloads itself."""
    answer = page("indexing.html", 503, progress=failure)
    answer.headers["Refresh"] = answer.headers["Retry-After"] = register_query.RETRY_AFTER
    return answer


@blueprint.get("/")
def search() -> Response:
    """Shows one page of the archive's lines, filtered and sorted as the address asks."""
    asked, size = register_query.asked_query(), register_query.page_size()
    found = register_query.index().find(asked, (register_query.asked_page() - 1) * size, size)
    voltages = sorted({*found.voltages, *filter(None, [asked.voltage])})
    return page(
        "search.html",
        query=asked.text,
        day=asked.day,
        revisions=[row.revision for row in found.rows],
        unlisted=found.total - len(found.rows),
        failures=found.failures,
        asked=asked,
        found=found,
        page_number=found.first // size + 1,
        pages=math.ceil(found.total / size),
        address=register_query.address,
        voltages={voltage: register_query.in_kilovolts(voltage) for voltage in voltages},
        verdicts=VERDICTS,
        notes=[*register_query.notes_on(asked), *legend_of(found.rows)],
        formats=formats.FORMATS,
        seasons=SEASONS,
        standard_cases=[kind.title for kind in STANDARD_KINDS.values()],
    )


@blueprint.get("/register.xlsx")
def register() -> Response:
    """Sends all the lines that match the search as an Excel workbook."""
    asked = register_query.asked_query()
    found = register_query.index().find(asked)
    notes = [*register_query.notes_on(asked), *register_query.filters_of(asked)]
    return download(register_xlsx(found.rows, notes, found.failures, language()), "register.xlsx")


def history_of(folder: str) -> list[Revision]:
    """Returns a line's revisions. A folder's name goes before a line's, so that links last for ever."""
    archive = site().archive
    may_be_folder = _FOLDER_NAME.fullmatch(folder) and len(folder.encode()) <= _LONGEST_FOLDER_NAME
    try:
        history = (archive.history_in(folder) if may_be_folder else []) or archive.history(folder)
    except SeveralLinesError as failure:
        raise Refusal(404, failure.message) from None
    if not history:
        flask.abort(404)
    return history


def _revision(history: list[Revision], number: int | None) -> Revision:
    if number is None or not 1 <= number <= len(history):
        flask.abort(404)
    return history[number - 1]


@blueprint.get("/lines/<folder>/")
def history(folder: str) -> Response:
    """Shows a line's revisions, today's values, and how its values have moved."""
    revisions = history_of(folder)
    valid = valid_in(revisions, datetime.date.today())
    failures: list[ArchiveError] = []
    trend = trend_of(revisions, failures)
    rows = [row for row, _points in trend.steps]
    is_readable = any(row.revision is valid for row in rows)
    record = record_in(language(), valid) if valid and is_readable else None
    return page(
        "history.html",
        record=record,
        heading=heading(record) if record else None,
        overview=overview(record, for_relays=True) if record else None,
        trend=trend,
        trend_notes=legend_of(rows),
        failures=failures,
        folder=folder,
        revisions=revisions,
        valid=valid,
        withdrawal=withdrawal_of(revisions),
        is_superseded=is_superseded,
    )


@blueprint.get("/lines/<folder>/compare")
def compare(folder: str) -> Response:
    """Shows which inputs and results differ between the revisions `a` and `b`."""
    revisions = history_of(folder)
    before, after = (_revision(revisions, flask.request.args.get(name, type=int)) for name in "ab")
    return page(
        "compare.html",
        folder=folder,
        before=before,
        after=after,
        inputs=changed_inputs(before.inputs(), after.inputs()),
        moves=titled(moved_results(before.results(), after.results()), before.record(), after.record()),
        ends=moved_ends(before.record(), after.record()) if after.former_name else None,
    )


@blueprint.get("/lines/<folder>/<int:number>/<name>")
def file(folder: str, number: int, name: str) -> Response:
    revision = _revision(history_of(folder), number)
    if name not in revision.files:
        flask.abort(404)
    return download(revision.file(name), f"{number} {name}", revision.line)


@blueprint.get("/export")
def export() -> Response:
    """Sends the export, or first a page of its problems or, on `review`, of its notes and several files."""
    arguments = flask.request.args
    name = arguments.get("format", "")
    if name not in formats.FORMATS:
        flask.abort(404)
    first = PurePath(formats.FORMATS[name].file_name)
    names = [first.name, *(first.with_suffix(suffix).name for suffix in formats.FORMATS[name].companions)]
    wanted = arguments.get("file", first.name)
    if wanted not in names:
        flask.abort(404)
    job = _export_job()
    files = dict(zip(names, formats.write(job, name), strict=False))
    has_more = "review" in arguments and (job.notes or len(files) > 1)
    if files and ("anyway" in arguments or not (job.problems or has_more)):
        return download(files[wanted], wanted)
    asked: dict[str, Any] = {key: arguments[key] for key in _EXPORT_FIELDS if key in arguments}
    links = {each: flask.url_for(".export", **asked, file=each, anyway=1) for each in files}
    return page(
        "export.html", problems=merged(job.problems), notes=job.notes, links=links, anyway=links.get(first.name)
    )


def _export_job() -> Export:
    arguments = flask.request.args
    base = arguments.get("base_mva", math.nan, type=float) if "base_mva" in arguments else 100.0
    if not BASE_RANGE[0] <= base <= BASE_RANGE[1]:
        raise Refusal(400, _("Give a base power such as 100."))
    season = next((each for each in SEASONS if each == arguments.get("season")), None)
    if arguments.get("season") and not season:
        raise Refusal(400, _("Choose summer or winter."))
    temperature = register_query.asked_number("end_temperature")
    if temperature is not None and not END_TEMPERATURE_RANGE[0] <= temperature <= END_TEMPERATURE_RANGE[1]:
        raise Refusal(400, _("Give a temperature such as 80."))
    a, b, c = (arguments.get(f"rate_{letter}", "").strip() for letter in "abc")
    job = sources.from_archive(site().archive.root, register_query.asked_day() or datetime.date.today())
    job.language, job.base_mva, job.end_temperature = language(), base, temperature
    job.choice = RateChoice(season, (a, b, c))
    return job
