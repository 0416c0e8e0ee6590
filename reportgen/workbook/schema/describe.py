"""A column's rules in words, for error messages, header notes and the column reference alike."""

from reportgen.messages import Argument, Message, _
from reportgen.workbook.schema.column import Column, Keyword, Keywords, Numeric, english


def legal_range(number: Numeric) -> Message:
    """Returns, in words, the range outside which a number is refused."""
    low, high = number.amount(number.low), number.amount(number.high)
    if number.is_whole:
        return _("a whole number from {low} to {high}", low=low, high=high)
    if number.positive:
        return _("above 0, up to {high}", high=high)
    return _("from {low} to {high}", low=low, high=high)


def allowed(column: Column) -> "Argument | None":
    """Returns the range or the words that a column takes, or None if it takes any text."""
    match column.content:
        case Numeric() as number:
            return legal_range(number)
        case Keywords(words, is_open=True):
            return _("{words}, or any name that the sheet Clearance rules defines", words=words)
        case Keywords(words):
            return words
    return None


def if_blank(column: Column) -> "Argument | None":
    """Returns what a blank cell stands for, or None if it stands for nothing."""
    if column.if_blank is not None:
        return column.if_blank
    match column.content, column.default:
        case Numeric() as number, int() | float() as magnitude:
            return number.amount(magnitude)
        case Keywords(), str() as default:
            return keyword(column, default)
    return None


def keyword(column: Column, value: str) -> Keyword:
    """Returns the translatable word for one of a column's choices."""
    assert isinstance(column.content, Keywords)
    return next((word for word in column.content.words if english(word) == value), value)
