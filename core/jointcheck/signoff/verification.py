"""What verifying a certificate has shown, and what it has not."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime

from jointcheck.cases.result import Verdict
from jointcheck.names import either, first_of
from jointcheck.signoff.finding_changes import RELATIVE_TOLERANCE

_SUBJECTS_NAMED = 10


@dataclass(frozen=True)
class Signature:
    role: str
    signer: str
    """The common name in the key's certificate. Anyone can make a key in any name, so see `trusted`."""
    subject: str
    issuer: str
    fingerprint: str
    """The SHA-256 of the key's certificate."""
    signed_at: datetime | None
    """By the signer's own clock."""
    intact: bool
    """The signed bytes are as they were, and this key signed them."""
    changed_after: bool
    """Something other than a further signature has been added since."""
    trusted: bool | None
    """At `signed_at` the key was valid and chained to a given root. None if no root was given."""

    def describe(self) -> str:
        when = f" on {self.signed_at.astimezone(UTC):%Y-%m-%d at %H:%M} UTC" if self.signed_at else ""
        state = "broken" if not self.intact else "file changed since" if self.changed_after else "intact"
        trust = {True: "chains to a trusted root", False: "not trusted", None: "identity not checked"}
        return f"{self.role}: {self.signer}{when}; {state}; {trust[self.trusted]}."

    def problems(self) -> Iterator[str]:
        whose = f"{self.signer} ({self.role})"
        if not self.intact:
            yield f"The signature of {whose} is broken: the file is not the one that was signed."
        elif self.changed_after:
            yield f"The file was changed after {whose} signed it, and not merely by a further signature."
        if self.intact and self.trusted is False:
            yield (
                f"The key of {whose} is not trusted: it does not chain to a given root, "
                "or was not valid for signing at the time."
            )


@dataclass(frozen=True)
class Verification:
    """`title`, `verdict`, `as_of` and `version` are the file's own claims, borne out only if it `holds`."""

    id: str
    title: str
    verdict: Verdict
    as_of: date
    version: str
    rerun_verdict: Verdict | None
    """None if the case could not be run again."""
    rerun_summary: str
    """That verdict with its reservations, such as "pass with waivers". Blank if there is none."""
    signatures: tuple[Signature, ...]
    unsigned_roles: tuple[str, ...]
    problems: tuple[str, ...]
    notes: tuple[str, ...]
    """Differences that do not bear on the result, such as those between releases."""
    intact: bool = False
    """The parts of the file agree with one another, and its signatures are in order.

    An intact file can still have `problems`: they say why this release does not uphold its verdict.
    """
    from_earlier_release: bool = False
    """Its findings then need not be those of this release, so long as the verdict is no worse."""
    differences: tuple[str, ...] = ()
    """What this release judges differently from the earlier one."""
    no_longer_passing: tuple[str, ...] = ()
    """The subjects that do not pass now, and against which the earlier release recorded nothing."""

    @property
    def holds(self) -> bool:
        """It is intact, and this release gives its verdict or a better one."""
        return not self.problems

    @property
    def judged_alike(self) -> bool:
        """It holds, and this release gives the recorded findings."""
        return self.holds and not self.differences

    @property
    def problems_heading(self) -> str:
        """What a report calls the `problems`."""
        if not self.intact:
            return "Differences"
        return "Why it would no longer pass" if self.verdict == "pass" else "Why its verdict does not stand"

    @property
    def headline(self) -> str:
        """The outcome in a few sentences."""
        if not self.holds:
            return self._refusal
        if not self.signatures:
            return f"Evidence verified, but unsigned. {self._result}"
        signed = "by trusted keys" if self._trusted else "but the signers' identities were not checked"
        waiting = f" Not signed as {either(self.unsigned_roles)}." if self.unsigned_roles else ""
        return f"Verified and signed, {signed}.{waiting} {self._result}"

    @property
    def is_signed_off(self) -> bool:
        """It holds, it passes, and trusted keys have signed in every role. Only this is shown in green."""
        return self.holds and self.verdict == "pass" and self._trusted and not self.unsigned_roles

    @property
    def proved(self) -> tuple[str, ...]:
        """Nothing, unless the file is intact."""
        if not (self.holds or self.intact):
            return ()
        claims = {
            "The embedded files match their digests, and give the id and the title on page one.": True,
            f"Run again here, the embedded case gives the recorded findings: each status exactly, and "
            f"each recorded value and limit to 1 part in {1 / RELATIVE_TOLERANCE:,.0f}.": (self.judged_alike),
            "The recorded verdict and counts follow from the recorded findings.": not self.judged_alike,
            "Run again here, the embedded case gives a verdict that is no worse.": (
                self.holds and not self.judged_alike
            ),
            "Since the first signature, no page or attachment has changed, but for further signatures.": bool(
                self.signatures
            ),
            "Each signer's key chains to a root that you gave.": self._trusted,
        }
        return tuple(claim for claim, shown in claims.items() if shown)

    @property
    def not_proved(self) -> tuple[str, ...]:
        signed = bool(self.signatures)
        doubts = {
            "Who made it. Without a signature, anyone could have produced this file or edited its pages.": (
                not signed
            ),
            f"That jointcheck {self.version} gave the recorded findings. This release cannot make them or "
            "the pages again, so intact means only that the parts of the file agree with one another. "
            f"To prove the findings, verify the file with jointcheck {self.version}.": (
                self.from_earlier_release and not self.judged_alike
            ),
            "Who signed. Anyone can make a key in any name, and sign a file with edited pages: "
            "give the root certificates that you trust.": any(one.trusted is None for one in self.signatures),
            "That the pages agree with the evidence beyond its id and verdict. Signers vouch for it.": signed,
            "When it was signed, or that no key was revoked. Times are by the signers' own clocks, and "
            "nothing is looked up.": signed,
            "That the inputs describe the real equipment.": True,
        }
        return tuple(doubt for doubt, stands in doubts.items() if stands)

    @property
    def _refusal(self) -> str:
        if not self.intact:
            return "Not verified. Do not rely on this certificate until the differences are explained."
        if self.rerun_verdict in (None, self.verdict, "pass"):
            cause = "this release cannot check all of its case again"
        elif self.verdict == "pass":
            cause = f"it would no longer pass. The result is now: {self.rerun_summary}"
        else:
            cause = f"its result is now: {self.rerun_summary}"
        return f"The file is intact, but {cause}. Do not rely on it until the case is checked again."

    @property
    def _result(self) -> str:
        if not self.differences:
            return f"The result is: {self.rerun_summary}."
        stopped = first_of(self.no_longer_passing[:_SUBJECTS_NAMED], len(self.no_longer_passing))
        warning = f" These would no longer pass: {stopped}." if stopped else ""
        return (
            f"The file is intact, and records the result: {self.verdict}. This release judges some things "
            f"differently.{warning} The result is: {self.rerun_summary}."
        )

    @property
    def _trusted(self) -> bool:
        return bool(self.signatures) and all(one.trusted for one in self.signatures)
