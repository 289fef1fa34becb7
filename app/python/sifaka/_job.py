"""Long calls. Each runs on a thread of its own, without the GIL, while the caller's thread waits
where Python can raise KeyboardInterrupt, and passes on progress and warnings."""

import queue
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from ._errors import ArgumentError, SifakaWarning, checked
from ._library import ffi, lib
from ._memory import decode

Progress = Callable[[float], object]

# Shells such as IDLE interrupt without a signal, which Python sees only between waits.
_WAIT_S = 0.1


def _report_progress(fraction: float, events: Any) -> None:
    ffi.from_handle(events).put(fraction)


def _report_warning(message: Any, events: Any) -> None:
    ffi.from_handle(events).put(decode(message))


ffi.def_extern("report_progress")(_report_progress)
ffi.def_extern("report_warning")(_report_warning)


def _relay(events: "queue.SimpleQueue[float | str | None]", progress: Progress | None) -> list[str]:
    """Waits for None, and returns the warnings."""
    messages: list[str] = []
    while True:
        try:
            event = events.get(timeout=_WAIT_S)
        except queue.Empty:
            continue
        if event is None:
            return messages
        if isinstance(event, str):
            messages.append(event)
        elif progress:
            progress(event)


def run(
    function: Any, *arguments: Any, release: Any = None, threads: int = 0,
    progress: Progress | None = None,
) -> Any:
    """Calls a function whose last parameters are an SfkJob and a GError.

    `release` frees its result. Warnings point at the line that called our caller.
    """
    if threads < 0:
        raise ArgumentError(f"threads: {threads} is negative")
    events: queue.SimpleQueue[float | str | None] = queue.SimpleQueue()
    handle = ffi.new_handle(events)
    cancellable = ffi.gc(lib.g_cancellable_new(), lib.g_object_unref)
    job = ffi.gc(lib.sfk_job_new(cancellable), lib.sfk_job_free)
    lib.sfk_job_set_threads(job, threads)
    outcome: Future[Any] = Future()

    # After a second Ctrl+C nobody waits for this, so it holds all that the library is using.
    def work_and_tell() -> None:
        try:
            lib.sfk_job_on_warning(job, lib.report_warning, handle)
            if progress:
                lib.sfk_job_on_progress(job, lib.report_progress, handle)
            result = checked(function, *arguments, job)
            outcome.set_result(ffi.gc(result, release) if release else result)
        except Exception as error:
            outcome.set_exception(error)
        finally:
            events.put(None)

    worker = threading.Thread(target=work_and_tell, name="sifaka")
    try:
        worker.start()
        messages = _relay(events, progress)
    finally:
        lib.g_cancellable_cancel(cancellable)
        if worker.is_alive():
            worker.join()
    for message in messages:
        warnings.warn(message, SifakaWarning, stacklevel=3)
    return outcome.result()
