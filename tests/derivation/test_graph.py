"""Every result can be traced to the inputs, and a replay from other inputs gives what recalculating gives."""

import cmath
import random
from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest
from derivation.replaying import replay
from examples import HOT, calculate, filled_inputs, plain, shipped
from methods.recorded import with_everything

import reportgen
from reportgen.derivation.graph import leaves_under
from reportgen.derivation.roles import Role
from reportgen.derivation.terms import Constant, Number, PhysicalConstant
from reportgen.model.given import Given
from reportgen.units import CELSIUS, DEGREE, ONE

EXAMPLES = [*((book, name) for book in filled_inputs() for name in shipped(book)), (None, "in recorded weather")]
# These decide how many wires there are, or which of them are the line's.
SHAPING = {"bundle", "circuit"}


def example(book, name):
    return shipped(book)[name] if book else with_everything()


def inputs_of(value, name=""):
    """Each input of the model, with the name of its field."""
    if isinstance(value, Given):
        yield name, value.leader
    elif isinstance(value, tuple):
        for item in value:
            yield from inputs_of(item, name)
    elif is_dataclass(value):
        for field in fields(value):
            yield from inputs_of(getattr(value, field.name), field.name)


def with_input(value, given, magnitude):
    if isinstance(value, Given):
        return replace(value, magnitude=magnitude, follows=None) if value.leader is given else value
    if not any(each is given for _name, each in inputs_of(value)):
        return value
    if isinstance(value, tuple):
        return tuple(with_input(item, given, magnitude) for item in value)
    return replace(value, **{f.name: with_input(getattr(value, f.name), given, magnitude) for f in fields(value)})


def other_value(rng, name, given):
    if name == "parallel":
        return float(rng.randint(1, 3))
    if given.unit is DEGREE:
        return rng.uniform(0, 60)
    if given.unit is CELSIUS:
        return given.magnitude + rng.uniform(-12, 12)
    if given.unit is ONE and 0 < given.magnitude <= 1:
        return given.magnitude * rng.uniform(0.7, 1)
    return given.magnitude * rng.uniform(0.7, 1.4) if given.magnitude else rng.uniform(0.1, 5)


def symbols_of(result):
    symbols = {key: step.symbol for key, step in result.derivation.steps.items() if step.role is not Role.RESIDUAL}
    for check in result.checks:
        symbols |= {f"{check.caption}: left": check.left, f"{check.caption}: right": check.right}
    return symbols


def compared(result, given, magnitude):
    """The keys at which replay and recalculation differ, and those at which the replay declines."""
    again = symbols_of(reportgen.calculate(with_input(result.line, given, magnitude)))
    symbols = {key: symbol for key, symbol in symbols_of(result).items() if key in again}
    values = replay([(given, magnitude * given.unit.factor)], list(symbols.values()))
    wrong, declined = [], []
    for key, value in zip(symbols, values, strict=True):
        wanted = again[key].value
        if cmath.isnan(value):
            # Below the air's temperature the clearances allow no current, and no heat balance is worked.
            balance = key.replace("clearance_current", "clearance.current")
            if (balance in result) == (balance in again):
                declined.append(key)
        elif abs(value - wanted) > 1e-7 * abs(wanted) + 1e-9 * again[key].unit.factor:
            wrong.append(key)
    return wrong, declined


def of_hottest_state(result):
    """It has its temperature in its keys, so with another temperature they mean another state."""
    temperature = max(case.conductor_temperature.magnitude for case in result.line.ratings)
    keys = (key for key in result if key.startswith("span."))
    return {key for key in keys if key.endswith(f"_{temperature:g}")}


@pytest.mark.parametrize(("book", "name"), EXAMPLES)
def test_every_leaf_has_an_origin(book, name):
    result = example(book, name)
    inputs = {id(given) for _name, given in inputs_of(result.line)}
    for leaf in leaves_under(symbols_of(result).values()):
        if not isinstance(leaf, Number | Constant | PhysicalConstant):
            assert leaf.given, leaf.name
            # Only an adopted value or a method's own default is no part of the model.
            is_recorded = result.line.weather and leaf.given.place.sheet == result.line.weather.sheet
            assert id(leaf.given.leader) in inputs or is_recorded or leaf.displaced or leaf.given.is_default, leaf.name
            assert leaf.given.origin.kind != "cell" or leaf.given.place.cell, leaf.name


@pytest.mark.parametrize(("book", "name"), EXAMPLES)
def test_replay_gives_what_recalculation_gives(book, name, request):
    result, rng = example(book, name), random.Random(name)
    inputs = list(
        {id(given): (field, given) for field, given in inputs_of(result.line) if field not in SHAPING}.values()
    )
    if not request.config.getoption("--every-input"):
        inputs = rng.sample(inputs, min(len(inputs), 8))
    tried = 0
    for field, given in inputs:
        magnitude = other_value(rng, field, given)
        try:
            wrong, declined = compared(result, given, magnitude)
        except reportgen.InputError:
            continue
        tried += 1
        if field == "conductor_temperature" and result.line.spans:
            wrong = sorted(set(wrong) - of_hottest_state(result))
        assert wrong == [], (field, given, magnitude)
        if field == "voltage":  # It chooses the clearance rule from a table.
            declined = [key for key in declined if not key.startswith(("span.", "Clearance", "Distance"))]
        if result.line.weather:  # Another hour may have become the worst.
            declined = [key for key in declined if not (key.startswith("weather.") and ".worst." in key)]
        assert declined == [], (field, given, magnitude)
    assert tried > len(inputs) / 2


def test_a_curve_follows_an_input_of_a_branch_that_its_sample_does_not_take():
    """The record begins at night, when the albedo has no part in the heat balance."""
    result = example("utility.xlsx", "Lipa–Gora")
    wrong, _declined = compared(result, result.line.ratings[0].albedo, 0.5)
    assert wrong == []


SPAN = {"Line": "A–B", "Span": "s", "Length [m]": 300, "Max stress [N/mm²]": 90, "Terrain": "road"}
TIMED = HOT | {"Case": "timed", "Duration [min]": 15, "Preload [A]": 300}
LOAD = {"Line": "A–B", "Case": "c", "Receiving voltage [kV]": 110, "P [MW]": 40, "Power factor": 0.9}


@pytest.fixture(scope="module")
def result():
    return calculate(plain({"Conductor": "240/40"}, Spans=[SPAN], Ratings=[HOT, TIMED], Load_cases=[LOAD]))


@pytest.mark.parametrize(
    ("find", "magnitude"),
    [
        (lambda line: line.ratings[0].wind_angle, 15),  # a shallow wind
        (lambda line: line.ratings[0].wind, 0),  # buoyancy alone
        (lambda line: line.ratings[0].ambient, 85),  # no current at all
        (lambda line: line.ratings[1].preload, 900),  # no room for an overload
        (lambda line: line.ratings[0].conductor_temperature, 97),  # another hottest state
        (lambda line: line.spans[0].length, 80),  # cold governs in place of ice
        (lambda line: line.spans[0].ice_factor, 0),
        (lambda line: line.spans[0].height_difference, -40),
        (lambda line: line.sections[0].conductor.strand_diameter, 1.5),  # a fine surface
        (lambda line: line.sections[0].sag, 0),
        (lambda line: line.load_cases[0].p, -40),
        (lambda line: line.load_cases[0].parallel, 2),
        (lambda line: line.load_cases[0].conductor_temperature, 70),
    ],
)
def test_replay_follows_a_change_of_formula(result, find, magnitude):
    wrong, declined = compared(result, find(result.line), magnitude)
    assert (sorted(set(wrong) - of_hottest_state(result)), declined) == ([], [])


def test_replay_declines_another_number_of_wires():
    result = calculate(plain({"Bundle": 2, "Bundle spacing [mm]": 400}))
    wrong, declined = compared(result, result.line.sections[0].bundle, 3)
    assert wrong == []
    assert {"per_km.x1", "matrix.x1", "rating.hot.power"} <= set(declined)


@pytest.mark.parametrize(
    ("find", "values"),
    [
        (lambda line: line.ratings[0].ambient, [-10, 20, 79.9, 90]),
        (lambda line: line.ratings[0].wind, [0, 0.05, 0.6, 9]),
        (lambda line: line.ratings[1].wind_angle, [0.1, 1.2]),
        (lambda line: line.spans[0].length, [80, 400]),
        (lambda line: line.sections[0].wires[0].h, [25, 30]),
    ],
)
def test_replay_on_an_array_gives_each_numbers_replay(result, find, values):
    given, symbols = find(result.line), list(symbols_of(result).values())
    at_once = [np.broadcast_to(each, len(values)) for each in replay([(given, np.array(values, float))], symbols)]
    one_by_one = [replay([(given, float(value))], symbols) for value in values]
    assert pytest.approx(np.array(one_by_one), rel=1e-7, abs=1e-12, nan_ok=True) == np.array(at_once).T
    assert len({tuple(each) for each in one_by_one}) == len(values)
