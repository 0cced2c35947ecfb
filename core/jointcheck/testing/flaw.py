"""What the checks of a plugin find."""

from dataclasses import dataclass
from typing import Literal

Topic = Literal[
    "documentation",
    "names",
    "units",
    "rows",
    "nan",
    "figures",
    "coverage",
    "modes",
    "ranges",
    "fields",
    "sheets",
]


@dataclass(frozen=True)
class Flaw:
    topic: Topic
    name: str
    """Of the rule, quantity, figure or kind."""
    message: str

    @property
    def key(self) -> str:
        """How `allow` names it."""
        return f"{self.topic}:{self.name}"

    def __str__(self) -> str:
        return f"{self.key}: {self.message}"
