"""A conductor's material, areas, mass, diameter and resistance, held against each other."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from reportgen.messages import Amount, Message, _
from reportgen.model.conductor import Conductor, Material
from reportgen.model.given import Given
from reportgen.units import NANO_OHM_M
from reportgen.workbook.reading.rows import Row
from reportgen.workbook.schema.describe import keyword
from reportgen.workbook.schema.line import CONDUCTORS

Bounds = tuple[float, float]


class _MetalBounds(NamedTuple):
    """A rope's density in kg/m³ and resistivity in nΩ·m. The bounds allow for stranding, grease and cladding."""

    density: Bounds
    resistivity: Bounds


_COPPER = _MetalBounds((8400, 9800), (16, 22))
_METALS: dict[Material, _MetalBounds] = {
    "aluminium": _MetalBounds((2550, 3300), (24, 36)),
    "aluminium alloy": _MetalBounds((2550, 3300), (24, 42)),
    "hard copper": _COPPER,
    "soft copper": _COPPER,
    "steel": _MetalBounds((4500, 8500), (40, 400)),
}
_STEEL_CORE, _ANY_CORE = (6200, 8500), (1400, 8500)  # kg/m³; a composite core is light
_LEAST_FILL = 0.5  # the share of a rope's circle that is metal


def with_evident_material(conductor: Conductor, row: Row) -> Conductor:
    """Returns the conductor with its blank Material settled: aluminium, unless all else says copper or steel."""
    if conductor.material.origin.kind != "default":
        return conductor
    candidates: tuple[Material, ...] = ("aluminium", "aluminium alloy", "hard copper", "steel")
    for material in candidates:
        trial = replace(conductor, material=replace(conductor.material, value=material))
        if any(_misfits(trial)) or (material == "steel" and conductor.steel_area and conductor.steel_area.magnitude):
            continue
        if material.startswith("aluminium"):
            return conductor
        message = _(
            "The material is blank. By its other values this conductor is taken to be {material}.¶Enter its material.",
            material=keyword(CONDUCTORS["material"], material),
        )
        row.warn("material", message)
        return trial
    return conductor


def warn_of_misfits(conductor: Conductor, row: Row) -> None:
    """Warns of values that do not suit each other, at the first typed cell that has a part in each misfit."""
    for fields, message in _misfits(conductor):
        if typed := next((field for field in fields if field in row.values), None):
            row.warn(typed, message)


def _misfits(conductor: Conductor) -> Iterator[tuple[tuple[str, ...], Message]]:
    metal, area = _METALS[conductor.material.value], conductor.area
    if given := conductor.resistivity:
        yield from _outside(given, _times(metal.resistivity, NANO_OHM_M.factor), ("resistivity",))
    if conductor.r20 and (bounds := _resistance(conductor, metal)):
        yield from _outside(conductor.r20, bounds, ("r20", "area", "diameter"))
    if conductor.mass and area:
        yield from _outside(conductor.mass, _mass(conductor, area, metal), ("mass", "steel_mass", "area", "steel_area"))
    core = conductor.steel_area
    if conductor.steel_mass and core and conductor.material.value != "steel":
        yield from _outside(conductor.steel_mass, _times(_ANY_CORE, core.si), ("steel_mass", "steel_area"))
    if conductor.diameter and area and (core or not conductor.has_steel_core):
        whole = area.si + (core.si if core else 0)
        least_fill = _LEAST_FILL if core or conductor.steel_mass else _LEAST_FILL / 2
        solid = math.sqrt(4 * whole / math.pi)
        if conductor.diameter.si > solid / math.sqrt(least_fill):
            yield from _outside(conductor.diameter, (solid, solid / math.sqrt(least_fill)), ("diameter", "area"))


def _resistance(conductor: Conductor, metal: _MetalBounds) -> Bounds | None:
    low, high = _times(metal.resistivity, NANO_OHM_M.factor)
    if area := conductor.area:
        core = conductor.steel_area.si if conductor.steel_area else 0
        return low / (area.si + core / 3), high / area.si  # A clad core conducts up to a third as well as aluminium.
    if conductor.diameter:
        circle = math.pi * conductor.diameter.si**2 / 4
        return low / circle, high / (circle * _LEAST_FILL / 3)  # Two thirds of the metal may be the core.
    return None


def _mass(conductor: Conductor, area: Given, metal: _MetalBounds) -> Bounds:
    low, high = _times(metal.density, area.si)
    if conductor.material.value == "steel":
        return low, high
    if conductor.steel_mass:
        return low + conductor.steel_mass.si, high + conductor.steel_mass.si
    if conductor.steel_area:
        least, most = _times(_ANY_CORE if conductor.core_modulus else _STEEL_CORE, conductor.steel_area.si)
        return low + least, high + most
    return low, high + _STEEL_CORE[1] * area.si  # It may have a core that is not stated.


def _times(bounds: Bounds, factor: float) -> Bounds:
    return bounds[0] * factor, bounds[1] * factor


def _outside(given: Given, bounds: Bounds, fields: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Message]]:
    if not bounds[0] <= given.si <= bounds[1]:
        low, high = (Amount(each / given.unit.factor, given.unit, 3) for each in bounds)
        message = _(
            "{column} is {value}, but the conductor's material and other values suit {low} to {high}.¶Check them all, "
            "and their units.",
            column=CONDUCTORS[fields[0]].name,
            value=given.amount,
            low=low,
            high=high,
        )
        yield fields, message
