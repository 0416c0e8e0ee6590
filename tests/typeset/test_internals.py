"""Making a PDF leaves WeasyPrint and its own libraries as they were, for whatever else runs in the process."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
WATCHING = """
import importlib, pkgutil, sys
from reportgen.typeset.pdf import windows_pango

if supplied := windows_pango.supplied_folder():
    windows_pango.configure_fonts()
    with windows_pango.loading_only_from(supplied):
        import weasyprint
import pydyf, tinyhtml5, weasyprint

for package in (tinyhtml5, weasyprint):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        importlib.import_module(module.name)


def attributes():
    found = {}
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("weasyprint", "tinyhtml5", "pydyf"):
            for key, value in vars(module).items():
                found[name, key] = value
                if isinstance(value, type):
                    found.update({(name, key, member): each for member, each in vars(value).items()})
    return found


assert "reportgen.typeset.pdf.internals" not in sys.modules
before = attributes()
assert ("weasyprint.css", "ComputedStyle", "__missing__") in before

sys.path.insert(0, "tests")
from examples import calculate, plain
from reportgen.documents.line_documents import LineDocuments
from reportgen.documents.options import Options

assert LineDocuments(calculate(plain()), Options()).dossier_pdf().startswith(b"%PDF")
after = attributes()
print([key for key, value in before.items() if key not in after or after[key] is not value])
"""


def test_making_a_pdf_replaces_nothing_in_the_libraries():
    done = subprocess.run([sys.executable, "-c", WATCHING], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stdout.strip()) == (0, "[]"), done.stderr
