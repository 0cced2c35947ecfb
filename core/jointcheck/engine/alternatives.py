"""A string that was analysed several times, once for each thing that a missing input could be."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from jointcheck.columns import entry
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.outcome import Grade, Outcome
from jointcheck.engine.rows import Alternative
from jointcheck.names import either

_RowsOf = Mapping[Alternative, Sequence[int]]


def settle_alternatives(part: Assessment) -> None:
    """Where a rule fails in some of a subject's alternatives but not in all, make it incomplete."""
    subjects: dict[str, dict[Alternative, list[int]]] = defaultdict(lambda: defaultdict(list))
    for row, alternative in enumerate(part.rows.alternatives):
        if alternative:
            subjects[part.rows.ids[row]][alternative].append(row)
    for outcome in part.outcomes if subjects else ():
        sentences: dict[int, str] = {}
        for rows_of in subjects.values():
            sentences |= _settle(outcome, rows_of)
        if sentences:
            explained = np.isin(np.arange(len(part.rows)), list(sentences))
            outcome.remarks.append((explained, sentences.__getitem__))


def _settle(outcome: Outcome, rows_of: _RowsOf) -> dict[int, str]:
    """Regrade one subject's rows, and give each the sentences that say what it assumes."""
    worst = {alternative: outcome.grades[rows].max() for alternative, rows in rows_of.items()}
    if not any(worst.values()) or _is_the_same_in_all(outcome, rows_of):
        return {}
    not_failing = [alternative for alternative, grade in worst.items() if grade != Grade.FAIL]
    passing = [alternative.taken for alternative in not_failing if worst[alternative] != Grade.INCOMPLETE]
    sentences = {}
    for alternative, rows in rows_of.items():
        missing = either(alternative.missing, "and")
        for row in rows:
            sentence = f"The case gives no {missing}, so this is with {alternative.taken}"
            sentence += f", the worst of {len(rows_of)} possible." if len(rows_of) > 1 else "."
            if outcome.grades[row] == Grade.FAIL and not_failing:
                outcome.grades[row] = Grade.INCOMPLETE
                if passing:
                    sentence += f" It passes with {passing[0]}."
                sentence += f" Give {missing}."
            sentences[row] = sentence
    return sentences


def _is_the_same_in_all(outcome: Outcome, rows_of: _RowsOf) -> bool:
    """Then the finding does not rest on what is missing, and need not speak of it."""
    if len(rows_of) == 1:
        return False
    rows = [row for own in rows_of.values() for row in own]
    columns = (outcome.grades, outcome.excess, np.nan_to_num(outcome.value))
    answers = {tuple(entry(column, row) for column in columns) for row in rows}
    return len(answers) == 1
