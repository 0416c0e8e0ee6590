"""The review before archiving: what would happen to each line, and the visitor's choices."""

import datetime
from dataclasses import replace
from typing import Any, NamedTuple

import flask
from werkzeug.wrappers import Response

from reportgen.archive.changes import InputChange, Move
from reportgen.archive.identity import Intent, OtherIdError
from reportgen.archive.planning import StaleError, Submission, WithdrawnError, plan_for
from reportgen.archive.revision import ArchiveError, Cause, Revision, withdrawal_of
from reportgen.messages import Message, _
from reportgen.model.names import fold
from reportgen.office.drafts import Draft
from reportgen.office.similar_lines import lookalikes
from reportgen.office.submitting import Changes, changes_since, has_loose_errors
from reportgen.web import work
from reportgen.web.forms import LIMITS, Entered
from reportgen.web.site import page, see_other, site
from reportgen.web.upload import LineState, Upload

_Calculated = dict[int, tuple[dict[str, Any], dict[str, Any]]]  # inputs and results, by the line's index


class Preview(NamedTuple):
    """What archiving a line would do. With `trouble` it is left out, unless the visitor ticks what mends that."""

    line: LineState
    latest: Revision | None = None
    cause: Cause | None = None
    inputs: tuple[InputChange, ...] = ()
    moves: tuple[Move, ...] = ()
    trouble: Message | None = None
    has_other_id: bool = False
    former_name: str | None = None
    doubts: tuple[Message, ...] = ()
    is_stale: bool = False
    is_withdrawn: bool = False
    restores: int | None = None
    lookalike: Revision | None = None
    drafts: tuple[Draft, ...] = ()

    @property
    def is_suggested(self) -> bool:
        """Says whether the line's box is ticked when the review opens."""
        return not (self.trouble or self.restores or (self.is_withdrawn and not self.cause))


def review_page(upload: Upload, entered: Entered | None = None, mistake: Message | None = None) -> Response:
    """Shows what archiving would do to each sound line, with the form that asks for it."""
    entered = entered or Entered.blank(upload.project.prepared_by)
    calculated = _calculated(upload)
    submission = _submission(upload, calculated, entered.author, "", datetime.date.today())
    alike, drafts = _lookalikes(upload, calculated), site().drafts.open([])
    previews = [
        _preview(line, submission, *calculated[line.index], drafts)._replace(lookalike=alike.get(line.index))
        for line in upload.sound_lines
    ]
    return page(
        "review.html",
        400 if mistake else 200,
        upload=upload,
        previews=previews,
        entered=entered,
        mistake=mistake,
        limits=LIMITS,
        corrected=_ticked("correct_id"),
        posted=flask.request.form if mistake else None,
    )


def archive_chosen(upload: Upload) -> Response:
    """Starts archiving the ticked lines, or shows the review again with what is amiss."""
    entered, form = Entered.posted(), flask.request.form
    calculated = _calculated(upload)
    if entered.mistake:
        return review_page(upload, entered, entered.mistake)
    # A form without tick boxes, from a utility's own template or a script, means every line.
    has_choice = "choosing" in form
    wanted = {index for name in ("line", "correct_id", "overwrite", "reinstate") for index in _ticked(name)}
    chosen = [line for line in upload.sound_lines if not has_choice or line.index in wanted]
    if not chosen:
        return review_page(upload, entered, _("Tick at least one line."))
    alike = _lookalikes(upload, calculated) if has_choice else {}
    answers = {line.index: form.get(f"same-{line.index}") for line in chosen if line.index in alike}
    if not all(answers.values()):
        mistake = _("Say of each line that looks like an archived one whether it is that line.")
        return review_page(upload, entered, mistake)

    def ticked_names(field: str) -> frozenset[str]:
        return frozenset(fold(line.name) for line in chosen if line.index in _ticked(field))

    renamed = {fold(line.name): alike[line.index].key for line in chosen if answers.get(line.index) == "yes"}
    seen = {fold(line.name): form.get(f"seen-{line.index}", type=int) for line in chosen}
    seen |= {fold(line.name): alike[line.index].number for line in chosen if fold(line.name) in renamed}
    submission = _submission(
        upload, {line.index: calculated[line.index] for line in chosen}, entered.author, entered.reason, entered.day
    )
    submission = replace(
        submission,
        reissue="reissue" in form,
        intent=replace(submission.intent, corrected=ticked_names("correct_id"), renamed=renamed),
        seen={name: number for name, number in seen.items() if number is not None},
        overwritten=ticked_names("overwrite"),
        reinstated=ticked_names("reinstate"),
    )
    upload.archive(site().archive.root, submission, chosen)
    return see_other("submitting.archived", token=upload.token)


def _ticked(field: str) -> list[int]:
    return flask.request.form.getlist(field, type=int)


def _calculated(upload: Upload) -> _Calculated:
    return {line.index: work.inputs_and_results(upload.folder, line.index) for line in upload.sound_lines}


def _submission(upload: Upload, lines: _Calculated, author: str, reason: str, day: datetime.date) -> Submission:
    """Returns the submission without the workbook's bytes, which the worker adds."""
    intent = Intent.of((inputs["name"], inputs.get("id", "")) for inputs, _results in lines.values())
    options = replace(upload.options, is_draft=False)
    return Submission(
        upload.name,
        b"",
        author,
        reason,
        day,
        options,
        intent=intent,
        sources=upload.sources,
        has_loose_errors=has_loose_errors(upload.problems),
    )


def _lookalikes(upload: Upload, calculated: _Calculated) -> dict[int, Revision]:
    """Returns the archived lines that may be these under a former name, by the line's index."""
    others = [*(line.name for line in upload.lines), *upload.left_out]
    found = lookalikes(site().archive, [inputs for inputs, _results in calculated.values()], others)
    return {line.index: found[fold(line.name)] for line in upload.sound_lines if fold(line.name) in found}


def _preview(
    line: LineState, submission: Submission, inputs: dict[str, Any], results: dict[str, Any], drafts: list[Draft]
) -> Preview:
    archive, name = site().archive, frozenset([fold(line.name)])
    refusal = None
    try:
        try:
            plan = plan_for(archive, submission, inputs, results)
        except (StaleError, WithdrawnError) as failure:
            # The visitor must see what insisting would change.
            refusal = failure
            plan = plan_for(archive, replace(submission, overwritten=name, reinstated=name), inputs, results)
        latest = plan.home.latest
        changes = changes_since(latest, inputs, results) if latest and plan.cause else Changes()
    except ArchiveError as failure:
        return Preview(line, trouble=failure.message, has_other_id=isinstance(failure, OtherIdError))
    return Preview(
        line,
        latest,
        plan.cause,
        *changes,
        trouble=refusal.message if refusal else None,
        former_name=plan.home.former_name,
        doubts=plan.doubts,
        is_stale=isinstance(refusal, StaleError),
        is_withdrawn=withdrawal_of(plan.home.history) is not None,
        restores=plan.restores,
        drafts=tuple(each for each in drafts if each.proposal.key == plan.home.key and each.state != "returned"),
    )
