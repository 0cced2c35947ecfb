"""Laying a pack's `limits`, `ranges` and `require` over those in force, so that nothing is loosened unseen.

A standard that comes with the rule's own plugin replaces a limit. Any other pack may tighten it freely, and
needs a reason to do anything else. Each function raises ValueError for a mistake in its entry.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from jointcheck.model.declarations import Rule
from jointcheck.model.fields import Number
from jointcheck.model.sources import Source
from jointcheck.names import either, suggestion
from jointcheck.packs.format import AllowanceEntry, LimitEntry
from jointcheck.packs.limits import PARTS, SIDES, Allowance, Bound, Limit, Margin, Part, Side
from jointcheck.packs.pack import Pack
from jointcheck.packs.rulebook import Departure, Range, Rulebook
from jointcheck.units import UnitError, Units, parse_unit, parse_value


def override_limit(rulebook: Rulebook, pack: Pack, rule_id: str) -> Rulebook:
    """The rulebook with one of the pack's `limits` in force."""
    if rule_id not in rulebook.rules:
        raise ValueError(rulebook.unknown_rule(rule_id))
    rule, entry = rulebook.rules[rule_id], pack.content.limits[rule_id]
    source = pack.source(entry)
    before = replace(rulebook.limits.get(rule_id, Limit()), advisory=rulebook.is_advisory(rule))
    is_first_installed = pack.installed is not None and not before.sources
    is_standard = is_first_installed or rulebook.is_standard(pack, "rule", rule_id)
    after = _overlaid(rulebook, rule, before, entry, source, is_standard)

    stated = [part for part in PARTS if getattr(entry, part) is not None]
    loosened = [part for part in stated if not after.is_as_strict(before, part)]
    if is_standard:
        # One standard may replace another. It departs only where it undoes what another pack chose.
        loosened = [part for part in loosened if part in before.not_standard]
        after = replace(after, not_standard=before.not_standard.difference(stated))
    else:
        after = replace(after, not_standard=before.not_standard.union(stated))

    # An entry with no figure vouches for the limit as it stands.
    if is_standard and stated in ([], ["allowance"]):
        after = after.citing("method", source)
    elif not stated:
        if not entry.reference:
            raise ValueError("This changes nothing. Give a figure, or a `reference` that confirms the limit.")
        after = replace(after, sources=dict.fromkeys(after.sources or ["method"], source))

    departures = [_departure(rulebook, pack, rule, part, before, after, is_standard) for part in loosened]
    return rulebook.with_limit(rule_id, after, departures)


def add_range(rulebook: Rulebook, pack: Pack, name: str) -> Rulebook:
    """The rulebook with one of the pack's `ranges`, over which a missing input is judged."""
    entry = pack.content.ranges[name]
    named = rulebook.concrete(rulebook.kinds_named(pack, entry.kinds))
    installed = [kind for kind in named if kind in rulebook.registry.kinds]
    if not installed:
        return rulebook
    specs = _numeric_fields(rulebook, name, installed)
    kinds = tuple(specs)
    unit = specs[kinds[0]].unit
    low = _read_bound(rulebook, entry.min, unit, kinds)
    high = _read_bound(rulebook, entry.max, unit, kinds)
    if isinstance(low, float) and isinstance(high, float) and low > high:
        raise ValueError("The `min` is above the `max`. Swap them.")
    description = entry.description or f"from {entry.min} to {entry.max}"
    added = Range(name, (low, high), description, kinds, pack.source(entry))
    rulebook = replace(rulebook, ranges=(*rulebook.ranges, added))

    # A range can turn an incomplete into a pass, so the signer must see one that is not the standard's.
    if all(rulebook.is_standard(pack, "kind", kind) for kind in kinds):
        return rulebook
    if not entry.reason:
        raise ValueError("A range can let a subject pass. Add a `reason`, which the certificate prints.")
    text = f"judged {description} where it is not given, for {either(kinds, 'and')}"
    return rulebook.with_override(name, pack.name, text, entry.reason)


def require_rule(rulebook: Rulebook, pack: Pack, index: int) -> Rulebook:
    """The rulebook in which one of the rules under the pack's `require` must apply."""
    rule_id = pack.content.require[index]
    if rule_id not in rulebook.rules:
        raise ValueError(rulebook.unknown_rule(rule_id))
    return replace(rulebook, required=rulebook.required | {rule_id})


def _overlaid(
    rulebook: Rulebook, rule: Rule, limit: Limit, entry: LimitEntry, source: Source, is_standard: bool
) -> Limit:
    """The limit with each part that the entry states."""
    for part in ("enabled", "advisory", "factor"):
        value = getattr(entry, part)
        if value is not None:
            limit = replace(limit, **{part: value}).citing(part, source)
    for side in SIDES:
        written = getattr(entry, side)
        if written is None:
            continue
        bound = _bound_of_rule(rulebook, rule, written)
        if is_standard:
            limit = replace(limit, replaces=limit.replaces - {side}, narrows=limit.narrows - {side})
            limit = limit.with_bound(side, bound, source, alone=True)
        else:
            limit = _with_own_bound(limit, side, bound, source, has_reason=bool(entry.reason))
    if entry.allowance is None:
        return limit
    bounds = frozenset(bound for side in limit.bounds.values() for bound in side)
    return replace(limit, allowance=Allowance(_margins(rulebook, rule, entry.allowance), bounds, source))


def _with_own_bound(limit: Limit, side: Side, bound: Bound, source: Source, has_reason: bool) -> Limit:
    """A bound that cannot be compared with the limit stands beside it, or with a reason takes its place."""
    displaces = has_reason and not limit.can_compare(side, bound)
    is_computed = side not in limit.bounds or side in limit.narrows
    if is_computed and displaces:
        limit = replace(limit, replaces=limit.replaces | {side}, narrows=limit.narrows - {side})
    elif is_computed and limit.sources.keys() & {"method", "factor"}:
        limit = replace(limit, narrows=limit.narrows | {side})
    return limit.with_bound(side, bound, source, alone=displaces)


def _margins(rulebook: Rulebook, rule: Rule, entry: AllowanceEntry) -> dict[Side, Margin]:
    margins = {}
    for side in SIDES:
        written = getattr(entry, side)
        if written is None:
            continue
        is_share = written == 0 or str(written).rstrip().endswith("%")
        size = parse_value(written, "") if is_share else _bound_of_rule(rulebook, rule, written)
        if isinstance(size, float) and size < 0:
            raise ValueError("An allowance cannot be negative. To have none, write 0.")
        margins[side] = Margin(size, is_share, str(written))
    return margins


def _departure(
    rulebook: Rulebook, pack: Pack, rule: Rule, part: Part, before: Limit, after: Limit, is_standard: bool
) -> Departure:
    wording = partial(after.change_from, before, part, rulebook.unit_of(rule))
    reason = pack.content.limits[rule.id].reason
    if is_standard and not reason:
        reason = f"This standard was chosen after the pack {before.source_of(part).pack}."
    if not reason:
        raise ValueError(
            f"This loosens the rule ({wording(Units.SI)}). Add a `reason`, which the certificate prints."
        )
    is_rule = part in ("enabled", "advisory")
    return Departure("rule" if is_rule else "limit", rule.id, pack.name, reason, wording, (before, part))


def _bound_of_rule(rulebook: Rulebook, rule: Rule, written: float | str) -> Bound:
    try:
        return _read_bound(rulebook, written, rulebook.unit_of(rule), rulebook.concrete(rule.kinds))
    except UnitError as error:
        hint = " For a safety factor, write `factor`." if isinstance(written, float) else ""
        raise ValueError(f"{error}{hint}") from None


def _read_bound(rulebook: Rulebook, written: float | str, unit: str, kinds: Sequence[str]) -> Bound:
    """A value in SI, or the name of a quantity that measures the same."""
    if not (isinstance(written, str) and written.isidentifier()):
        return parse_value(written, unit)
    meanings = rulebook.meanings(written, kinds)
    if not meanings:
        raise ValueError(f"There is no quantity {written!r}. {suggestion(written, rulebook.names(kinds))}")
    for term in meanings:
        if term.form != "number" or parse_unit(term.unit).dimension != parse_unit(unit).dimension:
            raise ValueError(f"{written!r} cannot limit a value in {unit or 'no unit'}. Name one that can.")
    return written


def _numeric_fields(rulebook: Rulebook, name: str, kinds: Sequence[str]) -> dict[str, Number]:
    """The field of this name, for each kind in which it is a number."""
    specs = {}
    known: list[str] = []
    for kind in kinds:
        fields = rulebook.fields(kind)
        known += fields
        spec = fields.get(name)
        if isinstance(spec, Number):
            specs[kind] = spec
    if not specs:
        raise ValueError(f"Only a numeric field can have a range. {suggestion(name, known)}")
    return specs
