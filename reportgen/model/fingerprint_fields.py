"""The fields that the model had in the first release. Archived fingerprints rest on them, so never edit these lists.

Every other field, of these classes or of any other, counts in a fingerprint only when the user typed it.
"""

from functools import cache

from reportgen.model.cases import ClearanceRule, LoadCase, Measurement, RatingCase, Reference, Span, Transformer
from reportgen.model.conductor import CatalogueEntry, Conductor
from reportgen.model.line import Line, Section, Wire

_RELEASED: dict[type, str] = {
    Line: "name sections ratings spans load_cases measurements references",
    Section: (
        "name voltage length tower circuit wires conductor bundle bundle_spacing sag earth_wire_sag sag_factor "
        "earth_resistivity frequency transposed method earth_model r1 x1 l1 c1 r0 x0 c0 g1 current_limit notes "
        "from_bus to_bus"
    ),
    Wire: "label circuit x h conductor bundle bundle_spacing sag voltage",
    Conductor: (
        "name material catalogue area steel_area diameter strand_diameter gmr_factor gmr r20 resistivity "
        "temperature_coefficient ac_factor mass steel_mass modulus expansion rated_strength"
    ),
    CatalogueEntry: "name code family status aluminium_wires steel_wires aluminium_layers",
    RatingCase: (
        "name standard is_example method ambient conductor_temperature wind wind_angle sun altitude slope emissivity "
        "absorptivity duration preload"
    ),
    Span: (
        "name section length height_difference ruling_span max_stress ice_factor max_sag terrain safety_height "
        "insulator_length object_distance ice_load rule"
    ),
    ClearanceRule: "voltage height distance",
    Transformer: "name rated_power primary_voltage secondary_voltage uk pk p0 i0",
    LoadCase: (
        "name model transformer parallel length sending_voltage receiving_voltage power_at p q s power_factor "
        "load_type load_r load_l voltage_band conductor_temperature"
    ),
    Measurement: "name u1 u1_angle i1 i1_angle u2 u2_angle i2 i2_angle",
    Reference: "quantity value unit source use tolerance",
}


@cache
def released_fields(kind: type) -> frozenset[str]:
    """Returns the fields of a class that count in a fingerprint even where they hold a default."""
    return frozenset(name for base in kind.__mro__ for name in _RELEASED.get(base, "").split())
