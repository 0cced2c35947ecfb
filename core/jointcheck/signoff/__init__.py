"""Verifying, signing and comparing certificates. What the `sign` extra brings is imported at first use."""

from jointcheck.signoff.changes import Change
from jointcheck.signoff.document import Signature
from jointcheck.signoff.extraction import extract
from jointcheck.signoff.revisions import Diff, diff
from jointcheck.signoff.signing import SigningRefusedError, sign
from jointcheck.signoff.verification import Verification, verify

__all__ = [
    "Change",
    "Diff",
    "Signature",
    "SigningRefusedError",
    "Verification",
    "diff",
    "extract",
    "sign",
    "verify",
]
