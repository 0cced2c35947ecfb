"""Work that Polars and NumPy do without the interpreter's lock, shared out among the cores."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

_T = TypeVar("_T")
_R = TypeVar("_R")
#: Even two cores gain by four, as some wait for the lock. Each has scratch columns, so memory sets the limit.
_THREADS = 4


def side_by_side(work: Callable[[_T], _R], items: Sequence[_T]) -> list[_R]:
    """The results in the order of the items. Of several exceptions, the first item's is raised.

    >>> side_by_side(abs, [-3, 1, -2])
    [3, 1, 2]
    """
    if len(items) < 2:  # as for each of a lot's many short logs
        return list(map(work, items))
    with ThreadPoolExecutor(_THREADS) as pool:
        return list(pool.map(work, items))


@contextmanager
def meanwhile(work: Callable[[], _R]) -> Iterator[Future[_R]]:
    """Do the work while the block runs. Its exception is raised only if its result is asked for.

    >>> with meanwhile(lambda: 6 * 7) as answer:
    ...     answer.result()
    42
    """
    with ThreadPoolExecutor(1) as pool:
        yield pool.submit(work)
