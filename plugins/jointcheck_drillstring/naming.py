"""The names of a string's parts, which together name a subject."""

from collections import Counter

from pydantic import AfterValidator, Field

from jointcheck import Model


class Named(Model):
    """A component or an operation, which has an id of its own within its string."""

    id: str = Field(min_length=1, description="Its name in findings.")


def _refuse_repeats(parts: list[Named]) -> list[Named]:
    repeated = [name for name, count in Counter(part.id for part in parts).items() if count > 1]
    if repeated:
        raise ValueError(f"The id {repeated[0]!r} is used twice. Give each its own.")
    return parts


unique_ids = AfterValidator(_refuse_repeats)
