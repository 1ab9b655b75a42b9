"""The way from a form to its value: expand it, compile it, and call the code."""

from types import FunctionType
from typing import Any

from lisp._core.compiler.expander import Expander, Loader, Step
from lisp._core.compiler.passes import analysed
from lisp._core.compiler.scopes import Scope, TopLevel
from lisp._core.compiler.tree import Assign, Global, Lambda, Node
from lisp._core.compiler.units import Unit, remember_source
from lisp._core.data.decoding import read_source
from lisp._core.data.errors import LispError, located
from lisp._core.data.reader import Reader
from lisp._core.data.values import EOF, Position
from lisp._core.loader.redefinition import outdated_procedures, prepare_for
from lisp._core.runtime.calls import bounce, call, resumable, tail_call
from lisp._core.runtime.state import running
from lisp._core.runtime.tuning import collect_between_forms, with_stack_room

_MOST_NESTED_LOADS = 100


class Evaluator:
    """`globals` holds the global variables of all programs and libraries, by their keys."""

    libraries: Loader

    def __init__(self, globals: dict[str, Any]) -> None:
        self.globals = globals
        self.sources: dict[str, list[str]] = {}  # the lines of programs that are in no file
        self.keeps_continuations = False  # whether any has outlived its call/cc
        self.loaded: list[str] = []  # files, the latest last

    def run_file(self, path: str, scope: TopLevel) -> Any:
        files = running.get().files
        if len(files) > _MOST_NESTED_LOADS:
            raise LispError(f'load: "{path}" loads itself without end')
        forms = read_forms(read_source(path), path)
        files.append(path)
        self.loaded[:] = [*(each for each in self.loaded if each != path), path]
        try:
            return self.run_forms(forms, scope)
        finally:
            files.pop()

    def run_forms(self, forms: list[tuple[Any, Position]], scope: TopLevel) -> Any:
        """Run the forms of one file, and give the last value."""
        prepare_for(forms, scope)

        def run() -> Any:
            value = None
            for form, position in forms:
                value = self.evaluate(form, scope, position)
            return value

        return with_stack_room(run)

    def evaluate(self, form: Any, scope: TopLevel, position: Position) -> Any:
        collect_between_forms()
        state = running.get()
        outside = state.dynamic()
        value = call(self.evaluate_in_tail_position, form, scope, position)
        state.restore(outside)  # a continuation may have made this the end of an earlier form
        return value

    def evaluate_in_tail_position(self, form: Any, scope: TopLevel, position: Position) -> Any:
        return (None, _run_parts, None, self, scope, ((form, position, 0), None))

    def start(self, expander: Expander, step: Step, scope: TopLevel) -> Any:
        """The call that carries out a step. A procedure is defined at once, and remembered."""
        tree = expander.step(step, scope)
        pending = self._call_of(self.compiled(tree, step[2].file))
        for outdated in outdated_procedures(scope, self.globals):
            self.start(Expander(self.libraries, outdated[2]), outdated, scope)
        if type(tree) is Assign and type(tree.value) is Lambda and type(step[0]) is Global:
            bounce(pending)
            scope.procedures[step[0].key] = step, self.globals[step[0].key]
            return None
        return pending

    def evaluate_expression(self, form: Any, scope: Scope, position: Position, name: str) -> Any:
        tree = Expander(self.libraries, position).expand(form, scope)
        if type(tree) is Lambda:
            tree.name = name
        return self.run_unit(self.compiled(tree, position.file))

    def run_unit(self, unit: Unit) -> Any:
        return bounce(self._call_of(unit))

    def _call_of(self, unit: Unit) -> Any:
        return tail_call(FunctionType(unit.code, self.globals), unit.constants)

    def compiled(self, tree: Node, file: str) -> Unit:
        (source,) = analysed([tree], file, sealed=False)
        unit = source.unit()
        remember_source(unit.code, source)
        return unit


@resumable
def _run_parts(pending: Any, evaluator: Evaluator, scope: TopLevel, parts: Any) -> Any:
    """Each part of a `begin` runs before the next is expanded, since it may define a macro.

    `parts` is a chain of `(part, the others)`, so that a continuation can keep its place in it.
    """
    expander = Expander(evaluator.libraries, parts[0][1])
    while parts:
        bounce(pending)
        inner, parts = [parts[0]], parts[1]
        with located(lambda: expander.position):
            step = expander.scan_next(inner, scope)
            pending = step and evaluator.start(expander, step, scope)
        for part in inner:
            parts = part, parts
    return pending


def read_forms(text: str, file: str) -> list[tuple[Any, Position]]:
    reader, forms = Reader(text, file), []
    while (form := reader.read()) is not EOF:
        forms.append((form, reader.position))
    return forms
