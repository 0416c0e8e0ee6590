"""How the documents are to be made."""

import datetime
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from reportgen.messages import Argument, Message, _


@dataclass(frozen=True)
class Options:
    """With no `language` each line takes its project's. Files in `templates` replace the shipped ones of their name."""

    language: str | None = None
    formats: tuple[str, ...] = ("html", "pdf")
    detail: Literal["normal", "full"] = "normal"
    templates: Path | None = None
    is_draft: bool = False


@dataclass(frozen=True)
class RevisionNote:
    """A row of the revision history that a document prints."""

    number: int
    valid_from: datetime.date
    author: str
    reason: str
    changed_by_version: str | None = None  # set if the inputs are the same and the program changed a result
    events: tuple[Message, ...] = ()  # such as a new name

    @property
    def remark(self) -> Argument:
        """The reason as it is printed, after the revision's events and any change by the program."""
        remark: Argument = self.reason
        if self.changed_by_version is not None:
            version = self.changed_by_version
            remark = _("Same inputs; reportgen {version} changed a result. {reason}", version=version, reason=remark)
        for event in reversed(self.events):
            remark = Message("{event} {remark}", (("event", event), ("remark", remark)))
        return remark
