"""--output-dir"""

import re

import soundfile

from cli_case import CliCase
from signals import Audio, write_tone


class Batch(CliCase):
    def setUp(self) -> None:
        super().setUp()
        for name, hz in (("low.wav", 220), ("high é.WAV", 440)):
            write_tone(self.folder / name, hz, duration_s=0.3)

    def outputs(self, folder: str) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in (self.folder / folder).iterdir()}

    def test_each_input_is_done_as_if_alone(self) -> None:
        write_tone(self.folder / "fast.wav", 330, duration_s=0.3, rate=96000)
        for threads in (1, 4):
            self.cli("analyze", "fast.wav", "low.wav", "high é.WAV", "--output-dir",
                     f"new/{threads}", "--threads", threads)
        self.assertEqual(self.outputs("new/1"), self.outputs("new/4"))
        self.cli("analyze", "low.wav", "-o", "alone.sdif")
        self.assertEqual(self.outputs("new/1")["low.sdif"], self.snapshot()["alone.sdif"])

        self.cli("render", *(self.folder / "new/1").iterdir(), "--output-dir=audio",
                 "--format=flac")
        found = {path.name: soundfile.info(path) for path in (self.folder / "audio").iterdir()}
        self.assertEqual(
            {name: (info.channels, info.samplerate) for name, info in found.items()},
            {"fast.flac": (1, 96000), "low.flac": (1, 44100), "high é.flac": (1, 44100)},
        )

    def test_bad_files_are_reported_at_the_end(self) -> None:
        (self.folder / "empty.wav").touch()
        done = self.cli("analyze", "missing.wav", "low.wav", "empty.wav", "high é.WAV",
                        "--output-dir", "out", status=1)
        self.assertRegex(done.stderr, r"^.*missing.wav: No such.*\n.*empty.wav: .*empty\n.*2 of 4")
        self.assertCountEqual(self.outputs("out"), ["low.sdif", "high é.sdif"])

    def test_inputs_of_one_name_get_a_file_each(self) -> None:
        (self.folder / "more").mkdir()
        write_tone(self.folder / "more/low.aiff", 300, duration_s=0.3)
        write_tone(self.folder / "low-2.wav", 400, duration_s=0.3)
        done = self.cli("render", "low.wav", "more/low.aiff", "low-2.wav", "--output-dir", "out")
        self.assertRegex(done.stderr, "more/low.aiff: .*out/low-3.wav")
        found = [Audio.read(self.folder / f"out/low{end}.wav") for end in ("", "-3", "-2")]
        self.assert_near([audio.pitch_hz() for audio in found], [220, 300, 400], 1)

    def test_numbers_run_on_whatever_the_case(self) -> None:
        done = self.cli("render", "a.x", "A.x", "a-3.x", "a.y", "a.z", "A-3.y", "--output-dir=out",
                        status=1)
        self.assertEqual(re.findall(r"goes to out/(.*)\.wav", done.stderr),
                         ["A-2", "a-4", "a-5", "A-3-2"])

    def test_an_input_is_not_replaced(self) -> None:
        self.cli("analyze", "high é.WAV", "-o", "low.sdif")
        self.cli("analyze", "high é.WAV", "-o", "other.sdif")
        before = self.snapshot()
        done = self.cli("render", "low.sdif", "low.wav", "other.sdif", "--output-dir=.", status=1)
        self.assertIn("low.wav: the output would replace an input", done.stderr)
        self.assertEqual(self.snapshot()["low.wav"], before["low.wav"])
        self.assertIn("other.wav", self.snapshot())
