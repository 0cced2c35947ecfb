"""What can be told of a plugin by running it on the rows of a case, and on rows like them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.frame import Frame
from jointcheck.engine.judging import judge
from jointcheck.engine.outcome import Severity
from jointcheck.model.checks import Check
from jointcheck.model.columns import Column, form_of, stretch
from jointcheck.model.declarations import Declaration, Figure, Quantity, Rule, Term
from jointcheck.model.plot import Plot
from jointcheck.packs.limits import SIDES
from jointcheck.packs.plugin_checks import name_of
from jointcheck.testing.dimensions import misdeclared, unwrapped
from jointcheck.testing.flaw import Flaw
from jointcheck.units import Units

_ROWS_TRIED = 6
_SCATTER = 0.02


def flaws_in_running(part: Assessment, own: Sequence[Declaration]) -> Iterator[Flaw]:
    scope = part.frame.scope
    rules = [rule for rule in scope.rules if rule in own]
    quantities = [quantity for quantity in scope.declared(Quantity) if quantity in own]
    if rules or quantities:
        many = _scattered(part.frame)
        yield from _rows_that_mingle(many, rules, quantities)
        yield from _blanks_that_pass(many, rules)
        declarations: list[Rule | Quantity] = [*rules, *quantities]
        for declared in declarations:
            yield from _probe(many, declared)
    yield from _broken_figures(part, own)


def _scattered(frame: Frame) -> Frame:
    """Some of the rows, and a copy of each whose numbers differ a little."""
    rows = np.unique(np.linspace(0, len(frame) - 1, _ROWS_TRIED).astype(np.intp))
    picked = frame.rows.varied(np.tile(rows, 2), {})
    keys = frame.scope.table_keys
    random = np.random.default_rng(1)
    columns = {
        name: values * np.r_[np.ones(len(rows)), 1 - _SCATTER * random.random(len(rows))]
        for name, values in picked.columns.items()
        if form_of(values) == "number" and name not in keys
    }
    return Frame(replace(picked, columns={**picked.columns, **columns}), frame.scope)


def _rows_that_mingle(many: Frame, rules: Sequence[Rule], quantities: Sequence[Quantity]) -> Iterator[Flaw]:
    together = _answers(many, rules, quantities)
    for row in range(len(many)):
        alone = _answers(Frame(many.rows.varied(np.array([row]), {}), many.scope), rules, quantities)
        for name, answer in alone.items():
            if not np.allclose(answer[:, 0], together[name][:, row], rtol=1e-6, atol=0, equal_nan=True):
                yield Flaw("rows", name, "A row gets one answer alone, and another among other rows.")


def _answers(frame: Frame, rules: Sequence[Rule], quantities: Sequence[Quantity]) -> dict[str, Column]:
    numbers = (name for one in quantities for name, output in one.outputs.items() if output.form == "number")
    answers = {name: [frame[name]] for name in numbers}
    for rule in rules:
        outcome = judge(rule, frame)
        measured = (
            np.where(outcome.compared, part, np.nan) for part in (outcome.value, outcome.min, outcome.max)
        )
        answers[rule.id] = [outcome.severity, *measured]
    return {name: np.array([stretch(part, len(frame)) for part in parts]) for name, parts in answers.items()}


def _blanks_that_pass(frame: Frame, rules: Sequence[Rule]) -> Iterator[Flaw]:
    """A blank cell may fall back on a default, but must not mend a failure when nothing takes its place."""
    failing = {rule: rows for rule in rules if (rows := judge(rule, frame).severity == Severity.FAIL).any()}
    for name, values in frame.rows.columns.items() if failing else ():
        if form_of(values) == "number":
            blanked = Frame(replace(frame.rows, columns={**frame.rows.columns, name: np.nan}), frame.scope)
            for rule, rows in failing.items():
                if (
                    rows & ~blanked.derive(name).known & (judge(rule, blanked).severity == Severity.PASS)
                ).any():
                    yield Flaw("nan", rule.id, f"A failing row passes once its {name} is left blank.")


def _probe(frame: Frame, declared: Rule | Quantity) -> Iterator[Flaw]:
    """Calls the function itself, with its inputs in other units and with NaN for them all."""
    calculation, scope = declared.calculation, frame.scope
    made = frame.call(calculation.of_arguments(), declared.when)
    if not made.ran.any():
        return
    terms, arguments = [_term(frame, name) for name in calculation.needs], made.result
    if isinstance(declared, Rule):
        units = dict.fromkeys(("value", "min", "max"), scope.rulebook.unit_of(declared))
    else:
        units = {name: output.unit for name, output in declared.outputs.items() if output.form == "number"}
    fix = "Check the unit, and move any figure that has one from the code to a pack."
    try:
        with np.errstate(all="ignore"):
            if all(term.form != "object" for term in terms):
                for part, seen in misdeclared(calculation.function, terms, arguments, units):
                    is_rule = isinstance(declared, Rule)
                    where = f"Look at its {part}. " * is_rule
                    yield Flaw("units", name_of(declared) if is_rule else part, f"{where}{seen} {fix}")
            if isinstance(declared, Rule) and _passes_on_nan(declared, terms, arguments):
                yield Flaw("nan", declared.id, "It passes when every number that it is given is NaN.")
    except Exception as error:
        yield Flaw("rows", name_of(declared), f"It raises {type(error).__name__}: {error}")


def _term(frame: Frame, name: str) -> Term:
    rule, _, side = name.partition(":")
    rulebook = frame.scope.rulebook
    return (
        Term(name, name, rulebook.unit_of(rulebook.rules[rule])) if side in SIDES else frame.scope.term(name)
    )


def _passes_on_nan(rule: Rule, terms: Sequence[Term], arguments: Sequence[Any]) -> bool:
    if all(term.form != "number" for term in terms):
        return False
    blanks = (
        given * np.nan if term.form == "number" else given
        for term, given in zip(terms, arguments, strict=True)
    )
    try:
        check, passes = unwrapped(rule.calculation.function(*blanks))
    except ValueError:
        return False
    if not isinstance(check, Check):
        raise TypeError("the rule returned no check")
    for part in (check.value, check.min, check.max):
        passes = passes & (True if part is None else ~np.isnan(part))
    return bool(np.any(passes & (True if check.holds is None else check.holds)))


def _broken_figures(part: Assessment, own: Sequence[Declaration]) -> Iterator[Flaw]:
    if not any(figure in own for figure in part.frame.scope.declared(Figure)):
        return
    from matplotlib.figure import Figure as Canvas

    for figure, arguments in (*part.drawings(), *part.drawings(0)):
        for units in Units if figure in own else ():
            try:
                figure.calculation.function(Plot(Canvas(), units), *arguments)
            except Exception as error:
                yield Flaw("figures", name_of(figure), f"It raises {type(error).__name__}: {error}")
