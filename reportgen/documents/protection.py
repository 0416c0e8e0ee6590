"""What the protection sheet prints. Formulas, caveats and tables are the dossier's own, so the two cannot differ."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from reportgen.derivation.elements import Cell, Element, Figure, Folded, Heading, Name, Paragraph, Step, Table
from reportgen.derivation.notation import Formula
from reportgen.derivation.pictures import Chart
from reportgen.derivation.printing import Printer
from reportgen.derivation.terms import Symbol
from reportgen.documents.figures.chart import draw_chart
from reportgen.documents.figures.impedance_plane import draw_impedance_plane
from reportgen.documents.marks import legend, marks_of, polar, with_marks
from reportgen.messages import Amount, Argument, Message, _, decimal_mark
from reportgen.methods.protection.relays import ENDS
from reportgen.model.protection import Relay
from reportgen.record.result import Result
from reportgen.typeset.drawing import Drawing
from reportgen.typeset.formula import typeset
from reportgen.units import OHM

# By the last part of their keys, with the makers' own names.
_FACTORS: dict[str, Argument] = {
    "k0": _("k0; k0M and k0A (SEL); kZN (GE)"),
    "re_rl": "RE/RL (Siemens)",
    "xe_xl": "XE/XL (Siemens)",
    "rm_rl": "RM/RL (Siemens)",
    "xm_xl": "XM/XL (Siemens)",
    "kzm": "kZm (GE)",
}
_FORMULA_WIDTH, _CHART_WIDTH = 110, 165


class Room(NamedTuple):
    """The class of the page, its size of type and height of drawings in points, and the lengths of its lists."""

    style: str
    size: float
    height: float
    most: int
    parts: int
    sections: int


# The sheet takes the first that gives one page.
ROOMS = (
    Room("roomy", 9, 110, 6, 6, 20),
    Room("tight", 8, 80, 4, 4, 12),
    Room("tighter", 7.2, 62, 3, 4, 8),
    Room("tightest", 6.5, 50, 2, 2, 8),
    Room("tightest", 6.5, 50, 1, 1, 6),
)
WITHOUT_LIMIT = Room("roomy", 9, 110, 1000, 1000, 1000)


class Factor(NamedTuple):
    name: Argument
    formula: Drawing | None
    value: Cell


class Part(NamedTuple):
    """The sheet's passage on one neighbouring circuit or one relay."""

    title: Message
    factors: list[Factor]
    table: Table | None
    chart: Drawing | None
    remarks: list[Paragraph]


@dataclass(frozen=True)
class ProtectionSheet:
    impedances: Table
    relays: Table
    load_limit: Message | None
    factors: list[Factor]
    notes: list[Message]
    plane: Drawing
    neighbours: list[Part]
    locators: list[Part]
    left_out: list[Message]
    legend: list[Message]


def protection_sheet(result: Result, language: str, room: Room) -> ProtectionSheet:
    return _SheetMaker(result, language, room).sheet()


class _SheetMaker:
    def __init__(self, result: Result, language: str, room: Room) -> None:
        self._result, self._language, self._room = result, language, room
        self._steps = result.derivation.steps
        self._keys = {id(step.symbol): key for key, step in self._steps.items()}
        self._printed: list[Amount] = []

    def sheet(self) -> ProtectionSheet:
        relays, most = self._result.line.relays, self._room.parts
        opening, *passages = _passages(self._result)
        neighbours = [each for each in passages if _is_about(each, "protection.")]
        locators = [each for each in passages if _is_about(each, "relay.")]
        notes = [each.text for each in opening if isinstance(each, Paragraph)]
        if any(section.tower is None for section in self._result.line.sections):
            notes.append(_("A resistance given per kilometre holds at the temperature for which it was given."))
        if neighbours:
            notes.append(_("Unless a state is named, $Z_0$ and the factors hold with the other circuit open."))
        load = self._steps.get(f"relay.{relays[0].name}.load_resistance")
        left_out = []
        if len(relays) > most:
            left_out.append(_("Further relays, in the dossier: {number}.", number=len(relays) - most))
        if len(neighbours) > most:
            left_out.append(_("Further neighbours, in the dossier: {number}.", number=len(neighbours) - most))
        return ProtectionSheet(
            impedances=self._impedances(relays[:most]),
            relays=self._relays(relays[:most]),
            load_limit=load.caption if load else None,
            factors=self._factors([self._steps[key] for key in _FACTORS if key in self._steps]),
            notes=notes,
            plane=self._plane(load.symbol.value.real if load else None),
            neighbours=[self._neighbour(each) for each in neighbours[:most]],
            locators=[self._locator(each) for each in locators[:most]],
            left_out=left_out,
            legend=legend(self._printed),
        )

    def _marked(self, amount: Amount, *keys: str) -> Amount:
        marks = "".join(dict.fromkeys(mark for key in keys for mark in marks_of(self._result.record, key)))
        self._printed.append(with_marks(amount, marks))
        return self._printed[-1]

    def _amount(self, key: str) -> Amount | None:
        return self._marked(self._steps[key].symbol.amount, key) if key in self._steps else None

    def _z1(self) -> Amount:
        """Returns the whole line's Z1, from R1 and X1 where a line without Z0 has no step for it."""
        if whole := self._amount("total.z1"):
            return whole
        keys = ("total.r1", "total.x1")
        return self._marked(Amount(complex(*(self._steps[key].symbol.value for key in keys)), OHM), *keys)

    def _impedances(self, relays: Sequence[Relay]) -> Table:
        def row(title: Message, *amounts: Amount | None) -> tuple[Cell, ...]:
            return title, *(cell for each in amounts for cell in (each, polar(each) if each else None))

        rows = [row(_("Primary"), self._z1(), self._amount("total.z0"))]
        for relay in relays:
            z1, z0 = (self._amount(f"relay.{relay.name}.{key}") for key in ("z1", "z0"))
            rows.append(row(_("Secondary, relay {name}", name=relay.name), z1, z0))
        header = (None, Name("Z_1", phasor=True), _("Size and angle"), Name("Z_0", phasor=True), _("Size and angle"))
        return Table(_("Impedances of the whole line"), header, tuple(rows)).without_empty_columns()

    def _relays(self, relays: Sequence[Relay]) -> Table:
        record, rows = self._result.record, []
        for relay in relays:
            end, bus = ENDS[relay.at.value], record.from_bus if relay.at.value == "from" else record.to_bus
            pairs = ((relay.ct_primary, relay.ct_secondary), (relay.vt_primary, relay.vt_secondary))
            ratios = [Message("{a} / {b}", (("a", high.amount), ("b", low.amount))) for high, low in pairs]
            keys = ("ratio", "load_resistance", "load_resistance_secondary")
            values = [self._amount(f"relay.{relay.name}.{key}") for key in keys]
            rows.append((relay.name, (end, bus) if bus else end, *ratios, *values))
        header = (
            *(_("Relay"), _("Line end"), _("CT"), _("VT"), _("Secondary / primary ohms")),
            *(_("Load limit, primary"), _("Load limit, secondary")),
        )
        return Table(_("Relays"), header, tuple(rows), labels=2).without_empty_columns()

    def _factors(self, steps: Sequence[Step]) -> list[Factor]:
        printer, factors = Printer(decimal_mark(self._language)), []
        for step in steps:
            if name := _FACTORS.get(step.key.rpartition(".")[2]):
                formula = Formula(printer.print(step.expression).node, ()) if step.expression else None
                drawing = typeset(formula, _FORMULA_WIDTH, self._room.size) if formula else None
                value = self._marked(step.symbol.amount, step.key)
                factors.append(Factor(name, drawing, polar(value) if step.polar else value))
        return factors

    def _plane(self, load: float | None) -> Drawing:
        line = complex(self._z1().magnitude)
        drawing = draw_impedance_plane(line, load, self._language, self._room.height)
        return replace(drawing, description=_("The R–X plane, in primary ohms to equal scales").text(self._language))

    def _neighbour(self, passage: Sequence[Element]) -> Part:
        factors = self._factors([each for each in passage if isinstance(each, Step)])
        table = next((self._states(each) for each in passage if isinstance(each, Table)), None)
        return Part(_title(passage), factors, table, None, _remarks(passage))

    def _states(self, table: Table) -> Table:
        """Keeps, of the dossier's two forms of k0, only size and angle, which is how a relay takes it."""
        rows = tuple(
            (state, z0, polar(k0) if isinstance(k0, Amount) else k0)
            for state, z0, k0, *_rest in self._with_marks(table).rows
        )
        return replace(table, header=table.header[:3], rows=rows)

    def _locator(self, passage: Sequence[Element]) -> Part:
        remarks = _remarks(passage)
        figure = next((each for each in passage if isinstance(each, Figure)), None)
        if figure is None or not isinstance(figure.picture, Chart):
            return Part(_title(passage), [], None, None, remarks)
        picture = replace(figure.picture, y_title="X [Ω]")
        chart = draw_chart(picture, self._language, _CHART_WIDTH, self._room.height, is_small=True)
        chart = replace(chart, description=figure.caption.text(self._language))
        table = next(each for each in passage if isinstance(each, Table))
        if len(table.rows) > self._room.sections:
            instead = _("The table of all {number} sections is in the dossier.", number=len(table.rows))
            return Part(figure.caption, [], None, chart, [Paragraph(instead, prominent=True), *remarks])
        return Part(figure.caption, [], self._with_marks(table), chart, remarks)

    def _with_marks(self, table: Table) -> Table:
        return replace(table, rows=tuple(tuple(self._marked_row(row)) for row in table.rows))

    def _marked_row(self, row: Sequence[Cell]) -> Iterator[Cell]:
        """Bare amounts are the row's primary ohms as secondary ones, in the same order, and take their marks."""
        primary = (self._keys.get(id(each), "") for each in row if isinstance(each, Symbol) and each.unit == OHM)
        for cell in row:
            if isinstance(cell, Symbol):
                yield self._marked(cell.amount, self._keys.get(id(cell), ""))
            elif isinstance(cell, Amount):
                yield self._marked(cell, next(primary, ""))
            else:
                yield cell


def _passages(result: Result) -> list[list[Element]]:
    """Returns the chapter on relays, cut before each heading. Of what is folded only the steps are kept."""
    chapters = ([_unfolded(each) for each in chapter.elements] for chapter in result.derivation.chapters)
    passages: list[list[Element]] = [[]]
    for each in next(elements for elements in chapters if _is_about(elements, "relay.")):
        if isinstance(each, Heading):
            passages.append([])
        if isinstance(each, Element):
            passages[-1].append(each)
    return passages


def _unfolded(entry: object) -> object:
    return entry.element if isinstance(entry, Folded) and isinstance(entry.element, Step) else entry


def _is_about(elements: Sequence[object], prefix: str) -> bool:
    return any(isinstance(each, Step) and each.key.startswith(prefix) for each in elements)


def _title(passage: Sequence[Element]) -> Message:
    return next(each.title for each in passage if isinstance(each, Heading))


def _remarks(passage: Sequence[Element]) -> list[Paragraph]:
    return [each for each in passage if isinstance(each, Paragraph)]
