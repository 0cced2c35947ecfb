"""What a plugin's figure draws on."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from jointcheck.model.columns import Column
from jointcheck.units import Units

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass
class Plot:
    """A Matplotlib figure, with the reader's units and the certificate's colours."""

    INK: ClassVar[str] = "#1f3a5f"
    GOOD: ClassVar[str] = "#1d7a46"
    BAD: ClassVar[str] = "#b3261e"
    CAUTION: ClassVar[str] = "#b26a00"
    MUTED: ClassVar[str] = "#6b7683"

    figure: "Figure"
    units: Units

    @cached_property
    def axes(self) -> "Axes":
        """The single pair of axes. For several, call `figure.subplots` instead."""
        return self.figure.add_subplot()

    def scale(self, values: ArrayLike, unit: str) -> Column:
        """SI values in the reader's counterpart of this unit."""
        return self.units.convert(np.asarray(values, dtype=np.float64), unit)

    def label(self, text: str, unit: str) -> str:
        """An axis label: the text, with the reader's counterpart of this unit."""
        return self.units.label(text, unit)
