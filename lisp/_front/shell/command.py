"""The `calculisp` command line."""

import os
import sys
from contextlib import nullcontext
from functools import partial
from typing import TYPE_CHECKING

from lisp import __version__
from lisp._core.runtime.tuning import collect_rarely, with_stack_room
from lisp._front.shell.quick_start import import_gmpy2

if TYPE_CHECKING:
    from lisp._front.shell.session import Session
    from lisp._host.system import System

USAGE = """\
usage: calculisp [option...] [FILE [ARG...]]

With no FILE, opens the REPL on a terminal, and otherwise runs standard input.

  FILE [ARG...]     run a program; (command-line) gives the arguments
  -e TEXT           evaluate TEXT and write its last value
  -i FILE           load FILE, then open the REPL
  --debug           open the debugger at an uncaught error
  --install-kernel  register the Jupyter kernel
  --serve           serve the course as a web page; see --serve --help
  -h, --help        show this text
  --version         show the version

example: calculisp -e "(integrate '(* x (sin x)) 'x)"
"""
_INTERRUPTED, _BAD_USAGE, _PIPE_CLOSED = 130, 2, 141
_STACK_ROOM = 32 << 20


class _UsageError(Exception):
    pass


class _Options:
    """Parsed by hand: importing argparse would take a tenth of the start-up time."""

    def __init__(self, arguments: list[str]) -> None:
        self.tasks: list[tuple[str, str]] = []  # ("-e", text) or ("-i", file)
        self.flags: set[str] = set()
        rest = list(arguments)
        while rest and rest[0].startswith("-") and rest[0] != "-":
            option = rest.pop(0)
            if option == "--":
                break
            if option in ("-e", "-i"):
                if not rest:
                    raise _UsageError(f"{option} needs {'a text' if option == '-e' else 'a file'}")
                self.tasks.append((option, rest.pop(0)))
            elif option in ("-h", "--help", "--version", "--debug", "--install-kernel"):
                self.flags.add(option)
            else:
                raise _UsageError(f"there is no option {option}")
        self.arguments = rest
        if rest and not self.tasks and rest[0] != "-":
            self.tasks.append(("file", rest[0]))
        else:
            self.arguments = ["calculisp", *rest[rest[:1] == ["-"] :]]


def run(arguments: list[str]) -> int:
    """Gives the exit status."""
    try:
        if arguments[:1] in (["--serve"], ["--port"], ["--host"]):
            from lisp._front.web.command import run as serve

            return serve(arguments)
        options = _Options(arguments)
        _prepare_process()
        try:
            return _run(options)
        finally:
            sys.stdout.flush()
    except _UsageError as error:
        print(f"calculisp: {error}; try calculisp --help", file=sys.stderr)
        return _BAD_USAGE
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return _INTERRUPTED
    except OSError as error:
        # Python would try to flush once more on its way out, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        print(f"calculisp: {error.strerror or error}", file=sys.stderr)
        return 1


def _prepare_process() -> None:
    collect_rarely()
    import_gmpy2()
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
        elif name != "stdin":
            encoding = (
                "utf-8" if stream.encoding in ("ascii", "ANSI_X3.4-1968") else stream.encoding
            )
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
        elif not stream.isatty():
            from lisp._front.shell.piped_input import PipedInput

            sys.stdin = PipedInput(stream)


def _run(options: _Options) -> int:
    if options.flags & {"-h", "--help"}:
        print(USAGE, end="")
        return 0
    if "--version" in options.flags:
        print(f"calculisp {__version__}")
        return 0

    if "--install-kernel" in options.flags:
        from lisp._front.jupyter.install import install

        return install()

    from lisp._core.data.errors import LispError
    from lisp._host.system import System

    try:
        machine = System()
    except LispError as error:  # a prelude file's header was edited
        where = f"{error.position.file}:{error.position.line}: " if error.position else ""
        print(f"{where}error: {error}", file=sys.stderr)
        return 1
    machine.arguments = options.arguments
    with machine.active():
        return with_stack_room(partial(_run_session, machine, options), _STACK_ROOM)


def _run_session(machine: "System", options: _Options) -> int:
    from lisp._front.shell.session import Session

    reads_input = not options.tasks or any(kind == "-i" for kind, _ in options.tasks)
    repl = None
    if reads_input and sys.stdin.isatty():
        from lisp._front.repl.repl import Repl

        repl = Repl(machine)
    session = repl or Session(machine)
    session.debugs_errors = "--debug" in options.flags
    for kind, text in options.tasks:
        with repl.interruptible() if repl else nullcontext():
            if not session.attempt(partial(_do, session, kind, text)) and not reads_input:
                return 1
    if repl:
        repl.run()
        return 0
    if reads_input:
        session.run_piped()
    return int(session.has_failed)


def _do(session: "Session", kind: str, text: str) -> None:
    if kind == "-e":
        session.show(session.machine.run_text(text, "<-e>"))
    else:
        session.machine.load(text)
