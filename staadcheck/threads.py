"""How many threads a run may use, and work on arrays that is shared between them."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextvars import copy_context
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Python runs one thread at a time between numpy's calls, so more would only take memory.
_MOST_ON_ARRAYS = 2


def cores() -> int:
    """Those on which this process may run."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def thread_limit() -> int | None:
    """OMP_NUM_THREADS, which limits numpy's threads too, if it is set."""
    first = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    if not first.isdecimal() or not int(first):
        return None
    return min(int(first), os.cpu_count() or 1)


def thread_count() -> int:
    """How many are worth running at once."""
    return thread_limit() or cores()


def in_threads(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """The results, in order. No two items may write to the same rows of anything."""
    count = min(thread_count(), _MOST_ON_ARRAYS, len(items))
    if count < 2:
        yield from map(work, items)
        return
    from concurrent.futures import ThreadPoolExecutor

    pool = ThreadPoolExecutor(count)
    try:
        for future in [pool.submit(copy_context().run, work, item) for item in items]:
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def side_by_side(first: Callable[[], Item], second: Callable[[], Result]) -> tuple[Item, Result]:
    """Both results. The first is worked out on a thread of its own, where there is a core for it."""
    if thread_count() < 2:
        return first(), second()
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as pool:
        future, result = pool.submit(copy_context().run, first), second()
        return future.result(), result
