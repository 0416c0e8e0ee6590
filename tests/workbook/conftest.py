import pytest
from books import write_book

from reportgen.workbook.reader import load


@pytest.fixture
def read(tmp_path):
    """Loads rows by sheet, or an openpyxl workbook."""

    def read(source):
        path = tmp_path / "book.xlsx"
        if isinstance(source, dict):
            write_book(path, source)
        else:
            source.save(path)
        return load(path)

    return read


@pytest.fixture
def places():
    return lambda book, severity="error": [str(each.place) for each in book.problems if each.severity == severity]
