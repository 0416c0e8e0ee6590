"""Where the shipped templates, fonts and examples are."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A wheel carries them inside the package; a checkout keeps them at the top level.
_HOME = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent
TEMPLATES, EXAMPLES = _HOME / "templates", _HOME / "inputs"
FONTS = TEMPLATES / "fonts"
