"""What a certificate carries so that it can be checked years later: its files and their manifest."""

import hashlib
import json
import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import date
from itertools import islice
from typing import Any, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict

from jointcheck.cases.case import Case
from jointcheck.cases.result import Result, Selection, Verdict
from jointcheck.engine.outcome import Severity
from jointcheck.files.documents import Document
from jointcheck.packs.limits import Limit
from jointcheck.packs.pack import Pack
from jointcheck.packs.rulebook import Rulebook
from jointcheck.registry import __version__
from jointcheck.reports.record import finding_record, summary_record
from jointcheck.reports.reference import limit_text
from jointcheck.units import Units

HEADINGS: dict[Verdict, str] = {
    "pass": "Certificate of conformity",
    "fail": "Report of nonconformity",
    "incomplete": "Report of an incomplete check",
}
REGISTER = "register.xlsx"
"""It follows the units of print, so its digest is on the last page and not in the manifest."""


def names_release(page: str, version: str) -> bool:
    """Whether a page's text, without white space, says in its footer that this release made it.

    >>> names_release("jointcheck1.1.0Page1of4", "1.1.0"), names_release("jointcheck1.1.0Page1of4", "1")
    (True, False)
    """
    return bool(re.search(rf"jointcheck{re.escape(version)}(?![\d.])", page))


def is_approval(role: str, roles: Sequence[str]) -> bool:
    """Whatever a pack calls its roles, the last is the approval.

    >>> roles = ["approver", "checked", "released"]
    >>> [is_approval(role, roles) for role in roles]
    [True, False, True]
    """
    return role.startswith("approv") or role in roles[-1:]


FINDINGS_IN_FULL = 1000
STATUS_LETTERS = {
    Severity.NONE: "-",
    Severity.PASS: "P",
    Severity.WAIVED: "V",
    Severity.WARN: "W",
    Severity.INCOMPLETE: "I",
    Severity.FAIL: "F",
}


def findings_record(result: Result) -> dict[str, Any]:
    """The format of `--json`. Of very many findings it has the worst, and a letter for each status."""
    worst = islice(result.iter_findings(), FINDINGS_IN_FULL)
    record = summary_record(result) | {"findings": [finding_record(finding) for finding in worst]}
    if sum(result.counts().values()) > FINDINGS_IN_FULL:
        letters = np.array([ord(STATUS_LETTERS[grade]) for grade in sorted(Severity)], dtype=np.uint8)
        record["statuses"] = [
            {"part": part, "rule": one.rule, "rows": letters[one.severities].tobytes().decode()}
            for part, rules in enumerate(result.rules_by_part)
            for one in rules
        ]
    return record


def packs_record(rulebook: Rulebook) -> dict[str, Any]:
    """The packs in the order in which they were laid over one another, and the limits that came of it."""
    return {
        "packs": [_pack_record(pack) for pack in rulebook.packs],
        "limits": {
            rule_id: _limit_record(rule_id, limit, rulebook)
            for rule_id, limit in sorted(rulebook.limits.items())
        },
    }


def _pack_record(pack: Pack) -> dict[str, Any]:
    """A user's pack is among the inputs. One that came with a plugin is copied here."""
    files = pack.files.read if pack.installed else {}
    return {
        "pack": pack.name,
        "title": pack.content.title,
        "edition": pack.content.edition,
        "installed": bool(pack.installed),
        "files": {name: files[name].text().replace("\r\n", "\n") for name in sorted(files)},
    }


def _limit_record(rule_id: str, limit: Limit, rulebook: Rulebook) -> dict[str, Any]:
    rule = rulebook.rules[rule_id]
    return {
        "limit": limit_text(rule, rulebook, Units.SI),
        "advisory": rulebook.is_advisory(rule),
        "sources": {part: asdict(source) for part, source in limit.sources.items()},
    }


def portable_inputs(case: Case) -> tuple[dict[str, bytes], list[str]]:
    """The files beside the case itself, and the names by which to choose its extra packs among them.

    A file that the case names keeps that name. A pack chosen on the command line may lie anywhere, so it
    moves, with the files that it names, to a folder `--standard-N`.
    """
    read = case.files.read
    documents = [
        case.context.document,
        *(pack.document for pack in case.rulebook.packs if not pack.installed),
    ]
    links = {document.file.name: set(_paths_in(document)) & read.keys() for document in documents}
    inputs: dict[str, bytes] = {}
    standards, moved = [], set()
    for number, name in enumerate(case.extra_standards, start=1):
        if name not in read:
            standards.append(name)
            continue
        family = _reached_from(name, links)
        places = _moved(name, family, f"--standard-{number}")
        inputs |= {places[member]: read[member].data for member in family}
        standards.append(places[name])
        moved |= family
    staying = (read.keys() - moved) | _reached_from(case.file.name, links)
    inputs |= {name: file.data for name, file in read.items() if name in staying and file is not case.file}
    return inputs, standards


def _paths_in(document: Document) -> Iterator[str]:
    """Each text in the document, read as a path beside it."""
    folder = posixpath.dirname(document.file.name)
    pending: list[Any] = [document.data]
    while pending:
        value = pending.pop()
        if isinstance(value, str):
            yield posixpath.normpath(posixpath.join(folder, value.replace("\\", "/")))
        elif isinstance(value, dict | list):
            pending += value.values() if isinstance(value, dict) else value


def _reached_from(name: str, links: Mapping[str, set[str]]) -> set[str]:
    reached = [name]
    for member in reached:  # grows as files are found
        reached += links.get(member, set()).difference(reached)
    return set(reached)


def _moved(pack: str, family: set[str], folder: str) -> dict[str, str]:
    """Files keep their places relative to one another, and one named by an absolute path keeps that."""
    depth = max(name.count("../") for name in family)
    whole = {
        name: posixpath.normpath(posixpath.join("/" + "_/" * depth, name))
        for name in family
        if posixpath.isabs(name) == posixpath.isabs(pack)
    }
    root = posixpath.commonpath([posixpath.dirname(path) for path in whole.values()])
    return {name: name for name in family} | {
        name: posixpath.join(folder, posixpath.relpath(path, root)) for name, path in whole.items()
    }


MANIFEST = "manifest.json"
Role = Literal["case", "input", "packs", "findings"]


class Entry(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    attachment: str
    """Its name in the PDF: plain ASCII, with no folder."""
    role: Role
    name: str
    """What the case calls it. It may lead out of the case's folder, so never write to it unchecked."""
    sha256: str


class Manifest(BaseModel):
    """Everything that the result follows from, and the result itself, by digest."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    jointcheck: Literal[1] = 1
    version: str
    plugins: dict[str, str]
    title: str
    verdict: Verdict
    as_of: date
    strict_sources: bool
    standards: list[str]
    """Packs chosen outside the case file."""
    selection: Selection | None
    """Set on the certificate of one joint."""
    files: list[Entry]


@dataclass(frozen=True)
class Bundle:
    manifest: Manifest
    attachments: Mapping[str, bytes]
    """By their names in the PDF, the manifest among them."""

    @property
    def id(self) -> str:
        return certificate_id(self.attachments[MANIFEST])


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def certificate_id(manifest: bytes) -> str:
    """The first 96 bits of the manifest's SHA-256.

    >>> certificate_id(b"")
    'E3B0-C442-98FC-1C14-9AFB-F4C8'
    """
    return "-".join(re.findall("....", digest(manifest)[:24].upper()))


def bundle_of(result: Result, selection: Selection | None = None) -> Bundle:
    """The evidence for a result. With a selection, pass the result that it has narrowed."""
    inputs, standards = portable_inputs(result.case)
    files = list(_files(result, inputs))
    manifest = Manifest(
        version=__version__,
        plugins=dict(sorted(result.case.rulebook.registry.versions.items())),
        title=_encodable(result.case.title),
        verdict=result.verdict,
        as_of=result.as_of,
        strict_sources=result.strict_sources,
        standards=standards,
        selection=selection,
        files=[entry for entry, _ in files],
    )
    attachments = {entry.attachment: data for entry, data in files}
    return Bundle(manifest, attachments | {MANIFEST: _json(manifest.model_dump(mode="json"))})


def _files(result: Result, inputs: Mapping[str, bytes]) -> Iterator[tuple[Entry, bytes]]:
    def file(attachment: str, role: Role, name: str, data: bytes) -> tuple[Entry, bytes]:
        return Entry(attachment=attachment, role=role, name=_encodable(name), sha256=digest(data)), data

    case = result.case.file
    yield file(f"case{_plain(case.suffix)}", "case", case.name, case.data)
    for number, name in enumerate(sorted(inputs), start=1):
        yield file(f"input-{number}-{_plain(posixpath.basename(name))}", "input", name, inputs[name])
    yield file("packs.json", "packs", "packs.json", _json(packs_record(result.case.rulebook)))
    yield file("findings.json", "findings", "findings.json", _json(findings_record(result)))


def _plain(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9.-]+", "_", name)[-60:]


def _encodable(text: str) -> str:
    """A file name in a foreign encoding reaches Python with lone surrogates."""
    return text.encode(errors="replace").decode()


def _json(record: Any) -> bytes:
    return f"{json.dumps(record, indent=1, ensure_ascii=False, allow_nan=False)}\n".encode(errors="replace")
