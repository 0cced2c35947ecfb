"""The admissible interferences of a seal, by the limits in force, and the pair that a remedy proposes."""

from functools import cache, partial
from typing import Annotated

import numpy as np

from jointcheck import Column, LimitOf, Objects, Output, objects, quantity
from jointcheck_casing.joint import Casing


@quantity(Casing)
def window_search(
    seal_geometry: Objects,
    bore_pressure: Column,
    annulus_pressure: Column,
    yield_strength: Column,
    shell_stress_factor: Column,
    leak_factor: Annotated[Column, LimitOf("casing.seal-leak", "factor")],
    makeup_factor: Annotated[Column, LimitOf("casing.makeup-yield", "factor")],
    service_factor: Annotated[Column, LimitOf("casing.service-yield", "factor")],
    least_engagement: Annotated[Column, LimitOf("casing.thread-engagement", "min")],
) -> Objects:
    """For each joint, the search for its window. It is costly, so it is run only when asked for."""
    from jointcheck_casing.mechanics.window import interference_window

    search = cache(lambda *arguments: partial(interference_window, *arguments))
    allowed = yield_strength / shell_stress_factor
    limits = (leak_factor, least_engagement, allowed / makeup_factor, allowed / service_factor)
    return objects(map(search, seal_geometry, bore_pressure, annulus_pressure, *limits))


@quantity(
    Casing,
    gives={
        "best_seal_interference": Output("mm", "With its thread interference, it leaves the widest margin."),
        "best_thread_interference": Output("mm", "With its seal interference, it leaves the widest margin."),
    },
)
def best_fit(window_search: Objects) -> dict[str, Column]:
    """The pair of interferences that leaves the widest margin."""
    best = {search: search().best() for search in set(window_search)}
    seal, thread = np.array([best[search] for search in window_search]).T
    return {"best_seal_interference": seal, "best_thread_interference": thread}
