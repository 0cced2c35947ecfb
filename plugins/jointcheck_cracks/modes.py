"""How fatigue cracks make a part fail, and the part that each of the crack fields plays."""

from jointcheck import descriptive_fields, design_fields, failure_mode, not_covered
from jointcheck_cracks.fields import COMPONENT, CONNECTION, KINDS, TUBE

found = failure_mode(KINDS, "a crack that was found", "crack.found", raised_by="crack_length")
growth = failure_mode(KINDS, "a crack that grows unseen", "crack.inspection-interval")

other_cracks = not_covered(
    KINDS, "crack growth from torsion, pressure, pits and slip marks", raised_by="hours_between_inspections"
)

design = design_fields(KINDS, "inspection_method", "detection_limit", "growth_curve", "toughness")
# A speed loads nothing without a bending load, and that load must itself reach a rule.
speed = design_fields((TUBE, CONNECTION), "rotary_speed")
mild_service = design_fields(KINDS, "environment", when={"environment": ("air", "mud")})
# Their life is that of the worse side, and any crack that is found fails.
side = descriptive_fields((CONNECTION, COMPONENT), "crack_side")
tube_side = design_fields(TUBE, "crack_side")
tube_design = design_fields(
    TUBE, "od", "bore", "wall", "thread_height", "steel", "yield_strength", "calibration"
)
best_estimate = descriptive_fields(TUBE, "cycles_run")
