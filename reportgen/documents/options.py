"""How the documents are to be made."""

import datetime
from dataclasses import dataclass
from pathlib import Path
from typing import Literal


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
