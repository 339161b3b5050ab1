"""Claims. `claims.toml` says what each one states; only a check can give it a verdict."""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np
from sympy.logic.boolalg import BooleanAtom

from .statistics import Comparison

PROOFS, SAMPLES = ("symbolic", "certified"), ("exhaustive", "simulated")


class CheckFailed(AssertionError):
    """A check did not have the outcome that its claim needs."""


@dataclass(frozen=True)
class Claim:
    """`role` is "paper", "repair" (of a printed argument) or "extension" (ours)."""

    id: str
    notebook: str
    place: str
    statement: str
    evidence: str
    role: str = "paper"

    def judge(self, checks: tuple[object, ...], scope: str) -> dict[str, str]:
        """The record of this claim, or `CheckFailed`."""
        if (self.evidence == "none") != (not checks):
            raise ValueError(
                f"{self.id}: the checks given do not fit its evidence, {self.evidence}"
            )
        for number, check in enumerate(checks, 1):
            # A list or an unevaluated equation would pass by being merely non-empty.
            if not isinstance(check, bool | np.bool_ | BooleanAtom | Comparison):
                raise TypeError(f"{self.id}: check {number} is not true or false: {check!r:.80}")
            if not check:
                detail = f": {check.description}" if isinstance(check, Comparison) else ""
                raise CheckFailed(f"{self.id}: check {number} of {len(checks)} failed{detail}")
        tests = [check.description for check in checks if isinstance(check, Comparison)]
        return {
            "id": self.id,
            "place": self.place,
            "statement": self.statement,
            "evidence": self.evidence,
            "scope": "; ".join([scope, *tests]),
            "verdict": self._verdict(),
        }

    def _verdict(self) -> str:
        if self.evidence not in PROOFS + SAMPLES:
            return "not established"
        if self.role == "extension":
            return "extension"
        if self.evidence in SAMPLES:
            return "consistent"
        return "corrected" if self.role == "repair" else "confirmed"


@cache
def catalogue() -> dict[str, Claim]:
    table = tomllib.loads(files(__package__).joinpath("claims.toml").read_text(encoding="utf-8"))
    return {
        name: Claim(name, notebook, **fields)
        for notebook, claims in table.items()
        for name, fields in claims.items()
    }
