"""What the chapters share: the tower with its wires, the earth, and the means that stand for several of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

from reportgen.derivation.functions import geometric_mean, product, root
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods.tower.bundles import Bundle, Bundles, distinct_bundles
from reportgen.methods.tower.geometry import Geometry, Position
from reportgen.model.line import Section
from reportgen.units import MM, PER_S, M

EARTH = _("The earth is flat and of uniform resistivity. Earth wires are continuous and earthed at every tower.")
_LONGEST_PRODUCT = 6


@dataclass(frozen=True)
class Circuit:
    """A section on its tower, with all that the hand method and the matrix method start from."""

    section: Section
    inputs: Inputs
    geometry: Geometry
    bundles: Bundles
    frequency: Symbol
    omega: Symbol
    k: Symbol  # turns the logarithm of a ratio of distances into a reactance

    @property
    def phase_bundles(self) -> list[Bundle]:
        """The bundles of the line's own phases, each kind once."""
        return distinct_bundles(self.bundles, self.geometry.phases)

    @property
    def has_unlike_earth_wires(self) -> bool:
        """Whether the earth wires differ in resistance or GMR, and so share a current unequally."""
        bundles = distinct_bundles(self.bundles, self.geometry.earth_wires)
        return len({(bundle.resistance.value, bundle.gmr.value) for bundle in bundles}) > 1


@dataclass(frozen=True)
class Spacings:
    """Distances between two groups of wires, and their geometric mean."""

    each: dict[tuple[Position, Position], Symbol]
    mean: Symbol


def angular_frequency(sheet: Sheet, frequency: Symbol) -> Symbol:
    return sheet.restating().step("omega", _("Angular frequency"), "ω", 2 * PI * frequency, PER_S)


def earth_resistivity(circuit: Circuit) -> Symbol:
    """Returns the earth's resistivity under the section, and lists it in the given data."""
    return circuit.inputs.take(_("Earth resistivity"), "ρ_e", circuit.section.earth_resistivity)


def phase_radius(sheet: Sheet, circuit: Circuit, key: str, name: str, of: Callable[[Bundle], Symbol]) -> Symbol:
    """Returns the radius of the phases' bundle or, if they are unlike, the geometric mean of their radii."""
    if len(circuit.phase_bundles) == 1:
        return of(circuit.phase_bundles[0])
    radii = [of(circuit.bundles[phase]) for phase in circuit.geometry.phases]
    return sheet.step(key, _("Geometric mean of the radii of the unlike phases"), name, geometric_mean(radii), MM)


def spacings(
    sheet: Sheet,
    groups: tuple[Sequence[Position], Sequence[Position]],
    key: str,
    caption: Message,
    name: str,
    to_images: bool = False,
) -> Spacings:
    """Works the distance from each wire of one group to each of the other, or to its image, and their mean."""
    pairs = [(first, second) for second in groups[1] for first in groups[0]]
    each = dict(zip(pairs, sheet.like_steps([distance_step(*pair, to_images) for pair in pairs], M), strict=True))
    terms = list(each.values())
    if len(terms) > _LONGEST_PRODUCT:
        means = []
        for second in groups[1]:
            title = _("Geometric mean of the distances to {wire}", wire=second.label)
            formula = geometric_mean([each[first, second] for first in groups[0]])
            means.append((f"{key}.{second.key}", title, f"{name[0]}_{second.index}", formula))
        terms = sheet.like_steps(means, M)
    return Spacings(each, sheet.step(key, caption, name, geometric_mean(terms), M))


def distance_step(first: Position, second: Position, to_image: bool = False) -> tuple[str, Message, str, Term]:
    """Returns the key, caption, symbol and formula of the distance from one wire to another, or to its image."""
    separator = "" if len(first.index) == len(second.index) == 1 else ","
    keys, index = f"{first.key}.{second.key}", f"{first.index}{separator}{second.index}"
    if to_image:
        caption = _("Distance from {first} to the image of {second}", first=first.label, second=second.label)
        return f"hand.image.{keys}", caption, f"H_{index}", first.distance_to_image_of(second)
    caption = _("Distance between {first} and {second}", first=first.label, second=second.label)
    return f"hand.distance.{keys}", caption, f"d_{index}", first.distance_to(second)


def distances_among(sheet: Sheet, wires: Sequence[Position], to_images: bool = False) -> list[Symbol]:
    """Works the distance between each two of these wires, or from the one to the other's image."""
    return sheet.like_steps([distance_step(*pair, to_images) for pair in combinations(wires, 2)], M)


def group_mean(own: Sequence[Term], between: Sequence[Term]) -> Term:
    """Returns the geometric mean of all distances within a group of wires: each to itself, each pair both ways."""
    if len(own) == 2 and own[0] is own[1]:
        return geometric_mean([own[0], between[0]])
    return root(product([*own, *(distance**2 for distance in between)]), len(own) ** 2)
