"""The class that the inspector gave a joint, held to the class that is required."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from jointcheck.engine.frame import Frame
from jointcheck.lots.headings import Binding, full_heading
from jointcheck.lots.lot import Part, earlier_marks
from jointcheck.lots.rejections import says, with_advice
from jointcheck.model.columns import Labels, stretch
from jointcheck.model.fields import Choice
from jointcheck.model.rows import Fault
from jointcheck.tables.cells import Texts
from jointcheck.tables.glossary import ideas_in, ideas_of

_REQUIRED = "required_class"
_CLASS = ideas_in("class classification cl кл")
_PAINT = ideas_in("band bands paint color colour цвет колір")
_NUMBERED = re.compile(
    r"(?:class|cl|c|кл|класс?)?[. -]*([1-5]|i{1,3}|iv|v)(?:[.,]0|st|nd|rd|th|-?[иы]?й)?(?: .*|\.)?"
)
_SCRAP = 4
#: The paint bands of used drill pipe: yellow is class 2, orange is class 3 and red is scrap.
_BANDS = {
    r"yellow|^\d ?y$|ж[её]лт|жовт": 1,
    r"orange|^\d ?o$|оранж|помаранч": 2,
    r"\bred\b|^\d ?r$|красн|червон": _SCRAP,
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5}


def lower_classes(bindings: Sequence[Binding], frame: Frame, part: Part) -> Iterator[Fault]:
    """The rows that a class or a paint band puts below the required one, or below every class of their kind.

    A kind has classes if it has the choice `required_class`, whose options go from the best to the worst.
    """
    spec = frame.scope.fields.get(_REQUIRED)
    if not isinstance(spec, Choice):
        return
    in_use = frame.derive(_REQUIRED).values
    ranks = in_use.map(spec.options.index) if isinstance(in_use, Labels) else np.array([np.nan])
    for column in (binding.column for binding in bindings if not binding.field):
        ideas = ideas_of(full_heading(column))
        is_paint = bool(ideas & _PAINT) and not ideas & {"coating", "grade", "hard", "protector"}
        if not (ideas & _CLASS or is_paint) or column.position in earlier_marks(column.table):
            continue
        texts, codes = Texts.distinct(column.cells)
        if ideas & _CLASS:
            given = np.array([_rank_of_class(text or "", spec) for text in texts])[codes]
        else:
            given = np.array([_rank_of_paint(text or "") for text in texts])[codes]
        required = stretch(ranks, len(frame))[part.span]
        rows = given > np.fmin(required, len(spec.options) - 1)
        if rows.any():
            yield from with_advice([Fault(rows, "", partial(says, column))])


def _rank_of_class(text: str, spec: Choice) -> int:
    """A class's place among the options, from zero. Class 1, and any text that is no class, come first."""
    try:
        return spec.options.index(spec.parse(text))
    except ValueError:
        pass
    text = text.casefold().replace("і", "i")  # Roman numerals get typed with a Ukrainian letter
    if numbered := _NUMBERED.fullmatch(text):
        return int(_ROMAN.get(numbered[1], numbered[1])) - 1
    return _SCRAP if text in ("s", "x") else _rank_of_paint(text)


def _rank_of_paint(text: str) -> int:
    """The place of the class that a paint band stands for, as in "Yellow" or "1Y"."""
    ranks = [rank for colour, rank in _BANDS.items() if re.search(colour, text.casefold())]
    return max(ranks, default=0)
