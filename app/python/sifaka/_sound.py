import functools
import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, overload

from ._audio import Audio, check_audio, read_file
from ._errors import ArgumentError
from ._job import Progress, run
from ._library import ffi, lib
from ._markers import Marker, markers_from_c, markers_to_c
from ._memory import FilePath, decode, encode, encode_text
from ._options import Value, documented, make_options, python_name
from ._partial import Partial


class Sound(Sequence[Partial]):
    """A sequence of partials, with markers and metadata.

    Each operation of the library is a method that returns a new sound. It takes the operation's
    argument and options, and `select`: rules such as "band:400:480" for the part to act on.
    """

    __slots__ = ("_handle",)

    def __init__(
        self, partials: Iterable[Partial] = (), *, markers: Iterable[tuple[float, str]] = (),
        noise_width: float = lib.SFK_DEFAULT_NOISE_WIDTH_HZ,
        metadata: Mapping[str, str] | None = None,
    ) -> None:
        if not lib.SFK_MIN_NOISE_WIDTH_HZ <= noise_width <= lib.SFK_MAX_NOISE_WIDTH_HZ:
            raise ArgumentError(
                f"noise_width: {noise_width} is not between {lib.SFK_MIN_NOISE_WIDTH_HZ:g} and "
                f"{lib.SFK_MAX_NOISE_WIDTH_HZ:g} Hz"
            )
        builder = ffi.gc(lib.sfk_sound_builder_new(ffi.NULL), lib.sfk_sound_builder_free)
        for partial in partials:
            if not isinstance(partial, Partial):
                raise TypeError(f"a Partial is needed, not a {type(partial).__name__}")
            lib.sfk_sound_builder_add(builder, partial._handle)
            if not partial._is_measured:
                lib.sfk_sound_builder_set_phases_trusted(builder, False)
        lib.sfk_sound_builder_set_markers(builder, markers_to_c(markers))
        lib.sfk_sound_builder_set_noise_width_hz(builder, noise_width)
        for key, value in (metadata or {}).items():
            lib.sfk_sound_builder_set_metadata(builder, encode_text(key), encode_text(value))
        self._handle = ffi.gc(lib.sfk_sound_builder_build(builder), lib.sfk_sound_unref)

    def with_partials(self, partials: Iterable[Partial]) -> "Sound":
        """Other partials, with this sound's markers, noise width and metadata."""
        return Sound(partials, **self._traits())

    def _traits(self) -> dict[str, Any]:
        return {"markers": self.markers, "noise_width": self.noise_width, "metadata": self.metadata}

    @staticmethod
    @documented(lib.sfk_read_params(), lib.sfk_analysis_params())
    def read(
        path: FilePath, *, threads: int = 0, progress: Progress | None = None, **options: Value,
    ) -> "Sound":
        """Reads partials, or reads a recording and analyses it."""
        reading, analysis = make_options(options, lib.sfk_read_params(), lib.sfk_analysis_params())
        audio, sound = run(read_file, path, reading, threads=threads)
        if sound:
            return _wrap(sound)
        if lib.sfk_audio_count_channels(audio) > 1:
            raise ArgumentError("channel: a Sound has one; analyze each of an Audio's channels")
        return _wrap(_run_for_sound(
            lib.sfk_analyze, audio, analysis, threads=threads, progress=progress,
        ))

    @documented(lib.sfk_sound_write_params())
    def write(self, path: FilePath, *, progress: Progress | None = None, **options: Value) -> None:
        """Writes the partials in the format that the extension names. For audio, see render()."""
        [settings] = make_options(options, lib.sfk_sound_write_params())
        run(lib.sfk_sound_write, self._handle, encode(path), settings, progress=progress)

    @documented(lib.sfk_render_params())
    def render(
        self, *, threads: int = 0, progress: Progress | None = None, **options: Value,
    ) -> Audio:
        """From time zero, and never normalised."""
        [settings] = make_options(options, lib.sfk_render_params())
        return Audio._wrap(run(
            lib.sfk_render, self._handle, settings, release=lib.sfk_audio_unref, threads=threads,
            progress=progress,
        ))

    @property
    def duration(self) -> float:
        """From time zero to the last breakpoint."""
        return float(lib.sfk_sound_get_duration_s(self._handle))

    @property
    def markers(self) -> tuple[Marker, ...]:
        return markers_from_c(lib.sfk_sound_get_markers(self._handle))

    @property
    def noise_width(self) -> float:
        """How far noise spreads to either side of each partial."""
        return float(lib.sfk_sound_get_noise_width_hz(self._handle))

    @property
    def metadata(self) -> dict[str, str]:
        """A copy. After an analysis it holds the settings that were used."""
        keys = ffi.gc(lib.sfk_sound_list_metadata(self._handle), lib.g_strfreev)
        return {
            decode(key): decode(lib.sfk_sound_get_metadata(self._handle, key))
            for key in itertools.takewhile(bool, (keys[i] for i in itertools.count()))
        }

    def __len__(self) -> int:
        return int(lib.sfk_sound_count_partials(self._handle))

    @overload
    def __getitem__(self, index: int) -> Partial: ...

    @overload
    def __getitem__(self, index: slice) -> "Sound": ...

    def __getitem__(self, index: int | slice) -> "Partial | Sound":
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return self.with_partials(self[i] for i in chosen)
        return object.__new__(Partial)._hold(
            lib.sfk_partial_ref(lib.sfk_sound_get_partial(self._handle, chosen)),
            is_measured=bool(lib.sfk_sound_get_phases_trusted(self._handle)),
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(Sound, **self._traits()), (list(self),)

    def __repr__(self) -> str:
        return f"<sifaka.Sound: {len(self)} partials, {self.duration:.3f} s>"

    if TYPE_CHECKING:
        def __getattr__(self, operation: str) -> Callable[..., "Sound"]: ...


_run_for_sound = functools.partial(run, release=lib.sfk_sound_unref)


def _wrap(handle: Any) -> Sound:
    sound = object.__new__(Sound)
    sound._handle = handle
    return sound


def _sound_handle(sound: object) -> Any:
    if not isinstance(sound, Sound):
        raise TypeError(f"a Sound is needed, not a {type(sound).__name__}")
    return sound._handle


def _add_method(operation: Any) -> None:
    name = python_name(lib.sfk_operation_get_name(operation))
    table = lib.sfk_operation_get_params(operation)
    has_argument = bool(lib.sfk_params_find(table, lib.sfk_operation_get_name(operation)))

    def apply(
        self: Sound, argument: Value = None, /, *, select: str | None = None, threads: int = 0,
        progress: Progress | None = None, **options: Value,
    ) -> Sound:
        second = ffi.NULL
        if lib.sfk_operation_takes_second_sound(operation):
            second = _sound_handle(options.pop(name, argument))
        elif argument is not None:
            if name in options or not has_argument:
                raise TypeError(f"{name}() was given too many arguments")
            options[name] = argument
        [settings] = make_options(options, table)
        rules = ffi.NULL if select is None else encode_text(select)
        return _wrap(_run_for_sound(
            lib.sfk_operation_apply, operation, self._handle, second, rules, settings,
            threads=threads, progress=progress,
        ))

    apply.__name__, apply.__qualname__ = name, f"Sound.{name}"
    apply.__doc__ = decode(lib.sfk_operation_get_help(operation)) + "."
    if lib.sfk_operation_takes_second_sound(operation):
        apply.__doc__ += " The argument is a Sound."
    setattr(Sound, name, documented(table, argument=name)(apply))


for _operation in itertools.takewhile(bool, map(lib.sfk_operation_get, itertools.count())):
    _add_method(_operation)


@documented(lib.sfk_analysis_params())
def analyze(
    audio: Audio, *, threads: int = 0, progress: Progress | None = None, **options: Value,
) -> Sound:
    """Finds the partials of a recording. Settings that are left out are chosen to suit it."""
    handle = check_audio(audio)._handle
    [settings] = make_options(options, lib.sfk_analysis_params())
    return _wrap(_run_for_sound(
        lib.sfk_analyze, handle, settings, threads=threads, progress=progress,
    ))


@documented(lib.sfk_morph_prepare_params(), lib.sfk_morph_blend_params())
def morph(
    a: Sound, b: Sound, /, *more: Sound, weights: Iterable[float] | None = None, threads: int = 0,
    progress: Progress | None = None, **options: Value,
) -> Sound:
    """Goes from a to b along an envelope, or blends two or more sounds by fixed `weights`."""
    sounds = [_sound_handle(sound) for sound in (a, b, *more)]
    prepare, blend = make_options(
        options, lib.sfk_morph_prepare_params(), lib.sfk_morph_blend_params(),
    )
    if more or weights is not None:
        shares = [1.0] * len(sounds) if weights is None else list(weights)
        if len(shares) != len(sounds):
            raise ArgumentError(f"weights: there are {len(shares)} for {len(sounds)} sounds")
        return _wrap(_run_for_sound(
            lib.sfk_morph_mix, sounds, shares, len(sounds), prepare, blend, threads=threads,
            progress=progress,
        ))

    pair = run(
        lib.sfk_morph_prepare, *sounds, prepare, release=lib.sfk_morph_pair_unref, threads=threads,
        progress=progress,
    )
    return _wrap(_run_for_sound(lib.sfk_morph_blend, pair, blend, threads=threads))
