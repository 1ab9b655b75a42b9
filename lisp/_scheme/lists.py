"""Building lists and taking them apart. The procedures that take procedures are in the prelude."""

from typing import Any

from lisp._core.data.errors import LispError, brief, check_length, wrong_type
from lisp._core.data.limits import LIST_LENGTH
from lisp._core.data.values import NIL, Pair, cons, make_list, proper_items
from lisp._core.runtime import arithmetic
from lisp._core.runtime.calls import bounce, resumable, resumes
from lisp._core.runtime.state import running_state
from lisp._scheme.checks import Index, Number
from lisp._scheme.primitive import primitive

_SHORT = range(64)  # so many pairs are walked with no test for a cycle


def items_of(who: str, chain: Any) -> list[Any]:
    items = proper_items(chain)
    if items is None:
        raise wrong_type(who, "a list", chain)
    return items


def measure(chain: Any) -> tuple[int, Any]:
    """The number of pairs in a chain, and what ends it. A circular chain "ends" in a pair."""
    count, landmark, stride = 0, None, 64
    while type(chain) is Pair and chain is not landmark:
        if count == stride:
            landmark, stride = chain, 2 * stride
        count += 1
        chain = chain.cdr
    return count, chain


def _after(who: str, chain: Any, count: Any, spare: int = 0) -> Any:
    """The chain without its first `count` pairs. It must have `spare` more, 0 or 1."""
    if type(count) is not int or count < 0:
        raise wrong_type(who, "a non-negative exact integer", count)
    rest, left = chain, count
    if count > LIST_LENGTH:
        size, end = measure(chain)
        if type(end) is Pair:  # whole turns of a cycle can be left out
            rest, left = end, (count - size) % _period(end)
    while left and type(rest) is Pair:
        rest, left = rest.cdr, left - 1
    if left or (spare and type(rest) is not Pair):
        raise wrong_type(who, f"a list of at least {brief(count + spare)} elements", chain)
    return rest


def _period(start: Pair) -> int:
    count, pair = 1, start.cdr
    while pair is not start:
        count, pair = count + 1, pair.cdr
    return count


def _front(who: str, chain: Any, count: Any) -> list[Any]:
    _after(who, chain, count)
    check_length(who, count, LIST_LENGTH)
    items = []
    for _ in range(count):
        items.append(chain.car)
        chain = chain.cdr
    return items


def _finite(who: str, chain: Any) -> tuple[int, Any]:
    size, end = measure(chain)
    if type(end) is Pair:
        raise wrong_type(who, "a list that ends", chain)
    return size, end


@primitive("list")
def list_of(*items: Any) -> Any:
    """A new list of the ITEMS."""
    return make_list(items)


@primitive("cons*", "list*")
def cons_all(first: Any, *others: Any) -> Any:
    """Like `list`, but the last argument is the tail.

    (cons* 1 2 '(3 4))  =>  (1 2 3 4)
    """
    return make_list((first, *others[:-1]), others[-1]) if others else first


@primitive("make-list")
def make_filled_list(count: Index, fill: Any = None) -> list[Any]:
    """A list of COUNT elements, each FILL."""
    check_length("make-list", count, LIST_LENGTH)
    return [fill] * count


@primitive("iota")
def iota(count: Index, start: Number = 0, step: Number = 1) -> list[Any]:
    """The list of COUNT numbers from START on, STEP apart.

    (iota 3 1)  =>  (1 2 3)
    """
    check_length("iota", count, LIST_LENGTH)
    if type(start) is int and type(step) is int and step:
        return list(range(start, start + count * step, step))
    return [arithmetic.add(start, arithmetic.multiply(index, step)) for index in range(count)]


@primitive("circular-list")
def circular_list(*items: Any) -> Any:
    """The list that repeats the ITEMS for ever."""
    chain = make_list(items)
    if items:
        last_pair(chain).cdr = chain
    return chain


@primitive("list?", "proper-list?", "listp")
def is_list(value: Any) -> bool:
    """Is VALUE a chain of pairs that ends in the empty list?"""
    return measure(value)[1] is NIL


@primitive("circular-list?")
def is_circular(value: Any) -> bool:
    """Is VALUE a chain of pairs that never ends?"""
    return type(measure(value)[1]) is Pair


@primitive("dotted-list?")
def is_dotted(value: Any) -> bool:
    """Does VALUE end in something other than the empty list?"""
    end = measure(value)[1]
    return end is not NIL and type(end) is not Pair


@primitive("length")
def length(items: Any) -> int:
    """The number of elements in a list."""
    count, end = measure(items)
    if end is not NIL:
        raise wrong_type("length", "a list", items)
    return count


@primitive("length+")
def length_if_finite(items: Any) -> Any:
    """The length of a list, or #f if it is circular."""
    return False if is_circular(items) else length(items)


@primitive("append")
def append(*lists: Any) -> Any:
    """The elements of the LISTS in one list, which shares the last of them.

    (append '(1) '(2 3) '(4))  =>  (1 2 3 4)
    """
    result = lists[-1] if lists else NIL
    for chain in lists[-2::-1]:
        if chain is not NIL:
            result = _copied_onto(chain, result)
    return result


def _copied_onto(chain: Any, tail: Any) -> Any:
    first = last = Pair()
    rest = chain
    for _ in _SHORT:
        if type(rest) is not Pair:
            break
        last.car, rest = rest.car, rest.cdr
        if rest is NIL:
            last.cdr = tail
            return first
        last.cdr = last = Pair()
    return make_list(items_of("append", chain), tail)


@primitive("append!", "nconc")
def append_in_place(*lists: Any) -> Any:
    """Like `append`, but links the LISTS themselves."""
    result = lists[-1] if lists else NIL
    for chain in lists[-2::-1]:
        if chain is not NIL:
            _last_pair("append!", chain).cdr = result
            result = chain
    return result


@primitive("concatenate", "concatenate!")
def concatenate(lists: Any) -> Any:
    """The elements of a list of lists, in one list."""
    return append(*items_of("concatenate", lists))


@primitive("reverse")
def reverse(items: Any) -> Any:
    """A new list of the ITEMS, last first."""
    return _reversed_onto("reverse", items, NIL)


@primitive("append-reverse", "append-reverse!")
def append_reverse(items: Any, tail: Any) -> Any:
    """The ITEMS, last first, in front of TAIL."""
    return _reversed_onto("append-reverse", items, tail)


def _reversed_onto(who: str, chain: Any, tail: Any) -> Any:
    for item in items_of(who, chain):
        pair = Pair()
        pair.car = item
        pair.cdr = tail
        tail = pair
    return tail


@primitive("reverse!")
def reverse_in_place(items: Any) -> Any:
    """Like `reverse`, but may reuse the pairs of ITEMS."""
    check_list("reverse!", items)
    return finish_list(items)


@primitive("map-one", public=False)
def map_one(who: Any, f: Any, items: Any) -> Any:
    """`map` on one list, for the procedure WHO. It is in Python because everything uses it."""
    head = last = Pair()
    rest, landmarks = items, {}
    while True:
        for _ in _SHORT:
            if type(rest) is not Pair:
                if rest is not NIL:
                    raise wrong_type(str(who), "a list", items)
                last.cdr = NIL
                return head.cdr
            value = f(rest.car)
            if type(value) is tuple:
                value = bounce(value)
            last.cdr = last = Pair()
            last.car, rest = value, rest.cdr
        if id(rest) in landmarks:
            raise wrong_type(str(who), "a list", items)
        landmarks[id(rest)] = rest


@resumes(map_one)
def _resume_map(pending: Any, who: Any, f: Any, rest: Any, head: Any, last: Any) -> Any:
    """The list that an earlier return gave must stay as it is, so its front is copied."""
    backwards = NIL
    while head is not last:
        head = head.cdr
        backwards = cons(head.car, backwards)
    check_list(who, rest)
    return (None, _map_rest, pending, f, rest, backwards)


@resumable
def _map_rest(pending: Any, f: Any, rest: Any, backwards: Any) -> Any:
    backwards, rest = cons(bounce(pending), backwards), rest.cdr
    if type(rest) is not Pair:
        return reverse(backwards)
    return (None, _map_rest, (None, f, rest.car), f, rest, backwards)


@primitive("finish-list", public=False)
def finish_list(backwards: Any, tail: Any = NIL) -> Any:
    """Reverse onto TAIL a list that the caller has just built: in place, if no continuation may
    come back to build on it."""
    if running_state().machine.keeps_continuations:
        return append_reverse(backwards, tail)
    while backwards is not NIL:
        rest = backwards.cdr
        backwards.cdr = tail
        tail, backwards = backwards, rest
    return tail


@primitive("list-tail")
def list_tail(items: Any, count: Any) -> Any:
    """ITEMS without the first COUNT of them."""
    return _after("list-tail", items, count)


@primitive("drop")
def drop(items: Any, count: Any) -> Any:
    """ITEMS without the first COUNT of them."""
    return _after("drop", items, count)


@primitive("list-head")
def list_head(items: Any, count: Any) -> Any:
    """A new list of the first COUNT ITEMS."""
    return make_list(_front("list-head", items, count))


@primitive("take", "take!")
def take(items: Any, count: Any) -> Any:
    """A new list of the first COUNT ITEMS."""
    return make_list(_front("take", items, count))


@primitive("sublist")
def sublist(items: Any, start: Index, end: Index) -> Any:
    """The ITEMS from index START up to END."""
    if start > end:
        raise LispError("sublist: the start is after the end:", start, end)
    return make_list(_front("sublist", items, end)[start:])


@primitive("take-right")
def take_right(items: Any, count: Any) -> Any:
    """The last COUNT ITEMS."""
    return _after("take-right", items, _finite("take-right", _after("take-right", items, count))[0])


@primitive("drop-right", "drop-right!")
def drop_right(items: Any, count: Any) -> Any:
    """A new list of all but the last COUNT ITEMS."""
    return take(items, _finite("drop-right", _after("drop-right", items, count))[0])


@primitive("list-ref")
def list_ref(items: Any, index: Any) -> Any:
    """The element at INDEX, counted from 0."""
    return _after("list-ref", items, index, 1).car


@primitive("list-set!")
def list_set(items: Any, index: Any, value: Any) -> None:
    """Replace the element at INDEX, counted from 0."""
    _after("list-set!", items, index, 1).car = value


def _last_pair(who: str, chain: Any) -> Any:
    if type(chain) is not Pair:
        raise wrong_type(who, "a list that is not empty", chain)
    return _after(who, chain, _finite(who, chain)[0] - 1)


@primitive("last-pair")
def last_pair(items: Any) -> Any:
    """The last pair of a list."""
    return _last_pair("last-pair", items)


@primitive("last")
def last(items: Any) -> Any:
    """The last element of a list."""
    return _last_pair("last", items).car


@primitive("except-last-pair", "except-last-pair!", "butlast")
def except_last(items: Any) -> Any:
    """A new list of all but the last of the ITEMS."""
    _last_pair("except-last-pair", items)
    return drop_right(items, 1)


@primitive("list-copy")
def list_copy(items: Any) -> Any:
    """New pairs with the same elements."""
    size, end = _finite("list-copy", items)
    return make_list(_front("list-copy", items, size), end)


@primitive("alist-copy")
def alist_copy(entries: list[Any]) -> list[Any]:
    """A copy of an association list and of each of its entries."""
    return [cons(entry.car, entry.cdr) if type(entry) is Pair else entry for entry in entries]


@primitive("check-list", public=False)
def check_list(who: Any, items: Any) -> None:
    """Raise the error of the procedure WHO unless ITEMS is a list."""
    rest = items
    for _ in _SHORT:
        if type(rest) is not Pair:
            break
        rest = rest.cdr
    if rest is not NIL and measure(rest)[1] is not NIL:
        raise wrong_type(str(who), "a list", items)


@primitive("in-step", public=False)
def in_step(who: Any, lists: Any) -> Any:
    """The list of the first elements of LISTS, of their second ones... until one list ends."""
    chains, sizes = items_of(str(who), lists), []
    for chain in chains:
        size, end = measure(chain)
        if end is NIL:
            sizes.append(size)
        elif type(end) is not Pair:
            raise wrong_type(str(who), "a list", chain)
    if not sizes:
        raise LispError(f"{who}: at least one of the lists must end")
    rows = []
    for _ in range(min(sizes)):
        rows.append(make_list([chain.car for chain in chains]))
        chains = [chain.cdr for chain in chains]
    return make_list(rows)
