"""sifaka-cli plot writes pictures of every view, in every format."""

import struct
from xml.etree import ElementTree

from cli_case import CliCase
from signals import write_tone

SMALL = ("--width", 400, "--height", 300, "--pixel-ratio", 1)
VIEWS = "all overlay spectrogram frequency amplitude noise spectrum surface".split()


class Plot(CliCase):
    def setUp(self):
        super().setUp()
        write_tone(self.folder / "tone.wav", 1000, amplitudes=[0.3])

    def plot(self, source, output, *words):
        self.cli("plot", source, "-o", output, *SMALL, *words)
        return (self.folder / output).read_bytes()

    def test_formats(self):
        png = self.plot("tone.wav", "a.PNG", "--pixel-ratio", 2)
        self.assertEqual((png[1:4], struct.unpack(">II", png[16:24])), (b"PNG", (800, 600)))
        svg = ElementTree.fromstring(self.plot("tone.wav", "a.svg", "--title", "<a & b>"))
        self.assertEqual(svg.get("viewBox"), "0 0 300 225")
        pdf = self.plot("tone.wav", "a.pdf")
        self.assertTrue(pdf.startswith(b"%PDF") and pdf.rstrip().endswith(b"%%EOF"))

    def test_a_title_is_taken_as_it_stands(self):
        bare = self.plot("tone.wav", "a.png")
        self.assertEqual(self.plot("tone.wav", "a.png", "--title", ""), bare)
        self.assertNotEqual(self.plot("tone.wav", "a.png", "--title", "auto"), bare)

    def test_every_view_of_recordings_and_partials(self):
        self.cli("analyze", "tone.wav", "-o", "tone.sdif")
        for source in ("tone.wav", "tone.sdif"):
            pictures = {self.plot(source, "a.png", "--view", view) for view in VIEWS}
            self.assertEqual(len(pictures), len(VIEWS))

    def test_refusals_write_nothing(self):
        before = self.snapshot()
        for words, status, message in [
            ("-o a.jpg", 2, ".png, .svg or .pdf"),
            ("-o a.png --from 0.3 --to 0.2", 2, "--to must be"),
            ("-o a.png --from 5", 2, "--from is after the end"),
            ("-o a.png --at 5", 2, "--at is after the end"),
            ("-o a.png --plot-lowest 500 --plot-highest 400", 2, "--plot-highest must be"),
            ("-o a.png --width 8000 --height 8000", 1, "megapixels"),
            ("-o missing/a.png", 1, "missing/a.png"),
        ]:
            with self.subTest(words):
                done = self.cli("plot", "tone.wav", *words.split(), status=status)
                self.assertIn(message, done.stderr)
        self.assertEqual(self.snapshot(), before)
