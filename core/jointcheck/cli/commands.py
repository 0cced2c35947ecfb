"""Every command, under one name."""

from typing import Annotated

import typer

from jointcheck.cli import check, examples, lookup, new, serve, signoff, survey
from jointcheck.registry import __version__

app = typer.Typer(
    help="Check oilfield threaded joints and strings against standards.",
    epilog="Exit status: 0 pass, 1 fail, 2 bad input, 3 incomplete.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for commands in (check, serve, signoff, examples, survey, lookup, new):
    app.add_typer(commands.app)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"jointcheck {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None: ...
