"""A log's curve on the certificate."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointcheck import Column, Joint, Maybe, Plot, figure

_MOST_POINTS = 1200


@figure(Joint, "Torque-turn curve")
def torque_turn_curve(
    plot: Plot,
    torque_turn_log: Any,
    greatest_slope_ratio: float,
    min_final_torque: Maybe[float],
    max_final_torque: Maybe[float],
    min_shoulder_torque: Maybe[float],
    max_shoulder_torque: Maybe[float],
    min_delta_turns: Maybe[float],
    max_delta_turns: Maybe[float],
) -> None:
    """The whole make-up, and its end. The bands are the windows, and the dashed line is an elastic rise."""
    curve, shoulder = torque_turn_log, torque_turn_log.reading
    is_clear = not isinstance(shoulder, str) and shoulder.slope_ratio <= greatest_slope_ratio
    plot.figure.set_size_inches(7.1, 2.3)
    whole, end = plot.figure.subplots(1, 2, sharey=True, width_ratios=(3, 2))
    origin = shoulder.turns if is_clear else curve.turns.max()
    reach = max(2 * shoulder.turns_past, 0.05) if is_clear else 0.15 * np.ptp(curve.turns)
    near = np.flatnonzero(curve.turns >= origin - reach)
    for axes, samples, shift in ((whole, np.arange(len(curve.turns)), 0), (end, near, origin)):
        shown = samples[_extremes(curve.torque[samples])]
        axes.plot(
            curve.turns[shown] - shift, plot.scale(curve.torque[shown], "N*m"), color=plot.INK, linewidth=0.8
        )
        for window, colour, label in (
            ((min_final_torque, max_final_torque), plot.GOOD, "Final torque"),
            ((min_shoulder_torque, max_shoulder_torque), plot.CAUTION, "Shoulder torque"),
        ):
            if np.isfinite(window).all():
                axes.axhspan(*plot.scale(window, "N*m"), color=colour, alpha=0.16, linewidth=0, label=label)
        if is_clear:
            at = plot.scale(shoulder.torque, "N*m")
            axes.plot(shoulder.turns - shift, at, "o", color=plot.BAD, markersize=3.5, label="Shoulder")
    if is_clear:
        turns = [0, shoulder.rise.turns_at(curve.final_torque) - origin]
        end.plot(
            turns,
            plot.scale([shoulder.torque, curve.final_torque], "N*m"),
            "--",
            color=plot.BAD,
            linewidth=0.8,
        )
        if np.isfinite([min_delta_turns, max_delta_turns]).all():
            end.axvspan(min_delta_turns, max_delta_turns, color=plot.MUTED, alpha=0.16, linewidth=0)
    whole.set(xlabel="Turns", ylabel=plot.label("Torque", "N*m"))
    whole.set_ylim(bottom=0)
    end.set(xlabel="Turns past the shoulder" if is_clear else "Turns from the end (no clear shoulder)")
    if whole.get_legend_handles_labels()[0]:
        whole.legend(loc="upper left")


def _extremes(torque: Column) -> NDArray[np.intp]:
    """The samples to draw. Each stretch keeps its lowest and highest, so that no spike is lost."""
    if len(torque) <= _MOST_POINTS:
        return np.arange(len(torque))
    stretches = np.array_split(np.arange(len(torque)), _MOST_POINTS // 2)
    return np.unique([(at[torque[at].argmin()], at[torque[at].argmax()]) for at in stretches])
