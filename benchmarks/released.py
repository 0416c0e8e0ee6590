"""This code against the previous release, taken from git, on workbooks that the release wrote."""

import compileall
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import at_once, report

RELEASE = "9c201a9"
CHECKOUT = Path(__file__).resolve().parents[1]
LINES = 10
_SLOWER_START = 0.25  # s, for loading pint
WRITE_GRID = "import commands, pathlib, sys; commands.grid(pathlib.Path(sys.argv[1]), int(sys.argv[2]))"


def unpack_release(folder: Path) -> Path:
    folder.mkdir()
    archive = subprocess.check_output(["git", "-C", CHECKOUT, "archive", RELEASE])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    compileall.compile_dir(folder / "reportgen", quiet=1)  # as installing does
    return folder


def python_in(tree: Path) -> list[str | Path]:
    """A Python that imports that tree's reportgen, whatever is installed and whichever folder is current."""
    return ["env", f"PYTHONPATH={tree}:{tree / 'benchmarks'}", sys.executable, "-P"]


def run(folder: Path) -> None:
    release = unpack_release(folder / "release")
    book = release / "plain.xlsx"
    subprocess.run([*python_in(release), "-c", WRITE_GRID, book, str(LINES)], check=True)

    def check(tree: Path) -> list[str | Path]:
        return [*python_in(tree), "-m", "reportgen", "check", book]

    def build(tree: Path) -> list[str | Path]:
        return [*python_in(tree), "-m", "reportgen", "build", book, "-o", tempfile.mkdtemp(dir=folder), "--jobs", "1"]

    then, now = at_once(9, lambda: check(release), lambda: check(CHECKOUT))
    report(f"cold `check` of {LINES} plain lines: today against the release", now, then, 1 + _SLOWER_START / then)
    then, now = at_once(3, lambda: build(release), lambda: build(CHECKOUT))
    report(f"`build` of {LINES} plain lines: today against the release", now, then, 1.15)
