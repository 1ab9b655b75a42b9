"""`syntax-rules`. Each pattern and template is compiled to a closure on the macro's first use."""

from collections.abc import Callable
from typing import Any

from lisp._compiler.forms import bad_syntax, operands, original, parts, refuse_cycles, split_dotted
from lisp._compiler.scopes import Macro, Scope, renamer, same_meaning
from lisp._runtime.equality import equal
from lisp._runtime.errors import LispError, brief
from lisp._runtime.values import NIL, Pair, Symbol, cons, make_list

# A variable under n ellipses is bound to a Python list nested n deep.
Found = dict[Symbol, Any]
Depths = dict[Symbol, int]
Matcher = Callable[[Any, Found, Scope], bool]
Builder = Callable[[Found, Callable[[Symbol], Symbol]], Any]

_ELLIPSIS, _UNDERSCORE = Symbol("..."), Symbol("_")


def syntax_rules(spec: Any, scope: Scope, lazily: bool) -> Macro:
    """`lazily` leaves the checking of the rules until they are used."""
    rules = _Rules(spec, scope)
    if not lazily:
        refuse_cycles(spec)
        rules.compile()
    return Macro(rules.transform)


class _Rules:
    def __init__(self, spec: Any, scope: Scope) -> None:
        items = operands(spec, 1)
        self.scope = scope
        self.ellipsis = items.pop(0) if type(items[0]) is Symbol and items[1:] else None
        self.literals = parts(items[0], spec)
        self.rules = [parts(rule, spec, 2, 2) for rule in items[1:]]
        if any(type(pattern) is not Pair for pattern, _ in self.rules):
            raise bad_syntax(spec)
        self.compiled: list[tuple[Matcher, Builder]] = []

    def compile(self) -> None:
        compiled = []
        for pattern, template in self.rules:
            depths: Depths = {}
            matcher = self._matcher(pattern.cdr, 0, depths)
            compiled.append((matcher, self._builder(template, depths, False)))
        self.compiled = compiled

    def transform(self, form: Any, scope: Scope) -> Any:
        if not self.compiled:
            self.compile()
        for matches, build in self.compiled:
            found: Found = {}
            if matches(form.cdr, found, scope):
                return build(found, renamer(self.scope))
        shapes = [brief(cons(form.car, pattern.cdr)) for pattern, _ in self.rules]
        raise bad_syntax(form, " or ".join(shapes[:3]))

    def _is_ellipsis(self, item: Any) -> bool:
        if type(item) is not Symbol or item in self.literals:
            return False
        return item is self.ellipsis if self.ellipsis else original(item) is _ELLIPSIS

    def _matcher(self, pattern: Any, depth: int, depths: Depths) -> Matcher:
        if type(pattern) is Symbol:
            return self._name_matcher(pattern, depth, depths)
        if type(pattern) is list:
            inside = self._matcher(make_list(pattern), depth, depths)
            return lambda form, found, at: type(form) is list and inside(make_list(form), found, at)
        if pattern is NIL:
            return lambda form, found, at: form is NIL
        if type(pattern) is not Pair:
            return lambda form, found, at: equal(form, pattern)
        if type(pattern.cdr) is Pair and self._is_ellipsis(pattern.cdr.car):
            return self._repeat_matcher(pattern.car, pattern.cdr.cdr, depth, depths)
        first = self._matcher(pattern.car, depth, depths)
        rest = self._matcher(pattern.cdr, depth, depths)
        return lambda form, found, at: (
            type(form) is Pair and first(form.car, found, at) and rest(form.cdr, found, at)
        )

    def _name_matcher(self, name: Symbol, depth: int, depths: Depths) -> Matcher:
        if name in self.literals:
            return lambda form, found, at: (
                type(form) is Symbol and same_meaning(form, at, name, self.scope)
            )
        if original(name) is _UNDERSCORE:
            return lambda form, found, at: True
        if self._is_ellipsis(name):
            raise LispError("syntax-rules: an ellipsis must follow a pattern")
        if name in depths:
            raise LispError("syntax-rules: a pattern variable occurs twice:", name)
        depths[name] = depth

        def bind(form: Any, found: Found, at: Scope) -> bool:
            found[name] = form
            return True

        return bind

    def _repeat_matcher(self, repeated: Any, after: Any, depth: int, depths: Depths) -> Matcher:
        known = len(depths)
        each = self._matcher(repeated, depth + 1, depths)
        names = list(depths)[known:]
        rest = self._matcher(after, depth, depths)
        reserved = len(split_dotted(after)[0])

        def match(form: Any, found: Found, at: Scope) -> bool:
            count = len(split_dotted(form)[0]) - reserved
            rows = []
            for _ in range(count):
                row: Found = {}
                if not each(form.car, row, at):
                    return False
                rows.append(row)
                form = form.cdr
            for name in names:
                found[name] = [row[name] for row in rows]
            return rest(form, found, at)

        return match

    def _builder(self, template: Any, depths: Depths, escaped: bool) -> Builder:
        if type(template) is Symbol:
            if template not in depths:
                return lambda found, rename: rename(template)
            if depths[template] > 0:
                raise LispError("syntax-rules: an ellipsis must follow", template)
            return lambda found, rename: found[template]
        if type(template) is list:
            inside = self._builder(make_list(template), depths, escaped)
            return lambda found, rename: split_dotted(inside(found, rename))[0]
        if type(template) is not Pair:
            return lambda found, rename: template
        if not escaped and self._is_ellipsis(template.car) and type(template.cdr) is Pair:
            return self._builder(template.cdr.car, depths, True)

        after, ellipses = template.cdr, 0
        while not escaped and type(after) is Pair and self._is_ellipsis(after.car):
            after, ellipses = after.cdr, ellipses + 1
        rest = self._builder(after, depths, escaped)
        if ellipses:
            many = self._repeat_builder(template.car, ellipses, depths)
            return lambda found, rename: make_list(many(found, rename), rest(found, rename))
        first = self._builder(template.car, depths, escaped)
        return lambda found, rename: cons(first(found, rename), rest(found, rename))

    def _repeat_builder(self, template: Any, ellipses: int, depths: Depths) -> Builder:
        """Builds the Python list of the repetitions of `template`."""
        if ellipses == 1 and type(template) is Symbol and depths.get(template) == 1:
            return lambda found, rename: found[template]
        uses = self._uses(template, ellipses - 1)
        # A variable repeats here only if the ellipses nearer to it do not use up its depth.
        names = [name for name, inner in uses.items() if depths.get(name, 0) > inner]
        if not names:
            raise LispError("syntax-rules: no pattern variable to repeat in", template)
        inner_depths = depths | {name: depths[name] - 1 for name in names}
        if ellipses == 1:
            each = self._builder(template, inner_depths, False)
        else:
            each = self._repeat_builder(template, ellipses - 1, inner_depths)

        def build(found: Found, rename: Callable[[Symbol], Symbol]) -> list[Any]:
            rows = zip(*[found[name] for name in names])
            built = [each(found | dict(zip(names, row)), rename) for row in rows]
            return built if ellipses == 1 else [item for group in built for item in group]

        return build

    def _uses(self, template: Any, ellipses: int) -> Depths:
        """The names in a template, each with the fewest ellipses that it stands under."""
        uses: Depths = {}
        pending = [(template, ellipses)]
        while pending:
            item, depth = pending.pop()
            if type(item) is Symbol:
                uses[item] = min(depth, uses.get(item, depth))
            elif type(item) is list:
                pending.append((make_list(item), depth))
            elif type(item) is Pair:
                after, more = item.cdr, 0
                while type(after) is Pair and self._is_ellipsis(after.car):
                    after, more = after.cdr, more + 1
                pending += [(item.car, depth + more), (after, depth)]
        return uses
