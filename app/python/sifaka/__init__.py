"""Analyse recordings into partials, transform and morph them, and render them.

    oboe = sifaka.Sound.read("oboe.wav")
    oboe.shift(-1200).stretch(2).render().write("low.wav")

Sounds and audio are immutable. Times are in seconds and frequencies in hertz. Options are those of
sifaka-cli, with underscores for dashes; help() on a function lists them.
"""

from ._audio import Audio
from ._errors import ArgumentError, Error, FormatError, LimitError, SifakaWarning, UnsuitableError
from ._library import lib as _lib
from ._markers import Marker
from ._memory import decode as _decode
from ._partial import Partial
from ._sound import Sound, analyze, morph

__version__ = _decode(_lib.sfk_get_version())
__all__ = [
    "ArgumentError", "Audio", "Error", "FormatError", "LimitError", "Marker", "Partial",
    "SifakaWarning", "Sound", "UnsuitableError", "analyze", "morph",
]

# Tracebacks and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
