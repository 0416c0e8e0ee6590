"""The chapter on thermal ratings: each case on each section, the first of its kind in full and the rest in tables."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.derivation.elements import Name, Table
from reportgen.derivation.sheet import Sheet
from reportgen.messages import Argument, _
from reportgen.methods.thermal.conditions import Weather
from reportgen.methods.thermal.rating import (
    METHODS,
    PHASE_CURRENT,
    POWER,
    RatedSection,
    carry_over,
    rate_section,
    title,
)
from reportgen.model.cases import RatingCase
from reportgen.results import Rating

_TABULATED = (
    *("dc_resistance", "resistance", "reynolds", "nusselt_forced", "nusselt_natural"),
    *("convection", "radiation", "solar", "radiation_term", "convection_term", "current"),
)


def work_ratings(sheet: Sheet, cases: Sequence[RatingCase], sections: dict[str, RatedSection]) -> tuple[Rating, ...]:
    """`sections` is by the prefix of each section's keys."""
    sheet.chapter(
        _("Thermal ratings"),
        _(
            "The current may heat the conductor up to its highest permitted temperature. At that temperature, what "
            "the current and the sun bring in equals what wind and radiation carry away."
        ),
    )
    if any(case.duration is None and case.standard and "short" in case.standard for case in cases):
        sheet.assume(
            _("A short-time rating without a duration is the steady state at its higher conductor temperature.")
        )
    worked: set[object] = set()
    ratings = []
    for case in cases:
        inputs = sheet.inputs(_("Rating cases"), title(case))
        inputs.state(_("Method"), METHODS[case.method.value], case.method.origin)
        weather = Weather(case, inputs)
        by_section = {}
        for prefix, rated in sections.items():
            kind = (case.method.value, case.duration is None, weather.limit.value > weather.air.value)
            part = sheet.scope(prefix, title=_("section {name}", name=rated.section.name)) if prefix else sheet
            scope = part.scope(f"rating.{case.name}.", kind in worked, title(case))
            worked.add(kind)
            heading = _("Case {case}, method: {method}", case=title(case), method=METHODS[case.method.value])
            scope.heading(_("{case}; section {name}", case=heading, name=rated.section.name) if prefix else heading)
            by_section[prefix] = rate_section(scope, rated, weather)
        ratings.append(by_section[""] if "" in by_section else _weakest(sheet, by_section, sections))
    _tabulate(sheet, ratings, sections)
    return tuple(ratings)


def _weakest(sheet: Sheet, by_section: dict[str, Rating], sections: dict[str, RatedSection]) -> Rating:
    case = next(iter(by_section.values())).case
    key = f"rating.{case.name}."
    route = sheet.scope(key, title=title(case))

    def thermal(prefix: str) -> float:
        return float(
            by_section[prefix].current.value * min(rope.count.value for rope in sections[prefix].ropes.values())
        )

    current = carry_over(sheet, min(by_section, key=thermal) + key, route)
    prefix = min(by_section, key=lambda each: by_section[each].power.value)
    weakest = by_section[prefix]
    return replace(
        weakest,
        current=current,
        phase_current=route.alias("phase_current", PHASE_CURRENT, weakest.phase_current),
        power=route.alias("power", POWER, weakest.power),
        limited_by=_("{element}, section {name}", element=weakest.limited_by, name=sections[prefix].section.name),
    )


def _tabulate(sheet: Sheet, ratings: Sequence[Rating], sections: dict[str, RatedSection]) -> None:
    sheet.heading(_("All cases"))
    for prefix, rated in sections.items():
        if len(ratings) > 1 or prefix:
            columns: list[tuple[Argument, str]] = [(r.title, f"{prefix}rating.{r.case.name}.") for r in ratings]
            caption = _("Section {name}", name=rated.section.name) if prefix else _("The steps above, for each case")
            sheet.tabulate(caption, columns, _TABULATED)
    header = (_("Case"), _("Limited by"), Name("I_th"), _("By CIGRE 601"), Name("I_max"), Name("S_max"))
    rows = tuple(
        (
            r.title,
            r.limited_by,
            r.current,
            sheet.result(f"rating.{r.case.name}.cigre.current"),
            r.phase_current,
            r.power,
        )
        for r in ratings
    )
    sheet.add(Table(_("Ratings of the line"), header, rows, labels=2).without_empty_columns())
