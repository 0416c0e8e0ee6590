"""The given data. An input is listed when a method takes it, so the dossier shows just the defaults that were used."""

from dataclasses import dataclass, field

from reportgen.derivation.elements import Cell, Name, Stated, Table
from reportgen.derivation.terms import Symbol
from reportgen.messages import Argument, Message, _
from reportgen.model.given import Given, Origin


@dataclass
class InputTable:
    """Like things side by side: a column for each conductor, case or section, and a row for each quantity."""

    title: Message
    rows: dict[tuple[Message, str], dict[Argument, Cell]] = field(default_factory=dict)

    def table(self) -> Table:
        columns = list(dict.fromkeys(column for cells in self.rows.values() for column in cells))
        rows = tuple(
            (caption, Name(name) if name else None, *(cells.get(column) for column in columns))
            for (caption, name), cells in self.rows.items()
        )
        return Table(self.title, (_("Quantity"), None, *columns), rows, labels=2)


@dataclass(frozen=True)
class Inputs:
    """One column of an input table."""

    table: InputTable
    column: Argument

    def take(self, caption: Message, name: str, given: Given, index: str = "") -> Symbol:
        """Lists the input, and returns it as a symbol; `index` tells it from its neighbours' in formulas."""
        self.table.rows.setdefault((caption, name), {})[self.column] = given
        return Symbol.of(indexed(name, index), given)

    def state(self, caption: Message, text: Argument, origin: Origin) -> None:
        """Lists an input that is a word, such as a method, and so counts its cell as used."""
        self.table.rows.setdefault((caption, ""), {})[self.column] = Stated(text, origin)


def indexed(name: str, index: str) -> str:
    """Adds an index to a symbol's name: `r` with `w` is `r_w`, and `r_b` with `w` is `r_b,w`."""
    if not index:
        return name
    return f"{name},{index}" if "_" in name else f"{name}_{index}"
