"""Saves a workbook so that the same content gives the same bytes."""

import datetime
import zipfile
from io import BytesIO

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

# The earliest date that a zip file can hold.
_STAMP = (1980, 1, 1, 0, 0, 0)


def reproducible_bytes(book: Workbook) -> bytes:
    book.properties.creator = "reportgen"
    book.properties.created = book.properties.modified = datetime.datetime(*_STAMP)
    # Workbook.save would set the date of modification to now.
    draft, final = BytesIO(), BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as source, zipfile.ZipFile(final, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name, _STAMP)
            entry.create_system = 0  # otherwise it differs between Windows and Linux
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return final.getvalue()
