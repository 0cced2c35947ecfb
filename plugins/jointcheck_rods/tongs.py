"""Power tongs, which are set and logged by hydraulic pressure."""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from jointcheck import (
    Column,
    Labels,
    LimitOf,
    Mask,
    Objects,
    Output,
    Partial,
    Table,
    constraint,
    objects,
    only_where,
    quantity,
)
from jointcheck_rods.joint import SuckerRod
from jointcheck_rods.mechanics import TongCalibration


@quantity(SuckerRod)
def tong_calibration(tong: Labels, tong_calibrations: Table) -> Partial[Objects]:
    """The points that a pack holds for this tong."""
    points: dict[str, list[tuple[float | str, float | str]]] = {}
    for row in tong_calibrations:
        points.setdefault(str(row.cells["tong"]).casefold(), []).append(
            (row.cells["pressure"], row.cells["torque"])
        )
    curves = objects(tuple(points.get(name.casefold(), ())) for name in tong.names)[tong.codes]
    reason = "No pack has a calibration of the tong {tong}. Add its points to the table tong_calibrations."
    return only_where(curves.astype(bool), curves, reason)


@constraint(
    SuckerRod,
    "tong_calibration",
    "A calibration needs two pressures or more, with the torque rising between them.",
)
def calibration_rises(tong_calibration: Objects, tong_pressure: Column) -> Mask:
    """The calibration has two pressures or more, and its torque rises with the pressure."""

    def usable(points: tuple[tuple[float, float], ...]) -> bool:
        try:
            TongCalibration.fit(points)
        except ValueError:
            return False
        return True

    good = {points for points in set(tong_calibration) if usable(points)}
    return np.array([points in good for points in tong_calibration])


@quantity(SuckerRod, unit="N*m", formula="calibration(tong_pressure)")
@quantity(SuckerRod, name="tong_torque", unit="N*m", formula="calibration(tong_pressure)")
def makeup_torque(tong_pressure: Column, tong_calibration: Objects) -> Partial[Column]:
    """The torque that the tong gives at the logged pressure."""
    torque = _by_tong(TongCalibration.torque, tong_calibration, tong_pressure)
    reason = "{tong_pressure} is outside the range over which the tong was calibrated."
    return only_where(~np.isnan(torque), torque, reason)


@quantity(
    SuckerRod,
    gives={
        "min_tong_pressure": Output("MPa", "The pressure that gives the least torque allowed."),
        "max_tong_pressure": Output("MPa", "The pressure that gives the greatest torque allowed."),
    },
)
def pressure_window(
    tong_calibration: Objects,
    least: Annotated[Column, LimitOf("rod.makeup-torque", "min")],
    most: Annotated[Column, LimitOf("rod.makeup-torque", "max")],
) -> dict[str, Column]:
    """The tong pressures at the two ends of the make-up window."""
    return {
        "min_tong_pressure": _by_tong(TongCalibration.pressure, tong_calibration, least),
        "max_tong_pressure": _by_tong(TongCalibration.pressure, tong_calibration, most),
    }


def _by_tong(convert: Callable[[TongCalibration, Column], Column], curves: Objects, values: Column) -> Column:
    """Fit each distinct calibration once, and convert its own rows."""
    numbered = {points: number for number, points in enumerate(set(curves))}
    which = np.array([numbered[points] for points in curves])
    converted = np.empty(len(values))
    for points, number in numbered.items():
        converted[which == number] = convert(TongCalibration.fit(points), values[which == number])
    return converted
