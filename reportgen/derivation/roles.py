"""What a step is, and where its formula comes from. Both are declared; neither is read from the step's key."""

from dataclasses import dataclass, replace
from enum import StrEnum

from reportgen.messages import Argument, Message, _


class Role(StrEnum):
    RESULT = "result"  # a number that an engineer takes away
    INTERMEDIATE = "intermediate"  # a number on the way to one
    RESTATEMENT = "restatement"  # other steps' results in another form
    RESIDUAL = "residual"  # what a root search leaves, which is noise by nature


RESULT = Role.RESULT


@dataclass(frozen=True)
class Source:
    """A work by its short name and in `full`, with the `clause` where it is known. Never guess a clause."""

    work: Argument
    full: Message | None = None
    clause: str = ""

    def at(self, clause: str) -> "Source":
        """Returns this source with an equation's number, which is written in brackets."""
        return replace(self, clause=clause)

    @property
    def label(self) -> Argument:
        return (self.work, self.clause) if self.clause else self.work


# From a definition, from geometry or from the circuit laws.
DERIVED = Source(_("derived"))
