"""An expression's text as a tree."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from jointcheck.units import UnitError, parse_unit, parse_value

MAX_LENGTH = 500
MAX_TOKENS = 150
MAX_DEPTH = 20

_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_BINDING = {"or": 1, "and": 2, **dict.fromkeys((*_COMPARISONS, "in", "not in"), 4)}
_BINDING |= {"+": 5, "-": 5, "*": 6, "/": 6, "^": 8}
_PREFIXES = {"not": 3, "-": 7}
_SAME_SIGN = {"**": "^", "=": "==", "<>": "!=", "≤": "<=", "≥": ">=", "≠": "!=", "×": "*", "·": "*", "−": "-"}
_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\ +)?[0-9]+/[0-9]+(?=\ *in(?:ch)?\b(?!\ *\[))
                  | (?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<text>"[^"]*"|'[^']*')
      | (?P<sign>(?i:and|or|not\s+in|not|in)\b|\*\*|<>|[<>=!]=|[-+*/^<>=(),\[\]≤≥≠×·−])
      | (?P<name>[^\W\d]\w*)""",
    re.VERBOSE,
)
_UNIT_PART = re.compile(r"(?:[*·-]|/[0-9]*)?(?:[^\W\d_]+[234]?|[%°])(?:\^-?[0-9](?:\.[0-9]+)?)?(?!\w)")
_NO_UNIT = re.compile(r"(?i:and|or|not)\b|in\s*\[|[-*·/]")


class ExpressionError(ValueError):
    """A mistake in an expression. The message says how to mend it."""


@dataclass(frozen=True)
class Number:
    value: float
    """In SI."""
    unit: str


@dataclass(frozen=True)
class Text:
    value: str


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Apply:
    """An operator or a function, with what it is applied to."""

    operator: str
    operands: tuple["Node", ...]


@dataclass(frozen=True)
class Compare:
    """A chain such as `a < b <= c`."""

    operators: tuple[str, ...]
    operands: tuple["Node", ...]


Node = Number | Text | Name | Apply | Compare
_Token = Number | Text | Name | str


def parse(text: str) -> Node:
    """Raises ExpressionError.

    >>> parse("wall >= 9 mm")
    Compare(operators=('>=',), operands=(Name(name='wall'), Number(value=0.009000000000000001, unit='mm')))
    """
    if len(text) > MAX_LENGTH:
        raise ExpressionError(f"This is over {MAX_LENGTH} characters. Name its parts under `quantities`.")
    parser = _Parser(list(_tokens(" ".join(text.split()))))
    if len(parser.tokens) > MAX_TOKENS:
        raise ExpressionError(
            f"This has over {MAX_TOKENS} terms and signs. Name its parts under `quantities`."
        )
    tree = parser.expression()
    if parser.peek() != "":
        raise ExpressionError(
            f"An operator is missing before {_shown(parser.peek())}, or it is one too many."
        )
    return tree


def _tokens(text: str) -> Iterator[_Token]:
    while text := text.lstrip():
        if not (found := _TOKEN.match(text)):
            raise ExpressionError(
                f"{text[0]!r} has no meaning here. Use numbers with units, names, text in quotes, "
                "arithmetic, comparisons and functions."
            )
        word, text = found[0], text[found.end() :]
        if found["number"]:
            if re.match(r",[0-9]", text):
                raise ExpressionError(
                    f"{word}{text[:2]} could be one number or two. Write a point, or add a space."
                )
            unit, text = _unit_at(text.lstrip())
            yield _number(word, unit)
        elif found["sign"]:
            yield _SAME_SIGN.get(word, word.lower())
        else:
            yield Text(word[1:-1]) if found["text"] else Name(word)


def _unit_at(text: str) -> tuple[str, str]:
    """The longest unit at the start, and the rest. A unit holds no space: in `2 m / h`, `h` is a name."""
    end = 0
    while not _NO_UNIT.match(text) and (part := _UNIT_PART.match(text, end)):
        try:
            parse_unit(text[: part.end()])
        except UnitError as error:
            if not end:
                raise ExpressionError(f"{error} To multiply, write *.") from None
            break
        end = part.end()
    return text[:end], text[end:]


def _number(digits: str, unit: str) -> Number:
    try:
        return Number(parse_value(f"{digits} {unit}", unit), unit)
    except UnitError as error:
        raise ExpressionError(str(error)) from None


def _shown(token: _Token) -> str:
    match token:
        case Number():
            return "a number"
        case Text(word) | Name(word) | str(word):
            return repr(word) if token else "the end"


class _Parser:
    """Precedence climbing. The empty sign marks the end."""

    def __init__(self, tokens: list[_Token]) -> None:
        self.tokens = tokens[::-1]
        self.depth = 0

    def peek(self) -> _Token:
        return self.tokens[-1] if self.tokens else ""

    def take(self) -> _Token:
        return self.tokens.pop() if self.tokens else ""

    def expect(self, sign: str) -> None:
        if (found := self.take()) != sign:
            raise ExpressionError(f"{sign!r} is needed before {_shown(found)}. Check the brackets.")

    def expression(self, above: int = 0) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ExpressionError(f"This is nested over {MAX_DEPTH} deep. Name its parts under `quantities`.")
        left = self._operand()
        while isinstance(sign := self.peek(), str) and _BINDING.get(sign, 0) > above:
            left = self._chain(left) if sign in _COMPARISONS else self._infix(left, sign)
        self.depth -= 1
        return left

    def _infix(self, left: Node, sign: str) -> Node:
        self.take()
        if sign in ("in", "not in"):
            if (opening := self.take()) not in ("[", "("):
                raise ExpressionError("A list is needed after `in`. Write it like size in [19 mm, 22 mm].")
            listed = Apply("in", (left, *self._items("]" if opening == "[" else ")")))
            return listed if sign == "in" else Apply("not", (listed,))
        return Apply(sign, (left, self.expression(_PREFIXES["-"] if sign == "^" else _BINDING[sign])))

    def _chain(self, first: Node) -> Compare:
        operators, operands = [], [first]
        while self.peek() in _COMPARISONS:
            operators.append(str(self.take()))
            operands.append(self.expression(_BINDING["<"]))
        return Compare(tuple(operators), tuple(operands))

    def _operand(self) -> Node:
        token = self.take()
        if isinstance(token, Name) and self.peek() == "(":
            self.take()
            return Apply(token.name.lower(), self._items(")"))
        if not isinstance(token, str):
            return token
        if token in _PREFIXES:
            return Apply(token, (self.expression(_PREFIXES[token]),))
        if token != "(":
            raise ExpressionError(f"A number or a name is needed before {_shown(token)}.")
        inner = self.expression()
        self.expect(")")
        return inner

    def _items(self, closing: str) -> tuple[Node, ...]:
        items = [self.expression()]
        while self.peek() == ",":
            self.take()
            items.append(self.expression())
        self.expect(closing)
        return tuple(items)
