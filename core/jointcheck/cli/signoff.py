"""`jointcheck verify`, `sign` and `diff`."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from jointcheck.cli.console import complain, console, progress_bar
from jointcheck.cli.options import PluginOption
from jointcheck.errors import InputError, Problem
from jointcheck.files.output import refuse_clashes, write_files
from jointcheck.registry import load_plugins
from jointcheck.reports.terminal import plain

if TYPE_CHECKING:
    from jointcheck.signoff import Verification

app = typer.Typer()
PASSPHRASE_VARIABLE = "JOINTCHECK_PASSPHRASE"
_DIFFERS = 1
_CHANGES_SHOWN = 50

CertificateArgument = Annotated[Path, typer.Argument(metavar="PDF", help="A certificate.")]


@app.command(
    short_help="Check that a certificate is what it claims.",
    epilog="Exit status: 0 intact and no worse today, 1 changed or worse today, 2 not a certificate.",
)
def verify(
    file: CertificateArgument,
    trust: Annotated[
        list[Path] | None,
        typer.Option(metavar="ROOT", help="A root certificate that signers must chain to. Repeatable."),
    ] = None,
    extract: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write the case and its inputs to a new folder.")
    ] = None,
    plugin: PluginOption = None,
) -> None:
    """Check a certificate's evidence and signatures, and run its case again."""
    from jointcheck import signoff

    plugins = load_plugins(files=plugin or ())
    found = signoff.verify(file, trust=trust or (), plugins=plugins, progress=progress_bar)
    _show_verification(found)
    if extract:
        for path in signoff.extract(file, extract):
            _say(f"Wrote {path}")
    raise typer.Exit(0 if found.holds else _DIFFERS)


@app.command(
    epilog=f"The key's passphrase is asked for, or taken from {PASSPHRASE_VARIABLE}. "
    "Exit status: 0 signed, 1 refused, 2 bad input."
)
def sign(
    file: CertificateArgument,
    role: Annotated[
        str,
        typer.Option(
            "--role", metavar="ROLE", help="A box of the sign-off block: prepared, checked, approved."
        ),
    ],
    key: Annotated[Path, typer.Option(metavar="FILE", help="Your PKCS#12 key (.p12 or .pfx).")],
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write here, and leave the file as it is.")
    ] = None,
    plugin: PluginOption = None,
) -> None:
    """Verify a certificate, and add your signature to it."""
    from jointcheck import signoff

    target, plugins = output or file, load_plugins(files=plugin or ())
    refuse_clashes([target], [key, *(plugin or ())])
    try:
        signed = signoff.sign(
            file, role=role, key=key, passphrase=_passphrase(), plugins=plugins, progress=progress_bar
        )
    except signoff.SigningRefusedError as refusal:
        complain(refusal)
        raise typer.Exit(_DIFFERS) from None
    if target.is_file() and not signed.startswith(target.read_bytes()):
        message = "This holds something else, such as another's signature. Choose a new name."
        raise InputError(Problem(message, str(target)))
    write_files({target: signed})
    _say(f"Signed as {role}. Wrote {target}")


@app.command(
    short_help="Show what changed between two revisions.",
    epilog="Exit status: 0 the same, 1 different, 2 bad input.",
)
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A certificate, or results from --json.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="A later one.")],
    everything: Annotated[bool, typer.Option("--all", help="List every change, however many.")] = False,
) -> None:
    """Show which inputs, limits and findings changed between two revisions."""
    from jointcheck import signoff

    found = signoff.diff(old, new)
    _say(f"{old} → {new}", "bold")
    topics = {"Run": found.run, "Inputs": found.inputs, "Limits": found.limits, "Findings": found.findings}
    for heading, changes in topics.items():
        lines = [str(change) for change in changes[: None if everything else _CHANGES_SHOWN]]
        if rest := len(changes) - len(lines):
            lines.append(f"… and {rest:,} more. --all lists them.")
        _section(heading, lines if found.same else lines or ["No change."])
    _section("Notes", found.notes)
    if found.same:
        _say("\nNothing has changed.")
    raise typer.Exit(0 if found.same else _DIFFERS)


def _passphrase() -> str | None:
    """Never an option, which other users and the shell's history could see."""
    if PASSPHRASE_VARIABLE in os.environ or not sys.stdin.isatty():
        return os.environ.get(PASSPHRASE_VARIABLE)
    return str(
        typer.prompt("Passphrase of the key", default="", hide_input=True, show_default=False, err=True)
    )


def _show_verification(found: "Verification") -> None:
    _say(_one_line(found.title), "bold")
    _say(_one_line(f"Id {found.id}, as of {found.as_of}, made by jointcheck {found.version}"))
    _say(f"Recorded result: {found.verdict}. Run again: {found.rerun_verdict or 'not possible'}.")
    lines = []
    for signature in found.signatures:
        key = f"Key of {signature.subject}, issued by {signature.issuer}."
        lines += [signature.describe(), f"  {key}", f"  SHA-256 {signature.fingerprint}"]
    _section("Signatures", [*lines, *(f"{role}: not signed." for role in found.unsigned_roles)])
    _section(found.problems_heading, found.problems, "red")
    _section("Now judged differently", found.differences, "yellow")
    _section("Notes", found.notes)
    _section("Proved", found.proved)
    _section("Not proved", found.not_proved)
    style = "red" if not found.holds else "green" if found.is_signed_off else "yellow"
    _say(f"\n{_one_line(found.headline)}", f"bold {style}")


def _section(heading: str, lines: Sequence[str], style: str = "") -> None:
    if lines:
        _say(f"\n{heading}", "bold")
        for line in lines:
            _say(f"  {_one_line(line)}", style)


def _one_line(text: str) -> str:
    """A name with a line break in it must not pass for a line of ours."""
    return " ".join(text.splitlines())


def _say(text: str, style: str = "") -> None:
    console().print(plain(text, style), soft_wrap=True)
