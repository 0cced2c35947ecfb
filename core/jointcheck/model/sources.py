"""Where a figure comes from, and how far it can be trusted."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, get_args

Basis = Literal["published", "second-hand", "company", "unconfirmed"]
BASES: tuple[Basis, ...] = get_args(Basis)
"""From the strongest to the weakest."""


@dataclass(frozen=True)
class Source:
    """The pack, the document and clause, and the basis of a limit or another figure."""

    pack: str
    reference: str
    basis: Basis

    @property
    def weakness(self) -> int:
        """The place of its basis in `BASES`."""
        return BASES.index(self.basis)


def weakest(sources: Iterable[Source]) -> Source | None:
    """The source with the weakest basis, or None if there is none."""
    return max(sources, key=lambda source: source.weakness, default=None)
