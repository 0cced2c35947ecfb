"""Running a certificate's case again, with the rules and packs that are installed here."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice

from jointcheck.cases.checking import check
from jointcheck.cases.loading import load_file
from jointcheck.cases.result import Result, Selection, Verdict
from jointcheck.engine.context import Progress
from jointcheck.engine.finding import Status
from jointcheck.errors import InputError
from jointcheck.files import FilesInMemory
from jointcheck.registry import Registry, __version__
from jointcheck.reports.evidence import findings_record, packs_record
from jointcheck.reports.text import counted
from jointcheck.signoff.changes import Change, changes
from jointcheck.signoff.comparison import SEVERITY, Comparison, severity
from jointcheck.signoff.contradictions import contradictions_within, misquoted_inputs, passes_beyond_limits
from jointcheck.signoff.document import CertificateFile
from jointcheck.signoff.file_changes import edition_changes, pack_changes
from jointcheck.signoff.records import Packs, Results
from jointcheck.signoff.revisions import recorded_packs, recorded_results

_LISTED = 20
_NOT_PASSING = (Status.FAIL, Status.INCOMPLETE)


@dataclass
class Rerun:
    """What came of running a certificate's case again. Each list holds sentences for the user."""

    verdict: Verdict | None = None
    summary: str = ""
    problems: list[str] = field(default_factory=list)
    """Why the record cannot be believed."""
    objections: list[str] = field(default_factory=list)
    """Why this release does not uphold the verdict of an earlier one."""
    differences: list[str] = field(default_factory=list)
    """What this release judges differently from an earlier one."""
    no_longer_passing: list[str] = field(default_factory=list)
    """The subjects that an earlier release passed, and this one does not."""
    notes: list[str] = field(default_factory=list)


def run_again(certificate: CertificateFile, registry: Registry, progress: Progress) -> Rerun:
    """A certificate's copies of installed packs are compared, never obeyed: a forger may have made them."""
    manifest, is_earlier = certificate.manifest, certificate.is_from_earlier_release
    versions = list(
        changes(_versions(manifest.version, manifest.plugins), _versions(__version__, registry.versions))
    )
    rerun = Rerun(notes=_sentences(versions, "Version of"))
    try:
        recorded, packs = recorded_results(certificate), recorded_packs(certificate)
    except InputError as error:
        rerun.problems += _refusals(error)
        return rerun
    if is_earlier:
        rerun.problems += contradictions_within(recorded, manifest)
    try:
        result = _check(certificate, registry, progress)
    except InputError as error:
        (rerun.objections if is_earlier else rerun.problems).extend(_refusals(error))
        return rerun
    rerun.verdict, rerun.summary = result.verdict, _summary(result, manifest.selection)
    fresh = Results.model_validate(findings_record(result))
    found = Comparison.between(manifest, recorded, fresh, result)
    editions = list(edition_changes(recorded, fresh))
    if is_earlier:
        untrue = [*passes_beyond_limits(found.pairs), *misquoted_inputs(recorded, fresh, result.case)]
        rerun.problems += _first(dict.fromkeys(untrue), len(set(untrue)))
        rerun.objections += _objections(manifest.verdict, recorded, result)
        rerun.differences += _sentences([*found.decisive, *found.added, *found.bases], "Result for")
        rerun.no_longer_passing += _no_longer_passing(recorded, result)
        rerun.notes += _sentences(editions, "Record of")
    else:
        figures = pack_changes(
            packs, Packs.model_validate(packs_record(result.case.rulebook)), recorded, fresh
        )
        # Other plugins may add a rule that passes, confirm a figure or mend a pack. The same ones may not.
        drift = _sentences([*found.added, *found.bases, *editions, *figures], "Record of")
        rerun.problems += _sentences(found.decisive, "Result for")
        (rerun.notes if versions else rerun.problems).extend(drift)
    # Where two rows are nearly as bad as each other, rounding decides whose workings are shown.
    workings = dict.fromkeys(change for pair in found.pairs for change in pair.workings())
    rerun.notes += [] if found.decisive else _sentences(list(workings), "Working for")
    return rerun


def _refusals(error: InputError) -> list[str]:
    return [f"The case could not be run again. {cause}" for cause in error.problems[:_LISTED]]


def _objections(verdict: Verdict, recorded: Results, result: Result) -> Iterator[str]:
    """A rule's id is never withdrawn, so one that is unknown here belongs to a plugin that is missing."""
    known = {*result.case.rulebook.rules, *(rule for rule in recorded.rules() if rule.startswith("core."))}
    for rule in sorted(recorded.rules() - known):
        yield f"The rule {rule} is not installed here, so it did not run. Install its plugin."
    if SEVERITY[result.verdict] <= SEVERITY[verdict]:
        return
    statuses = [status for status in _NOT_PASSING if SEVERITY[status] > SEVERITY[verdict]]
    deciding = (finding for finding in result.iter_findings(*statuses) if not finding.advisory)
    told = (f"{one.subject} {one.rule}: {one.status}. {one.message}" for one in deciding)
    counts = result.counts(advisory=False)
    yield from _first(told, sum(counts[status] for status in statuses))


def _no_longer_passing(recorded: Results, result: Result) -> list[str]:
    """These matter most where the verdict hides them: the accepted joints of a lot that failed."""
    stopped = {one.subject for one in recorded.findings if severity(one) >= SEVERITY["incomplete"]}
    if recorded.statuses and recorded.findings and recorded.findings[-1].status in _NOT_PASSING:
        return []  # the record does not name every subject that was stopped
    now = (finding.subject for finding in result.iter_findings(*_NOT_PASSING) if not finding.advisory)
    return [subject for subject in dict.fromkeys(now) if subject not in stopped]


def _check(certificate: CertificateFile, registry: Registry, progress: Progress) -> Result:
    manifest = certificate.manifest
    files = FilesInMemory({file.name: file.data for file in certificate.files("input")})
    case = load_file(certificate.only("case"), files, standards=manifest.standards, plugins=registry)
    result = check(case, as_of=manifest.as_of, strict_sources=manifest.strict_sources, progress=progress)
    if not manifest.selection:
        return result
    for joint in _places_of(manifest.selection, result):
        with suppress(LookupError):
            return result.narrowed(joint)
    raise case.file.error(f"It has no joint {manifest.selection.subject!r} at the recorded place.")


def _places_of(joint: Selection, result: Result) -> Iterator[Selection]:
    """Another release may order the parts differently, or read more or fewer rows of a sheet."""
    yield joint
    for part in range(len(result.assessments)):
        yield replace(joint, part=part)
    namesakes = [
        Selection(joint.subject, part, row)
        for part, assessment in enumerate(result.assessments)
        for row, subject in enumerate(assessment.rows.ids)
        if subject == joint.subject
    ]
    if len(namesakes) == 1:
        yield namesakes[0]


def _summary(result: Result, joint: Selection | None) -> str:
    """One joint may pass in a lot that fails, under the same title."""
    count = len(result.case.rulebook.departures)
    departures = f" ({counted(count, 'departure')} from the standards)" if count else ""
    return f"{result.headline}{f', for the joint {joint.subject} only' if joint else ''}{departures}"


def _versions(version: str, plugins: dict[str, str]) -> dict[str, str]:
    """Our own plugins go by the program's version, and would only repeat it."""
    others = {f"plugin {name}": "as jointcheck" if own == version else own for name, own in plugins.items()}
    return {"jointcheck": version} | {name: own or "no version" for name, own in others.items()}


def _sentences(found: list[Change], opening: str) -> list[str]:
    told = (
        f"{opening} {change.place}: {change.old or 'none'} in the certificate; {change.new or 'none'} here."
        for change in found
    )
    return _first(told, len(found))


def _first(sentences: Iterable[str], count: int) -> list[str]:
    """The first of `count` sentences, and how many more there are. The rest are never worded."""
    listed = list(islice(sentences, _LISTED))
    if count > _LISTED:
        listed.append(f"… and {count - _LISTED:,} more like these.")
    return listed
