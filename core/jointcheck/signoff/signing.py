"""Signing a certificate in a role."""

from jointcheck.engine.context import Progress, quietly
from jointcheck.errors import InputError
from jointcheck.names import either, fold
from jointcheck.registry import Registry
from jointcheck.signoff.document import CertificateFile, Readable, SignatureField, as_file, open_certificate
from jointcheck.signoff.verification import examine


class SigningRefusedError(InputError):
    """The certificate does not verify, or the role approves a result that is not a pass."""


def sign(
    certificate: Readable,
    *,
    role: str,
    key: Readable,
    passphrase: str | None = None,
    plugins: Registry | None = None,
    progress: Progress = quietly,
) -> bytes:
    """Verify a certificate, and return it with a PAdES signature in the role's box.

    Args:
        role: One in the sign-off block: by default "prepared", "checked" or "approved".
        key: A PKCS#12 file with the private key and its certificate.

    Raises:
        SigningRefusedError: If it does not verify, or the role is the approval and the result is not a pass.
        InputError: If the file, the role or the key will not do.
    """
    opened = open_certificate(certificate)
    from jointcheck.signoff.pades import add_signature, read_key

    file, box = opened.file, _box(opened, role)
    signer = read_key(as_file(key), passphrase)
    found = examine(opened, (), plugins, progress)
    if not found.holds:
        reasons = ("This certificate does not verify, so it was not signed.", *found.problems)
        raise SigningRefusedError(file.problem(reason) for reason in reasons)
    if opened.approves(box.name) and found.verdict != "pass":
        raise SigningRefusedError(
            file.problem(
                f"The result is: {found.verdict}. Only a pass can be signed as {box.name!r}. "
                "Resolve the findings, check the case again, and sign the new certificate."
            )
        )
    for earlier in found.signatures:
        if earlier.role == box.name:
            raise file.error(f"{earlier.signer} has already signed as {box.name!r}. Choose another role.")
    return add_signature(file, box, signer)


def _box(certificate: CertificateFile, role: str) -> SignatureField:
    for box in certificate.roles.values():
        if fold(role) in (fold(box.name), fold(box.label)):
            return box
    if not certificate.roles:
        raise certificate.file.error("Its signature boxes have been removed. Ask for the original file.")
    raise certificate.file.error(f"It has no box for {role!r}. Sign as {either(certificate.roles)}.")
