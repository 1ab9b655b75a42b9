"""Makes the two reference pages from the help entries: `python -m lisp._front.help.reference`."""

import re
from importlib import import_module
from pathlib import Path

from lisp._front.help.entries import Entry, built_in_entry, primitive_entry
from lisp._host.names import built_in_names
from lisp._host.system import System

# Each topic takes the names whose folder or module matches, and that no earlier topic took.
_ALGEBRA = {
    "Differentiation, limits and series": r"calculus/|series/|limit/",
    "Integrals, sums and differential equations": r"integrate/|sum/|ode/",
    "Simplifying, assuming and solving": r"simplify/|real/|solve/|rules/",
    "Expressions and functions": r"expressions?[/.]",
    "Polynomials, matrices and integers": r"polynomials?[/.]",
    "Teaching, notation and plots": r"teach/|notation/|plots",
}
_LANGUAGE = {
    "Help, debugging and parallel work": r"base/watch|front|host",
    "Syntax": r"$|base/syntax",
    "Control, errors and evaluation": r"scheme\.(control|exceptions|evaluation|promises|system)",
    "Numbers": r"scheme\.(arithmetic|elementary|integers|numbers|bit)",
    "Characters, strings and symbols": r"scheme\.(char|string|text|symbol)",
    "Input and output": r"scheme\.(input|output|ports|files)|spreadsheets|base/ports",
    "Vectors and hash tables": r"scheme\.(vector|bytevector|hash)|base/sequences",
    "Streams and textbook names": r"base/(streams|textbook)",
    "Pairs and lists": r"",
}
_INTRODUCTION = """\
# Reference

Every name that needs no import, with the text that `(help 'name)` shows. Brackets mark optional
arguments. This page is made by `python -m lisp._front.help.reference`.
"""
_PRIMITIVES_INTRODUCTION = """\
# The prelude's primitives

Procedures written in Python that every file of the prelude may call, and programs may not. They may
change from release to release. An "rf" is a rational function of the polynomial engine, on which
`+`, `-`, `*`, `/` and `expt` work. Its unknowns, the "kernels", are any canonical expressions.
This page is made by `python -m lisp._front.help.reference`.
"""


def topic_of(machine: System, name: str) -> str:
    primitive = machine.index.primitive(name)
    module = primitive.module.removeprefix("lisp._").removeprefix("bindings.") if primitive else ""
    home = machine.index.public.get(name, module)
    return next(topic for topic, where in (_ALGEBRA | _LANGUAGE).items() if re.match(where, home))


def reference(machine: System) -> str:
    rows: dict[str, list[str]] = {topic: [] for topic in _ALGEBRA | _LANGUAGE}
    for name in sorted(built_in_names(machine), key=lambda name: (name.lower(), name)):
        if entry := built_in_entry(machine, name):
            rows[topic_of(machine, name)].append(_item(entry))
    sections = [f"## {topic}\n\n" + "\n".join(items) + "\n" for topic, items in rows.items()]
    return "\n".join([_INTRODUCTION, *sections])


def primitives(machine: System) -> str:
    rows: dict[str, list[str]] = {}
    for name in machine.index.primitives:
        if (primitive := machine.index.primitive(name)) and not primitive.public:
            entry = primitive_entry(name, machine.index.declaration(name))
            rows.setdefault(primitive.module, []).append(_item(entry))
    sections = [
        f"## `{module.replace('.', '/')}.py`\n\n{_summary(module)}\n\n" + "\n".join(items) + "\n"
        for module, items in sorted(rows.items())
    ]
    return "\n".join([_PRIMITIVES_INTRODUCTION, *sections])


def _summary(module: str) -> str:
    return " ".join((import_module(module).__doc__ or "").split("\n\n")[0].split())


def pages(machine: System) -> dict[str, str]:
    return {"docs/reference.md": reference(machine), "docs/primitives.md": primitives(machine)}


def _item(entry: Entry) -> str:
    # What Markdown would take for markup is escaped, except between backquotes.
    pieces = re.split(r"(`[^`\s][^`]*`)", entry.description)
    pieces[::2] = [re.sub(r"([*_<\[\\`$])", r"\\\1", piece) for piece in pieces[::2]]
    examples = [
        f"\n  - {_code(form)}" + (f" gives {_code(value)}" if value else "")
        for form, value in entry.examples
    ]
    return f"- {_code(entry.signature)}: {''.join(pieces)}{''.join(examples)}"


def _code(text: str) -> str:
    return f"`` {text} ``" if "`" in text else f"`{text}`"


if __name__ == "__main__":
    for path, text in pages(System()).items():
        Path(path).write_bytes(text.encode())
