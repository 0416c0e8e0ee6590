"""The least and the greatest number that the command and the page accept for an export."""

BASE_RANGE = (0.001, 1e6)  # MVA
END_TEMPERATURE_RANGE = (20, 500)  # °C
