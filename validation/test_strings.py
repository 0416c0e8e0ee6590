"""Tension sections on suspension strings against mechaphlowers' BalanceEngine, on straight lines without wind.

It hangs strings at the tension towers too. They are given its least length, 1 cm, and no mass.
"""

import random
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest
from mechaphlowers import BalanceEngine, SectionArray
from mechaphlowers.data.catalog import sample_cable_catalog
from mechaphlowers.data.initializer.array_importer import ImporterRte

from reportgen.methods.spans.string_balance import Loads, Metal, Strings, balance

CASES, TOLERANCE = 50, 3e-3
GRAVITY, ICE_WEIGHT = 9.81, 6000  # mechaphlowers' own, in m/s² and N/m³
# The temperature in °C, and the ice's thickness in m.
STATES = {"cold": (-20, 0), "hot": (80, 0), "iced": (-5, 0.02)}
HOT = list(STATES).index("hot")


class Section(NamedTuple):
    """The heights are the clamps'. At `temperature` the strings hang plumb, and H/w is `parameter`."""

    conductor: str
    spans: list[float]
    heights: list[float]
    lengths: list[float]
    masses: list[float]
    parameter: float
    temperature: float


def sample_section():
    """mechaphlowers' own, without its line angles and counterweight, and with the same string everywhere."""
    sample = ImporterRte("section_import_from_proto_utf8.csv")
    spans, heights = list(sample.raw_df["portée"])[:-1], list(sample.raw_df["alt_acc"])
    plumb = (sample.data_numeric_values[name] for name in ("sagging_parameter", "sagging_temperature"))
    return Section(sample.name_cable, spans, heights, [2] * (len(spans) - 1), [65] * (len(spans) - 1), *plumb)


def random_section(rng):
    spans = [rng.uniform(150, 700) for _span in range(rng.randint(2, 12))]
    heights = list(np.cumsum([1000, *(span * rng.uniform(-0.1, 0.1) for span in spans)]))
    lengths, masses = ([rng.uniform(*bounds) for _clamp in spans[1:]] for bounds in ((1, 5), (20, 200)))
    conductor = rng.choice(["ASTER600", "CROCUS400", "PETUNIA600"])
    return Section(conductor, spans, heights, lengths, masses, rng.uniform(1200, 2200), rng.uniform(0, 30))


def engine_of(section):
    towers = {
        "name": [str(number) for number in range(len(section.heights))],
        "suspension": [False, *(True for _clamp in section.lengths), False],
        "conductor_attachment_altitude": section.heights,
        "crossarm_length": 0.0,
        "line_angle": 0.0,
        "insulator_length": [0.01, *section.lengths, 0.01],
        "insulator_mass": [0.0, *section.masses, 0.0],
        "span_length": [*section.spans, np.nan],
    }
    cable = sample_cable_catalog.get_as_object([section.conductor])
    return BalanceEngine(cable, SectionArray(pd.DataFrame(towers), section.parameter, section.temperature))


def changes_of_state(engine, states):
    """Yields mechaphlowers' model in each state."""
    engine.solve_adjustment()
    for temperature, ice in states:
        engine.solve_change_state(ice_thickness=float(ice), new_temperature=float(temperature))
        yield engine.balance_model


def arguments_of(section, states):
    """For `balance`."""
    cable = sample_cable_catalog.get_as_object([section.conductor]).data.iloc[0]
    temperatures, bare = [temperature for temperature, _ice in states], cable.linear_weight
    weights = [bare + ICE_WEIGHT * np.pi * ice * (ice + cable.diameter) for _temperature, ice in states]
    return (
        Strings(section.spans, np.diff(section.heights), section.lengths, GRAVITY * np.array(section.masses)),
        Metal(cable.young_modulus * cable.section, cable.dilatation_coefficient),
        section.parameter * bare,
        Loads([section.temperature], [bare], [0]),
        Loads(temperatures, weights, [0] * len(states)),
    )


def sags_of(model, section):
    """At mid-span below the chord between the plumb clamps. mechaphlowers' own `sag` is below the moved ones."""
    curve, lifts = model.span_model, model.attachment_altitude_after_solve - section.heights
    start, middle, end = (curve.z_one_point(x)[:-1] for x in (curve.x_m, (curve.x_m + curve.x_n) / 2, curve.x_n))
    return (start + end) / 2 - middle - (lifts[:-1] + lifts[1:]) / 2


def by_mechaphlowers(section):
    """The tensions and the sags, with a row for each span and a column for each state."""
    models = changes_of_state(engine_of(section), STATES.values())
    return np.transpose([(model.Th.copy(), sags_of(model, section)) for model in models], (1, 2, 0))


def differences(section):
    """The greatest of the tensions in each state, and then that of the hot sags."""
    ours, (tensions, sags) = balance(*arguments_of(section, STATES.values())), by_mechaphlowers(section)
    return [*np.abs(ours.tensions / tensions - 1).max(axis=0), np.abs(ours.sags / sags - 1)[:, HOT].max()]


def check(cases, sections):
    *tensions, sags = np.max([differences(section) for section in sections], axis=0)
    in_states = ", ".join(f"{state} {worst:.1e}" for state, worst in zip(STATES, tensions, strict=True))
    print(f"\nmechaphlowers, {cases}: tensions {in_states}; hot sags {sags:.1e}")
    assert np.max([*tensions, sags]) < TOLERANCE


def test_sample_section():
    check("its sample section", [sample_section()])


def test_random_sections():
    rng = random.Random(1)
    check(f"{CASES} sections", [random_section(rng) for _case in range(CASES)])


def test_first_span_of_the_sample_when_hot():
    found = balance(*arguments_of(sample_section(), [STATES["hot"]]))
    assert found.tensions[0, 0] == pytest.approx(28_960, abs=5)
