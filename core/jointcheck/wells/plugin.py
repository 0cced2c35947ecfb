"""Hooks through which jointcheck finds wells, and the readers of tables, surveys and logs."""

from jointcheck.files import Reader
from jointcheck.model.declarations import Declaration
from jointcheck.model.decorators import collect
from jointcheck.model.subjects import Subject
from jointcheck.registry import PackFile, hookimpl
from jointcheck.tables.formats import READERS
from jointcheck.wells import rules
from jointcheck.wells.well import Well
from jointcheck_standards import pack_file


@hookimpl
def jointcheck_kinds() -> list[type[Subject]]:
    return [Well]


@hookimpl
def jointcheck_checkers() -> list[Declaration]:
    return collect(rules)


@hookimpl
def jointcheck_packs() -> list[PackFile]:
    return [PackFile("well", pack_file("well"), default_for=("well",))]


@hookimpl
def jointcheck_readers() -> list[Reader]:
    return list(READERS)
