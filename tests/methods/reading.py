"""Reads a result as its user would: values, warnings, and what the dossier's chapters show."""

from examples import by_cell, load, plain

import reportgen
from reportgen.derivation.elements import Deferred, Figure, Folded, Heading, Paragraph, Step, Table, Verdict
from reportgen.messages import text_of


def calculate_all(sheets):
    book = load(sheets)
    assert not book.left_out, [problem.text() for problem in book.problems if problem.is_error]
    return {line.name: reportgen.calculate(line) for line in book}


def route(*changes, **sheets):
    """The plain line, with a section for each change of its row."""
    book = plain(**sheets)
    return book | {"Lines": [book["Lines"][0] | change for change in changes]}


def values(result, keys, prefix=""):
    return {key: result[prefix + key].m for key in keys}


def words(text):
    return text_of(text).replace("\u00a0", " ").replace("\u202f", " ")


def warned(result, about=""):
    """The warnings that hold these words, as "Sheet!Cell: message"."""
    return [text for problem in result.problems if about in (text := words(by_cell(problem)))]


def shown(result, kind, in_full=False):
    """The elements of this kind in the ordinary dossier, or in the one with full detail."""
    for chapter in result.derivation.chapters:
        for element in chapter.elements:
            if isinstance(element, Folded):
                if not in_full:
                    continue
                element = element.element
            made = element.make() if isinstance(element, Deferred) else [element]
            yield from (each for each in made if isinstance(each, kind))


def worked(result):
    """The keys of the steps that the ordinary dossier works."""
    return {step.key for step in shown(result, Step)}


def chapters(result):
    return [words(chapter.title) for chapter in result.derivation.chapters]


def headings(result):
    return [words(heading.title) for heading in shown(result, Heading)]


def said(result, prominent=False):
    return " ".join(words(each.text) for each in shown(result, Paragraph) if each.prominent or not prominent)


def assumed(result):
    return " ".join(map(words, result.derivation.assumptions))


def tables(result, caption, in_full=False):
    return [each for each in shown(result, Table, in_full) if caption in words(each.caption)]


def table(result, caption, in_full=False):
    """The header and the rows, with a number, a text or None in each cell, and a pair for a verdict."""
    (found,) = tables(result, caption, in_full)
    return [[content(cell) for cell in row] for row in (found.header, *found.rows)]


def content(cell):
    if cell is None:
        return None
    if isinstance(cell, Verdict):
        return cell.passed, content(cell.text)
    if hasattr(cell, "magnitude"):
        return cell.magnitude
    if hasattr(cell, "step"):
        return cell.step.key
    text = getattr(cell, "text", None)
    return words(cell if text is None or callable(text) else text)


def given(result, title):
    """A table of the given data: each row's cells, by its caption."""
    (found,) = (each.table() for name, each in result.derivation.inputs.items() if words(name) == title)
    return {words(row[0]): [content(cell) for cell in row[2:]] for row in found.rows}


def pictures(result, caption):
    return [each.picture for each in shown(result, Figure) if caption in words(each.caption)]


def verdicts(result):
    return {words(check.caption): check.passed for check in result.checks}
