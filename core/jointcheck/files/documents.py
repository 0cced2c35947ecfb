"""YAML, JSON and TOML files as plain data that remembers its lines."""

import json
import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from ruamel.yaml import YAML, MappingNode, Node, SequenceNode
from ruamel.yaml.error import ReusedAnchorWarning, YAMLError

from jointcheck.errors import InputError, Problem
from jointcheck.files.inputs import InputFile

FORMAT_VERSION = 1
_MAX_BYTES = 8 * 2**20
_MAX_NESTING = 32
_MAX_REPEATS = 100_000

#: The keys and list indices that lead to a value.
Location = tuple[str | int, ...]
_Lines = dict[Location, int]
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_CHARACTERS_PER_VALUE = 100
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")
_BAD_ESCAPE = "A \\u or \\U escape names no character. Type the character itself, and write a path with /."
_DEEP_TOML_KEY = re.compile(rf"""(?:\.[ \t]*(?:[\w-]++|"[^"\n]*"|'[^'\n]*')[ \t]*){{{_MAX_NESTING}}}""")


@dataclass(frozen=True)
class Document:
    """The data of a case or a pack, and the line of its file on which each key stands."""

    file: InputFile
    data: dict[str, Any]
    find_lines: Callable[[], _Lines]

    @cached_property
    def _lines(self) -> _Lines:
        return self.find_lines()

    def line(self, location: Location) -> int:
        """The line of this key, or of the nearest thing around it."""
        while location and location not in self._lines:
            location = location[:-1]
        return self._lines[location] if location else 1

    def problem(self, location: Location, message: str) -> Problem:
        """A mistake at this key, with its line and its path."""
        problem = self.file.problem(message, self.line(location), self._spell(location) or None)
        return replace(problem, location=tuple(location))

    def _spell(self, location: Location) -> str:
        """A path such as `joints[rod-7].size`. A list's item goes by its id, or else counts from 1."""
        text, here = "", self.data
        for step in location:
            try:
                here = here[step]  # type: ignore[index]
            except (LookupError, TypeError):
                here = {}
            if isinstance(step, int):
                own_id = here.get("id") if isinstance(here, dict) else None
                text += f"[{own_id}]" if own_id else f"[#{step + 1}]"
            else:
                text += f".{step}"
        return text.removeprefix(".")


def read_document(file: InputFile, *, installed: bool = False) -> Document:
    """Read a case or a pack, and check its format version.

    An installed file goes through libyaml, which is much quicker but has no guard against deep nesting.
    """
    if len(file.data) > _MAX_BYTES:
        raise file.error(f"This is over {_MAX_BYTES >> 20} MiB. Put the joints in a sheet, under `lots`.")
    text = re.sub(r"\r\n?", "\n", file.text()).replace("\xa0", " ")  # as pasted from a page or a Mac
    try:
        data, find_lines = _parse(file, text, installed)
        _check_values(file, data)
    except RecursionError:
        raise file.error(f"This is nested more than {_MAX_NESTING} deep. Flatten it.") from None
    if not isinstance(data, dict) or "jointcheck" not in data:
        message = f"The format version is missing. Start the file with `jointcheck: {FORMAT_VERSION}`."
        raise file.error(message, 1)
    document = Document(file, data, find_lines)
    if str(data["jointcheck"]) not in (f"{FORMAT_VERSION}", f"{FORMAT_VERSION}.0"):
        fix = "Correct the number, or upgrade jointcheck."
        line = document.line(("jointcheck",))
        raise file.error(f"This release reads format {FORMAT_VERSION} only. {fix}", line, "jointcheck")
    data["jointcheck"] = FORMAT_VERSION
    return document


def _parse(file: InputFile, text: str, installed: bool) -> tuple[Any, Callable[[], _Lines]]:
    """The data, and a function that finds its lines. Only a message needs those."""
    if file.suffix == ".json":
        return _read_json(file, text), partial(_json_lines, file, text)
    if file.suffix == ".toml":
        return _read_toml(file, text), partial(_toml_lines, text)
    data, lines = _read_yaml(file, text, pure=not installed)
    return data, lines.copy


def _check_values(file: InputFile, data: Any, depth: int = 0) -> None:
    """Refuses what the parsers let through: deep nesting, and text that no output could hold."""
    if depth > _MAX_NESTING:
        raise RecursionError
    if isinstance(data, str) and _HALF_CHARACTER.search(data):
        raise file.error(_BAD_ESCAPE)
    if isinstance(data, dict):
        data = [*data, *data.values()]
    if isinstance(data, list):
        for part in data:
            _check_values(file, part, depth + 1)


def _read_yaml(file: InputFile, text: str, pure: bool = True) -> tuple[Any, _Lines]:
    try:
        with warnings.catch_warnings(action="ignore", category=ReusedAnchorWarning):  # YAML allows it
            root = YAML(typ="base", pure=pure).compose(text)
    except (ValueError, OverflowError):
        raise file.error(_BAD_ESCAPE) from None
    except AssertionError:
        raise file.error("This version of YAML is not known. Remove the %YAML line.") from None
    except YAMLError as error:
        mark, cause = getattr(error, "problem_mark", None), getattr(error, "problem", None)
        has_tab = "\\t" in str(cause)
        fix = "Indent with spaces, not tabs." if has_tab else "Check indentation, quotes and brackets."
        cause = cause or str(error).splitlines()[0]
        raise file.error(f"This is not valid YAML: {cause}. {fix}", mark.line + 1 if mark else None) from None
    tree = _YamlTree(file)
    return tree.convert(root, ()) if root else None, tree.lines


class _YamlTree:
    """Turns YAML nodes into data. Tags are never acted on, and `no` or `007` stays as written."""

    def __init__(self, file: InputFile) -> None:
        self.file = file
        self.lines: _Lines = {}
        self.seen: set[int] = set()
        self.repeated = 0

    def convert(self, node: Node, location: Location) -> Any:
        line = self.lines.setdefault(location, node.start_mark.line + 1)
        self._count(node, line)
        if len(location) > _MAX_NESTING:
            raise RecursionError
        if isinstance(node, MappingNode):
            return self._mapping(node, location)
        if isinstance(node, SequenceNode):
            return [self.convert(item, (*location, index)) for index, item in enumerate(node.value)]
        return node.value if getattr(node, "style", None) else _scalar(node.value)

    def _count(self, node: Node, line: int) -> None:
        """A node that is met again came by an alias. A long text counts as several values."""
        if id(node) in self.seen:
            self.repeated += 1 + len(node.value) // _CHARACTERS_PER_VALUE
        self.seen.add(id(node))
        if self.repeated > _MAX_REPEATS:
            raise self.file.error(f"Its aliases repeat over {_MAX_REPEATS:,} values. Use fewer.", line)

    def _mapping(self, node: MappingNode, location: Location) -> dict[str, Any]:
        own: dict[str, Any] = {}
        for key, value in node.value:
            line = key.start_mark.line + 1
            if not isinstance(key.value, str):
                raise self.file.error("A key must be plain text. Check the brackets.", line)
            if key.value in own:
                raise self.file.error("This key is given twice. Keep one.", line, key.value)
            self.lines[*location, key.value] = line
            own[key.value] = self.convert(value, (*location, key.value))
        merged = own.pop("<<", [])
        parents = merged if isinstance(merged, list) else [merged]
        for inherited in parents:
            if not isinstance(inherited, dict):
                raise self.file.error("`<<` merges keys. Point it at a mapping.", self.lines[*location, "<<"])
            own = inherited | own
        return own


def _scalar(text: str) -> Any:
    """A number only where nothing of its spelling is lost."""
    if re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?", text):
        number = float(text) if "." in text else int(text)
        return number if str(number) == text else text
    return _WORDS.get(text.lower(), text)


def _read_json(file: InputFile, text: str) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        mapping = dict(pairs)
        if len(mapping) < len(pairs):
            _read_yaml(file, text.replace("\t", " "))  # raises, with the line
            raise file.error("A key is given twice. Keep one.")
        return mapping

    try:
        return json.loads(text, object_pairs_hook=without_repeats, parse_int=_scalar, parse_float=_scalar)
    except json.JSONDecodeError as error:
        message = f"This is not valid JSON: {error.msg}. Check commas and quotes."
        raise file.error(message, error.lineno) from None


def _json_lines(file: InputFile, text: str) -> _Lines:
    """Nearly all JSON is also YAML, whose parser keeps lines."""
    try:
        return _read_yaml(file, text.replace("\t", " "))[1]
    except InputError:
        return {}


def _read_toml(file: InputFile, text: str) -> Any:
    import tomllib

    if _DEEP_TOML_KEY.search(text):  # tomllib's time and memory go with the square of a key's dots
        raise RecursionError
    try:
        return tomllib.loads(text, parse_float=_scalar)
    except ValueError as error:
        line = re.search(r"line (\d+)", str(error))
        message = f"This is not valid TOML: {error}. Put each value with a unit in quotes."
        raise file.error(message, int(line[1]) if line else None) from None


def _toml_lines(text: str) -> _Lines:
    """The lines of tables and keys, which tomllib does not keep."""
    lines: _Lines = {}
    last_item: dict[Location, int] = {}
    table: Location = ()
    for number, line in enumerate(text.splitlines(), 1):
        header = re.match(r"\s*(\[\[?)([^\]\[,=]+)\]", line)
        key = re.match(r'\s*("[^"]*"|[\w-]+)\s*=', line)
        if header:
            table = ()
            for part in re.findall(r'"[^"]*"|[\w-]+', header[2]):
                table = (*table, last_item[table]) if table in last_item else table
                table = (*table, part.strip('"'))
            if header[1] == "[[":
                last_item[table] = last_item.get(table, -1) + 1
                table = (*table, last_item[table])
            lines[table] = number
        elif key:
            lines[*table, key[1].strip('"')] = number
    return lines
