"""Circuits on the same towers cross the same spans, for whichever of them these are typed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.messages import _
from reportgen.model import subjects
from reportgen.model.cases import Condition, Span
from reportgen.model.line import Section
from reportgen.model.names import fold
from reportgen.model.typed import Question


class TypedSpans(NamedTuple):
    """A line's sections, with the spans and the conditions that the workbook has for the line itself."""

    line: str
    sections: Sequence[Section]
    spans: tuple[Span, ...]
    conditions: tuple[Condition, ...]


class SharedSpans(NamedTuple):
    """The spans that are worked for a line, and `questions` for those of its neighbours that cannot be."""

    spans: tuple[Span, ...]
    conditions: tuple[Condition, ...]
    questions: tuple[Question, ...]


def with_neighbours_spans(own: TypedSpans, neighbours: Sequence[TypedSpans]) -> SharedSpans:
    """Adds the spans of neighbours that are strung like this circuit. For others, their checks stay open."""
    spans, conditions, questions = list(own.spans), own.conditions, []
    for section, other, opposite in _beside(own, neighbours):
        for group in _tension_sections([span for span in other.spans if span.section == opposite.name]):
            if _has_any_of(spans, group):
                missing = [span for span in group if not _has_any_of(spans, [replace(span, tension_section="")])]
            elif _are_alike(section, opposite) and (conditions == other.conditions or not (spans or conditions)):
                spans += [replace(span, section=section.name) for span in group]
                conditions, missing = other.conditions, []
            else:
                missing = group
            questions += [_open_check(span, other.line) for span in missing]
    return SharedSpans(tuple(spans), conditions if spans else (), tuple(dict.fromkeys(questions)))


def _beside(own: TypedSpans, neighbours: Sequence[TypedSpans]) -> Iterator[tuple[Section, TypedSpans, Section]]:
    by_name = {each.line: each for each in neighbours}
    for section in own.sections:
        for neighbour in section.neighbours:
            if section.tower and (other := by_name.get(neighbour.name)):
                yield section, other, next(each for each in other.sections if each.name == neighbour.opposite)


def _tension_sections(spans: Sequence[Span]) -> list[list[Span]]:
    groups: dict[str | int, list[Span]] = {}
    for position, span in enumerate(spans):
        groups.setdefault(span.tension_section or position, []).append(span)
    return list(groups.values())


def _has_any_of(spans: Sequence[Span], group: Sequence[Span]) -> bool:
    """Tells whether `spans` has one of the group already, by its name or by its tension section's."""
    names, tension_section = {fold(span.name) for span in group}, fold(group[0].tension_section)
    shares_tension = bool(tension_section) and any(fold(span.tension_section) == tension_section for span in spans)
    return shares_tension or any(fold(span.name) in names for span in spans)


def _are_alike(one: Section, other: Section) -> bool:
    def phase_key(section: Section) -> list[tuple[float, object, int]]:
        phases = sorted(section.phases, key=lambda wire: wire.h.si)
        return [(wire.h.si, wire.conductor.identity, wire.count) for wire in phases]

    return one.voltage.si == other.voltage.si and phase_key(one) == phase_key(other)


def _open_check(span: Span, line: str) -> Question:
    caption = _("Clearance in span {name} of {line}", name=span.name, line=line)
    why = _(
        "this circuit is on the same towers, but its conductor, height or conditions differ. Give it a span of "
        "that name on the sheet {sheet}.",
        sheet=_("Spans"),
    )
    return Question(subjects.HEIGHTS, (span.place,), caption, why)
