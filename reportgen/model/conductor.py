"""A conductor: the user's row, with its blanks filled from the catalogue."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from reportgen.model.given import Choice, Given, Record

Material: TypeAlias = Literal["aluminium", "aluminium alloy", "steel", "hard copper", "soft copper"]
Identity: TypeAlias = tuple[Literal["catalogue", "own"], str]
# 1/(20 °C − T0), with T0 the temperature at which the resistance would vanish: −228, −241 and −234.5 °C.
TEMPERATURE_COEFFICIENTS: dict[Material, float] = {
    "aluminium": 0.00403,
    "aluminium alloy": 0.0036,
    "hard copper": 1 / 261,
    "soft copper": 1 / 254.5,
}


@dataclass(frozen=True)
class CatalogueEntry:
    """What the catalogue says of a conductor besides its numbers."""

    name: str
    code: str
    family: str
    status: Literal["from table", "partly derived", "unconfirmed", "typical"]
    aluminium_wires: int
    steel_wires: int
    aluminium_layers: int
    source: str = ""


@dataclass(frozen=True, kw_only=True)
class Conductor(Record):
    """A conductor's data. At most one of `gmr_factor` and `gmr` is set, and one of `r20` and `resistivity`.

    `area` is the conducting metal. Of an all-steel rope that is the steel, and `steel_area` is then None.
    """

    name: str
    material: Choice[Material]
    catalogue: CatalogueEntry | None = None
    area: Given | None = None
    steel_area: Given | None = None
    diameter: Given | None = None
    strand_diameter: Given | None = None
    gmr_factor: Given | None = None
    gmr: Given | None = None
    r20: Given | None = None
    resistivity: Given | None = None
    temperature_coefficient: Given | None = None
    ac_factor: Given | None = None
    mass: Given | None = None
    steel_mass: Given | None = None
    modulus: Given | None = None
    expansion: Given | None = None
    rated_strength: Given | None = None
    permeability: Given | None = None
    layers: Given | None = None
    highest_temperature: Given | None = None
    core_modulus: Given | None = None
    core_expansion: Given | None = None
    i2t: Given | None = None
    r_ac: Given | None = None
    r_ac_temperature: Given | None = None
    radial_conductivity: Given | None = None
    core_diameter: Given | None = None

    @cached_property
    def identity(self) -> Identity:
        """A key that all names of one catalogue conductor share, as long as none of its values is the user's."""
        values = (vars(self) | dict(self.extra_values)).values()
        if self.catalogue is None or any(isinstance(each, Given) and each.origin.kind == "cell" for each in values):
            return "own", self.name
        return "catalogue", self.catalogue.name

    @property
    def has_steel_core(self) -> bool:
        """Whether other metal lies over a steel core. An all-steel rope has no core."""
        if self.material.value == "steel":
            return False
        if core := self.steel_area or self.steel_mass:
            return core.magnitude > 0
        return self.layers is not None  # The layers are asked for only of a rope with a core.

    @property
    def is_clad_steel(self) -> bool:
        return self.catalogue is not None and self.catalogue.family == "aluminium-clad steel"

    @property
    def aluminium_layers(self) -> int | None:
        """The number of layers over the core: as typed, else the catalogue's, else None."""
        if self.layers:
            return int(self.layers.magnitude)
        return self.catalogue.aluminium_layers if self.catalogue else None
