"""A lot: a case's reference to a sheet of readings, and how that sheet was understood."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Any

from pydantic import Field, field_validator

from jointcheck.errors import Message, joined
from jointcheck.model.rows import Rows
from jointcheck.model.subjects import Model

if TYPE_CHECKING:
    from jointcheck.lots.gauges import GaugeInUse
    from jointcheck.tables import Sheet, Table


class Gauge(Model):
    """An instrument with which the readings were taken."""

    id: str = Field(min_length=1, description="As marked on the gauge.")
    measures: list[str] = Field(min_length=1, description="The fields that were read with it.")
    uncertainty: str | None = Field(
        None, description="Expanded uncertainty, with a unit or as a share of the reading, such as 2 %."
    )
    calibrated: date | None = Field(None, description="The day of its last calibration.")
    due: date = Field(description="The last day on which that calibration holds.")

    @field_validator("measures", mode="before", json_schema_input_type=list[str] | str)
    @classmethod
    def _one_or_many(cls, fields: Any) -> Any:
        return [fields] if isinstance(fields, str) else fields

    @field_validator("uncertainty")
    @classmethod
    def _without_sign(cls, text: str | None) -> str | None:
        return text and text.strip().removeprefix("±").removeprefix("+/-").strip()


class Lot(Model):
    """A spreadsheet with one joint in each row."""

    file: str = Field(min_length=1, description="CSV, TSV, xlsx, xls, ods or Parquet.")
    kind: str = Field(description="The kind of joint in every row.")
    sheet: str | None = Field(
        None, description="The one worksheet to read. By default, all that are visible."
    )
    columns: dict[str, str | None] = Field(
        {}, description="For a heading, its field: `makeup_torque`, `makeup_torque [N*m]`, `id` or `ignore`."
    )
    set: dict[str, Any] = Field({}, description="Fields that have the same value in every row.")
    gauges: list[Gauge] = []


OWN_SHEETS = "jointcheck "
"""How the names start of the worksheets that jointcheck adds. They are never read as joints."""
DISPOSITION, REASONS, REMEDY = "Disposition", "Reasons", "Remedy"
"""The headings that jointcheck adds to a sheet. A kind's ratings stand after the first."""


@dataclass(frozen=True)
class ColumnUse:
    """How one column was understood. With no field, it is not judged."""

    place: str
    heading: str
    field: str | None
    unit: str = ""
    blank: int = 0
    unreadable: int = 0
    note: str = ""
    ignored: bool = False
    """It was left out on purpose: by the user, or as the verdict of an earlier run."""

    @property
    def meaning(self) -> str:
        counts = (
            f"{n:,} {what}" for n, what in ((self.blank, "blank"), (self.unreadable, "unreadable")) if n
        )
        remarks = joined("; ", filter(None, [self.note, *counts]))
        unjudged = "ignored" if self.ignored else "recorded, not judged"
        read_as = f"{self.field} [{self.unit}]" if self.unit else self.field or unjudged
        return Message(read_as, " (", remarks, ")") if remarks else read_as


@dataclass(frozen=True)
class PassedOver:
    """A row or a worksheet that was not read as joints."""

    place: str
    why: str
    text: str = ""


@dataclass(frozen=True, eq=False)
class Part:
    """One table of a lot. Its joints are the lot's rows from `start` on."""

    table: Table
    start: int
    positions: Mapping[str, int]
    """Each field's column in the sheet."""
    units: Mapping[str, str]
    """For each field but the id, the unit of a bare number."""

    @property
    def span(self) -> slice:
        """Its joints among the rows of the lot."""
        return slice(self.start, self.start + len(self.table))


@dataclass(frozen=True, eq=False)
class LotOrigin:
    lot: Lot
    sheets: Sequence[Sheet]
    parts: Sequence[Part]
    columns: Sequence[ColumnUse]
    passed_over: Sequence[PassedOver]
    gauges: Sequence[GaugeInUse]
    recorded: tuple[str, ...] = ()
    """The headings, as the user wrote them, of the columns that were read but are not judged."""
    ignored: tuple[str, ...] = ()
    """The headings of the columns that the user left out with `ignore`."""
    counted_rejects: str = ""
    """If the sheet counts rejected joints in a total, a sentence that quotes it."""

    @property
    def fields(self) -> list[str]:
        """Those that are read from the sheet."""
        return list(dict.fromkeys(name for part in self.parts for name in part.units))

    def part_of(self, row: int) -> Part:
        return next(part for part in reversed(self.parts) if part.start <= row)

    def place(self, row: int) -> str:
        """Where a joint stands in the file."""
        part = self.part_of(row)
        return row_place(part.table.sheet, int(part.table.rows[row - part.start]))


def origin_of(rows: Rows) -> LotOrigin | None:
    """How the rows' sheet was understood, if they are a lot."""
    return rows.origin if isinstance(rows.origin, LotOrigin) else None


def earlier_marks(table: Table) -> range:
    """The columns that an earlier run added, which hold no readings."""
    texts = [heading.text for heading in table.header.headings]
    start = max((place for place, text in enumerate(texts) if text == DISPOSITION), default=len(texts))
    ends = (place + 2 for place in range(start, len(texts)) if texts[place : place + 2] == [REASONS, REMEDY])
    return range(start, next(ends, start))


def row_place(sheet: Sheet, row: int) -> str:
    return f"{sheet.name}, row {row + 1}" if sheet.name else f"row {row + 1}"
