"""The outline of a case file. Its subjects are validated one by one, each by the schema of its kind."""

from typing import Any, Literal

from pydantic import Field

from jointcheck.results.exclusions import Exclusion
from jointcheck.schema.subjects import Model
from jointcheck.waivers import Waiver


class CaseFormat(Model):
    """A jointcheck case. Paths are relative to this file."""

    jointcheck: Literal[1]
    title: str = ""
    standards: list[str] = Field(
        [], description="Packs beside the defaults, by name or path. A later one wins."
    )
    well: Any = None
    strings: list[Any] = []
    joints: list[Any] = []
    lots: list[Any] = []
    require: list[str] = Field([], description="Rules that must apply.")
    exclude: list[Exclusion] = Field([], description="Rules to leave out. The certificate prints them.")
    plugins: list[str] = Field([], description="Plugins that must be installed, such as `acme>=1.2`.")
    waivers: list[Waiver] = []
