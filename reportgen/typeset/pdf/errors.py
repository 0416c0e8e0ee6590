"""Why a PDF could not be made."""

from reportgen.messages import Message


class PdfError(Exception):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class PdfUnavailableError(PdfError):
    """The system libraries that WeasyPrint needs are not installed."""


class ForbiddenUrlError(PdfError):
    """A template refers to a file or a server. Only data: URLs are read."""
