"""The steady rating against the air temperature, with and without sun."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.derivation.elements import Cell, Element, Figure, Heading, Paragraph, Table
from reportgen.derivation.pictures import Chart, Series
from reportgen.derivation.replay import AdoptedValueError, function_of
from reportgen.messages import Amount, Argument, _, sentences
from reportgen.methods.thermal.balance import Balance
from reportgen.methods.thermal.conditions import Rope, Weather
from reportgen.units import AMPERE, CELSIUS

AIR_TEMPERATURES = range(-20, 46, 5)
_MOST_LIMITS = 2


class CaseBalances(NamedTuple):
    """A case, and its heat balance on every kind of phase conductor along the line."""

    title: Argument
    weather: Weather
    balances: list[tuple[Rope, Balance]]


def against_air_temperature(bases: Sequence[CaseBalances]) -> list[Element]:
    """Draws and tabulates the rating for the first case at each of the first two conductor temperatures."""
    first_at_limit = {basis.weather.limit.value: basis for basis in reversed(bases)}
    chosen = [basis for basis in bases if first_at_limit[basis.weather.limit.value] is basis][:_MOST_LIMITS]
    caption = _("Rating against air temperature")
    try:
        series = [each for basis in chosen for each in _curves(basis)]
    except AdoptedValueError:
        return [Heading(caption), Paragraph(_("Left out, since an adopted value holds in its own weather only."))]
    text = _(
        "The steady phase current of the weakest conductor, by heat balance, before any current limit. "
        "Wind, altitude and surface are those of: {cases}.",
        cases=tuple(basis.title for basis in chosen),
    )
    shown = caption
    if empirical := tuple(basis.title for basis in chosen if basis.weather.case.method.value == "empirical"):
        other = _(
            "The values here are by CIGRE 601, and differ from the issued empirical ratings of: {cases}.",
            cases=empirical,
        )
        if len(empirical) == len(chosen):
            other = _("The values here are by CIGRE 601, and differ from the issued empirical ratings.")
            shown = _("{caption} ({context})", caption=caption, context=_("by CIGRE 601, for comparison"))
        text = sentences(text, other)
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (Amount(air, CELSIUS), *(Amount(each.ys[index], AMPERE) for each in series))
        for index, air in enumerate(AIR_TEMPERATURES)
    )
    return [
        Heading(caption),
        Paragraph(text),
        Figure(shown, Chart(_("Air temperature [°C]"), _("Phase current [A]"), tuple(series))),
        Table(shown, (_("Air temperature"), *(each.title for each in series)), rows),
    ]


def _curves(basis: CaseBalances) -> list[Series]:
    weather = basis.weather
    limit = weather.limit
    currents = [
        (rope.count.value, function_of([weather.air, each.irradiance], [each.current]), each.irradiance.value)
        for rope, each in basis.balances
    ]
    sun = max((each.irradiance for _rope, each in basis.balances), key=lambda symbol: symbol.value)

    def rating(air: float, share_of_sun: float) -> float:
        return float(min(count * current(air, share_of_sun * own_sun)[0] for count, current, own_sun in currents))

    titles = {0: _("{limit}, no sun", limit=limit.amount)}
    if sun.value:
        titles = {1: _("{limit}, sun {sun}", limit=limit.amount, sun=sun.amount)} | titles
    return [
        Series(title, AIR_TEMPERATURES, [rating(air, share) for air in AIR_TEMPERATURES])
        for share, title in titles.items()
    ]
