"""Decides which archived line a submitted one is: the one with its Id, else the one with its name."""

import datetime
import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from reportgen.archive.id_index import Claim
from reportgen.archive.revision import ArchiveError, Revision, in_service_first, is_superseded, withdrawal_of
from reportgen.archive.store import Archive, several_lines
from reportgen.messages import Message, _
from reportgen.model.names import fold


class IdentityError(ArchiveError):
    """The line's name and its Id do not lead to one history."""


class OtherIdError(IdentityError):
    """The line of that name has another Id, which the user may be correcting."""


@dataclass(frozen=True)
class Intent:
    """What a submission says of its lines together. Names and Ids are folded.

    `names` has the name that the workbook gives each Id, and `corrected` the lines whose Id is being corrected.
    `renamed` has the archive's folder of each line that is said to be an archived one under a new name.
    """

    names: Mapping[str, str] = field(default_factory=dict)
    corrected: frozenset[str] = frozenset()
    renamed: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, names_and_ids: Iterable[tuple[str, str]], corrected: Iterable[str] = ()) -> "Intent":
        names = {fold(line_id): fold(name) for name, line_id in names_and_ids if line_id}
        return cls(names, frozenset(map(fold, corrected)))

    def renames(self, latest: Revision) -> bool:
        """Tells whether the workbook gives this archived line another name under its Id."""
        name = self.names.get(fold(latest.id))
        return name is not None and name not in self.corrected and not latest.is_named(name)


@dataclass(frozen=True)
class Home:
    """Where a line's next revision goes. `namesakes` are the histories of other lines that have or had its name.

    `claim` is the number under which the line must claim its Id, unless it holds it already or has none.
    """

    name: str
    key: str
    history: list[Revision]
    namesakes: list[list[Revision]]
    claim: int | None

    @property
    def latest(self) -> Revision | None:
        return self.history[-1] if self.history else None

    @property
    def former_name(self) -> str | None:
        """Returns the line's present name if the next revision renames it, and otherwise None."""
        return self.latest.line if self.latest and not self.latest.is_named(self.name) else None

    def doubts(self, valid_from: datetime.date) -> Iterator[Message]:
        """Yields warnings about other lines of this name, for a revision that is valid from that day on."""
        for other in self.namesakes:
            if self.former_name or not self.history:
                yield _(
                    "The name {line} passes to this line from another ({other}), and each keeps its own history. "
                    "See that both Ids are right.",
                    line=self.name,
                    other=_("Id {id}", id=other[-1].id) if other[-1].id else other[-1].line,
                )
            until = _end_of_name(other, self.name)
            if until and until > valid_from:
                yield _(
                    "Until {date}, {other} is called {line} too. Lists and exports for those days have the name twice.",
                    date=until.isoformat(),
                    other=other[-1].title,
                    line=self.name,
                )


def _end_of_name(history: Sequence[Revision], name: str) -> datetime.date | None:
    """Returns the day from which the line has another name for good; None if it keeps this one, or never bore it."""
    valid = [each for each in history if not is_superseded(each, history)]
    if valid[-1].is_named(name):
        return None
    ends = [after.valid_from for before, after in itertools.pairwise(valid) if before.is_named(name)]
    return max(ends, default=None)


def find_home(archive: Archive, name: str, line_id: str, claim: Claim | None, intent: Intent) -> Home:
    """Finds the line's history, given its Id's last claim. Raises IdentityError rather than join or split lines."""
    holder = archive.holder(line_id, claim)
    ever, vacant = archive.named(name)
    bearers = in_service_first([history for history in ever if history[-1].is_named(name)])
    if fold(name) in intent.renamed:
        history = _to_rename(name, line_id, archive.history_in(intent.renamed[fold(name)]), holder, bearers, intent)
    elif fold(name) in intent.corrected:
        history = _to_correct(name, holder, bearers)
    elif holder and fold(holder[-1].line) in intent.corrected:
        raise _id_is_taken(holder[-1])  # Going ahead of that correction would rename the other line.
    elif line_id:
        keepers = [each for each in bearers if not intent.renames(each[-1]) and not _is_retired(each, line_id)]
        history = _by_id(name, line_id, holder, keepers)
    else:
        history = _by_name(name, bearers, ever)
    key = history[-1].folder.parent.name if history else vacant
    next_claim = claim.number + 1 if claim else 1
    namesakes = [other for other in ever if other[-1].key != key and not _is_withdrawn_by_now(other)]
    return Home(name, key, history, namesakes, next_claim if line_id and not holder else None)


def _is_withdrawn_by_now(history: list[Revision]) -> bool:
    withdrawal = withdrawal_of(history)
    return withdrawal is not None and withdrawal.valid_from <= datetime.date.today()


def _is_retired(history: list[Revision], line_id: str) -> bool:
    """A withdrawn line leaves its name to a line with another Id."""
    return bool(withdrawal_of(history) and history[-1].id and not history[-1].has_id(line_id))


def _to_rename(
    name: str,
    line_id: str,
    history: list[Revision],
    holder: list[Revision],
    bearers: list[list[Revision]],
    intent: Intent,
) -> list[Revision]:
    latest = history[-1]
    for other in bearers:
        if other[-1].key != latest.key and not withdrawal_of(other) and not intent.renames(other[-1]):
            raise IdentityError(_("Another archived line is called {line}. Choose another name.", line=name))
    if holder and holder[-1].key != latest.key:
        raise _id_is_taken(holder[-1])
    if latest.id and not latest.has_id(line_id):
        message = _(
            "{line} has the Id {id} in the archive. If this is that line, type its Id in the column Id.",
            line=latest.line,
            id=latest.id,
        )
        raise IdentityError(message)
    return history


def _by_id(name: str, line_id: str, holder: list[Revision], bearers: list[list[Revision]]) -> list[Revision]:
    if holder:
        others = [each[-1] for each in bearers if not each[-1].has_id(line_id)]
        if others and not holder[-1].is_named(name):
            message = _(
                "In the archive, the Id {id} belongs to {holder}, and the name to another line, {other}. Mend the Id "
                "or the name. To pass the name on, give that other line a new name under its own Id, in this "
                "workbook or before.",
                id=line_id,
                holder=holder[-1].line,
                other=others[0].title,
            )
            raise IdentityError(message)
        return holder
    if len(bearers) > 1:
        raise several_lines(name, bearers)
    if bearers and bearers[0][-1].id and not bearers[0][-1].has_id(line_id):
        message = _(
            "{line} has the Id {id} here and {archived} in the archive. If the archive's is wrong, add the workbook "
            'with --correct-id "{line}", or tick “Correct the Id” on the page. If this is another line, first give '
            "the one with the Id {archived} a new name, in this workbook or before.",
            line=name,
            id=line_id,
            archived=bearers[0][-1].id,
        )
        raise OtherIdError(message)
    return bearers[0] if bearers else []


def _by_name(name: str, bearers: list[list[Revision]], ever: list[list[Revision]]) -> list[Revision]:
    """Finds the history for a row without an Id, which may be from an old workbook and must undo nothing."""
    if len(bearers) > 1:
        raise several_lines(name, bearers)
    if bearers and bearers[0][-1].id:
        message = _(
            "{line} has no Id here, and the Id {archived} in the archive. Type it in the column Id. To take the Id "
            'away, add the workbook with --correct-id "{line}", or tick “Correct the Id” on the page.',
            line=name,
            archived=bearers[0][-1].id,
        )
        raise OtherIdError(message)
    if ever and not bearers:
        message = _(
            "{line} is a former name of {other}. If this is that line, give it that name and Id. If it is another, "
            "give it an Id of its own.",
            line=name,
            other=ever[0][-1].title,
        )
        raise IdentityError(message)
    return bearers[0] if bearers else []


def _to_correct(name: str, holder: list[Revision], bearers: list[list[Revision]]) -> list[Revision]:
    if holder and holder[-1].is_named(name):
        return holder
    if not bearers:
        raise IdentityError(
            _("No archived line is called {line} now. Correct an Id under the line's present name.", line=name)
        )
    if len(bearers) > 1:
        raise several_lines(name, bearers)
    if holder:
        raise _id_is_taken(holder[-1])
    return bearers[0]


def _id_is_taken(holder: Revision) -> IdentityError:
    message = _(
        "The Id {id} belongs to {holder} in the archive. Add this line again once that Id is corrected or taken away.",
        id=holder.id,
        holder=holder.line,
    )
    return IdentityError(message)
