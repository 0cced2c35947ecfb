"""What programs and stored files can rely on, as lines of text.

Run this file to add what is new to `frozen/surface.txt`. It never removes a line, and nor may anyone else.
"""

import enum
import importlib
import inspect
import pkgutil
from pathlib import Path

import typer

import jointcheck
from jointcheck.cli import app
from jointcheck.engine.assessment import OWN_RULES
from jointcheck.packs.building import rulebook_for
from jointcheck.registry import Hooks, installed
from jointcheck.web.app import create_app

FROZEN = Path(__file__).parent / "frozen" / "surface.txt"
PACKAGES = ("", ".signoff", ".tables", ".testing", ".units", ".wells")
"""Each name in their `__all__` is promised."""
PATHS = (
    "jointcheck.cli.app",
    "jointcheck.cli.main",
    "jointcheck.errors.InputError",
    "jointcheck.files.Files",
    "jointcheck.registry.Registry",
    "jointcheck.wells.caliper.Caliper",
    "jointcheck.wells.survey.LogOptions",
    "jointcheck.wells.survey.Stations",
)
"""Other names that the manual gives, or that a public function takes."""
PLUGINS = ("rods", "shouldered", "drillstring", "cracks", "casing")


def surface():
    return {*_python(), *_commands(typer.main.get_command(app), "jointcheck"), *_routes(), *_names()}


def _python():
    yield from (f"hook {name}" for name in vars(Hooks) if name.startswith("jointcheck_"))
    for path in PATHS:
        yield from _member(path, pkgutil.resolve_name(path))
    for module in (importlib.import_module(f"jointcheck{package}") for package in PACKAGES):
        for name in module.__all__:
            yield from _member(f"{module.__name__}.{name}", getattr(module, name))
    for path in ("jointcheck_cracks.lab", *(f"jointcheck_{plugin}.mechanics" for plugin in PLUGINS)):
        root = importlib.import_module(path)
        parts = pkgutil.walk_packages(getattr(root, "__path__", []), f"{root.__name__}.")
        for module in [root, *(importlib.import_module(part.name) for part in parts)]:
            for name, member in vars(module).items():
                own = getattr(member, "__module__", None) == module.__name__
                if not name.startswith("_") and (own or name in getattr(module, "__all__", ())):
                    yield from _member(f"{module.__name__}.{name}", member)


def _member(path, member):
    yield f"python {path}"
    if inspect.isclass(member) and member.__module__.startswith("jointcheck"):
        if issubclass(member, jointcheck.Model):
            yield from (f"python {path}.{name}" for name in member.model_fields)
            return
        for name in (name for name in vars(member) if not name.startswith("_")):
            yield from _member(f"{path}.{name}", getattr(member, name))
        if not issubclass(member, enum.Enum | Exception):
            yield from _parameters(path, member)
    elif inspect.isfunction(member) or inspect.ismethod(member):
        yield from _parameters(path, member)


def _parameters(path, function):
    """A line for each thing that a call may rely on: a name, a place, and that it can be left out."""
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.name != "self" and not parameter.name.startswith("_"):
            where = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"at {place}"
            optional = "" if parameter.default is parameter.empty else ", optional"
            yield f"python {path}({parameter.name}) {where}{optional}"


def _commands(command, path):
    yield f"command {path}"
    yield from (
        f"command {path} {flag}" for option in command.params for flag in option.opts if flag[0] == "-"
    )
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{path} {name}")


def _routes():
    for path, methods in create_app(installed(), 2**20)._app.openapi()["paths"].items():
        yield from (f"route {method.upper()} {path}" for method in methods)


def _names():
    yield from (f"plugin {name}" for name in installed().versions)
    rulebook = rulebook_for((), installed())
    yield from (f"rule {rule.id}" for rule in (*rulebook.rules.values(), *OWN_RULES))
    yield from (f"pack {name}" for name in installed().packs)
    yield from (f"table {name}" for name in rulebook.tables)
    yield from (f"format {name}" for name in installed().reporters)
    for kind in installed().kinds:
        yield f"kind {kind}"
        yield from (f"name {kind} {name}" for name in rulebook.terms(kind))


if __name__ == "__main__":
    earlier = FROZEN.read_text(encoding="utf-8").splitlines() if FROZEN.exists() else []
    FROZEN.write_text("\n".join(sorted({*earlier, *surface()})) + "\n", encoding="utf-8")
