"""A company's own blocks on a certificate: small templates that cannot run code or leave their place."""

import html
from collections.abc import Mapping
from html.parser import HTMLParser
from textwrap import wrap

from jinja2 import TemplateError, TemplateSyntaxError, nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from jointcheck.names import either, suggestion

_ROOM = {"letterhead": (3, 75), "statement": (3, 110), "footer": (2, 130), "terms": (150, 110)}
"""Each block, with the lines that its place has, and the letters on each."""
_LONGEST_SOURCE = 20_000
# With no loops, calls, arithmetic or attributes, a template cannot run long or reach beyond its variables.
_TEXT = (nodes.Output, nodes.TemplateData, nodes.Name, nodes.Const)
_CONDITIONS = (nodes.If, nodes.CondExpr, nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not)
_FILTERS = ("upper", "lower")
_LINE_TAGS = ("p", "br", "div", "ul", "ol", "li")
_TAGS = (*_LINE_TAGS, "b", "strong", "i", "em", "u", "small", "sub", "sup", "span")
_MOST_TAGS = 400
_DEEPEST = 8


def render_block(name: str, source: str, variables: Mapping[str, str]) -> Markup:
    """A block as safe HTML. Raises ValueError, with the fix, if a certificate cannot take it."""
    if name not in _ROOM:
        raise ValueError(f"A certificate has no block {name!r} to replace. {suggestion(name, _ROOM)}")
    lines, letters = _ROOM[name]
    too_long = ValueError(f"This is too long. The {name} has room for {lines} lines of {letters} letters.")
    if len(source) > _LONGEST_SOURCE:
        raise too_long
    cleaner = _Cleaner()
    cleaner.feed(_filled(source, variables))
    cleaner.close()
    if sum(len(wrap(" ".join(text.split()), letters)) for text in cleaner.paragraphs) > lines:
        raise too_long
    return Markup("".join(cleaner.parts))


def _filled(source: str, variables: Mapping[str, str]) -> str:
    environment = ImmutableSandboxedEnvironment(autoescape=True)
    try:
        tree = environment.parse(source)
        for node in tree.find_all(nodes.Node):
            if isinstance(node, nodes.Name) and node.name not in variables:
                raise ValueError(f"There is no variable {node.name!r}. {suggestion(node.name, variables)}")
            is_filter = isinstance(node, nodes.Filter) and node.name in _FILTERS
            if not is_filter and not isinstance(node, _TEXT + _CONDITIONS):
                raise ValueError(
                    f"Line {node.lineno} of the block goes beyond what a block may use: variables, "
                    f"`if` with comparisons, and the filters {either(_FILTERS, 'and')}."
                )
        return environment.from_string(tree).render(variables)
    except TemplateSyntaxError as error:
        raise ValueError(f"Line {error.lineno} of the block cannot be read: {error.message}") from None
    except (TemplateError, TypeError, SyntaxError, RecursionError) as error:
        raise ValueError(f"The block cannot be filled in ({error}). Simplify it.") from None


class _Cleaner(HTMLParser):
    """Writes the block anew from its text and plain tags, all closed, so that it cannot leave its place."""

    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []
        self.paragraphs = [""]
        self._tags = 0
        self._open: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag not in _TAGS:
            raise ValueError(f"A block cannot hold <{tag}>. Use text and {either(_TAGS)}.")
        if attrs:
            raise ValueError(f"A block's tags take no attributes. Remove `{attrs[0][0]}` from <{tag}>.")
        if tag in ("p", "li") and self._open[-1:] == [tag]:
            self.handle_endtag(tag)
        if tag == "li" and self._open[-1:] not in (["ul"], ["ol"]):
            raise ValueError("An <li> belongs in a <ul> or an <ol>. Put it in one.")
        self._tags += 1
        if self._tags > _MOST_TAGS or len(self._open) >= _DEEPEST:
            raise ValueError(f"A block has at most {_MOST_TAGS} tags, {_DEEPEST} deep. Simplify it.")
        self._write(f"<{tag}>", tag)
        if tag != "br":
            self._open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        while tag in self._open:
            closed = self._open.pop()
            self._write(f"</{closed}>", closed)
            if closed == tag:
                break

    def handle_data(self, data: str) -> None:
        self.paragraphs[-1] += data
        self.parts.append(html.escape(data))

    def close(self) -> None:
        super().close()
        self.parts += [f"</{tag}>" for tag in reversed(self._open)]

    def _write(self, markup: str, tag: str) -> None:
        self.parts.append(markup)
        if tag in _LINE_TAGS:
            self.paragraphs.append("")
