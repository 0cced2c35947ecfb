"""Fatigue of a rotary-shouldered connection that rotates while it is bent."""

import numpy as np

from jointcheck import (
    ON_THE_LIMIT,
    Check,
    Column,
    Labels,
    Mask,
    Maybe,
    Partial,
    at_most,
    only_where,
    quantity,
    rule,
)
from jointcheck_shouldered.mechanics import fatigue
from jointcheck_shouldered.rotary.joint import RotaryShouldered

endurance_moment = quantity(
    RotaryShouldered,
    unit="N*m",
    formula="endurance_stress * min(W(od, box_root_diameter),"
    " air_balance_ratio * W(pin_root_diameter, bore))",
)(fatigue.endurance_moment)


def _has_no_other_check(
    corrosive: Maybe[Labels], hours_between_inspections: Maybe[Column], rotary_speed: Maybe[Column]
) -> Mask:
    """Only a string says whether its mud is corrosive, and a string has its own fatigue rule."""
    in_string = corrosive.isin("yes", "no")
    return np.asarray(~in_string & np.isnan(hours_between_inspections) & (rotary_speed != 0))


@rule(
    "shouldered.endurance",
    RotaryShouldered,
    title="Rotating bending moment",
    judges="bending_moment",
    when=_has_no_other_check,
    adjust="bending_moment",
)
def endurance(
    bending_moment: Column, endurance_moment: Column, rotary_speed: Maybe[Column]
) -> Partial[Check]:
    """A connection that rotates must be bent no more than it endures without end.

    Above that moment its life is finite. Give `hours_between_inspections` to have that life judged instead.
    """
    moment = np.abs(bending_moment)
    return only_where(
        (moment <= endurance_moment * (1 + ON_THE_LIMIT)) | (rotary_speed > 0),
        at_most(moment, endurance_moment),
        "{bending_moment} is more than the {endurance_moment} that the connection endures in rotation. "
        "Give its rotary_speed, which is 0 rpm if it does not turn.",
    )
