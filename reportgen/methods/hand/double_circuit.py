"""Two circuits on one tower, by hand: their zero-sequence coupling, both in parallel, and the effect of phasing."""

from collections.abc import Sequence
from itertools import permutations

from reportgen.derivation.elements import Cell, Name, Table
from reportgen.derivation.functions import geometric_mean, ln, root, sqrt
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import _
from reportgen.methods.constants import TWO_PI_EPSILON
from reportgen.methods.hand.zero_sequence import ZeroSequence
from reportgen.methods.parameter_set import MUTUAL, Values
from reportgen.methods.tower.bundles import distinct_bundles
from reportgen.methods.tower.circuit import Circuit, Spacings, distances_among, spacings
from reportgen.methods.tower.geometry import Position
from reportgen.units import NF_PER_KM, OHM_PER_KM, M


def work_double_circuit(sheet: Sheet, circuit: Circuit, gmd: Symbol, zero: ZeroSequence) -> Values:
    """Returns the mutual zero-sequence impedance with each other three-phase circuit on the tower."""
    others = circuit.geometry.other_circuits()
    if not others:
        return {}
    sheet.chapter(
        _("Double circuit"),
        _(
            "The hand method works the circuit's own values without its neighbour, whose wires have a prime and whose "
            "values the index n. But zero-sequence currents in one circuit induce a voltage in the other, which "
            "distance protection must allow for."
        ),
    )
    values = {}
    for number, phases, suffix in others:
        if len(others) > 1:
            sheet.heading(_("With circuit {number}", number=number))
        caption = _("Geometric mean of the nine distances between the circuits")
        across = spacings(sheet, (circuit.geometry.phases, phases), f"hand.circuits_gmd{suffix}", caption, "D_n")
        mutual = 3 * zero.earth.loop(across.mean)
        if wires := zero.earth_wires:
            caption = _("Geometric mean distance from the other circuit to the earth wire")
            groups = (phases, circuit.geometry.earth_wires)
            to_wires = spacings(sheet, groups, f"hand.other_earth_wire_gmd{suffix}", caption, "D_w,n").mean
            caption = _("Mutual impedance of the other circuit and the earth wire")
            formula = zero.earth.loop(to_wires)
            other = sheet.step(f"hand.z_other_earth_wire{suffix}", caption, "Z′_pw,n", formula, OHM_PER_KM)
            mutual -= 3 * wires.mutual * other / wires.own
        values[f"z0_mutual{suffix}"] = sheet.step(f"hand.z0_mutual{suffix}", MUTUAL, "Z′_0m", mutual, OHM_PER_KM)
        if not suffix and _can_be_paralleled(circuit, phases):
            _in_parallel(sheet, circuit, gmd, phases, across)
    return values


def _can_be_paralleled(circuit: Circuit, phases: Sequence[Position]) -> bool:
    return all(phase.wire.voltage and phase.wire.voltage.si == circuit.section.voltage.si for phase in phases)


def _in_parallel(sheet: Sheet, circuit: Circuit, gmd: Symbol, phases: Sequence[Position], across: Spacings) -> None:
    sheet.heading(_("Both circuits in parallel"))
    sheet.say(_("Each pair of like phases acts as one wide bundle. The values are per phase of the pair."))
    caption = _("Geometric mean distance between the other circuit's phases")
    other_gmd = sheet.step("hand.other_gmd", caption, "D_m,n", geometric_mean(distances_among(sheet, phases)), M)
    own = circuit.geometry.phases
    bundles = distinct_bundles(circuit.bundles, (*own, *phases))
    if len(bundles) > 1:
        bundles = [circuit.bundles[phase] for phase in (*own, *phases)]
    gmr = geometric_mean([each.gmr for each in bundles])
    radius = geometric_mean([each.radius for each in bundles])

    rows: list[tuple[Cell, ...]] = []
    for order in permutations(phases):
        as_given = order == tuple(phases)
        prefix = "hand." if as_given else f"hand.phasing.{'-'.join(phase.wire.label for phase in order)}."
        like_pairs = list(zip(own, order, strict=True))
        like = [across.each[pair] for pair in like_pairs]
        unlike = [distance for pair, distance in across.each.items() if pair not in like_pairs]
        scope = sheet.scope(prefix, folded=not as_given)
        results = _work_phasing(scope, circuit, gmd * other_gmd, like, unlike, gmr, radius)
        partners = tuple(phase.label for phase in order)
        rows.append((_("{partners} (as given)", partners=partners) if as_given else partners, *results))
    sheet.say(_("The farther apart the like phases hang, the lower the reactance and the higher the capacitance."))
    header = (_("In phase with L1, L2, L3"), Name("D_l"), Name("D_p"), Name("X′_1p"), Name("C′_1p"))
    sheet.add(Table(_("The effect of phasing"), header, tuple(rows)))


def _work_phasing(
    sheet: Sheet, circuit: Circuit, within: Term, like: list[Symbol], unlike: list[Symbol], gmr: Term, radius: Term
) -> tuple[Symbol, ...]:
    """Works two circuits in parallel in one phasing. `within` is the product of their own mean distances."""
    d_like = sheet.step("like_gmd", _("Geometric mean distance between like phases"), "D_l", geometric_mean(like), M)
    caption = _("Geometric mean distance between unlike phases of the two circuits")
    d_unlike = sheet.step("unlike_gmd", caption, "D_u", geometric_mean(unlike), M)
    caption = _("Geometric mean of all twelve distances between unlike phases")
    gmd = sheet.step("parallel_gmd", caption, "D_p", root(within * d_unlike**2, 4), M)
    caption = _("Positive-sequence reactance of both circuits in parallel")
    x1 = sheet.step("parallel_x1", caption, "X′_1p", circuit.k * ln(gmd / sqrt(gmr * d_like)), OHM_PER_KM, role=RESULT)
    caption = _("Operating capacitance of both circuits in parallel, neglecting the earth")
    formula = TWO_PI_EPSILON / ln(gmd / sqrt(radius * d_like))
    c1 = sheet.step("parallel_c1_no_earth", caption, "C′_1p", formula, NF_PER_KM, role=RESULT)
    return d_like, gmd, x1, c1
