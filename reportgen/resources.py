"""Where the shipped templates and fonts are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries templates/ inside the package; a checkout keeps it at the top level.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
FONTS = TEMPLATES / "fonts"
