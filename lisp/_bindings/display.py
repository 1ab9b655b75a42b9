"""Output that a front end, such as a notebook, can show better than a terminal can."""

import os
import sys
from collections.abc import Callable
from typing import Any

from lisp._core.data.values import String, elements
from lisp._core.runtime.state import per_interpreter
from lisp._scheme.port_types import ConsoleOutput, current_output
from lisp._scheme.primitive import primitive

Bundle = dict[str, str | bytes]  # by MIME type


class FrontEnd:
    """An interpreter's front end. If `show` is set, it gets bundles in place of console text."""

    def __init__(self, show: Callable[[Bundle], None] | None = None) -> None:
        self.show = show


def front_end() -> FrontEnd:
    return per_interpreter(FrontEnd)


def _on_console() -> bool:
    return isinstance(current_output(), ConsoleOutput)


@primitive("rich-display?", public=False)
def is_rich() -> bool:
    """Whether `show-rich` would use its alternatives."""
    return front_end().show is not None and _on_console()


def show_bundle(text: str, alternatives: Bundle) -> None:
    show, port = front_end().show, current_output()
    if show and _on_console():
        port.flush()
        show({"text/plain": text, **alternatives})
    else:
        port.write(text if port.at_line_start else "\n" + text)


@primitive("show-rich", public=False)
def show_rich(text: str, alternatives: Any) -> None:
    """Write TEXT, or give a front end ALTERNATIVES too: an alist from MIME type to content."""
    bundle: Bundle = {
        entry.car.text: entry.cdr.text if type(entry.cdr) is String else bytes(entry.cdr)
        for entry in elements(alternatives)
    }
    show_bundle(text, bundle)


@primitive("console-shows-unicode?", public=False)
def shows_unicode() -> bool:
    """Whether standard output can encode the characters that draw mathematics."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return front_end().show is not None or encoding.lower().startswith("utf")


def can_move_cursor() -> bool:
    """Whether standard output is a terminal, and does more than print lines."""
    is_terminal = sys.stdout is not None and sys.stdout.isatty()
    return is_terminal and os.environ.get("TERM") not in ("dumb", "unknown")


def shows_colour() -> bool:
    is_wanted = not os.environ.get("NO_COLOR")
    return is_wanted and _on_console() and front_end().show is None and can_move_cursor()
