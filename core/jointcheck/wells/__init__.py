"""Wells: surveys, the path through their stations, and the hole along it."""

from jointcheck.model.wellbore import HoleSection, PathPoints, Washout, Wellbore, WellPath

__all__ = ["HoleSection", "PathPoints", "Washout", "WellPath", "Wellbore"]
