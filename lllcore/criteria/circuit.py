"""Polynomials as circuits of sums and products, evaluated in floats or exactly."""

import math
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial

import numpy as np

from .._util.compiling import kernel
from .._util.progress import tracked
from .._util.rows import Array, Rows

MAX_EXACT_BITS = 2**33  # a gigabyte, for all the nodes of a circuit
FEW_FACTORS = 64  # Python multiplies so many in less time than it takes to load flint.


class TooLarge(MemoryError):
    """An exact sum has used up its allowance of work or of memory."""


class CircuitBuilder:
    """Nodes are numbered: first the inputs, then the constant 1, then each gate in turn."""

    def __init__(self, inputs: int) -> None:
        self.inputs = inputs
        self.allowance: float = math.inf
        self._is_product, self._start, self._operands = array("b"), array("q", [0]), array("i")
        self.one = self._gate(True, [])

    def _gate(self, is_product: bool, operands: Sequence[int]) -> int:
        self._is_product.append(is_product)
        self._operands.extend(operands)
        self._start.append(len(self._operands))
        return self.inputs + len(self._is_product) - 1

    def add(self, nodes: Sequence[int]) -> int:
        return nodes[0] if len(nodes) == 1 else self._gate(False, nodes)

    def multiply(self, nodes: Sequence[int]) -> int:
        if self.one in nodes or not nodes:
            nodes = [node for node in nodes if node != self.one] or [self.one]
        return nodes[0] if len(nodes) == 1 else self._gate(True, nodes)

    def one_plus(self, nodes: Sequence[int]) -> int:
        return self.add([self.one, *nodes])

    def add_each(self, rows: Rows) -> Array:
        return self._gates(False, rows)

    def multiply_each(self, rows: Rows) -> Array:
        return self._gates(True, rows)

    def one_plus_each(self, rows: Rows) -> Array:
        start = rows.start + np.arange(len(rows) + 1)
        return self._gates(False, Rows(start, np.insert(rows.items, rows.start[:-1], self.one)))

    def _gates(self, is_product: bool, rows: Rows) -> Array:
        first = self.inputs + len(self._is_product)
        self._append(bytes([is_product]) * len(rows), rows.start[1:], rows.items)
        return np.arange(first, first + len(rows), dtype=np.int32)

    def _append(self, is_product: bytes, ends: Array, operands: Array) -> None:
        self._is_product.frombytes(is_product)
        self._start.frombytes((ends + np.int64(len(self._operands))).tobytes())
        self._operands.frombytes(operands.astype(np.int32, copy=False).view(np.uint8).data)

    def include(self, circuit: "Circuit", inputs: Sequence[int] | Array) -> Array:
        """The outputs of a copy of a circuit that reads these nodes, and shares the constant 1."""
        first, gates = self.inputs + len(self._is_product), circuit.gates
        nodes = np.concatenate((inputs, [self.one], np.arange(first, first + len(gates) - 1)))
        self._append(circuit.is_product[1:].tobytes(), gates.start[2:], nodes[gates.items])
        return nodes[circuit.outputs]

    def spend(self, work: float = 1) -> None:
        self.allowance -= work
        if self.allowance < 0:
            raise TooLarge

    def finish(self, outputs: Sequence[int] | Array) -> "Circuit":
        gates = Rows(np.array(self._start), np.array(self._operands, dtype=np.int32))
        is_product = np.array(self._is_product, dtype=bool)
        return Circuit(self.inputs, is_product, gates, np.array(outputs, dtype=np.int64))


@dataclass(frozen=True, eq=False)
class Circuit:
    inputs: int
    is_product: Array
    gates: Rows
    outputs: Array

    def _blank(self, x: Array) -> Array:
        nodes = np.empty(self.inputs + len(self.gates))
        nodes[: self.inputs] = x
        return nodes

    def floats(self, x: Array, round_down: bool = False, round_up: bool = False) -> Array:
        """With x >= 0 and a direction to round in, each output is a proved bound."""
        values = self._blank(x)
        _evaluate(*self._arrays, values, round_up - round_down)
        return values[self.outputs]

    def derivative(self, x: Array, direction: Array) -> Array:
        return self.linearised(x)[1](direction)

    def linearised(self, x: Array) -> tuple[Array, Callable[[Array], Array]]:
        """The outputs at x, and their derivative there, for many directions."""
        values = self._blank(x)
        _evaluate(*self._arrays, values, 0)

        def derivative(direction: Array) -> Array:
            slopes = self._blank(direction)
            _differentiate(*self._arrays, values, slopes)
            return slopes[self.outputs]

        return values[self.outputs], derivative

    @property
    def _arrays(self) -> tuple[Array, Array, Array]:
        """Unsigned indices spare numba its test for negative ones."""
        return self.is_product, self.gates.start.view(np.uint64), self.gates.items.view(np.uint32)

    def exact(self, x: Sequence[Fraction]) -> list[tuple[int, int]]:
        """Each output as an unreduced (numerator, denominator).

        A node of degree d is an integer over scale^d, which spares Fraction's gcd at each step.
        """
        scale = math.lcm(*{value.denominator for value in x})
        tops = [value.numerator * (scale // value.denominator) for value in x]
        degrees = [1] * len(x)
        power = cache(partial(_power, scale))
        room = MAX_EXACT_BITS // scale.bit_length()  # for the sum of all degrees
        gates = tracked(self.gates, "exact arithmetic", len(self.gates), "gates")
        for is_product, operands in zip(self.is_product.tolist(), gates, strict=True):
            if is_product:
                degree = sum([degrees[node] for node in operands])
                tops.append(_product([tops[node] for node in operands]))
            else:
                degree = max([degrees[node] for node in operands], default=0)
                tops.append(sum([tops[node] * power(degree - degrees[node]) for node in operands]))
            degrees.append(degree)
            if (room := room - degree) < 0:
                raise TooLarge
        return [(tops[node], power(degrees[node])) for node in self.outputs.tolist()]


def _power(base: int, exponent: int) -> int:
    if exponent <= FEW_FACTORS:
        return base**exponent
    from flint import fmpz

    return int(fmpz(base) ** exponent)


def _product(factors: list[int]) -> int:
    """A long product is split in halves, since one factor at a time takes quadratic time."""
    if len(factors) <= FEW_FACTORS:
        return math.prod(factors)
    from flint import fmpz

    middle = len(factors) // 2
    return int(fmpz(_product(factors[:middle])) * _product(factors[middle:]))


@kernel
def _evaluate(is_product: Array, start: Array, operands: Array, values: Array, side: int) -> None:
    """Rounds down if `side` is -1, and up if it is 1."""
    first = len(values) - len(is_product)
    for gate in range(len(is_product)):
        low, high = start[gate], start[gate + 1]
        value = smallest = 1.0 if is_product[gate] else 0.0
        if not is_product[gate]:
            for position in range(low, high):
                value += values[operands[position]]
        else:
            for position in range(low, high):
                value *= values[operands[position]]
                smallest = min(smallest, value)
            # After an overflow or an underflow the error bound is void, so begin again, clipping.
            if side and not (smallest > 1e-150 and value < math.inf):
                value = 1.0
                for node in operands[low:high]:
                    value *= values[node]
                    if value < 1e-150:
                        value = 1e-150 if side > 0 else 0.0
                    elif value > 1e150 and side < 0:
                        value = 1e150
        if side:  # Each operation, this one included, is off by a factor of 1 + 2^-53 at most.
            value = value if side > 0 else min(value, 1e150)
            value *= 1 + side * (float(high - low) + 1) * 2.0**-52
        values[first + gate] = value


@kernel
def _differentiate(
    is_product: Array, start: Array, operands: Array, values: Array, slopes: Array
) -> None:
    first = len(values) - len(is_product)
    relative = np.empty(len(values))  # each node's slope over its value
    relative[:first] = slopes[:first] / values[:first]
    for gate in range(len(is_product)):
        value, slope = 1.0, 0.0
        if is_product[gate] and 1 <= values[first + gate] < 1e100:
            # Relative slopes just add up, so no step has to wait for a multiplication.
            for position in range(start[gate], start[gate + 1]):
                slope += relative[operands[position]]
            slope *= values[first + gate]
        elif is_product[gate]:
            for position in range(start[gate], start[gate + 1]):
                node = operands[position]
                value, slope = value * values[node], slope * values[node] + value * slopes[node]
        else:
            for position in range(start[gate], start[gate + 1]):
                slope += slopes[operands[position]]
        slopes[first + gate] = slope
        relative[first + gate] = slope / (values[first + gate] or 1.0)
