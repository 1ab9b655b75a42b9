"""Gaussian elimination on sparse rows, over any field or modulo a prime.

A row is a dict from column number to non-zero entry. The shortest row is always used next, which
keeps the fill low and settles `c = 0` equations at no cost. Its pivot is its first column, so
the pivot columns are the earliest independent ones, whatever the order of the rows.
"""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from typing import Any

from gmpy2 import mpq

Row = dict[int, Any]


class Echelon:
    """The rows in echelon form. They are consumed.

    `pivots` maps each pivot column to the rest of its row, scaled so that the pivot is 1; that
    rest holds no pivot column found earlier. Elimination stops early, with `stopped` set, if the
    column `stop_at` becomes a pivot.
    """

    def __init__(self, rows: Iterable[Row], modulus: int = 0, stop_at: int = -1) -> None:
        self.modulus = modulus
        self.pivots: dict[int, Row] = {}
        self.stopped = False
        self._rows = list(rows)
        self._holders: dict[int, set[int]] = {}
        for number, row in enumerate(self._rows):
            for column in row:
                self._holders.setdefault(column, set()).add(number)
        self._eliminate(stop_at)

    def _eliminate(self, stop_at: int) -> None:
        rows, holders = self._rows, self._holders
        queue = [(len(row), number) for number, row in enumerate(rows) if row]
        heapify(queue)
        while queue:
            length, number = heappop(queue)
            row = rows[number]
            if len(row) != length:  # an outdated entry of the queue
                continue
            column = min(row)
            if column == stop_at:
                self.stopped = True
                return
            rows[number] = {}
            for each in row:
                holders[each].discard(number)
            rest = self.pivots[column] = self._normalized(row, column)
            for other in holders.pop(column):
                target = rows[other]
                before, multiple = len(target), target.pop(column)
                if rest:
                    self._subtract(other, multiple, rest)
                if target and len(target) != before:
                    heappush(queue, (len(target), other))

    def _normalized(self, row: Row, column: int) -> Row:
        pivot = row.pop(column)
        if not row:
            return row
        if modulus := self.modulus:
            inverse = pow(pivot, -1, modulus)
            return {each: entry * inverse % modulus for each, entry in row.items()}
        inverse = mpq(1, pivot) if type(pivot) is int else 1 / pivot
        return {each: entry * inverse for each, entry in row.items()}

    def _subtract(self, number: int, multiple: Any, rest: Row) -> None:
        target, holders, modulus = self._rows[number], self._holders, self.modulus
        multiple = -multiple
        for column, entry in rest.items():
            if column in target:
                value = target[column] + multiple * entry
                if modulus:
                    value %= modulus
                if value:
                    target[column] = value
                else:
                    del target[column]
                    holders[column].discard(number)
            else:
                target[column] = multiple * entry % modulus if modulus else multiple * entry
                holders[column].add(number)

    def null_vector(self, free: int) -> Row:
        """The solution that is 1 in the column `free` and 0 in the other free columns."""
        vector: Row = {free: 1}
        for column, rest in reversed(self.pivots.items()):
            products = [entry * vector[each] for each, entry in rest.items() if each in vector]
            if products:
                value = -sum(products[1:], products[0])
                if self.modulus:
                    value %= self.modulus
                if value:
                    vector[column] = value
        return vector
