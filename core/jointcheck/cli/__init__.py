"""The `jointcheck` command."""

import io
import os
import sys
from typing import Any, NoReturn

from jointcheck.cli.head_start import head_start
from jointcheck.errors import InputError, PluginError

BAD_INPUT = 2


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack Cyrillic, or ≤
    try:
        with head_start(sys.argv[1:]) as start:
            from jointcheck.cli.commands import app

            app(prog_name="jointcheck", obj=start)
    except (InputError, PluginError) as error:
        _give_up(error)
    except OSError as error:  # such as standard output on a full disk
        _give_up(f"Input or output failed: {error}.")
    except Exception as error:
        # Python's own exit status for a crash is 1, which a script would read as a verdict.
        if os.environ.get("JOINTCHECK_DEBUG"):
            raise
        cause = f"jointcheck stopped on a fault of its own ({type(error).__name__}: {error})."
        _give_up(f"{cause} Set JOINTCHECK_DEBUG=1 to see where.")


def _give_up(error: Exception | str) -> NoReturn:
    try:
        from jointcheck.cli.console import complain

        complain(error)
    except ImportError:  # a library is missing, which is the very fault to be told
        print(f"error: {error}", file=sys.stderr)
    sys.exit(BAD_INPUT)


def __getattr__(name: str) -> Any:
    """`app` loads late, so that a sheet has its head start."""
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from jointcheck.cli.commands import app

    return app
