"""A pack as read from its file, what it puts on a certificate, and which packs are in force."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from jointcheck.errors import InputError
from jointcheck.files import Files, InputFile
from jointcheck.files.documents import Document, Location, read_document
from jointcheck.model.declarations import Borrowed
from jointcheck.model.sources import Source
from jointcheck.model.subjects import ANY_JOINT, Model
from jointcheck.model.validation import schema_errors, validate
from jointcheck.names import fold, suggestion
from jointcheck.packs.format import Cited, PackFormat
from jointcheck.registry import PackFile, Registry

_MAX_EXTENSIONS = 16
_MAX_LOGO_BYTES = 2 * 2**20
_FILE_STARTS = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


@dataclass(frozen=True, eq=False)
class Pack:
    """A standard, or a company's own limits and values."""

    content: PackFormat
    document: Document
    files: Files
    """Where its tables come from."""
    installed: PackFile | None = None
    """Set for a pack that came with a plugin."""

    @property
    def name(self) -> str:
        """The name that findings cite."""
        return self.content.pack

    def source(self, entry: Cited) -> Source:
        """Where one of its entries comes from."""
        basis = entry.basis or ("unconfirmed" if self.installed else "company")
        return Source(self.name, entry.reference or self.content.title or self.name, basis)

    def kinds_of(self, entry: Model) -> list[str]:
        """The kinds that an entry names, under `kind` or `kinds`, or else those that the whole pack names."""
        return getattr(entry, "kind", None) or getattr(entry, "kinds", None) or self.content.kinds

    def error(self, location: Location, message: str) -> InputError:
        """An error that points at this place in the pack."""
        return InputError(self.document.problem(location, message))

    def open(self, reference: str, location: Location) -> InputFile:
        """A file that the pack names at this place."""
        try:
            return self.files.open(reference, beside=self.document.file)
        except InputError as error:
            raise self.error(location, str(error)) from None

    @contextmanager
    def at(self, *location: str | int) -> Iterator[None]:
        """Turn a ValueError in the block into an InputError that points at this place in the pack."""
        try:
            yield
        except ValueError as error:
            raise self.error(location, str(error)) from None


@dataclass(frozen=True)
class Logo:
    """A PNG, JPEG or SVG image."""

    data: bytes = field(repr=False)
    media_type: str


@dataclass(frozen=True)
class Block:
    """A template that takes the place of one block of the certificate."""

    name: str
    text: str
    origin: Pack

    @property
    def pack(self) -> str:
        """The name of the pack that has it."""
        return self.origin.name

    def error(self, message: str) -> InputError:
        """An error that points at the block in its pack."""
        return self.origin.error(("certificate", "blocks", self.name), message)


@dataclass(frozen=True)
class Branding:
    """All that the packs in force put on a certificate."""

    company: str = ""
    logo: Logo | None = None
    signatures: tuple[str, ...] = ()
    blocks: Mapping[str, Block] = field(default_factory=dict)

    def overlaid(self, pack: Pack) -> "Branding":
        """A copy with what a pack's `certificate` states. Raises InputError for a faulty logo."""
        entry = pack.content.certificate
        if not entry:
            return self
        return Branding(
            company=self.company if entry.company is None else entry.company,
            logo=_logo(pack, entry.logo) if entry.logo else self.logo,
            signatures=tuple(entry.signatures or self.signatures),
            blocks={**self.blocks, **{name: Block(name, text, pack) for name, text in entry.blocks.items()}},
        )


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
    return _read_pack(files.open(name, beside), files)


def with_extended(packs: Iterable[Pack], registry: Registry) -> list[Pack]:
    """Each pack after those that it extends, and only once: naming one again undoes nothing."""
    ordered: dict[str, Pack] = {}

    def visit(pack: Pack, extended_by: tuple[str, ...]) -> None:
        if pack.name in ordered:
            if not _is_same(ordered[pack.name], pack):
                raise pack.error(("pack",), "Another pack in force has this name. Give each its own.")
            return
        if pack.name in extended_by or len(extended_by) > _MAX_EXTENSIONS:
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


def is_pack_path(name: str) -> bool:
    """Whether this is the path of a pack file, and not the name of an installed pack."""
    return PurePath(name).suffix.lower() in (".yaml", ".yml", ".json", ".toml")


def read_installed_pack(installed: PackFile) -> Pack:
    """The pack that a plugin offers. Raises InputError if it is faulty."""
    files = Files(installed.path.parent)
    return _read_pack(files.open(installed.path.name), files, installed)


def _read_pack(file: InputFile, files: Files, installed: PackFile | None = None) -> Pack:
    document = read_document(file, installed=bool(installed))
    # A section whose entries are all commented out reads as a blank.
    document = replace(document, data={key: part for key, part in document.data.items() if part is not None})
    content = validate(PackFormat, document.data, document)
    # What loads must also satisfy an editor. The tests hold installed packs to the schema, to save start-up.
    errors = [] if installed else list(schema_errors(PackFormat, document.data))
    if errors:
        raise InputError(document.problem(*error) for error in errors)
    return Pack(content, document, files, installed)


def _is_same(a: Pack, b: Pack) -> bool:
    """A copy of a pack with an edited table is another pack."""
    if a.installed or b.installed:
        return a.installed == b.installed
    return _file_contents(a) == _file_contents(b)


def _file_contents(pack: Pack) -> list[bytes]:
    tables = pack.content.tables
    files = [pack.open(table.file, ("tables", name)) for name, table in tables.items() if table.file]
    return [file.data for file in (pack.document.file, *files)]


def _logo(pack: Pack, reference: str) -> Logo:
    place = ("certificate", "logo")
    data = pack.open(reference, place).data
    if len(data) > _MAX_LOGO_BYTES:
        raise pack.error(place, f"The logo is over {_MAX_LOGO_BYTES >> 20} MiB. Save it smaller.")
    for start, media_type in _FILE_STARTS.items():
        if data.startswith(start):
            return Logo(data, media_type)
    if b"<svg" in data[:4096]:
        return Logo(data, "image/svg+xml")
    raise pack.error(place, "This file is not a PNG, JPEG or SVG image. Save it as one.")
