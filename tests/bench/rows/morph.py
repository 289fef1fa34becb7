"""two 4 s tones with automatic settings, from audio to audio, whole process"""

from pathlib import Path

import numpy
import soundfile

from harness import Bench, read_mono, report

DURATION_S = 4
PAIRS = (("clarinet", "flute"), ("cello", "oboe-A4"))


def make_tone(bench: Bench, name: str) -> Path:
    """A shorter recording is lengthened by playing its middle backwards and then again."""
    samples, rate_hz = read_mono(bench.recording(name))
    frames = DURATION_S * rate_hz
    while len(samples) < frames:
        turn = 2 * len(samples) // 3
        start = max(turn - (frames - len(samples) + 1) // 2, turn // 4)
        samples = numpy.concatenate([samples[:turn], samples[turn:start:-1], samples[start:]])
    path = bench.folder / f"tone-{name}.wav"
    soundfile.write(path, samples[:frames], rate_hz, subtype="PCM_16")
    return path


def run(bench: Bench) -> None:
    for names in PAIRS:
        tones = [make_tone(bench, name) for name in names]
        command = [bench.cli, "morph", *tones, "-o", bench.folder / "out.wav"]
        report(" and ".join(names), bench.time_s([command])[0], "s", at_most=0.5)
