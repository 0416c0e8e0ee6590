"""Sequence capacitances by the method of mirror images."""

from reportgen.derivation.functions import geometric_mean, ln
from reportgen.derivation.pictures import ImagesPicture
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import _
from reportgen.methods.constants import TWO_PI_EPSILON
from reportgen.methods.hand.zero_sequence import EarthWires
from reportgen.methods.tower.circuit import Circuit, distance_step, distances_among, group_mean, phase_radius, spacings
from reportgen.units import MM, NF_PER_KM, ONE, M


def introduce_images(sheet: Sheet, circuit: Circuit) -> None:
    """Opens the chapter on capacitance with a drawing of the wires and their mirror images."""
    geometry = circuit.geometry
    sheet.chapter(
        _("Capacitance"),
        _(
            "The ground is an equipotential plane. It acts as if each wire had a mirror image, of opposite charge, "
            "as far below the surface as the wire is above it."
        ),
    )
    picture = ImagesPicture(geometry.marks(geometry.phases + geometry.earth_wires))
    sheet.figure(_("The wires at their mean heights, and their mirror images (*); stretched sideways"), picture)


def work_capacitance(
    sheet: Sheet, circuit: Circuit, gmd: Symbol, earth_wires: EarthWires | None
) -> tuple[Symbol, Symbol]:
    """Returns the operating and the zero-sequence capacitance of a transposed three-phase circuit."""
    introduce_images(sheet, circuit)
    geometry = circuit.geometry
    radius = phase_radius(sheet, circuit, "hand.bundle_radius", "r_b", lambda bundle: bundle.radius)
    caption = _("Geometric mean distance from the phases to their own images")
    own = sheet.step("hand.image_self", caption, "H_s", 2 * geometric_mean([p.h for p in geometry.phases]), M)
    images = sheet.like_steps([distance_step(*pair, to_image=True) for pair in geometry.distances], M)
    caption = _("Geometric mean distance from the phases to each other's images")
    mutual = sheet.step("hand.image_mutual", caption, "H_m", geometric_mean(images), M)

    caption = _("Operating capacitance, neglecting the earth")
    sheet.step("hand.c1_no_earth", caption, "C′_1∞", TWO_PI_EPSILON / ln(gmd / radius), NF_PER_KM)
    caption = _("Operating (positive-sequence) capacitance")
    c1 = sheet.step("hand.c1", caption, "C′_1", TWO_PI_EPSILON / ln(gmd * own / (radius * mutual)), NF_PER_KM)

    sheet.heading(_("Zero sequence"))
    caption = _("Zero-sequence potential coefficient of the phases")
    potential: Term = sheet.step("hand.potential", caption, "p_0", ln(own * mutual**2 / (radius * gmd**2)), ONE)
    if earth_wires:
        potential -= _screening(sheet, circuit, earth_wires)
    c0 = sheet.step("hand.c0", _("Zero-sequence capacitance"), "C′_0", TWO_PI_EPSILON / potential, NF_PER_KM)
    sheet.step("hand.c_mutual", _("Capacitance between two phases"), "C′_m", (c1 - c0) / 3, NF_PER_KM)
    return c1, c0


def _screening(sheet: Sheet, circuit: Circuit, earth_wires: EarthWires) -> Symbol:
    """Returns what the earth wires take from the zero-sequence potential coefficient, which raises C0."""
    wires = circuit.geometry.earth_wires
    caption = _("Geometric mean distance from the phases to the earth wire's image")
    groups = (circuit.geometry.phases, wires)
    across = spacings(sheet, groups, "hand.image_phase_earth_wire", caption, "H_pw", to_images=True).mean
    between = distances_among(sheet, wires, to_images=True)
    caption = _("Geometric mean distance from the earth wire to its image")
    own = sheet.step("hand.image_earth_wire", caption, "H_w", group_mean([2 * wire.h for wire in wires], between), M)
    radii = [circuit.bundles[wire].radius for wire in wires]
    radius = radii[0]
    if between:
        caption = _("Equivalent radius of the earth wires together, for capacitance")
        radius = sheet.step("hand.earth_wires_radius", caption, "r_w,eq", group_mean(radii, earth_wires.between), MM)
    caption = _("Part of the potential coefficient that the earth wire takes away")
    return sheet.step("hand.screening", caption, "p_w", 3 * ln(across / earth_wires.gmd) ** 2 / ln(own / radius), ONE)
