"""Checking a case: expand its strings, judge every row, then review the findings."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from jointcheck.cases.case import Case
from jointcheck.cases.result import Result
from jointcheck.cases.reviews import review
from jointcheck.engine.assessment import COVERAGE, Assessment, keep_worst_of_shared_ids
from jointcheck.engine.context import Context, Progress, quietly
from jointcheck.engine.outcome import Severity
from jointcheck.errors import InputError, Problem, noting
from jointcheck.model.columns import ALL
from jointcheck.model.plausibility import implausible_in
from jointcheck.model.rows import Fault, Rows
from jointcheck.model.subjects import String
from jointcheck.packs.limits import Limit
from jointcheck.packs.plugin_checks import refuse_slips


def check(
    case: Case, *, as_of: date | None = None, strict_sources: bool = False, progress: Progress = quietly
) -> Result:
    """Judge a case.

    Args:
        as_of: The day by which expiries are judged. By default, today.
        strict_sources: A pass that rests on an unconfirmed figure becomes incomplete.

    Raises:
        InputError: If a string does not fit its well, or a waiver would cover several joints.
        PluginError: If a plugin names a kind, an input or a value that does not exist.
    """
    context = replace(case.context, progress=progress, notices=list(case.context.notices))
    required = {*case.content.require, *case.rulebook.required}
    all_rows = [*case.rows, *_string_rows(case, context)]
    refuse_slips(case.rulebook, _columns_by_kind(all_rows))
    assessments = [Assessment.of(context.frame(rows), required) for rows in all_rows if len(rows)]
    result = Result(case, assessments, as_of or date.today(), strict_sources, context.notices)
    review(result)
    assessments += _gaps_of_the_case(assessments, context, required)
    keep_worst_of_shared_ids(assessments)
    return result


def _columns_by_kind(all_rows: Sequence[Rows]) -> dict[str, set[str]]:
    columns: dict[str, set[str]] = {}
    for rows in all_rows:
        columns.setdefault(rows.kind, set()).update(rows.columns)
    return columns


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
    try:
        rows = [replace(rows, shared_ids=True) for rows in string.expand(context)]
    except Exception as error:
        if isinstance(error, InputError) or os.environ.get("JOINTCHECK_DEBUG"):
            raise
        cause = f"The string's analysis stopped with an error ({type(error).__name__}: {error})."
        return [_incomplete(string, cause)]
    if missing := {part.kind for part in rows} - context.rulebook.registry.kinds.keys():
        cause = f"No plugin for {', '.join(sorted(missing))} is installed, so this was not fully checked."
        rows.append(_incomplete(string, cause))
    if implausible_joints := " ".join(implausible_in(string, context.rulebook.fields)):
        rows.append(_incomplete(string, implausible_joints))
    if all(part.kind != string.kind for part in rows):  # for a pack's rules on the string as a whole
        rows.append(
            Rows.of_records(string.kind, [string.id], [string.given()], shared_ids=True, supporting=True)
        )
    return (
        rows
        if any(len(part) and not part.supporting for part in rows)
        else [*rows, Rows("", [string.id], {})]
    )


def _incomplete(string: String, cause: str) -> Rows:
    return Rows("", [string.id], {}, faults=[Fault(ALL, "", lambda _: cause)])


def _gaps_of_the_case(
    assessments: Sequence[Assessment], context: Context, required: set[str]
) -> Iterator[Assessment]:
    """Findings on the subject `case`, for what is missing from it as a whole."""
    whole = Assessment(context.frame(Rows("", ["case"], {})), [])
    applied = {outcome.rule.id for part in assessments for outcome in part.outcomes if outcome.severity.any()}
    for rule_id in sorted(required - applied):
        is_on = context.rulebook.limits.get(rule_id, Limit()).enabled
        cause = "the case has nothing to which it applies" if is_on else "a pack has switched it off"
        reason = f"This rule is required, and {cause}."
        whole.own_outcome(context.rulebook.rules[rule_id]).overrule(ALL, Severity.INCOMPLETE, reason)
    gaps = [
        f"The plugin {name!r} did not load, so its rules did not run ({cause}). Mend or uninstall it."
        for name, cause in context.rulebook.registry.broken.items()
    ]
    if all(part.rows.supporting for part in assessments) and not any(
        part.worst().any() for part in assessments
    ):
        gaps.append("No rule that decides a verdict applied to anything in this case.")
    if gaps:
        whole.own_outcome(COVERAGE).overrule(ALL, Severity.INCOMPLETE, lambda _: " ".join(gaps))
    if whole.outcomes:
        yield whole
