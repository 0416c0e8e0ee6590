"""What must hold however the features are combined."""

import math
import random
from dataclasses import replace

import pytest
from examples import calculate
from random_books import equipment, random_book, section

import reportgen
from reportgen.derivation.roles import Role
from reportgen.model.cases import Reference
from reportgen.model.given import Choice, Given, Origin
from reportgen.units import PERCENT


def failures(result, about):
    return [check for check in result.failed_checks if about in str(check.caption)]


@pytest.mark.parametrize("seed", range(12))
def test_a_further_section_or_limit_never_raises_a_rating_or_mends_a_failure(seed):
    rng = random.Random(seed)
    sheets = random_book(rng)
    before = calculate(sheets)
    longer = sheets | {"Lines": [*sheets["Lines"], section(rng, "further")]}
    limited = sheets | {"Equipment": [*sheets["Equipment"], equipment(rng)]}
    for after in map(calculate, (longer, limited)):
        for old, new in zip(before.ratings, after.ratings, strict=True):
            assert new.phase_current.value <= old.phase_current.value
        assert after["span.x.clearance"].m == pytest.approx(before["span.x.clearance"].m)
        for about in ("Clearance", "Current within"):
            assert len(failures(after, about)) >= len(failures(before, about))


def adopting(line, step):
    origin = Origin("cell")
    value = step.symbol.magnitude * 0.97
    use, tolerance = Choice("adopt", origin), Given(1, PERCENT, origin)
    reference = Reference(
        quantity=step.key, value=value, unit=step.symbol.unit, source="", use=use, tolerance=tolerance
    )
    return replace(line, references=(reference,))


def relations(result):
    """Pairs that an engineer would work out from each other with a pocket calculator."""

    def si(key):
        return result.symbol(key).value

    z1, z0, omega = si("total.r1") + 1j * si("total.x1"), si("total.r0") + 1j * si("total.x0"), 100 * math.pi
    yield from ((si(f"total.{k}"), si(f"per_km.{k}") * si("total.length")) for k in result.record.parameters)
    yield si("per_km.b1"), omega * si("per_km.c1")
    yield si("per_km.x1"), omega * si("per_km.l1")
    yield si("k0"), (z0 - z1) / (3 * z1)
    yield si("xe_xl"), (z0.imag / z1.imag - 1) / 3
    yield si("re_rl"), (z0.real / z1.real - 1) / 3
    yield si("charging_power"), 110e3**2 * si("total.b1")
    yield si("natural_power"), 110e3**2 * math.sqrt(si("total.b1") / z1.imag)
    yield from ((each.power.value, math.sqrt(3) * 110e3 * each.phase_current.value) for each in result.ratings)
    for each in result.record.neighbours:
        if "total.z0_mutual" in result:
            yield each.z0.value, si("total.z0_mutual")
    if "two_port.z" in result:
        yield si("two_port.z"), z1
    elif result.line.load_cases:
        yield sum(si(f"two_port.section.{each.name}.z") for each in result.line.sections), z1


@pytest.mark.parametrize("seed", range(4))
def test_an_adopted_value_moves_all_that_follows_it_or_is_refused(seed, request):
    rng = random.Random(seed)
    result = calculate(random_book(rng))
    steps = [step for step in result.derivation.steps.values() if step.symbol.value]
    if not request.config.getoption("--every-input"):
        results = [step for step in steps if step.role is Role.RESULT]
        steps = [*rng.sample(results, 12), *rng.sample(steps, 15)]
    followed = 0
    for step in steps:
        try:
            adopted = reportgen.calculate(adopting(result.line, step))
        except reportgen.InputError as refusal:
            assert step.key.split(".")[-1] in str(refusal) or "adopt" in str(refusal).lower(), step.key
            continue
        followed += 1
        assert adopted[step.key].m == pytest.approx(0.97 * step.symbol.magnitude), step.key
        for one, other in relations(adopted):
            assert one == pytest.approx(other, rel=1e-9, abs=0), step.key
    assert followed > len(steps) / 4
