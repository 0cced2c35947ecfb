"""PAdES signatures, made and checked by pyHanko with no use of the network."""

import io
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import Any, TypeVar

from asn1crypto import x509
from pyhanko.pdf_utils.generic import ArrayObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.fields import SigSeedSubFilter, enumerate_sig_fields
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
from pyhanko.sign.signers.constants import ESIC_EXTENSION_1
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel, validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from jointcheck.signoff.document import Box
from jointcheck.signoff.pades.keys import common_name, may_sign
from jointcheck.signoff.verification import Signature
from jointcheck.tables.threads import meanwhile

_T = TypeVar("_T")


class _ArchivalSigner(PdfSigner):
    def register_extensions(self, pdf_out: BasePdfFileWriter, *, md_algorithm: str) -> None:
        """For an elliptic-curve key pyHanko would declare PDF 2.0, and PDF/A-3 rests on 1.7."""
        pdf_out.register_extension(ESIC_EXTENSION_1)


def add_signature(pdf: bytes, box: Box, signer: SimpleSigner) -> bytes:
    """The signature is appended, so the bytes that earlier ones cover stay as they are."""
    from jointcheck.signoff.pades.stamp import stamp

    assert signer.signing_cert
    subject = signer.signing_cert.subject
    name, company = common_name(subject), subject.native.get("organization_name", "")
    details = [str(company), f"Signed {datetime.now(UTC):%Y-%m-%d %H:%M} UTC"]
    metadata = PdfSignatureMetadata(field_name=box.name, subfilter=SigSeedSubFilter.PADES, name=name)
    writer, signed = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    if "/Info" in writer.trailer:  # pyHanko adds its name to this producer, but replaces the one in the XMP
        writer.trailer["/Info"].pop("/Producer", None)
    archival = _ArchivalSigner(metadata, signer, stamp_style=stamp(box.size, name, details))
    _in_a_thread(lambda: archival.sign_pdf(writer, existing_fields_only=True, output=signed))
    return signed.getvalue()


def read_signatures(pdf: bytes, roots: Sequence[x509.Certificate]) -> list[Signature]:
    """In the order in which they were made."""
    reader = PdfFileReader(io.BytesIO(pdf))
    sealed = any(
        one.evaluate_signature_coverage() == SignatureCoverageLevel.ENTIRE_FILE
        for one in reader.embedded_signatures
    )
    return _in_a_thread(lambda: [_checked(one, roots, sealed) for one in reader.embedded_regular_signatures])


def _in_a_thread(work: Callable[[], _T]) -> _T:
    """pyHanko starts an event loop, which it cannot do where one is running, as in a notebook."""
    with meanwhile(work) as done:
        return done.result()


def _checked(embedded: EmbeddedPdfSignature, roots: Sequence[x509.Certificate], sealed: bool) -> Signature:
    key, signed_at = embedded.signer_cert, embedded.self_reported_timestamp
    if signed_at and not signed_at.tzinfo:
        signed_at = signed_at.replace(tzinfo=UTC)
    # Keys expire long before certificates are doubted, so each is judged as of its signature.
    # An empty list of roots, unlike None, keeps the system's own roots out.
    context = ValidationContext(trust_roots=list(roots), allow_fetching=False, moment=signed_at)
    any_usage = KeyUsageConstraints(key_usage=set())  # its default turns away keys that `may_sign`
    status = validate_pdf_signature(embedded, context, context, key_usage_settings=any_usage)
    only_signed = status.modification_level != ModificationLevel.OTHER and status.docmdp_ok
    return Signature(
        role=embedded.field_name,
        signer=common_name(key.subject),
        subject=key.subject.human_friendly,
        issuer=key.issuer.human_friendly,
        fingerprint=key.sha256.hex(),
        signed_at=signed_at,
        intact=status.intact and status.valid,
        changed_after=not (sealed and only_signed) or _has_new_box(embedded),
        trusted=status.trusted and may_sign(key) if roots else None,
    )


def _has_new_box(embedded: EmbeddedPdfSignature) -> bool:
    """pyHanko allows a later signer a field of their own, though it could be drawn over the verdict."""
    then = embedded.reader.get_historical_resolver(embedded.signed_revision)
    known = {name for name, _, _ in enumerate_sig_fields(then)}
    return any(
        name not in known and _takes_room(field.get_object())
        for name, _, field in enumerate_sig_fields(embedded.reader)
    )


def _takes_room(field: Any) -> bool:
    corners = list(field.get("/Rect", ArrayObject()).get_object())
    return "/Kids" in field or corners[:2] != corners[2:]
