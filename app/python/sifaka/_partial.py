import functools
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, checked
from ._library import ffi, lib
from ._memory import borrow_array

_BREAKPOINT = np.dtype([
    ("time", np.float64), ("frequency", np.float32), ("amplitude", np.float32),
    ("noisiness", np.float32), ("phase", np.float32),
])


class Partial:
    """A label, and arrays with one item for each breakpoint.

    A number given for an array holds throughout. Amplitude 1 is full scale, noisiness is the share
    of the energy that is noise, and label 0 means none.
    """

    __slots__ = ("_handle", "_is_measured")

    def __init__(
        self, time: ArrayLike, frequency: ArrayLike, amplitude: ArrayLike,
        noisiness: ArrayLike = 0.0, phase: ArrayLike = 0.0, *, label: int = 0,
    ) -> None:
        columns = np.broadcast_arrays(np.atleast_1d(time), frequency, amplitude, noisiness, phase)
        if columns[0].ndim != 1:
            raise ArgumentError("a partial's arrays must have one dimension")
        if label < 0:
            raise ArgumentError(f"label: {label} is negative")
        array = np.empty(len(columns[0]), _BREAKPOINT)
        for name, column in zip(_BREAKPOINT.names or (), columns):
            array[name] = column
        points = ffi.from_buffer("SfkBreakpoint[]", array)
        checked(lib.sfk_breakpoints_check, points, len(array))
        self._hold(lib.sfk_partial_new(label, points, len(array)), is_measured=False)

    def _hold(self, pointer: Any, is_measured: bool) -> "Partial":
        self._handle = ffi.gc(pointer, lib.sfk_partial_unref)
        # Whether its phases agree with its frequencies, so that rendering may follow them.
        self._is_measured = is_measured
        return self

    def _column(self, name: str) -> NDArray[Any]:
        return borrow_array(self._handle, lib.sfk_partial_get_points, _BREAKPOINT)[name]

    @property
    def label(self) -> int:
        return int(lib.sfk_partial_get_label(self._handle))

    @property
    def time(self) -> NDArray[np.float64]:
        return self._column("time")

    @property
    def frequency(self) -> NDArray[np.float32]:
        return self._column("frequency")

    @property
    def amplitude(self) -> NDArray[np.float32]:
        return self._column("amplitude")

    @property
    def noisiness(self) -> NDArray[np.float32]:
        return self._column("noisiness")

    @property
    def phase(self) -> NDArray[np.float32]:
        """In radians."""
        return self._column("phase")

    @property
    def energy(self) -> float:
        """The integral of amplitude squared over time."""
        return float(lib.sfk_partial_get_energy(self._handle))

    @property
    def mean_frequency(self) -> float:
        """Weighted by energy."""
        return float(lib.sfk_partial_get_mean_hz(self._handle))

    def __eq__(self, other: object) -> bool:
        """Whether both are the very same partial, which sounds may share."""
        return isinstance(other, Partial) and bool(self._handle == other._handle)

    def __hash__(self) -> int:
        return hash(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        columns = (self.time, self.frequency, self.amplitude, self.noisiness, self.phase)
        slots = {"_is_measured": self._is_measured}
        return functools.partial(Partial, label=self.label), columns, (None, slots)

    def __repr__(self) -> str:
        time = self.time
        return (f"<sifaka.Partial: label {self.label}, {self.mean_frequency:.1f} Hz, "
                f"{time[0]:.3f} to {time[-1]:.3f} s>")
