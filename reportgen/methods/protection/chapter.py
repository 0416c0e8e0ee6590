"""The chapter for the protection engineer. It is written only for a line with a neighbour or a relay."""

from collections.abc import Mapping, Sequence

from reportgen.derivation.sheet import Sheet
from reportgen.messages import _
from reportgen.methods.neighbours import WorkedNeighbour
from reportgen.methods.parameter_set import ParameterSet
from reportgen.methods.protection.relays import work_relay
from reportgen.methods.protection.states import work_states
from reportgen.methods.section import WorkedSection
from reportgen.model.line import Line
from reportgen.model.problems import InputError, error
from reportgen.record.result import Rating


def work_protection(
    sheet: Sheet,
    line: Line,
    sections: Sequence[WorkedSection],
    parameters: ParameterSet,
    ratings: Sequence[Rating],
    neighbours: Mapping[str, WorkedNeighbour],
) -> None:
    """Works the earth return in each state of a neighbour, and the line's data as each relay sees them."""
    has_states = sheet.result("k0") is not None and any(each.couplings for each in sections)
    if not (has_states or line.relays):
        return
    if not all(key in parameters.total for key in ("r1", "x1")):
        message = _("A relay needs the line's R1 and X1, and this line has none. Give them, or delete this row.")
        raise InputError([error(line.relays[0].cell("line"), message)])
    sheet.chapter(
        _("Data for protection"),
        _(
            "These are the line's data in the forms that relays ask for; zones and times are not chosen here. "
            "The resistances are those of the parameter set: from a tower, d.c. at 20 °C."
        ),
    )
    if has_states:
        work_states(sheet.restating(), line, sections, parameters, neighbours)
    for relay in line.relays:
        scope = sheet.like_case("relay", prefix=f"relay.{relay.name}.", title=_("relay {name}", name=relay.name))
        work_relay(sheet, scope.restating(), relay, line.route.ends, sections, parameters, ratings)
    if len(line.relays) > 1:
        keys = ("ratio", "z1", "z0", "load_resistance", "load_resistance_secondary")
        sheet.tabulate(_("The relays side by side"), [(each.name, f"relay.{each.name}.") for each in line.relays], keys)
