"""Stereo recordings stay stereo, and their channels stay in step."""

import numpy as np
import soundfile

from cli_case import CliCase
from signals import Audio, cents, make_stroke, make_tone

RATE = 44100
EACH = ("--channel", "each", "--bits", "float", "--noise", "0")


def rise_s(audio: Audio, share: float) -> float:
    """When the signal first reaches this share of its peak."""
    size = np.abs(audio.samples)
    return float(np.argmax(size >= share * size.max()) / audio.rate)


class Channels(CliCase):
    def write(self, name: str, *channels: np.ndarray) -> None:
        frames = max(map(len, channels))
        padded = [np.pad(channel, (0, frames - len(channel))) for channel in channels]
        soundfile.write(self.folder / name, np.stack(padded, axis=1), RATE, "FLOAT")

    def read(self, name: str) -> list[Audio]:
        count = soundfile.info(self.folder / name).channels
        return [Audio.read(self.folder / name, channel) for channel in range(count)]

    def assert_pitches(self, name: str, *wanted_hz: float) -> None:
        found = [audio.cut(0.2, 0.4).pitch_hz() for audio in self.read(name)]
        self.assertEqual(len(found), len(wanted_hz))
        self.assert_near(cents(np.array(found), np.array(wanted_hz)), 0, 5)

    def setUp(self) -> None:
        super().setUp()
        self.write("duet.wav", make_tone(220), make_tone(330))

    def test_mix_one_or_each(self) -> None:
        self.cli("transform", "duet.wav", "-o", "mix.wav")
        (mix,) = self.read("mix.wav")
        self.assert_near([mix.pitch_hz(200, 250), mix.pitch_hz(300, 360)], [220, 330], 1)
        self.cli("transform", "duet.wav", "-o", "one.wav", "--channel", 2)
        self.assert_pitches("one.wav", 330)
        self.cli("transform", "duet.wav", "-o", "each.wav", "--shift", 1200, *EACH)
        self.assert_pitches("each.wav", 440, 660)

    def test_partials_take_a_file_for_each_channel(self) -> None:
        self.cli("analyze", "duet.wav", "-o", "duet.sdif", "--channel", "each")
        files = ["duet-ch1.sdif", "duet-ch2.sdif"]
        self.assertCountEqual(self.snapshot(), ["duet.wav", *files])
        self.cli("transform", *files, "-o", "up.wav", "--shift", 1200)
        self.assert_pitches("up.wav", 440, 660)
        before = self.snapshot()
        self.assertIn("replace an input", self.cli("transform", *files, "-o", "duet.sdif",
                                                   "--gain", -6, status=2).stderr)
        self.assertEqual(self.snapshot(), before)

    def test_a_mix_that_cancels_is_pointed_out(self) -> None:
        self.write("wired.wav", 0.4 + make_tone(220), 0.4 - make_tone(220))
        self.assertIn("wired.wav: the channels cancel", self.cli("info", "wired.wav").stderr)
        self.assertEqual(self.cli("render", "wired.wav", "-o", "a.wav", *EACH).stderr, "")
        self.assertEqual(self.cli("info", "duet.wav").stderr, "")

    def test_reversing_keeps_a_short_channel_in_its_place(self) -> None:
        self.write("uneven.wav", make_tone(220, duration_s=0.3), make_tone(330, duration_s=1))
        self.cli("transform", "uneven.wav", "-o", "out.wav", "--reverse", *EACH)
        self.assert_near([rise_s(audio, 0.5) for audio in self.read("out.wav")], [0.71, 0.01], 0.02)

    def test_kept_attacks_move_both_channels_alike(self) -> None:
        # The right channel swells just after the left is struck, and has no attack of its own.
        swell = np.concatenate([np.zeros(round(0.19 * RATE)), make_tone(3000, [0.01], fade_s=0.08)])
        self.write("struck.wav", make_stroke(0.2, 0.8), swell)
        rises = []
        for channel in ("each", "2"):
            self.cli("transform", "struck.wav", "-o", "out.wav", "--stretch", 8, *EACH,
                     "--channel", channel)
            rises.append(rise_s(self.read("out.wav")[-1], 0.3))
        self.assertGreater(rises[1] - rises[0], 0.04)

    def test_a_morph_keeps_the_delay_between_channels(self) -> None:
        delayed = np.concatenate([np.zeros(round(0.3 * RATE)), make_tone(220, duration_s=0.7)])
        self.write("a.wav", make_tone(220, duration_s=1), delayed)
        self.write("b.wav", make_tone(330, duration_s=1), make_tone(330, duration_s=1))
        self.cli("morph", "a.wav", "b.wav", "-o", "out.wav", "--envelope", 0, *EACH)
        left, right = self.read("out.wav")
        self.assert_near(rise_s(right, 0.5) - rise_s(left, 0.5), 0.3, 0.02)

    def test_a_morph_with_mono_and_with_a_silent_side(self) -> None:
        self.write("mono.wav", make_tone(440))
        self.cli("morph", "duet.wav", "mono.wav", "-o", "out.wav", "--weights", "1,1", *EACH)
        self.assert_pitches("out.wav", np.sqrt(220 * 440), np.sqrt(330 * 440))
        self.write("left.wav", make_tone(220), np.zeros(1))
        self.cli("morph", "left.wav", "duet.wav", "-o", "out.wav", "--envelope", "0.2:0,0.3:1",
                 "--match-loudness", *EACH)
        left, right = self.read("out.wav")
        self.assertLess(right.cut(0.05, 0.15).level_db(), -100)
        self.assert_near(right.cut(0.35, 0.5).level_db(), left.cut(0.35, 0.5).level_db(), 1)

    def test_operations_pass_over_a_silent_side(self) -> None:
        self.write("right.wav", np.zeros(1), make_tone(220))
        done = self.cli("transform", "right.wav", "-o", "out.wav", "--channelize", "auto",
                        "--distill", "--crop", "0.1:0.5", "--stretch", 2, "--shift", 700,
                        "--keep-formants", "--cross", "duet.wav", *EACH)
        self.assertEqual(done.stderr, "")
        left, right = self.read("out.wav")
        self.assertFalse(np.any(left.samples))
        self.assert_near(right.duration_s, 0.8, 0.01)

    def test_crossing_with_a_sound_on_one_side(self) -> None:
        soft = 0.25 * make_tone(220)
        self.write("right.wav", np.zeros(1), soft)
        self.cli("transform", "duet.wav", "-o", "out.wav", "--cross", "right.wav", *EACH)
        self.assert_pitches("out.wav", 220, 330)
        wanted_db = self.read("right.wav")[1].cut(0.2, 0.4).level_db()
        for channel in self.read("out.wav"):
            self.assert_near(channel.cut(0.2, 0.4).level_db(), wanted_db, 1)

    def test_channels_that_do_not_go_together(self) -> None:
        self.write("trio.wav", *[make_tone(220)] * 3)
        done = self.cli("morph", "duet.wav", "trio.wav", "-o", "out.wav", *EACH, status=1)
        self.assertIn("2 and 3 channels", done.stderr)
