"""What a certificate says, whether it becomes a PDF or a web page."""

import html
import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from html.parser import HTMLParser
from textwrap import wrap

from jinja2 import TemplateError, TemplateSyntaxError, nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from jointcheck.cases.result import Result, Selection
from jointcheck.engine.assessment import OWN_RULES
from jointcheck.lots.summary import Disposition
from jointcheck.model.rows import SubjectId
from jointcheck.model.sources import Source
from jointcheck.names import either, suggestion
from jointcheck.packs.pack import Pack
from jointcheck.reports.certificate.details import Details
from jointcheck.reports.certificate.figures import FigureRenderer
from jointcheck.reports.certificate.front import listings, share_room
from jointcheck.reports.certificate.lots import lot_pages
from jointcheck.reports.evidence import HEADINGS, REGISTER, bundle_of, digest, is_approval
from jointcheck.reports.text import account_of, counted, printable, shortened, some
from jointcheck.reports.writing import render
from jointcheck.units import Units

ROOM = {"letterhead": (3, 75), "statement": (3, 110), "footer": (2, 130), "terms": (150, 110)}
"""Each block, with the lines that its place has, and the letters on each."""
_LONGEST_SOURCE = 20_000
# With no loops, calls, arithmetic or attributes, a template cannot run long or reach beyond its variables.
_SYNTAX = (
    *(nodes.Output, nodes.TemplateData, nodes.Name, nodes.Const),
    *(nodes.If, nodes.CondExpr, nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not),
)
_FILTERS = ("upper", "lower")
_LINE_TAGS = ("p", "br", "div", "ul", "ol", "li")
_TAGS = (*_LINE_TAGS, "b", "strong", "i", "em", "u", "small", "sub", "sup", "span")
_MOST_TAGS = 400
_DEEPEST = 8


def render_block(name: str, source: str, variables: Mapping[str, str]) -> Markup:
    """Raises ValueError, with the fix, for a block that a certificate cannot take."""
    if name not in ROOM:
        raise ValueError(f"A certificate has no block {name!r} to replace. {suggestion(name, ROOM)}")
    lines, letters = ROOM[name]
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
            if not isinstance(node, _SYNTAX) and not (
                isinstance(node, nodes.Filter) and node.name in _FILTERS
            ):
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


_ROLES = ("prepared", "checked", "approved")
_ROOM = 207
_NAMED = 3
_PARTS_NAMED = 6
_LOTS_NAMED = 4
_PACKS_WITH_TITLES = 6


class Certificate:
    """Of a whole result, or of the one joint that `selection` names."""

    def __init__(self, result: Result, units: Units, selection: Selection | None = None) -> None:
        self.result = result.narrowed(selection) if selection else result
        self.units, self.selection = units, selection
        self.evidence = bundle_of(self.result, selection)
        self.heading = HEADINGS[self.result.verdict]
        self.counts = self.result.counts(advisory=False)
        self.advice = self.result.counts(advisory=True)
        self.branding = result.case.rulebook.branding
        self.blocks = dict(self._blocks())
        self.sources: dict[Source, int] = {}
        """Those cited so far, with their numbers."""

        renderer = FigureRenderer(units)
        self.lots = [lot_pages(lot, renderer) for lot in self.result.lots]
        self.lot_of_joint = result.lot_at(selection.part) if selection else None
        self.details = Details(self.result.apart_from_lots(), units, renderer, overviews=not selection)
        self.listings = listings(self.result, units)
        share_room(self.listings, self._room_on_page_one())

    @cached_property
    def roles(self) -> dict[str, str]:
        """The name of each signature's field, with its label."""
        roles = self.branding.signatures or _ROLES
        return {
            role.casefold().replace(".", " "): f"{role.capitalize()} by"
            if role.casefold() in _ROLES
            else role
            for role in map(printable, roles)
        }

    @cached_property
    def register(self) -> bytes | None:
        """A workbook of every finding, where the pages do not have them all."""
        if self.lots or self.details.findings_left_out:
            return render(self.result, "xlsx", units=self.units)
        return None

    @property
    def digests(self) -> list[tuple[str, str]]:
        """Each attached file's name and SHA-256, the register first."""
        files = [(file.name, file.sha256) for file in self.evidence.manifest.files]
        return [(REGISTER, digest(self.register)), *files] if self.register else files

    def is_barred(self, role: str) -> bool:
        return self.result.verdict != "pass" and is_approval(role, list(self.roles))

    @cached_property
    def facts(self) -> dict[str, list[str]]:
        """What was checked, how and by whom: the paragraphs under each label."""
        result, packs = self.result, self.result.packs
        how = [
            counted(self._rules_applied(), "rule"),
            f"as of {result.as_of}",
            f"in {'field' if self.units is Units.FIELD else 'SI'} units",
            *(["counting only confirmed sources"] if result.strict_sources else []),
        ]
        titled = len(packs) <= _PACKS_WITH_TITLES
        named = [shortened(describe_pack(pack, titled), 200) for pack in packs]
        files = [one.name for one in self.evidence.manifest.files if one.role == "input"]
        files = [name for name in files if all(name != pages.summary.title for pages in self.lots)]
        facts = {
            "Subjects": list(self._subjects()) or ["None"],
            **{label: [shortened(text, 100)] for label, text in self._inspection().items()},
            "Files": [some(files, most=_PARTS_NAMED)] if files else [],
            "Against": named if titled else [f"{'; '.join(named)}. Their titles are under Sources."],
            "How": [", ".join(how)],
        }
        lots = [self.lot_of_joint] if self.lot_of_joint else [pages.summary for pages in self.lots]
        for label, line in account_of(result, self.units, [lot.origin for lot in lots]).items():
            facts[label] = [line]
        return {label: paragraphs for label, paragraphs in facts.items() if paragraphs}

    def cite(self, source: Source) -> int:
        return self.sources.setdefault(source, len(self.sources) + 1)

    def _blocks(self) -> Iterator[tuple[str, Markup]]:
        variables = {
            "company": self.branding.company,
            "title": shortened(self.result.case.title, 120),
            "id": self.evidence.id,
            "as_of": self.result.as_of.isoformat(),
            "verdict": self.result.headline,
        }
        for name, block in self.branding.blocks.items():
            try:
                yield name, render_block(name, block.text, variables)
            except ValueError as error:
                raise block.error(str(error)) from None

    def _subjects(self) -> Iterator[str]:
        for lot in (pages.summary for pages in self.lots[:_LOTS_NAMED]):
            tally = ", ".join(f"{lot.counts[one]:,} {one}" for one in reversed(Disposition))
            yield f"{len(lot):,} × {lot.kind} in {shortened(lot.title, 60)}: {tally}"
        if more := len(self.lots[_LOTS_NAMED:]):
            yield f"and {counted(more, 'more lot')}"
        lone: dict[str, list[str]] = {}
        in_strings: dict[SubjectId, None] = {}
        for kind, subject in self.details.result.subjects():
            if isinstance(subject, SubjectId):
                in_strings[subject] = None
            else:
                lone.setdefault(kind, []).append(subject)
        for kind, ids in lone.items():
            yield f"{len(ids):,} × {kind}: {some(ids, most=_NAMED)}"
        yield from _strings(in_strings)

    def _inspection(self) -> dict[str, str]:
        """Inspector, date, heat and gauge, where the certificate is of one lot or of one of its joints."""
        if self.selection and (lot := self.lot_of_joint):
            joint = lot.joint(self.selection.row)
            return {"From": f"{lot.title}: {joint.place}", "Disposition": joint.disposition, **joint.details}
        return self.lots[0].summary.details if len(self.lots) == 1 else {}

    def _rules_applied(self) -> int:
        return len({one.rule for one in self.result.rules} - {rule.id for rule in OWN_RULES})

    def _room_on_page_one(self) -> float:
        """The millimetres that the title, the verdict, the facts and the signatures leave for the lists."""
        fact_lines = sum(len(wrap(text, 95)) for texts in self.facts.values() for text in texts)
        title = f"{self.selection.subject[:70] if self.selection else ''} {self.result.case.title[:200]}"
        taken = [
            12 if "letterhead" in self.blocks else 5.5 if self.branding.company else 0,
            5.3 * len(wrap(title, 50 if self.branding.logo else 70)),
            4 * bool(self.result.case.rulebook.departures) + 4 * any(self.advice.values()),
            3.6 * fact_lines + 1.2 * len(self.facts),
            11 if "statement" in self.blocks else 0,
            25.5 * math.ceil(len(self.roles) / 6),
        ]
        return _ROOM - sum(taken)


def _strings(ids: Iterable[SubjectId]) -> Iterator[str]:
    """A line for each string, from the subjects of its parts. The rest go by their ids.

    >>> list(_strings(map(SubjectId.of, ["ds/pipe/drill", "ds/collars/drill", "ds/pipe/trip", "J1"])))
    ['String ds: pipe, collars; in drill, trip', 'J1']
    """
    strings: dict[str, list[list[str]]] = {}
    others = []
    for id in ids:
        if id.operation:
            strings.setdefault(id.string, []).append([id.part, id.operation])
        else:
            others.append(id)
    for string, pairs in list(strings.items())[:_LOTS_NAMED]:
        parts, loads = (some(list(dict.fromkeys(one)), most=_PARTS_NAMED) for one in zip(*pairs, strict=True))
        yield f"String {shortened(string, 40)}: {parts}; in {loads}"
    if more := len(list(strings)[_LOTS_NAMED:]):
        yield f"and {counted(more, 'more string')}"
    if others:
        yield some(others, most=_PARTS_NAMED)


def describe_pack(pack: Pack, titled: bool = True) -> str:
    title, edition = pack.content.title, pack.content.edition
    return f"{pack.name}{f': {title}' if title and titled else ''}{f' ({edition})' if edition else ''}"
