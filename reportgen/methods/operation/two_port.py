"""The line as a two-port: its waves, its chain matrix, and the π and T circuits that stand for it."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.derivation.choices import held_to
from reportgen.derivation.elements import Cell, Name, Table
from reportgen.derivation.functions import cosh, imaginary, real, sinh, sqrt, tanh
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import PI, J, Number, Symbol, Term
from reportgen.messages import Argument, Message, _
from reportgen.methods.operation.ladder import Arm, Chain, chain_of, work_chain
from reportgen.methods.section import WorkedSection
from reportgen.methods.tower.conductor import temperature_coefficient, warming
from reportgen.model.cases import LineModel
from reportgen.model.problems import InputError, error
from reportgen.units import KM, OHM, OHM_PER_KM, ONE, PER_KM, PERCENT, US, US_PER_KM

MODELS: dict[LineModel, Message] = {
    "exact pi": _("exact π"),
    "approximate pi": _("approximate π"),
    "exact T": _("exact T"),
    "approximate T": _("approximate T"),
}
T_MODELS: tuple[LineModel, ...] = ("exact T", "approximate T")
_EXACT_MODELS: tuple[LineModel, ...] = ("exact pi", "exact T")
_SERIES, _SHUNT = _("Series impedance"), _("Shunt admittance")


@dataclass(frozen=True)
class Waves:
    """One uniform section: `z` and `y` are its whole length's, and `theta` is γ·l.

    Without shunt admittance there are no waves: `theta` and `impedance` are then None.
    """

    length: Symbol
    z: Symbol
    y: Symbol
    theta: Symbol | None
    impedance: Symbol | None

    @property
    def chain(self) -> Chain:
        """The section's exact chain matrix."""
        if self.theta is None or self.impedance is None:
            one = Number(1)
            return Chain(one, self.z, self.y, one)
        a = cosh(self.theta)
        return Chain(a, self.impedance * sinh(self.theta), sinh(self.theta) / self.impedance, a)


@dataclass(frozen=True)
class TwoPort:
    """The waves of each section and the circuit of each model, for the line at 20 °C and at its own length."""

    waves: list[Waves]
    circuits: dict[LineModel, list[Arm]]


def first_missing_parameter(sections: Sequence[WorkedSection]) -> tuple[WorkedSection, str] | None:
    """Returns the first section and parameter for want of which there is no two-port, or None if none lacks."""
    for each in sections:
        for key in ("r1", "x1", "c1"):
            if key not in each.parameters.per_km:
                return each, key
    return None


def work_two_port(sheet: Sheet, sections: Sequence[WorkedSection]) -> TwoPort:
    """Works the line's waves, its exact and approximate π and T, and the error of the approximations."""
    sheet.chapter(
        _("The line as a two-port"),
        _(
            "Impedance and admittance are spread along the line, so voltage and current travel as waves. Seen from "
            "its ends, the line equals a π or a T of three elements. The approximate circuits simply lump the "
            "totals. The resistance is that of the parameter set."
        ),
    )
    # A case at another temperature or length works the two-port anew, and would pass an adopted value by.
    parts = [each.parameters.per_km[key] for each in sections for key in ("r1", "x1", "c1")]
    port = sheet.scope("two_port.").restating(*parts)
    waves = work_waves(port, sections)
    if len(waves) == 1:
        work_chain(port, waves[0].chain, _("the line"))
    circuits = {}
    for model, title in MODELS.items():
        is_folded = model not in _EXACT_MODELS or (len(waves) > 1 and model in T_MODELS)
        scope = port.scope(f"{model.replace(' ', '_').lower()}.", folded=is_folded, title=title)
        scope.heading(_("Equivalent circuit: {model}", model=title))
        circuits[model] = work_circuit(scope, waves, model)
    _tabulate_errors(port, circuits)
    return TwoPort(waves, circuits)


def work_waves(
    sheet: Sheet, sections: Sequence[WorkedSection], stretch: Term | None = None, temperature: Symbol | None = None
) -> list[Waves]:
    """Works each section's waves, at 20 °C or `temperature`. With `stretch` each is that many times as long."""
    if len(sections) == 1:
        return [_waves(sheet, sections[0], stretch, temperature)]
    waves = []
    for each in sections:
        title = _("section {name}", name=each.section.name)
        scope = sheet.like_case(("waves", sheet.prefix), prefix=each.prefix, title=title)
        scope.heading(_("Section {name}", name=each.section.name))
        waves.append(_waves(scope, each, stretch, temperature))
    columns: list[tuple[Argument, str]] = [(each.section.name, each.prefix) for each in sections]
    sheet.tabulate(_("The sections"), columns, ("z", "y", "theta", "characteristic_impedance"))
    return waves


def _waves(sheet: Sheet, worked: WorkedSection, stretch: Term | None, temperature: Symbol | None) -> Waves:
    per_km, length = worked.parameters.per_km, worked.parameters.length
    resistance = per_km["r1"]
    if temperature and worked.section.is_cable:
        sheet.assume(_("In a load case a cable keeps its given resistance, whatever the conductor's temperature."))
    elif temperature:
        if not worked.ropes:
            message = _("A resistance at another temperature than 20 °C needs the line's conductor. Name it here.")
            raise InputError([error(worked.section.cell("conductor"), message)])
        alpha = temperature_coefficient(next(iter(worked.ropes.values())).data)
        warm = resistance * warming(alpha, temperature)
        resistance = sheet.step("r1", _("Resistance at the conductor's temperature"), "R′_1,ϑ", warm, OHM_PER_KM)
    if stretch:
        length = sheet.step("length", _("Length"), "l_k", length * stretch, KM)
    caption = _("Series impedance per kilometre")
    z = sheet.step("z_per_km", caption, "Z′", resistance + J * per_km["x1"], OHM_PER_KM, polar=True)
    y = sheet.step("y_per_km", _("Shunt admittance per kilometre"), "Y′", per_km["g1"] + J * per_km["b1"], US_PER_KM)
    if not y.value:
        whole = sheet.step("z", _SERIES, "Z", held_to(z, abs(y)) * length, OHM)
        return Waves(length, whole, sheet.step("y", _SHUNT, "Y", y * length, US), None, None)
    gamma = sheet.step("propagation_constant", _("Propagation constant"), "γ", sqrt(z * y), PER_KM)
    parts = [
        ("attenuation", _("Attenuation constant"), "α_γ", real(gamma)),
        ("phase_constant", _("Phase constant"), "β", imaginary(gamma)),
    ]
    _attenuation, beta = sheet.like_steps(parts, PER_KM)
    sheet.step("wavelength", _("Wavelength"), "λ", 2 * PI / beta, KM)
    caption = _("Characteristic impedance")
    impedance = sheet.step("characteristic_impedance", caption, "Z_c", sqrt(z / y), OHM, polar=True)
    theta = sheet.step("theta", _("Propagation over the whole length"), "Θ", gamma * length, ONE)
    series = sheet.step("z", _SERIES, "Z", z * length, OHM)
    shunt = sheet.step("y", _SHUNT, "Y", y * length, US)
    return Waves(length, series, shunt, theta, impedance)


def work_circuit(sheet: Sheet, waves: Sequence[Waves], model: LineModel) -> list[Arm]:
    """Returns the three branches of the π or T that stands for the sections in series, from the sending end on."""
    if len(waves) == 1:
        return _uniform_circuit(sheet, waves[0], model)
    chain = None
    for number, each in enumerate(waves, start=1):
        part = sheet.like_case(("chain", sheet.prefix), prefix=f"part_{number}.")
        own = each.chain if model in _EXACT_MODELS else chain_of(_uniform_circuit(part, each, model))
        own = work_chain(part, own, _("section {name}", name=number), f"({number})")
        if chain is None:
            chain = own
        else:
            so_far = sheet if number == len(waves) else sheet.scope(f"up_to_{number}.", folded=True)
            chain = work_chain(so_far, chain.then(own), _("sections 1 to {number}", number=number), f"(1–{number})")
    assert chain
    a, b, c, d = chain
    at_ends = _SERIES if model in T_MODELS else _SHUNT
    first = _("{element} at the sending end", element=at_ends)
    last = _("{element} at the receiving end", element=at_ends)
    if model in T_MODELS:
        sending, receiving = ((a - 1) / c, (d - 1) / c) if c.value else (b / 2, b / 2)
        return [
            Arm(True, sheet.step("z_sending", first, "Z_T1", sending, OHM)),
            Arm(False, sheet.step("y", _SHUNT, "Y_T", c, US)),
            Arm(True, sheet.step("z_receiving", last, "Z_T2", receiving, OHM)),
        ]
    return [
        Arm(False, sheet.step("y_sending", first, "Y_π1", (d - 1) / b, US)),
        Arm(True, sheet.step("z", _SERIES, "Z_π", b, OHM)),
        Arm(False, sheet.step("y_receiving", last, "Y_π2", (a - 1) / b, US)),
    ]


def _uniform_circuit(sheet: Sheet, waves: Waves, model: LineModel) -> list[Arm]:
    whole, halved = (waves.y, waves.z) if model in T_MODELS else (waves.z, waves.y)
    middle: Term = whole
    end = halved / 2
    if model in _EXACT_MODELS and waves.theta:
        middle = whole * (sinh(waves.theta) / waves.theta)
        end = end * (tanh(waves.theta / 2) / (waves.theta / 2))
    if model in T_MODELS:
        arm = Arm(True, sheet.step("z", _("Series impedance at each end"), "Z_T", end, OHM))
        return [arm, Arm(False, sheet.step("y", _SHUNT, "Y_T", middle, US)), arm]
    series = Arm(True, sheet.step("z", _SERIES, "Z_π", middle, OHM))
    leg = Arm(False, sheet.step("y", _("Shunt admittance at each end"), "Y_π", end, US))
    return [leg, series, leg]


def _tabulate_errors(sheet: Sheet, circuits: dict[LineModel, list[Arm]]) -> None:
    rows: list[tuple[Cell, ...]] = []
    folded = sheet.scope("error.", folded=True)
    pairs: tuple[tuple[str, LineModel, LineModel], ...] = (
        ("pi", "exact pi", "approximate pi"),
        ("t", "exact T", "approximate T"),
    )
    for key, exact, approximate in pairs:
        distinct = dict(zip(circuits[exact], circuits[approximate], strict=True))
        for number, (right, lumped) in enumerate(distinct.items(), start=1):
            if not right.value.value:
                continue
            caption = _("Error of the approximation")
            share = folded.step(f"{key}_{number}", caption, "e", abs(lumped.value / right.value - 1), PERCENT)
            rows.append((Name(right.value.name, True), right.value, lumped.value, share))
    header = (_("Element"), _("Exact"), _("Approximate"), _("Error of the approximation"))
    sheet.add(Table(_("Exact against approximate circuits"), header, tuple(rows)))
