"""A revision as the register shows it: its main values and verdicts, taken from its record."""

import datetime
import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.archive.acts import Act
from reportgen.archive.layout import revision_name
from reportgen.archive.revision import Revision, damaged
from reportgen.documents.line_documents import RESULTS
from reportgen.documents.marks import legend, marks_of, padded, with_marks
from reportgen.messages import Amount, Argument, Message, _
from reportgen.model.cases import Season, StandardCase, case_title
from reportgen.record.contents import LENGTH
from reportgen.record.line import Entry, LineRecord, RecordedRating
from reportgen.record.verdicts import ADOPTED_MARK, DISPUTED_MARK, Verdicts
from reportgen.units import ONE, unit_named

VERDICTS = {
    "failed": _("A check is not met"),
    "unchecked": _("Something is not checked"),
    "disputed": _("Beyond tolerance"),
    "adopted": _("Adopted values"),
    "none": _("No checks"),
    "met": _("All checks are met"),
}  # the gravest first


class ListedValue(NamedTuple):
    """An amount as plain data, with the digits and marks that the parameter sheet gives it."""

    value: float
    imaginary: float | None
    unit: str
    digits: int
    marks: str
    is_padded: bool

    @classmethod
    def of(cls, record: LineRecord, amount: Amount, is_padded: bool = False) -> "ListedValue":
        number = amount.magnitude
        marks = marks_of(record, amount.key) if isinstance(amount, Entry) else ""
        imaginary = number.imag if isinstance(number, complex) else None
        return cls(number.real, imaginary, amount.unit.name, amount.digits, marks, is_padded)

    @property
    def amount(self) -> Amount:
        number = self.value if self.imaginary is None else complex(self.value, self.imaginary)
        amount = with_marks(Amount(number, unit_named(self.unit), self.digits), self.marks)
        return padded(amount) if self.is_padded else amount


class ListedRating(NamedTuple):
    """One case's rating. `by_clearance` is set only where clearances allow less; a Current limit has no `case`."""

    case: str | None
    standard: StandardCase | None
    is_short_time: bool
    current: ListedValue
    power: ListedValue
    by_clearance: ListedValue | None = None
    minutes: float | None = None

    @property
    def title(self) -> Argument:
        return _("Current limit") if self.case is None else case_title(self.case, self.standard)


@dataclass(frozen=True)
class ListedLine:
    """A row of the archive list. `values` is by result key; `texts` is whatever else the line can be found by."""

    revision: Revision
    id: str
    from_bus: str
    to_bus: str
    conductors: list[str]
    texts: list[str]
    values: dict[str, ListedValue]
    ratings: list[ListedRating]
    verdicts: Verdicts
    not_met: list[str]
    not_checked: list[str]
    adopted: list[str]
    disputed: list[str]
    is_withdrawn: bool = False
    withdrawn_from: datetime.date | None = None

    @property
    def voltage(self) -> ListedValue:
        return self.values["voltage"]

    @property
    def length(self) -> ListedValue:
        return self.values[LENGTH.key]

    @property
    def x1(self) -> ListedValue | None:
        return self.values.get("per_km.x1")

    def rating(self, season: Season) -> ListedRating | None:
        """Returns the season's continuous rating, if the line has one."""
        return _lowest([each for each in self.ratings if each.standard == f"{season} continuous"])

    @property
    def other_rating(self) -> ListedRating | None:
        """Returns the lowest of the continuous ratings that belong to no season."""
        return _lowest([each for each in self.ratings if not each.standard and not each.is_short_time])

    @property
    def kinds(self) -> list[str]:
        """Returns the keys of VERDICTS that hold for the line, the gravest first. There is always one."""
        holds = {
            "failed": self.verdicts.not_met,
            "unchecked": self.verdicts.not_checked,
            "disputed": self.disputed,
            "adopted": self.adopted,
            "none": not self.verdicts.total,
            "met": self.verdicts.met and not self.verdicts.without_tick,
        }
        return [kind for kind in VERDICTS if holds[kind]]

    def as_text(self) -> str:
        """Returns the row as JSON for the index, without the archive's path, since an archive may be moved."""
        revision = asdict(self.revision) | {"folder": None, "valid_from": self.revision.valid_from.isoformat()}
        return json.dumps(vars(self) | {"revision": revision, "verdicts": asdict(self.verdicts)})

    @classmethod
    def from_text(cls, text: bytes, line_folder: Path) -> "ListedLine":
        kept = json.loads(text)
        revision = kept["revision"]
        revision["folder"] = line_folder / revision_name(revision["number"])
        revision["valid_from"] = datetime.date.fromisoformat(revision["valid_from"])
        revision["acts"] = tuple(Act(*act) for act in revision["acts"])
        kept["revision"], kept["verdicts"] = Revision(**revision), Verdicts(**kept["verdicts"])
        kept["values"] = {key: ListedValue(*figure) for key, figure in kept["values"].items()}
        kept["ratings"] = [_restored_rating(*each) for each in kept["ratings"]]
        return cls(**kept)


def _restored_rating(case: str | None, standard: StandardCase | None, is_short_time: bool, *rest: Any) -> ListedRating:
    current, power, by_clearance, minutes = rest
    lower = ListedValue(*by_clearance) if by_clearance else None
    return ListedRating(case, standard, is_short_time, ListedValue(*current), ListedValue(*power), lower, minutes)


def _lowest(ratings: list[ListedRating]) -> ListedRating | None:
    return min(ratings, key=lambda each: each.current.value, default=None)


def legend_of(rows: Sequence[ListedLine]) -> list[Message]:
    """Returns the footnotes that explain the marks which these lines carry."""
    adopted = ADOPTED_MARK if any(row.adopted for row in rows) else ""
    disputed = DISPUTED_MARK if any(row.disputed for row in rows) else ""
    return legend([with_marks(Amount(0, ONE), adopted + disputed)])


def record_of(revision: Revision) -> LineRecord:
    """Returns the revision's record. An unreadable one raises ArchiveError, so that the list can go on without it."""
    try:
        return revision.record()
    except (LookupError, ValueError, TypeError):
        raise damaged(revision.folder / RESULTS) from None


def row_of(revision: Revision) -> ListedLine:
    """Reads a revision's files, and returns its row of the archive list."""
    record = record_of(revision)
    values = {"voltage": ListedValue.of(record, record.voltage), "frequency": ListedValue.of(record, record.frequency)}
    values[LENGTH.key] = ListedValue.of(record, record.length)
    for parameter in filter(None, (*record.parameters.values(), record.r1_ac)):
        values |= {each.key: ListedValue.of(record, each, record.has_tower) for each in parameter if each}
    values |= {each.key: ListedValue.of(record, each) for each in (*record.headlines.values(), *record.matrix)}
    ratings = [_rating(record, each) for each in record.ratings]
    if limit := record.terminal_limit:
        current, power = ListedValue.of(record, limit.phase_current), ListedValue.of(record, limit.power)
        ratings = [ListedRating(None, None, False, current, power)]
    of_sections = (text for each in record.sections for text in (each.name, each.tower, each.start, each.end))
    return ListedLine(
        revision=revision,
        id=revision.id or record.id,
        from_bus=record.from_bus,
        to_bus=record.to_bus,
        conductors=list(dict.fromkeys(name for each in record.sections for name in each.conductors)),
        texts=[*filter(None, of_sections), *record.notes],
        values=values,
        ratings=ratings,
        verdicts=Verdicts.of(record),
        not_met=[str(each.account) for each in record.failed_checks],
        not_checked=[str(each.account) for each in record.unchecked],
        adopted=[each.key for each in record.adopted],
        disputed=list(dict.fromkeys(each.key for each in record.comparisons if not each.agrees)),
    )


def _rating(record: LineRecord, rating: RecordedRating) -> ListedRating:
    is_worked = any(each.current for each in record.ratings)
    return ListedRating(
        rating.case,
        rating.standard,
        rating.duration is not None or rating.duty == "short-time",
        ListedValue.of(record, rating.phase_current, is_worked),
        ListedValue.of(record, rating.power, is_worked),
        ListedValue.of(record, rating.clearance_current, is_worked) if rating.clearance_current else None,
        rating.duration.magnitude.real if rating.duration else None,
    )
