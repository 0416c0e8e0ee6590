"""Tells whether a user's own templates restyle the text that a PDF would draw.

Drawing is three times as fast as WeasyPrint's layout, but it knows only the shipped styles and markup, not CSS at
large. So where a user has changed those, HTML sets the text. A logo, a title block or a further paragraph is no change.
"""

import re
from contextlib import suppress
from functools import lru_cache

import jinja2
import jinja2.meta

_COMMENT_OR_TITLE_BLOCK_RULE = re.compile(r"/\*(?s:.*?)\*/|^\.title-block\b[^{,+~]*{[^{}]*}", re.MULTILINE)
_TITLE_BLOCK_MACRO = re.compile(r"{% macro (?:title_block|field)\(.*?endmacro %}", re.DOTALL)
_STYLE_OF_THE_PAGE = re.compile(r"<(?:style|link|html|body)\b.*", re.IGNORECASE)
_DRAWN_MARKUP = re.compile(
    r"""macro\s+(?:chapters|entry|table|table_cell)\b(?s:.*?)endmacro  # a macro for which drawings stand in
    | ^(?!{%\ set\ ).*(?:drawn|if\ lines).*  # a line that offers a drawing, or else HTML
    | <(?!(?:img|hr|p|h\d|span|small|b|i)\b)[^<>]*\sstyle\s*=.*  # a style on what may enclose drawn text
    """,
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)


def drawn_styles(css: str) -> list[str]:
    """Returns the words of all the CSS that may apply to drawn text."""
    return _COMMENT_OR_TITLE_BLOCK_RULE.sub("", css).split()


def drawn_markup(environment: jinja2.Environment, template: str) -> set[str]:
    """Returns the passages that decide how drawn text looks, from a template and from all that it refers to."""
    assert environment.loader
    passages: set[str] = set()
    names: list[str | None] = [template]
    for name in names:  # The list grows meanwhile.
        if name is None:
            return {"a template whose name is computed, and which may hold anything"}
        with suppress(jinja2.TemplateError):  # Filling the template reports it.
            source = environment.loader.get_source(environment, name)[0]
            passages.update(
                _STYLE_OF_THE_PAGE.findall(source), _DRAWN_MARKUP.findall(_TITLE_BLOCK_MACRO.sub("", source))
            )
            names += set(_referred_to(source)).difference(names)
    return passages


@lru_cache(maxsize=64)
def _referred_to(source: str) -> tuple[str | None, ...]:
    return tuple(jinja2.meta.find_referenced_templates(jinja2.Environment().parse(source)))
