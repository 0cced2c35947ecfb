"""Running the examples that a pack carries."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from jointcheck.cases.case import Case
from jointcheck.cases.checking import check
from jointcheck.cases.loading import load, parse
from jointcheck.errors import InputError
from jointcheck.files import Files
from jointcheck.packs.building import rulebook_for
from jointcheck.packs.pack import Pack, named_pack
from jointcheck.registry import Registry

_BLANK_CERTIFICATE = dict.fromkeys(("company", "title", "id", "as_of", "verdict"), "")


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
        """Whether the rule gave the status that the example expects."""
        return self.expected == self.found


def pack_to_test(name: str, registry: Registry) -> Pack:
    """The pack of this name or path, once it is known to load. Raises InputError."""
    rulebook = rulebook_for([name], registry)
    pack = named_pack(name, registry, Files())
    for index, example in enumerate(pack.content.examples):
        for rule in example.expect:
            if rule not in rulebook.rules:
                raise pack.error(("examples", index, "expect", rule), rulebook.unknown_rule(rule))
    for block in rulebook.branding.blocks.values():
        from jointcheck.reports.certificate.blocks import render_block

        try:
            render_block(block.name, block.text, _BLANK_CERTIFICATE)
        except ValueError as error:
            raise block.error(str(error)) from None
    return pack


def trials(pack: Pack, registry: Registry, as_of: date | None = None) -> list[Trial]:
    """Check each example of a pack. There is a trial for each rule of which it expects a status."""
    tried = []
    for index, case in enumerate(example_cases(pack, registry)):
        example, result = pack.content.examples[index], check(case, as_of=as_of)
        place = f"{pack.document.file.label}:{pack.document.line(('examples', index))}"
        for rule, expected in example.expect.items():
            worst, _ = result.search([], rule, "", start=0, count=1)
            found, message = (worst[0].status.value, worst[0].message) if worst else ("not-applied", "")
            tried.append(Trial(place, example.title, rule, expected, found, message))
    return tried


def example_cases(pack: Pack, registry: Registry) -> Iterator[Case]:
    """Each example as a case under the pack. A joint needs no id, nor a kind if the pack has only one."""
    path = pack.files.folder / pack.document.file.name
    standards = [pack.installed.name if pack.installed else str(path)]
    usual = {"id": "example"}
    if len(pack.content.kinds) == 1:
        usual["kind"] = pack.content.kinds[0]
    for index, example in enumerate(pack.content.examples):
        content = example.case or {"joints": [usual | (example.joint or {})]}
        try:
            if isinstance(content, str):
                yield load(path.parent / content, standards=standards, plugins=registry)
            else:
                yield parse(content, folder=path.parent, standards=standards, plugins=registry)
        except InputError as error:
            problems = [pack.document.problem(("examples", index), str(one)) for one in error.problems]
            raise InputError(problems) from None
