"""Takes the page's port, for this server alone."""

import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from waitress.adjustments import Adjustments

# Waitress would set SO_REUSEADDR, which on Windows lets a second server bind a port that is in use.
_OWNERSHIP = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)


class CannotListenError(Exception):
    """The address is not this machine's, or the port is taken."""


@contextmanager
def bound_sockets(host: str, port: int) -> Iterator[list[socket.socket]]:
    """Yields a listening socket for each address that `host` stands for."""
    with ExitStack() as cleanup:
        sockets = []
        try:
            for family, kind, protocol, address in Adjustments(host=host, port=port).listen:
                listener = cleanup.enter_context(socket.socket(family, kind, protocol))
                listener.setsockopt(socket.SOL_SOCKET, _OWNERSHIP, 1)
                if family == socket.AF_INET6:
                    listener.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
                listener.bind(address)
                listener.listen()
                sockets.append(listener)
        except (OSError, ValueError) as failure:
            raise CannotListenError(str(failure)) from failure
        yield sockets
