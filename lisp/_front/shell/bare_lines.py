"""Advice on a line at a prompt that is no Lisp: `help`, `diff(f, x)` or `x^2 + 1`."""

import re

from lisp._core.data.errors import LispError
from lisp._core.data.reader import read_all
from lisp._core.data.values import Symbol
from lisp._core.loader.machine import Machine
from lisp._host.hints import OPERATORS, is_infix, is_procedure
from lisp._host.names import built_in_names, visible_names


def entry_hint(machine: Machine, entry: str) -> str | None:
    line = entry.strip()
    if not line or "\n" in line or re.search(r"""[;"#`]""", line):
        return None
    word, rest = re.findall(r"([^\s(]*)(.*)", line)[0]
    is_users = word in machine.user.defined
    if word.lower() in ("help", "?") and not is_users:
        topic = rest.strip(" ()'")
        return f"type (help '{topic})" if topic else "type (help), with the parentheses"
    if word.lower() in ("exit", "quit", "bye", ":q") and not is_users:
        return "type (exit), with the parentheses, or press Ctrl-D"
    try:
        forms = read_all(line)
    except LispError:
        return None
    known, names = visible_names(machine), [each.name for each in forms if type(each) is Symbol]
    has_operator = any(type(each) is Symbol and each.name in OPERATORS for each in forms[1:-1])
    holds_infix = has_operator or any(name not in known and is_infix(name) for name in names)
    if rest and word in known and _is_operator(machine, word):
        inside = rest.strip()
        if inside[0] == "(" and len(forms) == 2:
            inside = inside[1:-1].replace(",", " ")
        call = f"({' '.join([word, *inside.split()])})"
        if holds_infix or any(x not in known and is_infix(x) for x in inside.split()):
            return f"a call is ({word} ...), and infix goes in a string: see (help '{word})"
        return f"a call is written in parentheses, with the procedure first: {call}"
    if holds_infix or (rest and _is_function(machine, word)):
        command = f'(solve "{line}" \'x)' if "=" in line else f'(simplify "{line}")'
        return f"infix notation goes in a string, as in {command}; Lisp is prefix: (+ 1 (* 2 3))"
    return None


def _is_function(machine: Machine, name: str) -> bool:
    entry = machine.index.primitive(name)
    return name == "ln" or bool(entry and entry.module.endswith(".elementary"))


def _is_operator(machine: Machine, name: str) -> bool:
    """Whether a line that starts with this known name was meant as a call of it."""
    is_syntax = name in built_in_names(machine) and not hasattr(
        machine.libraries.built_in(name), "key"
    )
    return (is_syntax or is_procedure(machine, name)) and not _is_function(machine, name)
