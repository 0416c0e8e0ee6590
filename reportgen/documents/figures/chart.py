"""A chart of curves."""

from itertools import cycle

from reportgen.derivation.pictures import Chart
from reportgen.documents.figures.axes import COLOURS, DASHES, legend, nice_ticks
from reportgen.documents.figures.canvas import LIGHT, Canvas
from reportgen.typeset.drawing import Drawing, Point


def draw_chart(chart: Chart, language: str, width: float = 370, height: float = 88, is_small: bool = False) -> Drawing:
    xs = [x for series in chart.series for x in series.xs]
    ys = [y for series in chart.series for y in series.ys]
    if chart.from_zero:
        ys.append(0.0)
    left, right = min(xs), max(xs)
    y_ticks = nice_ticks(min(ys), max(ys), most=3 if is_small else 6)

    def at(x: float, y: float) -> Point:
        return (x - left) / (right - left) * width, -(y - y_ticks[0]) / (y_ticks[-1] - y_ticks[0]) * height

    canvas = Canvas(language)
    for tick in nice_ticks(left, right, most=6 if is_small else 10):
        if left <= tick <= right:
            canvas.line(at(tick, y_ticks[0]), at(tick, y_ticks[-1]), width=0.3, colour=LIGHT)
            canvas.text((at(tick, 0)[0], 7), tick, "middle")
    for tick in y_ticks:
        canvas.line(at(left, tick), at(right, tick), width=0.3, colour=LIGHT)
        canvas.text((-4, at(left, tick)[1]), tick, "end")
    canvas.line((0, -height), (0, 0), (width, 0), width=0.7)
    canvas.text((width / 2, 18), chart.x_title, "middle")
    canvas.text((-13 - max(map(canvas.width_of, y_ticks)), -height / 2), chart.y_title, "middle", upright=False)
    dashes = [DASHES[index % len(DASHES)] for index in range(len(chart.series))]
    for series, dash, colour in zip(chart.series, dashes, cycle(COLOURS)):
        canvas.line(*(at(x, y) for x, y in zip(series.xs, series.ys, strict=True)), width=1.2, colour=colour, dash=dash)
    if len(chart.series) > 1:
        entries = [(each.title, None, dash) for each, dash in zip(chart.series, dashes, strict=True)]
        legend(canvas, (0, 31), entries, width, COLOURS)
    return canvas.drawing()
