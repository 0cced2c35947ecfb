"""Taking a certificate's case and inputs out, under names that stay inside one folder on any system."""

import posixpath
import re
from collections.abc import Iterator, Sequence
from itertools import count
from os import PathLike
from pathlib import Path, PurePosixPath

from jointcheck.errors import InputError, Problem
from jointcheck.files.output import write_files
from jointcheck.signoff.document import Readable, open_certificate

_MAX_DEPTH = 8
_MAX_NAME_BYTES = 200
_DEVICE = re.compile(r"(con|prn|aux|nul|com.|lpt.|conin\$|conout\$) *(\.|$)", re.IGNORECASE)


def extract(certificate: Readable, folder: str | PathLike[str]) -> list[Path]:
    """Write the case and its inputs into a new or empty folder, and return their paths, the case's first.

    Raises:
        InputError: If the file is not one of our certificates, or the folder is in use.
    """
    opened, target = open_certificate(certificate), Path(folder)
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise InputError(Problem("This is already in use. Name a new or empty folder.", str(target)))
    files = [opened.only("case"), *opened.files("input")]
    paths = [target / place for place in _places([file.name for file in files])]
    write_files({path: file.data for path, file in zip(paths, files, strict=True)})
    return paths


def _places(names: Sequence[str]) -> Iterator[PurePosixPath]:
    """The case lies deep enough for its paths that lead upwards to go on working.

    >>> [str(place) for place in _places(["a.yaml", "../w/b.las", "/etc/c.csv", "A.yaml"])]
    ['case/a.yaml', 'w/b.las', 'absolute/etc/c.csv', '4-A.yaml']
    """
    paths = [posixpath.normpath(name.replace("\\", "/")) for name in names]
    depth = min(max(path.split("/").count("..") for path in paths), _MAX_DEPTH)
    taken: list[PurePosixPath] = []
    for number, path in enumerate(paths, start=1):
        whole = f"absolute/{path}" if re.match(r"/|[A-Za-z]:", path) else "case/" * depth + path
        place = PurePosixPath(*[_plain(part) for part in posixpath.normpath(whole).split("/")])
        name, spare = place.name, count(number)
        while any(_clash(place, other) for other in taken):
            place = PurePosixPath(f"{next(spare)}-{name}")
        taken.append(place)
        yield place


def _plain(part: str) -> str:
    """Never hidden, a way out, or a name that Windows takes for a device."""
    text = re.sub(r'[\x00-\x1f\x7f<>:"|?*]|^\.|[. ]$', "_", part) or "_"
    if _DEVICE.match(text):
        text = f"_{text}"
    return text.encode()[:_MAX_NAME_BYTES].decode(errors="ignore")


def _clash(one: PurePosixPath, other: PurePosixPath) -> bool:
    """Some file systems ignore case, and none lets a file be a folder too."""
    return all(a.casefold() == b.casefold() for a, b in zip(one.parts, other.parts, strict=False))
