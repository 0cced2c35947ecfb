"""The few results that stay in memory, so that they can be paged through and downloaded."""

import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial

from starlette.exceptions import HTTPException

from jointcheck.cases.result import Result
from jointcheck.units import Units

MAX_CHECKS = 8
MAX_ROWS = 1_000_000
"""Of all the checks together. The newest stays whatever its size, which the upload's limit bounds."""


@dataclass(eq=False)
class CachedResult:
    """A result, the units in which to show it, and the secret id that its URLs hold."""

    result: Result
    units: Units
    id: str = field(default_factory=partial(secrets.token_urlsafe, 16))
    lock: threading.Lock = field(default_factory=threading.Lock)
    """A result works out its parts on request, so one thread reads it at a time."""


class ResultCache:
    """The newest results, whose input files hold at most `max_bytes` together."""

    def __init__(self, max_bytes: int) -> None:
        self._max_bytes = max_bytes
        self._by_id: dict[str, CachedResult] = {}
        self._lock = threading.Lock()

    def add(self, cached: CachedResult) -> None:
        """Keep a result, and remove the oldest ones if that exceeds a limit."""
        with self._lock:
            self._by_id[cached.id] = cached
            while len(self._by_id) > 1 and self._is_overfull():
                del self._by_id[next(iter(self._by_id))]

    def remove(self, id: str) -> None:
        """Remove a result, if it is still here."""
        with self._lock:
            self._by_id.pop(id, None)

    @contextmanager
    def locked(self, id: str) -> Iterator[CachedResult]:
        """The result with this id, for this thread alone. Answers 404 if it is gone."""
        cached = self._by_id.get(id)
        if cached is None:
            raise HTTPException(404, "This result is no longer held. Press Check to get it again.")
        with cached.lock:
            yield cached

    def _is_overfull(self) -> bool:
        results = [cached.result for cached in self._by_id.values()]
        rows = sum(result.row_count for result in results)
        size = sum(len(file.data) for result in results for file in result.case.files.read.values())
        return len(results) > MAX_CHECKS or rows > MAX_ROWS or size > self._max_bytes
