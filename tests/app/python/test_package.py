"""The package as a script sees it."""

import contextlib
import copy
import gc
import os
import pickle
import re
import subprocess
import sys
import threading
import warnings
from pathlib import Path

import numpy as np
import sifaka
import soundfile
from cli_case import CLI
from manual import CELLO, CLARINET, FLUTE, ManualCase, examples
from signals import Audio, cents, decibels

IN_FRENCH = r"""
import locale, sys
import sifaka

locale.setlocale(locale.LC_MESSAGES, "")
print(locale.bindtextdomain("sifaka", None))
locale.bindtextdomain("sifaka", sys.argv[1])
name = "\xe9\u7d42"
sound = sifaka.Sound(markers=[(0, name)], metadata={name: name})
try:
    sound.render(seed=0.5)
except sifaka.ArgumentError as error:
    print(error)
print(sound.markers[0].name, sound.metadata)
"""

# Rendering this would take minutes. The second thread can send Ctrl+C only if it runs while the
# library works, and the script can end only if that cancels the work.
INTERRUPTED = """
import os, signal, threading, time
import sifaka

def interrupt(idle_s):
    while time.process_time() < idle_s + 0.3:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
sound = sifaka.Sound([sifaka.Partial([0, 1000], 440, 1e-6)] * 100000)
watcher = threading.Thread(target=interrupt, args=[time.process_time()])
try:
    watcher.start()
    sound.render(threads=1)
except KeyboardInterrupt:
    watcher.join()
    print("interrupted; threads:", threading.active_count())
"""


def make_sound(hz: float = 400, amplitude: float = 0.4) -> sifaka.Sound:
    return sifaka.Sound(
        (sifaka.Partial([0, 0.5, 1], n * hz, amplitude / n, label=n) for n in (1, 2)),
        markers=[(0.5, "mitte ü")], noise_width=120, metadata={"Author": "Zoë"},
    )


def listen(sound: sifaka.Sound) -> Audio:
    audio = sound.render()
    return Audio(audio.samples, audio.rate)


class Package(ManualCase):
    def setUp(self) -> None:
        super().setUp()
        self.enterContext(contextlib.chdir(self.folder))
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error")

    def test_arrays_in_and_out(self) -> None:
        time = np.arange(16000) / 16000
        wave = 0.5 * np.sin(2 * np.pi * 440 * time)
        sound = sifaka.analyze(sifaka.Audio(wave, 16000), resolution=300)
        loudest = max(sound, key=lambda partial: partial.energy)
        inside = abs(loudest.time - 0.5) < 0.4
        self.assert_near(cents(loudest.frequency[inside], 440), 0, 3)
        self.assert_near(loudest.amplitude[inside], 0.5, 0.005)
        samples = sound.render(rate=16000).samples
        self.assertEqual(samples.dtype, np.float32)
        self.assert_near(samples[1600:14400], wave[1600:14400], 0.005)

    def test_arrays_are_read_only_and_outlive_their_owners(self) -> None:
        given = np.linspace(0, 1, 100000, dtype=np.float32)
        samples = sifaka.Audio(given, 8000).samples
        frequency = make_sound()[1].frequency
        given[:] = 0
        gc.collect()
        make_sound(100).render()
        self.assert_near(samples, np.linspace(0, 1, 100000), 1e-7)
        self.assertEqual(list(frequency), [800] * 3)
        for array in samples, frequency:
            self.assertRaises(ValueError, array.fill, 0)
            self.assertRaises(ValueError, array.setflags, write=True)

    def test_a_sound_survives_files_pickles_and_slices(self) -> None:
        sound = make_sound()
        sound.write(self.folder / "é.sdif")
        for other in sifaka.Sound.read("é.sdif"), pickle.loads(pickle.dumps(sound)), sound[:]:
            self.assertEqual([partial.label for partial in other], [1, 2])
            self.assertEqual(other.markers, (sifaka.Marker(0.5, "mitte ü"),))
            self.assertEqual((other.noise_width, other.metadata["Author"]), (120, "Zoë"))
            self.assert_near(other.render().samples, sound.render().samples, 0)
        self.assertEqual((sound[-1].label, sound.index(sound[1])), (2, 1))
        self.assertRaises(IndexError, lambda: sound[2])

    def test_phases_are_followed_only_if_they_were_measured(self) -> None:
        self.assert_harmonics(listen(make_sound(400.7)), 400.7, (0.4, 0.2))
        self.assert_near(listen(make_sound(400.7)).pitch_hz(300, 500), 400.7, 0.05)
        noise = np.random.default_rng(1).normal(0, 0.1, 2000)
        measured = sifaka.analyze(sifaka.Audio(noise, 8000), resolution=200)
        for other in measured[:], copy.deepcopy(measured):
            self.assert_near(other.render().samples, measured.render(phase="cubic").samples, 0)

    def test_audio_files_with_channels(self) -> None:
        left, right = (sifaka.Audio(np.full(80, value), 8000) for value in (0.5, -0.25))
        left.write("both.wav", right, bits="float")
        self.assert_near(soundfile.read("both.wav")[0], [[0.5, -0.25]] * 80, 0)
        self.assert_near(sifaka.Audio.read("both.wav", channel=2).samples, -0.25, 0)
        both = sifaka.Audio.read("both.wav", channel="each")
        self.assertEqual((both.rate, both.duration), (8000, 0.01))
        for audio in both, copy.deepcopy(both.channels[0]):
            audio.write("again.wav")
            written = soundfile.read("again.wav", always_2d=True)[0]
            self.assert_near(written[0], [each.samples[0] for each in audio.channels], 1e-4)
        left.write("three.wav", pickle.loads(pickle.dumps(both)), bits="float")
        self.assert_near(soundfile.read("three.wav")[0], [[0.5, 0.5, -0.25]] * 80, 0)
        self.assertRaises(sifaka.ArgumentError, sifaka.Sound.read, "both.wav", channel="each")

    def test_rendering_follows_the_rate_of_the_recording(self) -> None:
        low, high = (sifaka.analyze(make_sound().render(rate=rate)) for rate in (8000, 16000))
        low.write("low.sdif")
        for sound in low, low.stretch(2), low[:1], copy.copy(low), sifaka.Sound.read("low.sdif"):
            self.assertEqual(sound.render().rate, 8000)
        for a, b in (low, high), (high, low):
            for sound in a.mix(b), a.cross(b), sifaka.morph(a, b), sifaka.morph(a, b, a):
                self.assertEqual(sound.render().rate, 16000)
        self.assertEqual((make_sound().render().rate, low.render(rate=22050).rate), (44100, 22050))

    def test_operations_and_their_help_come_from_the_tables(self) -> None:
        listed = set(re.findall(r"--([a-z-]+)", self.cli("transform", "--help").stdout))
        methods = {
            name for name, method in vars(sifaka.Sound).items()
            if "select" in (getattr(method, "__kwdefaults__", None) or ())
        }
        self.assertLessEqual({"shift", "scale_labels", "distill", "mix", "erase"}, methods)
        self.assertLessEqual({name.replace("_", "-") for name in methods}, listed)
        self.assertFalse(methods & {"count", "index", "read", "write", "render", "duration"})
        self.assertIn("keep_attacks: True | False", sifaka.Sound.stretch.__doc__)
        self.assertIn("crop: FROM:TO\n", sifaka.Sound.crop.__doc__)
        self.assertIn("window_width: ", sifaka.analyze.__doc__)

    def test_forms_of_a_value(self) -> None:
        sound = make_sound()
        pairs = [(0, 0), (1, 1200)]
        for envelope in "0:0,1:1200", pairs, dict(pairs), np.array(pairs), iter(pairs):
            self.assert_near(sound.shift(envelope)[0].frequency[[0, -1]], (400, 800), 0.01)
        for number in 1200, 1200.0, np.float32(1200), np.int64(1200), np.array(1200):
            self.assert_near(sound.shift(number, keep_formants=np.False_)[0].frequency, 800, 0.01)
        self.assert_near(sound.crop((0.25, 0.75)).duration, 0.5, 0.01)
        self.assert_near(sound[0].frequency, 400, 0)

    def test_selection_and_second_sounds(self) -> None:
        sound = make_sound()
        self.assertEqual(list(sound.erase(select="label:odd")), [sound[1]])
        self.assert_harmonics(listen(sound.gain(-20, select="band:700:900")), 400, (0.4, 0.02))
        self.assert_near(sound.mix(sound, mix_at=2).duration, 3, 0.01)

    def test_morph_by_weights(self) -> None:
        sounds = [make_sound(hz) for hz in (200, 400, 800)]
        self.assert_near(cents(listen(sifaka.morph(*sounds)).pitch_hz(), 400), 0, 3)
        weighted = sifaka.morph(*sounds, weights=np.array([2, 1, 1]))
        self.assert_near(cents(listen(weighted).pitch_hz(), 200), 900, 3)

    def test_errors(self) -> None:
        sound = make_sound()
        sound.write("partials.sdif")
        (self.folder / "text.wav").write_text("not audio")
        silence = sifaka.Audio([0.0], 8000)
        for error, message, call in [
            (FileNotFoundError, "absent.wav", lambda: sifaka.Sound.read("absent.wav")),
            (FileNotFoundError, "no/x.sdif", lambda: sound.write("no/x.sdif")),
            (sifaka.FormatError, "text.wav", lambda: sifaka.Sound.read("text.wav")),
            (sifaka.FormatError, "holds partials", lambda: sifaka.Audio.read("partials.sdif")),
            (sifaka.UnsuitableError, "", lambda: sound.cross(sifaka.Sound())),
            (sifaka.LimitError, "", lambda: sound.stretch(1000).stretch(1000)),
            (sifaka.ArgumentError, "stretch: -1 is not between", lambda: sound.stretch(-1)),
            (sifaka.ArgumentError, "crop: a value is needed", sound.crop),
            (sifaka.ArgumentError, "nan", lambda: sound.gain(np.nan)),
            (sifaka.ArgumentError, "bogus", lambda: sound.gain(1, select="bogus")),
            (sifaka.ArgumentError, "threads", lambda: sound.render(threads=-1)),
            (sifaka.ArgumentError, "weights", lambda: sifaka.morph(sound, sound, weights=[1])),
            (sifaka.ArgumentError, "", lambda: sifaka.morph(sound, sound, weights=[1, np.nan])),
            (sifaka.ArgumentError, "out of order", lambda: sifaka.Partial([1, 0], 440, 1)),
            (sifaka.ArgumentError, "no breakpoints", lambda: sifaka.Partial([], 440, 1)),
            (sifaka.ArgumentError, "one dimension", lambda: sifaka.Audio(np.zeros((9, 2)), 8000)),
            (sifaka.ArgumentError, "int16", lambda: sifaka.Audio(np.zeros(9, np.int16), 8000)),
            (sifaka.ArgumentError, "a sample", lambda: sifaka.Audio([0, np.nan], 8000)),
            (sifaka.ArgumentError, "rate", lambda: sifaka.Audio([0.0], 0)),
            (sifaka.ArgumentError, "marker", lambda: sifaka.Sound(markers=[(np.inf, "")])),
            (sifaka.ArgumentError, "noise_width", lambda: sifaka.Sound(noise_width=0)),
            (ValueError, "null", lambda: sound.write("a.sdif\0.sdif")),
            (TypeError, "'rait'.*rate", lambda: sound.render(rait=8000)),
            (TypeError, "envelope", lambda: sound.gain([0, 1])),
            (TypeError, "too many", lambda: sound.reverse(1)),
            (TypeError, "Sound is needed", lambda: sound.mix("partials.sdif")),
            (TypeError, "Sound is needed", lambda: sifaka.morph(sound, silence)),
            (TypeError, "Audio is needed", lambda: sifaka.analyze(sound)),
            (TypeError, "Partial is needed", lambda: sifaka.Sound([sound])),
        ]:
            with self.subTest(error=error.__name__, message=message):
                self.assertRaisesRegex(error, message, call)

    def test_a_huge_count_of_threads(self) -> None:
        audio = make_sound().render(rate=8000)
        alone, shared = (sifaka.analyze(audio, resolution=200, threads=n) for n in (1, 2**32 - 1))
        np.testing.assert_array_equal(alone.render().samples, shared.render().samples)

    def test_text_in_a_locale_that_is_not_utf8(self) -> None:
        build = Path(CLI).parent
        subprocess.run(["localedef", "-i", "fr_FR", "-f", "ISO-8859-1", self.folder / "fr_FR"],
                       check=True)
        lines = subprocess.check_output(
            [sys.executable, "-c", IN_FRENCH, build / "po"], encoding="utf-8", env={
                **os.environ, "LOCPATH": str(self.folder), "LC_ALL": "fr_FR", "LANGUAGE": "",
                "PYTHONIOENCODING": "utf-8", "PYTHONUTF8": "0",
            },
        ).splitlines()
        self.assertIn(f'SFK_LOCALE_DIR "{lines[0]}"', (build / "config.h").read_text())
        self.assertEqual(lines[1:], ["seed: 0.5 n’est pas un entier", "é終 {'é終': 'é終'}"])

    def test_warnings_point_at_the_script(self) -> None:
        for message, call in {
            "clip": lambda: make_sound(amplitude=2).render().write("loud.wav", bits=16),
            "selects nothing": lambda: make_sound().erase(select="label:9"),
        }.items():
            with self.assertWarnsRegex(sifaka.SifakaWarning, message) as caught:
                call()
            self.assertEqual(caught.filename, __file__)

    def test_progress_arrives_on_the_calling_thread_and_may_cancel(self) -> None:
        reports = []
        make_sound().render(progress=lambda done: reports.append((done, threading.get_ident())))
        fractions, threads = zip(*reports)
        self.assertEqual(list(fractions), sorted(fractions))
        self.assertEqual((fractions[-1], set(threads)), (1, {threading.get_ident()}))
        self.assertRaises(ZeroDivisionError, make_sound().render, progress=lambda done: done / 0)

    def test_other_threads_run_and_ctrl_c_cancels(self) -> None:
        done = subprocess.run(
            [sys.executable, "-c", INTERRUPTED], capture_output=True, text=True, timeout=200,
        )
        self.assertEqual(done.stdout, "interrupted; threads: 1\n", done.stderr)

    def run_example(self, output: str) -> None:
        [example] = [text for text in examples("python.md", "python") if f'"{output}"' in text]
        exec(example, {})

    def test_first_example(self) -> None:
        self.make_recordings()
        self.run_example("automatic.wav")
        first, last = self.moments("automatic.wav", 0.2, 2.8)
        self.assert_harmonics(first, *CLARINET[:2])
        self.assert_harmonics(last, CLARINET[0], FLUTE[1])

    def test_example_with_arrays(self) -> None:
        self.run_example("low.wav")
        [middle] = self.moments("low.wav", 0.5)
        self.assert_harmonics(middle, 220, (0.15, 0.075))
        self.assertLess(middle.harmonics_db(220, 3)[2], -60)

    def test_figure_4(self) -> None:
        self.make_recordings()
        self.run_example("morph.aiff")
        self.assert_figure_4("morph.aiff")

    def test_figure_5(self) -> None:
        self.make_recordings()
        self.run_example("cellute.aiff")
        before, middle, after = self.moments("cellute.aiff", 0.8, 1.5, 2.2)
        self.assert_harmonics(before, *CELLO[:2])
        self.assert_near(cents(middle.pitch_hz(260, 380), 2 * CELLO[0]), 0, 3)
        odd_db, even_db = middle.harmonics_db(CELLO[0], 2)
        self.assert_near(odd_db - even_db, decibels(CELLO[1][0] / (CELLO[1][1] + FLUTE[1][0])), 0.5)
        self.assert_harmonics(after, 2 * CELLO[0], FLUTE[1])
        self.assertLess(after.harmonics_db(CELLO[0], 1)[0], -60)

    def test_both_figures_on_real_recordings(self) -> None:
        self.link_real_recordings()
        self.run_example("morph.aiff")
        self.assert_real_figure_4("morph.aiff")
        self.run_example("cellute.aiff")
        moments = list(self.moments("cellute.aiff", 0.8, 1.5, 2.2))
        self.assert_near([cents(audio.pitch_hz(260, 380), 310) for audio in moments], 0, 40)
        before, middle, after = (audio.harmonics_db(155, 1)[0] for audio in moments)
        self.assertLess(after + 20, min(before, middle))
