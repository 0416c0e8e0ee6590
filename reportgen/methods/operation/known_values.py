"""What a load case gives: one voltage, and a power, a load or neither."""

from reportgen.derivation.choices import above, choose
from reportgen.derivation.functions import sqrt, total
from reportgen.derivation.inputs import Inputs
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import J, Symbol, Term
from reportgen.messages import Message, _
from reportgen.model.cases import LoadCase
from reportgen.model.problems import Problem, error
from reportgen.units import MVA, OHM

_POWERS = {
    "p": (_("P"), _("Active power"), "P"),
    "q": (_("Q"), _("Reactive power"), "Q"),
    "s": (_("S"), _("Apparent power"), "S"),
    "power_factor": (_("Power factor"), _("Power factor"), "λ_p"),
}


def given_powers(case: LoadCase) -> list[str]:
    """Returns the names of those of P, Q, S and the power factor that the case gives."""
    return [field for field in _POWERS if getattr(case, field)]


def has_impedance(case: LoadCase) -> bool:
    """Whether the case gives its load as a resistance or an inductance."""
    return bool(case.load_r or case.load_l)


def input_errors(case: LoadCase) -> list[Problem]:
    """Returns an error for a case that gives too much, too little, or values that contradict each other."""
    found: list[tuple[str, Message]] = []
    sending, receiving = _("Sending voltage"), _("Receiving voltage")
    if case.sending_voltage and case.receiving_voltage:
        message = _(
            "Both voltages are given, and one follows from the other. Remove {one} or {other}.",
            one=sending,
            other=receiving,
        )
        found.append(("receiving_voltage", message))
    elif not (case.sending_voltage or case.receiving_voltage):
        found.append(("sending_voltage", _("No voltage is given. Add {one} or {other}.", one=sending, other=receiving)))
    powers = given_powers(case)
    names = tuple(_POWERS[field][0] for field in powers)
    load_field = "load_r" if case.load_r else "load_l"
    if powers and has_impedance(case):
        message = _(
            "Both a power and a load impedance are given. Remove {powers}, or {r} and {l}.",
            powers=names,
            r=_("Load R"),
            l=_("Load L"),
        )
        found.append((load_field, message))
    elif len(powers) == 1:
        others = tuple(name for field, (name, _caption, _symbol) in _POWERS.items() if field not in powers)
        message = _("{given} alone does not fix the power. Add one of: {others}.", given=names, others=others)
        found.append((powers[0], message))
    elif len(powers) > 2:
        found.append((powers[2], _("Any two of {given} fix the power. Keep two, and remove the rest.", given=names)))
    elif powers:
        found += _contradictions(case)
    elif has_impedance(case) and not any(given.magnitude for given in (case.load_r, case.load_l) if given):
        found.append((load_field, _("A load of 0 Ω is a short circuit. For no load, clear the cell.")))
    return [error(case.cell(field), message) for field, message in found]


def _contradictions(case: LoadCase) -> list[tuple[str, Message]]:
    part = case.p or case.q
    if case.s and part and abs(part.si) > case.s.si:
        return [("s", _("The apparent power cannot be less than {part}. Check both.", part=part.amount))]
    if case.power_factor and part and case.power_factor.magnitude == (0 if case.p else 1):
        return [("power_factor", _("With this power factor the power is not fixed. Give P and Q in its place."))]
    typed = case.load_type.origin.kind == "cell"
    sign = 1 if case.load_type.value == "inductive" else -1
    if case.q and typed and case.q.magnitude * sign < 0:
        message = _(
            "This contradicts the sign of Q, which is positive if inductive. Change the sign, or clear this cell."
        )
        return [("load_type", message)]
    return []


def complex_power(sheet: Sheet, case: LoadCase, inputs: Inputs) -> Symbol:
    """Works P + jQ from any two of P, Q, S and the power factor. An inductive Q is positive."""
    given = {field: inputs.take(*_POWERS[field][1:], getattr(case, field)) for field in given_powers(case)}
    p, q, s, factor = (given.get(field) for field in _POWERS)
    formula: Term
    if q and s:
        formula = sqrt(s**2 - q**2) + J * q
    elif q and factor:
        formula = abs(q) * factor / sqrt(1 - factor**2) + J * q
    elif q:
        formula = given["p"] + J * q
    else:
        inductive = case.load_type.value == "inductive"
        inputs.state(_("Load type"), _("inductive") if inductive else _("capacitive"), case.load_type.origin)
        if factor is None:
            active: Term = given["p"]
            reactive = sqrt(given["s"] ** 2 - active**2)
        elif p:
            active, reactive = p, choose(above(-p, 0), abs(p), p) * sqrt(1 - factor**2) / factor
        else:
            active, reactive = given["s"] * factor, given["s"] * sqrt(1 - factor**2)
        formula = active + J * reactive if inductive else active - J * reactive
    return sheet.step("given_power", _("The given three-phase power"), "S", formula, MVA)


def load_impedance(sheet: Sheet, case: LoadCase, inputs: Inputs, omega: Symbol) -> Symbol:
    """Works the impedance of one phase of the load: its resistance and its inductance in series."""
    parts: list[Term] = []
    if case.load_r:
        parts.append(inputs.take(_("Load resistance"), "R_L", case.load_r))
    if case.load_l:
        parts.append(J * omega * inputs.take(_("Load inductance"), "L_L", case.load_l))
    return sheet.step("load_impedance", _("Impedance of the load, per phase"), "Z_L", total(parts), OHM)
