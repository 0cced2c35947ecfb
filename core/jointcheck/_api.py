"""The public API, which `jointcheck` gives out as its own."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from jointcheck.cases.case import Case
from jointcheck.cases.checking import check
from jointcheck.cases.loading import load, parse
from jointcheck.columns import Column, Labels, Mask, Maybe, Objects, objects
from jointcheck.declare.checks import Check, Partial, at_least, at_most, holds, only_where, within
from jointcheck.declare.declarations import Declaration, Output
from jointcheck.declare.decorators import borrow, collect, constraint, fields_for, figure, quantity, rule
from jointcheck.declare.modes import descriptive_fields, design_fields, failure_mode, not_covered
from jointcheck.declare.plot import Plot
from jointcheck.declare.recipes import LimitOf
from jointcheck.engine.context import Context
from jointcheck.engine.frame import Frame
from jointcheck.engine.rows import Alternative, Fault, Implied, Rows
from jointcheck.errors import InputError, PluginError, Problem
from jointcheck.files import InputFile
from jointcheck.hooks import PLUGIN_API, PackFile, Reporter, hookimpl
from jointcheck.packs.tables import Table
from jointcheck.readers import Reader
from jointcheck.registry import load_plugins
from jointcheck.reports.writing import render, write
from jointcheck.results.finding import Finding, Status
from jointcheck.results.result import Result
from jointcheck.schema.fields import Attached, Choice, File, Flag, Number, Points, Text
from jointcheck.schema.subjects import Joint, Model, String, Subject
from jointcheck.sources import Source
from jointcheck.units import Units, parse_value
from jointcheck.wells.schema import Well
from jointcheck.wells.wellbore import Wellbore

if TYPE_CHECKING:
    from jointcheck.signoff import diff, extract, sign, verify
else:

    def __getattr__(name: str) -> Any:
        """Sign-off is imported at first use, to keep start-up quick."""
        if name in ("diff", "extract", "sign", "verify"):
            return getattr(import_module("jointcheck.signoff"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = [
    "PLUGIN_API",
    "Alternative",
    "Attached",
    "Case",
    "Check",
    "Choice",
    "Column",
    "Context",
    "Declaration",
    "Fault",
    "File",
    "Finding",
    "Flag",
    "Frame",
    "Implied",
    "InputError",
    "InputFile",
    "Joint",
    "Labels",
    "LimitOf",
    "Mask",
    "Maybe",
    "Model",
    "Number",
    "Objects",
    "Output",
    "PackFile",
    "Partial",
    "Plot",
    "PluginError",
    "Points",
    "Problem",
    "Reader",
    "Reporter",
    "Result",
    "Rows",
    "Source",
    "Status",
    "String",
    "Subject",
    "Table",
    "Text",
    "Units",
    "Well",
    "Wellbore",
    "at_least",
    "at_most",
    "borrow",
    "check",
    "collect",
    "constraint",
    "descriptive_fields",
    "design_fields",
    "diff",
    "extract",
    "failure_mode",
    "fields_for",
    "figure",
    "holds",
    "hookimpl",
    "load",
    "load_plugins",
    "not_covered",
    "objects",
    "only_where",
    "parse",
    "parse_value",
    "quantity",
    "render",
    "rule",
    "sign",
    "verify",
    "within",
    "write",
]
