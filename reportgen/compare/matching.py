"""Which row of the register is which line. A pair is made only where neither has another candidate."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.exports.branches import Branch
from reportgen.messages import Argument, Message, _, cut_short
from reportgen.model.line_names import circuit_in, halves, voltage_in, without_voltage
from reportgen.model.names import fold
from reportgen.workbook.reading.registers.reader import RegisterRow
from reportgen.workbook.reading.vocabulary import plain_letters

# One level goes by 380, 400 and 420 kV, or by 110 and 123 kV. 30 and 35 kV are two.
_ONE_LEVEL = 1.12
_STATION = re.compile(r"^(?:rtp|rp|ts|tp|uw|ss)\b\.? ")
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
_MOST_NAMED = 3


@dataclass(frozen=True, eq=False)
class Identity:
    """All that tells a line or a row from the others, in the form in which spellings are equal."""

    title: str
    name: str
    ends: frozenset[str]
    voltage: float | None
    circuit: str
    ids: frozenset[str] = frozenset()


class MatchedLine(NamedTuple):
    row: Identity
    line: Identity
    by: Message


@dataclass
class Matches:
    """`doubts` say why a row or a line that has candidates has no pair. Those in `ambiguous` have too many."""

    pairs: list[MatchedLine] = field(default_factory=list)
    doubts: dict[Identity, Message] = field(default_factory=dict)
    ambiguous: set[Identity] = field(default_factory=set)


def of_row(row: RegisterRow) -> Identity:
    name, texts = row.texts.get("name", ""), row.texts
    ends = (texts["from"], texts["to"]) if "from" in texts and "to" in texts else halves(name)
    title = f"{row.title} ({row.place})"
    return _identity(title, name, ends, row.voltage or voltage_in(name), texts.get("circuit", ""), row.ids)


def of_line(branch: Branch) -> Identity:
    record = branch.record
    ids = (record.id, record.mrid)
    return _identity(branch.name, branch.name, branch.ends or ("", ""), branch.voltage, record.circuit_id, ids)


def of_name(name: str) -> Identity:
    """Identifies a line that could not be calculated. It takes part, lest its row go to a parallel circuit."""
    return _identity(name, name, halves(name), voltage_in(name), "", ())


def _identity(
    title: str, name: str, ends: tuple[str, str], voltage: float | None, circuit: str, ids: Iterable[str]
) -> Identity:
    places = frozenset(_key(_STATION.sub("", plain_letters(without_voltage(end)))) for end in ends)
    circuit = fold(circuit or circuit_in(name) or _number_beyond_ends(name, ends)).rstrip(".")
    return Identity(
        title=title,
        name=_key(name),
        ends=places if len(places) == 2 and all(places) else frozenset(),
        voltage=voltage,
        circuit=_ROMAN.get(circuit, circuit.lstrip("0")),
        ids=frozenset(fold(each) for each in ids if each),
    )


def _key(text: str) -> str:
    return fold(plain_letters(text))


def _number_beyond_ends(name: str, ends: tuple[str, str]) -> str:
    """The 2 of “A–B 2” is a circuit only if the station is known to be B, and not B 2."""
    match = re.search(r"[ _](\d)$", name)
    return match[1] if match and all(ends) and not any(end.endswith(match[1]) for end in ends) else ""


def is_one_level(first: float | None, second: float | None) -> bool:
    """Tells whether two voltages in kV name one level. An unknown voltage fits any."""
    return not first or not second or 1 / _ONE_LEVEL <= first / second <= _ONE_LEVEL


_Keys = Callable[[Identity], Iterable[Hashable]]
_Fits = Callable[[Identity, Identity], bool]
_WAYS: tuple[tuple[Message, _Keys], ...] = (
    (_("Id"), lambda each: each.ids),
    (_("Name"), lambda each: [each.name] if each.name else []),
    (_("Ends"), lambda each: [each.ends] if each.ends else []),
)


class _Matcher:
    def __init__(self, rows: Sequence[Identity], lines: Sequence[Identity]) -> None:
        self.matches = Matches()
        self._rows, self._lines = list(rows), list(lines)
        # A register may number its lines in a system of its own, and a difference of Ids then says nothing.
        row_ids = {key for row in rows for key in row.ids}
        self._share_ids = any(line.ids & row_ids for line in lines)

    def obstacle(self, row: Identity, line: Identity) -> Argument | None:
        if row.ids & line.ids:
            return None
        if not is_one_level(row.voltage, line.voltage):
            return _("Voltage")
        if row.circuit and line.circuit and row.circuit != line.circuit:
            return _("Circuit")
        return _("Id") if self._share_ids and row.ids and line.ids else None

    def fits(self, row: Identity, line: Identity) -> bool:
        return self.obstacle(row, line) is None

    def fits_with_circuit(self, row: Identity, line: Identity) -> bool:
        return bool(row.circuit) and row.circuit == line.circuit and self.fits(row, line)

    def candidates(self, keys: _Keys, fits: _Fits) -> list[tuple[Identity, Identity]]:
        by_key: defaultdict[Hashable, list[Identity]] = defaultdict(list)
        for line in self._lines:
            for key in keys(line):
                by_key[key].append(line)
        found = []
        for row in self._rows:
            for key in keys(row):
                found += [(row, line) for line in by_key[key] if fits(row, line)]
        return list(dict.fromkeys(found))

    def pair(self, by: Message, keys: _Keys, fits: _Fits) -> None:
        candidates = self.candidates(keys, fits)
        counts = Counter(each for candidate in candidates for each in candidate)
        pairs = [MatchedLine(row, line, by) for row, line in candidates if counts[row] == counts[line] == 1]
        paired = {each for pair in pairs for each in (pair.row, pair.line)}
        self.matches.pairs += pairs
        self._rows = [each for each in self._rows if each not in paired]
        self._lines = [each for each in self._lines if each not in paired]

    def explain_the_rest(self) -> None:
        others: defaultdict[Identity, dict[str, None]] = defaultdict(dict)
        for _by, keys in _WAYS:
            for row, line in self.candidates(keys, lambda _row, _line: True):
                obstacle = self.obstacle(row, line)
                for one, other in ((row, line), (line, row)):
                    if obstacle is None:
                        others[one][other.title] = None
                    else:
                        doubt = _("It resembles {other}, but differs in: {what}.", other=other.title, what=obstacle)
                        self.matches.doubts.setdefault(one, doubt)
        for one, titles in others.items():
            self.matches.ambiguous.add(one)
            self.matches.doubts[one] = _(
                "It could be {others}, but not beyond doubt. Give both sides an Id or a circuit.",
                others=cut_short(list(titles), _MOST_NAMED),
            )


def match(rows: Sequence[Identity], lines: Sequence[Identity]) -> Matches:
    """Pairs rows with lines by Id, then by name, then by their ends, and says why the rest have no pair."""
    matcher = _Matcher(rows, lines)
    for by, keys in _WAYS:
        matcher.pair(by, keys, matcher.fits_with_circuit if by != _("Id") else matcher.fits)
        matcher.pair(by, keys, matcher.fits)
    matcher.explain_the_rest()
    return matcher.matches
