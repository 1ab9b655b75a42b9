"""The pool of worker processes. One that passes a limit is killed and replaced."""

import asyncio
import json
import os
from asyncio.subprocess import PIPE, Process
from contextlib import suppress
from typing import Any

from lisp._front.web import limits
from lisp._host.processes import worker_command

_SMALLER = "Try a smaller one, or use the REPL."
_BUSY = "The server is busy with long questions. Try again in a moment."


class Refused(Exception):
    """The work was not done. The message is for the visitor."""


class Workers:
    def __init__(self, file: str | None, size: int | None = None) -> None:
        self._file = file
        # More than there are cores, so that a quick question need not queue behind a slow one.
        self._size = size or min(os.cpu_count() or 1, 6) + 2
        self._idle: asyncio.LifoQueue[Process] = asyncio.LifoQueue()
        self._all: set[Process] = set()
        self._tasks: set[asyncio.Task[Any]] = set()
        self._waiting = self._slow = 0
        self._is_closed = False

    async def start(self) -> dict[str, Any]:
        """What the first worker tells of the course. It goes alone, as it may fill the cache."""
        course = await self._add()
        if "error" not in course:
            await asyncio.gather(*(self._add() for _ in range(self._size - 1)))
        return course

    async def close(self) -> None:
        self._is_closed = True
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        for process in list(self._all):
            await self._end(process)

    async def run(self, *job: Any) -> dict[str, Any]:
        if self._waiting >= limits.WAITING:
            raise Refused(_BUSY)
        self._waiting += 1
        try:
            process = await asyncio.wait_for(self._idle.get(), limits.SECONDS)
        except TimeoutError:
            raise Refused(_BUSY) from None
        finally:
            self._waiting -= 1
        try:
            reply = await self._within_limits(process, job)
        except BaseException:
            task = asyncio.create_task(self._replace(process))
            self._tasks.add(task)
            task.add_done_callback(self._tasks.discard)
            raise
        self._idle.put_nowait(process)
        return reply

    async def _within_limits(self, process: Process, job: tuple[Any, ...]) -> dict[str, Any]:
        exchange = asyncio.create_task(_exchange(process, job))
        try:
            await asyncio.wait([exchange], timeout=limits.QUICK_SECONDS)
            if exchange.done():
                return exchange.result()
            if self._slow >= max(1, self._size // 2):
                raise Refused(_BUSY)
            self._slow += 1
            try:
                return await asyncio.wait_for(exchange, limits.SECONDS - limits.QUICK_SECONDS)
            except TimeoutError:
                message = f"That question takes more than {limits.SECONDS} seconds. {_SMALLER}"
                raise Refused(message) from None
            finally:
                self._slow -= 1
        finally:
            exchange.cancel()

    async def _add(self) -> dict[str, Any]:
        process = await asyncio.create_subprocess_exec(
            *worker_command("lisp._front.web.worker"),
            stdin=PIPE,
            stdout=PIPE,
            limit=limits.REPLY_BYTES,
            start_new_session=True,  # Ctrl-C is for the server, which then ends its workers
        )
        self._all.add(process)
        course = await _exchange(process, ("start", self._file))
        self._idle.put_nowait(process)
        return course

    async def _replace(self, process: Process) -> None:
        await self._end(process)
        if not self._is_closed:
            await self._add()

    async def _end(self, process: Process) -> None:
        with suppress(ProcessLookupError):
            process.kill()
        with suppress(RuntimeError):  # a request may be reading what is left
            await process.communicate()
        await process.wait()
        self._all.discard(process)


async def _exchange(process: Process, job: tuple[Any, ...]) -> dict[str, Any]:
    assert process.stdin and process.stdout
    try:
        process.stdin.write(json.dumps(job).encode() + b"\n")
        line = await process.stdout.readline()
    except ValueError:
        raise Refused(f"The answer to that question is too long to show. {_SMALLER}") from None
    if not line:
        raise Refused(f"That question needs more memory than one visitor may use. {_SMALLER}")
    return dict(json.loads(line))
