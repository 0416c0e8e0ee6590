"""The template's order, from the declarations: what a plain line needs, and then the rest by topic."""

from collections.abc import Iterable, Sequence
from typing import Generic, NamedTuple, TypeVar

from reportgen.messages import Message
from reportgen.workbook.schema import SHEETS
from reportgen.workbook.schema.column import Column, SheetSchema, Topic, english

T = TypeVar("T", Column, SheetSchema)


class Group(NamedTuple, Generic[T]):
    """Columns or sheets that stand together in the template. What comes first, and the notes, have no topic."""

    topic: Message | None
    members: tuple[T, ...]


def first_sheets() -> tuple[SheetSchema, ...]:
    """Returns the sheets that a plain line needs."""
    return _arranged([sheet for sheet in SHEETS if sheet.essential])


def optional_sheets() -> list[Group[SheetSchema]]:
    """Returns the other sheets by topic. One that declares none goes under “Other”."""
    return _by_topic([sheet for sheet in SHEETS if not sheet.essential])


def column_groups(sheet: SheetSchema) -> list[Group[Column]]:
    """Returns the columns that most rows need, then the optional ones by topic, and last the notes."""
    first = [column for column in sheet.columns if column.required or column.essential]
    notes = [column for column in sheet.columns if column.field == "notes"]
    optional = [column for column in sheet.columns if column not in first + notes]
    has_topics = any(column.topic for column in optional)
    middle = _by_topic(optional) if has_topics else [Group(None, _arranged(optional))]
    groups = [Group(None, _arranged(first)), *middle, Group(None, tuple(notes))]
    return [group for group in groups if group.members]


def in_order(groups: Iterable[Group[T]]) -> list[T]:
    """Returns the members of all groups as one list, as they stand from left to right."""
    return [member for group in groups for member in group.members]


def _by_topic(members: Sequence[T]) -> list[Group[T]]:
    groups = []
    for topic in Topic:
        if own := [member for member in members if (member.topic or Topic.OTHER) is topic]:
            groups.append(Group(topic.value, _arranged(own)))
    return groups


def _arranged(members: Sequence[T]) -> tuple[T, ...]:
    """Moves each member that has an `after` behind the one that it names, which must be in the same group."""
    by_name = {each.field if isinstance(each, Column) else english(each.name): each for each in members}
    order = list(members)
    for member in members:
        if member.after:
            order.remove(member)
            order.insert(order.index(by_name[member.after]) + 1, member)
    return tuple(order)
