"""How a sheet's columns are read, for the user to confirm. A sheet that cannot be read yet has them too."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from jointcheck.engine.scope import Scope
from jointcheck.errors import InputError, Problem
from jointcheck.lots.finding_tables import tables_in
from jointcheck.lots.headings import Binder
from jointcheck.lots.lot import Binding, ColumnUse, LotOrigin
from jointcheck.lots.settings import IGNORE, Target
from jointcheck.model.subjects import Joint
from jointcheck.packs.rulebook import Rulebook
from jointcheck.reports.text import counted
from jointcheck.tables import Column, Sheet, Table, find_tables
from jointcheck.tables.cells import is_numeric
from jointcheck.web.choices import ColumnChoice

_ROWS_TO_GUESS_BY = 320
_SAMPLES = 3


@dataclass
class ColumnView:
    """One heading. It may stand in several places, and a choice holds for them all."""

    heading: str
    samples: list[str]
    uses: list[ColumnUse] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @property
    def use(self) -> ColumnUse:
        return next((use for use in self.uses if use.field), self.uses[0])

    @property
    def remarks(self) -> list[str]:
        counts = {
            "blank cell": sum(use.blank for use in self.uses),
            "unreadable cell": sum(use.unreadable for use in self.uses),
        }
        notes = dict.fromkeys(use.note for use in self.uses if use.note)
        return [*notes, *(counted(count, what) for what, count in counts.items() if count)]


def likeliest_kind(sheets: Sequence[Sheet], rulebook: Rulebook) -> str:
    """The kind that knows the most headings, or none if two know as many."""
    tops = [replace(sheet, cells=sheet.cells.head(_ROWS_TO_GUESS_BY)) for sheet in sheets]

    def known(kind: str) -> int:
        binder = Binder(Scope(rulebook, kind), {})
        tables = (table for sheet in tops if _is_read(sheet) for table in find_tables(sheet, binder.field_of))
        return len({heading.field for table in tables for heading in table.header.headings} - {None})

    scores = {kind: known(kind) for kind in rulebook.registry.kinds_of(Joint)}
    best = [kind for kind, score in scores.items() if score == max(scores.values())]
    return best[0] if len(best) == 1 else ""


def guessed_columns(
    sheets: Sequence[Sheet], sheet: str, scope: Scope, chosen: Mapping[str, ColumnChoice]
) -> list[tuple[Column, ColumnUse]]:
    """From the headings alone. Where none is known, the fullest row of words is taken for the header."""
    only = next((one for one in sheets if sheet and one.name == sheet), None)
    targets = {
        heading: Target(choice.field if choice.field != IGNORE else None, choice.unit or None)
        for heading, choice in chosen.items()
    }
    tables = tables_in(sheets, Binder(scope, targets), only)[0] or [
        table for one in ([only] if only else filter(_is_read, sheets)) for table in _any_table(one)
    ]
    return [
        (
            found.column,
            ColumnUse(found.column.place, found.column.heading.text, found.field, found.unit or ""),
        )
        for table in tables
        for found in _bindings(table, scope, targets)
    ]


def columns_read(origin: LotOrigin) -> list[tuple[Column, ColumnUse]]:
    columns = (column for part in origin.parts for column in part.table.columns)
    return list(zip(columns, origin.columns, strict=True))


def views_of(columns: Sequence[tuple[Column, ColumnUse]], problems: Sequence[Problem]) -> list[ColumnView]:
    views: dict[str, ColumnView] = {}
    for column, use in columns:
        samples = column.cells.drop_nulls().head(_SAMPLES).to_list()
        view = views.setdefault(use.heading or use.place, ColumnView(use.heading, samples))
        view.uses.append(use)
        view.problems += [problem for problem in problems if _is_about(column, problem)]
    return list(views.values())


def _bindings(table: Table, scope: Scope, targets: Mapping[str, Target]) -> list[Binding]:
    """The columns that are in doubt get no field."""
    try:
        return Binder(scope, targets).bind(table)
    except InputError as error:
        doubtful = (c for c in table.columns if any(_is_about(c, problem) for problem in error.problems))
        return Binder(scope, {**targets, **{c.heading.text: Target(None) for c in doubtful}}).bind(table)


def _any_table(sheet: Sheet) -> Iterator[Table]:
    top = replace(sheet, cells=sheet.cells.head(_ROWS_TO_GUESS_BY))
    rows = top.cells.rows()
    words = max(
        ([cell for cell in row if cell and not is_numeric(cell)] for row in rows), key=len, default=[]
    )
    names = {" ".join(word.split()) for word in words}
    yield from find_tables(top, lambda name: name if name in names else None)[:1]


def _is_read(sheet: Sheet) -> bool:
    return bool(sheet.cells.height) and not sheet.hidden


def _is_about(column: Column, problem: Problem) -> bool:
    return replace(problem, message="") == column.problem("")
