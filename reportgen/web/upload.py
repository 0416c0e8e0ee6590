"""One submitted workbook on its way through the workers: read, calculated, typeset, and perhaps archived."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum
from functools import partial
from pathlib import Path
from typing import Any

from reportgen.archive.adding import Added
from reportgen.archive.planning import Submission
from reportgen.build.run import INDEX, SUMMARY
from reportgen.documents.options import Options
from reportgen.messages import Message
from reportgen.model.line import Project
from reportgen.model.problems import Problem, merged
from reportgen.model.source import SourceRevision
from reportgen.record.verdicts import tally
from reportgen.system.files import distinct_names
from reportgen.web import work
from reportgen.web.pool import Failure, Pool


class Urgency(IntEnum):
    """What the workers do first. Within one urgency, every workbook's first line goes before any second."""

    READ = 0
    CALCULATE = 1
    TYPESET = 2


_URGENT_LINES = 20  # From so many lines on, calculating is no more urgent than others' documents.


@dataclass
class LineState:
    index: int
    name: str
    folder: str
    summary: work.Summary | None = None
    files: tuple[str, ...] = ()
    added: Added | None = None

    @property
    def is_sound(self) -> bool:
        """Says whether the line has been calculated, and without errors."""
        return bool(self.summary and self.summary.tables)


@dataclass
class Upload:
    """A submission's state. The pool's threads change it, only under `lock`; pages just read it."""

    token: str
    folder: Path
    name: str
    language: str
    options: Options
    pool: Pool
    project: Project = field(default_factory=Project)
    lines: list[LineState] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    sources: tuple[SourceRevision, ...] = ()
    left_out: tuple[str, ...] = ()
    failure: Message | None = None
    is_calculated: bool = False
    is_marked: bool = False
    is_bundled: bool = False
    archiving: list[LineState] = field(default_factory=list)
    pending: int = 0
    finished: int = 0
    used_at: float = field(default_factory=time.monotonic)
    lock: threading.RLock = field(default_factory=threading.RLock)
    _unmerged_problems: list[Problem] = field(default_factory=list)
    _to_calculate: int = 0
    _to_typeset: int = 0

    @property
    def is_busy(self) -> bool:
        """Says whether any task of this submission is still queued or at work."""
        return self.pending > 0

    @property
    def sound_lines(self) -> list[LineState]:
        return [line for line in self.lines if line.is_sound]

    @property
    def tally(self) -> Message:
        """Returns the counts of lines, errors, warnings and checks, as a message."""
        verdicts = [line.summary.verdicts for line in self.sound_lines if line.summary]
        return tally(verdicts, self.problems)

    def start(self) -> None:
        """Queues the reading of the workbook. Each stage then queues the next."""
        self._submit(Urgency.READ, 0, partial(work.read, self.folder), self._on_read)

    def archive(self, root: Path, submission: Submission, lines: list[LineState]) -> None:
        """Queues these lines for the archive. A second request meanwhile, as from a double click, does nothing."""
        with self.lock:
            if self.failure or any(line.added is None for line in self.archiving):
                return
            self.archiving = lines
            for turn, line in enumerate(self.archiving):
                line.added = None
                task = partial(work.archive_line, self.folder, line.index, root, submission)
                self._submit(Urgency.TYPESET, turn, task, partial(setattr, line, "added"))

    def _submit(self, urgency: Urgency, turn: int, task: Callable[[], Any], then: Callable[[Any], None]) -> None:
        def done(outcome: Any) -> None:
            with self.lock:
                if self.failure:
                    return
                if isinstance(outcome, Failure):
                    # The rest of this workbook is dropped, lest it use up every worker's time in turn.
                    self.failure, self.pending = outcome.message, 0
                    return
                then(outcome)
                self.pending, self.finished = self.pending - 1, self.finished + 1

        with self.lock:
            self.pending += 1
            self.pool.submit((urgency, turn), task, done, lambda: self.failure is None)

    def _on_read(self, contents: work.Contents) -> None:
        folders = distinct_names(contents.names, taken=(INDEX, SUMMARY))
        self.lines = [LineState(index, *each) for index, each in enumerate(zip(contents.names, folders, strict=True))]
        self.project, self.sources, self.left_out = contents.project, contents.sources, contents.left_out
        self._unmerged_problems = list(contents.problems)
        self.problems = merged(contents.problems)
        self._to_calculate = len(self.lines)
        for line in self.lines:
            urgency = Urgency.CALCULATE if line.index < _URGENT_LINES else Urgency.TYPESET
            task = partial(work.summarise, self.folder, line.index)
            self._submit(urgency, line.index, task, partial(self._on_summary, line))
        if not self.lines:
            self._on_calculated()

    def _on_summary(self, line: LineState, summary: work.Summary) -> None:
        line.summary = summary
        self._unmerged_problems += summary.problems
        self._to_calculate -= 1
        if not self._to_calculate:
            self._on_calculated()

    def _on_calculated(self) -> None:
        self.problems = merged(self._unmerged_problems)
        self.is_calculated = True
        self._to_typeset = len(self.sound_lines)
        if self.problems:
            task = partial(work.mark, self.folder, self.problems, self.language)
            self._submit(Urgency.CALCULATE, 0, task, partial(setattr, self, "is_marked"))
        for turn, line in enumerate(self.sound_lines):
            documents = partial(work.make_documents, self.folder, line.index, line.folder, self.options)
            self._submit(Urgency.TYPESET, turn, documents, partial(self._on_documents, line))

    def _on_documents(self, line: LineState, files: tuple[str, ...]) -> None:
        line.files = files
        self._to_typeset -= 1
        if not self._to_typeset:
            lines = [each.index for each in self.sound_lines]
            problems = [(self.name, problem) for problem in self.problems]
            task = partial(work.bundle, self.folder, self.project, lines, problems, self.options)
            self._submit(Urgency.CALCULATE, 0, task, partial(setattr, self, "is_bundled"))
