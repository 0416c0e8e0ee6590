"""Six steps for handcalcs, which prints a function's source, comments included."""

# ruff: noqa: F841
from math import log, pi, sqrt


def steps(x_1, x_2, x_3, h_1, h_2, h_3, r, k, epsilon_0):
    d_12 = sqrt((x_1 - x_2) ** 2 + (h_1 - h_2) ** 2)  # Distance between two phases
    d_23 = sqrt((x_2 - x_3) ** 2 + (h_2 - h_3) ** 2)  # Distance between two phases
    d_13 = sqrt((x_1 - x_3) ** 2 + (h_1 - h_3) ** 2)  # Distance between two phases
    D_m = (d_12 * d_23 * d_13) ** (1 / 3)  # Geometric mean distance
    X_1 = k * log(D_m / r)  # Reactance
    C_1 = 2 * pi * epsilon_0 / log(D_m / r)  # Capacitance
