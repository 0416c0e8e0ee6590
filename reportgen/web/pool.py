"""Worker processes with a time limit. One that overruns or dies is replaced, and takes only its own task with it."""

import itertools
import logging
import multiprocessing
import queue
import signal
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from typing import Any

from reportgen.messages import Message, _
from reportgen.system.files import cannot_write

_LOG = logging.getLogger(__name__)
_START_LIMIT = 120  # s, for a worker to load its libraries
DIED = _("The calculation stopped unexpectedly. Try again; if it happens again, tell the person who runs this page.")


@dataclass(frozen=True)
class Failure:
    message: Message


@dataclass(order=True)
class _Task:
    rank: tuple[int, ...]
    work: Callable[[], Any] | None = field(compare=False)  # None ends the thread that takes it
    done: Callable[[Any], None] = field(compare=False)
    is_wanted: Callable[[], bool] = field(compare=False)


class Pool:
    def __init__(self, size: int, time_limit: float, warm_up: Callable[[], None] | None = None) -> None:
        self._time_limit = time_limit
        self._tasks: queue.PriorityQueue[_Task] = queue.PriorityQueue()
        self._order = itertools.count()
        self._closed = False
        self.workers = [_Worker(warm_up) for _index in range(size)]
        self._threads = [threading.Thread(target=self._feed, args=(each,), daemon=True) for each in self.workers]
        for thread in self._threads:
            thread.start()

    def submit(
        self,
        rank: tuple[int, int],
        work: Callable[[], Any],
        done: Callable[[Any], None],
        is_wanted: Callable[[], bool] = lambda: True,
    ) -> None:
        """Queues work, lower ranks first. `done` gets the result or a Failure, on a thread of the pool."""
        self._tasks.put(_Task((*rank, next(self._order)), work, done, is_wanted))

    def run(self, rank: tuple[int, int], work: Callable[[], Any]) -> Any:
        """Queues work and waits for its result, or for a Failure."""
        outcome: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self.submit(rank, work, outcome.put)
        while not self._closed:
            with suppress(queue.Empty):
                return outcome.get(timeout=1)
        return Failure(DIED)

    def close(self) -> None:
        """Stops the workers at once, and drops the tasks that still wait."""
        self._closed = True
        for worker in self.workers:
            self._tasks.put(_Task((-1,), None, lambda _result: None, lambda: True))
            worker.retire()
        for thread in self._threads:
            thread.join()

    def _feed(self, worker: "_Worker") -> None:
        while (task := self._tasks.get()).work is not None:
            try:
                if task.is_wanted():
                    result = worker.run(task.work, self._time_limit)
                    if not self._closed:
                        task.done(result)
            except Exception:  # This thread must outlive any one task.
                _LOG.exception("A task's outcome could not be handled")


class _Worker:
    def __init__(self, warm_up: Callable[[], None] | None) -> None:
        self._warm_up = warm_up
        self._retired = False
        self._lock = threading.Lock()
        self._start()

    def _start(self) -> None:
        # Spawned on every system: forking a process that has threads is unsafe.
        context = multiprocessing.get_context("spawn")
        self._connection, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, self._warm_up), daemon=True)
        self.process.start()
        theirs.close()
        self._is_ready = False

    def run(self, work: Callable[[], Any], time_limit: float) -> Any:
        """Returns the result or, if the process overruns or dies, replaces it and returns a Failure."""
        if not self.process.is_alive():
            self._replace()
        try:
            if not self._is_ready and self._connection.poll(_START_LIMIT):
                self._is_ready = self._connection.recv()
            self._connection.send(work)
            if self._connection.poll(time_limit):
                return self._connection.recv()
            message = _(
                "The work took more than {seconds} s and was stopped. Split the workbook, or use the command line.",
                seconds=time_limit,
            )
        except (EOFError, OSError):
            message = DIED
        self._replace()
        return Failure(message)

    def _replace(self) -> None:
        with self._lock:
            self._stop()
            self._connection.close()
            if not self._retired:
                self._start()

    def retire(self) -> None:
        """Stops the process for good."""
        with self._lock:
            self._retired = True
            self._stop()

    def _stop(self) -> None:
        self.process.kill()
        self.process.join()


def _serve(connection: Connection, warm_up: Callable[[], None] | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then stops its workers.
    if warm_up:
        warm_up()
    try:
        connection.send(True)
        while True:
            connection.send(_outcome(connection.recv()))
    except (EOFError, OSError):
        return  # The server has gone.


def _outcome(work: Callable[[], Any]) -> Any:
    try:
        return work()
    except OSError as failure:
        return Failure(cannot_write(failure))
    except Exception:  # The person who runs the page gets the traceback, and the user a message.
        traceback.print_exc()
        return Failure(DIED)
