"""The rules for a logged make-up."""

import numpy as np

from jointcheck import ON_THE_LIMIT, Check, Column, Joint, Mask, Maybe, Partial, only_where, rule, within
from jointcheck_torque_turn.fields import LOG

_REMAKE = "Break the joint out, inspect it and make it up again."


@rule(
    "torque-turn.final-torque",
    Joint,
    title="Final torque",
    judges=LOG,
    counts=("min_final_torque", "max_final_torque"),
    unbounded=True,
    advice=_REMAKE,
)
def final_window(torque_for_window: Column) -> Check:
    """The highest torque in the log must lie in the maker's window.

    With no log, `makeup_torque` is held to whichever ends of that window are given.
    """
    return within(torque_for_window)


@rule(
    "torque-turn.shoulder-torque",
    Joint,
    title="Shoulder torque",
    judges=LOG,
    shows=("shoulder_turns", "slope_ratio"),
    advice=_REMAKE,
)
def shoulder_window(shoulder_torque: Column) -> Check:
    """The joint must shoulder, at a torque in the maker's window.

    A low shoulder means too little interference in threads and seal. A high one leaves too little torque to
    load the shoulder.
    """
    return within(shoulder_torque)


@rule("torque-turn.delta-turns", Joint, title="Turns past the shoulder", judges=LOG, advice=_REMAKE)
def turns_window(delta_turns: Column) -> Check:
    """The turns from the shoulder to the end of make-up must lie in the maker's window."""
    return within(delta_turns)


@rule(
    "torque-turn.yielding",
    Joint,
    title="Share of turns in yield",
    judges=LOG,
    advice="Break the joint out and gauge pin and box, since they may have yielded. Check the tong for slip.",
)
def yielding(yield_share: Column) -> Check:
    """Past the shoulder, the torque must keep rising in a straight line.

    A curve that bends over means that steel is yielding, or that the tong is slipping.
    """
    return within(yield_share)


@rule(
    "torque-turn.hump",
    Joint,
    title="Hump before the shoulder",
    judges=LOG,
    advisory=True,
    advice="Look for excess compound, misalignment or galling.",
)
def hump(hump_share: Column) -> Check:
    """The torque before the shoulder should not rise above that at the shoulder."""
    return within(hump_share)


def _differs(makeup_torque: Maybe[Column], final_torque: Maybe[Column]) -> Mask:
    return np.abs(makeup_torque - final_torque) > 0


@rule(
    "torque-turn.recorded-torque",
    Joint,
    title="Recorded torque against the log",
    judges=LOG,
    when=_differs,
    advice="Correct the record.",
)
def recorded_torque(makeup_torque: Column, final_torque: Column, torque_agreement: Column) -> Partial[Check]:
    """A make-up torque that is given beside a log must agree with it. If not, one of them is wrong."""
    low, high = final_torque * (1 - torque_agreement), final_torque * (1 + torque_agreement)
    return only_where(
        np.abs(makeup_torque / final_torque - 1) <= torque_agreement * (1 + ON_THE_LIMIT),
        within(makeup_torque, low, high),
        "The make-up torque is recorded as {makeup_torque}, but the log reaches {final_torque}. "
        "Correct the record, or name the right log.",
    )
