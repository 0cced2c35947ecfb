"""What a verdict leaves out or assumes, in the words that every report for people uses."""

from collections.abc import Sequence

from jointcheck.cases.exclusions import ExclusionUse
from jointcheck.results.result import Result
from jointcheck.units import Units

_STATE = {
    "applied": "",
    "failing": " A finding that fails cannot be excluded, and stands.",
    "unused": " Nothing in this case matches it.",
}


def account_of(result: Result, units: Units) -> dict[str, list[str]]:
    """The items under each label that has any."""
    rulebook = result.case.rulebook
    assumed = [f"{one.working.term.title} {one.working.show(units)}" for one in result.assumptions]
    recorded = [rulebook.terms(one.kind)[one.field].title for one in result.recorded]
    labelled = {
        "Not covered": [gap.mode for gap in result.not_covered],
        "Assumed": assumed,
        "Recorded, not judged": recorded,
    }
    return {label: list(dict.fromkeys(items)) for label, items in labelled.items() if items}


def listed(items: Sequence[str]) -> str:
    """Items that may hold commas, on one line."""
    return "; ".join(items)


def describe_exclusion(use: ExclusionUse) -> str:
    """Whom it is for and what came of it, without the rule or the reason."""
    subject = use.exclusion.subject
    return f"Left out for {'every subject' if subject == '*' else subject}.{_STATE[use.state]}"
