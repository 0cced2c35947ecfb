"""Which packs are in force: the defaults, then those that a case or the command line names."""

from collections.abc import Collection, Iterable, Sequence
from pathlib import PurePath

from jointcheck.errors import InputError, Problem
from jointcheck.files import Files, InputFile
from jointcheck.model.declarations import Borrowed
from jointcheck.model.subjects import ANY_JOINT
from jointcheck.names import fold, suggestion
from jointcheck.packs.pack import Pack, read_installed_pack, read_pack
from jointcheck.packs.rulebook import Rulebook
from jointcheck.registry import Registry

MAX_EXTENSIONS = 16


def default_packs(registry: Registry, kinds: Collection[str] | None = None) -> list[Pack]:
    """The packs in force unasked, for the kinds with these folded names or for all."""
    if kinds is not None:
        loans = (one for one in registry.declarations if isinstance(one, Borrowed))
        lenders = [loan.lender for loan in loans if any(fold(kind) in kinds for kind in loan.kinds)]
        kinds = {*kinds, *map(fold, (ANY_JOINT, *lenders))}
    return [
        read_installed_pack(pack)
        for pack in registry.packs.values()
        if any(kinds is None or fold(kind) in kinds for kind in pack.default_for)
    ]


def named_pack(name: str, registry: Registry, files: Files, beside: InputFile | None = None) -> Pack:
    """An installed pack by its name, or a pack file by its path. Raises ValueError for an unknown name."""
    if name in registry.packs:
        return read_installed_pack(registry.packs[name])
    if not is_pack_path(name):
        raise ValueError(f"There is no pack {name!r}. {suggestion(name, registry.packs)}")
    return read_pack(files.open(name, beside), files)


def with_extended(packs: Iterable[Pack], registry: Registry) -> list[Pack]:
    """Each pack after those that it extends, and only once: naming one again undoes nothing."""
    ordered: dict[str, Pack] = {}

    def visit(pack: Pack, extended_by: tuple[str, ...]) -> None:
        if earlier := ordered.get(pack.name):
            if not _is_same(earlier, pack):
                raise pack.error(("pack",), "Another pack in force has this name. Give each its own.")
            return
        if pack.name in extended_by or len(extended_by) > MAX_EXTENSIONS:
            chain = " extends ".join((*extended_by, pack.name))
            raise pack.error(("extends",), f"These packs never come to an end: {chain}. Break the chain.")
        for index, name in enumerate(pack.content.extends):
            with pack.at("extends", index):
                if is_pack_path(name):
                    pack.open(name, ("extends", index))
                base = named_pack(name, registry, pack.files, pack.document.file)
            visit(base, (*extended_by, pack.name))
        ordered[pack.name] = pack

    for pack in packs:
        visit(pack, ())
    return list(ordered.values())


def _is_same(a: Pack, b: Pack) -> bool:
    """A copy of a pack with an edited table is another pack."""
    if a.installed or b.installed:
        return a.installed == b.installed

    def contents(pack: Pack) -> list[bytes]:
        tables = ((name, table.file) for name, table in pack.content.tables.items() if table.file)
        return [pack.document.file.data, *(pack.open(file, ("tables", name)).data for name, file in tables)]

    return contents(a) == contents(b)


def is_pack_path(name: str) -> bool:
    return PurePath(name).suffix.lower() in (".yaml", ".yml", ".json", ".toml")


def rulebook_for(standards: Sequence[str], registry: Registry) -> Rulebook:
    """The defaults and these packs, with paths relative to the working folder."""
    try:
        chosen = [named_pack(name, registry, Files()) for name in standards]
    except ValueError as error:
        raise InputError(Problem(str(error), field="--standard")) from None
    return Rulebook(registry, with_extended([*default_packs(registry), *chosen], registry))
