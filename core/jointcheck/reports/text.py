"""Wording that the terminal, the certificate and the local page share."""

import re
from collections.abc import Sequence

from jointcheck.cases.account import NotAssessed
from jointcheck.cases.concessions import ExclusionUse
from jointcheck.cases.result import Result
from jointcheck.engine.finding import Finding
from jointcheck.lots.lot import LotOrigin
from jointcheck.names import first_of
from jointcheck.units import Units

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Without control codes, and without the marks that would turn the neighbouring text around."""
    return _UNPRINTABLE.sub("\ufffd", text)


def counted(count: int, noun: str, plural: str = "") -> str:
    """A count with its noun.

    >>> counted(1, "joint"), counted(1200, "joint")
    ('1 joint', '1,200 joints')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def percent(share: float) -> str:
    """A share of a limit. Only a value on its limit prints as 100 %.

    >>> percent(0.914), percent(0.9996), percent(1.0), percent(1.0004), percent(250.0)
    ('91%', '<100%', '100%', '>100%', '>999%')
    """
    whole = round(100 * min(share, 10))
    if whole == 100 and abs(share - 1) > 1e-9:
        return ">100%" if share > 1 else "<100%"
    return ">999%" if whole > 999 else f"{whole}%"


def typeset(formula: str) -> str:
    """A formula with the signs of print.

    >>> typeset("pi * d**2 / 4 - a")
    'π × d^2 / 4 − a'
    """
    return re.sub(r"\bpi\b", "π", formula).replace("**", "^").replace(" * ", " × ").replace(" - ", " − ")


def remark(finding: Finding, units: Units) -> str:
    """What a finding's message adds to the value and the limit that are printed beside it."""
    return finding.remark(units)


def unbroken(value: str) -> str:
    """A short value that stays on one line with its unit."""
    return value.replace(" ", "\xa0") if len(value) < 25 else value


def some(names: Sequence[str], count: int | None = None, most: int = 3) -> str:
    """The first few names, of this many in all.

    >>> some(["a", "b"]), some(["a", "b", "c", "d"], 1500)
    ('a, b', 'a, b, c and 1,497 more')
    """
    return first_of((shortened(name, 40) for name in names[:most]), count or len(names))


def shortened(text: str, most: int) -> str:
    """Cut between sentences or words where it can be, so that no part of a number passes for the whole.

    >>> shortened("Make up to 780-936 N·m.", 16)
    'Make up to …'
    >>> shortened("The pin is loose. Make it up again.", 26)
    'The pin is loose. …'
    """
    if len(text) <= most:
        return text
    sentences = text[: text.rfind(". ", most // 2, most) + 1]
    return f"{sentences or text[:most].rsplit(' ', 1)[0]} …"


def status(finding: Finding) -> str:
    """Advice is worded so that it cannot be taken for a verdict."""
    if not finding.advisory:
        return finding.status.upper()
    return f"advice: {({'pass': 'met', 'incomplete': 'open'}).get(finding.status, finding.status)}"


def tone(finding: Finding) -> str:
    """Its classes in the style sheet."""
    return f"advice {finding.status}" if finding.advisory else finding.status.value


_ITEM_LETTERS, _LINE_LETTERS = 60, 450
_STATE = {
    "applied": "",
    "failing": " A finding that fails cannot be excluded, and stands.",
    "unused": " Nothing in this case matches it.",
}


def account_of(result: Result, units: Units, lots: Sequence[LotOrigin] = ()) -> dict[str, str]:
    """A line under each label that has anything to say. `lots` are those whose columns it is to name."""
    rulebook = result.case.rulebook
    kinds = result.kinds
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


def alike(gaps: Sequence[NotAssessed]) -> list[list[NotAssessed]]:
    """In groups that lack the same input for the same subjects, so that a report gives each one line."""
    groups: dict[object, list[NotAssessed]] = {}
    for gap in gaps:
        groups.setdefault((gap.needs, gap.count, gap.subjects), []).append(gap)
    return list(groups.values())
