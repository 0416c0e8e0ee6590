"""A line on its way into the archive: at once where there are no accounts, and otherwise as a draft."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.archive.acts import Act, signed
from reportgen.archive.adding import Added, add_line, refused, warnings_of, workbook_file
from reportgen.archive.changes import InputChange, Move, changed_inputs, moved_results, titled
from reportgen.archive.planning import Plan, Submission, plan_for
from reportgen.archive.revision import ArchiveError, Revision
from reportgen.archive.store import Archive
from reportgen.documents.line_documents import HOURLY, INPUTS, LineDocuments
from reportgen.methods.line import calculate
from reportgen.model.line import Line
from reportgen.model.names import fold
from reportgen.model.problems import InputError, Problem
from reportgen.model.resolved import resolved_inputs
from reportgen.office.accounts import Accounts
from reportgen.office.drafts import Draft, Drafts, Proposal
from reportgen.record.stored import stored_record


class Changes(NamedTuple):
    inputs: tuple[InputChange, ...] = ()
    moves: tuple[Move, ...] = ()


def changes_since(revision: Revision, inputs: dict[str, Any], results: dict[str, Any]) -> Changes:
    """Returns the inputs and results in which a submitted line differs from this revision."""
    moves = titled(moved_results(revision.results(), results), revision.record(), stored_record(inputs, results))
    return Changes(tuple(changed_inputs(revision.inputs(), inputs)), tuple(moves))


def has_loose_errors(problems: Iterable[Problem]) -> bool:
    """Tells whether a workbook has errors that belong to no line."""
    return any(each.is_error and not each.line for each in problems)


def submit_line(root: Path, submission: Submission, line: Line) -> Added:
    """Archives the line or, where there are accounts, drafts it. The caller must have verified the author."""
    archive = Archive(root)
    if not Accounts(root).are_on:
        return add_line(archive, submission, line)
    try:
        return _prepare(archive, submission, line)
    except (InputError, ArchiveError) as failure:
        return refused(line, failure)


def preparing(root: Path, author: str) -> Act:
    """Returns the act that opens a draft, if the author has an account that may prepare."""
    account = Accounts(root).require(author)
    account.require("prepare")
    return Act.now("prepared", account.name)


def _prepare(archive: Archive, submission: Submission, line: Line) -> Added:
    prepared = preparing(archive.root, submission.author)
    result = calculate(signed(line, [prepared], submission.options.language))
    plan = plan_for(archive, submission, resolved_inputs(line), result.as_json())
    problems = (*result.problems, *warnings_of(plan))
    if plan.cause is None:
        return Added(line.name, plan.home.latest, False, problems, result.record)
    drafts, proposal = Drafts(archive.root), _proposal(submission, line, plan)
    own = [each for each in drafts.open([], proposal.key) if each.preparer == prepared.name]
    draft = next((each for each in own if _is_repeat(each, proposal, result.fingerprint)), None)
    if draft is None:
        documents = LineDocuments(result, replace(submission.options, is_draft=True))
        # A spreadsheet has no pages to bear the mark.
        files = documents.files([name for name in documents.names if name != HOURLY])
        files |= {INPUTS: documents.inputs, workbook_file(submission.name): submission.workbook}
        draft = drafts.add(proposal, prepared, files)
    for earlier in own:
        if earlier.state == "returned":
            drafts.close(earlier)
    return Added(line.name, None, False, problems, result.record, draft=draft.id)


def _proposal(submission: Submission, line: Line, plan: Plan) -> Proposal:
    name = fold(line.name)
    return Proposal(
        line=line.name,
        id=line.id,
        key=plan.home.key,
        seen=len(plan.home.history),
        reason=submission.reason,
        valid_from=submission.valid_from.isoformat(),
        workbook=submission.name,
        language=submission.options.language,
        detail=submission.options.detail,
        names=dict(submission.intent.names),
        corrects_id=name in submission.intent.corrected,
        reinstates=plan.cause == "reinstated",
        overwrites=plan.overwrites,
    )


def _is_repeat(draft: Draft, proposal: Proposal, fingerprint: str) -> bool:
    """Tells whether this very draft already waits, as when a stopped command is run again."""
    is_waiting = draft.state in ("prepared", "checked")
    return is_waiting and draft.proposal == proposal and draft.results()["fingerprint"] == fingerprint
