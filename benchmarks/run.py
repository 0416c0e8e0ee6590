"""Prints each speed ratio as a row of docs/speed.md: `python benchmarks/run.py [NAME…]`, by default all."""

import compileall
import importlib
import sys
import tempfile
from pathlib import Path

import reportgen

BENCHMARKS = {
    "steps": ("typesetting", "run"),
    "line": ("commands", "one_line"),
    "calc": ("commands", "calc"),
    "matrices": ("matrices", "run"),
    "years": ("weather_record", "run"),
    "hours": ("hours", "run"),
    "strings": ("strings", "run"),
    "grid": ("commands", "whole_grid"),
    "register": ("register", "run"),
    "released": ("released", "run"),
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - BENCHMARKS.keys():
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose from: {', '.join(BENCHMARKS)}.")
    compileall.compile_dir(Path(reportgen.__file__).parent, quiet=1)  # as installing does
    for name in sys.argv[1:] or BENCHMARKS:
        module, function = BENCHMARKS[name]
        with tempfile.TemporaryDirectory() as folder:
            getattr(importlib.import_module(module), function)(Path(folder))
