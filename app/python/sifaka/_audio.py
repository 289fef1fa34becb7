from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, FormatError
from ._job import Progress, run
from ._library import ffi, lib
from ._markers import Marker, markers_from_c, markers_to_c
from ._memory import FilePath, borrow_array, encode
from ._options import Value, documented, make_options


def read_file(path: FilePath, options: Any, job: Any, error: Any) -> tuple[Any, Any]:
    """An SfkAudio and an SfkSound, of which one is NULL."""
    audio, sound = ffi.new("SfkAudio **"), ffi.new("SfkSound **")
    lib.sfk_file_read(encode(path), options, audio, sound, job, error)
    return ffi.gc(audio[0], lib.sfk_audio_unref), ffi.gc(sound[0], lib.sfk_sound_unref)


class Audio:
    """One channel of samples, with 1 as full scale. They are copied."""

    __slots__ = ("_handle", "_channels")

    def __init__(
        self, samples: ArrayLike, rate: float, markers: Iterable[tuple[float, str]] = (),
    ) -> None:
        array = np.asarray(samples)
        if array.ndim != 1:
            raise ArgumentError("the samples must have one dimension: pick or mix the channels")
        if array.dtype.kind != "f":
            raise ArgumentError(f"the samples are {array.dtype}, not floats with 1 as full scale")
        if not float(np.abs(array).max(initial=0)) <= lib.SFK_MAX_AMPLITUDE:
            raise ArgumentError("a sample is not a number within a million times full scale")
        if not lib.SFK_MIN_RATE_HZ <= rate <= lib.SFK_MAX_RATE_HZ:
            raise ArgumentError(f"rate: {rate} is not between {lib.SFK_MIN_RATE_HZ:g} and "
                                f"{lib.SFK_MAX_RATE_HZ:g} Hz")
        marker_list = markers_to_c(markers)
        size = len(array) * ffi.sizeof("float")
        copy = lib.g_try_malloc(max(size, 1))
        if not copy:
            raise MemoryError
        np.frombuffer(ffi.buffer(copy, size), np.float32)[:] = array
        pointer = lib.sfk_audio_new_take(copy, len(array), rate, marker_list)
        self._handle = ffi.gc(pointer, lib.sfk_audio_unref)
        self._channels: tuple[Audio, ...] = ()

    @staticmethod
    def _wrap(handle: Any) -> "Audio":
        audio = object.__new__(Audio)
        audio._handle = handle
        count = lib.sfk_audio_count_channels(handle)
        audio._channels = tuple(
            Audio._wrap(ffi.gc(
                lib.sfk_audio_ref(lib.sfk_audio_get_channel(handle, index)), lib.sfk_audio_unref,
            ))
            for index in range(count if count > 1 else 0)
        )
        return audio

    @staticmethod
    @documented(lib.sfk_read_params())
    def read(path: FilePath, *, progress: Progress | None = None, **options: Value) -> "Audio":
        """Reads a recording. Its channels are mixed unless one is chosen."""
        [settings] = make_options(options, lib.sfk_read_params())
        audio, _ = run(read_file, path, settings, progress=progress)
        if not audio:
            raise FormatError(f"{path}: this file holds partials; use Sound.read")
        return Audio._wrap(audio)

    @documented(lib.sfk_audio_write_params())
    def write(
        self, path: FilePath, *more_channels: "Audio", progress: Progress | None = None,
        **options: Value,
    ) -> None:
        """Writes the format that the extension names. A failure leaves the old file as it was."""
        [settings] = make_options(options, lib.sfk_audio_write_params())
        channels = [
            each._handle for audio in (self, *more_channels) for each in check_audio(audio).channels
        ]
        run(lib.sfk_audio_write, channels, len(channels), encode(path), settings, progress=progress)

    @property
    def samples(self) -> NDArray[np.float32]:
        """A read-only view."""
        return borrow_array(self._handle, lib.sfk_audio_get_samples, np.float32)

    @property
    def rate(self) -> float:
        """An int when it is whole, as other audio packages want it."""
        rate = float(lib.sfk_audio_get_rate_hz(self._handle))
        return int(rate) if rate.is_integer() else rate

    @property
    def duration(self) -> float:
        return float(lib.sfk_audio_get_duration_s(self._handle))

    @property
    def channels(self) -> tuple["Audio", ...]:
        """Those of a recording that was read with channel="each"; otherwise just this one."""
        return self._channels or (self,)

    @property
    def markers(self) -> tuple[Marker, ...]:
        return markers_from_c(lib.sfk_audio_get_markers(self._handle))

    def __reduce__(self) -> tuple[Any, ...]:
        return Audio, (self.samples, self.rate, self.markers), (None, {"_channels": self._channels})

    def __repr__(self) -> str:
        return f"<sifaka.Audio: {self.duration:.3f} s at {self.rate:g} Hz>"


def check_audio(audio: object) -> Audio:
    if not isinstance(audio, Audio):
        raise TypeError(f"an Audio is needed, not a {type(audio).__name__}")
    return audio
