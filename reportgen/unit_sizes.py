"""A released import path: the SI factor and dimension that pint gives each unit of `reportgen.units`."""

from reportgen import units

SIZES = {each.name: (each.factor, each.dimension) for each in vars(units).values() if isinstance(each, units.Unit)}
