"""Hooks through which jointcheck finds torque-turn logs."""

from jointcheck import Declaration, PackFile, collect, hookimpl
from jointcheck_standards import pack_file
from jointcheck_torque_turn import fields, figures, modes, quantities, rules


@hookimpl
def jointcheck_checkers() -> list[Declaration]:
    """Everything that the plugin's modules declare, such as quantities, rules and figures."""
    return collect(fields, quantities, rules, modes, figures)


@hookimpl
def jointcheck_packs() -> list[PackFile]:
    """The pack for logs, which applies to every joint by default."""
    return [PackFile("torque-turn", pack_file("torque-turn"), default_for=("joint",))]
