"""The steady temperature of the conductor at a given current."""

from collections.abc import Sequence

from reportgen.derivation.choices import select, which_greatest
from reportgen.derivation.doubts import doubt_under
from reportgen.derivation.procedures import zero_of
from reportgen.derivation.replay import AdoptedValueError, Curve
from reportgen.derivation.sheet import Sheet
from reportgen.derivation.terms import Number
from reportgen.messages import Amount, _
from reportgen.methods.thermal.balance import Balance
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.model import subjects
from reportgen.record.result import Rating
from reportgen.units import CELSIUS

_HOTTEST = Number(600, CELSIUS)  # Aluminium melts at 660 °C.


def work_temperature(sheet: Sheet, weather: Weather, balances: Sequence[tuple[Rope, Balance]], rating: Rating) -> None:
    """Works and checks the temperature of the hottest conductor at the case's current. `sheet` is the case's."""
    current, caption = weather["current"], _("Conductor temperature within its limit")
    try:
        surpluses = [
            Curve([weather.limit], [each.loss - rope.share(current) ** 2 * each.resistance]) for rope, each in balances
        ]
    except AdoptedValueError:
        sheet.not_checked(caption, _("an adopted value holds at one temperature only."))
        return
    if not all(curve.value(_HOTTEST.value)[0] > 0 for curve in surpluses):
        message = _("The conductor would be hotter than {limit}.", limit=Amount(_HOTTEST.value, CELSIUS))
        sheet.say(message, prominent=True)
        return
    roots = [zero_of(curve, weather.air, _HOTTEST, CELSIUS) for curve in surpluses]
    title = _("Temperature of the hottest conductor: where the heat balance gives $I$²·$R′_ac$ = $P_J$")
    temperature = sheet.restating().step("temperature", title, "ϑ", select(which_greatest(roots), roots), CELSIUS)
    # The hottest conductor of a route is known only as far as its rating is.
    temperature = temperature.doubted(doubt_under(rating.phase_current))
    sheet.check(caption, temperature, "≤", weather.limit, subject=subjects.CURRENT)
