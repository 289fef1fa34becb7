"""The examples of the manual, the recordings that they name, and what they should sound like."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from cli_case import CliCase
from signals import Audio, cents, decibels, write_tone

ROOT = Path(__file__).parents[3]

# The pitches and lengths of the paper's recordings, with spectra that are easy to tell apart.
CLARINET = (415.3, (0.3, 0.01, 0.15, 0.01), 3.2)
FLUTE = (293.66, (0.3, 0.1, 0.02, 0.03), 2.8)
CELLO = (155.56, (0.2, 0.2, 0.15, 0.1), 4.6)
TONES = {"clarinet": CLARINET, "flute": FLUTE, "cello": CELLO}


def examples(page: str, language: str) -> list[str]:
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    found = re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    assert found, f"{page} has no example in {language}"
    return found


class ManualCase(CliCase):
    def make_recordings(self) -> None:
        for name, (hz, amplitudes, duration_s) in TONES.items():
            write_tone(self.folder / f"{name}.aiff", hz, amplitudes, duration_s, rate=8000)

    def link_real_recordings(self) -> None:
        for name in TONES:
            recording = self.shared_file(f"sounds/{name}.source.aiff")
            (self.folder / f"{name}.aiff").symlink_to(recording)

    def moments(self, name: str, *times_s: float) -> Iterator[Audio]:
        audio = Audio.read(self.folder / name)
        return (audio.cut(time_s - 0.05, time_s + 0.05) for time_s in times_s)

    def assert_harmonics(self, audio: Audio, hz: float, amplitudes: tuple[float, ...]) -> None:
        self.assert_near(cents(audio.pitch_hz(0.7 * hz, 1.4 * hz), hz), 0, 3)
        self.assert_near(audio.harmonics_db(hz, len(amplitudes)), decibels(amplitudes), 0.5)

    def assert_figure_4(self, name: str) -> None:
        """Of the made recordings: the clarinet at the flute's pitch, a blend, then the flute."""
        before, middle, after = self.moments(name, 0.8, 1.5, 2.2)
        self.assert_harmonics(before, FLUTE[0], CLARINET[1])
        self.assert_harmonics(middle, FLUTE[0], np.mean([CLARINET[1], FLUTE[1]], axis=0))
        self.assert_harmonics(after, FLUTE[0], FLUTE[1])

    def assert_real_figure_4(self, name: str) -> None:
        """One pitch throughout, while the second harmonic, which a clarinet lacks, comes in."""
        moments = list(self.moments(name, 0.8, 1.5, 2.2))
        self.assert_near([cents(audio.pitch_hz(200, 400), 292) for audio in moments], 0, 30)
        before, middle, after = (np.diff(audio.harmonics_db(292, 2))[0] for audio in moments)
        self.assertLess(before + 10, middle)
        self.assertLess(middle, after)
