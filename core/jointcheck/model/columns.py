"""The columns that rules compute with: one entry for each joint, numbers in coherent SI."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Objects = NDArray[np.object_]
Form = Literal["number", "text", "object"]

OPTIONAL = "jointcheck.optional"
_T = TypeVar("_T")
Maybe = Annotated[_T, OPTIONAL]
"""Marks a parameter that may be absent. It then holds NaN, no label, or None."""

# Inside the engine, an array of length one stands for the same entry in every row.
ALL: Mask = np.broadcast_to(True, 1)
NONE: Mask = np.broadcast_to(False, 1)

FLAG_LABELS = {"yes": "yes", "true": "yes", "no": "no", "false": "no"}
"""The label of a flag, for each word with which it may be compared."""
_NO_TRUTH_VALUE = 'a column of text or flags is not true or false; compare it, as in `flag == "yes"`'


@dataclass(frozen=True, eq=False)
class Labels:
    """A column of text, held as codes into its few distinct names. Code -1 means that none is given.

    >>> (Labels.of(["pin", None, "box"]) == "box").tolist()
    [False, False, True]

    A flag has the labels "yes" and "no", and compares with `True` and `False` too. A comparison that could
    never hold, or a use of the whole column as one truth value, raises TypeError.

    >>> Labels.of(["yes", None, "no"]).isin(True).tolist()
    [True, False, False]
    """

    codes: NDArray[np.int32]
    names: tuple[str, ...]

    @classmethod
    def of(cls, texts: Iterable[str | None]) -> Self:
        """A column of these texts. None is a blank."""
        seen: dict[str, int] = {}
        codes = [-1 if text is None else seen.setdefault(str(text), len(seen)) for text in texts]
        return cls(np.array(codes, dtype=np.int32), tuple(seen))

    @classmethod
    def where(cls, condition: Mask, if_true: str, if_false: str) -> Self:
        """A column with one text where the condition holds, and another elsewhere."""
        return cls(condition.astype(np.int32), (if_false, if_true))

    def isin(self, *names: str | bool | None) -> Mask:
        """Where the text is one of these. None stands for a blank."""
        wanted = {self._label_for(name) for name in names}
        return np.array([name in wanted for name in (*self.names, None)])[self.codes]

    def _label_for(self, name: object) -> str | None:
        is_flag = {"yes", "no"}.issuperset(self.names)
        if name is None:
            return None
        if isinstance(name, str):
            return FLAG_LABELS.get(name.casefold(), name) if is_flag else name
        if is_flag and isinstance(name, bool | np.bool_):
            return _flag_label(name)
        raise TypeError(f"a column of {'flags' if is_flag else 'text'} is never equal to {name!r}")

    def map(self, number_for: Callable[[str], float]) -> Column:
        """A column of the number for each row's text, NaN for a blank. It is computed once for each text."""
        return np.array([*map(number_for, self.names), np.nan], dtype=np.float64)[self.codes]

    def tolist(self) -> list[str | None]:
        """The texts, with None for a blank."""
        names = (*self.names, None)
        return [names[code] for code in self.codes.tolist()]

    def __eq__(self, name: "str | bool | Labels") -> Mask:  # type: ignore[override]
        if not isinstance(name, Labels):
            return self.isin(name)
        ours = [self.names.index(theirs) if theirs in self.names else -1 for theirs in name.names]
        same: Mask = (self.codes == np.array([*ours, -1])[name.codes]) & (self.codes >= 0)
        return same

    def __ne__(self, name: "str | bool | Labels") -> Mask:  # type: ignore[override]
        return ~(self == name)

    def __bool__(self) -> bool:
        raise TypeError(_NO_TRUTH_VALUE)

    if not TYPE_CHECKING:  # a type checker would take a column of text for an array

        def __array__(self, dtype: Any = None, copy: bool | None = None) -> Mask:
            """NumPy would take every label for true, "no" among them. Only a flag can serve as a mask."""
            if dtype != np.bool_:
                raise TypeError(_NO_TRUTH_VALUE)
            return self.isin(True)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, rows: Mask | Indices) -> Self:
        return type(self)(self.codes[rows], self.names)


Values = Column | Labels | Objects


def objects(items: Iterable[Any]) -> Objects:
    """A column of anything else, such as a curve for each joint. None means absent."""
    return np.fromiter(items, dtype=object)


def as_values(given: Any) -> Values:
    """A column out of an array, a list with None for blanks, or one value for every row."""
    if isinstance(given, Labels) or (isinstance(given, np.ndarray) and given.dtype == object):
        return given
    if isinstance(given, np.ndarray | np.generic) and given.dtype.kind in "fiu":
        return np.atleast_1d(given).astype(np.float64, copy=False)
    if isinstance(given, np.ndarray | np.generic):
        given = np.atleast_1d(given).tolist()
    items = given if isinstance(given, list) else [given]
    sample = next((item for item in items if item is not None), 0.0)
    if isinstance(sample, bool):
        return Labels.of(None if item is None else _flag_label(item) for item in items)
    if isinstance(sample, str):
        return Labels.of(items)
    return np.array(items, dtype=np.float64) if isinstance(sample, int | float) else objects(items)


def _flag_label(flag: object) -> str:
    return "yes" if flag else "no"


def form_of(values: Values) -> Form:
    """Whether a column holds numbers, text or objects."""
    if isinstance(values, Labels):
        return "text"
    return "object" if values.dtype == object else "number"


def blank(form: Form) -> Values:
    """A column of this form with no value in any row."""
    if form == "text":
        return Labels.of([None])
    return objects([None]) if form == "object" else np.array([np.nan])


def present(values: Values) -> Mask:
    """The rows that have a value."""
    if isinstance(values, Labels):
        return uniform(values.codes >= 0)
    if values.dtype == object:
        return uniform(np.array([item is not None for item in values], dtype=bool))
    return uniform(~np.isnan(values))


def finite(values: Any) -> Mask:
    """Where a column of numbers is finite. A finite sum vouches for the whole column in one quick pass."""
    with np.errstate(all="ignore"):
        return ALL if np.isfinite(values.sum()) else uniform(np.isfinite(values))


def uniform(mask: Mask) -> Mask:
    """The mask, shrunk to one entry if all rows agree, so that later steps need not visit each."""
    if mask.size == 1:
        return ALL if mask.item() else NONE
    if mask.all():
        return ALL
    return mask if mask.any() else NONE


def any_of(masks: Iterable[Mask]) -> Mask:
    """The rows that are in any of the masks. It may be one of them, so do not change it."""
    found = NONE
    for mask in masks:
        found = mask if found is NONE else found | mask
    return found


def all_of(masks: Iterable[Mask]) -> Mask:
    """The rows that are in all the masks. It may be one of them, so do not change it."""
    found = ALL
    for mask in masks:
        found = mask if found is ALL else found & mask
    return found


def mask_of(rows: Iterable[int], length: int) -> Mask:
    """A mask that is true in these rows."""
    mask = np.zeros(length, dtype=bool)
    mask[list(rows)] = True
    return mask


def entry(values: Values | NDArray[Any], row: int) -> Any:
    """One row's entry as a plain Python value."""
    row = row if len(values) > 1 else 0
    if isinstance(values, Labels):
        code = values.codes[row]
        return values.names[code] if code >= 0 else None
    return values.item(row)


def stretch(values: Any, length: int) -> Any:
    """The column at its full length, read-only, without a copy."""
    if isinstance(values, Labels):
        return Labels(np.broadcast_to(values.codes, length), values.names)
    return np.broadcast_to(values, length)


def take(values: Any, rows: Indices) -> Any:
    """These rows of a column. One that is the same in all rows stays as it is."""
    return values if len(values) == 1 else values[rows]


def choose(mask: Mask, chosen: Values, otherwise: Values) -> Values:
    """`np.where`, for any form of column."""
    if len(mask) == 1:
        return chosen if mask[0] else otherwise
    if isinstance(chosen, Labels) and isinstance(otherwise, Labels):
        names = tuple(dict.fromkeys(chosen.names + otherwise.names))
        recoded = np.array([*map(names.index, otherwise.names), -1], dtype=np.int32)[otherwise.codes]
        return Labels(np.where(mask, chosen.codes, recoded), names)
    return np.where(mask, chosen, otherwise)  # type: ignore[arg-type]


def scatter(values: Values, rows: Indices, length: int) -> Values:
    """A full column that has these values in these rows, and is blank elsewhere."""
    if isinstance(values, Labels):
        codes = np.full(length, -1, dtype=np.int32)
        codes[rows] = values.codes
        return Labels(codes, values.names)
    full: Any = np.full(length, None if values.dtype == object else np.nan, dtype=values.dtype)
    full[rows] = values
    return as_values(full)
