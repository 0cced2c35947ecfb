"""Hooks through which jointcheck finds this plugin."""

from jointcheck import Declaration, PackFile, Subject, collect, hookimpl
from jointcheck_casing import body, connection, figures, gauging, in_well, makeup, modes, seal, window
from jointcheck_casing.joint import Casing
from jointcheck_casing.string import CasingString
from jointcheck_standards import pack_file


@hookimpl
def jointcheck_kinds() -> list[type[Subject]]:
    """The casing joint and the casing string."""
    return [Casing, CasingString]


@hookimpl
def jointcheck_checkers() -> list[Declaration]:
    """Everything that the plugin's modules declare, such as quantities, rules and figures."""
    return collect(body, connection, makeup, seal, window, gauging, in_well, modes, figures)


@hookimpl
def jointcheck_packs() -> list[PackFile]:
    """The packs for casing, which all apply by default."""
    names = ("casing", "api-5ct", "api-5b", "gost-632")
    return [PackFile(name, pack_file(name), default_for=("casing", "casing-string")) for name in names]
