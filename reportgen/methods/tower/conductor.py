"""A conductor's radius, equivalent radius and resistance, from whatever is known of it."""

from dataclasses import dataclass

from reportgen.derivation.choices import above, choose, shown
from reportgen.derivation.functions import exp, sqrt
from reportgen.derivation.inputs import Inputs, indexed
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Symbol, Term
from reportgen.messages import Message, _
from reportgen.methods.constants import REFERENCE_TEMPERATURE
from reportgen.methods.sources import USUAL_FIT
from reportgen.methods.tower.catalogue_sources import CATALOGUE_SOURCES
from reportgen.model.conductor import TEMPERATURE_COEFFICIENTS, Conductor, Material
from reportgen.model.given import Given, Origin
from reportgen.model.problems import InputError, error
from reportgen.units import MM, OHM_PER_KM, ONE, PER_K, Unit

MATERIALS: dict[Material, Message] = {
    "aluminium": _("aluminium"),
    "aluminium alloy": _("aluminium alloy"),
    "steel": _("steel"),
    "hard copper": _("hard copper"),
    "soft copper": _("soft copper"),
}
_GMR_FACTOR_BY_WIRES = {1: 0.7788, 7: 0.726, 19: 0.758, 37: 0.768, 61: 0.772}
_GMR_FACTOR_UNKNOWN = 0.78
_BEST_MAKER = 0.92  # of the catalogue's resistance


@dataclass(frozen=True)
class ConductorData:
    """A conductor's column in the given data. `index` tells its symbols from those of the other conductors."""

    conductor: Conductor
    inputs: Inputs
    index: str

    def take(self, caption: Message, name: str, given: Given) -> Symbol:
        """Returns an input of this conductor as a symbol with its index, and lists it in the given data."""
        return self.inputs.take(caption, name, given, self.index)

    def name(self, symbol: str) -> str:
        """Returns a symbol's name with this conductor's index."""
        return indexed(symbol, self.index)

    def default(self, field: str, magnitude: float, unit: Unit = ONE) -> Given:
        """Returns a usual value that stands in for a blank cell of this conductor."""
        return Given(magnitude, unit, Origin("default", self.conductor.cell(field)))

    def lacks(self, field: str, what: Message, purpose: Message) -> InputError:
        """Returns the error to raise for a field that is blank and needed for this purpose."""
        message = _(
            "Conductor {name}: {what} is needed for {purpose}. Give it on the sheet {sheet}.",
            name=self.conductor.name,
            what=what,
            purpose=purpose,
            sheet=_("Conductors"),
        )
        return InputError([error(self.conductor.cell(field), message)])

    def require(self, needed: dict[str, Message], purpose: Message) -> None:
        """Raises one InputError for all the needed fields that are blank."""
        missing = [
            self.lacks(field, what, purpose) for field, what in needed.items() if getattr(self.conductor, field) is None
        ]
        if missing:
            raise InputError(problem for each in missing for problem in each.problems)

    def area(self) -> Symbol | None:
        given = self.conductor.area
        return self.take(_("Area of the conducting metal"), "A", given) if given else None

    def whole_area(self, metal: Symbol) -> Term:
        """Returns the area of the conducting metal together with that of the steel core, if there is one."""
        core = self.conductor.steel_area
        if core is None:
            return metal
        if core.magnitude:
            return metal + self.take(_("Area of the steel core"), "A_Fe", core)
        return metal.standing_for(metal + Symbol.of("A_Fe", core))


def describe(sheet: Sheet, conductor: Conductor, index: str) -> ConductorData:
    """Opens a conductor's column in the given data, with its material and its catalogue entry."""
    inputs = sheet.inputs(_("Conductors"), conductor.name)
    inputs.state(_("Conducting material"), MATERIALS[conductor.material.value], conductor.material.origin)
    if entry := conductor.catalogue:
        name: str | Message = f"{entry.name} ({entry.code})" if entry.code and entry.code != entry.name else entry.name
        if is_typical(conductor):
            name = _("{name}, typical", name=name)
            sheet.assume(
                _(
                    "The catalogue's data for {name} are typical values, not those of a maker's product.",
                    name=entry.name,
                )
            )
        elif is_unconfirmed(conductor):
            name = _("{name}, unconfirmed", name=name)
            sheet.assume(
                _("The catalogue's data for {name} rest on an assumed stranding and are unconfirmed.", name=entry.name)
            )
        inputs.state(_("Catalogue entry"), name, Origin("catalogue"))
        if entry.source:
            sheet.cite(CATALOGUE_SOURCES[entry.source])
    return ConductorData(conductor, inputs, index)


def is_unconfirmed(conductor: Conductor) -> bool:
    """Whether any of its values is from a catalogue row that no published table confirms."""
    return _rests_on(conductor, "unconfirmed")


def is_typical(conductor: Conductor) -> bool:
    """Whether any of its values is from a catalogue row of typical values, which are no maker's."""
    return _rests_on(conductor, "typical")


def _rests_on(conductor: Conductor, status: str) -> bool:
    if conductor.catalogue is None or conductor.catalogue.status != status:
        return False
    sizes = (conductor.diameter, conductor.r20, conductor.mass, conductor.rated_strength)
    return any(given and given.origin.kind != "cell" for given in sizes)


def radius(sheet: Sheet, data: ConductorData) -> Symbol:
    """Works the radius from the diameter or, without one, estimates it from the area."""
    if given := data.conductor.diameter:
        diameter = data.take(_("Diameter"), "d", given)
        return sheet.step("radius", _("Radius of the conductor"), data.name("r"), diameter / 2, MM)
    area = data.area()
    if area is None:
        raise data.lacks("diameter", _("its diameter or its area"), _("the radius"))
    caption = _("Radius of the rope, estimated from its area, as no diameter is given")
    return sheet.step("radius", caption, data.name("r"), 1.3 * sqrt(data.whole_area(area)) / 2, MM, source=USUAL_FIT)


def equivalent_radius(sheet: Sheet, data: ConductorData, r: Symbol, permeability: Symbol | None) -> Symbol:
    """Works the GMR: the radius of a thin tube with the same inductance, which allows for the flux inside."""
    conductor, name = data.conductor, data.name("r′")
    if permeability:
        caption = _("Equivalent radius (GMR), with the flux inside the steel")
        return sheet.step("gmr", caption, name, r * exp(-(permeability / 4)), MM)
    if conductor.gmr:
        if conductor.gmr.si > r.value:
            message = _(
                "The GMR, {gmr}, is larger than the conductor's radius, {radius}. Check both, and their units.",
                gmr=conductor.gmr.amount,
                radius=r.amount,
            )
            raise InputError([error(conductor.gmr.place, message)])
        given = data.take(_("Equivalent radius (GMR)"), "r′", conductor.gmr)
        return sheet.step("gmr", _("Equivalent radius (GMR), as given"), name, given, MM)
    factor, caption = _gmr_factor(sheet, data)
    return sheet.step("gmr", caption, name, data.take(_("GMR factor"), "k_r", factor) * r, MM)


def resistance(sheet: Sheet, data: ConductorData) -> Symbol:
    """Works the d.c. resistance at 20 °C: as given, or from the resistivity and the area."""
    conductor, name, caption = data.conductor, data.name("R′_20"), _("D.c. resistance at 20 °C")
    if conductor.r20:
        r20 = data.take(caption, "R′_20", conductor.r20)
        lower = _by_data_sheet(data, r20) if conductor.r20.origin.kind != "cell" else None
        if lower:
            if shown(lower) is not r20:
                caption = _("D.c. resistance at 20 °C, lowered to suit the data sheet")
                return sheet.step("r20", caption, name, lower, OHM_PER_KM)
            r20 = r20.standing_for(lower)
        return sheet.alias("r20", caption, r20)
    if conductor.resistivity is None:
        raise data.lacks("r20", _("its R20 or its resistivity"), _("the resistance"))
    if (area := data.area()) is None:
        raise data.lacks("area", _("its area"), _("the resistance"))
    resistivity = data.take(_("Resistivity at 20 °C"), "ρ_20", conductor.resistivity)
    return sheet.step("r20", caption, name, resistivity / area, OHM_PER_KM)


def data_sheet(data: ConductorData) -> tuple[Symbol, Term] | None:
    """Returns a data sheet's a.c. resistance, and the factor by which its temperature raises that at 20 °C."""
    conductor = data.conductor
    if not (conductor.r_ac and conductor.r_ac_temperature):
        return None
    resistance = data.take(_("A.c. resistance of the data sheet"), "R′_d", conductor.r_ac)
    temperature = data.take(_("Temperature of that resistance"), "ϑ_d", conductor.r_ac_temperature)
    return resistance, warming(temperature_coefficient(data), temperature)


def _by_data_sheet(data: ConductorData, of_catalogue: Symbol) -> Term | None:
    """A maker's rope may be a few per cent better than the catalogue's. More than that is a slip, and is refused."""
    if (given := data_sheet(data)) is None:
        return None
    warm, rise = given
    at_20 = warm / rise
    is_better = above(of_catalogue, at_20) * above(at_20, _BEST_MAKER * of_catalogue)
    return choose(is_better, at_20, of_catalogue)


def temperature_coefficient(data: ConductorData, of_steel: float | None = None) -> Symbol:
    """Returns the given coefficient or the metal's usual one. Steel has none, unless the caller brings one."""
    given = data.conductor.temperature_coefficient
    if given is None:
        usual = TEMPERATURE_COEFFICIENTS.get(data.conductor.material.value, of_steel)
        if usual is None:
            what = _("its temperature coefficient")
            raise data.lacks("temperature_coefficient", what, _("the resistance at another temperature"))
        given = data.default("temperature_coefficient", usual, PER_K)
    return data.take(_("Temperature coefficient of resistance"), "α", given)


def warming(alpha: Term, temperature: Term) -> Term:
    """Returns the resistance at this temperature over that at 20 °C."""
    return 1 + alpha * (temperature - REFERENCE_TEMPERATURE)


def _gmr_factor(sheet: Sheet, data: ConductorData) -> tuple[Given, Message]:
    conductor = data.conductor
    if factor := conductor.gmr_factor:
        if factor.origin.kind == "cell":
            return factor, _("Equivalent radius (GMR), with the given factor")
        return factor, _("Equivalent radius (GMR), with the catalogue's geometric factor")
    entry = conductor.catalogue
    wires = 1 if is_solid(conductor) else 0
    if entry:
        wires = entry.aluminium_wires + entry.steel_wires
    if wires in _GMR_FACTOR_BY_WIRES:
        caption = _("Equivalent radius (GMR), with the geometric factor for this number of wires: {wires}", wires=wires)
        return data.default("gmr_factor", _GMR_FACTOR_BY_WIRES[wires]), caption
    sheet.assume(
        _(
            "Conductor {name} has neither a GMR nor a known stranding, so the GMR factor {factor} is assumed. The "
            "usual factors, 0.72 to 0.83, move X1 by about 1 %.",
            name=conductor.name,
            factor=_GMR_FACTOR_UNKNOWN,
        )
    )
    return data.default("gmr_factor", _GMR_FACTOR_UNKNOWN), _("Equivalent radius (GMR), with an assumed factor")


def is_solid(conductor: Conductor) -> bool:
    """Whether the conductor is a single smooth wire, as its one strand is as thick as itself."""
    strand, diameter = conductor.strand_diameter, conductor.diameter
    return bool(strand and diameter and abs(strand.si - diameter.si) < 1e-9)
