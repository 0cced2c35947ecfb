"""Running the examples that a pack carries."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from jointcheck.cases.case import Case
from jointcheck.cases.checking import check
from jointcheck.cases.loading import load, parse
from jointcheck.cases.result import Result
from jointcheck.errors import InputError
from jointcheck.files import Files
from jointcheck.packs.branding import Block
from jointcheck.packs.choice import named_pack, rulebook_for
from jointcheck.packs.pack import Pack
from jointcheck.registry import Registry


@dataclass(frozen=True)
class Trial:
    """What one rule made of one example."""

    place: str
    title: str
    rule: str
    expected: str
    found: str
    message: str

    @property
    def holds(self) -> bool:
        return self.expected == self.found


def pack_to_test(name: str, registry: Registry) -> Pack:
    """The pack of this name or path, once it is known to load. Raises InputError."""
    rulebook = rulebook_for([name], registry)
    pack = named_pack(name, registry, Files())
    for index, example in enumerate(pack.content.examples):
        if stray := [rule for rule in example.expect if rule not in rulebook.rules]:
            raise pack.error(("examples", index, "expect", stray[0]), rulebook.unknown_rule(stray[0]))
    for block in rulebook.branding.blocks.values():
        _try_out(block)
    return pack


def _try_out(block: Block) -> None:
    from jointcheck.reports.certificate.blocks import render_block

    try:
        render_block(
            block.name, block.text, dict.fromkeys(("company", "title", "id", "as_of", "verdict"), "")
        )
    except ValueError as error:
        raise block.error(str(error)) from None


def example_cases(pack: Pack, registry: Registry) -> Iterator[Case]:
    """Each with the pack in force. A joint needs no id, and no kind if the pack is for one kind."""
    path = pack.files.folder / pack.document.file.name
    standards = [pack.installed.name if pack.installed else str(path)]
    for index, example in enumerate(pack.content.examples):
        usual = {"id": "example"} | ({"kind": pack.content.kinds[0]} if len(pack.content.kinds) == 1 else {})
        content = example.case or {"joints": [usual | (example.joint or {})]}
        try:
            if isinstance(content, str):
                yield load(path.parent / content, standards=standards, plugins=registry)
            else:
                yield parse(content, folder=path.parent, standards=standards, plugins=registry)
        except InputError as error:
            place = ("examples", index)
            raise InputError(
                pack.document.problem(place, str(problem)) for problem in error.problems
            ) from None


def trials(pack: Pack, registry: Registry, as_of: date | None = None) -> Iterator[Trial]:
    for index, case in enumerate(example_cases(pack, registry)):
        example, result = pack.content.examples[index], check(case, as_of=as_of)
        place = f"{pack.document.file.label}:{pack.document.line(('examples', index))}"
        for rule, expected in example.expect.items():
            yield Trial(place, example.title, rule, expected, *_worst(result, rule))


def _worst(result: Result, rule: str) -> tuple[str, str]:
    for finding in result.iter_findings():
        if finding.rule == rule:
            return finding.status.value, finding.message
    return "not-applied", ""
