"""A short run of support/monkey.py, which can also be run alone for any seed and time."""

from editor import EditorCase
from monkey import Monkey


class RandomInput(EditorCase):
    def test_every_page_survives(self) -> None:
        self.desktop.start_sound_server()
        monkey = Monkey(self.desktop, seed=1)
        monkey.run(seconds=0)
        self.assertGreaterEqual(len(monkey.pages), 2)
        self.assertTrue(all(monkey.counts[page] for page in monkey.pages), monkey.counts)
        self.assertGreater(monkey.counts["playing"], 0)
