"""Selection and reduction, on a tone whose partials are known."""

import numpy as np

from cli_case import CliCase
from signals import Audio, decibels, write_partials

AMPLITUDES = np.array([0.3, 0.2, 0.1, 0.05])


class Editing(CliCase):
    def setUp(self):
        super().setUp()
        write_partials(self.folder / "in.sdif", 200, AMPLITUDES, {0: 1, 0.5: 1, 1: 1})

    def transform(self, line, status=0):
        return self.cli("transform", "in.sdif", "-o", "out.wav", *line.split(), status=status)

    def levels_db(self, hz, count):
        return Audio.read(self.folder / "out.wav").cut(0.2, 0.8).harmonics_db(hz, count)

    def test_even_harmonics_move_and_all_follow(self):
        self.transform("--select loudest:1,harmonics:even --shift -2400 --select all --gain -6")
        levels_db = self.levels_db(100, 8)
        self.assert_near(levels_db[[0, 5]], decibels(AMPLITUDES[[1, 2]]) - 6, 0.1)
        self.assertLess(max(levels_db[[3, 7]]), -70)

    def test_operations_after_erase_act_on_the_rest(self):
        self.transform("--select band:300:700 --erase --gain -6")
        levels_db = self.levels_db(200, 4)
        self.assert_near(levels_db[[0, 3]], decibels(AMPLITUDES[[0, 3]]) - 6, 0.1)
        self.assertLess(max(levels_db[[1, 2]]), -70)

    def test_strongest(self):
        self.transform("--strongest 2 --thin 5")
        levels_db = self.levels_db(200, 4)
        self.assert_near(levels_db[:2], decibels(AMPLITUDES[:2]), 0.1)
        self.assertLess(max(levels_db[2:]), -70)

    def test_an_empty_selection_erases_nothing(self):
        self.assertIn("selects nothing", self.transform("--select quieter:-90 --erase").stderr)
        self.assert_near(self.levels_db(200, 4), decibels(AMPLITUDES), 0.1)

    def test_wrong_usage(self):
        self.assertIn("no rule", self.transform("--select loud:3 --keep", status=2).stderr)
        self.assertIn("needs an operation", self.transform("--select loudest:3", status=2).stderr)
        self.assertFalse((self.folder / "out.wav").exists())
