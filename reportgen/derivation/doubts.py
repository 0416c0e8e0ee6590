"""Whether a comparison that holds has earned its tick. The doubts are found among the values that it rests on."""

from collections.abc import Iterable, Sequence
from itertools import combinations, product

from reportgen.derivation.elements import Check
from reportgen.derivation.graph import nodes_under
from reportgen.derivation.replay import replayer
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Argument, Message, _, cut_short, sentences
from reportgen.model.given import Blank, Given, Origin
from reportgen.units import Unit

_MOST_CELLS = 3
# The stand-ins for the blanks of one column. They move together, so that many spans need no more trials than one.
_Column = dict[int, tuple[Given, Blank]]


def unknown(name: str, magnitude: float, unit: Unit, blank: Blank) -> Symbol:
    """Returns the stand-in for a blank whose range depends on other inputs. A check must hold all over that range."""
    return Symbol.of(name, Given(magnitude, unit, Origin("default", blank.place), blank=blank))


def doubt_under(*values: Term) -> Message | None:
    """Returns why these values may be others, for reasons to which no range can be given."""
    return _joined(node.doubt for node in nodes_under(values) if isinstance(node, Symbol))


def why_unearned(check: Check) -> Message | None:
    """Returns why a check that holds earns no tick: a doubt, or a blank within whose range it fails. Else None."""
    symbols = [node for node in nodes_under([check.left, check.right]) if isinstance(node, Symbol)]
    if doubt := _joined(symbol.doubt for symbol in symbols):
        return doubt
    columns: dict[Message, _Column] = {}
    for given in (symbol.given for symbol in symbols):
        if given and given.blank:
            columns.setdefault(given.blank.column, {})[id(given)] = given, given.blank
    return _joined(map(_asking_for, _deciding(check, list(columns.values()))))


def _deciding(check: Check, columns: Sequence[_Column]) -> list[_Column]:
    """Returns the fewest columns whose blanks can make the check fail."""
    for count in range(1, len(columns) + 1):
        failing = [some for some in combinations(columns, count) if not _holds_throughout(check, some)]
        if failing:
            return [column for column in columns if any(column in some for some in failing)]
    return []


def _holds_throughout(check: Check, columns: Sequence[_Column]) -> bool:
    givens = [given for column in columns for given, _blank in column.values()]
    replay = replayer(givens, [check.left, check.right])
    for ends in product((0, 1), repeat=len(columns)):
        values = []
        for column, end in zip(columns, ends, strict=True):
            values += [blank.ends[end] for _given, blank in column.values()]
        if values == [given.si for given in givens]:
            continue
        if not check.holds_for(*replay(*values)):  # also if the replay cannot follow
            return False
    return True


def _asking_for(column: _Column) -> Message:
    blanks = [blank for _given, blank in column.values()]
    cells = list(dict.fromkeys(map(_whereabouts, blanks)))
    return _(
        "{column} is blank, and the check cannot be shown to hold {meaning}. Fill it in: {cells}.",
        column=blanks[0].column,
        meaning=blanks[0].meaning,
        cells=cut_short(cells, _MOST_CELLS),
    )


def _whereabouts(blank: Blank) -> Argument:
    """A sheet that lacks the column has no such cell, but it has the row."""
    place = blank.place
    if place.column == blank.column:
        return str(place)
    return _("{sheet}, row {row}", sheet=place.sheet or "", row="".join(filter(str.isdigit, place.cell or "")))


def _joined(reasons: Iterable[Message | None]) -> Message | None:
    distinct = [each for each in dict.fromkeys(reasons) if each]
    if len(distinct) > 1:
        return sentences(*distinct)
    return distinct[0] if distinct else None
