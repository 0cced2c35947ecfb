"""Where jobs run. Answers always come in the order of the jobs."""

from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from multiprocessing import get_context

from jointcheck.cli.jobs import Answer, Job, run
from jointcheck.errors import InputError, Problem, missing_extra

_SECONDS_TO_CONNECT = 10


def on_this_machine(jobs: Sequence[Job], processes: int) -> Iterator[Answer]:
    if processes == 1:
        yield from map(run, jobs)
        return
    done = 0
    while done < len(jobs):
        try:
            with _pool(min(processes, len(jobs) - done)) as pool:
                for answer in _answers(pool, jobs[done:]):
                    done += 1
                    yield answer
        except BrokenExecutor:
            # A process that dies, as for lack of memory, takes the whole pool along. Trying the next job
            # alone tells whether it was the cause.
            yield _alone(jobs[done])
            done += 1


def on_cluster(jobs: Sequence[Job], scheduler: str) -> Iterator[Answer]:
    """The workers must see the cases at the same paths. Reports come back and are written here."""
    try:
        from distributed import Client
    except ImportError:
        raise missing_extra("cluster", "--scheduler") from None
    try:
        client = Client(scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        cause = f"No Dask scheduler answers at {scheduler} ({error}). Check the address."
        raise InputError(Problem(cause, field="--scheduler")) from None
    with client:
        executor = client.get_executor(pure=False)  # type: ignore[no-untyped-call]
        yield from _answers(executor, [job.portable() for job in jobs])


def _pool(processes: int) -> Executor:
    """Spawned, since a fork would copy the locks of NumPy's and Polars' threads."""
    return ProcessPoolExecutor(processes, get_context("spawn"))


def _alone(job: Job) -> Answer:
    try:
        with _pool(1) as pool:
            return next(_answers(pool, [job]))
    except BrokenExecutor:
        return Answer(problems=[Problem("The process died, perhaps for lack of memory.", str(job.path))])


def _answers(executor: Executor, jobs: Sequence[Job]) -> Iterator[Answer]:
    waiting = deque((job, executor.submit(run, job)) for job in jobs)
    try:
        while waiting:
            job, future = waiting.popleft()
            try:
                yield future.result()
            except BrokenExecutor:
                raise
            except Exception as error:
                yield Answer.of_fault(job, error)
    finally:
        for _, future in waiting:
            future.cancel()
