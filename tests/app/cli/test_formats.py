"""Every format of partials, through the command line."""

import csv
import xml.etree.ElementTree as ElementTree

import numpy as np

from cli_case import CliCase
from signals import Audio, cents, decibels, write_tone

AMPLITUDES = np.array([0.3, 0.15, 0.1])
OUTPUTS = [
    ["a.spc"], ["a.spc", "--spc-kind", "sine"], ["a.txt"], ["a.txt", "--spear-layout", "frames"],
    ["a.utu"], ["A.CSV"], ["a.sdif", "--sdif-frames", "1hrm"],
]


class Formats(CliCase):
    def test_each_format_keeps_the_tone_and_names_its_losses(self) -> None:
        write_tone(self.folder / "tone.wav", 220, AMPLITUDES, duration_s=1)
        self.cli("transform", "tone.wav", "-o", "tone.sdif", "--channelize", "220", "--distill")
        for words in OUTPUTS:
            with self.subTest(words):
                self.assertIn("drops: ", self.cli("transform", "tone.sdif", "-o", *words).stderr)
                (self.folder / words[0]).rename(self.folder / "no extension")
                self.cli("render", "no extension", "-o", "back.wav")
                middle = Audio.read(self.folder / "back.wav").cut(0.2, 0.8)
                self.assert_near(cents(middle.pitch_hz(), 220), 0, 2)
                self.assert_near(middle.harmonics_db(220, 3), decibels(AMPLITUDES), 0.5)

    def test_marker_names_stay_plain_text(self) -> None:
        names = ['<b>x</b> & "y"', "</svg><script>", "=SUM(1;2)", "%s%n \\u0041", "終わり نهاية 🎵"]
        with open(self.folder / "in.csv", "w", encoding="utf-16", newline="") as table:
            csv.writer(table, delimiter=";").writerows([
                ["Partial", "Time", "Frequency", "Amplitude", "Marker"],
                *([1, f"{time},5", 440, "0,1", name] for time, name in enumerate(names)),
            ])
        for output in ["a.sdif", "a.spc", "a.csv"]:
            self.cli("transform", "in.csv", "-o", output)
            self.assertEqual([marker["name"] for marker in self.info(output)["markers"]], names)
        self.assertEqual(self.cli("plot", "a.sdif", "-o", "a.svg").stderr, "")
        picture = ElementTree.parse(self.folder / "a.svg")
        tags = {element.tag.split("}")[1] for element in picture.iter()}
        self.assertFalse(tags & {"b", "script"})

    def test_other_programs_files(self) -> None:
        with open(self.shared_file("partials/expected.tsv"), newline="") as table:
            cases = list(csv.DictReader(table, delimiter="\t"))
        for wanted in cases:
            with self.subTest(wanted["file"]):
                self.cli("transform", self.shared_file("partials") / wanted["file"], "-o", "a.csv")
                points = np.genfromtxt(self.folder / "a.csv", delimiter=",", names=True,
                                       usecols=range(7))
                heard = points[points["amplitude"] > 0]
                found = [len(heard), heard["amplitude"].sum(),
                         np.average(heard["frequency_hz"], weights=heard["amplitude"])]
                figures = [float(wanted[key]) for key in ["points", "amplitude_sum", "mean_hz"]]
                np.testing.assert_allclose(found, figures, rtol=5e-4)
