"""The pairs of seal and thread interference that a joint can be made with."""

from dataclasses import dataclass

import numpy as np

from ._arrays import Array
from .seal import seal_model
from .seal_geometry import SealGeometry


@dataclass(frozen=True)
class Window:
    """Three utilisations over a grid of interferences. A pair is admissible where none is above one."""

    seal_interference: Array
    thread_interference: Array
    leak: Array
    engagement: Array
    stress: Array

    @property
    def worst(self) -> Array:
        """The highest of the three utilisations, for each pair of interferences."""
        return np.maximum(np.maximum(self.leak, self.engagement), self.stress)

    def best(self) -> tuple[float, float]:
        """The seal and thread interference with the widest margin; NaN if no pair is admissible."""
        at = self.worst.argmin()
        if self.worst.flat[at] > 1:
            return np.nan, np.nan
        return float(self.seal_interference.flat[at]), float(self.thread_interference.flat[at])


def interference_window(
    geometry: SealGeometry,
    internal: float,
    external: float,
    leak_factor: float,
    least_engagement: float,
    makeup_stress: float,
    service_stress: float,
    points: int = 20,
) -> Window:
    """Try interferences up to well past those that reach the allowed `makeup_stress`, in `points` steps each.

    The stresses are those allowed in the shell, in Pa.
    """
    # Pin and coupling share the interference, so at twice this strain one of them must be over the limit.
    reach = 2 * makeup_stress / geometry.elastic_modulus * geometry.thread_diameter / 2
    steps = np.linspace(0, reach, points + 1)[1:]
    seal, thread = np.meshgrid(steps, steps)
    model, fit = seal_model(geometry), (seal.ravel(), thread.ravel())
    makeup, service = model.state(*fit), model.state(*fit, internal, external)
    lift_off = model.leak_pressure(*fit, "internal" if internal > external else "external")
    with np.errstate(divide="ignore", invalid="ignore"):
        leak = leak_factor * abs(internal - external) / lift_off
        engagement = least_engagement / np.minimum(makeup.engaged_share, service.engaged_share)
    stress = np.maximum(makeup.peak_stress / makeup_stress, service.peak_stress / service_stress)
    return Window(
        seal,
        thread,
        *(
            np.nan_to_num(part, nan=np.inf, posinf=np.inf).reshape(seal.shape)
            for part in (leak, engagement, stress)
        ),
    )
