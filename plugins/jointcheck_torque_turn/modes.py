"""How a make-up can go wrong, by its log and by the maker's windows."""

import numpy as np

from jointcheck import Column, Joint, Mask, Maybe, failure_mode


def _has_torque_and_window(
    makeup_torque: Maybe[Column], min_final_torque: Maybe[Column], max_final_torque: Maybe[Column]
) -> Mask:
    """The window may come from a pack's table, and then the joint does not give it."""
    return ~np.isnan(makeup_torque) & ~(np.isnan(min_final_torque) & np.isnan(max_final_torque))


final_torque = failure_mode(
    Joint,
    "a final torque outside the maker's window",
    "torque-turn.final-torque",
    raised_by=("min_final_torque", "max_final_torque"),
    when=_has_torque_and_window,
)
curve = failure_mode(
    Joint,
    "a make-up that shoulders wrongly or yields",
    (
        "torque-turn.shoulder-torque",
        "torque-turn.delta-turns",
        "torque-turn.yielding",
        "torque-turn.recorded-torque",
    ),
)
