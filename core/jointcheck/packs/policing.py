"""Laying a pack's `limits` over those in force, so that nothing is loosened unseen.

A standard that comes with the rule's own plugin replaces a limit. Any other pack may tighten it freely, and
needs a reason to do anything else.
"""

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from jointcheck.model.declarations import Rule
from jointcheck.model.sources import Source
from jointcheck.packs.cells import read_bound
from jointcheck.packs.departures import Departure
from jointcheck.packs.format import AllowanceEntry, LimitEntry
from jointcheck.packs.limits import PARTS, SIDES, Allowance, Bound, Limit, Margin, Part
from jointcheck.packs.pack import Pack
from jointcheck.units import UnitError, Units, parse_value

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook


@dataclass(frozen=True)
class _Loosening:
    part: Part
    before: Limit
    departure: Departure


class Police:
    def __init__(self, rulebook: "Rulebook") -> None:
        self.rulebook = rulebook
        self._loosenings: list[_Loosening] = []
        self._own_choices: set[tuple[str, Part]] = set()
        """The parts of rules that were last set by a pack other than a standard."""

    def departures(self) -> list[Departure]:
        """The loosenings that no later pack has made good."""
        return [
            step.departure
            for step in self._loosenings
            if not self.rulebook.limits[step.departure.name].is_as_strict(step.before, step.part)
        ]

    def add_limit(self, pack: Pack, rule_id: str) -> None:
        """Raises ValueError for a mistake, and for a loosening without a reason."""
        rulebook = self.rulebook
        if rule_id not in rulebook.rules:
            raise ValueError(rulebook.unknown_rule(rule_id))
        rule, entry = rulebook.rules[rule_id], pack.content.limits[rule_id]
        before = replace(rulebook.limits.get(rule_id, Limit()), advisory=rulebook.is_advisory(rule))
        is_standard = rulebook.is_standard(pack, "rule", rule_id) or bool(
            pack.installed and not before.sources
        )
        stated = [part for part in PARTS if getattr(entry, part) is not None]
        after = self._overlaid(before, rule, entry, pack.source(entry), is_standard)
        if not stated or (is_standard and stated == ["allowance"]):
            after = _confirmed(after, entry, pack.source(entry), is_standard)
        for part in stated:
            if not after.is_as_strict(before, part) and (
                not is_standard or (rule_id, part) in self._own_choices
            ):
                self._note(pack, rule, part, before, after, is_standard)
            (self._own_choices.discard if is_standard else self._own_choices.add)((rule_id, part))
        rulebook.limits[rule_id] = after

    def _overlaid(
        self, limit: Limit, rule: Rule, entry: LimitEntry, source: Source, is_standard: bool
    ) -> Limit:
        for part in ("enabled", "advisory", "factor"):
            if (value := getattr(entry, part)) is not None:
                limit = replace(limit, **{part: value}).citing(part, source)
        for side in SIDES:
            if (value := getattr(entry, side)) is None:
                continue
            bound = self._bound(value, rule)
            displaces = bool(entry.reason) and not limit.can_compare(side, bound)
            is_computed = side not in limit.bounds or side in limit.narrows
            if is_standard:
                limit = replace(limit, replaces=limit.replaces - {side}, narrows=limit.narrows - {side})
            elif displaces and is_computed:
                limit = replace(limit, replaces=limit.replaces | {side}, narrows=limit.narrows - {side})
            elif is_computed and limit.sources.keys() & {"method", "factor"}:
                limit = replace(limit, narrows=limit.narrows | {side})
            limit = limit.with_bound(side, bound, source, alone=is_standard or displaces)
        if entry.allowance is not None:
            limit = replace(limit, allowance=self._allowance(entry.allowance, limit, rule, source))
        return limit

    def _allowance(self, entry: AllowanceEntry, limit: Limit, rule: Rule, source: Source) -> Allowance:
        margins = {}
        for side in SIDES:
            written = getattr(entry, side)
            if written is None:
                continue
            is_share = written == 0 or str(written).rstrip().endswith("%")
            size = parse_value(written, "") if is_share else self._bound(written, rule)
            if isinstance(size, float) and size < 0:
                raise ValueError("An allowance cannot be negative. To have none, write 0.")
            margins[side] = Margin(size, is_share, str(written))
        bounds = frozenset(bound for side in limit.bounds.values() for bound in side)
        return Allowance(margins, bounds, source)

    def _bound(self, value: float | str, rule: Rule) -> Bound:
        rulebook = self.rulebook
        try:
            return read_bound(rulebook, value, rulebook.unit_of(rule), rulebook.concrete(rule.kinds))
        except UnitError as error:
            hint = " For a safety factor, write `factor`." if isinstance(value, float) else ""
            raise ValueError(f"{error}{hint}") from None

    def _note(
        self, pack: Pack, rule: Rule, part: Part, before: Limit, after: Limit, is_standard: bool
    ) -> None:
        wording = partial(after.change_from, before, part, self.rulebook.unit_of(rule))
        reason = pack.content.limits[rule.id].reason
        if is_standard:
            reason = reason or f"This standard was chosen after the pack {before.source_of(part).pack}."
        if not reason:
            raise ValueError(
                f"This loosens the rule ({wording(Units.SI)}). Add a `reason`, which the certificate prints."
            )
        departure = Departure(
            "rule" if part in ("enabled", "advisory") else "limit", rule.id, pack.name, reason, wording
        )
        self._loosenings.append(_Loosening(part, before, departure))


def _confirmed(limit: Limit, entry: LimitEntry, source: Source, is_standard: bool) -> Limit:
    """An entry with no figure vouches for the limit as it stands."""
    if is_standard:
        return limit.citing("method", source)
    if not entry.reference:
        raise ValueError("This changes nothing. Give a figure, or a `reference` that confirms the limit.")
    return replace(limit, sources=dict.fromkeys(limit.sources or ["method"], source))
