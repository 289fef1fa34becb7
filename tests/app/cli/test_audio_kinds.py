"""Audio as people have it."""

import os
import resource
import struct

import numpy as np
import soundfile

from cli_case import CliCase
from signals import Audio, cents, decibels, make_tone, write_tone

KINDS = [
    ("WAV", "PCM_U8"), ("WAV", "PCM_16"), ("WAV", "FLOAT"), ("WAVEX", "PCM_24"), ("WAV", "ALAW"),
    ("RF64", "PCM_32"), ("W64", "PCM_24"), ("AIFF", "PCM_S8"), ("AIFF", "PCM_24"),
    ("AIFF", "FLOAT"), ("AIFF", "ULAW"), ("AU", "PCM_16"), ("CAF", "PCM_16"), ("CAF", "DOUBLE"),
    ("CAF", "ALAC_24"), ("FLAC", "PCM_16"), ("FLAC", "PCM_24"), ("OGG", "VORBIS"), ("OGG", "OPUS"),
    ("MP3", "MPEG_LAYER_III"),
]
AMPLITUDES = np.array([0.3, 0.15, 0.1])
QUICK = ("--resolution", "150")


def wave_header(rate: int, channels: int, data_bytes: int) -> bytes:
    """Of 8-bit samples."""
    return struct.pack("<4sI4s4sIHHIIHH4sI", b"RIFF", data_bytes + 36, b"WAVE", b"fmt ", 16, 1,
                       channels, rate, rate * channels, channels, 8, b"data", data_bytes)


class AudioKinds(CliCase):
    def assert_tone(self, name: str, gain: float = 1, hz: float = 220) -> None:
        middle = Audio.read(self.folder / name).cut(0.15, 0.45)
        self.assert_near(cents(middle.pitch_hz(), hz), 0, 3)
        self.assert_near(middle.harmonics_db(hz, 3), decibels(gain * AMPLITUDES), 0.5)

    def test_every_kind_under_a_misleading_name(self) -> None:
        stereo = np.stack([make_tone(220, rate=48000)] * 2, axis=1)
        names = []
        for i, (container, encoding) in enumerate(KINDS):
            names.append(f"{container} {encoding} à" + ("", ".WAV", ".sdif", ".mp3")[i % 4])
            soundfile.write(self.folder / names[-1], stereo, 48000, encoding, format=container)
        self.assertEqual(self.cli("render", *names, "--output-dir", "out", *QUICK).stderr, "")
        for container, encoding in KINDS:
            with self.subTest(container=container, encoding=encoding):
                self.assert_tone(f"out/{container} {encoding} à.wav")

    def test_every_kind_cut_short_gives_one_warning(self) -> None:
        noise = np.random.default_rng(1).uniform(-0.1, 0.1, 16000 * 6)
        for container, encoding in KINDS:
            with self.subTest(container=container, encoding=encoding):
                path = self.folder / "cut"
                soundfile.write(path, noise, 16000, encoding, format=container)
                os.truncate(path, path.stat().st_size * 2 // 3 + 1)
                done = self.cli("render", "cut", "-o", "out.wav", "--resolution", 2000)
                self.assertRegex(done.stderr, r"^sifaka-cli: warning: cut: .*truncated.*\n$")
                self.assertTrue(2.5 < soundfile.info(self.folder / "out.wav").duration < 4.2)

    def test_rates(self) -> None:
        for rate in (8000, 11025, 96000, 192000, 384000):
            with self.subTest(rate):
                write_tone(self.folder / "in.wav", 220, rate=rate)
                self.cli("render", "in.wav", "-o", "out.wav")
                self.assertEqual(soundfile.info(self.folder / "out.wav").samplerate, rate)
                self.assert_tone("out.wav")

    def test_levels_and_offset(self) -> None:
        for gain, offset in ((1e-5, 0), (30, 0), (1, 0.4), (1e-3, 0.5)):
            with self.subTest(gain=gain, offset=offset):
                soundfile.write(self.folder / "in.wav", gain * make_tone(220) + offset, 44100,
                                "FLOAT")
                self.cli("render", "in.wav", "-o", "out.wav", "--bits", "float")
                self.assert_tone("out.wav", gain)
                heard = Audio.read(self.folder / "out.wav").samples
                self.assertLess(np.abs(heard).max(), 0.7 * gain)
                self.assert_near(self.info("in.wav")["fundamental_hz"], 220, 1)

    def test_sources_of_different_rates_morph(self) -> None:
        write_tone(self.folder / "a.wav", 220, rate=8000)
        write_tone(self.folder / "b.wav", 440, rate=192000)
        self.cli("morph", "a.wav", "b.wav", "-o", "out.wav", "--envelope", 0.5)
        self.assertEqual(soundfile.info(self.folder / "out.wav").samplerate, 192000)
        self.assert_near(soundfile.info(self.folder / "out.wav").duration, 0.6, 0.03)
        self.assert_tone("out.wav", hz=np.sqrt(220 * 440))

    def test_sixty_four_channels(self) -> None:
        channels = [make_tone(220 + 10 * i, rate=8000) for i in range(64)]
        soundfile.write(self.folder / "in.wav", np.stack(channels, axis=1), 8000)
        self.cli("render", "in.wav", "-o", "out.wav", "--channel", 64)
        self.assert_tone("out.wav", hz=850)

    def test_past_the_limits_nothing_is_read(self) -> None:
        cases = [(8000, 1, 4_000_000_000, "too long"), (48000, 1, 4_000_000_000, "too long"),
                 (4_000_000, 1, 1000, "sample rate"), (8000, 5000, 10000, "channel")]
        for rate, channels, size, cause in cases:
            with self.subTest(rate=rate, channels=channels):
                path = self.folder / "huge.wav"
                path.write_bytes(wave_header(rate, channels, size))
                os.truncate(path, 44 + size)
                self.assertRegex(self.cli("info", path.name, status=1).stderr,
                                 f"huge.wav: .*{cause}")
        self.assertLess(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, 1_000_000)

    def test_json_numbers_are_short(self) -> None:
        write_tone(self.folder / 'a "0.10000000000000001".wav', 220)
        text = self.cli("info", 'a "0.10000000000000001".wav', "--json", "--drift", 53.9).stdout
        self.assertRegex(text, r'"drift" : 53.9,')
        self.assertIn(r'a \"0.10000000000000001\".wav', text)
