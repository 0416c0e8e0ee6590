"""The hand method against the matrix method."""

from reportgen.derivation.elements import Cell, Name, Table, Verdict
from reportgen.derivation.sheet import Sheet
from reportgen.messages import Message, _, deviation
from reportgen.methods.parameter_set import MUTUAL, Values
from reportgen.methods.tower.circuit import Circuit
from reportgen.model.captions import PARAMETERS

# The relative differences that the hand method's assumptions explain, as (least, greatest). It neglects the loss in
# the earth wires (R1), keeps only the first term of Carson's series (R0, X0) and averages before inverting (C1, C0).
_EXPLAINED = {
    "r1": (-0.16, 0.001),
    "x1": (-0.005, 0.025),
    "c1": (-0.04, 0.01),
    "r0": (-0.04, 0.10),
    "x0": (-0.03, 0.03),
    "c0": (-0.03, 0.03),
    "z0_mutual": (-0.05, 0.05),
}
_EXPLAINED_BESIDE_ANOTHER_CIRCUIT = _EXPLAINED | {"c1": (-0.06, 0.01), "c0": (-0.25, 0.03)}
_THROUGH_EARTH_WIRES = ("r0", "x0", "z0_mutual")


def compare_methods(sheet: Sheet, circuit: Circuit, hand: Values, matrix: Values) -> None:
    """Tabulates both methods, and points out a deviation that the hand method's assumptions do not explain."""
    sheet.heading(_("Hand method against matrix method"))
    explained = _EXPLAINED_BESIDE_ANOTHER_CIRCUIT if circuit.geometry.others else _EXPLAINED
    rows: list[tuple[Cell, ...]] = []
    beyond: list[Message] = []
    lumped: list[Message] = []
    is_by_hand = circuit.section.method.value == "hand"
    for key, (least, greatest) in explained.items():
        if key not in hand or not matrix[key].value:
            continue
        by_hand, by_matrix = hand[key].value, matrix[key].value
        is_complex = isinstance(by_hand, complex)
        difference = by_hand / by_matrix - 1
        if is_complex:
            difference = abs(difference)
            quantity, caption, text = "Z0m", MUTUAL, _unsigned(difference)
        else:
            quantity, caption, text = key.upper(), PARAMETERS[key].caption, deviation(difference)
        verdict = Verdict(least <= difference <= greatest, text)
        is_lumped = circuit.has_unlike_earth_wires and key in _THROUGH_EARTH_WIRES and not is_by_hand
        shown = text if is_lumped and not verdict.passed else verdict
        rows.append((caption, Name(hand[key].name, is_complex), hand[key], matrix[key], shown))
        if not verdict.passed:
            failed = lumped if is_lumped else beyond
            failed.append(_("{quantity} {deviation}", quantity=quantity, deviation=text))
    header = (_("Quantity"), None, _("By hand"), _("By matrix"), _("Deviation"))
    caption = _("The two methods; ✓ marks a deviation that the hand method's assumptions explain")
    sheet.add(Table(caption, header, tuple(rows), labels=2))
    if circuit.geometry.others:
        sheet.say(
            _(
                "The hand method ignores the other wires on the tower, while the matrix method holds them at earth "
                "potential, which adds capacitance to earth. Beside a second circuit the hand $C′_0$ is "
                "typically 7 to 20 % lower."
            )
        )
    if lumped:
        message = _(
            "The earth wires are unlike, but the hand method lumps them into one and shares the current equally. "
            "So it is no check of these values: {deviations}. The matrix method gives each wire its own share, and "
            "the parameter set is the matrix method's.",
            deviations=tuple(lumped),
        )
        sheet.say(message)
    if beyond and is_by_hand and not circuit.has_unlike_earth_wires:  # which have a warning of their own
        message = _(
            "The hand method differs from the matrix method by more than its assumptions explain: {deviations}.¶"
            "Check any adopted value, or choose the matrix method.",
            deviations=tuple(beyond),
        )
        sheet.warn(circuit.section.method.origin.place, message)
    elif beyond and not is_by_hand:
        message = _(
            "The hand method, printed as a check, differs by more than its assumptions explain: {deviations}. "
            "The parameter set is the matrix method's.",
            deviations=tuple(beyond),
        )
        sheet.say(message)


def _unsigned(share: float) -> Message:
    """Words the size of the difference of two phasors, which has no sign, in per cent."""
    return Message("|Δ|\u00a0=\u00a0{percent}\u00a0%", deviation(share).arguments[1:])
