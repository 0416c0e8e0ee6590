"""What may lie behind a difference. Only rounding, and a resistance that is warm throughout, explain one away."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import median

from reportgen.compare.differences import Difference
from reportgen.messages import Amount, Message, _
from reportgen.methods.references.comparison import factor_hint
from reportgen.model.conductor import TEMPERATURE_COEFFICIENTS
from reportgen.units import CELSIUS
from reportgen.workbook.catalogue import listings
from reportgen.workbook.reading.registers.columns import RegisterColumn

_REFERENCE, _WARMEST = 20, 100  # °C
_FEWEST_FOR_A_HABIT = 3
_NEAREST, _FARTHEST = 0.015, 0.05  # how near a factor must be: the quantity's tolerance, within these
_SAME_CONDUCTOR, _MOST_CONDUCTORS = 0.01, 3


def add_hints(differences: Sequence[Difference]) -> None:
    """Gives each difference its likely causes, and marks those that are explained."""
    by_column: defaultdict[RegisterColumn, list[Difference]] = defaultdict(list)
    for each in differences:
        by_column[each.value.column].append(each)
    lengths = {each.row: each.ratio for each in differences if each.key == "length" and not each.agrees}
    for column in by_column.values():
        decimals = max(_decimals(each.there) for each in column)
        usual = _usual_warmth(column)
        for each in column:
            if each.agrees:
                continue
            explanation = _rounded(each, decimals) or _warm_throughout(each, usual)
            each.is_explained = explanation is not None
            each.hints = (explanation,) if explanation else _hints(each, usual, lengths.get(each.row))


def _decimals(number: float) -> int:
    return max(0, -int(Decimal(f"{number:.12g}").as_tuple().exponent))


def _rounded(each: Difference, decimals: int) -> Message | None:
    is_rounded = each.there and round(each.here, decimals) == each.there
    return _("the same, rounded as this column is.") if is_rounded else None


def _warmth(each: Difference) -> float | None:
    """Returns the factor on the conductors' resistance that gives the register's R. R0 gains as many ohms as R1."""
    per_km = each.line.branch.per_km
    if each.key not in ("r1", "r0") or each.ratio is None or not per_km.get("r1"):
        return None
    return 1 + (each.ratio - 1) * per_km[each.key] / per_km["r1"]


def _temperature(each: Difference) -> Amount | None:
    """Returns the temperature at which the d.c. resistance is the register's, if a conductor can be so warm."""
    warmth, record = _warmth(each), each.line.branch.record
    if warmth is None or warmth <= 1:
        return None
    known = [section.temperature_coefficient for section in record.sections]
    coefficient = max(filter(None, known), default=TEMPERATURE_COEFFICIENTS["aluminium"])
    temperature = _REFERENCE + (warmth - 1) / coefficient
    warmest = max([_WARMEST, *(rating.conductor_temperature.magnitude.real for rating in record.ratings)])
    return Amount(float(round(temperature)), CELSIUS) if temperature <= warmest else None


def _usual_warmth(column: Sequence[Difference]) -> float:
    factors = [factor for each in column if (factor := _warmth(each))]
    warm = sum(_temperature(each) is not None for each in column)
    return median(factors) if len(factors) >= _FEWEST_FOR_A_HABIT and 2 * warm > len(factors) else 1


def _warm_throughout(each: Difference, usual: float) -> Message | None:
    warmth, temperature = _warmth(each), _temperature(each)
    if usual == 1 or warmth is None or temperature is None or abs(warmth / usual - 1) > each.tolerance:
        return None
    return _(
        "a.c. or warm, like most of this column: it equals the d.c. resistance at about {temperature}.",
        temperature=temperature,
    )


def _hints(each: Difference, usual: float, length_ratio: float | None) -> tuple[Message, ...]:
    if not each.ratio:
        return ()
    ratio = each.ratio / usual if each.key == "r1" else each.ratio
    return tuple(_factors(each, ratio, length_ratio)) or tuple(_of_resistance(each, ratio))


def _factors(each: Difference, ratio: float, length_ratio: float | None) -> Iterator[Message]:
    nearness = min(max(each.tolerance, _NEAREST), _FARTHEST)

    def near(factor: float) -> bool:
        return abs(ratio / factor - 1) <= nearness

    length, is_per_length = each.line.branch.length, each.scale.is_per_length
    if each.value.field.per_length:
        if length_ratio and near(1 / length_ratio if is_per_length else length_ratio):
            yield _("it follows from the register's other length.")
            return
        if is_per_length and near(length):
            yield _("this is the whole line's value, in a column of values per km.")
        if not is_per_length and near(1 / length):
            yield _("this is the value per km, in a column of whole lines.")
    if each.key in ("b1", "b0", "c1", "c0") and near(0.5):
        yield _("half of it, as at one end of the π circuit.")
    # Only resistance and current go with the number of sub-conductors.
    goes_with_bundle = each.key == "r1" or (each.key != "length" and not each.value.field.per_length)
    counts = set(each.line.bundles - {1}) if goes_with_bundle else set()
    if hint := factor_hint(ratio, counts, each.key == "length", nearness):
        yield hint


def _of_resistance(each: Difference, ratio: float) -> Iterator[Message]:
    if each.key == "r1" and (names := _conductors(each, ratio)):
        yield _("it fits another conductor of the catalogue: {names}.", names=names)
    if temperature := _temperature(each):
        yield _(
            "it may be a.c. or warm: it equals the d.c. resistance at about {temperature}.", temperature=temperature
        )


def _conductors(each: Difference, ratio: float) -> tuple[str, ...]:
    """Returns the catalogue's conductors that fit R1, the nearest first, and of the line's family if any fits."""
    line = each.line
    if len(line.bundles) != 1 or len(line.conductors) > 1:
        return ()
    resistance = ratio * line.branch.per_km["r1"] * min(line.bundles)
    others = [one for one in listings() if "r20" in one.values and one.entry.name not in line.conductors]
    misses = {one: abs(resistance / one.values["r20"] - 1) for one in others if one.material != "steel"}
    fitting = sorted((one for one, miss in misses.items() if miss <= _SAME_CONDUCTOR), key=misses.__getitem__)
    families = {one.entry.family for one in listings() if one.entry.name in line.conductors}
    related = [one for one in fitting if one.entry.family in families]
    return tuple(one.entry.name for one in (related or fitting)[:_MOST_CONDUCTORS])
