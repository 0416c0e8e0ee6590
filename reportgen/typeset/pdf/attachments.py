"""Files carried inside a PDF, associated with it as PDF/A-3 requires."""

import datetime
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Attachment:
    """`relationship` is what the file is to the document: a workbook is its Source, results are its Data."""

    name: str
    data: bytes
    mime_type: str
    description: str
    relationship: Literal["Source", "Data", "Supplement", "Unspecified"] = "Unspecified"


def attach(pdf: Any, attachments: Sequence[Attachment], date: datetime.datetime) -> None:
    """Embeds the files. WeasyPrint would guess their MIME types, list them twice and leave the name tree unsorted."""
    import pydyf

    if not attachments:
        return
    if len({attachment.name for attachment in attachments}) < len(attachments):
        raise ValueError("Attachments need distinct names")
    stamp = pydyf.String(date.strftime("D:%Y%m%d%H%M%SZ"))
    names, files = pydyf.Array(), pydyf.Array()
    # A name tree is sorted by its encoded keys, and those that are not ASCII begin with a byte order mark.
    for attachment in sorted(attachments, key=lambda file: (not file.name.isascii(), file.name.encode("utf-16-be"))):
        checksum = hashlib.md5(attachment.data, usedforsecurity=False).hexdigest()
        parameters = {
            "Size": len(attachment.data),
            "CheckSum": f"<{checksum}>",
            "CreationDate": stamp,
            "ModDate": stamp,
        }
        entries = {"Type": "/EmbeddedFile", "Subtype": _name(attachment.mime_type)}
        stream = pydyf.Stream([attachment.data], {**entries, "Params": pydyf.Dictionary(parameters)}, compress=True)
        pdf.add_object(stream)
        specification = pydyf.Dictionary(
            {
                "Type": "/Filespec",
                "F": pydyf.String("".join(letter if letter.isascii() else "_" for letter in attachment.name)),
                "UF": pydyf.String(attachment.name),
                "Desc": pydyf.String(attachment.description),
                "AFRelationship": _name(attachment.relationship),
                "EF": pydyf.Dictionary({"F": stream.reference, "UF": stream.reference}),
            }
        )
        pdf.add_object(specification)
        names.extend((pydyf.String(attachment.name), specification.reference))
        files.append(specification.reference)
    pdf.catalog.setdefault("Names", pydyf.Dictionary())["EmbeddedFiles"] = pydyf.Dictionary({"Names": names})
    pdf.catalog["AF"] = files


def _name(text: str) -> str:
    return "/" + "".join(chr(byte) if bytes([byte]).isalnum() else f"#{byte:02X}" for byte in text.encode())
