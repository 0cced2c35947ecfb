"""`jointcheck test`."""

from typing import Annotated

import typer

from jointcheck.cases.result import EXIT_STATUS, Verdict
from jointcheck.cli.console import console
from jointcheck.cli.options import AsOfOption, PluginOption
from jointcheck.registry import load_plugins
from jointcheck.reports.terminal import plain

app = typer.Typer()


@app.command("test")
def run_examples(
    packs: Annotated[list[str], typer.Argument(metavar="PACK", help="Packs, by name or file.")],
    plugin: PluginOption = None,
    as_of: AsOfOption = None,
) -> None:
    """Check packs for mistakes, and run their examples."""
    from jointcheck.testing.examples import pack_to_test, trials

    registry, out = load_plugins(files=plugin or ()), console()
    verdicts: set[Verdict] = set()
    for pack in [pack_to_test(name, registry) for name in packs]:
        tried = list(trials(pack, registry, as_of.date() if as_of else None))
        for trial in tried:
            about = f"{trial.place}  {trial.title}".rstrip()
            text = f"{about}: {trial.rule} gives {trial.found}"
            if trial.holds:
                out.print(plain(f"ok     {text}"), soft_wrap=True)
            else:
                out.print(
                    plain(f"wrong  {text}, not {trial.expected}. {trial.message}", "red"), soft_wrap=True
                )
        for rule in pack.content.rules:
            if not any(trial.rule == rule.id and trial.expected in ("fail", "warn") for trial in tried):
                out.print(plain(f"note   No example breaks {rule.id}.", "yellow"), soft_wrap=True)
        held = sum(trial.holds for trial in tried)
        summary = f"{held} of {len(tried)} as expected" if tried else "it loads, but has no `examples`"
        out.print(plain(f"{pack.name}: {summary}.", "bold"))
        verdicts.add("incomplete" if not tried else "pass" if held == len(tried) else "fail")
    raise typer.Exit(EXIT_STATUS["fail" if "fail" in verdicts else min(verdicts)])
