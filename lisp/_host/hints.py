"""Advice on a beginner's slips, from the text that holds them. Silence beats a bad guess."""

import re
import sys
from typing import Any

from lisp._core.compiler.units import origins
from lisp._core.data.errors import LispError, NotAProcedure, TooDeep, UnboundVariable
from lisp._core.data.limits import RECURSION_FRAMES
from lisp._core.data.printer import write_text
from lisp._core.data.reader import Reader
from lisp._core.data.values import Pair, Position, Symbol, elements, proper_items
from lisp._core.loader.index import BASE, library_of_path
from lisp._core.loader.machine import Machine
from lisp._core.runtime.names import USER, global_key, is_lisp_frame, split_local, tag_at
from lisp._host.backtrace import traceback_ends
from lisp._host.names import built_in_names, visible_names
from lisp._host.sources import source_line, source_lines

_LONGEST_FORM = 60  # characters, in a hint
_NEARBY_LINES = 200
OPERATORS = {
    **{name: name for name in ("+", "-", "*", "/", "=", "<", ">", "<=", ">=")},
    "^": "expt",
    "**": "expt",
    "%": "modulo",
    "==": "=",
}
_OPERAND = r"[^\W\d]\w*|\d+(?:\.\d+)?"
_LOOPS = "a loop is written with do, or with a named let: (help 'do)"
_FROM_OTHER_LANGUAGES = {
    "return": "the value of a procedure is that of its last expression, so leave return out;"
    " to leave early, write (let/ec return ...) around the body",
    "def": "a procedure is defined by (define (name parameter ...) body ...)",
    "then": "the branches need no words: (if test this that)",
    **dict.fromkeys(["elif", "elseif"], "for several tests, write (cond (test value) ...)"),
    **dict.fromkeys(["while", "for"], _LOOPS),
    **dict.fromkeys(["!=", "<>"], "write (not (= a b)), or (not (equal? a b)) for any values"),
    "==": "= compares numbers, and equal? any values: (= a b)",
    **dict.fromkeys(["^", "**", "pow"], "a power is written (expt base exponent)"),
    "%": "write (modulo a b) or (remainder a b)",
    "&&": "write (and a b)",
}


def hint_for(machine: Machine, error: LispError) -> str | None:
    if type(error) is TooDeep:
        return _depth_hint(machine)
    if error.hint is None and type(error) is NotAProcedure:
        return _call_hint(machine, error)
    if error.hint is None and type(error) is UnboundVariable:
        return _unbound_hint(machine, error)
    return None


def _depth_hint(machine: Machine) -> str | None:
    frames = machine.depth.frames
    if frames >= RECURSION_FRAMES or sys.getrecursionlimit() != frames:  # memory has set the limit
        return None
    allowance = f"(recursion-limit {RECURSION_FRAMES}) allows more than {frames:,} calls"
    return f"{TooDeep().hint} If it must go so deep, {allowance}"


# Not a procedure


def _call_hint(machine: Machine, error: LispError) -> str | None:
    position = _failed_call(error)
    if position is None or library_of_path(position.file):
        return None
    lines = _lines(machine, position.file, position.line, position.line + _NEARBY_LINES)
    before, text = lines[: position.column - 1], lines[position.column - 1 :]
    items = proper_items(_first_form(text)[0])
    if not items:
        return None
    head, *operands = items
    if match := re.search(r"""(?:^|\s)([^\s()'`,"]+)$|^\s*([^\s()'`,"]+)\s+$""", before):
        name = match[1] or match[2]
        if is_procedure(machine, name):
            return f"the procedure goes inside the parentheses: {_call(name, items)}"
    if len(operands) > 1 and type(operands[0]) is Symbol and operands[0].name in OPERATORS:
        if len(set(map(write_text, items[1::2]))) == 1 and len(items) % 2:
            return f"the operator comes first: {_call(OPERATORS[operands[0].name], items[::2])}"
        return "each operator comes first, in parentheses of its own: (+ 1 (* 2 3))"
    return _head_hint(machine, head, operands, error.irritants[0])


def _head_hint(machine: Machine, head: Any, operands: list[Any], value: Any) -> str | None:
    shown, items = _shown(head), [head, *operands]
    if type(head) is Symbol and is_procedure(machine, head.name):
        return f"{shown} is a variable here, which hides the procedure {shown}: rename the variable"
    if type(head) is Symbol and head.name in built_in_names(machine):  # syntax, with its own rules
        return None
    is_call = type(head) is Pair and head.car is not Symbol("quote")
    if not operands:
        which = "the parentheses are doubled" if is_call else "parentheses make a call"
        as_list = "" if type(head) in (Pair, Symbol) else f"; the list is '({shown})"
        return f"{which}: write {shown}, not ({shown}){as_list}"
    if is_call and (value is None or all(type(each) is Pair for each in operands)):
        return f"to run several forms in turn, write {_call('begin', items)}"
    if is_call:
        return f"{shown} is computed, and then its value is called"
    if not any(type(each) in (Symbol, Pair) for each in items):
        return f"a list that is meant as data needs a quote: '{_call(shown, operands)}"
    as_list = f"for a list, write {_call('list', items)}"
    is_product = len(operands) == 1 and hasattr(value, "real") and type(value) is not bool
    return f"{as_list}; for a product, {_call('*', items)}" if is_product else as_list


def _failed_call(error: LispError) -> Position | None:
    """Where the call is written. A tail call has left its place with the trampoline."""
    for entry in reversed(traceback_ends(error)[-2:]):
        frame = entry.tb_frame
        if is_lisp_frame(frame):
            if entry.tb_next or id(frame.f_code) not in origins:
                return None
            source = origins[id(frame.f_code)].source
            call, _ = source.generated().calls[tag_at(frame.f_code, entry.tb_lasti)]
            return Position(source.file, call.line, call.column) if call.column else None
        if type(pending := frame.f_locals.get("pending")) is tuple:
            return Position(*pending[0][1:]) if pending[0] and pending[0][3] else None
    return None


def is_procedure(machine: Machine, name: str) -> bool:
    """Whether it is one at top level, or was before the program defined it as something else."""
    if callable(machine.globals.get(global_key(name, USER))):
        return True
    key = getattr(machine.libraries.built_in(name), "key", None)
    return key is not None and callable(machine.value_of(key))


# Unbound variables


def _unbound_hint(machine: Machine, error: LispError) -> str | None:
    from difflib import get_close_matches

    name, position = error.irritants[0].name, error.position
    candidates = visible_names(machine).union(_local_names(error))
    variables = candidates - built_in_names(machine)
    sure = position and _sibling_hint(machine, name, position)
    if sure := sure or _FROM_OTHER_LANGUAGES.get(name) or _joined_hint(name, variables):
        return sure
    by_spelling = {each.lower(): each for each in sorted(candidates)}
    close = get_close_matches(name.lower(), by_spelling, n=3, cutoff=0.74) if name[2:] else []
    hints = [f"did you mean {' or '.join(by_spelling[each] for each in close)}?"] if close else []
    if _looks_like_an_unknown(machine, name, position):
        hints.append(
            f"if {name} is an unknown, it needs a quote, as does an expression that holds it:"
            f" (diff '(* {name} {name}) '{name})"
        )
    elif not close and is_infix(name):
        hints.append(f'infix notation goes in a string: "{name}"')
    return " Or, ".join(hints) or None


def _sibling_hint(machine: Machine, name: str, position: Position) -> str | None:
    """For a name that is used among the values of the very `let` that binds it."""
    first = max(1, position.line - _NEARBY_LINES)
    text = _lines(machine, position.file, first, position.line + _NEARBY_LINES)
    for match in re.finditer(r"\((let\*?)\s+(?=[(\[])", text):
        if (start := first + text.count("\n", 0, match.end())) > position.line:
            break
        form, size = _first_form(text[match.end() :])
        if start + text.count("\n", match.end(), match.end() + size) < position.line:
            continue
        bindings = [each for each in elements(form) if type(each) is Pair]
        places = [i for i, each in enumerate(bindings) if each.car is Symbol(name)]
        uses = [i for i, each in enumerate(bindings) if _mentions(each.cdr, name)]
        if places and uses and uses[0] > places[0] and match[1] == "let":
            return f"the values of a let cannot see its own names, such as {name}: write let*"
        if places and uses and _mentions(bindings[uses[0]].cdr, "lambda"):
            return f"for a procedure to see {name} in the {match[1]} that binds it, write letrec"
        if places and uses and uses[0] < places[0]:
            return f"bind {name} before the value that uses it, in a let*"
    return None


def _joined_hint(name: str, variables: set[str]) -> str | None:
    """For `n-1`, `-n` and `2n`, where n is a variable."""
    operators = "|".join(map(re.escape, sorted(OPERATORS, key=len, reverse=True)))
    match = re.fullmatch(rf"({_OPERAND})?({operators})?({_OPERAND})", name)
    if not match or not (match[2] or (match[1] or "")[:1].isdigit()):
        return None
    operands = [each for each in (match[1], match[3]) if each]
    if (match[1] or match[2] == "-") and all(x in variables or x[0].isdigit() for x in operands):
        operator = OPERATORS[match[2] or "*"]
        return f"{name} is read as one name: write ({operator} {' '.join(operands)})"
    return None


def is_infix(name: str) -> bool:
    is_plain = re.fullmatch(r"[\w.+*/^=<>-]+", name) and not re.search(r"^\*.+\*$|->", name)
    return bool(is_plain and re.search(r"\w[+*/^=<>]+\w|^[*/^]\w|\w\^|^\d+[a-z*/+]$|^\w-\w$", name))


def _looks_like_an_unknown(machine: Machine, name: str, position: Position | None) -> bool:
    """Whether it is an operand, and is one letter or stands on a line that does algebra."""
    line = source_line(machine, position.file, position.line) if position else ""
    operators = re.findall(r"\(([^\s()]+)", line)
    homes = [machine.index.public.get(each, BASE) for each in operators]
    does_algebra = any(not home.startswith(BASE) for home in homes)
    return (
        name.isalnum()
        and name[0].isalpha()
        and (does_algebra or len(name) == 1)
        and (name not in operators or len(name) == 1)
    )


def _local_names(error: LispError) -> set[str]:
    """The variables of the procedure that failed."""
    codes = [e.tb_frame.f_code for e in traceback_ends(error) if is_lisp_frame(e.tb_frame)]
    keys = [key for c in codes[-1:] for key in (*c.co_varnames, *c.co_cellvars, *c.co_freevars)]
    return {split_local(key)[0] for key in keys} - {""}


# Program text


def _lines(machine: Machine, file: str, first: int, last: int) -> str:
    return "\n".join(line.rstrip("\n") for line in source_lines(machine, file)[first - 1 : last])


def _first_form(text: str) -> tuple[Any, int]:
    """The form that the text starts with, and its length."""
    reader = Reader(text)
    try:
        return reader.read(), reader.offset
    except LispError:
        return None, 0


def _mentions(form: Any, name: str) -> bool:
    return name in re.split(r"[\s()]+", write_text(form))


def _shown(form: Any) -> str:
    return write_text(form, _LONGEST_FORM)


def _call(operator: str, operands: list[Any]) -> str:
    text = " ".join([operator, *map(_shown, operands)])
    return f"({text})" if len(text) <= _LONGEST_FORM else f"({operator} ...)"
