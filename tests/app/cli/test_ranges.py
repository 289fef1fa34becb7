"""Every range that the help states: both ends work, and what lies just outside is refused."""

import re
from collections.abc import Iterator

import numpy as np
import soundfile

from cli_case import CliCase
from signals import write_partials, write_tone

OPTION = re.compile(r"^  (  )?(--[\w-]+)(.*(?:\n {20,}.*)*)", re.MULTILINE)
RANGE = re.compile(r"\((-?[\d.]+) to ([\d.]+)[^()]*\)$")
SONG = b"MThd\0\0\0\6\0\0\0\1\0\x60MTrk\0\0\0\x0c\0\x90\x45\x7f\x20\x80\x45\0\0\xff\x2f\0"

# What an option needs before it to have any effect.
LEADS = {
    "--cross": ["--cross", "b.sdif"],
    "--mix": ["--mix", "b.sdif"],
    "--thin": ["--thin", "5"],
    "--channelize": ["--channelize", "auto"],
    "--scale-labels": ["--channelize", "auto"],
    "--frame-interval": ["--sdif-frames", "1trc"],
    "--slider": ["--steer", "slider"],
    "--max-sweep": ["--correspondence", "match"],
    "--prune-tolerance": ["--prune", "both"],
    "--surface-turn": ["--view", "surface"],
    "--surface-tilt": ["--view", "surface"],
}
# Ends that suit other sounds than these.
UNSUITABLE = {
    "--sdif-stream": (1, "holds no partials"),
    "--move=-86400": (1, "cannot move"),
    "--move=86400": (1, "within 24 hours"),
    "--mix-at=86400": (1, "within 24 hours"),
    "--from=86400": (2, "after the end"),
    "--at=86400": (2, "after the end"),
}


class Ranges(CliCase):
    def setUp(self) -> None:
        super().setUp()
        write_tone(self.folder / "a.wav", 220, duration_s=0.1, rate=8000)
        held = {0: 0, 0.02: 1, 0.15: 1, 0.2: 0}
        write_partials(self.folder / "a.sdif", 220, [0.3, 0.1], held)
        write_partials(self.folder / "b.sdif", 310, [0.3, 0.1, 0.1], held)
        (self.folder / "song.mid").write_bytes(SONG)

    def list_ranges(self, command: str, heading: str) -> Iterator[tuple[list[str], str, str, str]]:
        for section in self.cli(command, "--help").stdout.split("\n\n"):
            owner = ""
            for indent, name, text in OPTION.findall(section) if re.match(heading, section) else []:
                owner = owner if indent else name
                if found := RANGE.search(" ".join(text.split())):
                    yield LEADS.get(owner, []), name, found[1], found[2]

    def check_output(self, name: str) -> None:
        if name.endswith(".wav"):
            self.assertTrue(np.all(np.isfinite(soundfile.read(self.folder / name)[0])))
        elif name.endswith(".sdif"):
            self.cli("info", name)  # The reader refuses any number that is out of range.
        (self.folder / name).unlink()

    def sweep(self, line: str, headings: str) -> None:
        words = line.split()
        ranges = list(self.list_ranges(words[0], headings))
        self.assertTrue(ranges)
        for lead, name, *ends in ranges:
            for end, outwards in zip(ends, (-1, 1)):
                option = f"{name}={end}"
                with self.subTest(option):
                    step = 1 if float(end).is_integer() else 0.01 * float(end)
                    beyond = f"{name}={float(end) + outwards * step}"
                    refusal = self.cli(*words, *lead, beyond, status=2).stderr
                    self.assertRegex(refusal, f"{name}: .* is not between {ends[0]} and {ends[1]}")
                    status, cause = UNSUITABLE.get(option, UNSUITABLE.get(name, (0, "")))
                    self.assertIn(cause, self.cli(*words, *lead, option, status=status).stderr)
                    if status == 0:
                        self.check_output(words[words.index("-o") + 1])

    def test_analysis(self) -> None:
        self.sweep("analyze a.wav -o out.sdif", "Analysing|General")

    def test_rendering(self) -> None:
        self.sweep("transform a.sdif -o out.wav --bits float --noisiness 0.5", "Rendering")

    def test_operations(self) -> None:
        self.sweep("transform a.sdif -o out.sdif", "Operations|Reading|Writing partials")

    def test_morph(self) -> None:
        self.sweep("morph a.sdif b.sdif -o out.sdif", "Blending|Pairing")

    def test_instrument(self) -> None:
        self.sweep("perform a.sdif b.sdif song.mid -o out.wav --bits float", "Playing|Making")

    def test_plot(self) -> None:
        self.sweep("plot a.wav -o out.png --width 320 --height 240 --pixel-ratio 1", "View|Picture")
