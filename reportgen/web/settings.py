"""How the page is run."""

import ipaddress
import socket
from dataclasses import dataclass, field
from pathlib import Path

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


@dataclass(frozen=True)
class Settings:
    """The options of `serve`. `time_limit` bounds one piece of work and `kept_for` a submission's stay, in s."""

    archive: Path
    host: str = "127.0.0.1"
    port: int = 8000
    names: tuple[str, ...] = ()
    password: str | None = field(default=None, repr=False)
    behind_tls_proxy: bool = False
    time_limit: float = 120
    jobs: int | None = None
    templates: Path | None = None
    most_waiting: int = 40
    most_kept: int = 500
    kept_for: float = 8 * 3600
    api_token: str | None = field(default=None, repr=False)

    @property
    def is_exposed(self) -> bool:
        """Says whether anyone but this machine's users is meant to reach the page."""
        return self.behind_tls_proxy or not all(map(is_loopback, (self.host, *self.names)))

    @property
    def allowed_hosts(self) -> set[str]:
        """Returns the names by which a browser may ask for the page."""
        own = () if is_loopback(self.host) else (socket.gethostname(),)
        return {name.lower() for name in (*_LOOPBACK_NAMES, self.host, *own, *self.names)}
