"""A lot's ratings, such as the classes of used pipe with their capacities, in a few rows."""

from dataclasses import dataclass

import numpy as np

from jointcheck.columns import Indices, Labels, entry, stretch
from jointcheck.engine.derivation import Derived
from jointcheck.lots.summary import LotSummary
from jointcheck.names import first_of
from jointcheck.units import Units

_IDS_LISTED = 12


@dataclass(frozen=True)
class RatingGroup:
    """Joints with one disposition, whose ratings have the same words."""

    lot: LotSummary
    rows: Indices

    @property
    def ids(self) -> str:
        ids = self.lot.assessment.rows.ids
        return first_of((ids[row] for row in self.rows[:_IDS_LISTED].tolist()), len(self.rows))

    def show(self, rating: Derived, units: Units) -> str:
        """A number is given from the group's lowest to its highest."""
        known = self.rows[stretch(rating.known, len(self.lot))[self.rows]]
        if not len(known):
            return ""
        if isinstance(rating.values, Labels):
            return str(entry(rating.values, known[0]))
        values = stretch(rating.values, len(self.lot))[known]
        ends = (units.number(float(end), rating.term.unit) for end in (values.min(), values.max()))
        return " to ".join(dict.fromkeys(ends))


def rating_groups(lot: LotSummary) -> list[RatingGroup]:
    """The accepted come first. Empty for a kind that has no ratings."""
    if not lot.ratings:
        return []
    keys = np.zeros(len(lot), dtype=np.int64)
    for rank, disposition in enumerate(reversed(lot.counts)):
        keys[lot.having(disposition)] = rank
    for rating in lot.ratings:
        if isinstance(words := rating.values, Labels):
            keys = keys * (len(words.names) + 1) + np.where(rating.known, words.codes, len(words.names))
    return [RatingGroup(lot, np.flatnonzero(keys == key)) for key in np.unique(keys)]
