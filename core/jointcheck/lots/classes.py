"""The class that the inspector gave a joint, held to the class that is required."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from jointcheck.columns import Labels, stretch
from jointcheck.engine.frame import Frame
from jointcheck.engine.rows import Fault
from jointcheck.lots.glossary import gist
from jointcheck.lots.headings import Binding, full_heading
from jointcheck.lots.origin import Part, earlier_marks
from jointcheck.lots.rejections import says, with_advice
from jointcheck.schema.fields import Choice
from jointcheck.tables.texts import Texts

_REQUIRED = "required_class"
_NUMBERED = re.compile(r"(?i)(?:class|cl\.?|c|класс?)? ?-?([1-5]|i{1,3}|iv|v)(?: класс?)?")
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5}


def lower_classes(bindings: Sequence[Binding], frame: Frame, part: Part) -> Iterator[Fault]:
    """The rows that a column of classes puts below the required one, or below every class of their kind.

    A kind has classes if it has the choice `required_class`, whose options go from the best to the worst.
    """
    spec = frame.scope.fields.get(_REQUIRED)
    if not isinstance(spec, Choice):
        return
    in_use = frame.derive(_REQUIRED).values
    ranks = in_use.map(spec.options.index) if isinstance(in_use, Labels) else np.array([np.nan])
    for column in (binding.column for binding in bindings if not binding.field):
        if "class" not in gist(full_heading(column)) or column.position in earlier_marks(column.table):
            continue
        texts, codes = Texts.distinct(column.cells)
        given = np.array([_rank(text or "", spec) for text in texts])[codes]
        required = stretch(ranks, len(frame))[part.span]
        rows = given > np.fmin(required, len(spec.options) - 1)
        if rows.any():
            yield from with_advice([Fault(rows, "", partial(says, column))])


def _rank(text: str, spec: Choice) -> int:
    """A class's place among the options, from zero. Class 1, and any text that is no class, come first."""
    try:
        return spec.options.index(spec.parse(text))
    except ValueError:
        numbered = _NUMBERED.fullmatch(text)
        return int(_ROMAN.get(numbered[1].lower(), numbered[1])) - 1 if numbered else 0
