"""The loads on a joint, and the strength of the pipe's body."""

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
    constraint,
    only_where,
    quantity,
    rule,
)
from jointcheck_casing.joint import AT_DEPTH, Casing
from jointcheck_casing.mechanics import pipe


@constraint(Casing, "wall", "A wall of {wall} leaves no bore in a pipe of {od}. Check both.")
def wall_leaves_a_bore(od: Column, wall: Column) -> Mask:
    """The wall is less than half of the outside diameter."""
    return 2 * wall < od


@constraint(
    Casing,
    "coupling_od",
    "A coupling of {coupling_od} cannot belong to a pipe of {od}. Check both, and their units.",
)
def coupling_surrounds_pipe(od: Column, coupling_od: Column) -> Mask:
    """The coupling is wider than the pipe, but less than twice as wide."""
    return (coupling_od > od) & (coupling_od < 2 * od)


@constraint(
    Casing, "tensile_strength", "{tensile_strength} is below the yield of {yield_strength}. Check both."
)
def strengths_in_order(yield_strength: Column, tensile_strength: Column) -> Mask:
    """The yield strength is not above the tensile strength."""
    return yield_strength <= tensile_strength * (1 + ON_THE_LIMIT)


@constraint(
    Casing,
    "wall",
    "At {weight} the wall is {listed_wall}, not {wall}. Give a reading as measured_wall, or omit weight.",
)
def wall_fits_the_weight(wall: Column, listed_wall: Column) -> Mask:
    """Otherwise a column of wall readings could be taken for nominal walls, and go unjudged."""
    return np.isclose(wall, listed_wall, rtol=0.01)


@constraint(
    Casing,
    "grade",
    "The Latin letter {grade} could be a GOST grade or the start of an API grade, which is weaker."
    " Write the API grade in full, such as K55, or the GOST grade in Cyrillic.",
)
def grade_has_one_meaning(grade: Labels, thread_form: Maybe[Labels]) -> Mask:
    """K55, L80 and M65 start as К, Л and М are spelt in Latin. Only GOST pipe has a metal seal here."""
    is_ambiguous = grade.map(lambda name: name.upper() in ("K", "L", "M")) == 1
    return np.asarray(~is_ambiguous | (thread_form == "metal-seal"))


@quantity(Casing, unit="mm", formula="listed_wall")
def wall(listed_wall: Column) -> Column:
    """Nominal wall."""
    return listed_wall


@quantity(Casing, unit="MPa")
def bore_pressure(internal_pressure: Maybe[Column]) -> Column:
    """The internal pressure, or zero where none is given."""
    return np.nan_to_num(internal_pressure)


@quantity(Casing, unit="MPa")
def annulus_pressure(external_pressure: Maybe[Column]) -> Column:
    """The external pressure, or zero where none is given."""
    return np.nan_to_num(external_pressure)


@quantity(Casing, unit="N")
def axial_force(max_tension: Maybe[Column]) -> Column:
    """The tension, or zero where none is given."""
    return np.nan_to_num(max_tension)


@quantity(Casing, unit="mm", formula="od - 2 * wall")
def bore(od: Column, wall: Column) -> Column:
    """Inside diameter of the pipe."""
    return od - 2 * wall


@quantity(Casing, unit="mm^2", formula="π * wall * (od - wall)")
def body_area(od: Column, wall: Column) -> Column:
    """Section of the pipe's body."""
    return pipe.body_area(od, wall)


@quantity(Casing, unit="MPa", formula="axial_force / body_area")
def axial_stress(axial_force: Column, body_area: Column) -> Column:
    """Mean stress along the pipe."""
    return axial_force / body_area


@quantity(Casing, unit="MPa", formula="elastic_modulus * od * dogleg / 2")
def bending_stress(od: Column, dogleg: Column, elastic_modulus: Column) -> Column:
    """At the outside of a pipe that follows the dogleg."""
    return pipe.bending_stress(od, dogleg, elastic_modulus)


@quantity(Casing, name="bending_stress", unit="MPa")
def without_a_dogleg(od: Column) -> Column:
    """Zero, where no dogleg is given."""
    return np.zeros_like(od)


@quantity(Casing, unit="N", formula="abs(axial_force) + bending_stress * body_area")
def axial_load(axial_force: Column, bending_stress: Column, body_area: Column) -> Column:
    """The straight pull or push that stresses the pipe as much as its axial force and its bending do."""
    return np.abs(axial_force) + bending_stress * body_area


@quantity(Casing, unit="N", formula="yield_strength * body_area")
def body_yield_load(yield_strength: Column, body_area: Column) -> Column:
    """The axial force that yields the body."""
    return yield_strength * body_area


@rule(
    "casing.body-yield",
    Casing,
    title="Axial load on the body",
    judges=("max_tension", "dogleg"),
    note=AT_DEPTH,
    adjust="max_tension",
    advice="Use a heavier pipe or a stronger grade.",
)
def body_yield(axial_load: Column, body_yield_load: Column) -> Check:
    """The axial force, with any bending, must keep a margin against yield of the pipe's body."""
    return at_most(axial_load, body_yield_load)


@quantity(Casing, unit="MPa", formula="max(bore_pressure - annulus_pressure, 0)")
def burst_load(bore_pressure: Column, annulus_pressure: Column) -> Column:
    """Excess of the internal pressure over the external."""
    return np.maximum(bore_pressure - annulus_pressure, 0)


@quantity(Casing, unit="mm")
def least_wall(allowed_wall: Column, measured_wall: Maybe[Column]) -> Column:
    """The wall at the mill's tolerance, or the measured one if that is thinner."""
    return np.fmin(allowed_wall, measured_wall)


@quantity(Casing, unit="MPa", formula="2 * yield_strength * least_wall / od")
def burst_rating(od: Column, least_wall: Column, yield_strength: Column) -> Column:
    """Internal yield pressure of the body."""
    return pipe.burst_pressure(od, least_wall, yield_strength)


@rule(
    "casing.burst",
    Casing,
    title="Burst load",
    judges="internal_pressure",
    counts="measured_wall",
    note=AT_DEPTH,
    adjust="internal_pressure",
)
def burst(burst_load: Column, burst_rating: Column) -> Check:
    """The excess of internal pressure must keep a margin against yield of the thinnest wall allowed."""
    return at_most(burst_load, burst_rating)


@quantity(Casing, unit="MPa", formula="max(annulus_pressure - (1 - 2 * wall / od) * bore_pressure, 0)")
def collapse_load(od: Column, wall: Column, bore_pressure: Column, annulus_pressure: Column) -> Column:
    """The external pressure that would load an empty pipe as much."""
    return np.maximum(pipe.collapse_load(od, wall, bore_pressure, annulus_pressure), 0)


@quantity(
    Casing,
    unit="MPa",
    formula="sqrt(yield_strength² - 0.75 * max(axial_stress, 0)²) - max(axial_stress, 0) / 2",
)
def collapse_yield(yield_strength: Column, axial_stress: Column) -> Column:
    """The yield strength that tension leaves for resisting collapse."""
    return pipe.yield_under_tension(yield_strength, axial_stress)


@quantity(Casing, unit="mm")
def bearing_wall(wall: Column, allowed_wall: Maybe[Column], measured_wall: Maybe[Column]) -> Partial[Column]:
    """The nominal wall, or the measured one where that is below the mill's tolerance."""
    is_worn = measured_wall < allowed_wall * (1 - ON_THE_LIMIT)
    reason = "A wall of {measured_wall} is less than half of {wall}, which the formulas do not cover."
    return only_where(~(measured_wall < wall / 2), np.where(is_worn, measured_wall, wall), reason)


@quantity(Casing, unit="MPa")
def collapse_rating(
    od: Column, wall: Column, bearing_wall: Column, collapse_yield: Column
) -> Partial[Column]:
    """Collapse pressure by the yield, plastic, transition or elastic formula, whichever fits the pipe.

    A groove that is worn into the wall lowers it in proportion.
    """
    rating = pipe.collapse_pressure(od, wall, collapse_yield) * bearing_wall / wall
    reason = (
        "The collapse formulas hold for yield strengths of 24 to 180 ksi (165 to 1241 MPa)."
        " With its tension, this pipe has {collapse_yield}."
    )
    return only_where(~np.isnan(rating), rating, reason)


@rule(
    "casing.collapse",
    Casing,
    title="Collapse load",
    judges="external_pressure",
    counts=("max_tension", "measured_wall"),
    note=AT_DEPTH,
    adjust=("external_pressure", "max_tension"),
)
def collapse(collapse_load: Column, collapse_rating: Column) -> Check:
    """The external pressure must not collapse the pipe. Tension lowers the rating."""
    return at_most(collapse_load, collapse_rating)


@quantity(Casing, unit="MPa")
def triaxial_stress(
    od: Column,
    bearing_wall: Column,
    bore_pressure: Column,
    annulus_pressure: Column,
    axial_stress: Column,
    bending_stress: Column,
) -> Column:
    """Von Mises stress of the Lamé, axial and bending stresses, at the bore or the outside."""
    return pipe.triaxial_stress(
        od, bearing_wall, bore_pressure, annulus_pressure, axial_stress, bending_stress
    )


@rule(
    "casing.triaxial",
    Casing,
    title="Triaxial stress",
    judges=("max_tension", "internal_pressure", "external_pressure", "dogleg"),
    note=AT_DEPTH,
    adjust=("max_tension", "internal_pressure", "external_pressure"),
    advice="Use a heavier pipe or a stronger grade.",
)
def triaxial(triaxial_stress: Column, yield_strength: Column) -> Check:
    """Pressure, axial force and bending together must keep a margin against yield of the body."""
    return at_most(triaxial_stress, yield_strength)
