"""The manual's commands run, and its links lead somewhere."""

import os
import re
import shlex
import shutil
import struct
import subprocess
from pathlib import Path

import numpy as np
import soundfile
from cli_case import CliCase
from manual import ROOT
from signals import write_tone

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SCRIPT = re.compile(r"^```sh\n(.*?)^```", re.DOTALL | re.MULTILINE)
COMMAND = re.compile(r"^(?:sifaka-cli|\./run cli) (.*)", re.MULTILINE)
RECORDINGS = (".wav", ".aiff", ".flac")
PARTIALS = (".sdif", ".spc", ".txt", ".utu", ".csv")
# The pitches that the examples' ranges expect.
PITCHES_HZ = {"oboe": 440, "clarinet": 415, "flute": 294, "cello": 156}
ONE_NOTE = bytes([0, 0x90, 60, 100, 96, 0x80, 60, 0, 0, 0xFF, 0x2F, 0])


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Manual(CliCase):
    def make_input(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.suffix in RECORDINGS:
            write_tone(path, PITCHES_HZ.get(path.stem, 220), duration_s=4.6, rate=8000)
            samples, rate = soundfile.read(path)
            soundfile.write(path, np.stack([samples, samples / 2], 1), rate, format="WAV")
        elif path.suffix in PARTIALS:
            self.cli("analyze", write_tone(self.folder / "tone.wav", 220, rate=8000), "-o", path)
        elif path.suffix == ".sifaka":
            shutil.copy(ROOT / "tests/model/project/samples/version-1.sifaka", path)
        elif path.suffix == ".mid":
            header = struct.pack(">4sIHHH4sI", b"MThd", 6, 0, 1, 96, b"MTrk", len(ONE_NOTE))
            path.write_bytes(header + ONE_NOTE)

    def run_command(self, line):
        words = [word.replace("*", "any") for word in shlex.split(line, comments=True)]
        for previous, word in zip(words, words[1:]):
            path = self.folder / word.split(":")[0]
            if previous != "-o" and not path.exists():
                self.make_input(path)
        self.cli(*words)

    def test_commands(self):
        for page in PAGES:
            scripts = "".join(SCRIPT.findall(page.read_text(encoding="utf-8")))
            for line in COMMAND.findall(scripts.replace("\\\n", " ")):
                with self.subTest(page=page.name, line=line):
                    self.run_command(line)

    def test_options_and_jobs_exist(self):
        commands = re.findall(r"^  ([a-z]+) ", self.cli("--help").stdout, re.MULTILINE)
        known = "".join(self.cli(command, "--help").stdout for command in commands)
        known += subprocess.check_output([ROOT / "run", "--help"], text=True)
        known += (ROOT / "tests/bench/bench.py").read_text() + "--help --opcode-lib"
        for page in PAGES:
            text = page.read_text(encoding="utf-8")
            for name in re.findall(r"(?<=`)--[a-z-]+|\./run [a-z]+(?=[ `\n])", text):
                with self.subTest(page=page.name, name=name):
                    self.assertTrue(re.search(re.escape(name) + r"(?![a-z-])", known))

    def test_links(self):
        linked = set()
        for page in PAGES:
            for link in re.findall(r"\]\(([^)]+)\)", page.read_text(encoding="utf-8")):
                name, _, anchor = link.partition("#")
                target = Path(os.path.normpath(page.parent / name)) if name else page
                linked.add(target)
                with self.subTest(page=page.name, link=link):
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))
        self.assertEqual(set(ROOT.glob("docs/**/*.*")) - linked, set())
