"""Review steps that the user asks for: waivers, exclusions and strict sources."""

from collections import defaultdict

from jointcheck.cases.concessions import breaches_of, outcomes_of
from jointcheck.cases.result import Result
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.model.columns import mask_of, uniform


def apply_waivers(result: Result) -> None:
    """Waive the rows that the waivers in force cover. Raises InputError if one would cover several joints."""
    waivers = result.case.waivers
    sentences: dict[Outcome, dict[int, str]] = defaultdict(dict)
    for index, breaches in enumerate(breaches_of(waivers, result.assessments)):
        waiver = waivers[index]
        if waiver.expires < result.as_of:
            continue
        # The places of a string, and the corners of a tolerance study, are one subject.
        shared = [outcome.frame.rows.shared_ids for outcome in breaches]
        if shared.count(False) + any(shared) > 1:
            message = "Joints in several lots have this id and break the rule. Give each its own id."
            raise result.case.context.at("waivers", index).error(message, "subject")
        sentence = f"Waived by {waiver.approver} until {waiver.expires}: {waiver.reason.removesuffix('.')}."
        for outcome, rows in breaches.items():
            sentences[outcome] |= dict.fromkeys(rows[waiver.covers(outcome, rows)].tolist(), sentence)
    for outcome, by_row in sentences.items():
        outcome.overrule(mask_of(by_row, len(outcome.severity)), Severity.WAIVED, by_row.__getitem__)


def note_waivers_that_fell_short(result: Result) -> None:
    """Add a notice for each waiver that has expired, is exceeded or is unused."""
    result.notices.extend(use.notice for use in result.waivers if use.notice)


def apply_exclusions(result: Result) -> None:
    """Take away the findings that the case excludes, but for those that fail or are waived."""
    for exclusion in result.case.content.exclude:
        for outcome in outcomes_of(exclusion.rule, result.assessments):
            stands = outcome.having(Severity.FAIL, Severity.WAIVED)
            concerned = (outcome.severity != Severity.NONE) | outcome.idle
            rows = uniform(exclusion.subjects_in(outcome.frame.rows) & concerned & ~stands)
            outcome.leave_out(rows)
            outcome.excluded = uniform(outcome.excluded | rows)


def distrust_unconfirmed(result: Result) -> None:
    """With strict sources, make a pass that rests on an unconfirmed figure incomplete."""
    if not result.strict_sources:
        return
    reason = "It rests on an unconfirmed figure, and only confirmed sources count here. Confirm it in a pack."
    for assessment in result.assessments:
        for outcome in assessment.outcomes:
            outcome.overrule(outcome.having(Severity.PASS) & outcome.unconfirmed, Severity.INCOMPLETE, reason)
