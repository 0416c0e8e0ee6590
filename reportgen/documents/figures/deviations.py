"""How far each source lies from this calculation: a row for each quantity, a marker for each source."""

from itertools import chain

from reportgen.derivation.pictures import DeviationPicture
from reportgen.documents.figures.axes import legend, marker, nice_ticks
from reportgen.documents.figures.canvas import GREY, LIGHT, Canvas
from reportgen.documents.text import shortened
from reportgen.messages import _, deviation, symbol, text_of
from reportgen.typeset.drawing import Drawing

_WIDTH, _ROW = 250, 12.5
_WIDEST_PERCENT = 100
_LONGEST_LABEL = 36


def draw_deviations(picture: DeviationPicture, language: str) -> Drawing:
    canvas = Canvas(language)
    percents = [100 * each.deviation for each in chain(*picture.rows) if each.deviation is not None]
    shown = [percent for percent in percents if abs(percent) <= _WIDEST_PERCENT]
    ticks = nice_ticks(min([-1, *shown]), max([1, *shown]))

    def across(percent: float) -> float:
        return (min(max(percent, ticks[0]), ticks[-1]) - ticks[0]) / (ticks[-1] - ticks[0]) * _WIDTH

    bottom = _ROW * len(picture.rows)
    for tick in ticks:
        width, colour = (0.3, LIGHT) if tick else (0.9, GREY)
        canvas.line((across(tick), 0), (across(tick), bottom), width=width, colour=colour)
        canvas.text((across(tick), bottom + 7), tick, "middle")
    canvas.text((_WIDTH / 2, bottom + 19), _("Deviation [%]"), "middle")
    for index, row in enumerate(picture.rows):
        y = _ROW * (index + 0.5)
        step = row[0].step
        context, name = text_of(step.context, language), symbol(step.symbol.name)
        label = (shortened(context, _LONGEST_LABEL), name) if context else name
        canvas.text((-8, y), label, "end", style="regular" if all(each.agrees for each in row) else "bold")
        canvas.line((0, y), (_WIDTH, y), width=0.3, colour=LIGHT)
        known = [(each, each.deviation) for each in row if each.deviation is not None]
        for each, share in known:
            marker(canvas, (across(100 * share), y), picture.sources.index(each.source), filled=not each.agrees)
        if departing := [share for each, share in known if not each.agrees]:
            canvas.text((_WIDTH + 8, y), deviation(max(departing, key=abs)), size=7.5)
    legend(canvas, (0, bottom + 33), [(source, index, None) for index, source in enumerate(picture.sources)], _WIDTH)
    canvas.text((0, -8), _("Filled markers are beyond their tolerance."), size=7.5, colour=GREY)
    return canvas.drawing()
