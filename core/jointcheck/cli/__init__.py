"""The `jointcheck` command."""

import io
import os
import sys
from typing import NoReturn

from jointcheck.cli.commands import app
from jointcheck.cli.console import complain
from jointcheck.errors import InputError, PluginError

__all__ = ["app", "main"]

BAD_INPUT = 2


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack Cyrillic, or ≤
    try:
        app(prog_name="jointcheck")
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
    complain(error)
    sys.exit(BAD_INPUT)
