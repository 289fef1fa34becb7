"""Playing MIDI files on a project's instrument, and on given sounds."""

import struct
from pathlib import Path

import numpy as np

from cli_case import CliCase
from signals import Audio, cents, write_partials, write_tone

SAMPLE = Path(__file__).parents[2] / "model/project/samples/version-1.sifaka"
TICKS_PER_S = 100


def make_song(events: list[tuple[float, list[int]]]) -> bytes:
    """One track of (seconds, message), with no gap above 1.27 s."""
    track, now = b"", 0
    for time_s, message in events:
        tick = round(time_s * TICKS_PER_S)
        track += bytes([tick - now, *message])
        now = tick
    head = struct.pack(">4sihhh4si", b"MThd", 6, 0, 1, TICKS_PER_S // 2, b"MTrk", len(track) + 4)
    return head + track + b"\0\xff\x2f\0"


def note_hz(note: float) -> float:
    return 440 * 2 ** ((note - 69) / 12)


class Perform(CliCase):
    def setUp(self) -> None:
        super().setUp()
        self.song = self.folder / "song.mid"
        self.song.write_bytes(make_song([(0.2, [0x90, 69, 127]), (1.2, [0x80, 69, 0])]))
        held = {0: 0, 0.02: 1, 0.5: 1, 0.6: 0}
        write_partials(self.folder / "even.sdif", 200, [0.3, 0.1], held)
        write_partials(self.folder / "odd.sdif", 310, [0.3, 0, 0.1], held)

    def play(self, *words: object) -> Audio:
        self.cli("perform", *words, self.song, "-o", "out.wav", "--bits", "float")
        return Audio.read(self.folder / "out.wav")

    def test_project(self) -> None:
        saved = self.play(SAMPLE, "--rate", 48000)
        self.assert_near(cents(saved.cut(0.8, 1.1).pitch_hz(), 440), 0, 2)
        self.assertEqual(saved.cut(0, 0.198).level_db(), -200)
        self.assert_near(saved.cut(0.8, 1.1).level_db(), -22, 0.5)
        self.assert_near(saved.duration_s, 1.2 + 0.25 * 80 / 60, 0.02)
        changed = self.play(SAMPLE, "--level", -13, "--timbre", 1, "--rate", 32000)
        self.assertEqual(changed.rate, 32000)
        self.assert_near(cents(changed.cut(0.8, 1.1).pitch_hz(), 440), 0, 2)
        self.assert_near(changed.cut(0.8, 1.1).level_db(), -32, 0.5)

    def test_listing(self) -> None:
        listed = self.info(SAMPLE)["instrument"]
        self.assertEqual(listed["options"]["release"], 0.25)
        self.assertEqual(listed["placements"], [
            {"sound": "low", "timbre": 0, "dynamics": 0.5},
            {"sound": "due", "note": 72, "timbre": 1, "dynamics": 0.75},
        ])
        self.assertRegex(self.cli("info", SAMPLE).stdout, r"Placed +due\nNote +72\n")

    def test_mod_wheel_morphs_two_sounds(self) -> None:
        self.song.write_bytes(make_song(
            [(0, [0xB0, 1, 0]), (0, [0x90, 57, 100]), (1, [0xB0, 1, 127]), (2, [0xB0, 7, 127])]))
        audio = self.play("even.sdif", "odd.sdif")
        for from_s, heard in [(0.5, [True, True, False]), (1.5, [True, False, True])]:
            levels_db = audio.cut(from_s, from_s + 0.3).harmonics_db(220, 3)
            self.assertEqual(list(levels_db > -60), heard)
        self.assertLess(audio.cut(audio.duration_s - 0.02, audio.duration_s).level_db(), -90)

    def test_velocity_chooses_among_places(self) -> None:
        for places, heard in [("::0,::1", [True, False, True]), ("::1,::0", [True, True, False])]:
            audio = self.play("even.sdif", "odd.sdif", "--places", places)
            self.assertEqual(list(audio.cut(0.5, 1).harmonics_db(440, 3) > -60), heard)

    def test_one_recording(self) -> None:
        audio = self.play(write_tone(self.folder / "tone.wav", 263, rate=22050))
        self.assertEqual(audio.rate, 22050)
        self.assert_near(cents(audio.cut(0.9, 1.2).pitch_hz(), 440), 0, 2)

    def test_loud_chord(self) -> None:
        self.song.write_bytes(make_song(
            [(0, [0x90, key, 127]) for key in range(40, 70)] + [(0.5, [0xB0, 123, 0])]))
        done = self.cli("perform", "odd.sdif", self.song, "-o", "out.wav")
        self.assertIn("turned down", done.stderr)
        self.assert_near(np.max(np.abs(Audio.read(self.folder / "out.wav").samples)), 0.95, 0.01)

    def test_refusals(self) -> None:
        (self.folder / "cut.mid").write_bytes(self.song.read_bytes()[:25])
        longest = b"\xff\xff\xff\x7f\x90\x45\x40"
        (self.folder / "long.mid").write_bytes(
            self.song.read_bytes()[:18] + struct.pack(">i", len(longest)) + longest)
        before = self.snapshot()
        for line, status, cause in [
            ("song.mid", 2, "needs 2 input"),
            ("odd.sdif song.mid --places 60,72", 2, "needs 1 place"),
            ("odd.sdif song.mid --places 60:2", 2, "timbre: 2 is not between"),
            ("odd.sdif song.mid --channel each", 2, "not each"),
            ("song.mid odd.sdif", 1, "odd.sdif: this is not a standard MIDI file"),
            ("odd.sdif cut.mid", 1, "cut.mid: the MIDI file is damaged at byte 25"),
            ("odd.sdif long.mid", 1, "too long"),
        ]:
            with self.subTest(line):
                done = self.cli("perform", *line.split(), "-o", "out.wav", status=status)
                self.assertIn(cause, done.stderr)
        self.assertEqual(self.snapshot(), before)

    def test_real_instruments_hold_their_pitch_and_level(self) -> None:
        sounds = [self.shared_file(f"sounds/{name}.wav") for name in ("oboe-A4", "violin-B3")]
        wheel = [(step / 2, [0xB0, 1, 127 * step // 16]) for step in range(17)]
        self.song.write_bytes(make_song([(0, [0x90, 64, 127]), *wheel]))
        for piece in self.play(*sounds).cut(0.5, 8).pieces(0.5):
            self.assert_near(cents(piece.pitch_hz(250, 450), note_hz(64)), 0, 6)
            self.assert_near(piece.level_db(), -19, 3)
