"""PAdES signatures and their keys, with no use of the network.

pyHanko is slow to import, so this module is imported only where there is a signature.
"""

import io
import warnings
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import Any, TypeVar

from asn1crypto import pem, x509
from cryptography.hazmat.primitives.serialization import pkcs12

from jointcheck.files import InputFile
from jointcheck.signoff.document import Signature, SignatureField
from jointcheck.tables.threads import meanwhile

with warnings.catch_warnings():  # pyHanko names an algorithm that `cryptography` is dropping and we never use
    warnings.filterwarnings("ignore", "DSA is deprecated")
    from pyhanko.pdf_utils.generic import ArrayObject
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.misc import PdfError
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.pdf_utils.writer import BasePdfFileWriter
    from pyhanko.sign.diff_analysis import ModificationLevel
    from pyhanko.sign.fields import SigSeedSubFilter, enumerate_sig_fields
    from pyhanko.sign.general import SigningError
    from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
    from pyhanko.sign.signers.constants import ESIC_EXTENSION_1
    from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel, validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

_T = TypeVar("_T")
_SIGNING_USAGES = {"digital_signature", "non_repudiation"}


def read_key(file: InputFile, passphrase: str | None) -> SimpleSigner:
    """A PKCS#12 file's key, if it is fit to sign today."""
    secret = passphrase.encode() if passphrase else None
    if not file.data.startswith(b"\x30"):  # every DER file does
        raise file.error("This is not a PKCS#12 key. Export the key with its certificate, as .p12 or .pfx.")
    try:
        key, certificate, _ = pkcs12.load_key_and_certificates(file.data, secret)
    except ValueError:
        cause = "The passphrase is wrong" if secret else "The key needs a passphrase"
        raise file.error(f"{cause}, or this is not a sound PKCS#12 file.") from None
    if not (key and certificate):
        raise file.error("This lacks the private key or its certificate. Export it again with both.")
    start, end = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not start <= datetime.now(UTC) <= end:
        raise file.error(
            f"This key is valid from {start:%Y-%m-%d} to {end:%Y-%m-%d} only. Use a current one."
        )
    signer: SimpleSigner = SimpleSigner.load_pkcs12_data(file.data, (), secret)
    if not _may_sign(signer.signing_cert):
        raise file.error("This key's certificate does not allow signing. Use a key issued for signatures.")
    return signer


def read_roots(file: InputFile) -> list[x509.Certificate]:
    """The root certificates in a PEM or DER file."""
    try:
        blocks: Any = [("CERTIFICATE", {}, file.data)]
        if pem.detect(file.data):
            blocks = pem.unarmor(file.data, multiple=True)
        roots = [x509.Certificate.load(data) for kind, _, data in blocks if kind == "CERTIFICATE"]
        if roots and all(root.native for root in roots):  # parsing is lazy until then
            return roots
    except (ValueError, TypeError, KeyError):
        pass
    raise file.error("This is not an X.509 certificate. Give the root's certificate, as PEM or DER.")


def add_signature(file: InputFile, box: SignatureField, signer: SimpleSigner) -> bytes:
    """The PDF with a signature in the box. Raises InputError unless all its signatures then hold.

    An earlier signer's program may have locked the file, or an editor have left it unsound.
    """
    try:
        signed = _signed(file.data, box, signer)
        faults = [fault for signature in read_signatures(signed, ()) for fault in signature.problems()]
    except (PdfError, SigningError) as error:
        faults = [str(error)]
    if faults:
        raise file.error(
            f"This file cannot take a signature ({faults[0]}). Check the case again, and sign that."
        )
    return signed


def read_signatures(pdf: bytes, roots: Sequence[x509.Certificate]) -> list[Signature]:
    """The signatures of a PDF, each checked, in the order in which they were made."""
    reader = PdfFileReader(io.BytesIO(pdf))
    sealed = any(
        one.evaluate_signature_coverage() == SignatureCoverageLevel.ENTIRE_FILE
        for one in reader.embedded_signatures
    )
    return _in_a_thread(lambda: [_checked(one, roots, sealed) for one in reader.embedded_regular_signatures])


class _ArchivalSigner(PdfSigner):
    def register_extensions(self, pdf_out: BasePdfFileWriter, *, md_algorithm: str) -> None:
        """For an elliptic-curve key pyHanko would declare PDF 2.0, and PDF/A-3 rests on 1.7."""
        pdf_out.register_extension(ESIC_EXTENSION_1)


def _signed(pdf: bytes, box: SignatureField, signer: SimpleSigner) -> bytes:
    """The signature is appended, so the bytes that earlier ones cover stay as they are."""
    from jointcheck.signoff.stamp import stamp

    assert signer.signing_cert
    subject = signer.signing_cert.subject
    name, company = _common_name(subject), subject.native.get("organization_name", "")
    details = [str(company), f"Signed {datetime.now(UTC):%Y-%m-%d %H:%M} UTC"]
    metadata = PdfSignatureMetadata(field_name=box.name, subfilter=SigSeedSubFilter.PADES, name=name)
    writer, signed = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    if "/Info" in writer.trailer:  # pyHanko adds its name to this producer, but replaces the one in the XMP
        writer.trailer["/Info"].pop("/Producer", None)
    archival = _ArchivalSigner(metadata, signer, stamp_style=stamp(box.size, name, details))
    _in_a_thread(lambda: archival.sign_pdf(writer, existing_fields_only=True, output=signed))
    return signed.getvalue()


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
    any_usage = KeyUsageConstraints(key_usage=set())  # its default turns away keys that `_may_sign`
    status = validate_pdf_signature(embedded, context, context, key_usage_settings=any_usage)
    only_signed = status.modification_level != ModificationLevel.OTHER and status.docmdp_ok
    return Signature(
        role=embedded.field_name,
        signer=_common_name(key.subject),
        subject=key.subject.human_friendly,
        issuer=key.issuer.human_friendly,
        fingerprint=key.sha256.hex(),
        signed_at=signed_at,
        intact=status.intact and status.valid,
        changed_after=not (sealed and only_signed) or _has_new_box(embedded),
        trusted=status.trusted and _may_sign(key) if roots else None,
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


def _may_sign(certificate: x509.Certificate) -> bool:
    usage = certificate.key_usage_value
    return usage is None or bool(_SIGNING_USAGES & usage.native)


def _common_name(name: x509.Name) -> str:
    common = name.native.get("common_name") or name.human_friendly
    return ", ".join(common) if isinstance(common, list) else str(common)
