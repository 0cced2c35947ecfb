"""What packs put on a certificate: the company's name and logo, who signs, and blocks of its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from jointcheck.errors import InputError
from jointcheck.packs.pack import Pack

MAX_LOGO_BYTES = 2 * 2**20
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


@dataclass(frozen=True)
class Logo:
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
        return self.origin.name

    def error(self, message: str) -> InputError:
        return self.origin.error(("certificate", "blocks", self.name), message)


@dataclass(frozen=True)
class Branding:
    company: str = ""
    logo: Logo | None = None
    signatures: tuple[str, ...] = ()
    blocks: Mapping[str, Block] = field(default_factory=dict)

    def overlaid(self, pack: Pack) -> "Branding":
        if not (entry := pack.content.certificate):
            return self
        return replace(
            self,
            company=self.company if entry.company is None else entry.company,
            logo=_logo(pack, entry.logo) if entry.logo else self.logo,
            signatures=tuple(entry.signatures or self.signatures),
            blocks={**self.blocks, **{name: Block(name, text, pack) for name, text in entry.blocks.items()}},
        )


def _logo(pack: Pack, reference: str) -> Logo:
    place = ("certificate", "logo")
    data = pack.open(reference, place).data
    if len(data) > MAX_LOGO_BYTES:
        raise pack.error(place, f"The logo is over {MAX_LOGO_BYTES >> 20} MiB. Save it smaller.")
    for start, media_type in _SIGNATURES.items():
        if data.startswith(start):
            return Logo(data, media_type)
    if b"<svg" in data[:4096]:
        return Logo(data, "image/svg+xml")
    raise pack.error(place, "This file is not a PNG, JPEG or SVG image. Save it as one.")
