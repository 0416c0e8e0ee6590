"""Keeps output readable on a console or a pipe whose code page lacks some of our characters."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "reportgen.spell"
_SPELLINGS = {
    **dict.fromkeys("−–—⁻", "-"),
    **dict.fromkeys("“”„»«", '"'),
    **dict.fromkeys("µμ", "u"),
    **dict.fromkeys("ΩΩ", "ohm"),
    **{"đ": "dj", "Đ": "Dj", "·": "*", "×": "x", "°": "deg", "π": "pi", "√": "sqrt", "′": "'", "‹": "<", "›": ">"},
    **{"≤": "<=", "≥": ">=", "→": "->", "✓": "ok", "✗": "x", "∠": "<", "†": "!"},
}


def spell_what_cannot_be_encoded() -> None:
    codecs.register_error(_HANDLER, _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _spell(failure: UnicodeError) -> tuple[str, int]:
    if not isinstance(failure, UnicodeEncodeError):
        raise failure
    character = failure.object[failure.start]
    bare = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    spelt = _SPELLINGS.get(character) or bare or character.encode("ascii", "backslashreplace").decode()
    starts_exponent = failure.object[failure.start - 2 : failure.start] == "10" and character in "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
    return f"^{spelt}" if starts_exponent else spelt, failure.start + 1
