"""Brings the gettext catalogues up to date with the source, and compiles them: `python scripts/catalogues.py`.

New strings arrive untranslated, and a test fails until each has its translation.
"""

import ast
import datetime
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

import jinja2
from babel.messages import Catalog, mofile, pofile

from reportgen.messages import DOMAIN, LANGUAGES

ROOT = Path(__file__).parent.parent
TRANSLATED = tuple(language for language in LANGUAGES if language != "en")
_BABEL_LOCALES = {"sr": "sr_Latn"}
_DATE = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)  # fixed, so that an unchanged catalogue stays unchanged
_HEADER = "# Model-translated. Corrections from native speakers are welcome."


def source_strings() -> dict[str, list[str]]:
    """Each string, with the files that use it."""
    found: dict[str, dict[str, None]] = {}
    for pattern, find in (("reportgen/**/*.py", _in_python), ("templates/**/*.html", _in_template)):
        for path in sorted(ROOT.glob(pattern), key=Path.as_posix):
            for text in find(path.read_text(encoding="utf-8")):
                found.setdefault(text, {})[path.relative_to(ROOT).as_posix()] = None
    return {text: list(files) for text, files in found.items()}


# Babel's own extractor loses messages that are arguments of other messages.
def _in_python(source: str) -> Iterator[str]:
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        if getattr(call.func, "id", "") == "_":
            yield ast.literal_eval(call.args[0])


def _in_template(source: str) -> Iterator[str]:
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        if getattr(call.node, "name", "") == "_":
            yield call.args[0].as_const()


def path_of(language: str) -> Path:
    return ROOT / "reportgen" / "locales" / language / "LC_MESSAGES" / f"{DOMAIN}.po"


def translations(language: str) -> dict[str, str]:
    with path_of(language).open("rb") as file:
        return {str(each.id): str(each.string) for each in pofile.read_po(file) if each.id and not each.fuzzy}


def write(language: str, strings: dict[str, list[str]], known: dict[str, str]) -> None:
    catalogue = Catalog(
        _BABEL_LOCALES.get(language, language),
        project=DOMAIN,
        version="1",
        header_comment=_HEADER,
        msgid_bugs_address="none",
        last_translator="model-translated",
        language_team="none",
        creation_date=_DATE,
        revision_date=_DATE,
        fuzzy=False,
    )
    for text, files in strings.items():
        message = catalogue.add(text, known.get(text, ""), locations=[(file, 0) for file in files])
        message.flags.discard("python-format")  # Babel takes the % of "10 % off" for one.
    source, compiled = BytesIO(), BytesIO()
    pofile.write_po(source, catalogue, width=120, include_lineno=False)
    mofile.write_mo(compiled, catalogue)
    path_of(language).write_bytes(source.getvalue())
    path_of(language).with_suffix(".mo").write_bytes(compiled.getvalue())


if __name__ == "__main__":
    used = source_strings()
    for each in TRANSLATED:
        existing = translations(each)
        write(each, used, existing)
        print(f"{path_of(each).relative_to(ROOT)}: {sum(not existing.get(text) for text in used)} to translate")
