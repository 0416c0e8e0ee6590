"""Conductors by name: the user's rows, with their blanks filled from the catalogue."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from reportgen.messages import Message, _
from reportgen.model.conductor import Conductor
from reportgen.model.given import Choice, Given, Origin, Place
from reportgen.model.names import fold
from reportgen.workbook.assembly.counts import apply_counts
from reportgen.workbook.assembly.metals import warn_of_misfits, with_evident_material
from reportgen.workbook.assembly.named import NamedRows, problems_of_name, refuse_both, refuse_repeats, require_both
from reportgen.workbook.assembly.records import record_from
from reportgen.workbook.assembly.suggestions import unknown_conductor
from reportgen.workbook.catalogue import Listing, find_listing, first_release_listing
from reportgen.workbook.conductor_names import split_counts
from reportgen.workbook.reading.filling import fill_defaults
from reportgen.workbook.reading.rows import Row, SheetRows
from reportgen.workbook.schema.describe import keyword
from reportgen.workbook.schema.line import CONDUCTORS

# The catalogue's field → the field that displaces it when typed.
_ALTERNATIVES = {"gmr_factor": "gmr", "r20": "resistivity"}
# A solid wire fills its circle, and its area and diameter are both rounded.
_ROUNDING_ALLOWANCE = 1.05


class Conductors:
    def __init__(self, table: SheetRows) -> None:
        self._named = NamedRows(table, "name")
        refuse_repeats(table.rows, "name")
        self._own = {row: _own_conductor(row) for row in table.rows}
        self._from_catalogue: dict[str, Conductor] = {}
        self._rows_by_listing: dict[Listing, list[list[Row]]] = {}
        for rows in self._named.groups.values():
            if listing := find_listing(self._named.name_of(rows)):
                self._rows_by_listing.setdefault(listing, []).append(rows)

    def named_in(self, row: Row, field: str, phases: Sequence[Row] = ()) -> Conductor | None:
        """Returns the conductor that a cell names. What is wrong with it becomes a problem of `row`.

        A name such as 3x2x490/65 also gives `row` its bundle, which the tower's `phases` must not contradict.
        """
        name = row.text(field)
        if name is None:
            return None
        counts, bare_name = self.counted(name)
        if counts:
            apply_counts(row, field, counts, bare_name, phases)
        return self._called(bare_name, row, field)

    def counted(self, name: str) -> tuple[tuple[int, ...], str]:
        """Splits a name such as 3x2x490/65 into its counts and the rest. What only looks like a count stays."""
        counts, bare_name = split_counts(name)
        if not counts or self._named.find(name) or not (self._named.find(bare_name) or find_listing(bare_name)):
            return (), name
        return counts, bare_name

    def rows_meant_by(self, name: str) -> list[Row]:
        """Returns the user's own rows that a name stands for, or none if it is left to the catalogue."""
        if rows := self._named.find(name):
            return rows
        listing = find_listing(name)
        return [row for rows in self._own_rows_for(name, listing) for row in rows] if listing else []

    def _called(self, name: str, row: Row, field: str) -> Conductor | None:
        if rows := self._named.find(name):
            return self._use(rows, row)
        if self._named.doubts:
            row.inherited += self._named.doubts
            return None
        listing = find_listing(name)
        if listing is None:
            row.fail(field, unknown_conductor(name, self._named))
            return None
        if groups := self._own_rows_for(name, listing):
            return self._under_another_name(groups, row, field)
        if fold(name) not in self._from_catalogue:
            blank = Row(CONDUCTORS, 0, Place(self._named.table.name), {}, {"name": name})
            fill_defaults(blank)
            self._from_catalogue[fold(name)] = _conductor(blank, listing)
        return replace(self._from_catalogue[fold(name)], place=row.cell(field))

    def _own_rows_for(self, name: str, listing: Listing) -> list[list[Row]]:
        """A name that the first release knew keeps the meaning that it had there."""
        groups = self._rows_by_listing.get(listing, [])
        if first_release_listing(name):
            return [rows for rows in groups if first_release_listing(self._named.name_of(rows))]
        return groups

    def _use(self, rows: list[Row], user: Row) -> Conductor | None:
        user.inherited += problems_of_name(rows)
        return self._own[rows[0]]

    def _under_another_name(self, groups: list[list[Row]], row: Row, field: str) -> Conductor | None:
        names = tuple(map(self._named.name_of, groups))
        if len(groups) > 1:
            message = _(
                "“{name}” could be any of these rows of {sheet}: {names}. Name one of them exactly.",
                name=row.name(field),
                sheet=CONDUCTORS.name,
                names=names,
            )
            row.fail(field, message)
            return None
        message = _(
            "“{name}” is taken to be your own “{own}” on the sheet {sheet}.¶Use the same name in both places.",
            name=row.name(field),
            own=names[0],
            sheet=CONDUCTORS.name,
        )
        row.warn(field, message)
        return self._use(groups[0], row)


def _own_conductor(row: Row) -> Conductor | None:
    for field, alternative in _ALTERNATIVES.items():
        refuse_both(row, field, alternative)
    refuse_both(row, "ac_factor", "r_ac")
    require_both(row, "core_modulus", "core_expansion")
    require_both(row, "r_ac", "r_ac_temperature")
    listing = _listing_behind(row)
    if listing is not None and row.values.get("material", listing.material) != listing.material:
        message = _(
            "The catalogue's {name} is made of {material}. Clear this cell, or give your conductor another name.",
            name=listing.entry.name,
            material=keyword(CONDUCTORS["material"], listing.material),
        )
        row.fail("material", message)
    if not row.is_sound:
        return None
    conductor = with_evident_material(_conductor(row, listing), row)
    if conductor.material.value == "steel":
        conductor = _without_core(conductor, row)
    _check_sizes(conductor, row)
    if row.is_sound:
        warn_of_misfits(conductor, row)
    for field in row.dashed:
        if listing and field in _taken_from(listing, row) and CONDUCTORS[field].if_blank is None:
            row.warn(field, _("This cell counts as blank, so the catalogue's value is used.¶Type yours, or clear it."))
    return conductor


def _listing_behind(row: Row) -> Listing | None:
    """A row that can be calculated alone takes nothing from later additions, so the catalogue can grow under it."""
    name = row.text("name")
    if name is None:
        return None
    return first_release_listing(name) if _stands_alone(row) else find_listing(name)


def _stands_alone(row: Row) -> bool:
    """Tells whether the row gives a radius and a resistance, which every use of a conductor needs."""
    has_area = not row.is_blank("area") or (row.text("material") == "steel" and not row.is_blank("steel_area"))
    has_size = has_area or not row.is_blank("diameter")
    return has_size and (not row.is_blank("r20") or (has_area and not row.is_blank("resistivity")))


def catalogue_values(row: Row) -> dict[str, float | str]:
    """Returns the values that the row takes from the catalogue by its name, by field."""
    listing = _listing_behind(row)
    if listing is None:
        return {}
    return {"material": listing.material, **{field: listing.values[field] for field in _taken_from(listing, row)}}


def _taken_from(listing: Listing, row: Row) -> list[str]:
    return [field for field in listing.values if row.is_blank(field) and row.is_blank(_ALTERNATIVES.get(field, field))]


def _conductor(row: Row, listing: Listing | None) -> Conductor:
    if listing is None:
        return record_from(row, Conductor)
    filled: dict[str, Any] = {"catalogue": listing.entry}
    for field in _taken_from(listing, row):
        origin = Origin("derived" if field in listing.derived else "catalogue", row.cell(field))
        filled[field] = Given(listing.values[field], CONDUCTORS.numbers[field].unit, origin)
    if row.is_blank("material"):
        filled["material"] = Choice(listing.material, Origin("catalogue", row.cell("material")))
    return record_from(row, Conductor, **filled)


def _without_core(conductor: Conductor, row: Row) -> Conductor:
    """In an all-steel rope the steel is the conducting metal, whichever column it was typed in."""
    area, steel_area = row.optional("area"), row.optional("steel_area")
    if row.is_blank("steel_mass") and conductor.steel_mass is not None:
        conductor = replace(conductor, steel_mass=row.optional("mass") or conductor.steel_mass)
    if steel_area is None or steel_area.magnitude == 0:
        return replace(conductor, steel_area=None)
    if area is not None and area.magnitude != steel_area.magnitude:
        message = _(
            "A steel rope has no separate core. Give its whole cross-section as {column}, and clear this cell.",
            column=CONDUCTORS["area"].name,
        )
        row.fail("steel_area", message)
    return replace(conductor, area=area or steel_area, steel_area=None)


def _check_sizes(conductor: Conductor, row: Row) -> None:
    def fail(message: Message, *fields: str) -> None:
        row.fail(next((field for field in fields if field in row.values), "name"), message)

    mass, steel_mass, diameter = conductor.mass, conductor.steel_mass, conductor.diameter
    if mass and steel_mass and steel_mass.magnitude > mass.magnitude:
        message = _(
            "The steel's mass, {steel}, exceeds the whole conductor's, {mass}. Check both.",
            steel=steel_mass.amount,
            mass=mass.amount,
        )
        fail(message, "steel_mass", "mass")
    if diameter is None:
        return
    metal = sum(area.magnitude for area in (conductor.area, conductor.steel_area) if area)
    if metal > _ROUNDING_ALLOWANCE * math.pi * diameter.magnitude**2 / 4:
        message = _(
            "{area} of metal does not fit into a diameter of {diameter}. Check the areas, and that this is no radius.",
            area=CONDUCTORS.numbers["area"].amount(metal),
            diameter=diameter.amount,
        )
        fail(message, "diameter", "area", "steel_area")
    elif conductor.gmr and conductor.gmr.magnitude > diameter.magnitude / 2:
        fail(_("The GMR cannot exceed half the diameter of {diameter}. Check both.", diameter=diameter.amount), "gmr")
    elif conductor.strand_diameter and conductor.strand_diameter.magnitude > diameter.magnitude:
        message = _("A strand cannot be thicker than the conductor, {diameter}. Check both.", diameter=diameter.amount)
        fail(message, "strand_diameter", "diameter")
