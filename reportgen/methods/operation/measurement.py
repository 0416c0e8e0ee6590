"""A line's parameters from synchronised phasors at both its ends."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple, TypeVar

from reportgen.derivation.choices import choose
from reportgen.derivation.elements import Cell, Comparison, Name, Table
from reportgen.derivation.functions import arcosh, imaginary, phasor, real, sinh, sqrt
from reportgen.derivation.procedures import part, procedure
from reportgen.derivation.replay import AdoptedValueError, Curve
from reportgen.derivation.roles import RESULT
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Amount, _, deviation, symbol
from reportgen.methods.parameter_set import ParameterSet
from reportgen.model.captions import PARAMETERS
from reportgen.model.cases import Measurement
from reportgen.model.problems import InputError, error
from reportgen.units import AMPERE, DEGREE, KV, NF_PER_KM, OHM, OHM_PER_KM, ONE, PERCENT, US, US_PER_KM

_READINGS = {
    "u1": (_("Voltage at the sending end"), "U_1", "φ_U1"),
    "i1": (_("Current at the sending end"), "I_1", "φ_I1"),
    "u2": (_("Voltage at the receiving end"), "U_2", "φ_U2"),
    "i2": (_("Current at the receiving end"), "I_2", "φ_I2"),
}
_MAGNITUDE_ERROR, _ANGLE_ERROR = Amount(0.1, PERCENT), Amount(0.01, DEGREE)
_UNRELIABLE = 0.05  # the share by which one such error may move Z or Y
# Per metre, of any overhead line, to well within the factor of thousands that a reversed current makes.
_TYPICAL_INDUCTANCE, _TYPICAL_CAPACITANCE = 1.15e-6, 1.05e-11
_CLEARLY_BETTER = 1.0  # what a reversal must gain, in the logarithm of the misfit
Phasor = TypeVar("Phasor", Term, complex)


def work_measurements(
    sheet: Sheet, measurements: Sequence[Measurement], parameters: ParameterSet, omega: Symbol, is_uniform: bool
) -> None:
    """Works the line's parameters from each measurement, and sets them against the parameter set."""
    sheet.chapter(
        _("Parameters from measurements"),
        _(
            "Voltage and current at both ends fix the two elements of the equivalent π, and from those follow the "
            "values per kilometre of a uniform line. The resistance is that at the temperature of the measurement."
        ),
    )
    if not is_uniform:
        text = _(
            "This route has both cable and overhead sections. The measured π holds, but the values per kilometre of "
            "a uniform line do not, and they are not judged against the parameter set."
        )
        sheet.say(text, prominent=True)
    for measurement in measurements:
        scope = sheet.like_case("measurement", prefix=f"measured.{measurement.name}.", title=measurement.name)
        scope.heading(_("Measurement {name}", name=measurement.name))
        try:
            _identify(scope, measurement, parameters.length, omega)
        except ArithmeticError:
            message = _("These readings fix no line: the two ends are alike, or carry no current. Check them.")
            raise InputError([error(measurement.place, message)]) from None
        if is_uniform:
            sheet.derivation.comparisons += _against_parameters(scope, measurement)
    rows: list[tuple[Cell, ...]] = []
    for key in ("r1", "x1", "c1", "g1"):
        calculated = parameters.per_km.get(key)
        measured = [_with_deviation(sheet.result(f"measured.{each.name}.{key}"), calculated) for each in measurements]
        rows.append((PARAMETERS[key].caption, Name(PARAMETERS[key].per_km_name), calculated, *measured))
    header = (_("Quantity"), None, _("Parameter set"), *(each.name for each in measurements))
    sheet.add(Table(_("Measured values, and their deviation from the parameter set"), header, tuple(rows), labels=2))


def _against_parameters(sheet: Sheet, measurement: Measurement) -> Iterator[Comparison]:
    """Compares X1 and C1 where the readings fix them well enough. R1 depends on a temperature that is not known."""
    tolerance = measurement.tolerance
    for key, element in (("x1", "z"), ("c1", "y")):
        step, measured = sheet.derivation.steps.get(f"per_km.{key}"), sheet.result(key)
        sensitivity = sheet.result(f"sensitivity_{element}")
        if not (tolerance and step and step.symbol.value and measured and sensitivity):
            continue
        if sensitivity.value <= _UNRELIABLE:
            sheet.steered_by(tolerance.place)
            share = measured.value / step.symbol.value - 1
            source = _("Measurement {name}", name=measurement.name)
            yield Comparison(step, source, measured.amount, share, tolerance.amount, abs(share) <= tolerance.si, None)


def _with_deviation(measured: Symbol | None, calculated: Symbol | None) -> Cell:
    if not (measured and calculated and calculated.value):
        return measured
    return _("{value} ({deviation})", value=measured.amount, deviation=deviation(measured.value / calculated.value - 1))


def _identify(sheet: Sheet, measurement: Measurement, length: Symbol, omega: Symbol) -> None:
    inputs = sheet.inputs(_("Measurements"), measurement.name)
    readings: list[Symbol] = []
    formulas: dict[str, Term] = {}
    for field, (caption, name, angle_name) in _READINGS.items():
        size = inputs.take(caption, name, getattr(measurement, field))
        angle_caption = _("{quantity}, angle", quantity=caption)
        angle = inputs.take(angle_caption, angle_name, getattr(measurement, f"{field}_angle"))
        readings += [size, angle]
        formulas[field] = phasor(size / sqrt(3) if field[0] == "u" else size, angle)
    reversals = procedure("directions", _reversed_currents, *formulas.values(), length * omega)
    for field in ("i1", "i2"):
        is_reversed = part(reversals, partial(_is_among, field))
        formulas[field] = choose(is_reversed, -formulas[field], formulas[field])
        if is_reversed.value:
            _say_reversed(sheet, measurement, field)
    v1, v2 = sheet.like_steps(
        [(key, _("Phase voltage as a phasor"), f"V_{key[1]}", formulas[key]) for key in ("u1", "u2")], KV
    )
    i1, i2 = sheet.like_steps(
        [(key, _("Current as a phasor"), f"I_{key[1]}", formulas[key]) for key in ("i1", "i2")], AMPERE
    )

    z_formula, y_formula = _equivalent_pi(v1, i1, v2, i2)
    y = sheet.step("y", _("Whole shunt admittance of the equivalent π"), "Y", y_formula, US)
    z = sheet.step("z", _("Series impedance of the equivalent π"), "Z", z_formula, OHM)
    theta = sheet.step("theta", _("Propagation over the whole length"), "Θ", arcosh(1 + z * y / 2), ONE)
    formula = z / length * (theta / sinh(theta))
    series = sheet.step("z_per_km", _("Series impedance per kilometre"), "Z′", formula, OHM_PER_KM)
    shunt = sheet.step("y_per_km", _("Shunt admittance per kilometre"), "Y′", (theta / length) ** 2 / series, US_PER_KM)
    parts = [
        ("r1", PARAMETERS["r1"].caption, "R′_1", real(series)),
        ("x1", PARAMETERS["x1"].caption, "X′_1", imaginary(series)),
    ]
    found = sheet.like_steps(parts, OHM_PER_KM, RESULT)
    found.append(sheet.step("c1", PARAMETERS["c1"].caption, "C′_1", imaginary(shunt) / omega, NF_PER_KM, role=RESULT))
    sheet.scope("", folded=True).step("g1", PARAMETERS["g1"].caption, "G′_1", real(shunt), US_PER_KM, role=RESULT)
    if any(each.value < 0 for each in found):
        message = _(
            "Measurement {name} gives a negative R, X or C, which no line has.¶Check the readings and their angles.",
            name=measurement.name,
        )
        sheet.warn(measurement.place, message)
    _sensitivity(sheet, measurement, readings, z, y)


def _equivalent_pi(v1: Phasor, i1: Phasor, v2: Phasor, i2: Phasor) -> tuple[Phasor, Phasor]:
    """Returns the series impedance and the whole shunt admittance of the π that fits these phasors."""
    return (v1**2 - v2**2) / (v2 * i1 + v1 * i2), 2 * (i1 - i2) / (v1 + v2)


def _is_among(field: str, fields: list[str]) -> float:
    return float(field in fields)


def _say_reversed(sheet: Sheet, measurement: Measurement, field: str) -> None:
    message = _(
        "Measurement {name}: {current} is evidently counted the other way round, so it is reversed here.¶Count "
        "both currents from the sending towards the receiving end: add 180° to this angle.",
        name=measurement.name,
        current=field.upper(),
    )
    sheet.warn(measurement.cell(f"{field}_angle"), message)
    sheet.unfolded.say(message.statement, prominent=True)


def _reversed_currents(v1: complex, i1: complex, v2: complex, i2: complex, omega_length: float) -> list[str]:
    """Returns the currents whose reversal brings Z and Y far nearer to those of an overhead line of this length."""
    typical = (1j * omega_length * _TYPICAL_INDUCTANCE, 1j * omega_length * _TYPICAL_CAPACITANCE)

    def misfit(signs: tuple[int, ...]) -> float:
        try:
            found = _equivalent_pi(v1, signs[0] * i1, v2, signs[1] * i2)
            return sum(abs(cmath.log(value / usual)) for value, usual in zip(found, typical, strict=True))
        except (ArithmeticError, ValueError):
            return math.inf

    as_typed = misfit((1, 1))
    # A current near zero fits either way, and then the fewer reversals win.
    best = min(product((1, -1), repeat=2), key=lambda signs: misfit(signs) + _CLEARLY_BETTER * signs.count(-1))
    if math.isinf(as_typed) and misfit(best) > math.pi:
        return []
    return [field for field, sign in zip(("i1", "i2"), best, strict=True) if sign < 0]


class _Moves(NamedTuple):
    """How far Z and Y move, relatively, for an error in each reading."""

    z: list[float]
    y: list[float]


def _moves(is_angle: Sequence[bool], identify: Callable[..., list[complex]], *readings: float) -> _Moves:
    z, y = identify(*readings)
    moves = _Moves([], [])
    for index, reading in enumerate(readings):
        wrong = list(readings)
        if is_angle[index]:
            wrong[index] += _ANGLE_ERROR.magnitude.real * DEGREE.factor
        else:
            wrong[index] += _MAGNITUDE_ERROR.magnitude.real * PERCENT.factor * reading
        moved_z, moved_y = identify(*wrong)
        moves.z.append(abs(moved_z / z - 1))
        moves.y.append(abs(moved_y / y - 1))
    return moves


def _sensitivity(sheet: Sheet, measurement: Measurement, readings: Sequence[Symbol], z: Symbol, y: Symbol) -> None:
    try:
        identify = Curve(readings, [z, y])
    except AdoptedValueError:
        sheet.unfolded.say(_("The sensitivity is left out, since an adopted value does not move with the readings."))
        return
    is_angle = [reading.unit is DEGREE for reading in readings]
    moves = procedure("sensitivity", partial(_moves, is_angle), identify, *readings)
    rows: list[tuple[Cell, ...]] = []
    for reading, of_z, of_y in zip(readings, moves.value.z, moves.value.y, strict=True):
        wrong_by = _ANGLE_ERROR if reading.unit is DEGREE else _MAGNITUDE_ERROR
        rows.append((symbol(reading.name), wrong_by, Amount(100 * of_z, PERCENT, 2), Amount(100 * of_y, PERCENT, 2)))
    header = (_("Reading"), _("Error"), _("$Z$ moves by"), _("$Y$ moves by"))
    caption = _("Measurement {name}: sensitivity to an error in one reading", name=measurement.name)
    sheet.unfolded.add(Table(caption, header, tuple(rows)))
    folded = sheet.scope("sensitivity_", folded=True)
    caption = _("Greatest move of $Z$ for an error in one reading")
    worst_z = folded.step("z", caption, "e_Z", part(moves, lambda each: max(each.z)), PERCENT)
    caption = _("Greatest move of $Y$ for an error in one reading")
    worst_y = folded.step("y", caption, "e_Y", part(moves, lambda each: max(each.y)), PERCENT)
    if max(worst_z.value, worst_y.value) > _UNRELIABLE:
        message = _(
            "Measurement {name} is unreliable: an error of {error} or {angle} in one reading moves Z by up to {z} "
            "and Y by up to {y}.¶Measure Z under heavy load, and Y at no load.",
            name=measurement.name,
            error=_MAGNITUDE_ERROR,
            angle=_ANGLE_ERROR,
            z=worst_z.amount,
            y=worst_y.amount,
        )
        sheet.warn(measurement.place, message)
