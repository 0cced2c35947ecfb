"""A function whose parameters name what it needs."""

import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import and_
from typing import Any, Literal, Self

from jointcheck.columns import OPTIONAL, Labels, Mask
from jointcheck.names import spellings
from jointcheck.schema.subjects import Subject, kind_name

Kinds = str | type[Subject] | Sequence[str | type[Subject]]
When = Mapping[str, str | bool | tuple[str, ...]] | Callable[..., Any]
PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class LimitOf:
    """Fills a parameter with the limit that the packs set: `Annotated[Column, LimitOf(rule, "min")]`."""

    rule: str
    side: Literal["min", "max", "factor"]

    def __str__(self) -> str:
        return f"{self.rule}:{self.side}"


@dataclass(frozen=True, eq=False)
class Recipe:
    """A function over columns. It is called with the columns of `needs`, in that order."""

    function: Callable[..., Any]
    needs: tuple[str, ...]
    optional: frozenset[str] = frozenset()

    @classmethod
    def of(cls, function: Callable[..., Any], skip: int = 0) -> Self:
        needs, optional = [], set()
        for parameter in list(inspect.signature(function, eval_str=True).parameters.values())[skip:]:
            marks = getattr(parameter.annotation, "__metadata__", ())
            name = next((str(mark) for mark in marks if isinstance(mark, LimitOf)), parameter.name)
            needs.append(name)
            if OPTIONAL in marks:
                optional.add(name)
        return cls(function, tuple(needs), frozenset(optional))

    @classmethod
    def condition(cls, when: When | None) -> Self | None:
        """A test of rows: a function, or the labels that some text fields must have."""
        if when is None or callable(when):
            return cls.of(when) if when else None
        wanted = [(labels,) if isinstance(labels, str | bool) else labels for labels in when.values()]

        def matches(*columns: Any) -> Any:
            return reduce(and_, map(_is_one_of, columns, wanted))

        return cls(matches, tuple(when))


def _is_one_of(column: Labels, labels: Sequence[str | bool]) -> Mask:
    """In any case, spacing or alphabet, as a table finds its rows."""
    spelt = {spelling for label in labels if isinstance(label, str) for spelling in spellings(label)}
    alike = [name for name in column.names if not spelt.isdisjoint(spellings(name))]
    return column.isin(*labels, *alike)


def kind_names(kinds: Kinds) -> tuple[str, ...]:
    return (kind_name(kinds),) if isinstance(kinds, str | type) else tuple(map(kind_name, kinds))


def as_tuple(names: str | Sequence[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def summary(doc: str) -> str:
    """The first paragraph of a docstring, on one line."""
    return " ".join(doc.split("\n\n")[0].split())
