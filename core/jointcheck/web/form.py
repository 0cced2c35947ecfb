"""The form as it should stand for the files and the choices so far. Nothing in it is judged yet."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from jointcheck.engine.scope import Scope
from jointcheck.errors import Problem, noting
from jointcheck.lots.lot import LotOrigin
from jointcheck.lots.settings import settable
from jointcheck.lots.vocabulary import key_of
from jointcheck.model.fields import Points
from jointcheck.model.subjects import Joint
from jointcheck.packs.building import build_rulebook
from jointcheck.packs.pack import default_packs, read_installed_pack
from jointcheck.packs.rulebook import Rulebook
from jointcheck.registry import Registry
from jointcheck.tables import read_sheets
from jointcheck.web.boxes import Group, joint_groups, label_of, lot_groups
from jointcheck.web.choices import Choices
from jointcheck.web.columns import ColumnView, columns_read, guessed_columns, likeliest_kind, views_of
from jointcheck.web.draft import Draft
from jointcheck.web.inventory import Dropped, identify, likeliest_source


@dataclass(frozen=True)
class PackOffer:
    name: str
    title: str
    is_added: bool
    is_named: bool = False
    """By the case or by one of its packs, so that there is nothing to choose."""


class Form:
    def __init__(self, contents: Mapping[str, bytes], choices: Choices, registry: Registry) -> None:
        self.registry, self.choices = registry, choices
        self.dropped = [identify(path, content) for path, content in contents.items()]
        self.kinds = {name: kind.__doc__ or "" for name, kind in registry.kinds_of(Joint).items()}
        self.problems: list[Problem] = []
        self.worksheets: list[str] = []
        self.columns: list[ColumnView] = []
        self.labels: dict[str, str] = {}
        """Of the fields that a column can hold."""
        self.scope: Scope | None = None
        self.groups: list[Group] = []
        self.lots: list[LotOrigin] = []
        if choices.kind not in self.kinds:
            choices.kind = ""
        if choices.mode == "files":
            self._settle_source()
        own_packs = self.sorted_as("pack") if choices.mode == "files" else self.sorted_as("pack", "case")
        self.packs = [*self._installed_packs(), *map(self._offer, own_packs)]
        choices.standards = {pack.name: pack.is_added for pack in self.packs}
        self.draft = Draft(contents, choices, registry)
        with noting(self.problems):
            if choices.mode == "joint":
                self._lay_out_joint()
            elif self.draft.is_sheet:
                self._lay_out_sheet()
            elif choices.source:
                self._read()

    @property
    def general_problems(self) -> list[Problem]:
        beside_columns = {problem for column in self.columns for problem in column.problems}
        return [problem for problem in dict.fromkeys(self.problems) if problem not in beside_columns]

    @property
    def attachable(self) -> list[str]:
        """The files that a field can name."""
        others = (file.path for file in self.sorted_as("sheet", "other") if file.path != self.choices.source)
        return [self.draft.files.reference_to(path) for path in others]

    def sorted_as(self, *sorts: str) -> list[Dropped]:
        return [file for file in self.dropped if file.sort in sorts]

    def _settle_source(self) -> None:
        choices = self.choices
        source = likeliest_source(self.dropped, choices.source, choices.added)
        if choices.source not in ("", source):  # what was said of one sheet must not pass to the next
            choices.kind, choices.sheet, choices.columns, choices.values = "", "", {}, {}
        choices.source = source

    def _installed_packs(self) -> Iterator[PackOffer]:
        for name, pack in self.registry.packs.items():
            if not pack.default_for:
                title = read_installed_pack(pack).content.title
                yield PackOffer(name, title, self.choices.standards.get(name, False))

    def _offer(self, pack: Dropped) -> PackOffer:
        """A pack that is dropped by itself is meant to apply. One that merely lies in a folder may not be."""
        is_named = pack.key in self._named_by_source
        is_added = self.choices.standards.get(pack.path, "/" not in pack.path)
        return PackOffer(pack.path, pack.title, is_added and not is_named, is_named)

    @cached_property
    def _named_by_source(self) -> set[str]:
        reached = [file for file in self.dropped if file.path == self.choices.source]
        for file in reached:  # grows as packs are found
            reached += [p for p in self.sorted_as("pack") if p.key in file.mentions and p not in reached]
        return {file.key for file in reached[1:]}

    def _rulebook(self) -> Rulebook:
        """A faulty pack is reported, and the form stays, with all that was typed in it."""
        with noting(self.problems):
            return self.draft.rulebook
        return build_rulebook(self.registry, default_packs(self.registry))

    def _read(self) -> None:
        self.lots = [rows.origin for rows in self.draft.case().rows if isinstance(rows.origin, LotOrigin)]

    def _lay_out_joint(self) -> None:
        rulebook = self._rulebook()
        if self.choices.kind:
            self.groups = joint_groups(
                Scope(rulebook, self.choices.kind), self.choices.values, self.choices.units
            )

    def _lay_out_sheet(self) -> None:
        choices, rulebook = self.choices, self._rulebook()
        sheets = read_sheets(self.draft.files.open(self.draft.name), self.registry.readers)
        self.worksheets = [sheet.name for sheet in sheets if sheet.name]
        choices.sheet = choices.sheet if choices.sheet in self.worksheets else ""
        choices.kind = choices.kind or likeliest_kind(sheets, rulebook)
        if not choices.kind:
            return
        self.scope = scope = Scope(rulebook, choices.kind)
        fields = settable(scope)
        self.labels = {
            name: label_of(name, scope) for name, spec in fields.items() if not isinstance(spec, Points)
        }
        allowed = {"id", "ignore", *self.labels}
        choices.columns = {heading: to for heading, to in choices.columns.items() if to.field in allowed}
        columns = guessed_columns(sheets, choices.sheet, scope, choices.columns)
        # The form sends back only what it shows, so what it cannot show is dropped before the reading.
        headings, given = {key_of(use.heading) for _, use in columns}, {use.field or "" for _, use in columns}
        choices.columns = {name: to for name, to in choices.columns.items() if key_of(name) in headings}
        choices.values = {name: one for name, one in choices.values.items() if name in fields.keys() - given}
        with noting(self.problems):
            self._read()
            columns = columns_read(self.lots[0])
        self.columns = views_of(columns, self.problems)
        self.groups = lot_groups(scope, choices.values, choices.units, given)
