"""What a number format makes of a value. One that shows another number than is stored gives a fault."""

import datetime
import math
import operator
import re
from functools import cached_property
from typing import NamedTuple

from reportgen.messages import _
from reportgen.workbook.reading.formats.values import NO_DATE
from reportgen.workbook.reading.grid import FaultyValue, GridCell

LONGEST_FORMAT = 255
_MOST_FORMATS = 10_000  # Excel stops at about 250.
_BUILT_IN = {
    **dict.fromkeys((9, 10, 67, 68), "0%"),
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)), "d"),
}
# Excel's own "General" can be stored as "Standard". Padding, a colour and a locale show no text.
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^-\]]*)[^\]]*\]'
    r"|\[(?P<condition>(?:<[=>]?|>=?|=) *[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\]"
    r"|(?P<digits>general|standard|e[-+]?[0#]+|/[1-9]\d*|[0#?@.,])|(?P<date>\[(?:h+|m+|s+)\]|[dmyhs])"
    r"|(?P<percent>%)|(?P<end>;)|[_*].|\[[^\]]*\]|(?P<bare>.)",
    re.IGNORECASE,
)
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_MINUS = ("-", "−", "–", "—")
_SCALING = re.compile(r"[0#?.],+(?![0#?,])")
# More digits or a power of ten, unlike the units 1/K and 10⁻⁶/K.
_MORE_DIGITS = re.compile(r"[.,]?\d|\s*[.,]?\d(?!.*/)|\s*(?:[eE][-+−]?\d|[·⋅×x*]\s*10)")
_TYPED_NUMBER = re.compile(r"\s*[-−+]?[\d.,][\d.,\s]*")


class _Section(NamedTuple):
    """One part of a format: the places for `digits`, with the fixed text before, among and after them."""

    condition: str = ""
    before: str = ""
    digits: str = ""
    among: str = ""
    after: str = ""
    percents: int = 0
    is_date: bool = False


class _Effect(NamedTuple):
    """What a section does to the numbers of one sign. `shows` is empty if it shows the number."""

    shows: str = ""
    is_date: bool = False
    as_percent: bool = False
    suffix: str = ""


class NumberFormat:
    """An Excel format. A built-in one has no `code`."""

    def __init__(self, code: str | None = None, number: int = 0) -> None:
        self._code = (code or _BUILT_IN.get(number, "General"))[:LONGEST_FORMAT]
        self._is_general = self._code == "General"

    def cell(self, number: float, epoch: datetime.date) -> GridCell:
        if self._is_general:
            return GridCell(number)
        effect = self._effects[self._choose(number) if self._conditions else 0][number < 0]
        if effect.is_date:
            try:
                elapsed = datetime.timedelta(days=number)
                return GridCell(epoch + elapsed, seconds=elapsed.seconds)
            except (OverflowError, ValueError):
                return NO_DATE
        if not effect.shows or (number == 0 and effect.shows in ("dash", "zero", "scale", "sign")):
            return GridCell(number, effect.as_percent, effect.suffix)
        if effect.shows == "nothing":
            return GridCell(number, sight="unseen")
        return _misleading(effect.shows, f"{number:.15g}")

    def text_cell(self, text: str) -> GridCell:
        section = self._text_section
        if section is None:
            return GridCell(text)
        if section.digits:
            return GridCell(section.before + text + section.after if _TYPED_NUMBER.fullmatch(text) else text)
        return _misleading("text", text[:40]) if section.before.strip() else GridCell(text, sight="unseen")

    @cached_property
    def can_mislead(self) -> bool:
        cells = (self.cell(number, datetime.date.min) for number in self._probes)
        return any(cell.sight or (isinstance(cell.value, FaultyValue) and cell is not NO_DATE) for cell in cells)

    @cached_property
    def _sections(self) -> list[_Section]:
        return _sections(self._code)[:4]

    @cached_property
    def _text_section(self) -> _Section | None:
        last = self._sections[-1]
        return last if len(self._sections) == 4 or "@" in last.digits else None

    @cached_property
    def _numeric(self) -> list[_Section]:
        return (self._sections[:-1] if self._text_section else self._sections) or [_Section(digits="0")]

    @cached_property
    def _conditions(self) -> list[tuple[str, float]]:
        """Returns the sections' conditions. A number that meets none takes the section that follows theirs."""
        usual = {1: [""], 2: [">=0", ""], 3: [">0", "<0", ""]}[len(self._numeric)]
        texts = [section.condition or default for section, default in zip(self._numeric[:2], usual, strict=False)]
        return [(text.rstrip("0123456789.eE+- "), float(text.lstrip("<=>"))) for text in texts if text]

    def _choose(self, number: float) -> int:
        for index, (relation, bound) in enumerate(self._conditions):
            if _RELATIONS[relation](number, bound):
                return index
        return len(self._conditions)

    @cached_property
    def _probes(self) -> list[float]:
        """Returns a number from each stretch that the conditions set apart."""
        bounds = [0.0, *(bound for _relation, bound in self._conditions)]
        return [math.nextafter(bound, side) for bound in bounds for side in (-math.inf, bound, math.inf)]

    @cached_property
    def _effects(self) -> list[tuple[_Effect, _Effect]]:
        """Returns each section's effect on positive and on negative numbers. One for negatives adds no minus."""
        signed = {self._choose(number) for number in self._probes if number > 0}
        effects = [
            (_effect(section, is_negative=False), _effect(section, is_negative=True, has_minus=index in signed))
            for index, section in enumerate(self._numeric)
        ]
        return [*effects, (_Effect(), _Effect())]


class NumberFormats:
    """The number formats of one file, each worked out once."""

    def __init__(self) -> None:
        self._known: dict[str | int, NumberFormat] = {}

    def get(self, code: str | None, number: int = 0) -> NumberFormat:
        key = code or number
        if key not in self._known:
            if len(self._known) >= _MOST_FORMATS:
                raise ValueError("too many formats")
            self._known[key] = NumberFormat(code, number)
        return self._known[key]


def _sections(code: str) -> list[_Section]:
    sections = [_Section()]
    for token in _TOKEN.finditer(code):
        section, text = sections.pop(), token[token.lastgroup or 0]
        match token.lastgroup:
            case "end":
                sections.append(section)
                section = _Section()
            case "condition":
                section = section._replace(condition=text)
            case "date":
                section = section._replace(is_date=True)
            case "percent":
                section = section._replace(percents=section.percents + 1)
            case "digits" if text not in ".," or not section.after.strip():
                section = section._replace(digits=section.digits + text, among=section.among + section.after, after="")
            case "digits" if text == ",":  # It scales from behind a unit too.
                section = section._replace(digits=section.digits + text)
            case None:
                pass
            case _ if section.digits:
                section = section._replace(after=section.after + text)
            case _:
                section = section._replace(before=section.before + text)
        sections.append(section)
    return sections


def _effect(section: _Section, *, is_negative: bool, has_minus: bool = False) -> _Effect:
    before, after = section.before.strip(), section.after.strip()
    is_bracketed = "(" in before and ")" in after
    suffix = (before.replace("(", "") + after.replace(")", "") if is_bracketed else before + after).strip("-−–— ")
    leads_with_minus = before.startswith(_MINUS) or (before.endswith(_MINUS) and not before[0].isalpha())
    if is_negative and not has_minus:
        has_wrong_sign = not (before.endswith(_MINUS) or leads_with_minus or is_bracketed or after.endswith(_MINUS))
    else:
        has_wrong_sign = leads_with_minus
    shows = _distortion(section) or ("sign" if has_wrong_sign else "")
    return _Effect(shows, section.is_date, section.percents > 0, suffix if section.digits else "")


def _distortion(section: _Section) -> str:
    before = section.before.strip()
    if not section.digits.strip(".,"):
        if not before:
            return "nothing"
        if before in _MINUS:
            return "dash"
        return "zero" if re.fullmatch(r"0[.,]?0*\D*", before) else "text"
    if before in _MINUS and not section.digits.strip("?"):  # As accounting formats write zero.
        return "dash"
    if _SCALING.search(section.digits) or section.percents > 1:
        return "scale"
    if re.search(r"\d|^[.,]$", before) or re.search(r"[\w.,]", section.among) or _MORE_DIGITS.match(section.after):
        return "digits"
    return ""


def _misleading(shows: str, value: str) -> GridCell:
    if shows == "scale":
        message = _(
            "This cell holds {value}, but its format shows it scaled, as in thousands. "
            "Set its format to General, and check the number and its unit.",
            value=value,
        )
    elif shows == "sign":
        message = _(
            "This cell holds {value}, but its format does not show that sign. "
            "Set its format to General, and check the sign.",
            value=value,
        )
    else:
        message = _(
            "This cell holds {value}, but its format shows other digits or a fixed text. "
            "Set its format to General, and check the value.",
            value=value,
        )
    return GridCell(FaultyValue(message))
