"""The metal-to-metal seal: leak, thread engagement and yield."""

from collections import defaultdict
from typing import Annotated

import numpy as np

from jointcheck import (
    ON_THE_LIMIT,
    Check,
    Column,
    Labels,
    LimitOf,
    Mask,
    Objects,
    Output,
    Partial,
    at_most,
    constraint,
    objects,
    only_where,
    quantity,
    rule,
    within,
)
from jointcheck_casing.joint import AT_DEPTH, Casing, has_metal_seal
from jointcheck_casing.mechanics.seal_geometry import SealGeometry

_FIT = ("seal_interference", "thread_interference")
_PRESSURES = ("internal_pressure", "external_pressure")
_BEST_FIT = {name: f"best_{name}" for name in _FIT}
_REFIT = "No pair of interferences was found to pass. Use a heavier wall or a stronger grade."
_IN_SERVICE = "The model leaves out the axial force of {max_tension}. " + AT_DEPTH

_RESULTS = {
    "mean_seal_pressure": Output("MPa", "Mean pressure on the seal in service."),
    "seal_line_load": Output("N/mm", "Contact force on the seal in service, above the fluid's pressure."),
    "mean_thread_pressure": Output("MPa", "Mean pressure on the thread in service."),
    "internal_leak_pressure": Output(
        "MPa", "Excess of internal pressure that lifts the seal off.", unbounded=True
    ),
    "external_leak_pressure": Output(
        "MPa", "Excess of external pressure that lifts the seal off.", unbounded=True
    ),
    "engaged_share": Output("", "Share of the thread in contact, after make-up or in service if less."),
    "makeup_pin_stress": Output("MPa", "Von Mises stress of the shell in the pin after make-up."),
    "makeup_coupling_stress": Output("MPa", "Von Mises stress of the shell in the coupling after make-up."),
    "service_pin_stress": Output("MPa", "Von Mises stress of the shell in the pin under pressure."),
    "service_coupling_stress": Output("MPa", "Von Mises stress of the shell in the coupling under pressure."),
}


@constraint(
    Casing, "connection", "{connection} has no metal seal. Leave seal_interference out, or write OTTG."
)
def only_a_seal_has_seal_interference(thread_form: Labels, seal_interference: Column) -> Mask:
    """A joint that gives a seal interference has a metal seal."""
    return has_metal_seal(thread_form)


@constraint(
    Casing,
    "nose_wall",
    "A wall of {nose_wall} leaves the nose a bore below the drift of {drift_diameter}."
    " Give the wall at the pin's end, not the pipe's.",
)
def nose_passes_the_drift(nose_diameter: Column, nose_wall: Column, drift_diameter: Column) -> Mask:
    """The drift mandrel passes the bore of the pin's nose."""
    return nose_diameter - 2 * nose_wall >= drift_diameter


@quantity(Casing, unit="mm", formula="od")
def body_od(od: Column) -> Column:
    """True outside diameter behind the pin."""
    return od


@quantity(Casing, unit="mm", formula="wall - (body_od - nose_diameter) / 2")
def nose_wall(wall: Column, body_od: Column, nose_diameter: Column) -> Column:
    """Wall at the pin's end."""
    return wall - (body_od - nose_diameter) / 2


@quantity(Casing, unit="mm", formula="nose_wall + groove_step")
def groove_wall(nose_wall: Column, groove_step: Column) -> Column:
    """Wall at the start of the groove."""
    return nose_wall + groove_step


@quantity(Casing, when=has_metal_seal)
def seal_geometry(
    body_od: Column,
    wall: Column,
    coupling_od: Column,
    coupling_length: Column,
    coupling_bore: Column,
    shoulder_depth: Column,
    seat_diameter: Column,
    seat_plane: Column,
    nose_diameter: Column,
    nose_wall: Column,
    groove_wall: Column,
    groove_step: Column,
    thread_diameter: Column,
    pin_gauge_plane: Column,
    coupling_gauge_plane: Column,
    threaded_length: Column,
    tooth_height: Column,
    cone_taper: Column,
    seal_length: Column,
    groove_length: Column,
    mouth_length: Column,
    mouth_clearance: Column,
    elastic_modulus: Column,
    poisson_ratio: Column,
) -> Partial[Objects]:
    """The joint's dimensions, built once for all the rows that share them."""
    dimensions = dict(locals())  # the parameters are named as the fields of SealGeometry
    distinct, which = np.unique(np.column_stack(list(dimensions.values())), axis=0, return_inverse=True)
    geometries, faults = objects([None] * len(distinct)), np.full(len(distinct), "", dtype=object)
    for index, row in enumerate(distinct.tolist()):
        try:
            geometries[index] = SealGeometry(**dict(zip(dimensions, row, strict=True)))
        except ValueError as error:
            faults[index] = str(error)
    which = which.ravel()
    result = only_where(np.ones(len(which), dtype=bool), geometries[which], "")
    for fault in sorted(set(faults) - {""}):
        result = only_where(faults[which] != fault, result, f"The seal cannot be modelled: {fault}.")
    return result


@quantity(Casing, gives=_RESULTS)
def seal_contact(
    seal_geometry: Objects,
    seal_interference: Column,
    thread_interference: Column,
    bore_pressure: Column,
    annulus_pressure: Column,
) -> dict[str, Column]:
    """Solve the shell model, factoring each distinct geometry once."""
    from jointcheck_casing.mechanics.seal import seal_model

    rows_of = defaultdict(list)
    for row, geometry in enumerate(seal_geometry):
        rows_of[geometry].append(row)
    results = {name: np.empty(len(seal_geometry)) for name in _RESULTS}
    for geometry, rows in rows_of.items():
        model, fit = seal_model(geometry), (seal_interference[rows], thread_interference[rows])
        makeup, service = model.state(*fit), model.state(*fit, bore_pressure[rows], annulus_pressure[rows])
        solved = {
            "mean_seal_pressure": service.mean_seal_pressure,
            "seal_line_load": service.line_load,
            "mean_thread_pressure": service.mean_thread_pressure,
            "internal_leak_pressure": model.leak_pressure(*fit, "internal"),
            "external_leak_pressure": model.leak_pressure(*fit, "external"),
            "engaged_share": np.minimum(makeup.engaged_share, service.engaged_share),
            "makeup_pin_stress": makeup.pin_stress,
            "makeup_coupling_stress": makeup.coupling_stress,
            "service_pin_stress": service.pin_stress,
            "service_coupling_stress": service.coupling_stress,
        }
        for name, column in results.items():
            column[rows] = solved[name]
    return results


@quantity(Casing, unit="MPa", formula="shell_stress_factor * max(makeup_pin_stress, makeup_coupling_stress)")
def makeup_stress(
    shell_stress_factor: Column, makeup_pin_stress: Column, makeup_coupling_stress: Column
) -> Column:
    """The highest stress after make-up, raised by what the shell can miss."""
    return shell_stress_factor * np.maximum(makeup_pin_stress, makeup_coupling_stress)


@quantity(
    Casing, unit="MPa", formula="shell_stress_factor * max(service_pin_stress, service_coupling_stress)"
)
def service_stress(
    shell_stress_factor: Column, service_pin_stress: Column, service_coupling_stress: Column
) -> Column:
    """The highest stress under pressure, raised by what the shell can miss."""
    return shell_stress_factor * np.maximum(service_pin_stress, service_coupling_stress)


@quantity(Casing, unit="MPa", formula="abs(bore_pressure - annulus_pressure)")
def pressure_difference(bore_pressure: Column, annulus_pressure: Column) -> Column:
    """Across the seal."""
    return np.abs(bore_pressure - annulus_pressure)


@quantity(Casing, unit="MPa", unbounded=True)
def leak_pressure(
    bore_pressure: Column,
    annulus_pressure: Column,
    internal_leak_pressure: Column,
    external_leak_pressure: Column,
) -> Column:
    """The difference that lifts the seal off, from the side that has the higher pressure."""
    return np.where(bore_pressure > annulus_pressure, internal_leak_pressure, external_leak_pressure)


@quantity(Casing)
def internal_lift_off(internal_leak_pressure: Column, burst_rating: Column) -> Labels:
    """Whether internal pressure yields the pipe before it opens the seal."""
    return Labels.where(internal_leak_pressure > burst_rating, "only beyond yield", "before the pipe yields")


@rule(
    "casing.seal-leak",
    Casing,
    title="Pressure across the seal",
    judges=("seal_interference", *_PRESSURES),
    when=has_metal_seal,
    unbounded=True,
    adjust=_FIT,
    propose=_BEST_FIT,
    advice=_REFIT,
    shows=("mean_seal_pressure", "mean_thread_pressure"),
    note="The net line load is {seal_line_load}."
    " From outside the seal lifts off at {external_leak_pressure}; from inside, {internal_lift_off}. "
    + _IN_SERVICE,
)
def seal_leak(
    pressure_difference: Column,
    leak_pressure: Column,
    seal_line_load: Column,
    makeup_stress: Column,
    service_stress: Column,
    yield_strength: Column,
    factor: Annotated[Column, LimitOf("casing.seal-leak", "factor")],
) -> Partial[Check]:
    """The seal must press harder than the fluid, and keep a margin against lifting off from either side.

    This is an elastic screening without axial load, roughness or compound, and not a pressure rating. A seal
    that holds only by stresses beyond yield is incomplete.
    """
    sealed = seal_line_load > 0
    elastic = np.maximum(makeup_stress, service_stress) <= yield_strength * (1 + ON_THE_LIMIT)
    reason = (
        "The joint may yield ({makeup_stress} after make-up and {service_stress} in service, against"
        " {yield_strength}), so the elastic model cannot show that it seals."
    )
    fails_anyway = ~sealed | (factor * pressure_difference > leak_pressure * (1 + ON_THE_LIMIT))
    return only_where(
        elastic | fails_anyway, Check(pressure_difference, max=leak_pressure, holds=sealed), reason
    )


@rule(
    "casing.thread-engagement",
    Casing,
    title="Share of the thread in contact",
    judges=_FIT,
    counts=_PRESSURES,
    note=AT_DEPTH,
    when=has_metal_seal,
    adjust=_FIT[::-1],
    propose=_BEST_FIT,
    advice=_REFIT,
)
def thread_engagement(engaged_share: Column) -> Check:
    """A tight seal, or external pressure, must not lift too much of the thread out of contact."""
    return within(engaged_share)


@rule(
    "casing.makeup-yield",
    Casing,
    title="Stress after make-up",
    judges=_FIT,
    when=has_metal_seal,
    adjust=_FIT,
    propose=_BEST_FIT,
    advice=_REFIT,
)
def makeup_yield(makeup_stress: Column, yield_strength: Column) -> Check:
    """The interferences must not yield the pin or the coupling."""
    return at_most(makeup_stress, yield_strength)


@rule(
    "casing.service-yield",
    Casing,
    title="Stress in the connection under pressure",
    judges=_PRESSURES,
    when=has_metal_seal,
    note=_IN_SERVICE,
    adjust=(*_FIT, "internal_pressure"),
    propose=_BEST_FIT,
    advice=_REFIT,
)
def service_yield(service_stress: Column, yield_strength: Column) -> Check:
    """The interferences and the pressures together must not yield the pin or the coupling."""
    return at_most(service_stress, yield_strength)
