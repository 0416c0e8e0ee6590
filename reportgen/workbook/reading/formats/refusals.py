"""Causes that several formats have in common."""

from reportgen.messages import _

DAMAGED = _(
    "This file is damaged, or was not copied to its end. Copy it again, or let Excel repair it and save it as .xlsx."
)
PASSWORD = _(
    "This workbook is protected by a password. Open it, remove the password and the protection of the workbook, "
    "and save a copy."
)
OTHER_DOCUMENT = _(
    "This file is a Word document, a presentation or another kind of document, not a workbook. "
    "Name an .xlsx, .xlsm, .xls or .ods file."
)
NO_WORKBOOK = _("This file is not a workbook. Name an .xlsx, .xlsm, .xls or .ods file.")
