"""Checks that every plugin should pass. Call `check_plugin` from its own tests."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from jointcheck.cases.case import Case
from jointcheck.cases.checking import check
from jointcheck.cases.loading import StrPath, load, parse
from jointcheck.engine.assessment import Assessment
from jointcheck.model.declarations import Rule
from jointcheck.model.subjects import Joint
from jointcheck.packs.building import rulebook_for
from jointcheck.packs.pack import Pack, read_installed_pack
from jointcheck.registry import Registry, installed
from jointcheck.testing.account import flaws_in_accounting
from jointcheck.testing.behaviour import flaws_in_running
from jointcheck.testing.examples import example_cases, trials
from jointcheck.testing.flaws import Flaw, flaws_in_declaring

__all__ = ["Flaw", "check_plugin", "plugin_flaws"]

Sample = StrPath | Mapping[str, Any]


def check_plugin(
    name: str, cases: Iterable[Sample] = (), *, plugins: Registry | None = None, allow: Collection[str] = ()
) -> None:
    """Raise AssertionError with every flaw of a plugin.

    Args:
        name: The plugin's entry point, or its name in `plugins`.
        cases: Case files, or what they would hold. With the `example` of each kind of joint and the examples
            in the plugin's packs, they must give each of its rules something to judge.
        plugins: The plugins to run with. By default, those that are installed.
        allow: Flaws to overlook, each as "topic:name".
    """
    __tracebackhide__ = True  # pytest then shows the flaws, and not this function
    flaws = [str(flaw) for flaw in plugin_flaws(name, cases, plugins=plugins) if flaw.key not in allow]
    if flaws:
        raise AssertionError(f"The plugin {name!r} has flaws:\n" + "\n".join(flaws))


def plugin_flaws(name: str, cases: Iterable[Sample] = (), *, plugins: Registry | None = None) -> list[Flaw]:
    """The flaws that `check_plugin` finds with the same arguments, as a list."""
    registry = plugins or installed()
    try:
        registry.require(name)
    except ValueError as error:
        return [Flaw("names", name, str(error))]
    flaws = list(flaws_in_declaring(name, rulebook_for((), registry)))
    if any(flaw.topic == "names" for flaw in flaws):
        return flaws
    own_packs = [pack for key, pack in registry.packs.items() if registry.owners["pack", key] == name]
    packs = [read_installed_pack(pack) for pack in own_packs]
    parts = [part for case in _samples(name, cases, packs, registry) for part in check(case).assessments]
    for part in parts:
        flaws += flaws_in_running(part, part.frame.scope.rulebook.declared_by(name))
    flaws += flaws_in_accounting(name, registry, parts)
    flaws += _flaws_in_coverage(name, parts, packs, registry)
    return list({flaw.key: flaw for flaw in flaws}.values())


def _samples(name: str, cases: Iterable[Sample], packs: list[Pack], registry: Registry) -> Iterator[Case]:
    for case in cases:
        yield parse(case, plugins=registry) if isinstance(case, Mapping) else load(case, plugins=registry)
    for kind, model in registry.kinds_of(Joint).items():
        if model.example and registry.owners["kind", kind] == name:
            yield parse({"joints": [{"id": "example", "kind": kind, **model.example}]}, plugins=registry)
    for pack in packs:
        yield from example_cases(pack, registry)


def _flaws_in_coverage(
    name: str, parts: list[Assessment], packs: list[Pack], registry: Registry
) -> Iterator[Flaw]:
    for pack in packs:
        for trial in trials(pack, registry):
            if not trial.holds:
                yield Flaw(
                    "coverage", trial.rule, f"{trial.place} gives {trial.found}, not {trial.expected}."
                )
    ran = {outcome.rule.id for part in parts for outcome in part.outcomes if outcome.compared.any()}
    for rule in registry.declared_by[name]:
        if isinstance(rule, Rule) and rule.id not in ran:
            yield Flaw(
                "coverage", rule.id, "It ran to its end in none of the cases. Add one that it can judge."
            )
