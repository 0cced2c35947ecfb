"""Running every check over one plugin."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from jointcheck.cases.case import Case
from jointcheck.cases.checking import check
from jointcheck.cases.loading import StrPath, load, parse
from jointcheck.model.declarations import Rule
from jointcheck.model.subjects import Joint
from jointcheck.packs.building import rulebook_for
from jointcheck.packs.pack import read_installed_pack
from jointcheck.registry import Registry, installed
from jointcheck.testing.account import flaws_in_accounting
from jointcheck.testing.behaviour import flaws_in_running
from jointcheck.testing.declared import flaws_in_declaring
from jointcheck.testing.examples import example_cases, trials
from jointcheck.testing.flaw import Flaw

Sample = StrPath | Mapping[str, Any]


def check_plugin(
    name: str, cases: Iterable[Sample] = (), *, plugins: Registry | None = None, allow: Collection[str] = ()
) -> None:
    """Raise AssertionError with every flaw of a plugin.

    Args:
        name: The plugin's entry point, or its name in `plugins`.
        cases: Case files, or what they would hold. With the `example` of each kind of joint and the examples
            in the plugin's packs, they must give each of its rules something to judge.
        allow: Flaws to overlook, each as "topic:name".
    """
    __tracebackhide__ = True  # pytest then shows the flaws, and not this function
    if flaws := [flaw for flaw in plugin_flaws(name, cases, plugins=plugins) if flaw.key not in allow]:
        raise AssertionError("\n".join([f"The plugin {name!r} has flaws:", *map(str, flaws)]))


def plugin_flaws(name: str, cases: Iterable[Sample] = (), *, plugins: Registry | None = None) -> list[Flaw]:
    """What `check_plugin` finds, as a list."""
    registry = plugins or installed()
    try:
        registry.require(name)
    except ValueError as error:
        return [Flaw("names", name, str(error))]
    rulebook = rulebook_for((), registry)
    flaws = list(flaws_in_declaring(name, rulebook))
    if any(flaw.topic == "names" for flaw in flaws):
        return flaws
    exercised: set[str] = set()
    parts = [part for case in _samples(name, cases, registry) for part in check(case).assessments]
    for part in parts:
        exercised |= {outcome.rule.id for outcome in part.outcomes if outcome.compared.any()}
        flaws += flaws_in_running(part, part.frame.scope.rulebook.declared_by(name))
    flaws += flaws_in_accounting(name, registry, parts)
    for pack in _owned(name, "pack", registry):
        wrong = (one for one in trials(read_installed_pack(registry.packs[pack]), registry) if not one.holds)
        flaws += [
            Flaw("coverage", one.rule, f"{one.place} gives {one.found}, not {one.expected}.") for one in wrong
        ]
    flaws += [
        Flaw("coverage", rule.id, "It ran to its end in none of the cases. Add one that it can judge.")
        for rule in registry.declared_by[name]
        if isinstance(rule, Rule) and rule.id not in exercised
    ]
    return list({flaw.key: flaw for flaw in flaws}.values())


def _samples(name: str, cases: Iterable[Sample], registry: Registry) -> Iterator[Case]:
    for case in cases:
        yield parse(case, plugins=registry) if isinstance(case, Mapping) else load(case, plugins=registry)
    for kind, model in registry.kinds_of(Joint).items():
        if model.example and kind in _owned(name, "kind", registry):
            yield parse({"joints": [{"id": "example", "kind": kind, **model.example}]}, plugins=registry)
    for pack in _owned(name, "pack", registry):
        yield from example_cases(read_installed_pack(registry.packs[pack]), registry)


def _owned(name: str, what: str, registry: Registry) -> list[str]:
    return [key for (sort, key), owner in registry.owners.items() if (sort, owner) == (what, name)]
