"""A component as the case gives it, completed from the packs."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any

import numpy as np

from jointcheck import ON_THE_LIMIT, Column, Context, Frame, Rows, Source
from jointcheck_drillstring import mechanics
from jointcheck_drillstring.component import CONNECTION
from jointcheck_drillstring.drill_string import Component, ToolJoint
from jointcheck_drillstring.mechanics.pipe import area

KIND = "string-component"
_OF_THE_BODY = {"service", "size", "od", "bore", "wall", "weight", "grade", "steel", "endurance_limit"}
_OF_THE_BODY |= {"yield_strength", "tensile_strength"}
_THICK = 0.65  # bore over od, up to which pipe without tool joints is taken for a collar

Columns = dict[str, Any]
"""One row, by the names of its columns. Other plugins and packs add names, so they are not fixed here."""


class Ends(Enum):
    """How the singles of a component are joined."""

    TOOL_JOINTS = auto()
    """By the tool joints that the case gives."""
    CUT_THREADS = auto()
    """By threads that are cut in the body, as a collar's are."""
    UNKNOWN = auto()
    """By tool joints that the case does not give. The component is modelled as a plain tube."""


@dataclass(frozen=True)
class Part:
    """A component, with what follows from its fields. `context` is placed at the component."""

    component: Component
    context: Context

    def __getitem__(self, name: str) -> float:
        """A field or quantity of the body, NaN if it cannot be had."""
        return float(self._frame[name][0])

    @cached_property
    def service(self) -> str:
        """As the case gives it. By default, a thick tube without tool joints is a collar."""
        is_thick = self._given_frame["bore"][0] <= _THICK * self._given_frame["od"][0]
        default = "drill-collar" if is_thick and not self.component.tool_joint else "drill-pipe"
        return self._given.get("service") or default

    @property
    def is_collar(self) -> bool:
        """Whether it serves as a drill collar."""
        return self.service == "drill-collar"

    @cached_property
    def ends(self) -> Ends:
        """How its singles are joined."""
        if self.component.tool_joint:
            return Ends.TOOL_JOINTS
        if self.is_collar and not self._may_be_heavy_weight():
            return Ends.CUT_THREADS
        return Ends.UNKNOWN

    @property
    def needs_standard_joints(self) -> bool:
        """Whether it is catalogue pipe, which always has tool joints, and the case does not give them."""
        return self.ends is Ends.UNKNOWN and not self.is_collar and bool(self._given.get("size"))

    @property
    def describes_a_connection(self) -> bool:
        """Whether the component itself gives a field that only a connection has."""
        body_fields = self.context.rulebook.fields(KIND)
        return any(name not in body_fields for name in self._fields_of(CONNECTION, self.component))

    @cached_property
    def body(self) -> Columns:
        """The columns of the component's own rows, before any load."""
        columns = self._given | {"service": self.service}
        if self.ends is Ends.UNKNOWN:
            columns["lacks_tool_joints"] = "no tool_joint"
        columns["joint_weight"] = self._joint_weight()
        return columns

    @cached_property
    def connection(self) -> Columns | None:
        """The columns of its connection's rows, as far as the case gives them. A plain tube has none."""
        if self.ends is Ends.UNKNOWN:
            return None
        given = self._fields_of(CONNECTION, self.component)
        if self.component.tool_joint:
            shared = {name: value for name, value in given.items() if name not in _OF_THE_BODY}
            return {"service": "tool-joint"} | shared | self._fields_of(CONNECTION, self.component.tool_joint)
        columns = given | {"service": "drill-collar", "od": self["od"], "bore": self["bore"]}
        if "grade" in self.body:  # a connection knows no grades of pipe
            columns["yield_strength"] = self["yield_strength"]
        return columns

    def with_tool_joint(self, joint: ToolJoint) -> "Part":
        """The same component, with this tool joint."""
        return Part(self.component.model_copy(update={"tool_joint": joint}), self.context)

    def pipe(self, length: float) -> mechanics.Pipe:
        """This length of the component, as the mechanics take it."""
        given, joint = self.component.tool_joint, None
        if given:
            joint_length = given.length or self["tool_joint_length"]
            joint = mechanics.ToolJoint(
                given.od, given.bore, joint_length, given.spacing or self["pipe_length"]
            )
        return mechanics.Pipe(
            length,
            self["od"],
            self["bore"],
            self["adjusted_weight"],
            joint,
            self["elastic_modulus"],
            self["steel_density"],
        )

    def sources(self) -> list[Source]:
        """The packs' figures that `pipe` takes its values straight from."""
        names = ["elastic_modulus", "steel_density", "wall"]
        joint = self.component.tool_joint
        if joint and not joint.length:
            names.append("tool_joint_length")
        if joint and not joint.spacing:
            names.append("pipe_length")
        sources: list[Source] = []
        for name in names:
            attempts = self._frame.derive(name).attempts_at(0)
            if attempts:
                sources += attempts[-1].sources_at(0)
        return sources

    def allowed_bending(self, tension: Column) -> Column:
        """The packs' allowed bending stress under each tension; NaN where they have none."""
        return np.interp(tension, *self._allowed_bending)

    def spare_stress(self, tension: Column) -> Column:
        """What each tension leaves of the yield strength."""
        return self["yield_strength"] - np.abs(tension) / self["worn_area"]

    def _fields_of(self, kind: str, model: Component | ToolJoint) -> Columns:
        """What the model gives of that kind's fields."""
        fields = self.context.rulebook.fields(kind)
        return {name: value for name, value in model.given().items() if name in fields}

    def _joint_weight(self) -> float:
        """What the tool joints add to the weight of each metre."""
        joint, body = self.component.tool_joint, self._given_frame
        if not joint:
            return 0.0
        share = (joint.length or body["tool_joint_length"][0]) / (joint.spacing or body["pipe_length"][0])
        added_area = area(joint.od, joint.bore) - area(float(body["od"][0]), float(body["bore"][0]))
        return float(body["steel_density"][0] * share * max(added_area, 0.0))

    def _may_be_heavy_weight(self) -> bool:
        """A thick, soft tube in a size of drill pipe has tool joints, and no thread cut in its body."""
        sizes, body = self.context.rulebook.tables.get("drill_pipe_sizes"), self._given_frame
        if sizes is None or self.describes_a_connection or self._given.keys() & {"service", "steel"}:
            return False
        if not (np.abs(sizes["size"] - body["od"][0]) <= sizes.tolerance["size"]).any():
            return False
        return bool(body["yield_strength"][0] <= body["heavy_weight_yield"][0] * (1 + ON_THE_LIMIT))

    @cached_property
    def _given(self) -> Columns:
        """The body's fields that the case gives. An od with no bore or wall names a catalogue size."""
        columns = self._fields_of(KIND, self.component)
        if columns.get("od") and not columns.keys() & {"size", "bore", "wall"}:
            columns["size"] = columns["od"]
        return columns

    @cached_property
    def _given_frame(self) -> Frame:
        """The quantities that follow from `_given` alone. They decide the rest of `body`."""
        return self.context.frame(one_row(KIND, self._given))

    @cached_property
    def _frame(self) -> Frame:
        return self.context.frame(one_row(KIND, self.body))

    @cached_property
    def _allowed_bending(self) -> tuple[Column, Column]:
        tension = np.linspace(0, 1.5e9, 301) * self["body_area"]
        corrosive = bool(self.context.wellbore and self.context.wellbore.corrosive)
        columns = self.body | {"local_tension": tension, "corrosive": corrosive}
        frame = self.context.frame(Rows(KIND, [""] * tension.size, columns))
        derived = frame.derive("allowed_bending_stress")
        return tension, np.broadcast_to(np.where(derived.known, derived.values, np.nan), tension.shape)  # type: ignore[arg-type]


def one_row(kind: str, columns: Columns) -> Rows:
    """A row without a name, from which to derive quantities."""
    return Rows.of_records(kind, [""], [columns])
