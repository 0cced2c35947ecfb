"""Bad input, told so that its author can find and mend it."""

import dataclasses
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Self

COMMAND_LINE = {
    "give column": ': --column "{heading}={field}", or `columns` in a case',
    "ignore column": "To leave the column out, write ignore for the field.",
    "confirm column": "say so with --column",
    "give ids": 'with --column "HEADING=id"',
    "give headings": 'use --column "HEADING={field}". `jointcheck new sheet` writes one to fill in.',
    "give fields": "With --column, give each its field or `ignore`",
    "give depth unit": "`--unit m` or `--unit ft`, or in a case as",
    "write html": "--html",
}
"""The words for each `Hint` on the command line, in results and in Python. The page has its own."""


@dataclass(frozen=True)
class Hint:
    """A part of a message that points to a flag or a control, and that each front end words for itself."""

    topic: str
    """A key of `COMMAND_LINE`."""
    heading: str = ""
    field: str = ""


class Message(str):
    """Text that keeps the hints within it. As text, it is worded for the command line.

    >>> message = Message("Or use ", Hint("write html"), ".")
    >>> message, worded(message, {"write html": "the HTML certificate"})
    ('Or use --html.', 'Or use the HTML certificate.')
    """

    parts: tuple[str | Hint, ...]

    def __new__(cls, *parts: str | Hint) -> Self:
        made = super().__new__(cls, "".join(worded(part, COMMAND_LINE) for part in parts))
        made.parts = parts
        return made


def worded(text: str | Hint, words: Mapping[str, str]) -> str:
    """Plain text, with each hint in a front end's own `words`, which has the keys of `COMMAND_LINE`."""
    if isinstance(text, Hint):
        return words[text.topic].format(heading=text.heading, field=text.field)
    if isinstance(text, Message):
        return "".join(worded(part, words) for part in text.parts)
    return text


def joined(separator: str, texts: Iterable[str]) -> str:
    """The texts as one, like `str.join`, but with their hints kept."""
    texts = list(texts)
    if not any(isinstance(text, Message) for text in texts):
        return separator.join(texts)
    parts = [texts[0]]
    for text in texts[1:]:
        parts += [separator, text]
    return Message(*parts)


@dataclass(frozen=True)
class Problem:
    """One mistake: where it is, and a message that says what is wrong and how to mend it."""

    message: str
    file: str | None = None
    line: int | None = None
    field: str | None = None
    location: tuple[str | int, ...] = dataclasses.field(default=(), compare=False, repr=False)
    """The keys and list indices that lead to it, if it is in a case or a pack."""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(part for part in (place, self.field, self.message) if part)


class InputError(Exception):
    """Everything that is wrong with an input, in `problems`. The command answers it with exit status 2."""

    def __init__(self, problems: Problem | Iterable[Problem]) -> None:
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class PluginError(Exception):
    """A plugin declares something that cannot work, alone or beside another plugin."""


@contextmanager
def noting(problems: list[Problem]) -> Iterator[None]:
    """Add the problems of an `InputError` in the block to the list and go on, so that one run reports all."""
    try:
        yield
    except InputError as error:
        problems += error.problems


def missing_extra(extra: str, purpose: str) -> InputError:
    """The error for a `purpose` that needs an optional part of jointcheck, with the command to install it."""
    fix = f'Run: pip install "jointcheck[{extra}]"'
    return InputError(Problem(f"{purpose} needs the `{extra}` extra. {fix}"))
