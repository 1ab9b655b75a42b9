"""Help, the debugger and the other conveniences of a session."""

import sys
from typing import Any

from lisp._core.data.errors import LispError, wrong_type
from lisp._core.data.values import Symbol
from lisp._core.runtime.names import TOP_LEVEL
from lisp._core.runtime.state import running
from lisp._front.shell.session import Session
from lisp._scheme.port_types import current_output
from lisp._scheme.primitive import primitive

_OVERVIEW = """\
An expression is a quoted prefix list, or a string in infix notation.

  (diff '(sin (* x x)) 'x)           (explain-diff "x^2 sin x" 'x)
  (integrate '(* x (exp x)) 'x)      (explain-integral "x cos x" 'x)
  (simplify "sin^2 x + cos^2 x")     (factor "x^4 - 1")
  (solve "x^2 = x + 1" 'x)           (plot "sin(x)/x" 'x -10 10)
  (practice)                         (load "program.lisp")

  (help 'name)         what a name does
  (apropos "text")     the names that mention the text
  (source 'name)       how it is defined
  (display-as 'infix)  how results are shown: prefix, infix or pretty
  (debug)              set breakpoints, or look at the last error
  (exit)               leave
"""
_NOTATIONS = ("prefix", "infix", "pretty")


def _name_of(who: str, name: Any) -> str:
    """`(help diff)`, with the quote forgotten, still finds its way."""
    if isinstance(name, Symbol):
        return name.name
    text = getattr(name, "text", None) or getattr(name, "__name__", None)
    if not isinstance(text, str):
        raise wrong_type(who, "a quoted name", name)
    return text


def _session(who: str) -> Session:
    session = running.get().machine.store.get(Session)
    if session is None:
        raise LispError(f"{who}: only the calculisp command offers this")
    return session


@primitive("help")
def help_(name: Any = None) -> None:
    """Show what NAME does, or with no name where to start."""
    from lisp._front.help.entries import entry_for

    if name is None:
        current_output().write(_OVERVIEW)
        return
    name = _name_of("help", name)
    entry = entry_for(running.get().machine, name)
    if entry is None:
        raise LispError(f"help: nothing is named {name}", hint=f'try (apropos "{name}")')
    current_output().write(entry.text() + "\n")


@primitive("apropos")
def apropos(text: Symbol | str) -> None:
    """List the names that contain TEXT, then those whose help mentions it."""
    from lisp._front.help.entries import entry_for
    from lisp._host.names import visible_names

    machine, wanted = running.get().machine, str(text).lower()
    machine.load_installed_extensions()
    entries = [
        each for name in sorted(visible_names(machine)) if (each := entry_for(machine, name))
    ]
    found = [each for each in entries if wanted in f"{each.name} {each.description}".lower()]
    found.sort(key=lambda each: wanted not in each.name.lower())
    lines = [f"{each.signature}  {each.summary}".rstrip() for each in found]
    current_output().write("\n".join(lines or [f"nothing mentions {text}"]) + "\n")


@primitive("source")
def source(name: Any) -> None:
    """Show the definition of NAME, which may be any name in the prelude."""
    from lisp._front.help.entries import definitions_of
    from lisp._host.sources import shown_path

    machine, name = running.get().machine, _name_of("source", name)
    found = definitions_of(machine, name)
    texts = [f";;; {shown_path(each.file)}:{each.line}\n{each.source()}\n" for each in found]
    if not texts and (entry := machine.index.primitive(name)):
        texts = [f";;; {name} is a primitive, in {entry.module.replace('.', '/')}.py\n"]
    if not texts:
        raise LispError("source: there is no definition in Lisp of", Symbol(name))
    current_output().write("\n".join(texts))


@primitive("display-as")
def display_as(notation: Symbol) -> None:
    """Choose how results that are expressions are shown: prefix, infix or pretty."""
    if notation.name not in _NOTATIONS:
        raise wrong_type("display-as", "prefix, infix or pretty", notation)
    _session("display-as").notation = notation.name


@primitive("debug")
def debug() -> None:
    """Open the debugger: at the last error, or inside a procedure right here."""
    from lisp._front.debugger.stack import visible_frames

    session, frame = _session("debug"), sys._getframe()
    debugger = session.open_debugger()
    if any(each.f_code.co_name != TOP_LEVEL for each in visible_frames(frame)):
        debugger.open_at(frame)
    else:
        failed, session.failed_calls = session.failed_calls, []
        debugger.open_after(failed)
        debugger.tracer.install(frame)
