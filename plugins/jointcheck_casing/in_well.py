"""What the well itself asks of a casing string: room for its couplings, and a steel that suits its fluid."""

from typing import Annotated

import numpy as np

from jointcheck import (
    ON_THE_LIMIT,
    Check,
    Column,
    Labels,
    Mask,
    Maybe,
    Model,
    Number,
    Partial,
    Text,
    at_most,
    fields_for,
    holds,
    only_where,
    rule,
)
from jointcheck_casing.joint import Casing


@fields_for(Casing)
class Surroundings(Model):
    """What a string tells its joints about the well."""

    narrowest_open_hole: Annotated[
        float | None, Number("mm", "The narrowest open hole that the joint passes.", computed=True)
    ] = None
    narrowest_cased_hole: Annotated[
        float | None, Number("mm", "The narrowest cased hole that the joint passes.", computed=True)
    ] = None
    well_holds_h2s: Annotated[
        str | None, Text("Whether the well holds H2S: yes or perhaps.", computed=True)
    ] = None


def _passes_a_hole(narrowest_open_hole: Maybe[Column], narrowest_cased_hole: Maybe[Column]) -> Mask:
    return ~(np.isnan(narrowest_open_hole) & np.isnan(narrowest_cased_hole))


@rule(
    "casing.fit",
    Casing,
    title="Coupling against the hole",
    when=_passes_a_hole,
    advice="Use a slimmer coupling or a smaller pipe, or check the diameters in the well's hole.",
)
def fit(
    coupling_od: Column, narrowest_open_hole: Maybe[Column], narrowest_cased_hole: Maybe[Column]
) -> Partial[Check]:
    """While the string is run in, its couplings must pass every section of the hole above their depth.

    A cased section that is too narrow is incomplete, since it may be the bore of this very string.
    """
    return only_where(
        ~(coupling_od > narrowest_cased_hole) | (coupling_od > narrowest_open_hole),
        at_most(coupling_od, np.fmin(narrowest_open_hole, narrowest_cased_hole)),
        "A coupling of {coupling_od} does not enter the cased hole of {narrowest_cased_hole}. "
        "Give the well's hole as it is before this string is run.",
    )


def _may_be_sour(well_holds_h2s: Maybe[Labels]) -> Mask:
    return well_holds_h2s.isin("yes", "perhaps")


@rule(
    "casing.sour-service",
    Casing,
    title="Steel for sour service",
    when=_may_be_sour,
    advice="Use a grade that resists sulphide cracking at any temperature.",
)
def sour_service(
    well_holds_h2s: Labels, yield_strength: Column, greatest_sour_yield: Maybe[Column]
) -> Partial[Check]:
    """In a well that holds H2S, or is corrosive and may hold it, the grade must resist sulphide cracking.

    Only the grades that do so at any temperature pass. Temperature is not modelled, so others are incomplete.
    """
    resists = yield_strength <= greatest_sour_yield * (1 + ON_THE_LIMIT)
    unknown = "This steel is not known to resist sulphide cracking at every temperature"
    in_sour_well = only_where(
        resists | (well_holds_h2s != "yes"),
        holds(resists),
        f"The well is sour. {unknown}. Use a grade that does, or have it assessed and exclude this rule.",
    )
    return only_where(
        resists | (well_holds_h2s == "yes"),
        in_sour_well,
        f"The well is corrosive, and may hold H2S. {unknown}. If there is no H2S, give the well sour: no.",
    )
