"""The numbers before a conductor's name: 3x240/40 is three phases, and 3x2x490/65 three twin bundles."""

from collections.abc import Sequence

from reportgen.messages import Message, _
from reportgen.model.given import Given, Origin
from reportgen.units import KV, ONE
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.line import LINES, TOWERS

_PHASES = 3
_BUNDLE = LINES["bundle"]
# From here up a phase is hardly ever a single conductor.
_BUNDLED_FROM_KV = 300


def apply_counts(row: Row, field: str, counts: Sequence[int], conductor: str, phases: Sequence[Row]) -> None:
    """Gives a row of Lines the bundle that its conductor's name states. `phases` are its wires on the tower."""
    if row.sheet is not LINES or field != "conductor":
        if list(counts) != [1]:
            message = _(
                "This cell names the conductor of one wire, so write only “{conductor}”. Each wire is a row of the "
                "sheet {sheet}.",
                conductor=conductor,
                sheet=TOWERS.name,
            )
            row.fail(field, message)
        return
    match counts:
        case [3]:
            _doubt_single_conductor(row, conductor, phases)
        case [3, count] if _can_be_bundle(count):
            _state_bundle(row, count, phases)
        case [count] if count == 1 or _is_typed_bundle(row, count):
            _state_bundle(row, count, phases)
        case _:
            row.fail(field, _unclear(row.name(field), counts, conductor))


def _can_be_bundle(count: int) -> bool:
    return 1 <= count <= LINES.numbers["bundle"].high


def _is_typed_bundle(row: Row, count: int) -> bool:
    return "bundle" in row.values and row.given("bundle").magnitude == count


def _state_bundle(row: Row, count: int, phases: Sequence[Row]) -> None:
    typed = [each.given("bundle") for each in (row, *phases) if "bundle" in each.values]
    if other := next((bundle for bundle in typed if bundle.magnitude != count), None):
        message = _(
            "“{name}” gives each phase a bundle of {count}, but {column} in {cell} is {other}. Correct one of them.",
            name=row.name("conductor"),
            count=count,
            column=_BUNDLE.name,
            cell=str(other.place),
            other=int(other.magnitude),
        )
        row.fail("conductor", message)
    elif row.is_blank("bundle") and count > 1:
        row.values["bundle"] = Given(float(count), ONE, Origin("cell", row.cell("conductor")))
        row.defaults.pop("bundle", None)


def _doubt_single_conductor(row: Row, conductor: str, phases: Sequence[Row]) -> None:
    voltage = row.optional("voltage")
    is_bundle_blank = all(each.is_blank("bundle") for each in (row, *phases))
    if voltage and voltage.si >= _BUNDLED_FROM_KV * KV.factor and is_bundle_blank:
        message = _(
            "“{name}” is read as three phases of one conductor each, which is unusual at this voltage.¶Write "
            "“3x3x{conductor}” for a bundle of three, or enter the number in the column {column}.",
            name=row.name("conductor"),
            conductor=conductor,
            column=_BUNDLE.name,
        )
        row.warn("conductor", message)


def _unclear(name: str, counts: Sequence[int], conductor: str) -> Message:
    if len(counts) == 1 and counts[0] % _PHASES and _can_be_bundle(counts[0]):
        return _(
            "“{name}” may count sub-conductors or circuits. If each phase is a bundle, enter {count} in the column "
            "{column}. If not, write only “{conductor}”.",
            name=name,
            count=counts[0],
            column=_BUNDLE.name,
            conductor=conductor,
        )
    return _(
        "“{name}” may count circuits or sub-conductors. Write “3x{conductor}” if a phase is one conductor, or "
        "“3x2x{conductor}” if it is a twin bundle. Each circuit is a line of its own.",
        name=name,
        conductor=conductor,
    )
