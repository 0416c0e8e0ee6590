"""A weather record's rows in order of time, one to an hour, with what is doubtful about them as a whole."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from reportgen.messages import _
from reportgen.model.problems import Problem, error, warning
from reportgen.model.weather import WeatherRecord

_HOUR = np.timedelta64(60, "m")
_MOST_GAPS = 0.1
# Fewer readings than this say nothing about a column's habits.
_ENOUGH = 200
# In hours. Stamping an hour's mean at its end shifts the sun by 0.5, and the season by less than 0.3.
_MOST_NOON_SHIFT = 0.9


def one_row_an_hour(rows: WeatherRecord) -> tuple[WeatherRecord, list[Problem]]:
    """Sorts the sheet's `rows` by time, keeps the first of each hour, and tells what is doubtful."""
    rows = _selected(rows, np.argsort(rows.times, kind="stable"))
    problems = list(_repeats(rows))
    rows = _selected(rows, np.unique(rows.times, return_index=True)[1])
    record = _selected(rows, np.unique(rows.times.astype("datetime64[h]"), return_index=True)[1])
    if left_out := len(rows.times) - len(record.times):
        message = _(
            "The record has several rows in an hour. Only the first of each hour is used. Rows left out: {count}.¶"
            "To use them all, paste hourly means.",
            count=left_out,
        )
        problems.append(warning(record.cell("times", 0), message))
    problems += [*_sparse(record), *_summer_time(record), *_doubtful_readings(record)]
    return replace(record, sun=np.maximum(record.sun, 0)), problems


def _selected(record: WeatherRecord, places: NDArray[np.intp]) -> WeatherRecord:
    names = ("times", "ambient", "wind", "direction", "sun", "rows")
    return replace(record, **{name: getattr(record, name)[places] for name in names})


def _repeats(rows: WeatherRecord) -> Iterator[Problem]:
    repeats = np.flatnonzero(rows.times[1:] == rows.times[:-1]) + 1
    readings = np.array([rows.ambient, rows.wind, rows.direction, rows.sun])
    is_copy = np.isclose(readings[:, repeats], readings[:, repeats - 1], equal_nan=True).all(axis=0)
    for place in repeats[~is_copy]:
        message = _(
            "This time is already in row {row}, with other weather. Delete one of the two, or name their lines. "
            "If the clock went back in autumn, put its zone in the header, such as Europe/Ljubljana.",
            row=int(rows.rows[place - 1]),
        )
        yield error(rows.cell("times", int(place)), message)
    if is_copy.any():
        message = _("Rows that repeat another are left out: {count}.¶Delete them.", count=int(is_copy.sum()))
        yield warning(rows.cell("times", repeats[is_copy][0]), message)


def _sparse(record: WeatherRecord) -> Iterator[Problem]:
    steps = np.diff(record.times.astype("datetime64[h]")) / _HOUR
    if steps.size and np.mean(steps > 1) > 0.25:
        message = _(
            "The record's rows are on average {step} h apart, and each counts as one hour. So the numbers of hours "
            "are too low, and the worst hour may be missing.¶Paste hourly readings if you have them.",
            step=round(float(steps.mean()), 1),
        )
        yield warning(record.cell("times", 0), message)
    if record.gaps > _MOST_GAPS * (record.gaps + len(record.times)):
        message = _(
            "Rows left out for gaps: {gaps}. Hours that remain: {hours}.¶Check that no season or calm spell is lost.",
            gaps=record.gaps,
            hours=len(record.times),
        )
        yield warning(record.cell("times", 0), message)


def _summer_time(record: WeatherRecord) -> Iterator[Problem]:
    """Central European clocks skip 02:00 on the last Sunday of March."""
    hours = record.times.astype("datetime64[h]")
    for place in np.flatnonzero(np.diff(hours) == 2 * _HOUR) + 1:
        after = hours[place].item()
        is_skipped = abs(record.rows[place] - record.rows[place - 1]) == 1  # and no row with a gap
        if is_skipped and (after.month, after.weekday(), after.hour) == (3, 6, 3) and after.day >= 25:
            message = _(
                "The record skips the hour that clocks skip in spring, so it may be in local time.¶"
                "If it is, put its zone in the header, such as Europe/Ljubljana."
            )
            yield warning(record.cell("times", int(place)), message)
            return


def _doubtful_readings(record: WeatherRecord) -> Iterator[Problem]:
    directions = record.direction[~np.isnan(record.direction)]
    if directions.size >= _ENOUGH and 0 < directions.max() <= 36:
        message = _("No direction is above 36°, so these may be tens of degrees or a code.¶Convert them to degrees.")
        yield warning(record.cell("direction", 0), message)
    if (negative := np.flatnonzero(record.sun < 0)).size:
        message = _("Hours whose sun is just below zero count as dark: {count}.¶Set them to 0.", count=negative.size)
        yield warning(record.cell("sun", negative[0]), message)


def noon_problems(record: WeatherRecord, longitude: float) -> Iterator[Problem]:
    """Warns if the recorded sun is not centred on noon at the line's `longitude`, in degrees."""
    sunny = np.flatnonzero(record.sun > 0)
    if sunny.size < _ENOUGH:
        return
    times = record.times[sunny]
    solar_time = (times - times.astype("datetime64[D]")) / _HOUR + longitude / 15
    centre = np.sum(record.sun[sunny] * np.exp(1j * np.radians(15 * (solar_time - 12))))
    shift = abs(float(np.degrees(np.angle(centre)))) / 15
    if shift > _MOST_NOON_SHIFT:
        message = _(
            "The recorded sun peaks {shift} h away from noon at this line, so the times may not be as the header "
            "says.¶Check the record's clock and the line's longitude.",
            shift=round(shift, 1),
        )
        yield warning(record.cell("sun", sunny[0]), message)
