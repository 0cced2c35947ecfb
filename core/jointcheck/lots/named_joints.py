"""The joints that a line of text names, one by one or as a range."""

import re
from collections.abc import Sequence

import polars as pl

_THROUGH = r" (?:thru|through|to|по|до) | ?(?:[–—…~]|\.\.+) ?| - "
#: A short number is an id only after one of these words. Elsewhere it is a count.
_NUMBERED = re.compile(
    r"(?:\b(?:joints?|jts?|pipes?|rods?|collars?|serials?|nos?|s/n|труб\w*|штанг\w*)\.?|[#№])"
    rf" ?((?:[#№]? ?\d+(?:, ?| (?:and|и|і|та|&) |-|{_THROUGH})?)+)"
)
_RANGE = re.compile(rf"\d(?:{_THROUGH}|-)[#№]?[^\W\d]*-?\d")
_TOTAL = re.compile("total|accept|итого|всего|разом")
_SHORTEST_BARE_ID = 3


def joints_named(texts: Sequence[str], ids: pl.Series) -> list[list[int]]:
    """For each text, the rows of the lot that it names. With a range in it, those between them too."""
    possible = [_possible_ids(text.lower()) for text in texts]
    rows_by_id = _rows_by_id(ids, set().union(*possible))
    named = []
    for text, names in zip(texts, possible, strict=True):
        known = names & rows_by_id.keys()
        rows = [row for name in known for row in rows_by_id[name]]
        if rows and _has_range(text.lower(), known):
            rows = list(range(min(rows), max(rows) + 1))
        named.append(rows)
    return named


def _has_range(text: str, known: set[str]) -> bool:
    """The hyphen inside an id, as in "12-104", makes no range."""
    for name in sorted(known, key=len, reverse=True):
        text = text.replace(name, "0")
    return bool(_RANGE.search(text))


def _possible_ids(text: str) -> set[str]:
    """Each run of up to three words that has a digit."""
    words = re.findall(r"\w(?:[\w./-]*\w)?", text)
    runs = {" ".join(words[start : start + count]) for start in range(len(words)) for count in (1, 2, 3)}
    runs |= {part for word in words for part in word.split("/")}
    named = {run for run in runs if re.search(r"\d", run)} | _with_prefix(text)
    named -= {run for run in runs if run.isdecimal() and len(run) < _SHORTEST_BARE_ID}
    if not _TOTAL.match(text):
        named.update(re.findall(r"\d+", " ".join(_NUMBERED.findall(text))))
    return named


def _with_prefix(text: str) -> set[str]:
    """The ids of a line that gives their prefix once, as "DP-101 cracked, 103 bent" does."""
    named: set[str] = set()
    for first in re.finditer(r"\b([^\W\d]+-?)(\d+)", text):
        later = re.findall(rf"(?<![\w.])\d{{{len(first[2])}}}(?!\w|[.,]\d)", text[first.end() :])
        named.update(first[1] + number for number in [first[2], *later])
    return named


def _rows_by_id(ids: pl.Series, wanted: set[str]) -> dict[str, list[int]]:
    lowered = ids.str.to_lowercase()
    rows: dict[str, list[int]] = {}
    for row in lowered.is_in(list(wanted)).arg_true():
        rows.setdefault(lowered[row], []).append(row)
    return rows
