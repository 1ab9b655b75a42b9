"""Local worker processes, reached through pipes: nothing listens on a port.

Python's own process pools import the host's main script again, and lose every task when one
worker dies.
"""

import os
import pickle
import subprocess
import weakref
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from queue import LifoQueue
from typing import Any

from lisp._host.parallel.task import VERSIONS, Outcome
from lisp._host.processes import worker_command

_ATTEMPTS = 3


class WorkerLost(Exception):
    pass


class _Worker:
    """Its process starts with its first task, and again after it has died."""

    def __init__(self) -> None:
        self._process: Any = None
        self.is_dismissed = False

    def run(self, job: bytes, items: bytes) -> Outcome:
        for _ in range(_ATTEMPTS):
            self._process = self._process or subprocess.Popen(
                worker_command("lisp._host.parallel.task"),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,  # Ctrl-C is for the parent, which may choose to continue
            )
            process: Any = self._process
            with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
                if not self.is_dismissed:
                    pickle.dump((VERSIONS, job, items), process.stdin)
                    process.stdin.flush()
                    return pickle.load(process.stdout)
            self.stop()
            if self.is_dismissed:
                break
        raise WorkerLost(f"its worker process died {_ATTEMPTS} times")

    def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            process.wait()
            for pipe in (process.stdin, process.stdout):
                with suppress(OSError):
                    pipe.close()


def _dismiss(workers: list[_Worker]) -> None:
    for worker in workers:
        worker.is_dismissed = True
    while workers:
        workers.pop().stop()


class Pool:
    """Its workers stay for the next job, unless one is abandoned."""

    def __init__(self, size: int | None = None) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self.size = size or cores or 1
        self._workers: list[_Worker] = []
        weakref.finalize(self, _dismiss, self._workers)

    @contextmanager
    def running(self, job: bytes, batches: list[bytes]) -> Iterator[list[Future[Outcome]]]:
        mine = [self._workers.pop() if self._workers else _Worker() for _ in range(self.size)]
        idle: LifoQueue[_Worker] = LifoQueue()
        for worker in reversed(mine):
            idle.put(worker)

        def run(items: bytes) -> Outcome:
            worker = idle.get()
            try:
                return worker.run(job, items)
            finally:
                idle.put(worker)

        threads = ThreadPoolExecutor(self.size)
        try:
            yield [threads.submit(run, items) for items in batches]
            self._workers += reversed(mine)
        except BaseException:
            threads.shutdown(wait=False, cancel_futures=True)
            _dismiss(mine)
            raise
        finally:
            threads.shutdown()

    def outcome(self, future: Future[Outcome], seconds: float) -> Outcome | None:
        """None if it is not there within the time."""
        return future.result() if wait([future], seconds).done else None

    def close(self) -> None:
        _dismiss(self._workers)
