"""What the user of an export must know about a line's numbers, as its parameter sheet would tell them."""

from reportgen.exports.names import plain
from reportgen.messages import Message, _, sentences
from reportgen.record.line import LineRecord

_LONGEST_BRIEF_MARK = 48


def marks_of(record: LineRecord) -> list[Message]:
    """Returns what qualifies a line's numbers: clearances, open or failed checks, adopted or disputed values."""
    return [*_by_clearance(record), *marks_besides_clearance(record)]


def marks_besides_clearance(record: LineRecord) -> list[Message]:
    """Returns the marks that hold in any weather, which the currents that clearances allow do not."""
    marks = []
    if unchecked := [*_unrated(record), *(each.account for each in record.unchecked)]:
        marks.append(_("Not checked: {what}", what=sentences(*unchecked)))
    elif doubts := dict.fromkeys(each.doubt for each in record.ratings if each.doubt):
        marks.append(_("The line may carry less than its calculated rating: {why}", why=sentences(*doubts)))
    if failed := record.failed_checks:
        marks.append(_("Checks not met: {checks}.", checks=tuple(each.caption for each in failed)))
    if record.adopted:
        marks.append(_("Rests on adopted values: {keys}.", keys=tuple(each.key for each in record.adopted)))
    if keys := tuple(dict.fromkeys(each.key for each in record.comparisons if not each.agrees)):
        marks.append(_("Disagrees with a reference: {keys}.", keys=keys))
    return marks


def brief_marks(record: LineRecord, language: str) -> list[str]:
    """Returns the marks in ASCII and cut short, for a field with little room."""
    texts = (plain(mark.text(language)) for mark in marks_of(record))
    return [text if len(text) <= _LONGEST_BRIEF_MARK else f"{text[: _LONGEST_BRIEF_MARK - 3]}..." for text in texts]


def _by_clearance(record: LineRecord) -> list[Message]:
    lower = [(each.clearance_current.amount, each.title) for each in record.ratings if each.clearance_current]
    if not (lower and record.clearance):
        return []
    lower.sort(key=lambda each: each[0].magnitude.real)
    currents = tuple(_("{caption} ({context})", caption=current, context=title) for current, title in lower)
    allowed = _("Clearances allow only {currents}, less than the thermal ratings.", currents=currents)
    return [sentences(allowed, record.clearance.account())]


def _unrated(record: LineRecord) -> list[Message]:
    """Names the sections that may carry less than the Current limit, where no rating is there to say so."""
    if record.terminal_limit is None:
        return []
    checks = [_("Rating of section {name}", name=name) for name in record.without_limit]
    return [
        _("{check}: only a Current limit is exported, and the section may carry less.", check=check) for check in checks
    ]
