"""One joint's share of a result."""

from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from jointcheck.cases.result import Result
from jointcheck.engine.assessment import Assessment
from jointcheck.model.columns import Mask


@dataclass(frozen=True)
class Selection:
    """A row of a result. Ids alone would not do, since two lots may number their joints alike."""

    subject: str
    part: int
    row: int

    def narrow(self, result: Result) -> Result:
        """The result with this joint's findings, and those on the case as a whole, which bear on every joint.

        Raises:
            LookupError: If the result has no such joint at this place.
        """
        part = result.assessments[self.part]
        if part.rows.ids[self.row] != self.subject:
            raise LookupError(f"The joint {self.subject!r} is not at this place in the result.")
        rows = np.arange(len(part.rows)) == self.row
        whole = [other for other in result.assessments if not other.rows.kind and other.rows.ids == ["case"]]
        waivers = [waiver for waiver in result.case.waivers if waiver.subject == self.subject]
        case = replace(result.case, content=result.case.content.model_copy(update={"waivers": waivers}))
        own = part if part.rows.shared_ids else _only(part, rows)
        return replace(result, case=case, assessments=[own, *whole])


def _only(part: Assessment, rows: Mask) -> Assessment:
    outcomes = [replace(one, severity=one.severity * rows, idle=one.idle & rows) for one in part.outcomes]
    # The copy shares what has been derived. Without its origin, no report takes one joint for the whole lot.
    frame = copy(part.frame)
    frame.rows = replace(part.rows, origin=None)
    return Assessment(frame, outcomes)
