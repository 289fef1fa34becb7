"""Listing a project, and taking its sounds and morphs as inputs."""

import shutil
import zipfile
from pathlib import Path

import soundfile

from cli_case import CliCase
from signals import Audio, cents

SAMPLE = Path(__file__).parents[2] / "model/project/samples/version-1.sifaka"


class Projects(CliCase):
    def setUp(self):
        super().setUp()
        self.project = Path(shutil.copy(SAMPLE, self.folder / "a:b"))

    def assert_pitch(self, hz, command, *words):
        self.cli(command, *words, "-o", "out.wav")
        middle = Audio.read(self.folder / "out.wav").cut(0.1, 0.4)
        self.assert_near(cents(middle.pitch_hz(), hz), 0, 3)

    def repack(self, change, method=zipfile.ZIP_STORED):
        with zipfile.ZipFile(SAMPLE) as old, zipfile.ZipFile(self.project, "w", method) as new:
            for name in old.namelist():
                data = old.read(name)
                new.writestr(name, change(data) if name.endswith(".ini") else data)

    def test_listing(self):
        listed = self.info("a:b")
        self.assertEqual([(sound["number"], sound["name"]) for sound in listed["sounds"][:3]],
                         [(1, "low"), (2, "high"), (3, "due")])
        self.assertEqual([sound.get("partials") for sound in listed["sounds"]],
                         [3, 3, None, 6, 1, 1, 1, None, 1, 0])
        self.assertTrue(listed["sounds"][2]["needs_analysis"])
        self.assertEqual(listed["sounds"][2]["analysis"]["resolution"], 120)
        self.assertEqual(listed["sounds"][2]["analysis"]["hop"], "auto")
        self.assertEqual([morph["name"] for morph in listed["morphs"]],
                         ["low+high", "high+low", "duet+pair"])
        self.assertEqual(listed["morphs"][1]["prepare"]["pitch"], "440")
        self.assertRegex(self.cli("info", "a:b").stdout, r"Name +high\+low\n")
        self.assertEqual(self.info("a:b:odd: 終わり 100%")["partials"], 6)

    def test_sounds_and_morphs_by_name_and_number(self):
        between = (220 * 330) ** 0.5
        for choice, hz in [("low", 220), ("2", 330), ("due", 220), ("morph", between),
                           ("low+high", between), ("morph-2", 440)]:
            with self.subTest(choice):
                self.assert_pitch(hz, "render", f"a:b:{choice}")

    def test_a_morph_follows_what_the_editor_steered_it_by(self):
        for steer, hz, envelope, frequency in [
            ("lanes", 220, "0.5", "0"), ("envelope", (220 * 330) ** 0.5, "0.5", "auto"),
            ("slider", 330, "1", "auto"),
        ]:
            with self.subTest(steer):
                self.repack(lambda text: text.replace(b"frequency=auto", b"frequency=0", 1)
                            .replace(b"slider=0.5", b"slider=1", 1)
                            .replace(b"steer=lanes", f"steer={steer}".encode(), 1))
                self.assert_pitch(hz, "render", "a:b:morph")
                blend = self.info("a:b")["morphs"][0]["blend"]
                self.assertEqual((blend["envelope"], blend["frequency"]), (envelope, frequency))
                self.assertFalse({"steer", "slider"} & set(blend))

    def test_other_commands(self):
        self.assert_pitch(660, "transform", "a:b:high", "--shift", 1200)
        self.assert_pitch(330, "morph", "a:b:low", "a:b:high", "--envelope", 1)
        self.cli("render", "a:b:low", "a:b:due", "-o", "both.wav")
        written = soundfile.info(self.folder / "both.wav")
        self.assertEqual((written.channels, written.samplerate), (2, 8000))

    def test_a_stereo_sound_gives_both_channels(self):
        self.cli("render", "a:b:duet", "-o", "duet.wav")
        for channel, hz in enumerate([200, 300]):
            heard = Audio.read(self.folder / "duet.wav", channel).cut(0.02, 0.18)
            self.assert_near(cents(heard.pitch_hz(), hz), 0, 3)

    def test_analysis_options_go_over_the_saved_ones(self):
        used = self.info("a:b:due", "--resolution", 90)["analysis"]
        self.assertEqual((used["resolution"], used["tracker"]), (90, "linear"))

    def test_wrong_choices(self):
        for choice in ["", ":", ":0", ":11", ":morph-4", ":nothing"]:
            done = self.cli("render", "a:b" + choice, "-o", "out.wav", status=2)
            self.assertIn("info lists them", done.stderr)
        self.repack(lambda text: text.replace(b"name=high", b"name=low"))
        self.assertIn("give a number", self.cli("info", "a:b:low", status=2).stderr)

    def test_output_never_replaces_the_project(self):
        self.project.rename(self.folder / "work.wav")
        self.cli("render", "work.wav:low", "-o", "work.wav", status=2)
        self.assertEqual(self.snapshot(), {"work.wav": SAMPLE.read_bytes()})

    def test_newer_version_is_refused_by_name(self):
        self.repack(lambda _: b"[Sifaka Project]\nversion=99\nwritten-by=Sifaka 12.0\n")
        before = self.snapshot()
        done = self.cli("render", "a:b:low", "-o", "out.wav", status=1)
        self.assertRegex(done.stderr, "a:b: .*Sifaka 12.0 in format version 99")
        self.assertEqual(self.snapshot(), before)

    def test_compressed_members_are_not_unpacked(self):
        self.repack(lambda text: text + b"\n" * 10**7, zipfile.ZIP_DEFLATED)
        self.assertIn("compressed", self.cli("info", "a:b", status=1).stderr)

    def test_other_programs_can_unpack_what_is_saved(self):
        with zipfile.ZipFile(SAMPLE) as archive:
            archive.extractall(self.folder)
        self.assertEqual(soundfile.info(self.folder / "recording-1.wav").frames, 4000)
        self.assertEqual(self.info("partials-2.sdif")["partials"], 3)
