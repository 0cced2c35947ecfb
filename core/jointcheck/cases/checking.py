"""Checking a case: expand its strings, judge every row, and review the findings."""

import os
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from datetime import date

from jointcheck.cases.case import Case
from jointcheck.cases.result import WHOLE_CASE, Result
from jointcheck.cases.reviews import coverage, inspection, requests, strings
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.context import Context, Progress, quietly
from jointcheck.errors import InputError, Problem, noting
from jointcheck.model.columns import ALL
from jointcheck.model.plausibility import implausible_in
from jointcheck.model.rows import Fault, Rows, SubjectId, verbatim
from jointcheck.model.subjects import String
from jointcheck.packs.plugin_checks import refuse_slips

REVIEW_STEPS: tuple[Callable[[Result], None], ...] = (
    requests.apply_waivers,  # before the gauges: one that could not give a pass cannot give a waived one
    strings.settle_alternatives,
    requests.apply_exclusions,  # before the gauges, which can turn a failure into an incomplete
    coverage.flag_unjudged_subjects,
    coverage.flag_unread_fields,
    strings.hold_lone_joints_to_the_well,
    inspection.name_blank_cells,
    inspection.apply_guard_bands,
    inspection.check_calibration,
    inspection.flag_counted_rejects,
    requests.note_waivers_that_fell_short,
    coverage.note_conditions_never_met,
    requests.distrust_unconfirmed,
    coverage.flag_gaps_of_the_case,
    strings.report_worst_rows,  # last, so that a row which no waiver covers is the one reported
)
"""What may change a finding after its rule has run. Each step sees what those before it leave."""


def check(
    case: Case, *, as_of: date | None = None, strict_sources: bool = False, progress: Progress = quietly
) -> Result:
    """Judge a case, and return its result.

    Args:
        case: From `load` or `parse`.
        as_of: The day by which expiries are judged. By default, today.
        strict_sources: A pass that rests on an unconfirmed figure becomes incomplete.
        progress: Is given the items and the title of each long step, and yields the items.

    Raises:
        InputError: If a string does not fit its well, or a waiver would cover several joints.
        PluginError: If a plugin names a kind, an input or a value that does not exist.
    """
    context = replace(case.context, progress=progress, notices=list(case.context.notices))
    all_rows = [*case.rows, *_string_rows(case, context)]
    columns: dict[str, set[str]] = defaultdict(set)
    for rows in all_rows:
        columns[rows.kind].update(rows.columns)
    refuse_slips(case.rulebook, dict(columns))

    assessments = [Assessment.of(context.frame(rows), case.required) for rows in all_rows if len(rows)]
    assessments.append(Assessment(context.frame(Rows("", [WHOLE_CASE], {}, supporting=True)), []))
    result = Result(case, assessments, as_of or date.today(), strict_sources, context.notices)
    for step in REVIEW_STEPS:
        step(result)
    # A new result, since a step may have asked this one a question whose answer it keeps.
    return replace(result, assessments=assessments if assessments[-1].outcomes else assessments[:-1])


def _string_rows(case: Case, context: Context) -> list[Rows]:
    rows: list[Rows] = []
    problems: list[Problem] = []
    for index, string in case.strings.items():
        with noting(problems):
            rows += _expanded(string, context.at("strings", index))
    if problems:
        raise InputError(problems)
    return rows


def _expanded(string: String, context: Context) -> list[Rows]:
    """The rows of one string. Whatever keeps it from being analysed makes it incomplete."""
    try:
        found = [_as_subjects(rows) for rows in string.expand(context)]
    except Exception as error:
        if isinstance(error, InputError) or os.environ.get("JOINTCHECK_DEBUG"):
            raise
        cause = f"The string's analysis stopped with an error ({type(error).__name__}: {error})."
        return [_incomplete(string, cause)]
    missing = {rows.kind for rows in found} - context.rulebook.registry.kinds.keys()
    if missing:
        cause = f"No plugin for {', '.join(sorted(missing))} is installed, so this was not fully checked."
        found.append(_incomplete(string, cause))
    implausible = " ".join(implausible_in(string, context.rulebook.fields))
    if implausible:
        found.append(_incomplete(string, implausible))
    if all(rows.kind != string.kind for rows in found):  # for a pack's rules on the string as a whole
        whole = Rows.of_records(string.kind, [SubjectId(string.id)], [string.given()], supporting=True)
        found.append(_as_subjects(whole))
    if all(rows.supporting or not len(rows) for rows in found):
        found.append(Rows("", [string.id], {}))  # which no rule judges, so that it cannot pass
    return found


def _as_subjects(rows: Rows) -> Rows:
    return replace(rows, ids=[SubjectId.of(id) for id in rows.ids], shared_ids=True)


def _incomplete(string: String, cause: str) -> Rows:
    return Rows("", [string.id], {}, faults=[Fault(ALL, "", verbatim(cause))])
