"""The rules for a component of a drill string."""

import numpy as np

from jointcheck import Check, Column, Labels, Mask, Maybe, Partial, at_most, only_where, rule, within
from jointcheck_drillstring.component import StringComponent

_NO_BIT_TORQUE = "The operation drills, so it needs a bit_torque."
_BUCKLED = (
    "The pipe is in compression in a string that buckles, so its bending is unknown. See string.buckling."
)
_PLAIN = " The pipe has {lacks_tool_joints} and is judged as plain: joints can bend it several times as much."
_ONE_DEPTH = " The way to {only_bit_depth} was not judged: give a start_depth to follow the bit."
_SOUR = "No fatigue curve here holds in sour service. Give the endurance_limit of this steel in that fluid."


def _carries_torque(rotating: Labels, max_torque: Column, lacks_bit_torque: Labels) -> Mask:
    return (rotating == "yes") | (max_torque > 0) | (lacks_bit_torque == "yes")


def _unless_buckled(check: Check | Partial[Check], buckled: Labels, service: Labels) -> Partial[Check]:
    """Collars are built to be run buckled, and keep their estimate; `string.buckling` fails all the same."""
    return only_where((buckled == "no") | (service == "drill-collar"), check, _BUCKLED)


@rule(
    "string.tension",
    StringComponent,
    title="Tension",
    note="Worst at a depth of {tension_depth}.",
    advice="Use a higher grade or wear class here, or lighten the string below {tension_depth}.",
)
def tension(max_tension: Column, tension_capacity: Column) -> Check:
    """The highest tension, with drag and any overpull, must not yield the worn pipe body."""
    return at_most(max_tension, tension_capacity)


@rule(
    "string.torque",
    StringComponent,
    title="Torque",
    when=_carries_torque,
    note="Worst at a depth of {torque_depth}.",
    advice="Use a higher grade or a larger pipe here, or lower the friction or the bit's torque.",
)
def torque(max_torque: Column, torque_capacity: Column, lacks_bit_torque: Labels) -> Partial[Check]:
    """The highest torque must not yield the worn pipe body.

    A tool joint is often weaker than its pipe, and has its own rules.
    """
    return only_where(lacks_bit_torque == "no", at_most(max_torque, torque_capacity), _NO_BIT_TORQUE)


@rule(
    "string.combined-stress",
    StringComponent,
    title="Combined stress",
    note="Worst at a depth of {combined_depth}." + _ONE_DEPTH + _PLAIN,
    advice="Use a higher grade or wear class here, or ease the loads or the dogleg at {combined_depth}.",
)
def combined(
    combined_stress: Column,
    yield_strength: Column,
    buckled: Labels,
    service: Labels,
    lacks_bit_torque: Labels,
) -> Partial[Check]:
    """Axial force, torque and bending together must not yield the pipe body. Pressure is not included."""
    check = only_where(lacks_bit_torque == "no", at_most(combined_stress, yield_strength), _NO_BIT_TORQUE)
    return _unless_buckled(check, buckled, service)


@rule(
    "string.buckling",
    StringComponent,
    title="Compression against buckling",
    note="Worst at a depth of {buckling_depth}.",
    advice="Lower the weight on the bit, or use stiffer or heavier pipe around {buckling_depth}. "
    "Collars that are meant to run buckled need a waiver.",
)
def buckling(
    compression: Column, buckling_load: Column, span_buckling_load: Maybe[Column], unstable: Labels
) -> Check:
    """Compression must not start a buckle, either along the hole or between two tool joints.

    The load in the hole is Dawson and Paslay's, corrected for build or drop, and no less than Lubinski's for
    a vertical hole. The rule also fails where the contact model finds no stable position.
    """
    return Check(compression, max=np.fmin(buckling_load, span_buckling_load), holds=unstable == "no")


@rule(
    "string.bending-fatigue",
    StringComponent,
    title="Rotating bending stress",
    when={"rotating": "yes"},
    shows=("peak_bending_stress", "lubinski_stress", "contact_wall"),
    note="Worst at a depth of {bending_depth}, with the bit at {bit_depth}. "
    "The closed form gives {closed_form_stress}. "
    "Survey stations there are {survey_spacing} apart, and a sharper bend can hide between them."
    + _ONE_DEPTH
    + _PLAIN,
    advice="Ream or case the dogleg or washout at {bending_depth}, or lighten the string below it, "
    "or plan inspections for a finite life.",
)
def bending_fatigue(
    bending_stress: Column,
    allowed_bending_stress: Column,
    buckled: Labels,
    service: Labels,
    environment: Maybe[Labels],
    endurance_limit: Maybe[Column],
) -> Partial[Check]:
    """Each turn reverses the bending stress, which must stay below what is allowed at the local tension.

    The stress is from the contact model of the whole string, at the worst position of the tool joints and
    of the bit. The hand formulas in the workings are for comparison, and can be several times too low.
    """
    has_a_limit = (environment != "sour") | ~np.isnan(endurance_limit)
    check = only_where(has_a_limit, at_most(bending_stress, allowed_bending_stress), _SOUR)
    return _unless_buckled(check, buckled, service)


def _is_unrated_pipe_in_h2s(environment: Maybe[Labels], service: Labels, sour_rated: Maybe[Labels]) -> Mask:
    return (environment == "sour") & (service == "drill-pipe") & (sour_rated != "yes")


@rule(
    "string.sour-service",
    StringComponent,
    title="Yield strength in sour service",
    when=_is_unrated_pipe_in_h2s,
    advice="Use a softer grade. If the maker rates this pipe for sour service, give sour_rated: yes.",
)
def sour_service(yield_strength: Column) -> Check:
    """Hydrogen sulphide cracks strong steel. Drill pipe in it must be soft enough, or rated for it."""
    return within(yield_strength)
