"""Tables as people save them: file -> sheets of cells -> tables under a header -> columns of numbers."""

from jointcheck.tables.cells import fraction_behind
from jointcheck.tables.headings import Heading, read_heading
from jointcheck.tables.numbers import NO_VALUE, Numbers, read_numbers
from jointcheck.tables.sheet import Sheet, read_sheets
from jointcheck.tables.table import Column, Table, find_tables

__all__ = [
    "NO_VALUE",
    "Column",
    "Heading",
    "Numbers",
    "Sheet",
    "Table",
    "find_tables",
    "fraction_behind",
    "read_heading",
    "read_numbers",
    "read_sheets",
]
