"""Who makes a change to the archive, why, and from when, as every such form asks."""

import datetime
from typing import NamedTuple

import flask

from reportgen.messages import Message, _
from reportgen.web.site import visitor

LIMITS = {"author": 120, "reason": 500}


class Entered(NamedTuple):
    author: str
    reason: str
    valid_from: str

    @classmethod
    def blank(cls, author: str = "") -> "Entered":
        """Returns the form as it first shows: today's date, and the visitor's name if it is known."""
        account = visitor()
        return cls(account.name if account else author, "", datetime.date.today().isoformat())

    @classmethod
    def posted(cls) -> "Entered":
        """Returns what was sent. With accounts the author is the visitor, whatever was typed."""
        author, reason, valid_from = (flask.request.form.get(name, "").strip() for name in cls._fields)
        account = visitor()
        return cls(account.name if account else author, reason, valid_from)

    @property
    def day(self) -> datetime.date:
        return datetime.date.fromisoformat(self.valid_from)

    @property
    def mistake(self) -> Message | None:
        """Says what the visitor must mend, or is None if the form is in order."""
        if not (0 < len(self.author) <= LIMITS["author"] and 0 < len(self.reason) <= LIMITS["reason"]):
            return _("Give your name and a short reason.")
        try:
            datetime.date.fromisoformat(self.valid_from)
        except ValueError:
            return _("Give a date such as 2026-09-24.")
        return None
