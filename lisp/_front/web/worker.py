"""A worker process: one interpreter, which answers a line of JSON with a line of JSON.

Visitors' text arrives as strings inside a question, and is only ever given to the readers of
mathematics. The teacher's file is the one thing that is run.
"""

import json
import os
import re
import sys
from contextlib import redirect_stderr, suppress
from io import StringIO
from typing import Any

from lisp import LispError, Symbol, read, write
from lisp._core.data.errors import OutOfMemory
from lisp._core.data.limits import INTERACTIVE_FRAMES
from lisp._core.runtime.calls import call
from lisp._core.runtime.tuning import collect_rarely, with_stack_room
from lisp._front.web import limits
from lisp._front.web.source import rule_source
from lisp._host.embedding.conversion import entered, from_python, to_python
from lisp._host.processes import take_pipes
from lisp._host.system import System

# Asked at the start, so that the first visitors do not wait for libraries to load.
_WARM_UP = """((diff "x^2 sin(3x)/(1 + e^x)" x) (integrate "x cos x + 1/(x^2 - 1)" x)
               (limit "(1 - cos x)/x^2" x 0) (tangent-line "sqrt(x)" x 4) (extrema "x^3 - x" x))"""
_STACK_ROOM = 4 << 20


class Course:
    """Each public method is a job."""

    def __init__(self, machine: System) -> None:
        self._machine = machine

    def start(self, file: str | None) -> dict[str, Any]:
        """The topics, and the teacher's tasks: `questions`, or else the file's last value."""
        tasks = []
        if file:
            with entered(self._machine):
                value = self._machine.load(file)
                if Symbol("questions") in self._machine.user.bindings:
                    value = self._machine.run_text("questions", file)
            tasks = [write(task) for task in self._ask("page-tasks", value)]
        for question in read(_WARM_UP):
            self._solution(question)
            self._ask("page-mark", ["", question], "1")
        topics = [
            [str(command), title, [list(map(write, parameter)) for parameter in parameters]]
            for command, title, parameters in self._ask("page-topics")
        ]
        subjects = [list(map(str, group)) for group in self._ask("page-subjects")]
        return {"topics": topics, "subjects": subjects, "tasks": tasks}

    def statement(self, question: list[Any]) -> dict[str, Any]:
        return {"statement": self._ask("page-statement", _as_call(question))}

    def solution(self, question: list[Any]) -> dict[str, Any]:
        return self.statement(question) | self._solution(_as_call(question))

    def practise(self, problem: str | list[Any], action: str, answer: str) -> dict[str, Any]:
        """`problem` is one of the teacher's tasks, as written, or a subject, level and seed."""
        if isinstance(problem, str):
            task = read(problem)
        else:
            task = self._ask("page-task", Symbol(problem[0]), *problem[1:])
        question = task[1]
        takes_working = str(question[0]) == "diff" and len(question) == 3
        reply = {
            "heading": task[0],
            "statement": self._ask("page-statement", question),
            "takes_working": takes_working,
        }
        lines = [line for line in answer.splitlines() if line.strip()]
        if action == "hint":
            reply["hint"] = self._ask("page-hint", task)
        elif action == "steps":
            reply |= self._solution(question)
        elif action == "check" and lines:
            reply |= self._mark(task, lines if takes_working else [" ".join(lines)])
        return reply

    def _mark(self, task: list[Any], lines: list[str]) -> dict[str, Any]:
        try:
            if len(lines) > 1:
                mark, reading = self._ask("page-working", task, lines)
            else:
                mark, reading = self._ask("page-mark", task, lines[0])
        except LispError as error:
            return {"mark": "unreadable", "diagnosis": _message(error)}
        details = dict(zip(("diagnosis", "line"), mark[2:]))
        return {"mark": str(mark[0]), "reading": reading, **details}

    def _solution(self, question: list[Any]) -> dict[str, Any]:
        stages, graph, arguments, answer = self._ask("page-solution", question)
        command, given = question[0], arguments[: len(question) - 1]
        typed = [e if isinstance(e, Symbol) else text for text, e in zip(question[1:], given)]
        is_command = str(command) in self._machine.index.public
        return {
            "stages": [
                {"html": html, **(rule_source(self._machine.index, *rule) if rule else {})}
                for html, *rule in stages
            ],
            "graph": graph,
            "prefix": write(given[0]),
            "tree": _tree(given[0]),
            "call": is_command and f"({' '.join([str(command), *map(_quoted, given)])})",
            "explain": f"(explain '{write([command, *typed])})",
            "value": write(answer),
        }

    def _ask(self, name: str, *arguments: Any) -> Any:
        with entered(self._machine), redirect_stderr(StringIO()):
            procedure = self._machine.prelude_value("teach/page", name)
            return to_python(call(procedure, *map(from_python, arguments)))


def _as_call(question: list[Any]) -> list[Any]:
    return [Symbol(question[0]), *question[1:]]


def _quoted(value: Any) -> str:
    return "'" * isinstance(value, list | Symbol) + write(value)


def _tree(e: Any) -> list[Any]:
    """The label, and then the trees below it."""
    if isinstance(e, list) and e and isinstance(e[0], Symbol):
        return [write(e[0]), *map(_tree, e[1:])]
    return [write(e)]


def _message(error: LispError) -> str:
    """Without the name of a command that the visitor never typed."""
    text = re.sub(r"^[a-z-]+: ", "", str(error))
    return text[:1].upper() + text[1:]


def main() -> None:
    collect_rarely()
    with suppress(ImportError, ValueError, OSError):  # not every system can limit memory
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (limits.MEMORY_BYTES, limits.MEMORY_BYTES))
    machine = System()
    machine.depth.frames = INTERACTIVE_FRAMES
    with machine.active():
        with_stack_room(lambda: _answer(Course(machine)), _STACK_ROOM)


def _answer(course: Course) -> None:
    nowhere = os.open(os.devnull, os.O_WRONLY)
    next_job, replies = take_pipes(lambda pipe: json.loads(pipe.readline()), nowhere)
    while True:
        name, *arguments = next_job()
        try:
            reply = getattr(course, name)(*arguments)
        except OutOfMemory:
            sys.exit(1)
        except LispError as error:
            where = error.position and f"{error.position.file}:{error.position.line}"
            reply = {"error": _message(error), "where": where}
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()
