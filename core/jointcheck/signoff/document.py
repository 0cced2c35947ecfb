"""A certificate as read from its PDF. Nothing in it is believed yet."""

import json
import logging
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.util import find_spec

from pydantic import ValidationError

from jointcheck.errors import missing_extra
from jointcheck.files import InputFile
from jointcheck.registry import __version__, release_number
from jointcheck.reports.evidence import (
    HEADINGS,
    MANIFEST,
    REGISTER,
    Entry,
    Manifest,
    Role,
    certificate_id,
    digest,
    is_approval,
    names_release,
)
from jointcheck.signoff.readable import Readable, as_file

_LIBRARIES = ("pypdf", "pyhanko", "pyhanko_certvalidator")

for _library in _LIBRARIES:  # they log tracebacks for faults that we report in words
    logging.getLogger(_library).addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Box:
    """A signature field."""

    name: str
    label: str
    """Blank for a field that another program has added."""
    size: tuple[float, float]
    filled: bool
    """It has a value or shows something, which is not to say that it is signed."""


@dataclass(frozen=True)
class Contents:
    attachments: list[tuple[str, bytes]]
    first_page: str
    last_page: str
    """Their text, without white space."""
    boxes: list[Box]


@dataclass(frozen=True, eq=False)
class CertificateFile:
    file: InputFile
    contents: Contents
    attachments: Mapping[str, bytes]
    manifest: Manifest

    @property
    def id(self) -> str:
        return certificate_id(self.attachments[MANIFEST])

    @property
    def roles(self) -> dict[str, Box]:
        """The boxes of the sign-off block, in order."""
        return {box.name: box for box in self.contents.boxes if box.label}

    @property
    def is_from_earlier_release(self) -> bool:
        """By its manifest and by page one. The manifest alone is too easy to edit."""
        version = self.manifest.version
        is_earlier = [] < release_number(version) < release_number(__version__)
        return is_earlier and names_release(self.contents.first_page, version)

    def approves(self, role: str) -> bool:
        return is_approval(role, list(self.roles))

    @property
    def register_digest(self) -> str | None:
        """As the last page prints it, in the first row of its table of files."""
        printed = re.findall(f"SHA-256{re.escape(REGISTER)}([0-9a-f]{{64}})", self.contents.last_page)
        return printed[-1] if printed else None

    def files(self, role: Role) -> list[InputFile]:
        """Those that are there, under the names that the case gives them."""
        return [
            InputFile(entry.name, self.attachments[entry.attachment])
            for entry in self.manifest.files
            if entry.role == role and entry.attachment in self.attachments
        ]

    def only(self, role: Role) -> InputFile:
        if len(found := self.files(role)) != 1:
            raise self.file.error(
                f"There are {len(found)} {role} files in the evidence, and there must be one."
            )
        return found[0]

    def flaws(self) -> Iterator[str]:
        """Where the attachments, the manifest and the pages disagree."""
        for entry in self.manifest.files:
            if entry.attachment not in self.attachments:
                yield f"{_called(entry)} has been removed."
            elif digest(self.attachments[entry.attachment]) != entry.sha256:
                yield f"{_called(entry)} has been changed: it does not match its digest."
        for name, count in Counter(name for name, _ in self.contents.attachments).items():
            if count > 1:
                yield f"{count} attachments are named {name}, so a reader may be shown the wrong one."
        if self.id not in self.contents.first_page:
            yield f"The evidence has the id {self.id}, which is not the id printed on page one."
        if (heading := HEADINGS[self.manifest.verdict]).replace(" ", "") not in self.contents.first_page:
            yield f"The recorded result is {self.manifest.verdict!r}, but page one is not titled {heading!r}."
        if self.register_digest not in (None, digest(self.attachments.get(REGISTER, b""))):
            yield "The register has been changed or removed: it does not match the digest on the last page."


def is_pdf(file: InputFile) -> bool:
    return b"%PDF-" in file.data[:1024]


def open_certificate(given: Readable) -> CertificateFile:
    """Raises InputError if the file is not one of our certificates, or the `sign` extra is missing."""
    if not all(map(find_spec, _LIBRARIES)):
        raise missing_extra("sign", "Reading or signing a certificate")
    from jointcheck.signoff.pdf import read_pdf

    file = as_file(given)
    if not is_pdf(file):
        raise file.error("This is not a PDF. Give the certificate as it was written.")
    contents = read_pdf(file)
    attachments = dict(contents.attachments)
    if MANIFEST not in attachments:
        raise file.error(
            "This PDF holds no evidence, so it is not a jointcheck certificate. "
            "Printing, scanning or merging a certificate drops its evidence: ask for the original file."
        )
    return CertificateFile(file, contents, attachments, _manifest(file, attachments[MANIFEST]))


def _manifest(file: InputFile, data: bytes) -> Manifest:
    try:
        return Manifest.model_validate_json(data)
    except ValidationError:
        pass
    try:
        version = json.loads(data)["version"] if b'"jointcheck"' in data else __version__
    except (ValueError, LookupError, TypeError, RecursionError):
        version = __version__
    if version != __version__:
        raise file.error(
            f"This comes from jointcheck {version!s:.40}, whose evidence {__version__} cannot read. Upgrade."
        )
    raise file.error(f"Its {MANIFEST} is damaged or is not jointcheck's. Ask for the original file.")


def _called(entry: Entry) -> str:
    what = {"case": "case", "input": "input", "packs": "record of packs", "findings": "record of findings"}
    return f"The {what[entry.role]} {entry.name}"
