"""Each command, on tones whose partials are known."""

import re

import numpy as np
import soundfile

from cli_case import CliCase
from signals import Audio, cents, decibels, write_tone

AMPLITUDES = np.array([0.3, 0.15, 0.1])


class Commands(CliCase):
    def setUp(self):
        super().setUp()
        write_tone(self.folder / "a.wav", 220, AMPLITUDES)
        write_tone(self.folder / "b.wav", 330, AMPLITUDES, rate=48000)

    def make(self, line):
        self.assertEqual(self.cli(*line.split(), "-o", "out.wav").stderr, "")
        return Audio.read(self.folder / "out.wav")

    def assert_tone(self, audio, hz, gain_db=0):
        middle = audio.cut(0.25 * audio.duration_s, 0.75 * audio.duration_s)
        self.assert_near(cents(middle.pitch_hz(), hz), 0, 1)
        self.assert_near(middle.harmonics_db(hz, 3), decibels(AMPLITUDES) + gain_db, 0.3)

    def test_analyze_then_render(self):
        self.cli("analyze", "a.wav", "-o", "a.sdif", "--resolution=150", "--window-width", "200")
        settings = self.info("a.sdif")["analysis"]
        self.assertEqual((settings["resolution"], settings["window-width"]), (150, 200))
        self.assert_tone(self.make("render a.sdif"), 220)

    def test_rate_follows_the_recording(self):
        self.assertEqual(self.make("render b.wav").rate, 48000)
        self.assertEqual(self.make("render b.wav --rate 22050").rate, 22050)
        self.cli("analyze", "b.wav", "-o", "b.sdif")
        self.assertEqual(self.make("render b.sdif").rate, 48000)

    def test_inputs_become_channels(self):
        self.cli("render", "a.wav", "b.wav", "-o", "both.AIFF", "--bits", "16")
        written = soundfile.info(self.folder / "both.AIFF")
        self.assertEqual((written.format, written.subtype), ("AIFF", "PCM_16"))
        self.assertEqual((written.channels, written.samplerate), (2, 48000))
        self.assert_tone(Audio.read(self.folder / "both.AIFF", 0), 220)
        self.assert_tone(self.make("render both.AIFF --channel 2"), 330)

    def test_negative_values(self):
        self.assert_tone(self.make("transform a.wav --shift -1200 --gain -6"), 110, -6)

    def test_operations_apply_in_order(self):
        first = self.make("transform a.wav --crop 0.1:0.5 --stretch 2")
        second = self.make("transform a.wav --stretch 2 --crop 0.1:0.5")
        self.assert_near([first.duration_s, second.duration_s], [0.8, 0.4], 0.02)

    def test_extra_parameter_goes_to_the_latest_use(self):
        start = "transform a.wav --shift 700"
        late = self.make(f"{start} --shift -300 --gain 0 --keep-formants").samples
        prompt = self.make(f"{start} --keep-formants=off --shift -300 --keep-formants=on").samples
        early = self.make(f"{start} --keep-formants --shift -300").samples
        self.assert_near(late, prompt, 1e-6)
        self.assertGreater(np.max(np.abs(late - early)), 0.01)

    def test_second_sound(self):
        write_tone(self.folder / "soft.wav", 220, AMPLITUDES / 2)
        self.assert_tone(self.make("transform a.wav --cross soft.wav"), 220, -6)
        self.cli("transform", "a.wav", "--cross", "soft.wav", "-o", "soft.wav", status=2)

    def test_clipping_and_normalising(self):
        done = self.cli("transform", "a.wav", "-o", "out.wav", "--gain", "20")
        self.assertRegex(done.stderr, r"warning: out.wav: \d+ samples were clipped, by up to 1\d\.")
        normal = self.make("transform a.wav --normalize --gain 20")
        self.assert_near(decibels(np.max(np.abs(normal.samples))), -1, 0.01)

    def test_morph(self):
        pitches_hz = {"--envelope 0": 220, "--envelope 1": 330, "--envelope 0.5 --pitch 275": 275}
        for options, hz in pitches_hz.items():
            with self.subTest(options):
                self.assert_tone(self.make(f"morph a.wav b.wav {options}"), hz)

    def test_a_sweep_holds_its_pitch(self):
        # A sweep bends by up to half a cycle to meet its last phase: over 4 s, under a cent.
        write_tone(self.folder / "a.wav", 220, AMPLITUDES, duration_s=4, rate=8000)
        write_tone(self.folder / "b.wav", 330, AMPLITUDES, duration_s=4, rate=11025)
        self.assert_tone(self.make("morph a.wav b.wav --pitch 275"), 275)

    def test_weights(self):
        write_tone(self.folder / "c.wav", 440, AMPLITUDES)
        shares = {"": (1, 1, 1), "--weights 1,0,3": (1, 0, 3)}
        for options, weights in shares.items():
            with self.subTest(options):
                hz = np.exp(np.average(np.log([220, 330, 440]), weights=weights))
                self.assert_tone(self.make(f"morph a.wav b.wav c.wav {options}"), hz)

    def test_residual_and_closeness(self):
        tone, rate = soundfile.read(self.folder / "a.wav")
        noisy = tone + np.random.default_rng(1).normal(0, 0.003, len(tone))
        soundfile.write(self.folder / "noisy.wav", noisy, rate, "FLOAT")
        residual = self.make("render noisy.wav --residual --bits float")
        sines = self.make("render noisy.wav --noise 0 --bits float").samples
        both = min(len(sines), len(noisy))
        self.assert_near(residual.samples[:both] + sines[:both], noisy[:both], 1e-6)

        snr_db = Audio(noisy, rate).level_db() - residual.level_db()
        self.assert_near(self.info("noisy.wav")["snr_db"], snr_db, 0.01)
        report = self.cli("analyze", "noisy.wav", "-o", "a.sdif", "--report").stdout
        self.assert_near(float(re.search(r"SNR\D+([\d.]+)", report)[1]), snr_db, 0.02)
        self.assertRegex(report, r"--window-width +[\d.]+ Hz")
        done = self.cli("render", "a.sdif", "--residual", "-o", "out.wav", status=1)
        self.assertIn("a.sdif: this needs a recording", done.stderr)

    def test_threads_change_nothing(self):
        for count in ("1", "3"):
            self.cli("morph", "a.wav", "b.wav", "-o", f"{count}.wav", "--threads", count)
        files = self.snapshot()
        self.assertEqual(files["1.wav"], files["3.wav"])

    def test_1trc(self):
        done = self.cli("analyze", "a.wav", "-o", "a.sdif", "--sdif-frames", "1trc")
        self.assertIn("drops", done.stderr)
        self.assertEqual(self.info("a.sdif")["format"], "SDIF: 1TRC")
        self.assert_tone(self.make("render a.sdif"), 220)

    def test_info(self):
        name = '-a "ñame"\n.txt'
        (self.folder / "b.wav").rename(self.folder / name)
        facts = self.info("./" + name)
        self.assertEqual(facts["file"], "./" + name)
        self.assertEqual((facts["rate_hz"], facts["channels"], facts["frames"]), (48000, 1, 28800))
        self.assert_near(facts["fundamental_hz"], 330, 0.5)
        self.assertRegex(self.cli("info", "--", name).stdout, r"Sample rate +48000 Hz")

    def test_pitch_track(self):
        samples, rate = soundfile.read(self.folder / "a.wav")
        soundfile.write(self.folder / "late.wav", np.pad(samples, (rate // 2, 0)), rate)
        track = self.info("late.wav", "--pitch")["pitch"]
        self.assertEqual({frame["voiced"] for frame in track if frame["time_s"] < 0.4}, {False})
        steady = [frame for frame in track if 0.6 < frame["time_s"] < 1.0]
        self.assertEqual({frame["voiced"] for frame in steady}, {True})
        self.assert_near([frame["hz"] for frame in steady], 220, 0.5)
        table = self.cli("info", "late.wav", "--pitch").stdout.splitlines()
        self.assertEqual(table[0], "time_s\thz\tconfidence\tvoiced")
        self.assert_near(np.loadtxt(table[1:])[:, 1], [frame["hz"] for frame in track], 0.001)
