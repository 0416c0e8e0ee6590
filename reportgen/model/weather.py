"""A weather record: the sound hours of the sheet Weather that hold for one line."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reportgen.model.given import Place


@dataclass(frozen=True, eq=False, kw_only=True)
class WeatherRecord:
    """An entry an hour, in order of time. `direction` and `sun` are NaN where blank; `gaps` rows were left out.

    `rows` are the hours' rows on the `sheet`, and `letters` the columns, by the names of the arrays.
    """

    times: NDArray[np.datetime64]  # UTC
    ambient: NDArray[np.float64]  # °C
    wind: NDArray[np.float64]  # m/s
    direction: NDArray[np.float64]  # degrees from north
    sun: NDArray[np.float64]  # W/m²
    gaps: int
    sheet: str
    rows: NDArray[np.int64]
    letters: Mapping[str, str]
    source: str = ""

    def cell(self, field: str, hour: int) -> Place:
        """Returns the cell that holds one reading; `hour` is a position in the arrays."""
        return Place(self.sheet, f"{self.letters[field]}{self.rows[hour]}")

    @cached_property
    def digest(self) -> str:
        """The checksum that stands for the hours in a line's inputs and fingerprint."""
        seconds = self.times.astype("datetime64[s]").astype("<i8")
        values = np.nan_to_num([self.ambient, self.wind, self.direction, self.sun], nan=-1e9).astype("<f8")
        return hashlib.sha256(seconds.tobytes() + values.tobytes()).hexdigest()
