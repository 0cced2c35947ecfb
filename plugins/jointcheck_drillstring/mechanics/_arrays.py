"""Array types and the two helpers that the models share."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Integers = NDArray[np.intp]
Flags = NDArray[np.bool_]

MAX_NODES = 500_000
"""Largest mesh of one string: about 100 km of pipe at the finest element size."""

MERGE_DISTANCE = 0.01
"""Features closer than this (m) share a node, since shorter elements ruin the conditioning."""


def require_positive(**values: float) -> None:
    """Refuse a value that is zero, negative, infinite or NaN, by name."""
    for name, value in values.items():
        if not 0 < value < np.inf:
            raise ValueError(f"{name} must be a positive number, not {value:g}")


def breakpoints(top: float, bottom: float, *features: Floats) -> Floats:
    """The two ends and the features between them, sorted, with near neighbours merged."""
    depths = np.sort(np.concatenate(features))
    depths = depths[(depths > top + MERGE_DISTANCE) & (depths < bottom - MERGE_DISTANCE)]
    # One feature for each cell of the merge distance, so that a dense run is thinned and not swallowed.
    _, first = np.unique(np.floor(depths / (2 * MERGE_DISTANCE)), return_index=True)
    depths = depths[first]
    return np.concatenate(([top], depths[np.diff(depths, prepend=top) > MERGE_DISTANCE], [bottom]))


def subdivide(edges: Floats, longest: Floats | float) -> Floats:
    """Cut each interval into equal elements no longer than `longest`.

    >>> subdivide(np.array([0.0, 1.0, 1.25]), 0.5).tolist()
    [0.0, 0.5, 1.0, 1.25]
    """
    counts = np.maximum(np.ceil(np.diff(edges) / longest - 1e-9), 1)
    if not counts.sum() < MAX_NODES:
        raise ValueError(
            f"the string needs a mesh of {counts.sum():,.0f} nodes and the limit is {MAX_NODES:,}; "
            "check the units of its lengths, or thin the survey and the caliper log"
        )
    reached = np.concatenate(([0.0], np.cumsum(counts)))
    return np.interp(np.arange(reached[-1] + 1), reached, edges)


def midpoints(nodes: Floats) -> Floats:
    """The middle between each two neighbouring nodes."""
    return (nodes[:-1] + nodes[1:]) / 2
