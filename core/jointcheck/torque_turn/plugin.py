"""Hooks through which jointcheck finds torque-turn logs."""

from jointcheck.declare.declarations import Declaration
from jointcheck.declare.decorators import collect
from jointcheck.hooks import PackFile, hookimpl
from jointcheck.schema.subjects import ANY_JOINT
from jointcheck.torque_turn import fields, figures, modes, quantities, rules
from jointcheck_standards import pack_file


@hookimpl
def jointcheck_checkers() -> list[Declaration]:
    return collect(fields, quantities, rules, modes, figures)


@hookimpl
def jointcheck_packs() -> list[PackFile]:
    return [PackFile("torque-turn", pack_file("torque-turn"), default_for=(ANY_JOINT,))]
