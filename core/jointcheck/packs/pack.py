"""A pack as read from its file."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from jointcheck.errors import InputError
from jointcheck.files import Files, InputFile
from jointcheck.files.documents import Document, Location, read_document
from jointcheck.model.sources import Source
from jointcheck.model.validation import schema_errors, validate
from jointcheck.packs.format import Cited, PackFormat
from jointcheck.registry import PackFile


@dataclass(frozen=True, eq=False)
class Pack:
    content: PackFormat
    document: Document
    files: Files
    """Where its tables come from."""
    installed: PackFile | None = None
    """Set for a pack that came with a plugin."""

    @property
    def name(self) -> str:
        return self.content.pack

    def source(self, entry: Cited) -> Source:
        basis = entry.basis or ("unconfirmed" if self.installed else "company")
        return Source(self.name, entry.reference or self.content.title or self.name, basis)

    def error(self, location: Location, message: str) -> InputError:
        return InputError(self.document.problem(location, message))

    def open(self, reference: str, location: Location) -> InputFile:
        """A file that the pack names at this place."""
        try:
            return self.files.open(reference, beside=self.document.file)
        except InputError as error:
            raise self.error(location, str(error)) from None

    @contextmanager
    def at(self, *location: str | int) -> Iterator[None]:
        """Lays a ValueError at this place in the pack."""
        try:
            yield
        except ValueError as error:
            raise self.error(location, str(error)) from None


def read_pack(file: InputFile, files: Files, installed: PackFile | None = None) -> Pack:
    document = read_document(file, installed=bool(installed))
    # A section whose entries are all commented out reads as a blank.
    document = replace(document, data={key: part for key, part in document.data.items() if part is not None})
    content = validate(PackFormat, document.data, document)
    # What loads must also satisfy an editor. The tests hold installed packs to the schema, to save start-up.
    if not installed and (errors := list(schema_errors(PackFormat, document.data))):
        raise InputError(document.problem(*error) for error in errors)
    return Pack(content, document, files, installed)


def read_installed_pack(installed: PackFile) -> Pack:
    files = Files(installed.path.parent)
    return read_pack(files.open(installed.path.name), files, installed)
