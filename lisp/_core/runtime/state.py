"""The dynamic state of a running program: its interpreter, parameters and handlers."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from lisp._core.data.errors import LispError
from lisp._core.data.values import LispObject


class Dynamic(NamedTuple):
    """What a continuation puts back."""

    handlers: Any
    parameters: dict["Parameter", Any]
    wind: Any


class State:
    """One thread's run inside one interpreter."""

    def __init__(self, machine: Any, is_loading: bool = False) -> None:
        self.machine = machine
        self.is_loading = is_loading  # a prelude library; the debugger does not stop there
        self.parameters: dict[Parameter, Any] = {}
        self.handlers: Any = None  # a chain of (handler, outer handlers)
        self.wind: Any = None  # the innermost `dynamic-wind`
        self.kept: dict[Any, Any] = {}  # the frames that the latest continuation saw, in order
        self.host_calls = 0  # how many times Python has called back into Lisp
        self.files: list[str] = []  # those that are being loaded, the innermost last

    def dynamic(self) -> Dynamic:
        return Dynamic(self.handlers, self.parameters, self.wind)

    def restore(self, dynamic: Dynamic) -> None:
        self.handlers, self.parameters, self.wind = dynamic

    def detached(self) -> "State":
        """For Lisp code that Python calls in turn: its errors go to that Python code."""
        state = State(self.machine)
        state.parameters, state.files = self.parameters, self.files
        return state


running: ContextVar[State] = ContextVar("running")
running_state = running.get  # for hot paths: Python binds an imported object's method at each call


@contextmanager
def in_state(state: State) -> Iterator[None]:
    token = running.set(state)
    try:
        yield
    finally:
        running.reset(token)


class Parameter(LispObject):
    """What `make-parameter` gives. `initial` makes its value outside any `parameterize`."""

    lisp_type = "a parameter"

    def __init__(self, initial: Callable[[], Any], converter: Any = None) -> None:
        self.initial = initial
        self.converter = converter

    def __call__(self, *arguments: Any) -> Any:
        if arguments:
            raise LispError("a parameter takes no arguments; change it with parameterize")
        bound = running.get().parameters
        return bound[self] if self in bound else self.initial()


def per_interpreter(make: Callable[[], Any]) -> Any:
    """The running interpreter's own instance of some state, made by `make()` on first use."""
    store = running.get().machine.store
    if make not in store:
        store[make] = make()
    return store[make]
