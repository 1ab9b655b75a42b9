"""Asking the user for a line of text."""

import sys
from typing import Any

from lisp._bindings.display import can_move_cursor
from lisp._core.data.values import EOF, String
from lisp._core.runtime.state import per_interpreter
from lisp._scheme.input import read_line
from lisp._scheme.port_types import ConsoleInput, current_input, current_output
from lisp._scheme.primitive import primitive


class _Editor:
    """One for each interpreter, so that the up arrow recalls earlier answers."""

    def __init__(self) -> None:
        from prompt_toolkit import PromptSession

        self.session: PromptSession[str] = PromptSession()


def _is_at_terminal() -> bool:
    is_typed = isinstance(current_input(), ConsoleInput) and sys.stdin and sys.stdin.isatty()
    return bool(is_typed) and can_move_cursor()


@primitive("read-edited-line", public=False)
def read_edited_line(prompt: str) -> Any:
    """Like `read-line` after a PROMPT, with line editing at a terminal. Ctrl-C ends the input."""
    is_editing = _is_at_terminal()
    # The editor draws over this prompt, which tells the REPL that the line is taken.
    current_output().write(prompt + "\r" if is_editing else prompt)
    current_output().flush()
    if not is_editing:
        return read_line()
    try:
        return String(per_interpreter(_Editor).session.prompt(prompt))
    except (EOFError, KeyboardInterrupt):
        return EOF
