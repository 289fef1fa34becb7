"""Known signals, and measures of audio that share no code with the product."""

import struct
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soundfile


def make_tone(
    hz: float, amplitudes: Sequence[float] = (0.3, 0.15, 0.1), duration_s: float = 0.6,
    rate: int = 44100, fade_s: float = 0.02,
) -> np.ndarray:
    """Steady harmonics, faded in and out."""
    time = np.arange(round(duration_s * rate)) / rate
    wave = sum(a * np.sin(2 * np.pi * n * hz * time) for n, a in enumerate(amplitudes, 1))
    return wave * np.clip(np.minimum(time, duration_s - time) / fade_s, 0, 1)


def make_stroke(onset_s: float, duration_s: float, rate: int = 44100) -> np.ndarray:
    """A struck note after silence."""
    ring = make_tone(400, duration_s=duration_s - onset_s, rate=rate, fade_s=0.001)
    return np.pad(ring * np.exp(-8 * np.arange(len(ring)) / rate), (round(onset_s * rate), 0))


def write_tone(
    path: Path, hz: float, amplitudes: Sequence[float] = (0.3, 0.15, 0.1), duration_s: float = 0.6,
    rate: int = 44100,
) -> Path:
    soundfile.write(path, make_tone(hz, amplitudes, duration_s, rate), rate, "FLOAT", format="WAV")
    return path


def write_partials(path, hz, amplitudes, gains):
    """Harmonics as SDIF 1TRC frames, one for each item of {time: gain}."""
    data = struct.pack(">4siii", b"SDIF", 8, 3, 1)
    for time_s, gain in gains.items():
        rows = np.array([(n, n * hz, gain * a, 0) for n, a in enumerate(amplitudes, 1)], ">f4")
        data += struct.pack(">4sidii", b"1TRC", 32 + rows.nbytes, time_s, 1, 1)
        data += struct.pack(">4siii", b"1TRC", 4, *rows.shape) + rows.tobytes()
    path.write_bytes(data)


def cents(hz, reference_hz):
    return 1200 * np.log2(hz / reference_hz)


def decibels(amplitude):
    return 20 * np.log10(np.maximum(amplitude, 1e-10))


class Audio:
    def __init__(self, samples, rate):
        self.samples, self.rate = samples, rate
        self.duration_s = len(samples) / rate

    @classmethod
    def read(cls, path, channel=0):
        samples, rate = soundfile.read(path, always_2d=True)
        return cls(samples[:, channel], rate)

    def cut(self, from_s, to_s):
        assert 0 <= from_s < to_s <= self.duration_s, (from_s, to_s, self.duration_s)
        return Audio(self.samples[round(from_s * self.rate):round(to_s * self.rate)], self.rate)

    def level_db(self):
        return decibels(np.sqrt(np.mean(self.samples ** 2)))

    def pieces(self, length_s):
        size = round(length_s * self.rate)
        starts = range(0, len(self.samples) - size + 1, size)
        return [Audio(self.samples[start:start + size], self.rate) for start in starts]

    def peak_above_db(self, hz):
        """The largest sample above a frequency, where a click in a low tone shows."""
        offsets = np.arange(-128, 129)
        low_pass = np.sinc(2 * hz / self.rate * offsets) * np.kaiser(len(offsets), 12)
        high_pass = (offsets == 0) - low_pass / np.sum(low_pass)
        return decibels(np.max(np.abs(np.convolve(self.samples, high_pass, "valid"))))

    def band(self, low_hz, high_hz):
        """Frequencies, and powers that sum to a sinusoid's amplitude squared."""
        window = np.blackman(len(self.samples))
        size = 4 * len(window)
        power = np.abs(np.fft.rfft(self.samples * window, size)) ** 2
        hz = np.fft.rfftfreq(size, 1 / self.rate)
        inside = (hz >= low_hz) & (hz < high_hz)
        return hz[inside], 4 * power[inside] / (size * np.sum(window ** 2))

    def pitch_hz(self, low_hz=50, high_hz=5000):
        """The centre of the strongest component in a range."""
        hz, power = self.band(low_hz, high_hz)
        near = np.abs(hz / hz[np.argmax(power)] - 1) < 0.2
        return np.average(hz[near], weights=power[near])

    def harmonics_db(self, fundamental_hz, count):
        edges = (np.arange(count + 1) + 0.5) * fundamental_hz
        powers = [np.sum(self.band(*edge)[1]) for edge in zip(edges, edges[1:])]
        return decibels(np.sqrt(powers))
