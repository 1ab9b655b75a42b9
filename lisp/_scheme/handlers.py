"""Exception handlers.

`state.handlers` is a chain of `(handler, outer)`. A handler from `with-exception-handler` is called
where the exception is raised, before anything unwinds. A `Guard` wants the stack unwound first, so
reaching one throws a Python exception. While that is in flight nobody restores the chain, and its
head tells each `try` on the way whether the exception is meant for it.
"""

from typing import Any, NoReturn

from lisp._core.data.errors import LispError
from lisp._core.runtime.calls import bounce, call, resumable, transparent
from lisp._core.runtime.handlers import translated
from lisp._core.runtime.state import State, running


class EmergencyExit(SystemExit):
    """An exit that `dynamic-wind` lets pass without its clean-up."""


class Raised(LispError):
    """Carries what `raise` was given, when that is not an error object."""

    def __init__(self, payload: Any) -> None:
        super().__init__("uncaught exception:", payload)
        self.payload = payload


class Guard:
    """`select(condition)` gives the chosen clause as a procedure, or #f."""

    def __init__(self, select: Any) -> None:
        self.select = select
        self.chosen: Any = None


def as_exception(condition: Any) -> LispError:
    return condition if isinstance(condition, LispError) else Raised(condition)


def as_condition(error: LispError) -> Any:
    return error.payload if type(error) is Raised else error


@transparent
def signal(state: State, error: LispError) -> NoReturn:
    """Raise `error`; a handler that returns passes it on to the next one."""
    if wants_handler(state):
        _pass_on(None, error)
    raise error


@resumable
def _pass_on(pending: Any, error: LispError) -> NoReturn:
    bounce(pending)
    state = running.get()
    while wants_handler(state):
        handler, state.handlers = state.handlers
        attempt((None, handler, as_condition(error)))
    raise error


@transparent
def signal_continuable(state: State, condition: Any) -> Any:
    chain = saved = state.handlers
    while chain is not None and type(chain[0]) is Guard and _has_procedure(chain[1]):
        # An outer handler could resume here, so this guard must choose before anything unwinds.
        state.handlers = chain[1]
        if (chosen := call(chain[0].select, condition)) is not False:
            chain[0].chosen = chosen
            break
        chain = chain[1]
    if chain is None or type(chain[0]) is Guard:
        state.handlers = chain
        raise as_exception(condition)
    handler, state.handlers = chain
    return handled((None, handler, condition), saved)


@resumable
def handled(pending: Any, outer: Any) -> Any:
    """Make a call under the current handlers, then go back to the `outer` ones."""
    value = attempt(pending)
    running.get().handlers = outer
    return value


@resumable
def attempt(pending: Any) -> Any:
    """Make a call, and offer an error that a primitive throws to the current handler."""
    try:
        return bounce(pending)
    except Exception as exception:
        if not wants_handler(running.get()):
            raise
        error = translated(exception)
    _pass_on(None, error)


def wants_handler(state: State) -> bool:
    return state.handlers is not None and type(state.handlers[0]) is not Guard


def _has_procedure(chain: Any) -> bool:
    while chain is not None and type(chain[0]) is Guard:
        chain = chain[1]
    return chain is not None
