"""Read, evaluate, print, and again."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lisp import __version__
from lisp._bindings.display import can_move_cursor
from lisp._core.data.limits import INTERACTIVE_FRAMES, RECURSION_FRAMES
from lisp._front.repl.activity import Activity
from lisp._front.repl.editor import Editor, PlainEditor
from lisp._front.repl.interrupts import interrupt_menu
from lisp._front.shell.buffer import FormBuffer
from lisp._front.shell.session import Session

_SOURCE = "<repl>"
_BANNER = f"calculisp {__version__}. Try (diff '(sin (* x x)) 'x) or (help). Ctrl-D leaves."
_LONGEST_RESULT = 4000  # characters


class Repl(Session):
    """A session that numbers its results."""

    _results = 0

    def run(self) -> None:
        is_dumb = not can_move_cursor()
        editor = PlainEditor() if is_dumb else Editor(self.machine)
        print(_BANNER)
        if self.machine.depth.frames == RECURSION_FRAMES:
            self.machine.depth.limit_to(INTERACTIVE_FRAMES)
        while True:
            try:
                self._run_entry(editor.read())
            except KeyboardInterrupt:
                if is_dumb:
                    print()
            except EOFError:
                return

    def _run_entry(self, text: str) -> None:
        if self.hint_at(text):
            return
        lines = self.machine.sources.setdefault(_SOURCE, [])
        buffer = FormBuffer(_SOURCE, len(lines) + 1)
        lines += text.split("\n")
        buffer.feed(text + "\n")
        with self.interruptible():
            self.run_buffered(buffer)
            self.attempt(buffer.finish)

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        activity = Activity()
        try:
            with activity.watching(), interrupt_menu(self, activity):
                yield
        except KeyboardInterrupt:
            self.complain("back at top level")
        self.fresh_line()

    def text_of(self, value: Any, limit: int | None = None) -> str:
        self._results += 1
        name = f"${self._results}"
        self.machine.define(name, value)
        text = super().text_of(value, _LONGEST_RESULT + 1)
        if len(text) > _LONGEST_RESULT:
            return f"{name} = {text[:_LONGEST_RESULT]} ...\n; abbreviated: (write {name}) shows all"
        return f"{name} =\n{text}" if "\n" in text else f"{name} = {text}"
