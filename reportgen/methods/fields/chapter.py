"""The chapter on corona and fields. A route takes the greatest values of its sections."""

from collections.abc import Sequence

from reportgen.derivation.sheet import Sheet
from reportgen.messages import Argument, _
from reportgen.methods.fields.corona import work_corona
from reportgen.methods.fields.profiles import work_profiles
from reportgen.methods.section import WorkedSection
from reportgen.model.cases import Span
from reportgen.results import Rating

_FIELDS = ("field.max_electric", "field.max_electric_highest", "field.max_magnetic")
_CORONA = ("corona.gradient", "corona.gradient_highest", "corona.onset_gradient")


def work_fields(
    sheet: Sheet, sections: Sequence[WorkedSection], ratings: Sequence[Rating], spans: Sequence[Span]
) -> None:
    on_towers = [(each, each.circuit) for each in sections if each.circuit]
    if not on_towers:
        return
    sheet.chapter(
        _("Corona and fields"),
        _(
            "The voltages put charges on the wires, which the matrix method finds. Their field must stay below the "
            "onset of corona at the conductor's surface, and is what a person meets under the line."
        ),
    )
    current = max((rating.phase_current for rating in ratings), key=lambda symbol: symbol.value, default=None)
    seen = set()
    for worked, circuit in on_towers:
        scope = sheet
        if worked.prefix:
            scope = sheet.scope(
                worked.prefix, worked.section.tower in seen, _("section {name}", name=worked.section.name)
            )
            scope.heading(_("Section {name}", name=worked.section.name))
        seen.add(worked.section.tower)
        work_corona(scope, circuit)
        work_profiles(scope, circuit, current)
        _mention_deeper_span(sheet, worked, spans)
    if sections[0].prefix:
        columns: list[tuple[Argument, str]] = [(each.section.name, each.prefix) for each, _circuit in on_towers]
        sheet.tabulate(_("The sections"), columns, (*_CORONA, *_FIELDS))
        _take_greatest(sheet, [prefix for _name, prefix in columns])


def _mention_deeper_span(sheet: Sheet, worked: WorkedSection, spans: Sequence[Span]) -> None:
    own = (span.name for span in spans if span.section == worked.section.name)
    sags = {name: sag for name in own if (sag := sheet.result(f"span.{name}.sag_greatest"))}
    deepest, used = max(sags, key=lambda name: sags[name].value, default=None), worked.section.sag
    if deepest is not None and not used.is_default and sags[deepest].value > used.si:
        message = _(
            "These fields are for the line's sag of {used}. Span {name} sags up to {sag}, and under it they are "
            "stronger.",
            used=used.amount,
            name=deepest,
            sag=sags[deepest].amount,
        )
        if worked.prefix:
            message = _("{where}: {remark}", where=_("Section {name}", name=worked.section.name), remark=message)
        sheet.say(message, prominent=True)


def _take_greatest(sheet: Sheet, prefixes: Sequence[str]) -> None:
    steps = sheet.derivation.steps

    def value(key: str) -> float:
        return float(steps[key].symbol.value)

    worst = max(
        prefixes, key=lambda prefix: value(prefix + "corona.gradient") / value(prefix + "corona.onset_gradient")
    )
    chosen = {key: worst + key for key in _CORONA if worst + key in steps}
    for key in _FIELDS:
        # The greatest of only some sections could understate the route's.
        if all(prefix + key in steps for prefix in prefixes):
            chosen[key] = max((prefix + key for prefix in prefixes), key=value)
    for key, source in chosen.items():
        sheet.alias(key, steps[source].caption, steps[source].symbol)
