"""Verifying a certificate from nothing but its own file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from jointcheck.engine.context import Progress, quietly
from jointcheck.names import either
from jointcheck.registry import Registry, installed
from jointcheck.reports.evidence import MANIFEST, REGISTER
from jointcheck.signoff.document import CertificateFile, open_certificate
from jointcheck.signoff.readable import Readable, as_file
from jointcheck.signoff.rerun import run_again
from jointcheck.signoff.verification import Signature, Verification


def verify(
    certificate: Readable,
    *,
    trust: Sequence[Readable] = (),
    plugins: Registry | None = None,
    progress: Progress = quietly,
) -> Verification:
    """Check a certificate's digests, run its case again, compare the findings, and check its signatures.

    Args:
        trust: Root certificates, as PEM or DER. With any, the file must be signed under them.

    Raises:
        InputError: If the file is not one of our certificates, or a root cannot be read.
    """
    return examine(open_certificate(certificate), trust, plugins, progress)


def examine(
    certificate: CertificateFile, trust: Sequence[Readable], plugins: Registry | None, progress: Progress
) -> Verification:
    signatures, unreadable = _signatures(certificate, trust)
    rerun = run_again(certificate, plugins or installed(), progress)
    manifest, signed = certificate.manifest, {one.role for one in signatures}
    problems = [
        *certificate.flaws(),
        *unreadable,
        *(problem for signature in signatures for problem in signature.problems()),
        *(() if unreadable else _block_problems(certificate, signed)),
        *rerun.problems,
    ]
    if trust and not signatures:
        problems.append("You gave roots to trust, and the file has no signature to check against them.")
    return Verification(
        id=certificate.id,
        title=manifest.title,
        verdict=manifest.verdict,
        as_of=manifest.as_of,
        version=manifest.version,
        rerun_verdict=rerun.verdict,
        rerun_summary=rerun.summary,
        signatures=tuple(signatures),
        unsigned_roles=tuple(role for role in certificate.roles if role not in signed),
        problems=tuple(dict.fromkeys([*problems, *rerun.objections])),
        notes=(*rerun.notes, *_loose_attachments(certificate), *_shared_keys(signatures)),
        intact=not problems,
        from_earlier_release=certificate.is_from_earlier_release,
        differences=tuple(rerun.differences),
        no_longer_passing=tuple(rerun.no_longer_passing),
    )


def _signatures(certificate: CertificateFile, trust: Sequence[Readable]) -> tuple[list[Signature], list[str]]:
    if not (trust or any(box.filled for box in certificate.contents.boxes)):
        return [], []
    from jointcheck.signoff.pades.keys import read_roots
    from jointcheck.signoff.pades.signatures import read_signatures

    roots = [root for file in trust for root in read_roots(as_file(file))]
    try:
        return read_signatures(certificate.file.data, roots), []
    except Exception as error:  # a broken signature can raise anything in a parser
        return [], [f"The signatures are damaged, and cannot be checked ({error!s:.200})."]


def _block_problems(certificate: CertificateFile, signed: set[str]) -> Iterator[str]:
    verdict = certificate.manifest.verdict
    if not signed and b"/ByteRange" in certificate.file.data:  # a signature's own entry is never compressed
        yield "The file was signed, and its signatures have since been removed."
    for role, box in certificate.roles.items():
        if box.filled and role not in signed:
            yield f"The box for {role!r} is filled in, but holds no signature that can be checked."
        if role in signed and certificate.approves(role) and verdict != "pass":
            yield f"It is signed as {role!r}, but its result is: {verdict}. Only a pass can be approved."


def _loose_attachments(certificate: CertificateFile) -> Iterator[str]:
    listed = {MANIFEST, *(entry.attachment for entry in certificate.manifest.files)}
    if certificate.register_digest:
        listed.add(REGISTER)
        yield f"{REGISTER} is checked against the digest on the last page, and not against the re-run."
    if loose := sorted(certificate.attachments.keys() - listed):
        yield f"Attached, but no part of the evidence and not checked against it: {either(loose, 'and')}."


def _shared_keys(signatures: Sequence[Signature]) -> Iterator[str]:
    roles = defaultdict(list)
    for signature in signatures:
        roles[signature.fingerprint].append(signature.role)
    for shared in (shared for shared in roles.values() if len(shared) > 1):
        yield f"One key signed as {either(shared, 'and')}."
