"""What a verdict leaves out or assumes, in the words that every report for people uses."""

from collections.abc import Sequence

from jointcheck.lots.origin import LotOrigin
from jointcheck.reports.text import shortened
from jointcheck.results.exclusions import ExclusionUse
from jointcheck.results.result import Result
from jointcheck.units import Units

_ITEM_LETTERS, _LINE_LETTERS = 60, 450
_STATE = {
    "applied": "",
    "failing": " A finding that fails cannot be excluded, and stands.",
    "unused": " Nothing in this case matches it.",
}


def account_of(result: Result, units: Units, lots: Sequence[LotOrigin] = ()) -> dict[str, str]:
    """A line under each label that has anything to say. `lots` are those whose columns it is to name."""
    rulebook = result.case.rulebook
    kinds = {part.rows.kind for part in result.assessments if part.worst().any()}
    assumed = [
        f"{one.working.term.title} {one.working.show(units)}" + (f" ({one.kind})" if len(kinds) > 1 else "")
        for one in result.assumptions
    ]
    recorded = [heading for lot in lots for heading in lot.recorded]
    recorded += [rulebook.terms(one.kind)[one.field].title for one in result.recorded]
    lines = {
        "Not covered": "; ".join(dict.fromkeys(gap.mode for gap in result.not_covered)),
        "Assumed": _listed(assumed),
        "Recorded, not judged": _listed(recorded),
        "Columns ignored": _listed([heading for lot in lots for heading in lot.ignored]),
    }
    return {label: line for label, line in lines.items() if line}


def _listed(items: Sequence[str]) -> str:
    """As many as a few lines hold. The pages of a lot name all its columns."""
    distinct = [shortened(item, _ITEM_LETTERS) for item in dict.fromkeys(items)]
    shown: list[str] = []
    for item in distinct:
        if len("; ".join([*shown, item])) > _LINE_LETTERS:
            return f"{'; '.join(shown)}; and {len(distinct) - len(shown):,} more"
        shown.append(item)
    return "; ".join(shown)


def describe_exclusion(use: ExclusionUse) -> str:
    """Whom it is for and what came of it, without the rule or the reason."""
    subject = use.exclusion.subject
    return f"Left out for {'every subject' if subject == '*' else subject}.{_STATE[use.state]}"
