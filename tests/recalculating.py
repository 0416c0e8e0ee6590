"""Has LibreOffice work out checkers' workbooks, and compares them with the program's results."""

import cmath
import shutil
import subprocess
from io import BytesIO

import openpyxl
import pytest
from derivation.replaying import replay

from reportgen.derivation.roles import Role
from reportgen.documents.calculation import calculation_workbook
from reportgen.documents.calculation.cells import Cells

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def inputs_of(result):
    return Cells(result.derivation).inputs


def recalculated(folder, cases):
    """Each case is a result and new values by the position of the input. Gives each one's steps by key."""
    paths = [folder / f"{number}.xlsx" for number in range(len(cases))]
    for path, (result, changes) in zip(paths, cases, strict=True):
        # openpyxl saves no value of a formula, so there is no cache to fall back on.
        book = openpyxl.load_workbook(BytesIO(calculation_workbook(result, "en")))
        for position, value in changes.items():
            book["Inputs"].cell(position + 2, 3, value)
        book.save(path)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *paths]
    subprocess.run(command, check=True, capture_output=True)
    return [steps_in(folder / "out" / path.name) for path in paths]


def steps_in(file):
    """As (value, status); a stale step's value is None."""
    rows = openpyxl.load_workbook(file, data_only=True)["Steps"].iter_rows(min_row=2, values_only=True)
    return {row[1]: (None if row[10] == "stale" else complex(row[4], row[5] or 0), row[10]) for row in rows}


def replayed(result, changes):
    rows, steps = inputs_of(result), result.derivation.steps
    new = [(rows[position].given, value * rows[position].unit.factor) for position, value in changes.items()]
    values = replay(new, [step.symbol for step in steps.values()])
    return {key: value / step.symbol.unit.factor for (key, step), value in zip(steps.items(), values, strict=True)}


def disagreements(result, found, expected, may_be_stale=False):
    wrong = []
    for key, step in result.derivation.steps.items():
        value, wanted = found[key][0], expected[key]
        if value is None:
            agrees = may_be_stale or cmath.isnan(wanted)
        elif step.role is Role.RESIDUAL:  # rounding noise in both
            agrees = abs(value) < 1e-4
        else:
            agrees = cmath.isclose(value, wanted, rel_tol=1e-9, abs_tol=1e-12)
        if not agrees:
            wrong.append((result.name, key, value, wanted))
    return wrong
