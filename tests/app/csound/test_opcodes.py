"""Orchestras played by Csound itself, judged by their audio."""

import os
import re
import subprocess
import unittest
from pathlib import Path

import numpy as np
from cli_case import CLI
from manual import CLARINET, FLUTE, ManualCase, examples
from signals import Audio, cents, decibels, write_partials, write_tone

PLUGIN = Path(os.environ["SIFAKA_CSOUND_PLUGIN"])
RATE = 44100
STEADY = {0: 1, 1: 1}
READ = 'lorisread 0.5, "a.sdif", 1, 1, 1, 1\n'
PLAY = "asound lorisplay 1, 1, 1, 1\n out asound\n"


class Opcodes(ManualCase):
    def setUp(self) -> None:
        super().setUp()
        write_partials(self.folder / "a.sdif", 400, (0.4, 0.1), STEADY)

    def csound(
        self, instrument: str, score: str = "i 1 0 1", header: str = "0dbfs = 1", ksmps: int = 32,
        options: tuple[str, ...] = (), **variables: str,
    ) -> subprocess.CompletedProcess[str]:
        (self.folder / "test.orc").write_text(
            f"sr = {RATE}\nksmps = {ksmps}\nnchnls = 1\n{header}\ninstr 1\n{instrument}\nendin\n"
        )
        (self.folder / "test.sco").write_text(score + "\n")
        return subprocess.run(
            ["csound", f"--opcode-lib={PLUGIN}", "-dWf", "-o", "out.wav", *options, "test.orc",
             "test.sco"],
            cwd=self.folder, capture_output=True, encoding="utf-8", errors="replace",
            env={**os.environ, "LC_ALL": "C", **variables},
        )

    def play(self, instrument: str, *arguments: str, **settings: object) -> Audio:
        done = self.csound(instrument, *arguments, **settings)
        self.assertEqual(done.returncode, 0, done.stderr)
        audio = Audio.read(self.folder / "out.wav")
        self.assertTrue(np.all(np.isfinite(audio.samples)))
        return audio

    def transform(self, name: str, *words: object) -> None:
        self.cli("transform", name, "-o", "new.sdif", *words)
        (self.folder / "new.sdif").replace(self.folder / name)

    def write_labelled(
        self, name: str, hz: float, amplitudes: tuple[float, ...], gains: dict = STEADY,
    ) -> None:
        write_partials(self.folder / name, hz, amplitudes, gains)
        self.transform(name, "--channelize", hz, "--distill")

    def pitches_hz(self, audio: Audio, *times_s: float) -> list[float]:
        return [audio.cut(time_s - 0.03, time_s + 0.03).pitch_hz() for time_s in times_s]

    def test_time_runs_forwards_backwards_or_stands_still(self) -> None:
        write_partials(self.folder / "a.sdif", 400, (0.4,), {0: 1, 1: 0})
        self.transform("a.sdif", "--frequency-shift", "0:0,1:400")
        times_s = np.array([0.2, 0.5, 0.8])
        for start_s, end_s in (0, 1), (1, 0), (0.25, 0.25), (0.25, 0.75):
            with self.subTest(start_s=start_s, end_s=end_s):
                audio = self.play(
                    f'ktime line {start_s}, p3, {end_s}\nlorisread ktime, "a.sdif", 1, 1, 1, 1\n'
                    + PLAY
                )
                read_s = start_s + (end_s - start_s) * times_s
                self.assert_near(self.pitches_hz(audio, *times_s), 400 + 400 * read_s, 2)
                levels_db = [audio.cut(at - 0.02, at + 0.02).level_db() for at in times_s]
                self.assert_near(levels_db, decibels(0.4 * (1 - read_s) / np.sqrt(2)), 0.2)

    def test_own_speed_keeps_the_waveform(self) -> None:
        tone = Audio.read(write_tone(self.folder / "tone.wav", 220))
        self.cli("analyze", "tone.wav", "-o", "a.sdif", "--resolution", 150)
        audio = self.play('ktime line 0, 1, 1\nlorisread ktime, "a.sdif", 1, 1, 1, 0\n' + PLAY)
        error = Audio(audio.samples[32:][:len(tone.samples)] - tone.samples, RATE)
        self.assertLess(error.cut(0.1, 0.5).level_db(), tone.level_db() - 50)

    def test_frequency_and_amplitude_scale_in_both_opcodes(self) -> None:
        audio = self.play(
            'lorisread 0.5, "a.sdif", 1, 1.5, 0.5, 1\n'
            "asound lorisplay 1, 0.5, 0.25, 1\n out asound"
        )
        self.assert_harmonics(audio, 300, (0.05, 0.0125))

    def test_noisiness_scales_in_both_opcodes(self) -> None:
        write_partials(self.folder / "a.sdif", 3000, (0.2,), STEADY)
        self.transform("a.sdif", "--noisiness", 0.5)
        for read, play, share in (1, 1, 0.5), (0, 1, 0), (0.5, 1, 0.25), (1, 1.5, 0.75), (9, 9, 1):
            with self.subTest(read=read, play=play):
                audio = self.play(
                    f'lorisread 0.5, "a.sdif", 1, 1, 1, {read}\n'
                    f"asound lorisplay 1, 1, 1, {play}\n out asound", "i 1 0 3",
                )
                tone, whole = (np.sum(audio.band(3000 - hz, 3000 + hz)[1]) for hz in (2, 2000))
                self.assert_near(1 - tone / whole, share, 0.03)
                self.assert_near(audio.level_db(), decibels(0.2 / np.sqrt(2)), 0.3)

    def test_players_of_one_store_do_not_scale_each_other(self) -> None:
        audio = self.play(READ + "aother lorisplay 1, 2, 0, 1\n" + PLAY)
        self.assert_harmonics(audio, 400, (0.4, 0.1))

    def test_fade_time(self) -> None:
        write_partials(self.folder / "a.sdif", 1000, (0.4,), {0.4: 1, 0.6: 1})
        times_s = (0.15, 0.25, 0.35, 0.5, 0.7, 0.85)
        for fade, gains in ("", (0, 0, 0, 1, 0, 0)), (", 0.2", (0, 0.25, 0.75, 1, 0.5, 0)):
            with self.subTest(fade=fade):
                audio = self.play(
                    f'ktime line 0, 1, 1\nlorisread ktime, "a.sdif", 1, 1, 1, 1{fade}\n' + PLAY
                )
                peaks = [np.max(audio.cut(at, at + 0.002).samples) / 0.4 for at in times_s]
                self.assert_near(peaks, gains, 0.02)

    def test_morph_moves_each_lane_alone(self) -> None:
        self.write_labelled("a.sdif", 400, (0.4, 0.1))
        self.write_labelled("b.sdif", 600, (0.2, 0.05))
        self.transform("b.sdif", "--noisiness", 1)
        morph = READ + 'lorisread 0.5, "b.sdif", 2, 1, 1, 1\nlorismorph 1, 2, 1, {}\n' + PLAY
        self.assert_harmonics(self.play(morph.format("0.25, 0, 0")), 450, (0.4, 0.1))
        self.assert_harmonics(self.play(morph.format("0, 0.5, 0")), 400, (0.3, 0.075))
        self.assert_harmonics(self.play(morph.format("7, -1, 0")), 600, (0.4, 0.1))
        noisy = self.play(morph.format("0, 0, 1"))
        self.assertLess(np.sum(noisy.band(397, 403)[1]), 0.05 * np.sum(noisy.band(0, 5000)[1]))

    def test_morph_of_a_morph(self) -> None:
        for name, hz, amplitude in ("a", 400, 0.4), ("b", 600, 0.2), ("c", 900, 0.1):
            self.write_labelled(f"{name}.sdif", hz, (amplitude, amplitude / 2))
        audio = self.play(READ + """
            lorisread 0.5, "b.sdif", 2, 1, 1, 1
            lorisread 0.5, "c.sdif", 3, 1, 1, 1
            lorismorph 1, 2, 4, 0.5, 0.5, 0.5
            lorismorph 4, 3, 5, 0.5, 0.5, 0.5
            asound lorisplay 5, 1, 1, 1
            out asound
        """)
        self.assert_harmonics(audio, 700, (0.2, 0.1))

    def test_pitch_holds_when_a_partner_ends(self) -> None:
        self.write_labelled("a.sdif", 400, (0.4,))
        self.write_labelled("b.sdif", 600, (0.4,), {0.3: 1, 0.6: 1})
        audio = self.play(READ + """
            ktime line 0, 1, 1
            lorisread ktime, "b.sdif", 2, 1, 1, 1
            lorismorph 1, 2, 1, 0.5, 0.5, 0.5
        """ + PLAY)
        self.assert_near(self.pitches_hz(audio, 0.1, 0.45, 0.9), 500, 1)

    def test_unlabelled_partials_are_cross_faded_with_a_warning(self) -> None:
        done = self.csound(
            READ + 'lorisread 0.5, "a.sdif", 2, 3, 1, 1\nlorismorph 1, 2, 1, 0.5, 0.5, 0.5\n' + PLAY
        )
        self.assertIn("can only cross-fade", done.stderr)
        levels_db = Audio.read(self.folder / "out.wav").harmonics_db(400, 3)
        self.assert_near(levels_db, decibels(np.array([0.4, 0.1, 0.4]) / np.sqrt(2)), 0.2)

    def test_overlapping_notes_keep_their_own_stores(self) -> None:
        instrument = 'lorisread 0.5, "a.sdif", 1, p4, 0.5, 1\n' + PLAY
        notes = ["i 1 0 0.5 1", "i 1 0.2 0.5 1.3", "i 1 0.2 0.1 1.7", "i 1 0.6 0.2 2.1"]
        alone = sum(self.play(instrument, f"f 0 1\n{note}").samples for note in notes)
        self.assertGreater(np.max(alone), 0.5)
        for options in (), ("-j", "2"):
            together = self.play(instrument, "\n".join(["f 0 1", *notes]), options=options)
            self.assert_near(together.samples, alone, 1e-6)

    def test_another_instrument_plays_a_store_while_its_note_lasts(self) -> None:
        audio = self.play(READ + "endin\ninstr 2\n" + PLAY, "i 1 0 0.5\ni 2 0.1 0.9")
        self.assert_harmonics(audio.cut(0.15, 0.45), 400, (0.4, 0.1))
        self.assertFalse(np.any(audio.cut(0.55, 0.95).samples))

    def test_any_ksmps(self) -> None:
        for ksmps in 1, 7, 128, 441, 4410:
            with self.subTest(ksmps=ksmps):
                audio = self.play(READ + PLAY, ksmps=ksmps).cut(0.2, 0.8)
                self.assert_harmonics(audio, 400, (0.4, 0.1))
                self.assertLess(audio.peak_above_db(3000), -80)
        local = self.play("setksmps 8\n" + READ + PLAY)
        self.assert_harmonics(local, 400, (0.4, 0.1))

    def test_sample_accurate_notes(self) -> None:
        audio = self.play(
            READ + PLAY, "f 0 1\ni 1 0.25 0.5", ksmps=1000, options=("--sample-accurate",),
        )
        self.assert_near(np.flatnonzero(audio.samples)[[0, -1]], (0.25 * RATE, 0.75 * RATE), 2)

    def test_full_scale_follows_0dbfs(self) -> None:
        for header in "", "0dbfs = 1", "0dbfs = 100":
            self.assert_harmonics(self.play(READ + PLAY, header=header), 400, (0.4, 0.1))

    def test_ways_to_name_a_file(self) -> None:
        (self.folder / "analyses").mkdir()
        (self.folder / "a.sdif").rename(self.folder / "analyses/loris.sdif.3")
        for name in '"loris.sdif.3"', "3", "7", "p4", "Sname":
            with self.subTest(name=name):
                audio = self.play(
                    f"Sname strget 7\nlorisread 0.5, {name}, 1, 1, 1, 1\n" + PLAY,
                    'i 1 0 1 "loris.sdif.3"', 'strset 7, "loris.sdif.3"',
                    options=("--env:SADIR=analyses",),
                )
                self.assert_harmonics(audio, 400, (0.4, 0.1))

    def test_init_errors_drop_the_note_and_name_the_cause(self) -> None:
        write_tone(self.folder / "tone.wav", 220)
        (self.folder / "cut.sdif").write_bytes((self.folder / "a.sdif").read_bytes()[:10])
        for line, cause in {
            'lorisread 0, "absent.sdif", 2, 1, 1, 1': "absent.sdif: No such file",
            'lorisread 0, "tone.wav", 2, 1, 1, 1': "tone.wav: this is a recording",
            'lorisread 0, "cut.sdif", 2, 1, 1, 1': "cut.sdif: ",
            "lorismorph 1, 8, 2, 0, 0, 0": "index 8",
            "aother lorisplay 9, 1, 1, 1": "index 9",
        }.items():
            with self.subTest(line=line):
                done = self.csound(
                    f"{READ}{line}\n{PLAY}endin\ninstr 2\n{READ}{PLAY}", "i 1 0 0.5\ni 2 0.5 0.5",
                )
                self.assertGreater(done.returncode, 0)
                self.assertRegex(done.stderr, f"INIT ERROR in instr 1.*{cause}")
                audio = Audio.read(self.folder / "out.wav")
                self.assertFalse(np.any(audio.cut(0, 0.49).samples))
                self.assert_harmonics(audio.cut(0.6, 0.9), 400, (0.4, 0.1))

    def test_wild_controls_leave_the_note_sound(self) -> None:
        for wild in "1e300", "-1e300", "sqrt(-kone)", "-log(kone - 1)":
            with self.subTest(wild=wild):
                audio = self.play(f"""
                    kone = 1
                    know timeinsts
                    kwild = (know > 0.1 && know < 0.2 ? {wild} : 1)
                    klate = (know > 0.25 && know < 0.3 ? {wild} : 0.5)
                    lorisread klate, "a.sdif", 1, kwild, kwild, kwild
                    lorismorph 1, 1, 2, kwild, kwild, kwild
                    asound lorisplay 2, kwild, kwild, kwild
                    out asound
                """)
                self.assert_harmonics(audio.cut(0.4, 0.9), 400, (0.4, 0.1))

    def test_reinit_changes_the_file_or_keeps_the_phases(self) -> None:
        write_partials(self.folder / "loris.sdif.0", 400, (0.4, 0.1), STEADY)
        write_partials(self.folder / "loris.sdif.1", 500, (0.2, 0.1, 0.1), STEADY)
        loop = "again:\ntimout 0, 0.13, go\nreinit again\ngo:\n"
        steady = self.play(loop + READ + PLAY)
        self.assertLess(steady.cut(0.05, 0.95).peak_above_db(3000), -80)
        changing = loop + "inow times\nlorisread 0.5, (inow > 0.5 ? 1 : 0), 1, 1, 1, 1\n"
        audio = self.play(changing + PLAY)
        self.assert_harmonics(audio.cut(0.1, 0.4), 400, (0.4, 0.1))
        self.assert_harmonics(audio.cut(0.6, 0.9), 500, (0.2, 0.1, 0.1))
        outgrown = self.csound(changing + "rireturn\n" + PLAY)
        self.assertIn("must be initialised again", outgrown.stderr)

    @unittest.skipIf("LD_PRELOAD" in os.environ, "ASan replaces the allocator that glibc counts")
    def test_nothing_is_allocated_at_the_control_rate(self) -> None:
        self.write_labelled("b.sdif", 600, (0.2, 0.1), {0.3: 1, 0.6: 1})
        morph = READ + """
            ktime line 0, 1, 1
            lorisread ktime, "b.sdif", 2, 1, 1, 1
            lorismorph 1, 2, 1, ktime, ktime, ktime
        """ + PLAY

        def count_calls(instrument: str, score: str) -> list[str]:
            done = self.csound(instrument, score, LD_PRELOAD="libmemusage.so")
            report = re.sub(r"\x1b\[[\d;]*m", "", done.stderr)
            return re.findall(r"^ *(?:malloc|realloc|calloc|free)\| +(\d+)", report, re.MULTILINE)

        short, long = "f 0 1\ni 1 0 0.1", "f 0 1\ni 1 0 0.9"
        self.assertEqual(count_calls(morph, short), count_calls(morph, long))
        control = "again:\ntimout 0, 0.2, go\nreinit again\ngo:\n" + morph
        self.assertNotEqual(count_calls(control, short), count_calls(control, long))

    def run_the_manual(self) -> list[Audio]:
        (self.folder / "morph.csd").write_text(examples("csound.md", "csound")[0])
        subprocess.run(
            ["sh", "-ec", examples("csound.md", "sh")[0]], cwd=self.folder, check=True,
            capture_output=True, env={
                **os.environ, "PATH": f"{Path(CLI).parent}:{os.environ['PATH']}",
                "CS_USER_PLUGINDIR": str(PLUGIN.parent),
            },
        )
        return list(self.moments("morph.wav", 0.8, 1.6, 2.2))

    def test_the_manual(self) -> None:
        self.make_recordings()
        before, middle, after = self.run_the_manual()
        self.assert_harmonics(before, *CLARINET[:2])
        self.assert_harmonics(
            middle, 0.8 * CLARINET[0] + 0.2 * FLUTE[0],
            0.28 * np.array(CLARINET[1]) + 0.72 * np.array(FLUTE[1]),
        )
        self.assert_harmonics(after, *FLUTE[:2])

    def test_the_manual_on_real_recordings(self) -> None:
        self.link_real_recordings()
        pitches_hz = [audio.pitch_hz(200, 500) for audio in self.run_the_manual()]
        self.assert_near(cents(np.array(pitches_hz), np.array([415, 390, 292])), 0, 30)
