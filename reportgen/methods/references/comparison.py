"""The chapter that compares this calculation with values from elsewhere, and finds where each source departs."""

import math
from collections.abc import Sequence

from reportgen.derivation.elements import Cell, Comparison, Step, StepNumber, Table, Verdict
from reportgen.derivation.pictures import DeviationPicture
from reportgen.derivation.references import magnitude_in
from reportgen.derivation.sheet import Sheet
from reportgen.messages import Amount, Argument, Message, _
from reportgen.messages.numerals import DIGITS, typed_digits
from reportgen.methods.references.adoption import no_such_key
from reportgen.model.cases import Reference
from reportgen.model.line import Line
from reportgen.model.names import fold
from reportgen.model.problems import Errors
from reportgen.units import M

_HINT_TOLERANCE = 0.015
_ROWS_IN_A_CHART = 36


def work_comparison(sheet: Sheet, line: Line) -> None:
    """Sets the values that the line compares against its own results, in the order of the steps."""
    if named := tuple(dict.fromkeys(each.source for each in line.references if each.source)):
        sheet.cite(*(_("{source}: reference values, as entered in the workbook.", source=each) for each in named))
    comparisons = _compare(sheet, line)
    if not comparisons:
        return
    sheet.derivation.comparisons += comparisons
    sheet.chapter(
        _("Comparison with references"),
        _(
            "Values from elsewhere are set against this calculation, in the order of its steps. A slip carries "
            "through all that follows it, so the first step at which a source departs is the place to look."
        ),
    )
    sheet.add(departures(comparisons))
    sources = list(dict.fromkeys(each.source for each in comparisons))
    rows = _rows(comparisons)
    table = tuple(_table_row(row, sources) for row in rows)
    header = (_("Step"), _("Quantity"), _("Here"), *sources)
    sheet.add(Table(_("Each reference and its deviation; ✓ marks one within its tolerance"), header, table, labels=2))
    for each in comparisons:
        if each.hint:
            sheet.say(_("{quantity}, {source}: {hint}", quantity=each.step.title, source=each.source, hint=each.hint))
    for start in range(0, len(rows), _ROWS_IN_A_CHART):
        in_chart = rows[start : start + _ROWS_IN_A_CHART]
        picture = DeviationPicture(tuple(sources), tuple(tuple(row.values()) for row in in_chart))
        sheet.figure(_("Deviation of each source from this calculation"), picture)


def departures(comparisons: Sequence[Comparison]) -> Table:
    """Tabulates for each source the first step at which it is beyond its tolerance."""
    rows: list[tuple[Cell, ...]] = []
    for source in dict.fromkeys(each.source for each in comparisons):
        own = [each for each in comparisons if each.source == source]
        departing = [each for each in own if not each.agrees]
        tolerances = tuple(dict.fromkeys(each.tolerance for each in own))
        count = _(
            "{within} of {all} (to {tolerances})", within=len(own) - len(departing), all=len(own), tolerances=tolerances
        )
        if departing:
            first = departing[0]
            rows.append((source, StepNumber(first.step), first.step.title, first.step.symbol, _cell(first), count))
        else:
            rows.append((source, None, Verdict(True, _("agrees throughout")), None, None, count))
    header = (_("Source"), _("Step"), _("First departs at"), _("Here"), _("There"), _("Agreeing"))
    return Table(_("Where each source first departs"), header, tuple(rows), labels=3).without_empty_columns()


def _compare(sheet: Sheet, line: Line) -> list[Comparison]:
    references = [reference for reference in line.references if reference.use.value == "compare"]
    if not references:
        return []
    steps = {fold(key): (position, step) for position, (key, step) in enumerate(sheet.derivation.steps.items())}
    counts = {wire.count for section in line.sections for wire in section.phases}
    counts |= {int(section.bundle.magnitude) for section in line.sections}
    found: list[tuple[int, Comparison]] = []
    errors = Errors()
    for reference in references:
        sheet.steered_by(reference.cell("value"), reference.cell("tolerance"))
        if fold(reference.quantity) not in steps:
            sheet.warn(reference.cell("quantity"), no_such_key(reference, line, sheet.derivation))
            continue
        position, step = steps[fold(reference.quantity)]
        source = reference.source or _("an unnamed source")
        if step.symbol.step is not None:  # A second key of an earlier result belongs where that result was worked.
            position = step.symbol.step
        with errors.collected():
            found.append((position, _against(step, reference, source, counts - {1})))
    errors.raise_any()
    return [comparison for _position, comparison in sorted(found, key=lambda pair: pair[0])]


def _against(step: Step, reference: Reference, source: Argument, bundle_counts: set[int]) -> Comparison:
    here = step.symbol.magnitude
    value = magnitude_in(reference, step.symbol.unit, step.computed)
    difference = abs(value - here) if isinstance(here, complex) else (value - here).real
    agrees = abs(difference) <= reference.tolerance.si * abs(here)
    amount = Amount(value, step.symbol.unit, DIGITS if isinstance(value, complex) else typed_digits(value))
    is_length = step.symbol.dimension == M.dimension
    hint = None if agrees or not here else factor_hint(value / here, bundle_counts, is_length)
    share = difference / abs(here) if here else None
    return Comparison(step, source, amount, share, reference.tolerance.amount, agrees, hint)


def _rows(comparisons: Sequence[Comparison]) -> list[dict[Argument, Comparison]]:
    """Groups the comparisons into a row for each step, and a further one if a source gives that step twice."""
    rows: dict[tuple[str, int], dict[Argument, Comparison]] = {}
    for each in comparisons:
        repeat = 0
        while each.source in rows.setdefault((each.step.key, repeat), {}):
            repeat += 1
        rows[each.step.key, repeat][each.source] = each
    return list(rows.values())


def _table_row(row: dict[Argument, Comparison], sources: Sequence[Argument]) -> tuple[Cell, ...]:
    step = next(iter(row.values())).step
    return StepNumber(step), step.title, step.symbol, *(_cell(row.get(source)) for source in sources)


def _cell(comparison: Comparison | None) -> Cell:
    return comparison.verdict if comparison else None


def factor_hint(
    ratio: complex, bundle_counts: set[int], is_length: bool, tolerance: float = _HINT_TOLERANCE
) -> Message | None:
    """Names the likely slip behind a ratio of two values: a sign, √3, the bundle count or a power of ten."""

    def near(factor: float) -> bool:
        return any(abs(ratio / each - 1) <= tolerance for each in (factor, 1 / factor))

    if not ratio:
        return None
    if near(-1):
        return _("the sign is reversed.")
    if near(math.sqrt(3)) and not is_length:
        return _("a factor of √3 apart; a phase value may have been taken for a line-to-line one, or the reverse.")
    for count in bundle_counts:
        if near(count):
            return _(
                "a factor of {count} apart, the bundle count; "
                "one sub-conductor may have been taken for the phase, or the reverse.",
                count=count,
            )
    decades = math.log10(abs(ratio))
    power = round(decades)
    # Beyond a factor of 100 a slip of the unit is the likely cause even if a smaller one lies on top of it.
    if power and (near(10**power) or (abs(power) >= 2 and abs(decades - power) < 0.2)):
        return _("about a power of ten apart ({factor}); check the unit.", factor=10.0 ** abs(power))
    return None
