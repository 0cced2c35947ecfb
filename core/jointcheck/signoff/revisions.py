"""Which inputs, limits and findings changed between two certificates or results."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from jointcheck.files import InputFile
from jointcheck.model.validation import schema_errors
from jointcheck.reports.record import ResultsFormat
from jointcheck.signoff.changes import Change, changes, paired
from jointcheck.signoff.document import CertificateFile, is_pdf, open_certificate
from jointcheck.signoff.file_changes import edition_changes, file_changes, folder_changes, pack_changes
from jointcheck.signoff.finding_changes import Pair, pairs_of
from jointcheck.signoff.readable import Readable, as_file
from jointcheck.signoff.records import Packs, Results, read_record

_SCHEMA_SAMPLE = 1000
_NO_INPUTS = (
    "A results file holds no input files or packs. The inputs and limits compared are the figures behind "
    "the findings, computed ones among them. Compare two certificates to see the files."
)
_UNLISTED = "not among the worst"
_ABRIDGED = (
    "A certificate of a large run holds only its worst findings in full, so others may have changed too. "
    "Compare two --json results to see them all."
)


@dataclass(frozen=True)
class Diff:
    run: tuple[Change, ...]
    """The verdict, the counts, the day, the options and the versions."""
    inputs: tuple[Change, ...]
    limits: tuple[Change, ...]
    findings: tuple[Change, ...]
    """Changes of status come first."""
    notes: tuple[str, ...]
    """What could not be compared."""

    @property
    def same(self) -> bool:
        return not (self.run or self.inputs or self.limits or self.findings)


def diff(old: Readable, new: Readable) -> Diff:
    """Compare what two certificates or results files record. It runs nothing again, and checks no signature.

    Raises:
        InputError: If a file is neither, or a certificate does not match its own digests.
    """
    (before, first), (after, second) = _revision(old), _revision(new)
    pairs = pairs_of(before.findings, after.findings)
    pairs.sort(key=lambda pair: bool(pair.old and pair.new and pair.old.status == pair.new.status))
    notes = [_ABRIDGED] if before.statuses or after.statuses else []
    if first and second:
        inputs = list(_input_changes(first, second))
        limits = list(pack_changes(recorded_packs(first), recorded_packs(second), before, after))
    else:
        inputs = list(dict.fromkeys(change for pair in pairs for change in pair.workings()))
        limits = [change for pair in pairs for change in pair.limit()]
        notes.append(_NO_INPUTS)
    findings = [change for pair in pairs for change in _finding_changes(pair, before, after)]
    return Diff(
        run=tuple(changes(_outline(before), _outline(after))),
        inputs=tuple(inputs),
        limits=(*edition_changes(before, after), *limits, *_concession_changes(before, after)),
        findings=tuple(findings),
        notes=tuple(notes),
    )


def recorded_results(certificate: CertificateFile) -> Results:
    return read_record(Results, certificate.only("findings"), "This is not a record of findings.")


def recorded_packs(certificate: CertificateFile) -> Packs:
    return read_record(Packs, certificate.only("packs"), "This is not a record of packs.")


def _revision(given: Readable) -> tuple[Results, CertificateFile | None]:
    file = as_file(given)
    if not is_pdf(file):
        complaint = "This is neither a certificate nor one case's results. Give what --pdf or --json wrote."
        results = read_record(Results, file, complaint)
        _hold_to_schema(file)
        return results, None
    certificate = open_certificate(file)
    if flaw := next(certificate.flaws(), None):
        raise file.error(f"{flaw} Run `jointcheck verify` on this certificate.")
    return recorded_results(certificate), certificate


def _input_changes(old: CertificateFile, new: CertificateFile) -> Iterator[Change]:
    yield from file_changes(old.only("case"), new.only("case"))
    yield from folder_changes(old.files("input"), new.files("input"))


def _hold_to_schema(file: InputFile) -> None:
    """jsonschema is slow, so it sees the start of each long list. What is compared is validated whole."""
    record = json.loads(file.text())
    start = {key: part[:_SCHEMA_SAMPLE] if isinstance(part, list) else part for key, part in record.items()}
    for location, cause in schema_errors(ResultsFormat, start):
        field = ".".join(map(str, location)) or None
        raise file.error(f"{cause} Give the results as --json wrote them.", field=field)


def _finding_changes(pair: Pair, old: Results, new: Results) -> Iterator[Change]:
    """A finding that an abridged record lacks has not thereby been added or removed."""
    lacking = old if not pair.old else new if not pair.new else None
    if not (lacking and lacking.statuses):
        yield from (*pair.outcome(), *pair.basis())
    elif (one := pair.old or pair.new) and one.status != "pass":
        for change in pair.outcome():
            yield Change(change.place, change.old or _UNLISTED, change.new or _UNLISTED)


def _concession_changes(old: Results, new: Results) -> Iterator[Change]:
    for place, before, after in paired(_concessions(old), _concessions(new)):
        if before != after:
            yield Change(place, before, after)


def _concessions(results: Results) -> Iterator[tuple[str, str]]:
    for step in results.departures:
        yield f"departure of {step.pack} in {step.name}", f"{step.change} {step.reason}".strip()
    for one in results.waivers:
        yield f"waiver of {one.subject} {one.rule}", f"{one.state}, by {one.approver}, until {one.expires}"


def _outline(results: Results) -> dict[str, str]:
    waived = results.verdict == "pass" and results.counts.get("waived")
    return {
        "verdict": "pass with waivers" if waived else results.verdict,
        "findings": ", ".join(f"{count:,} {status}" for status, count in results.counts.items() if count),
        "title": results.title,
        "as of": results.as_of,
        "strict sources": "on" if results.strict_sources else "off",
        **{f"plugin {name}": version or "no version" for name, version in results.plugins.items()},
    }
