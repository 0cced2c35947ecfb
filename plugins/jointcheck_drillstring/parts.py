"""A component as the case gives it, completed from the packs."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from jointcheck import Column, Context, Frame, InputError, Rows, Source
from jointcheck_drillstring import mechanics
from jointcheck_drillstring.component import CONNECTION
from jointcheck_drillstring.drill_string import Component, ToolJoint
from jointcheck_drillstring.mechanics.pipe import area

KIND = "string-component"
_OF_THE_BODY = {"service", "size", "od", "bore", "wall", "weight", "grade", "steel", "endurance_limit"}
_OF_THE_BODY |= {"yield_strength", "tensile_strength"}
_FROM_THE_WELL = ("max_tension", "working_torque", "bending_moment", "load_spectrum", "rotary_speed")
_THICK = 0.65  # bore over od, up to which pipe without tool joints is taken for a collar
Record = dict[str, Any]


@dataclass(frozen=True)
class Part:
    """`context` is placed at the component."""

    component: Component
    context: Context

    def refuse_impossible(self) -> None:
        joint = self.component.tool_joint
        at_joint = ("tool_joint",) if joint else ()
        problems = [
            self.context.problem("The string's operations set this. Leave it out.", *place, name)
            for place, model in {(): self.component, at_joint: joint or self.component}.items()
            for name in model.given().keys() & _FROM_THE_WELL
        ]
        if joint and joint.bore >= joint.od:
            problems.append(self.context.problem("The bore must be less than the od.", "tool_joint", "bore"))
        if joint and joint.od < self["od"]:
            problems.append(self.context.problem("This is less than the pipe's od.", "tool_joint", "od"))
        if joint and (self.component.length or np.inf) <= (joint.length or self["tool_joint_length"]):
            problems.append(self.context.problem("This is no longer than its tool joint.", "length"))
        if self._describes_a_connection and "lacks_tool_joints" in self.body and not np.isnan(self["bore"]):
            message = (
                "Drill pipe has its connection under tool_joint. Move it, or give service: drill-collar."
            )
            problems.append(self.context.problem(message))
        if not problems:
            problems += self.context.impossibilities(_row(KIND, self.body), [()])
        if self.connection and not problems:
            problems += self.context.impossibilities(_row(CONNECTION, self.connection), [at_joint])
        if problems:
            raise InputError(problems)

    def __getitem__(self, name: str) -> float:
        """A field or quantity of the body, NaN if it cannot be had."""
        return float(self._frame[name][0])

    def sources(self, *names: str) -> list[Source]:
        """The pack figures that these values come straight from."""
        attempts = (self._frame.derive(name).attempts_at(0) for name in names)
        return [source for tried in attempts if tried for source in tried[-1].sources_at(0)]

    @cached_property
    def body(self) -> Record:
        """The columns of the component's own rows, before any load."""
        given, fields = self.component.given(), self.context.rulebook.fields(KIND)
        record = {name: value for name, value in given.items() if name in fields}
        if record.get("od") and not record.keys() & {"size", "bore", "wall"}:
            record["size"] = record["od"]
        sizes = self.context.frame(_row(KIND, record))
        od, bore = float(sizes["od"][0]), float(sizes["bore"][0])
        joint, added = self.component.tool_joint, 0.0
        if joint:
            share = (joint.length or sizes["tool_joint_length"][0]) / (
                joint.spacing or sizes["pipe_length"][0]
            )
            added = sizes["steel_density"][0] * share * max(area(joint.od, joint.bore) - area(od, bore), 0.0)
        collar = not joint and bore <= _THICK * od
        record["service"] = record.get("service") or ("drill-collar" if collar else "drill-pipe")
        if not joint and (record["service"] == "drill-pipe" or self._may_be_heavy_weight(sizes)):
            record["lacks_tool_joints"] = "no tool_joint"
        return record | {"joint_weight": float(added)}

    @cached_property
    def connection(self) -> Record | None:
        """The columns of its connection's rows, as far as the case gives them. A plain tube has none."""
        if self.component.tool_joint:
            record = {name: value for name, value in self._for_connection.items() if name not in _OF_THE_BODY}
            joint, fields = self.component.tool_joint.given(), self.context.rulebook.fields(CONNECTION)
            record |= {name: value for name, value in joint.items() if name in fields}
            return {"service": "tool-joint"} | record
        if "lacks_tool_joints" in self.body:
            return None
        record = self._for_connection | {"service": "drill-collar", "od": self["od"], "bore": self["bore"]}
        if "grade" in self.body:  # a connection knows no grades of pipe
            record["yield_strength"] = self["yield_strength"]
        return record

    @property
    def lacks_tool_joints(self) -> bool:
        """Catalogue pipe always has tool joints, whether or not the case gives them."""
        is_plain_pipe = "lacks_tool_joints" in self.body and self.body["service"] == "drill-pipe"
        return is_plain_pipe and bool(self.body.get("size"))

    def with_tool_joint(self, joint: ToolJoint) -> "Part":
        return Part(self.component.model_copy(update={"tool_joint": joint}), self.context)

    def pipe(self, length: float) -> mechanics.Pipe:
        joint = None
        if given := self.component.tool_joint:
            sizes = given.length or self["tool_joint_length"], given.spacing or self["pipe_length"]
            joint = mechanics.ToolJoint(given.od, given.bore, *sizes)
        return mechanics.Pipe(
            length,
            self["od"],
            self["bore"],
            self["adjusted_weight"],
            joint,
            self["elastic_modulus"],
            self["steel_density"],
        )

    def allowed_bending(self, tension: Column) -> Column:
        """The packs' allowed bending stress under each tension; NaN where they have none."""
        return np.interp(tension, *self._allowed_bending)

    def spare_stress(self, tension: Column) -> Column:
        """What each tension leaves of the yield strength."""
        return self["yield_strength"] - np.abs(tension) / self["worn_area"]

    def _may_be_heavy_weight(self, body: Frame) -> bool:
        """A thick, soft tube in a size of drill pipe has tool joints, and no thread cut in its body."""
        sizes = self.context.rulebook.tables.get("drill_pipe_sizes")
        if (
            sizes is None
            or self._describes_a_connection
            or self.component.given().keys() & {"service", "steel"}
        ):
            return False
        is_pipe_size = (np.abs(sizes["size"] - body["od"][0]) <= sizes.tolerance["size"]).any()
        return bool(is_pipe_size and body["yield_strength"][0] <= body["heavy_weight_yield"][0] * (1 + 1e-9))

    @property
    def _describes_a_connection(self) -> bool:
        """Whether the component itself gives a field that only a connection has."""
        return not self._for_connection.keys() <= self.context.rulebook.fields(KIND).keys()

    @cached_property
    def _for_connection(self) -> Record:
        """What the component itself gives of a connection's fields."""
        fields = self.context.rulebook.fields(CONNECTION)
        return {name: value for name, value in self.component.given().items() if name in fields}

    @cached_property
    def _frame(self) -> Frame:
        return self.context.frame(_row(KIND, self.body))

    @cached_property
    def _allowed_bending(self) -> tuple[Column, Column]:
        tension = np.linspace(0, 1.5e9, 301) * self["body_area"]
        corrosive = bool(self.context.wellbore and self.context.wellbore.corrosive)
        columns = self.body | {"local_tension": tension, "corrosive": corrosive}
        derived = self.context.frame(Rows(KIND, [""] * tension.size, columns)).derive(
            "allowed_bending_stress"
        )
        return tension, np.broadcast_to(np.where(derived.known, derived.values, np.nan), tension.shape)  # type: ignore[arg-type]


def _row(kind: str, record: Record) -> Rows:
    return Rows.of_records(kind, [""], [record])
