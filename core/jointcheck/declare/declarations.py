"""The records that the decorators make and the engine reads."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

from jointcheck.columns import Form
from jointcheck.declare.recipes import Recipe
from jointcheck.schema.fields import Spec
from jointcheck.sources import Source


@dataclass(frozen=True)
class Output:
    """One result of a quantity. `unit` fixes its dimension and how reports show it."""

    unit: str
    description: str
    _: KW_ONLY
    formula: str = ""
    """In the names of the function's parameters. The workings print it with the numbers put in."""
    title: str = ""
    form: Form = "number"
    unbounded: bool = False
    """Infinity is a true answer here, as for the life of a crack that does not grow."""


@dataclass(frozen=True, eq=False)
class Quantity:
    kinds: tuple[str, ...]
    recipe: Recipe
    outputs: Mapping[str, Output]
    when: Recipe | None = None
    source: Source | None = None


@dataclass(frozen=True, eq=False)
class Rule:
    """See `rule` for the meaning of each part."""

    id: str
    kinds: tuple[str, ...]
    recipe: Recipe
    title: str
    doc: str = ""
    judges: tuple[str, ...] = ()
    when: Recipe | None = None
    unit: str | None = None
    advisory: bool = False
    unbounded: bool = False
    shows: tuple[str, ...] = ()
    note: str = ""
    adjust: tuple[str, ...] = ()
    propose: Mapping[str, str] = field(default_factory=dict)
    advice: str = ""
    counts: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Constraint:
    kinds: tuple[str, ...]
    recipe: Recipe
    field: str
    message: str
    when: Recipe | None = None


@dataclass(frozen=True, eq=False)
class Figure:
    kinds: tuple[str, ...]
    recipe: Recipe
    title: str
    caption: str
    when: Recipe | None = None
    whole: bool = False


@dataclass(frozen=True, eq=False)
class Borrowed:
    kinds: tuple[str, ...]
    outputs: Mapping[str, Output]
    lender: str
    quantity: str
    columns: Mapping[str, str]
    fixed: Mapping[str, float | str]


@dataclass(frozen=True, eq=False)
class AddedFields:
    kinds: tuple[str, ...]
    specs: Mapping[str, Spec]


@dataclass(frozen=True, eq=False)
class FailureMode:
    """One way in which a kind can fail. With no rules, there is no model for it."""

    kinds: tuple[str, ...]
    title: str
    rules: tuple[str, ...]
    raised_by: tuple[str, ...]
    when: Recipe | None


@dataclass(frozen=True, eq=False)
class PassiveFields:
    """Fields that are no load, reading, limit or condition, so that a pass need not rest on them."""

    kinds: tuple[str, ...]
    names: tuple[str, ...]
    descriptive: bool
    """They never change a verdict. The others do, where a rule needs them."""
    when: Recipe | None = None


Declaration = Quantity | Borrowed | Rule | Constraint | Figure | AddedFields | FailureMode | PassiveFields
