"""The strings of mechaphlowers' sample section of 19 spans in 10 states, against its BalanceEngine."""

import importlib
import sys
from pathlib import Path

import numpy as np
from measuring import Cost, of_call, report, side_by_side

from reportgen.methods.spans.string_balance import balance

# The temperature in °C, and the ice's thickness in m.
STATES = [(-5, 0.02), (-5, 0.01), (-20, 0), (-5, 0), (10, 0), (20, 0), (40, 0), (60, 0), (80, 0), (100, 0)]


def run(_folder: Path) -> None:
    """Each side finds the unstressed lengths and then solves every state. Building its input does not count."""
    sys.path.append(str(Path(__file__).parent.parent / "validation"))
    peer = importlib.import_module("test_strings")
    section = peer.sample_section()
    arguments = peer.arguments_of(section, STATES)

    def of_mechaphlowers() -> Cost:
        engine = peer.engine_of(section)
        return of_call(lambda: list(peer.changes_of_state(engine, STATES)))

    tensions = [model.Th.copy() for model in peer.changes_of_state(peer.engine_of(section), STATES)]
    np.testing.assert_allclose(balance(*arguments).tensions.T, tensions, rtol=peer.TOLERANCE)
    theirs, ours = side_by_side(7, of_mechaphlowers, lambda: of_call(lambda: balance(*arguments)))
    report("the strings of 19 spans in 10 states: mechaphlowers against reportgen", theirs, ours, 50, at_least=True)
