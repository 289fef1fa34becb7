"""Text and arrays, to and from C."""

import os
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._library import ffi

FilePath = str | os.PathLike[str]


def _whole(data: bytes) -> bytes:
    if b"\0" in data:
        raise ValueError("embedded null character")
    return data


def encode(path: FilePath) -> bytes:
    """For a path, and for an option's text, which may be one."""
    return _whole(os.fsencode(path))


def encode_text(text: str) -> bytes:
    """UTF-8 in every locale."""
    return _whole(str.encode(text, "utf-8", "surrogateescape"))


def decode(pointer: Any) -> str:
    return str(ffi.string(pointer), "utf-8", "replace") if pointer else ""


def borrow_array(owner: object, get: Any, dtype: DTypeLike) -> NDArray[Any]:
    """A read-only view of what `get(owner, &count)` returns, which keeps `owner` alive."""
    count = ffi.new("gsize *")
    pointer = get(owner, count)
    held = ffi.gc(pointer, lambda _: owner)
    data = ffi.buffer(held, count[0] * np.dtype(dtype).itemsize) if count[0] else b""
    return np.frombuffer(memoryview(data).toreadonly(), dtype)
