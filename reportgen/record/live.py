"""The record of a line that has just been calculated."""

from reportgen.messages import Amount
from reportgen.model.resolved import resolved_inputs
from reportgen.record.gathering import Findings, gather
from reportgen.record.line import LineRecord, RecordedAdoption, RecordedCheck, RecordedComparison, RecordedUnchecked
from reportgen.results import Result


def live_record(result: Result) -> LineRecord:
    steps = result.derivation.steps

    def amount(key: str) -> Amount | None:
        return steps[key].symbol.amount if key in steps else None

    found = Findings(
        fingerprint=result.fingerprint,
        amount=amount,
        caption=lambda key: steps[key].caption,
        limited_by={rating.case.name: rating.limited_by for rating in result.ratings},
        next_limit={rating.case.name: rating.next_limit for rating in result.ratings},
        doubts={rating.case.name: rating.doubt for rating in result.ratings},
        checks=tuple(
            RecordedCheck(check.caption, check.passed, check.account, check.subject) for check in result.checks
        ),
        unchecked=tuple(RecordedUnchecked(each.caption, each.why) for each in result.unchecked),
        adopted=tuple(
            RecordedAdoption(step.key, step.title, step.symbol.amount, step.computed_amount)
            for step in result.adopted_steps
        ),
        comparisons=tuple(
            RecordedComparison(each.step.key, each.source, each.deviation, each.agrees, each.step.title)
            for each in result.derivation.comparisons
        ),
        rests_on_adopted=result.rests_on_adopted,
        rests_on_disputed=result.rests_on_disputed,
    )
    return gather(resolved_inputs(result.line), found)
