"""Inputs that are known only by their ends: tolerances, a gauge's uncertainty and missing inputs.

Each is studied in the same way. The rule is judged at every corner, which is every combination of the ends.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import product
from typing import Self, TypeVar

import numpy as np

from jointcheck.columns import Indices, Mask, stretch
from jointcheck.engine.outcome import Grade, Outcome

_T = TypeVar("_T")


def corners(ends: Mapping[str, tuple[_T, _T]]) -> list[dict[str, _T]]:
    """Every combination of the inputs' ends.

    >>> corners({"od": (1, 2), "bore": (3, 4)})[:3]
    [{'od': 1, 'bore': 3}, {'od': 1, 'bore': 4}, {'od': 2, 'bore': 3}]
    """
    return [dict(zip(ends, corner, strict=True)) for corner in product(*ends.values())]


@dataclass(frozen=True)
class Agreement:
    """The rows on which one rule's outcomes at all the corners agree."""

    all_pass: Mask
    none_pass: Mask

    @classmethod
    def of(cls, outcomes: Sequence[Outcome], *, allowance: bool = True) -> Self:
        """Without `allowance`, a corner passes only by the limit itself."""
        passed = [one.grades == Grade.PASS if allowance else one.inside for one in outcomes]
        # Between a corner that is too low and one that is too high, there is a value that passes.
        too_low = reduce(np.logical_or, [one.value < one.min for one in outcomes])
        too_high = reduce(np.logical_or, [one.value > one.max for one in outcomes])
        some_pass = reduce(np.logical_or, passed) | (too_low & too_high)
        return cls(reduce(np.logical_and, passed), ~some_pass)


def worst_corner(outcomes: Sequence[Outcome]) -> Indices:
    """For each row, the outcome with the worst grade, and then with the value furthest out."""
    # The excess lies between -1 and 1, so it only breaks ties.
    ranks = [3.0 * one.grades + stretch(one.excess, len(one.grades)) for one in outcomes]
    worst: Indices = np.argmax(ranks, axis=0)
    return worst
