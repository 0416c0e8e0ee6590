"""The dossier for Word. It is made from the PDF's own markup, so that neither can say what the other does not."""

from collections.abc import Callable

from reportgen.documents.media import Screen
from reportgen.documents.word.body import Body
from reportgen.documents.word.markup import Placeholders, parsed
from reportgen.documents.word.paper import new_document, saved
from reportgen.model.line import Line


def word_dossier(markup: Callable[[Screen], str], line: Line, language: str) -> bytes:
    """Returns the .docx, the same bytes each time. `markup` fills the dossier's template for a medium."""
    placeholders = Placeholders()
    page = parsed(markup(placeholders))
    document = new_document(line, language)
    Body(document, placeholders.drawings).write(page)
    return saved(document)
