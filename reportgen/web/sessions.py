"""Who is signed in. The server keeps the list, so that a copy of a cookie is worth nothing once its session ends."""

import secrets
import threading
import time
from dataclasses import dataclass

from reportgen.office.accounts import Account

_IDLE_LIMIT = 12 * 3600  # s


@dataclass
class Session:
    """A signed-in browser. It has no `name` if it came by the password that all share."""

    name: str | None
    stamp: str
    used_at: float


class Sessions:
    def __init__(self) -> None:
        self._sessions: dict[str, Session] = {}
        self._lock = threading.Lock()

    def begin(self, account: Account | None) -> str:
        """Opens a session and returns its key, for the cookie. Idle sessions are dropped on the way."""
        key, now = secrets.token_urlsafe(24), time.monotonic()
        with self._lock:
            self._sessions = {old: each for old, each in self._sessions.items() if now - each.used_at < _IDLE_LIMIT}
            self._sessions[key] = Session(account.name, account.stamp, now) if account else Session(None, "", now)
        return key

    def find(self, key: str) -> Session | None:
        """Returns the session and counts it as used, or None if it has ended or been idle too long."""
        session, now = self._sessions.get(key), time.monotonic()
        if session is None or now - session.used_at >= _IDLE_LIMIT:
            return None
        session.used_at = now
        return session

    def end(self, key: str) -> None:
        with self._lock:
            self._sessions.pop(key, None)
