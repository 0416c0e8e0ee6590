"""The template's order: what a plain line needs, and then the rest by topic.

A sheet or an optional column that is not named here goes under “Other”.
"""

from collections.abc import Iterable, Mapping
from typing import Generic, NamedTuple, TypeVar

from reportgen.messages import Message, _
from reportgen.workbook.schema import SHEETS
from reportgen.workbook.schema.column import Column, SheetSchema, english

T = TypeVar("T")
Topics = Mapping[Message, tuple[str, ...]]

_OTHER = _("Other")

# By English name.
FIRST_SHEETS = ("Lines", "Towers", "Ratings", "Project")
SHEET_TOPICS: Topics = {
    _("Conductors and equipment"): ("Conductors", "Equipment"),
    _("Sag and clearance"): ("Spans", "Conditions", "Clearance rules"),
    _("Operation"): ("Load cases", "Transformers", "Weather"),
    _("Protection"): ("Relays", "Faults"),
    _("Values from elsewhere"): ("Measurements", "References"),
}

# A sheet's English name → its topics, each with the fields of its columns.
COLUMN_TOPICS: Mapping[str, Topics] = {
    "Lines": {
        _("Double circuit"): ("circuit", "neighbours"),
        _("Route and limits"): ("name", "kind", "current_limit", "highest_voltage"),
        _("Position"): ("latitude", "longitude", "bearing"),
        _("Earth and sag"): ("earth_resistivity", "earth_wire_sag", "sag_factor"),
        _("Cable or known values"): ("r1", "x1", "c1", "r0", "x0", "c0", "l1", "b1", "b0", "g1", "r0m", "x0m"),
        _("Calculation"): ("method", "transposed", "earth_model", "frequency"),
        _("Archive and exports"): (
            "id",
            "from_bus",
            "to_bus",
            "from_number",
            "to_number",
            "circuit_id",
            "mrid",
            "document_number",
        ),
    },
    "Towers": {
        _("Double circuit"): ("circuit",),
        _("Unlike wires"): ("conductor", "bundle", "bundle_spacing", "voltage"),
    },
    "Ratings": {
        _("Weather and site"): ("wind", "wind_angle", "sun", "altitude", "slope"),
        _("Calculation"): ("method", "emissivity", "absorptivity"),
        _("Limited duration"): ("duration", "preload"),
        _("Sun from place and time"): ("day", "solar_time", "albedo", "clearness"),
        _("Operation"): ("current", "months"),
    },
    "Conductors": {
        _("Impedance"): ("gmr", "resistivity", "temperature_coefficient", "ac_factor", "layers", "permeability"),
        _("Heating"): ("strand_diameter", "highest_temperature", "mass", "steel_mass"),
        _("Data sheet"): ("r_ac", "r_ac_temperature", "radial_conductivity", "core_diameter", "i2t"),
        _("Sag and clearance"): ("modulus", "expansion", "rated_strength", "core_modulus", "core_expansion"),
    },
    "Spans": {
        _("Span"): ("section", "height_difference", "ruling_span", "tension_section", "creep"),
        _("Known sag"): ("max_sag", "measured_sag", "measured_at"),
        _("Ice"): ("ice_factor", "ice_load"),
        _("Clearance"): (
            "safety_height",
            "object_distance",
            "object_from",
            "start_height",
            "end_height",
            "obstacle_height",
            "obstacle_at",
            "ground_terrain",
        ),
    },
    "Load cases": {
        _("Load"): ("s", "power_factor", "load_type", "power_at", "load_r", "load_l"),
        _("Network"): ("transformer", "parallel", "length"),
        _("Calculation"): ("model", "voltage_band", "conductor_temperature"),
    },
}


class Group(NamedTuple, Generic[T]):
    """Neighbours in the template. What comes first, and the notes, have no topic."""

    topic: Message | None
    members: tuple[T, ...]


def first_sheets() -> tuple[SheetSchema, ...]:
    by_name = {english(sheet.name): sheet for sheet in SHEETS}
    return tuple(by_name[name] for name in FIRST_SHEETS)


def optional_sheets() -> list[Group[SheetSchema]]:
    by_name = {english(sheet.name): sheet for sheet in SHEETS if english(sheet.name) not in FIRST_SHEETS}
    return _by_topic(by_name, SHEET_TOPICS)


def column_groups(sheet: SheetSchema) -> list[Group[Column]]:
    first = tuple(column for column in sheet.columns if column.required or column.essential)
    notes = tuple(column for column in sheet.columns if column.field == "notes")
    optional = {column.field: column for column in sheet.columns if column not in first + notes}
    if topics := COLUMN_TOPICS.get(english(sheet.name)):
        middle = _by_topic(optional, topics)
    else:
        middle = [Group(None, tuple(optional.values()))]
    return [group for group in (Group(None, first), *middle, Group(None, notes)) if group.members]


def in_order(groups: Iterable[Group[T]]) -> list[T]:
    return [member for group in groups for member in group.members]


def _by_topic(by_name: Mapping[str, T], topics: Topics) -> list[Group[T]]:
    rest = dict(by_name)
    groups = [Group(topic, tuple(rest.pop(name) for name in names if name in rest)) for topic, names in topics.items()]
    groups.append(Group(_OTHER, tuple(rest.values())))
    return [group for group in groups if group.members]
