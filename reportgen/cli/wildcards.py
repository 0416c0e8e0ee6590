"""Expands *.xlsx on Windows, whose shells leave that to the program."""

import glob
import os


def expanded(argument: str) -> list[str]:
    """Expands as Click would, except that brackets are letters: a second download is lines[2].xlsx."""
    if os.path.lexists(argument):
        return [argument]
    argument = os.path.expandvars(os.path.expanduser(argument))  # noqa: PTH111 (it may be any text, not only a path)
    if "*" not in argument and "?" not in argument:
        return [argument]
    return sorted(glob.glob(argument.replace("[", "[[]"), recursive=True)) or [argument]  # noqa: PTH207
