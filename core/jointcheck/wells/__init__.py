"""Wells: surveys, the path through their stations, and the hole along it."""

from jointcheck.model.path import PathPoints, WellPath
from jointcheck.model.wellbore import HoleSection, Washout, Wellbore

__all__ = ["HoleSection", "PathPoints", "Washout", "WellPath", "Wellbore"]
