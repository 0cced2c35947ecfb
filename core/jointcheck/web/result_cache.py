"""The few results that stay in memory, so that they can be paged through and downloaded."""

import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from starlette.exceptions import HTTPException

from jointcheck.cases.result import Result
from jointcheck.units import Units

MAX_CHECKS = 8
MAX_ROWS = 1_000_000
"""Of all the checks together. The newest stays whatever its size, which the upload's limit bounds."""


@dataclass(eq=False)
class CachedResult:
    result: Result
    units: Units
    id: str = field(default_factory=lambda: secrets.token_urlsafe(16))
    lock: threading.Lock = field(default_factory=threading.Lock)
    """A result works out its parts on request, so one thread reads it at a time."""

    @property
    def rows(self) -> int:
        return sum(len(part.rows) for part in self.result.assessments)

    @property
    def size(self) -> int:
        return sum(len(file.data) for file in self.result.case.files.read.values())


class ResultCache:
    def __init__(self, max_bytes: int) -> None:
        self._max_bytes = max_bytes
        self._held: dict[str, CachedResult] = {}
        self._lock = threading.Lock()

    def add(self, cached: CachedResult) -> None:
        with self._lock:
            self._held[cached.id] = cached
            while len(self._held) > 1 and self._is_overfull():
                del self._held[next(iter(self._held))]

    def remove(self, id: str) -> None:
        with self._lock:
            self._held.pop(id, None)

    @contextmanager
    def borrow(self, id: str) -> Iterator[CachedResult]:
        if (cached := self._held.get(id)) is None:
            raise HTTPException(404, "This result is no longer held. Press Check to get it again.")
        with cached.lock:
            yield cached

    def _is_overfull(self) -> bool:
        every = self._held.values()
        return (
            len(every) > MAX_CHECKS
            or sum(cached.rows for cached in every) > MAX_ROWS
            or sum(cached.size for cached in every) > self._max_bytes
        )
