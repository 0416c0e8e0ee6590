"""The sags of a span in a tension section with its strings' real length, where the ruling span takes them as endless.

Short strings keep a long span from taking up the slack of a short one beside it, which then sags more when hot.
"""

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from reportgen.derivation.choices import above, choose, greatest_of, least_of
from reportgen.derivation.doubts import unknown
from reportgen.derivation.functions import cos, greatest, least
from reportgen.derivation.procedures import part, procedure
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number, Symbol, Term
from reportgen.messages import Amount, Message, _
from reportgen.methods.spans import span_state
from reportgen.methods.spans.hanging import Hanging, Setting
from reportgen.methods.spans.loads import GRAVITY
from reportgen.methods.spans.span_state import FROZEN, Loading, State, StrungSpan
from reportgen.methods.spans.string_balance import Balance, Loads, Metal, Strings, balance
from reportgen.methods.spans.tension import change_state
from reportgen.model.cases import Span
from reportgen.model.given import Blank, Given, Origin
from reportgen.units import CELSIUS, KG_PER_M, KV, M

_BALANCE = Message("($H_2$ − $H_1$)/$V$ = $u$/√($l$² − $u$²)")
_CLAMPED_AT = Number(10, CELSIUS)
_ENDLESS = 1000  # m
_SHORTEST_STRING = (0.15, 0.0075)  # m, and m for each kV: 0.3 m at 20 kV, 1 m at 110 kV and 3.2 m at 400 kV
_MASS_OF_A_METRE = 30  # kg
_TEMPERATURES = tuple(range(-60, 301, 5))  # °C, between which the sag is taken to grow evenly


class RealStrings(NamedTuple):
    """One span's view of its section's balance. Until a string's length `is_known`, only a check's replay uses it.

    `states` are those of the ruling span, each with the lower of both curves as its `drop`.
    """

    is_known: Term
    states: list[State]
    deepest: Symbol
    when_bare: Term
    position: int

    def temperature_at(self, sag: Term) -> Term:
        """Returns the temperature at which the bare conductor sags so much in this span."""
        position = self.position
        return procedure(
            "temperature", lambda found, at: _temperature(found, position, at), self.when_bare, sag, unit=CELSIUS
        )


def work_strings(sheet: Sheet, setting: Setting, hanging: Hanging, states: Sequence[State]) -> RealStrings:
    """Works this span's sag in each of the ruling span's `states` again, with the strings in balance."""
    rope, position = hanging.rope, setting.position
    lengths, weights = zip(*_strings(sheet, setting), strict=True)
    is_known = above(Number(_ENDLESS, M), least(*lengths))
    section = _section(setting, hanging, lengths, weights)
    in_states = procedure("strings", _balance, section, _loads(rope, [state.loading for state in states]))
    when_bare = procedure("strings", _when_bare, section, rope.bare, rope.creep)

    shown = sheet.restating(*hanging.known.origins) if is_known.value else Sheet.scratch()
    lowered, drops = [], []
    for number, state in enumerate(states):
        loading = state.loading
        formula = part(in_states, partial(_sag, position, number), M)
        caption = _("Sag with the real strings {when}", when=loading.when)
        folded = shown.scope("strings.", folded=True)
        sag = folded.step(loading.key_of("sag"), caption, f"f_s,{loading.index}", formula, M)
        drops.append(Symbol.named(sag.name, sag * cos(loading.swing), M, sag.step) if loading.swing else sag)
        drop = lower_of(is_known, state.drop, drops[-1])
        lowered.append(State(loading, state.tension, state.stress, state.sag, drop, sag if is_known.value else None))
    shown.say(
        _(
            "The ruling span takes the strings to be endless. A real one of length $l$, under the load $V$, leans by "
            "$u$ until it balances the tensions on its two sides. This is solved for all the clamps at once, and a "
            "clearance takes the lower of both curves:"
        )
    )
    shown.say(_BALANCE)
    caption = _("Greatest sag with the real strings")
    deepest = shown.step("strings.sag_greatest", caption, "f_s", procedure("max", max, *drops, unit=M), M)
    return RealStrings(is_known, lowered, deepest, when_bare, position)


def lower_of(is_known: Term, by_ruling_span: Symbol, by_strings: Symbol) -> Symbol:
    """Returns the greater of two sags or, while no string's length is known, that of the ruling span."""
    shown = greatest_of([by_ruling_span, by_strings]) if is_known.value else by_ruling_span
    return shown.standing_for(choose(is_known, greatest(by_ruling_span, by_strings), by_ruling_span))


def _strings(sheet: Sheet, setting: Setting) -> list[tuple[Symbol, Term]]:
    """Returns each suspension tower's string: its length, and its weight on one sub-conductor.

    A tower stands between two rows. It takes the shorter and the heavier of their strings, which lean less.
    """
    strings = []
    for pair in pairwise(span for span, _course in setting.members):
        typed = [_typed_string(sheet, span) for span in pair if span.insulator_length]
        if typed:
            length, mass = least_of([length for length, _mass in typed]), greatest(*(mass for _length, mass in typed))
        else:
            length = _unknown_length(setting, pair[0])
            mass = Number(_shortest(setting), M) * Number(_MASS_OF_A_METRE, KG_PER_M)
            if masses := list(filter(None, (span.number("insulator_mass") for span in pair))):
                mass = greatest(*(Symbol.of("m_ins", given) for given in masses))
        strings.append((length, mass * GRAVITY / setting.bundle))
    return strings


def _typed_string(sheet: Sheet, span: Span) -> tuple[Symbol, Term]:
    assert span.insulator_length
    inputs = sheet.inputs(_("Spans"), span.name)
    length = inputs.take(_("Insulator length"), "l_ins", span.insulator_length)
    if mass := span.number("insulator_mass"):
        return length, inputs.take(_("Insulator mass"), "m_ins", mass)
    usual = Given(float(_MASS_OF_A_METRE), KG_PER_M, Origin("default", span.cell("insulator_mass")))
    return length, length * inputs.take(_("Insulator mass for each metre"), "m′_ins", usual)


def _shortest(setting: Setting) -> float:
    return float(_SHORTEST_STRING[0] + _SHORTEST_STRING[1] * setting.voltage.to(KV))


def _unknown_length(setting: Setting, span: Span) -> Symbol:
    meaning = _("for a string of {length}", length=Amount(_shortest(setting), M, 2))
    blank = Blank(span.cell("insulator_length"), _("Insulator length"), (_ENDLESS, _shortest(setting)), meaning)
    return unknown("l_ins", _ENDLESS, M, blank)


def _section(setting: Setting, hanging: Hanging, lengths: Sequence[Term], weights: Sequence[Term]) -> Term:
    """Gathers what fixes the section. The strings are plumb in the survey, or else when new at 10 °C."""
    rope, courses = hanging.rope, [course for _span, course in setting.members]
    if setting.survey:
        assert setting.survey[0].measured_at
        plumb = span_state.bare_at(Symbol.of("ϑ_m", setting.survey[0].measured_at), rope)
        tension = hanging.known.tension
    else:
        plumb = span_state.bare_at(_CLAMPED_AT, rope).initial
        tension = change_state(Sheet.scratch(), rope, hanging.known, plumb).tension
    geometry = ([each.span for each in courses], [each.rise for each in courses], lengths, weights)
    strings = procedure("strings", Strings, *map(_listed, geometry))
    metal = procedure("metal", Metal, rope.stiffness, rope.expansion, *(rope.core or ()))
    return _listed([strings, metal, tension, _loads(rope, [plumb])])


def _loads(rope: StrungSpan, loadings: Sequence[Loading]) -> Term:
    temperatures, weights = [each.temperature for each in loadings], [each.weight for each in loadings]
    creeps = [rope.creep if each.is_final else Number(0) for each in loadings]
    return procedure("loads", Loads, _listed(temperatures), _listed(weights), _listed(creeps))


def _listed(terms: Sequence[Term]) -> Term:
    return procedure("list", lambda *values: values, *terms)


@lru_cache(maxsize=64)
def _balance(section: tuple[Any, ...], states: Loads) -> Balance:
    """Cached, since every span of the section asks for the same balance."""
    strings, metal, tension, plumb = section
    return balance(strings, metal, tension, plumb, states)


def _sag(position: int, state: int, found: Balance) -> float:
    return float(found.sags[position, state])


def _when_bare(section: tuple[Any, ...], weight: float, creep: float) -> Balance:
    count = len(_TEMPERATURES)
    return _balance(section, Loads(_TEMPERATURES, (weight,) * count, (creep,) * count))


def _temperature(when_bare: Balance, position: int, sag: float) -> float:
    """Reads the temperature off the span's sags. Beyond their range it goes on along the nearest two."""
    sags = when_bare.sags[position]
    below = int(np.clip(np.searchsorted(np.maximum.accumulate(sags), sag) - 1, 0, len(sags) - 2))
    share = (sag - sags[below]) / (sags[below + 1] - sags[below])
    found = _TEMPERATURES[below] + share * (_TEMPERATURES[below + 1] - _TEMPERATURES[below])
    return float(max(found, FROZEN.value))
