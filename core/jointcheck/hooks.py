"""The hooks through which a plugin adds to jointcheck. Built-in plugins use the same ones."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

import pluggy

from jointcheck.declare.declarations import Declaration
from jointcheck.readers import Reader
from jointcheck.schema.subjects import Subject
from jointcheck.units import Units

if TYPE_CHECKING:
    from jointcheck.results.result import Result

PLUGIN_API = 2
"""The newest version of the plugin API. A plugin states the one that it needs as `JOINTCHECK_API`."""

hookimpl = pluggy.HookimplMarker("jointcheck")
_hookspec = pluggy.HookspecMarker("jointcheck")


@dataclass(frozen=True)
class PackFile:
    """A pack that can be chosen by name. It is in force unasked for the kinds in `default_for`."""

    name: str
    path: Path
    default_for: tuple[str, ...] = ()


@dataclass(frozen=True)
class Reporter:
    """Turns a result into the bytes of a file that ends in `suffix`."""

    name: str
    suffix: str
    render: Callable[["Result", Units], bytes]


class Hooks(Protocol):
    """A plugin is a module with any of these functions, each marked `@hookimpl`."""

    @_hookspec
    def jointcheck_kinds(self) -> Iterable[type[Subject]]:
        """Subclasses of `Joint` and `String`, and of `Subject` for the rows into which a string expands."""

    @_hookspec
    def jointcheck_checkers(self) -> Iterable[Declaration]:
        """Quantities, rules, constraints, figures, fields and failure modes. `collect` gathers them."""

    @_hookspec
    def jointcheck_packs(self) -> Iterable[PackFile]:
        """Standards packs."""

    @_hookspec
    def jointcheck_readers(self) -> Iterable[Reader]:
        """Readers of tables, surveys and caliper logs. They are tried before the built-in ones."""

    @_hookspec
    def jointcheck_reporters(self) -> Iterable[Reporter]:
        """Formats in which a result can be written."""
