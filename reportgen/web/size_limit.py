"""How much a form may carry, and how a browser that sends more still gets to read why it was refused."""

import os
from typing import Any

import flask
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import BaseWSGIServer, create_server
from waitress.utilities import RequestEntityTooLarge

from reportgen.messages import Message, _
from reportgen.workbook.reading.files import LARGEST_FILE
from reportgen.workbook.reading.limits import MEGABYTE

LARGEST_REQUEST = LARGEST_FILE + 64 * 1024  # the files, and the form around them
LARGEST_MEGABYTES = LARGEST_FILE // MEGABYTE
FILE_TOO_LARGE = _(
    "The file is larger than {size} MB. Delete the sheets and pictures that are not needed.", size=LARGEST_MEGABYTES
)
_PAIR_TOO_LARGE = _(
    "The two files together are larger than {size} MB. Delete the sheets and pictures that are not needed.",
    size=LARGEST_MEGABYTES,
)


def too_large() -> Message:
    """Returns the refusal of too large a request, worded for one file or for a comparison's two."""
    return _PAIR_TOO_LARGE if flask.request.blueprint == "comparing" else FILE_TOO_LARGE


def refuse_large_files() -> None:
    """Refuses files above the limit, even if they fit into the room that is left for the form."""
    size = 0
    for file in flask.request.files.values():
        size += file.stream.seek(0, os.SEEK_END)
        file.stream.seek(0)
    if size > LARGEST_FILE:
        flask.abort(413)


class _Request(HTTPRequestParser):  # type: ignore[misc]
    """A request that, if it declares too long a body, goes on without it. The site refuses it by that length."""

    unread = 0

    def received(self, data: bytes) -> int:
        consumed: int = super().received(data)
        error: object = getattr(self, "error", None)
        if isinstance(error, RequestEntityTooLarge) and not self.chunked:
            self.error, self.unread = None, self.content_length
            if getattr(self, "expect_continue", False):  # Such a client may or may not send the body after all.
                self.expect_continue, self.headers["CONNECTION"] = False, "close"
        return consumed


class _RefusedBody(HTTPRequestParser):  # type: ignore[misc]
    """Reads a refused body and drops it. A browser that is cut off may show its own error in place of ours."""

    empty = True

    def __init__(self, adjustments: Any, length: int) -> None:
        super().__init__(adjustments)
        self._remaining = length

    def received(self, data: bytes) -> int:
        consumed = min(len(data), self._remaining)
        self._remaining -= consumed
        self.completed = not self._remaining
        return consumed


class _Channel(HTTPChannel):  # type: ignore[misc]
    _latest: _Request | None = None

    def parser_class(self, adjustments: Any) -> Any:
        """Returns the parser for whatever comes next on the connection. Waitress calls it."""
        latest, self._latest = self._latest, None
        if latest and latest.unread:
            return _RefusedBody(adjustments, latest.unread)
        self._latest = _Request(adjustments)
        return self._latest


def limited_server(app: flask.Flask, **adjustments: Any) -> Any:
    """Returns a waitress server that leaves the refusal of a large request to the site."""
    sockets: dict[int, Any] = {}
    # Waitress refuses from its figure on, and Flask above its own.
    server = create_server(app, map=sockets, max_request_body_size=LARGEST_REQUEST + 1, **adjustments)
    for each in sockets.values():
        if isinstance(each, BaseWSGIServer):
            each.channel_class = _Channel
    return server
