"""calculisp: a Scheme interpreter that hosts a computer algebra system.

>>> from lisp import Interpreter, write
>>> write(Interpreter().eval("(diff '(sin x) 'x)"))
'(cos x)'

The names in `__all__` are the public interface; the subpackages are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lisp._embedding.conversion import DottedList, Procedure
    from lisp._embedding.interpreter import Interpreter
    from lisp._embedding.text import read, read_all, write
    from lisp._runtime.errors import Frame, LispError
    from lisp._runtime.primitive import primitive
    from lisp._runtime.values import Position, Symbol

__version__ = "0.1.0"
__all__ = [
    "DottedList",
    "Frame",
    "Interpreter",
    "LispError",
    "Position",
    "Procedure",
    "Symbol",
    "primitive",
    "read",
    "read_all",
    "write",
]

# Imported on first use, so that the command and the reader load only what they need.
_HOMES = {
    "_embedding.conversion": ("DottedList", "Procedure"),
    "_embedding.interpreter": ("Interpreter",),
    "_embedding.text": ("read", "read_all", "write"),
    "_runtime.errors": ("Frame", "LispError"),
    "_runtime.primitive": ("primitive",),
    "_runtime.values": ("Position", "Symbol"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"lisp.{module}"), name)
    raise AttributeError(f"module 'lisp' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
