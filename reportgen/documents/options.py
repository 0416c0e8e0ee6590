"""How the documents are to be made."""

import datetime
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from reportgen.messages import Argument, _


@dataclass(frozen=True)
class Options:
    """With no `language` each line takes its project's. Files in `templates` replace the shipped ones of their name."""

    language: str | None = None
    formats: tuple[str, ...] = ("html", "pdf")
    detail: Literal["normal", "full"] = "normal"
    templates: Path | None = None


@dataclass(frozen=True)
class RevisionNote:
    """A row of the revision history that a document prints."""

    number: int
    valid_from: datetime.date
    author: str
    reason: str
    changed_by_version: str | None = None  # set if the inputs are the same and the program changed a result

    @property
    def remark(self) -> Argument:
        if self.changed_by_version is None:
            return self.reason
        return _(
            "Same inputs; reportgen {version} changed a result. {reason}",
            version=self.changed_by_version,
            reason=self.reason,
        )
