"""What a worksheet says beside the values of its cells."""

from dataclasses import dataclass, field

UNCALCULATED = "#NOT CALCULATED"
"""Stands in the cell of a formula that has no value."""

Place = tuple[int, int]
"""A cell's row and column, from zero."""


@dataclass(frozen=True, eq=False)
class Markup:
    """What a person sees in a worksheet, and a reader of its values alone would miss."""

    comments: dict[Place, str] = field(default_factory=dict)
    struck: set[Place] = field(default_factory=set)
    """The filled cells whose text is struck out, in whole or in part."""
    format_texts: dict[Place, str] = field(default_factory=dict)
    """The text that a number format prints beside the number, such as a unit."""
    uncalculated: set[Place] = field(default_factory=set)
    """The formulas whose stored value no spreadsheet has calculated."""
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    """The first and last cell of each merged range, where the reader of values does not give them."""
    is_unread: bool = False
    """The workbook has comments or struck-out text, in a format from which they cannot be read."""

    def add_comment(self, place: Place, text: str) -> None:
        """Add a comment to any that the cell has, as one line."""
        words = f"{self.comments.get(place, '')} {text}".split()
        if words:
            self.comments[place] = " ".join(words)
