"""The map F of a criterion x >= F(x), and the floating-point search for its least solution."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial

import numpy as np

from .._util.rationals import as_float
from .._util.rows import Array, Rows
from .circuit import Circuit
from .leap_lemma import Vector

DENSE_SIZE = 120
FLOOR = 1e-300  # stands in the search for any smaller probability


@dataclass(frozen=True, eq=False)
class WeightSystem:
    """F(x)[B] is `factors[B]`, that is (1 + ε) P(B) > 0, times the circuit's output for B."""

    circuit: Circuit
    factors: Vector

    @property
    def size(self) -> int:
        return len(self.factors)

    @property
    def operations(self) -> int:
        return len(self.circuit.gates.items) + self.size

    @cached_property
    def float_factors(self) -> Array:
        return np.clip([as_float(factor) for factor in self.factors], FLOOR, 1e100)

    def without_floor(self, least: Array) -> Array:
        """Scale back the weights of the events whose probabilities `FLOOR` stood for."""
        least = least.copy()
        for event in np.flatnonzero(self.float_factors == FLOOR):
            least[event] = self.factors[event] * Fraction(least[event]) / Fraction(FLOOR)
        return least

    def below(self, x: Vector) -> Vector:
        sums = self.circuit.exact(x)
        return [factor * Fraction(*total) for factor, total in zip(self.factors, sums, strict=True)]

    above = below

    def margins(self, x: Vector) -> set[int]:
        """The exact signs that x - F(x) takes."""
        signs = set()
        for weight, factor, (top, bottom) in zip(
            x, self.factors, self.circuit.exact(x), strict=True
        ):
            left = weight.numerator * factor.denominator * bottom
            right = weight.denominator * factor.numerator * top
            signs.add((left > right) - (left < right))
        return signs

    def floats(self, x: Array) -> Array:
        return self.float_factors * self.circuit.floats(x)

    def floor(self, x: Array) -> Array:
        """A proved lower bound on F(x), in floats."""
        image = self.float_factors * self.circuit.floats(x, round_down=True) * (1 - 2.0**-50)
        return np.where((image > 1e-150) & (self.float_factors > FLOOR), image, 0.0)

    def ceiling(self, x: Array) -> Array:
        """A proved upper bound on F(x), in floats, wherever it is below 1e100."""
        return self.float_factors * self.circuit.floats(x, round_up=True) * (1 + 2.0**-50)

    def linearised(
        self, x: Array, in_logarithms: bool = False, error: float = 1e-8
    ) -> tuple[Array, Callable[[Array], Array]]:
        """F(x), and a solver of (I - J) d = r, where J is the derivative of F or of log F.

        Both d and r are in units of x, as weights differ widely.
        """
        sums, derivative = self.circuit.linearised(x)
        image, factors = self.float_factors * sums, self.float_factors / x
        if in_logarithms:
            factors = 1 / sums

        def apply(relative: Array) -> Array:
            return relative - factors * derivative(x * relative)

        if self.size <= DENSE_SIZE:
            matrix = np.array([apply(column) for column in np.eye(self.size)]).T
            return image, partial(_solve_densely, matrix)
        return image, partial(_solve_iteratively, apply, error)

    def newton_step(self, x: Array, residual: Array) -> Array:
        return x * self.linearised(x)[1](residual / x)

    def fixed_point(self, start: Array) -> Array | None:
        """Newton's method for x = F(x) from below; None if it passes the turning point."""
        with np.errstate(all="ignore"):
            x = np.maximum(start, self.float_factors)
            for _ in range(80):
                image, solve = self.linearised(x)
                relative = (image - x) / x
                if not (np.isfinite(relative).all() and x.min() > 0 and x.max() < 1e100):
                    return None
                if np.abs(relative).max() < 1e-13:
                    return x
                step = solve(relative)
                rising = relative.min() >= -1e-4 * relative.max()
                if rising and step.min() < -1e-2 * np.abs(step).max():
                    return None
                x = x * (1 + step)
        return None

    def halves(self) -> list[tuple[Array, "WeightSystem"]]:
        """Two systems that do not affect each other, with their events; none if connected."""
        from scipy.sparse.csgraph import connected_components  # slow to load

        circuit, size = self.circuit, self.size
        nodes = size + len(circuit.gates)
        # Link each event to its output and each gate to its operands; the constant 1 links nothing.
        links = Rows(
            np.concatenate((np.arange(size), size + circuit.gates.start)),
            np.concatenate((circuit.outputs, circuit.gates.items)).astype(np.int32),
        ).incidence(nodes)
        links.data[links.indices == size] = 0
        links.eliminate_zeros()
        labels = connected_components(links, directed=False)[1]
        blocks = np.unique(labels[:size])
        if len(blocks) < 2:
            return []
        return [self._part(np.isin(labels, half)) for half in np.array_split(blocks, 2)]

    def _part(self, keep: Array) -> tuple[Array, "WeightSystem"]:
        circuit, size = self.circuit, self.size
        keep[size] = True
        renumbered = np.cumsum(keep) - 1
        events, gates = np.flatnonzero(keep[:size]), circuit.gates.where(keep[size:])
        part = Circuit(
            len(events),
            circuit.is_product[keep[size:]],
            gates.with_items(renumbered[gates.items]),
            renumbered[circuit.outputs[events]],
        )
        return events, WeightSystem(part, [self.factors[event] for event in events])


def _solve_densely(matrix: Array, right: Array) -> Array:
    try:
        return np.linalg.solve(matrix, right)
    except np.linalg.LinAlgError:
        return np.linalg.solve(matrix + 1e-14 * np.eye(len(right)), right)


def _solve_iteratively(apply: Callable[[Array], Array], error: float, right: Array) -> Array:
    from scipy.sparse.linalg import LinearOperator, bicgstab  # slow to load

    largest = np.abs(right).max() or 1.0  # bicgstab takes small numbers for a breakdown
    operator = LinearOperator((len(right), len(right)), matvec=apply, dtype=float)
    return bicgstab(operator, right / largest, rtol=error, maxiter=1000)[0] * largest
