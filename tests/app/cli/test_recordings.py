"""Other programs' files, and the two worked morphs of Fitz and others (2002), figures 4 and 5."""

import numpy as np

from cli_case import CliCase
from signals import Audio, cents

HARMONICS = 8
AUDIBLE_RANGE_DB = 35


class Recordings(CliCase):
    def recording(self, name):
        return self.shared_file(f"sounds/{name}.source.aiff")

    def prepare(self, name, operations):
        self.cli("transform", self.recording(name), "-o", f"{name}.sdif", *operations.split())

    def morph(self, a, b):
        options = "--align none --correspondence labels --envelope 1:0,2:1 --bits 16".split()
        self.cli("morph", f"{a}.sdif", f"{b}.sdif", "-o", "morph.aiff", *options)
        return Audio.read(self.folder / "morph.aiff")

    def assert_sounds_like(self, part, name, span_s, near_hz, shift_cents):
        """Returns the pitch of the part."""
        source = Audio.read(self.recording(name)).cut(*span_s)
        source_hz = source.pitch_hz(0.8 * near_hz, 1.2 * near_hz)
        wanted_hz = source_hz * 2 ** (shift_cents / 1200)
        hz = part.pitch_hz(0.8 * wanted_hz, 1.2 * wanted_hz)
        self.assert_near(cents(hz, wanted_hz), 0, 5)
        wanted_db = source.harmonics_db(source_hz, HARMONICS)
        audible = wanted_db > wanted_db.max() - AUDIBLE_RANGE_DB
        self.assert_near(part.harmonics_db(hz, HARMONICS)[audible], wanted_db[audible], 1.5)
        return hz

    def assert_no_dip(self, morph):
        levels_db = [morph.cut(at, at + 0.2).level_db() for at in np.arange(0.8, 2.1, 0.2)]
        self.assertGreater(min(levels_db[1:-1]), min(levels_db[0], levels_db[-1]) - 3)

    def test_clarinet_to_flute(self):
        self.prepare("clarinet", "--channelize 350:500 --distill --shift -600 "
                                 "--dilate 0.2:0.1,1:1,2:2.5,3:3")
        self.prepare("flute", "--channelize 250:500 --distill "
                              "--dilate 0.4:0.1,1:1,2.2:2.5,2.6:3")
        morph = self.morph("clarinet", "flute")
        start_hz = self.assert_sounds_like(morph.cut(0.55, 1), "clarinet", (0.6, 1), 415, -600)
        end_hz = self.assert_sounds_like(morph.cut(2, 2.5), "flute", (1.8, 2.2), 291, 0)
        middle_hz = morph.cut(1.3, 1.7).pitch_hz(200, 400)
        self.assert_near(cents(middle_hz, np.sqrt(start_hz * end_hz)), 0, 20)
        self.assert_no_dip(morph)

        # A clarinet lacks the second harmonic that a flute has.
        second_db = [morph.cut(at, at + 0.4).harmonics_db(middle_hz, 2)[1] for at in (0.6, 1.3, 2)]
        self.assertEqual(second_db, sorted(second_db))
        self.assertGreater(second_db[2] - second_db[0], 10)

    def test_cello_to_flute_with_doubled_labels(self):
        self.prepare("cello", "--channelize auto --distill --dilate 0.15:0.15,0.8:1,3:2.5,4.4:3")
        self.prepare("flute", "--channelize auto --distill --dilate 0.4:0.15,1:1,2.2:2.5,2.6:3 "
                              "--shift 100 --scale-labels 2")
        morph = self.morph("cello", "flute")
        cello_hz = self.assert_sounds_like(morph.cut(0.575, 1), "cello", (0.475, 0.8), 155, 0)
        self.assert_sounds_like(morph.cut(2, 2.5), "flute", (1.8, 2.2), 291, 100)
        self.assert_no_dip(morph)

        # Nothing sweeps: the even harmonics stay where they are, and the odd ones fade out.
        for at in np.arange(1, 2, 0.2):
            hz = morph.cut(at, at + 0.25).pitch_hz(1.5 * cello_hz, 2.5 * cello_hz)
            self.assert_near(cents(hz, 2 * cello_hz), 0, 30)
        odd_db = [morph.cut(at, at + 0.4).harmonics_db(cello_hz, 3)[::2] for at in (0.6, 1.3, 2.1)]
        np.testing.assert_array_less(odd_db[2], odd_db[1])
        self.assertLess(odd_db[2][0], odd_db[0][0] - 25)

        # What is left in their place is the flute's own breath.
        flute = Audio.read(self.recording("flute")).cut(1.88, 2.2)
        breath_db = flute.harmonics_db(flute.pitch_hz(250, 350) / 2, 3)[::2]
        np.testing.assert_array_less(odd_db[2], breath_db + 3)

    def test_other_programs_sdif(self):
        paths = sorted(self.shared_file("partials").glob("*.sdif"))
        without_partials = {"Cbass.res.sdif": "1RES", "mrk.sdif": "1MRK", "lic.sdif": "1FQ0"}
        self.assertGreater(len(paths), len(without_partials))
        for path in paths:
            with self.subTest(path.name):
                if path.name in without_partials:
                    message = self.cli("info", path, status=1).stderr
                    self.assertIn(without_partials[path.name], message)
                    continue
                self.assertEqual(self.cli("transform", path, "-o", "copy.sdif").stderr, "")
                before, after = self.info(path), self.info("copy.sdif")
                self.assertFalse(after["phases_trusted"])
                for key in before.keys() - {"file", "format"}:
                    self.assertEqual(after[key], before[key], key)
