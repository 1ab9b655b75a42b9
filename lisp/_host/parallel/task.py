"""The worker's side: apply a job's procedure to some items."""

import io
import os
import pickle
import sys
import threading
from contextlib import suppress
from typing import Any

from lisp import __version__
from lisp._core.data.errors import LispError
from lisp._core.data.values import Values
from lisp._core.runtime.calls import call
from lisp._core.runtime.state import running
from lisp._core.runtime.tuning import collect_rarely
from lisp._host.parallel.transfer import Channel
from lisp._host.processes import take_pipes
from lisp._host.report import explained
from lisp._host.system import System
from lisp._scheme.handlers import Raised
from lisp._scheme.port_types import OutputPort, current_output

# Compiled code passes between processes, so both ends must be the same.
VERSIONS = f"calculisp {__version__} on Python {sys.version_info[0]}.{sys.version_info[1]}"

# The packed values of the items that succeeded, what was printed, and the failure of the next one.
Outcome = tuple[bytes, str, "Failure | None"]
Failure = tuple[str, str, Any, str | None]  # message, kind, position, hint

_per_thread = threading.local()


class InWorker:
    """In `machine.store`, it says that a nested `parallel-map` should not start more workers."""


class _Job:
    """Each job gets an interpreter of its own, so that none sees what another has left."""

    def __init__(self, data: bytes) -> None:
        self.data, self.machine = data, System()
        self.machine.store[InWorker] = True
        self.channel = Channel(self.machine, sends_globals=False)
        self.procedure = None
        self.parameters: dict[Any, Any] = {}

    def prepare(self) -> None:
        if self.procedure is None:
            procedure, parameters, state = self.channel.unpack(self.data)
            for key, value in state:
                self.machine.value_of(key)
                self.machine.globals[key] = value
            self.procedure, self.parameters = procedure, dict(parameters)


def run(versions: str, data: bytes, items: bytes) -> Outcome:
    if versions != VERSIONS:
        return b"", "", (f"the worker has {VERSIONS}, not {versions}", "error", None, None)
    job = getattr(_per_thread, "job", None)
    if job is None or job.data != data:
        job = _per_thread.job = _Job(data)
    values: list[Any] = []
    printed = io.StringIO()
    failure: Failure | None = None
    with job.machine.active():
        try:
            job.prepare()
            running.get().parameters = {**job.parameters, current_output: OutputPort(printed)}
            for arguments in job.channel.unpack(items):
                value = call(job.procedure, *arguments)
                if type(value) is Values:
                    raise LispError("expected one value, got", len(value.items))
                values.append(value)
        except SystemExit:
            failure = ("the procedure called exit", "error", None, None)
        except Exception as exception:
            failure = _failure(explained(job.machine, exception))
        try:
            return job.channel.pack(values), printed.getvalue(), failure
        except LispError as error:
            return b"", printed.getvalue(), _failure(error)


def _failure(error: LispError) -> Failure:
    message = f"raised {str(error).partition(': ')[2]}" if type(error) is Raised else str(error)
    return message, error.kind, error.position, error.hint


def main() -> None:
    """A process of the local pool."""
    collect_rarely()
    next_task, replies = take_pipes(pickle.load, sys.stderr.fileno())
    with suppress(OSError):  # the parent has gone
        while True:
            pickle.dump(run(*next_task()), replies)
            replies.flush()
    os._exit(0)
