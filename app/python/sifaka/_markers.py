"""Named times, to and from C."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ._errors import ArgumentError
from ._library import ffi, lib
from ._memory import decode, encode_text


class Marker(NamedTuple):
    """A named time. A plain (time, name) pair is accepted wherever a Marker is."""

    time: float
    name: str


def markers_to_c(markers: Iterable[tuple[float, str]]) -> Any:
    rows = [(float(time), ffi.new("char[]", encode_text(name))) for time, name in markers]
    if not all(abs(time) <= lib.SFK_MAX_TIME_S for time, _ in rows):
        raise ArgumentError("a marker's time is not a number within 24 hours")
    return ffi.gc(lib.sfk_markers_new(rows, len(rows)), lib.sfk_markers_unref)


def markers_from_c(markers: Any) -> tuple[Marker, ...]:
    count = ffi.new("gsize *")
    items = lib.sfk_markers_get(markers, count)
    return tuple(Marker(items[i].time_s, decode(items[i].name)) for i in range(count[0]))
