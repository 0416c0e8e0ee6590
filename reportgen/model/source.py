"""Where a line in a workbook from the archive came from."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SourceRevision:
    """`key`, `revision` and `seal` name the archived revision. `fingerprint` is that of the line as it was written.

    `copy` is the same for all lines of one download, and tells it from every other download.
    """

    line: str
    id: str
    key: str
    revision: int
    seal: str
    fingerprint: str
    copy: str
