"""What a pass must account for: the ways in which a kind can fail, and the part that each field plays.

Once a plugin declares a failure mode, each of its fields counts as a load, a reading, a limit or a condition,
unless it is declared here as something else. A subject is incomplete if it gives such a field and no deciding
rule reads it.
"""

from collections.abc import Sequence

from jointcheck.declare.declarations import FailureMode, PassiveFields
from jointcheck.declare.recipes import Kinds, Recipe, When, as_tuple, kind_names


def failure_mode(
    kinds: Kinds,
    title: str,
    rules: str | Sequence[str],
    *,
    raised_by: str | Sequence[str] = (),
    when: When | None = None,
) -> FailureMode:
    """Declare a way to fail, and the rules that judge it.

    The mode is raised by the fields that its rules judge, and by `raised_by` and `when`. A raised mode
    switches its rules on. If they lack an input that has a range in a pack, they are judged over that range.

    Args:
        title: In plain words and lower case, such as "fatigue of the rod body".
        raised_by: More fields, of which any raises the mode where it is given.
        when: A condition that raises it.

    Raises:
        ValueError: If there is no rule.
    """
    if not rules:
        raise ValueError(f"The failure mode {title!r} has no rule. Name one, or use not_covered.")
    return FailureMode(kind_names(kinds), title, as_tuple(rules), as_tuple(raised_by), Recipe.condition(when))


def not_covered(
    kinds: Kinds, title: str, *, raised_by: str | Sequence[str] = (), when: When | None = None
) -> FailureMode:
    """Declare a way to fail for which there is no model. Results and page one of the certificate list it.

    With `raised_by` or `when`, it is listed only if a subject gives one of the fields or meets the condition.
    """
    return FailureMode(kind_names(kinds), title, (), as_tuple(raised_by), Recipe.condition(when))


def design_fields(kinds: Kinds, *names: str, when: When | None = None) -> PassiveFields:
    """Declare the fields that say what the part is, such as its size and steel.

    Rules read them as they need them. It is no fault if none does. `when` limits this to some rows.
    """
    return PassiveFields(kind_names(kinds), names, descriptive=False, when=Recipe.condition(when))


def descriptive_fields(kinds: Kinds, *names: str) -> PassiveFields:
    """Declare the fields that never change a verdict, such as the inspector's name."""
    return PassiveFields(kind_names(kinds), names, descriptive=True)
