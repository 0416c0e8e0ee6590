"""All that leans on private parts of WeasyPrint, its parser and pydyf. Most of it saves time and changes no byte."""

import copy
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pydyf
import tinyhtml5.inputstream
import weasyprint
from weasyprint.css import PHYSICAL_FUNCTIONS, ComputedStyle
from weasyprint.css.properties import INHERITED, INITIAL_NOT_COMPUTED, INITIAL_VALUES
from weasyprint.text.ffi import ffi, fontconfig, pangoft2
from weasyprint.text.fonts import FontConfiguration

from reportgen.messages import _
from reportgen.typeset.pdf.ascii_paths import folder_for_declared_fonts
from reportgen.typeset.pdf.availability import font_files
from reportgen.typeset.pdf.errors import PdfError

# WeasyPrint has rules of its own for these, even where no stylesheet sets them.
_SPECIAL = {"page", "position", "float", "display", *(key for key in INITIAL_VALUES if "text_decoration" in key)}
_INHERITED = INHERITED - _SPECIAL - PHYSICAL_FUNCTIONS.keys()
_INITIAL = {key: INITIAL_VALUES[key] for key in INITIAL_VALUES.keys() - INHERITED - INITIAL_NOT_COMPUTED - _SPECIAL}
# Such as margin-inline-start, which sets margin-left.
_LOGICAL = {name(block="ttb", inline=direction) for name in PHYSICAL_FUNCTIONS.values() for direction in ("ltr", "rtl")}
# All that tells one placeholder from the next.
_OWN = {"anchor", "width", "height"}
_LIST_OR_NOTE = re.compile(r"<li\b|<summary|list-item|footnote|note\(", re.IGNORECASE)


class _QuickStyle(ComputedStyle):  # type: ignore[misc]
    """The same values. WeasyPrint takes every property of every element through the whole cascade, set or not."""

    _shared: Any = None

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.update(_INITIAL)
        for key in self.cascaded:
            self.pop(key, None)
        if not _LOGICAL.isdisjoint(self.cascaded):
            for key in PHYSICAL_FUNCTIONS:
                self.pop(key, None)
        if self._is_one_of_many():
            self._shared = self._of_its_like(*arguments)
            self.specified = self._shared.specified

    def _is_one_of_many(self) -> bool:
        """WeasyPrint shares a style between like elements, but not between these."""
        is_placeholder = "anchor" in self.cascaded and "height" in self.cascaded
        is_page = "size" in self.cascaded
        is_page_margin = self.pseudo_type is not None and self.pseudo_type.startswith("@")
        return self.parent_style is not None and (is_placeholder or is_page or is_page_margin)

    def _of_its_like(self, parent: Any, cascaded: dict[str, Any], *others: Any) -> Any:
        parent = parent._shared or parent
        common = {name: declared for name, declared in cascaded.items() if name not in _OWN}
        key = (id(parent), *[(name, id(value)) for name, (value, _weight) in common.items()])
        if key not in self.cache:
            self.cache[key] = _SharedStyle(parent, common, *others)
        return self.cache[key]

    def __missing__(self, key: str) -> Any:
        if self._shared is not None and key not in _OWN:
            value = self[key] = self._shared[key]
        elif key in _INHERITED and key not in self.cascaded and self.parent_style is not None:
            value = self[key] = self.parent_style[key]
        else:
            value = super().__missing__(key)
        return value


class _SharedStyle(_QuickStyle):
    def _is_one_of_many(self) -> bool:
        return False


class _Patterns(dict[Any, re.Pattern[str]]):
    """tinyhtml5 files each pattern that it compiles under the wrong key, and so makes it again for every word."""

    def __missing__(self, key: tuple[Any, bool]) -> re.Pattern[str]:
        characters, wanted = key
        self[key] = re.compile(f"[{'' if wanted else '^'}{re.escape(''.join(characters))}]+")
        return self[key]


weasyprint.css.ComputedStyle = _QuickStyle
tinyhtml5.inputstream.characters_until_regex = _Patterns()


def _without_markers(sheet: Any) -> Any:
    """Its rules for the markers of list items and notes match every element, and give each six more styles."""
    lighter = copy.copy(sheet)
    lighter.matcher = copy.copy(sheet.matcher)
    lighter.matcher.other_selectors = [rule for rule in sheet.matcher.other_selectors if not rule[3]]
    return lighter


_WITHOUT_MARKERS = _without_markers(weasyprint.UA_STYLESHEET)


class _Html(weasyprint.HTML):  # type: ignore[misc]
    has_markers = True
    context: Any = None

    def _ua_stylesheets(self, forms: bool = False) -> Any:
        return super()._ua_stylesheets(forms) if self.has_markers else [_WITHOUT_MARKERS]


class _Document(weasyprint.Document):  # type: ignore[misc]
    @classmethod
    def _build_layout_context(cls, html: _Html, *others: Any) -> Any:
        html.context = super()._build_layout_context(html, *others)
        return html.context


@contextmanager
def laid_out(html: str, css: str, fetcher: Any, fonts: Any, counters: Any, **options: Any) -> Iterator[Any]:
    """As `HTML.render`. `css` is the text of the stylesheets among the options."""
    page = _Html(string=html, url_fetcher=fetcher)
    page.has_markers = "@import" in html + css or "<link" in html or bool(_LIST_OR_NOTE.search(html + css))
    yield _Document._render(page, fonts, counters, None, weasyprint.DEFAULT_OPTIONS | options)
    # The context refers to itself, and would keep every style until the garbage collector had searched them all.
    vars(page.context).clear()


class _Fonts(FontConfiguration):  # type: ignore[misc]
    _folder: Any = None

    def add_font_face(self, *arguments: Any) -> Any:
        self._folder = self._folder or folder_for_declared_fonts()
        return super().add_font_face(*arguments)


def font_configuration() -> Any:
    """The fonts are registered where they lie: @font-face would copy them to a folder that a killed process leaves."""
    configuration = _Fonts()
    for path in font_files():
        if not fontconfig.FcConfigAppFontAddFile(configuration._config, os.fsencode(path.as_posix())):
            raise PdfError(_("The font {path} cannot be loaded. Install reportgen again.", path=str(path)))
    pangoft2.pango_fc_font_map_config_changed(ffi.cast("PangoFcFontMap *", configuration.font_map))
    return configuration


def compress_streams(pdf: Any) -> None:
    """Once, here: pydyf would do it twice at the slowest level, to write a stream and again to hash it."""
    for stream in pdf.objects:
        if isinstance(stream, pydyf.Stream) and stream.compress:
            content = b"\n".join(map(pydyf._to_bytes, stream.stream))
            stream.stream, stream.compress = [zlib.compress(content)], False
            stream.extra["Filter"] = "/FlateDecode"
