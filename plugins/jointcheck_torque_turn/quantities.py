"""What a log says of its make-up."""

import numpy as np

from jointcheck import (
    Column,
    Joint,
    Labels,
    Mask,
    Maybe,
    Objects,
    Output,
    Partial,
    constraint,
    only_where,
    quantity,
)

_UPSIDE_DOWN = "The window runs from {{min_{0}}} down to {{max_{0}}}. Swap its ends."


@constraint(Joint, "max_final_torque", _UPSIDE_DOWN.format("final_torque"))
def final_window_in_order(min_final_torque: Column, max_final_torque: Column) -> Mask:
    """The least final torque is not above the greatest."""
    return min_final_torque <= max_final_torque


@constraint(Joint, "max_shoulder_torque", _UPSIDE_DOWN.format("shoulder_torque"))
def shoulder_window_in_order(min_shoulder_torque: Column, max_shoulder_torque: Column) -> Mask:
    """The least shoulder torque is not above the greatest."""
    return min_shoulder_torque <= max_shoulder_torque


@constraint(Joint, "max_delta_turns", _UPSIDE_DOWN.format("delta_turns"))
def turns_window_in_order(min_delta_turns: Column, max_delta_turns: Column) -> Mask:
    """The least turns past the shoulder are not above the greatest."""
    return min_delta_turns <= max_delta_turns


@quantity(Joint, unit="N*m")
def final_torque(torque_turn_log: Objects) -> Column:
    """The highest torque in the log."""
    return np.array([curve.final_torque for curve in torque_turn_log])


@quantity(Joint, unit="N*m", formula="final_torque")
def makeup_torque(final_torque: Column) -> Column:
    """The torque that was really applied."""
    return final_torque


@quantity(Joint, unit="N*m")
def torque_for_window(final_torque: Maybe[Column], makeup_torque: Column) -> Column:
    """The highest torque in the log, or with no log the make-up torque that is recorded."""
    return np.where(np.isnan(final_torque), makeup_torque, final_torque)


_WINDOW = {
    "final_window_bottom": Output("N*m", "The bottom of the maker's window."),
    "final_window_top": Output("N*m", "The top of the maker's window.", unbounded=True),
}


@quantity(Joint, gives=_WINDOW)
def whole_window(min_final_torque: Column, max_final_torque: Column) -> dict[str, Column]:
    """The maker's window for the final torque, where both of its ends are given."""
    return {"final_window_bottom": min_final_torque, "final_window_top": max_final_torque}


def _has_no_log(final_torque: Maybe[Column]) -> Mask:
    return np.isnan(final_torque)


@quantity(Joint, gives=_WINDOW, when=_has_no_log)
def half_window(min_final_torque: Maybe[Column], max_final_torque: Maybe[Column]) -> dict[str, Column]:
    """A maker may state only one end. A log is judged by the whole window."""
    return {
        "final_window_bottom": np.nan_to_num(min_final_torque, nan=0.0),
        "final_window_top": np.where(np.isnan(max_final_torque), np.inf, max_final_torque),
    }


@quantity(Joint)
def curve_flaw(torque_turn_log: Objects) -> Labels:
    """Why the log shows no clear shoulder."""
    readings = (curve.reading for curve in torque_turn_log)
    return Labels.of(reading if isinstance(reading, str) else "none" for reading in readings)


_AT_THE_SHOULDER = {
    "shoulder_torque": Output("N*m", "Where the threads' line meets that of the steep rise."),
    "shoulder_turns": Output("turns", "The log's turn count at the shoulder."),
    "delta_turns": Output(
        "turns", "From the shoulder to the end of make-up.", title="turns past the shoulder"
    ),
    "yield_turns": Output("turns", "By which make-up ends beyond the line of the rise."),
    "hump_torque": Output("N*m", "By which the torque before the shoulder ever exceeds that at it."),
    "slope_ratio": Output("", "The slope just before the shoulder over that after it."),
}
_PARTS = ("torque", "turns", "turns_past", "yield_turns", "hump", "slope_ratio")


@quantity(Joint, gives=_AT_THE_SHOULDER)
def shoulder(torque_turn_log: Objects, greatest_slope_ratio: Column) -> Partial[dict[str, Column]]:
    """What the log shows at its shoulder, where that shoulder is clear."""
    found = {
        name: np.array([getattr(curve.reading, part, np.nan) for curve in torque_turn_log])
        for name, part in zip(_AT_THE_SHOULDER, _PARTS, strict=True)
    }
    unclear = "The log shows no clear shoulder: {}. Have the curve looked at, or make the joint up again."
    sharp = only_where(
        found["slope_ratio"] <= greatest_slope_ratio, found, unclear.format("the slope grows too little")
    )
    return only_where(~np.isnan(found["slope_ratio"]), sharp, unclear.format("{curve_flaw}"))


@quantity(Joint, formula="yield_turns / delta_turns")
def yield_share(yield_turns: Column, delta_turns: Column) -> Column:
    """The share of the turns past the shoulder that brought no torque."""
    return yield_turns / delta_turns


@quantity(Joint, formula="hump_torque / final_torque")
def hump_share(hump_torque: Column, final_torque: Column) -> Column:
    """The height of a hump above the shoulder, as a share of the final torque."""
    return hump_torque / final_torque
