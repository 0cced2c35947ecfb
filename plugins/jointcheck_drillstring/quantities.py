"""What follows from a component's fields."""

import numpy as np

from jointcheck import Column, Mask, Output, Partial, borrow, constraint, only_where, quantity
from jointcheck_drillstring.component import CONNECTION, StringComponent
from jointcheck_drillstring.mechanics import pipe
from jointcheck_drillstring.used.joint import DrillPipe

_PIPES = (StringComponent, DrillPipe)
_LIGHTEST = 0.85  # of the plain tube, which leaves room for spiral grooves

collar_steel_yield = borrow(
    StringComponent,
    "yield_strength",
    Output("MPa", "Least yield strength of the named steel."),
    lender=CONNECTION,
    quantity="yield_strength",
    columns={"steel": "steel"},
    fixed={"service": "drill-collar"},
)


@constraint(StringComponent, "bore", "A bore of {bore} does not fit an od of {od}. Check both, and the wall.")
def bore_fits(od: Column, bore: Column) -> Mask:
    """The bore is not negative, and is less than the outside diameter."""
    return (bore >= 0) & (bore < od)


@constraint(
    StringComponent,
    "weight",
    "{adjusted_weight} is too light for a steel tube of this size, which weighs {body_weight}. "
    "Give the weight in air, and check its unit.",
)
def weighs_as_steel(adjusted_weight: Column, body_weight: Column) -> Mask:
    """The component is not much lighter than a plain steel tube of its size."""
    return adjusted_weight >= _LIGHTEST * body_weight


@quantity(_PIPES, unit="mm", formula="size")
def od(size: Column) -> Column:
    """Outside diameter when new."""
    return size


@quantity(_PIPES, unit="mm", formula="od - 2 * wall")
def bore(od: Column, wall: Column) -> Column:
    """Inside diameter."""
    return od - 2 * wall


@quantity(StringComponent, unit="mm^2", formula="π / 4 * (od² - bore²)")
def body_area(od: Column, bore: Column) -> Column:
    """Section of the new pipe's body."""
    return pipe.area(od, bore)


@quantity(StringComponent, unit="kg/m", formula="steel_density * body_area")
def body_weight(steel_density: Column, body_area: Column) -> Column:
    """Weight in air of the plain tube."""
    return steel_density * body_area


@quantity(StringComponent, name="adjusted_weight", unit="kg/m", formula="weight + joint_weight")
def catalogue_weight(size: Column, weight: Column, joint_weight: Column) -> Column:
    """Catalogue pipe is named by a nominal weight, which leaves out most of the tool joint."""
    return weight + joint_weight


@quantity(StringComponent, name="adjusted_weight", unit="kg/m", formula="weight")
def stated_weight(weight: Column) -> Column:
    """Weight in air with the tool joints."""
    return weight


@quantity(StringComponent, name="adjusted_weight", unit="kg/m", formula="body_weight + joint_weight")
def steel_weight(body_weight: Column, joint_weight: Column) -> Column:
    """Weight in air of the steel in the body and the tool joints."""
    return body_weight + joint_weight


@quantity(StringComponent, unit="mm", formula="bore + remaining_wall * (od - bore)")
def worn_od(od: Column, bore: Column, remaining_wall: Column) -> Column:
    """Outside diameter at the limit of the wear class."""
    return pipe.worn_od(od, bore, remaining_wall)


@quantity(_PIPES, unit="mm^2", formula="π / 4 * (worn_od² - bore²)")
def worn_area(worn_od: Column, bore: Column) -> Column:
    """Section at the limit of the wear class."""
    return pipe.area(worn_od, bore)


@quantity(_PIPES, unit="mm^3", formula="π / 16 * (worn_od⁴ - bore⁴) / worn_od")
def torsion_modulus(worn_od: Column, bore: Column) -> Column:
    """Torque for each unit of shear stress in the worn body."""
    return 2 * pipe.section_modulus(worn_od, bore)


@quantity(_PIPES, unit="N", formula="yield_strength * worn_area")
def tension_capacity(yield_strength: Column, worn_area: Column) -> Column:
    """The tension that yields the worn body."""
    return yield_strength * worn_area


@quantity(
    _PIPES,
    unit="N*m",
    title="torque capacity of the body",
    formula="yield_strength * torsion_modulus / sqrt(3)",
)
def torque_capacity(yield_strength: Column, torsion_modulus: Column) -> Column:
    """The torque that yields the worn body."""
    return yield_strength * torsion_modulus / 3**0.5


@quantity(
    StringComponent,
    unit="MPa",
    formula="sqrt((combined_force / worn_area + combined_bending)²"
    " + 3 * (combined_torque / torsion_modulus)²)",
)
def combined_stress(
    combined_force: Column,
    combined_torque: Column,
    combined_bending: Column,
    worn_area: Column,
    torsion_modulus: Column,
) -> Column:
    """Von Mises stress at the body's surface."""
    return pipe.von_mises(combined_force / worn_area + combined_bending, combined_torque / torsion_modulus)


@quantity(StringComponent, unit="MPa", formula="max(local_tension, 0) / body_area")
def axial_stress(local_tension: Column, body_area: Column) -> Column:
    """Mean stress of the bending cycle. Compression gets no credit."""
    return np.maximum(local_tension, 0) / body_area


@quantity(StringComponent, name="fatigue_strength", unit="MPa", formula="endurance_limit")
def stated_fatigue_strength(endurance_limit: Column) -> Column:
    """Bending stress that the component bears without fatigue, in mud that does not corrode."""
    return endurance_limit


@quantity(
    StringComponent,
    name="fatigue_strength",
    unit="MPa",
    formula="collar_bending_limit",
    when={"service": "drill-collar"},
)
def collar_fatigue_strength(collar_bending_limit: Column) -> Column:
    """Bending stress in a collar's body that its connection bears without fatigue."""
    return collar_bending_limit


@quantity(
    StringComponent,
    name="fatigue_strength",
    unit="MPa",
    formula="curve_intercept - curve_slope * axial_stress - curve_droop * (axial_stress - curve_centre)²",
    when={"service": "drill-pipe"},
)
def pipe_fatigue_strength(
    axial_stress: Column,
    curve_intercept: Column,
    curve_slope: Column,
    curve_droop: Column,
    curve_centre: Column,
    curve_end: Column,
) -> Partial[Column]:
    """Bending stress that drill pipe bears without fatigue under this tension, by Lubinski's curve."""
    strength = curve_intercept - curve_slope * axial_stress - curve_droop * (axial_stress - curve_centre) ** 2
    reason = "The tension stress of {axial_stress} is beyond the fatigue curve, which ends at {curve_end}."
    return only_where(axial_stress <= curve_end, strength, reason)


@quantity(StringComponent, unit="MPa", formula="fatigue_strength", when={"corrosive": "no"})
def allowed_bending_stress(fatigue_strength: Column) -> Column:
    """Bending stress allowed at the local tension."""
    return fatigue_strength


@quantity(
    StringComponent,
    name="allowed_bending_stress",
    unit="MPa",
    formula="corrosion_factor * fatigue_strength",
    when={"corrosive": "yes"},
)
def allowed_in_corrosive_mud(corrosion_factor: Column, fatigue_strength: Column) -> Column:
    """Bending stress allowed at the local tension, in corrosive mud."""
    return corrosion_factor * fatigue_strength
