"""Whatever goes wrong, the message names the file and nothing is half written."""

import contextlib
import os
import pty
import resource
import signal
import subprocess

import numpy as np
import soundfile

from cli_case import CLI, CliCase
from signals import write_tone


class Failures(CliCase):
    def setUp(self):
        super().setUp()
        write_tone(self.folder / "tone.wav", 220)
        for name in ("out.wav", "out.sdif"):
            (self.folder / name).write_text("earlier work")

    def assert_fails(self, words, *causes, status=1, **arguments):
        before = self.snapshot()
        message = self.cli(*words, status=status, **arguments).stderr
        self.assertEqual(message.count("\n"), 1, message)
        for cause in causes:
            self.assertIn(cause, message)
        self.assertEqual(self.snapshot(), before)

    def test_bad_inputs(self):
        (self.folder / "empty.wav").touch()
        (self.folder / "folder.wav").mkdir()
        (self.folder / "prosé.wav").write_text("This is not audio at all.")
        (self.folder / "wide.txt").write_text("Nor is this. " * 500, encoding="utf-16")
        (self.folder / "hollow.sdif").write_bytes(b"SDIF\0\0\0\x08\0\0\0\x03\0\0\0\x01")
        soundfile.write(self.folder / "nan.wav", np.array([0, np.nan]), 44100, "FLOAT")
        causes = {
            "missing.wav": "No such file", "empty.wav": "is empty", "folder.wav": "a folder",
            "prosé.wav": "neither audio", "hollow.sdif": "no partials", "nan.wav": "not a number",
            "wide.txt": "neither audio",
        }
        for name, cause in causes.items():
            with self.subTest(name):
                self.assert_fails(["analyze", name, "-o", "out.sdif"], name, cause)
                self.assert_fails(["morph", name, "tone.wav", "-o", "out.wav"], name, cause)
                self.assert_fails(["info", name], name, cause)

    def test_morph_of_silence(self):
        soundfile.write(self.folder / "quiet.wav", np.zeros(5000), 44100)
        self.assert_fails("morph tone.wav quiet.wav -o out.wav".split(), "quiet.wav", "silent")

    def test_bad_output_is_found_before_reading(self):
        self.assert_fails(["analyze", "out.wav", "-o", "no/a.sdif"], "no/a.sdif", "No such file")

    def test_output_cannot_replace_an_input(self):
        (self.folder / "link.wav").symlink_to("tone.wav")
        for name in ("./tone.wav", "link.wav"):
            self.assert_fails(["render", "tone.wav", "-o", name], "replace an input", status=2)

    def test_write_that_fails_half_way(self):
        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        for name in ("out.wav", "new.flac", "out.sdif"):
            with self.subTest(name):
                words = ["transform", "tone.wav", "-o", name]
                self.assert_fails(words, name, preexec_fn=limit_file_size)

    def interrupt_rendering(self, stretch, inherited_handler):
        """Returns the exit status, and what the terminal showed first."""
        terminal, its_other_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        words = f"transform tone.wav -o out.wav --stretch {stretch} --rate 192000 --threads 1"
        with subprocess.Popen([CLI, *words.split()], cwd=self.folder, stderr=its_other_end,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, inherited_handler)
                              ) as process:
            os.close(its_other_end)
            shown = b""
            while b"Rendering" not in shown:
                shown += os.read(terminal, 4096)
            process.send_signal(signal.SIGINT)
            # A full terminal would hold the program up. Reading fails once it has ended.
            with contextlib.suppress(OSError):
                while os.read(terminal, 4096):
                    pass
        return process.returncode, shown

    def test_interrupt_on_a_terminal(self):
        before = self.snapshot()
        status, shown = self.interrupt_rendering(1000, signal.SIG_DFL)
        self.assertRegex(shown, rb"Analysing +\d+%")
        self.assertEqual(status, -signal.SIGINT)
        self.assertEqual(self.snapshot(), before)

    def test_ignored_interrupt_stays_ignored(self):
        status, _ = self.interrupt_rendering(100, signal.SIG_IGN)
        self.assertEqual(status, 0)
        self.assertGreater(soundfile.info(self.folder / "out.wav").duration, 10)

    def test_truncated_input_warns(self):
        self.cli("analyze", "tone.wav", "-o", "tone.sdif")
        for name in ("tone.wav", "tone.sdif"):
            path = self.folder / name
            os.truncate(path, path.stat().st_size // 2 + 1)
            self.assertRegex(self.cli("info", name).stderr, f"warning: {name}: .*truncated")
            self.assertGreater(self.info(name)["partials"], 0)

    def test_nothing_to_analyse_is_an_empty_sound(self):
        for samples in (np.zeros(0), np.array([0.5]), np.zeros(5000)):
            with self.subTest(len(samples)):
                soundfile.write(self.folder / "quiet.wav", samples, 44100)
                self.cli("analyze", "quiet.wav", "-o", "out.sdif")
                self.assertEqual(self.info("out.sdif")["partials"], 0)
                self.cli("render", "out.sdif", "-o", "out.wav")
                self.assertFalse(np.any(soundfile.read(self.folder / "out.wav")[0]))
