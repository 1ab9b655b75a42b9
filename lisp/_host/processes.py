"""Worker processes that read requests on standard input, and reply on standard output."""

import os
import sys
import threading
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, BinaryIO

from lisp._core.loader.cache import ROOT


def worker_command(module: str) -> list[str]:
    """Runs the `main` of a module, which finds its imports where we find ours."""
    program = f"import sys; sys.path[:] = sys.argv[1:]; from {module} import main; main()"
    return [sys.executable, "-c", program, ROOT, *sys.path]


def take_pipes(read: Callable[[BinaryIO], Any], output: int) -> tuple[Callable[[], Any], BinaryIO]:
    """A way to wait for the next request, and the stream for replies.

    From here on, the program reads nothing and writes to the file descriptor `output`.
    """
    source, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(output, 1)
    requests: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        """On a thread of its own, so that even a busy worker does not outlive its parent."""
        try:
            while True:
                requests.put(read(source))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    return requests.get, replies
