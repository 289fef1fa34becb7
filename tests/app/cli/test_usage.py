"""Wrong usage ends with status 2 and one line, before any input is read."""

import re

from cli_case import CliCase


class Usage(CliCase):
    def test_refusals(self):
        cases = {
            "": "command",
            "analyse in.wav": "“analyse” is not a command",
            "analyze -o a.sdif": "needs 1 input",
            "analyze in.wav": "-o OUT",
            "analyze in.wav more.wav -o a.sdif": "more.wav",
            "analyze in.wav -o": "needs a value",
            "analyze in.wav -o a.sdif -o b.sdif": "one output",
            "analyze in.wav -o a.xyz": ".wav, .aiff",
            "analyze in.wav -o a.sdif --resolution 0.001": "--resolution: 0.001 is not between",
            "analyze in.wav -o a.sdif --resolution nan": "not a number",
            "analyze in.wav -o a.sdif --resolution --threads 1": "--resolution needs a value",
            "analyze in.wav -o a.sdif --channel 1.5": "not mix, each or a number",
            "analyze in.wav -o a.sdif --max-partials 1.5": "whole number",
            "analyze in.wav -o a.sdif --hop 0": "--hop: 0 is not between",
            "analyze in.wav -o a.sdif --output-dir out": "not both",
            "analyze in.wav -o a.sdif --format csv": "goes with --output-dir",
            "analyze in.wav --output-dir out --format ../a.csv": "extension alone",
            "render in.wav --output-dir out --format sdif": ".wav",
            "info in.wav --channel each": "not each",
            "analyze in.wav -o a.sdif --shift 100": "belongs to transform",
            "analyze in.wav -o a.sdif --wrong": "no option --wrong",
            "analyze in.wav -o a.sdif --=": "no option",
            "analyze in.wav -o a.sdif -": "no option -",
            "render in.wav -o a.sdif": ".wav",
            "render in.wav -o a.flac --bits float": "FLAC holds 16 or 24",
            "render in.wav -o a.wav --bits 12": "16, 24, 32, float",
            "render in.wav -o a.wav --normalize=perhaps": "off, on",
            "render " + "in.wav " * 9 + "-o a.flac": "8 channels",
            "transform in.wav -o a.wav --keep-formants --shift 1": "must come after --shift",
            "transform in.wav -o a.wav --distill=3": "takes no value",
            "transform in.wav -o a.wav --stretch 0": "--stretch",
            "transform in.wav -o a.wav --stretch soon": "--stretch",
            "transform in.wav -o a.wav --cross=": "--cross needs a file",
            "transform in.wav -o a.wav --gain 1:0,0:1": "out of order",
            "morph in.wav -o a.wav": "needs 2 input",
            "morph in.wav in.wav -o a.wav --envelope 0:0,1:2": "--envelope",
            "morph in.wav in.wav in.wav -o a.wav --weights 1,2": "3 inputs",
            "morph in.wav in.wav -o a.wav --weights 1,-2": "negative",
            "morph in.wav in.wav -o a.wav --weights 1,2 --envelope 1": "envelope",
            "morph in.wav in.wav in.wav -o a.wav --multiple-b 2": "multiple-b",
            "morph in.wav in.wav -o a.wav --steer slider": "no option --steer",
            "morph in.wav in.wav -o a.wav --slider 1": "no option --slider",
            "render in.wav -o a.wav --residual --noise 0": "--noise cannot",
            "info in.wav -o a.txt": "writes no file",
        }
        (self.folder / "in.wav").write_text("Reading this would end with status 1.")
        before = self.snapshot()
        for line, cause in cases.items():
            with self.subTest(line):
                done = self.cli(*line.split(), status=2)
                self.assertIn(cause, done.stderr)
                self.assertEqual((done.stdout, done.stderr.count("\n")), ("", 1))
        self.assertEqual(self.snapshot(), before)

    def test_version(self):
        self.assertRegex(self.cli("--version").stdout, r"^sifaka-cli \d+\.\d+\.\d+\n$")

    def test_help_names_each_option_once(self):
        commands = re.findall(r"^  (\w+)", self.cli("--help").stdout, re.MULTILINE)
        self.assertLessEqual({"analyze", "render", "transform", "morph", "info"}, set(commands))
        for command in commands:
            with self.subTest(command):
                text = self.cli(command, "--help").stdout
                self.assertEqual(text, self.cli("help", command).stdout)
                names = re.findall(r"^ {2,4}--([\w-]+)", text, re.MULTILINE)
                self.assertLessEqual({"resolution", "channel", "threads"}, set(names))
                self.assertCountEqual(names, set(names))
                self.assertLessEqual(max(map(len, text.splitlines())), 100)
