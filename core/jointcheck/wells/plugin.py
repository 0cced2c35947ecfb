"""Hooks through which jointcheck finds the well, its rule, its pack and the readers of its files."""

from jointcheck.files import Reader
from jointcheck.model.declarations import Declaration
from jointcheck.model.decorators import collect
from jointcheck.model.subjects import Subject
from jointcheck.registry import PackFile, hookimpl
from jointcheck.wells import rules
from jointcheck.wells.reading import READERS
from jointcheck.wells.well import Well
from jointcheck_standards import pack_file


@hookimpl
def jointcheck_kinds() -> list[type[Subject]]:
    """The well, which is judged like a joint or a string."""
    return [Well]


@hookimpl
def jointcheck_checkers() -> list[Declaration]:
    """The dogleg rule and the figures of a well."""
    return collect(rules)


@hookimpl
def jointcheck_packs() -> list[PackFile]:
    """The pack with the dogleg limit and the friction of rocks."""
    return [PackFile("well", pack_file("well"), default_for=("well",))]


@hookimpl
def jointcheck_readers() -> list[Reader]:
    """Every built-in reader, since a survey may come in any format of tables too."""
    return list(READERS)
