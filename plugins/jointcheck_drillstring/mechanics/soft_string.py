"""Tension and torque of a string that lies along the hole and has no bending stiffness."""

from dataclasses import dataclass

import numpy as np

from ._arrays import Complexes, Floats, Integers, breakpoints, midpoints, require_positive, subdivide
from .hole import Hole
from .pipe import String


@dataclass(frozen=True)
class Motion:
    """How the string moves, and the loads at its lower end (N, N·m).

    `hoisting` is +1 going up, -1 going down and 0 where rotation absorbs the friction. A string that both
    slides and turns gets the full drag and the full torque, which overstates each.
    """

    hoisting: int = 0
    rotating: bool = False
    bit_tension: float = 0.0
    bit_torque: float = 0.0


@dataclass(frozen=True)
class Loads:
    """Effective `tension` (N) and `torque` (N·m) at each `depth` (m), and the `pipe` between depths."""

    depth: Floats
    tension: Floats
    torque: Floats
    pipe: Integers

    @property
    def bit_depth(self) -> float:
        """The depth of the string's lower end, in m."""
        return float(self.depth[-1])


def soft_string(hole: Hole, string: String, motion: Motion, bit_depth: float, step: float = 1.0) -> Loads:
    """Integrate tension and torque from the bit to the surface, in steps of at most `step` m.

    With wall force `N = |T κ + w g⊥|` per metre, going up the string `dT = (w cos θ ± μ N) ds` and
    `dQ = μ N r ds`, where `r` is the tool joint's radius. The bit must be within the survey and the hole.
    Source: Johancsik, Friesen and Dawson, "Torque and Drag in Directional Wells", SPE 11380.

    >>> from jointcheck_drillstring.mechanics import Path, Pipe
    >>> level = Hole.uniform(Path([0, 100], np.pi / 2, 0), diameter=0.2, friction=0.5)
    >>> string = String([Pipe(100, 0.127, 0.109, mass=30)], mud_density=0)
    >>> round(float(soft_string(level, string, Motion(hoisting=1), 100).tension[0]))  # μ m g L
    14710
    """
    require_positive(bit_depth=bit_depth, step=step)
    top, bottom = hole.path.stations[0], min(hole.path.stations[-1], hole.bottoms[-1])
    if not top < bit_depth <= bottom * (1 + 1e-9):
        raise ValueError(f"the bit at {bit_depth:g} m is outside the hole, which ends at {bottom:g} m")
    depth = subdivide(breakpoints(top, bit_depth, hole.features, string.bottoms(bit_depth)), step)
    middle, length = midpoints(depth), np.diff(depth)
    pipe = string.pipe_at(middle, bit_depth)
    along, across = hole.path.gravity(middle)
    weight = string.weights[pipe] * length
    hanging, lying, turn = weight * along, weight * across, hole.path.curvature(depth) * length
    friction = hole.friction[hole.interval(middle)]

    if motion.hoisting:
        tension = _drag(motion.bit_tension, hanging, lying, turn, motion.hoisting * friction)
    else:
        tension = _sum_from_bit(motion.bit_tension, hanging)
    rubbing = friction * np.abs(midpoints(tension) * turn + lying) * string.each("contact_od")[pipe] / 2
    return Loads(depth, tension, _sum_from_bit(motion.bit_torque, rubbing * motion.rotating), pipe)


def _sum_from_bit(at_bit: float, gains: Floats) -> Floats:
    return np.cumsum(np.append(gains, at_bit)[::-1])[::-1]


def _drag(at_bit: float, hanging: Floats, lying: Complexes, turn: Complexes, friction: Floats) -> Floats:
    """The midpoint rule. Each step needs the last, and Python's own numbers are fastest for that."""
    tension = at_bit
    tensions = [tension]
    upward = (column[::-1].tolist() for column in (hanging, lying, turn, friction))
    for hang, lie, bend, mu in zip(*upward, strict=True):
        halfway = tension + 0.5 * (hang + mu * abs(tension * bend + lie))
        tension += hang + mu * abs(halfway * bend + lie)
        tensions.append(tension)
    return np.array(tensions[::-1])
