"""The editor's real audio callback never allocates, frees, locks or touches a file, and does not
give way to the main thread."""

import os

import numpy as np

from performing import PerformCase

COUNTS = ("callbacks", "sounding", "low priority", "allocations", "frees", "locks", "file calls")
FORBIDDEN = COUNTS[2:]


class AudioThread(PerformCase):
    def open_watched(self, **variables: str) -> None:
        if "SIFAKA_AUDIO_WATCH" not in os.environ:
            self.skipTest("a sanitizer has the allocator")
        self.listen()
        self.file = self.folder / "counts"
        self.file.write_bytes(bytes(8 * len(COUNTS)))
        self.open_instrument(LD_PRELOAD=os.environ["SIFAKA_AUDIO_WATCH"],
                             AUDIO_WATCH_FILE=str(self.file), **variables)

    def counts(self) -> dict[str, int]:
        return dict(zip(COUNTS, np.fromfile(self.file, np.uint64).tolist()))

    def sound_after(self, *keys: str) -> None:
        for key in keys:
            self.editor.key(key)
            wanted = self.counts()["sounding"] + 15
            self.editor.wait_for(lambda: self.counts()["sounding"] > wanted, f"sound after {key}")

    def assert_behaved(self) -> None:
        self.editor.quit()
        self.assertEqual({name: self.counts()[name] for name in FORBIDDEN},
                         dict.fromkeys(FORBIDDEN, 0))

    def test_the_watch_sees_misbehaviour(self) -> None:
        self.open_watched(AUDIO_WATCH_CONTROL="1")
        self.editor.wait_for(lambda: self.counts()["callbacks"] > 4, "callbacks")
        self.editor.quit()
        counts = self.counts()
        for name in FORBIDDEN:
            self.assertGreater(counts[name], 3, name)

    def test_sounds_and_morphs(self) -> None:
        self.open_watched()
        editor = self.editor
        editor.key("ctrl+shift+o")
        editor.find("Synthetic bell")
        editor.key("alt+1", "l")
        editor.wait_until_exportable()
        self.sound_after("space", "1", "3", "4", "5", "2", "r", "Home", "ctrl+Page_Down")
        editor.key("alt+2")
        editor.wait_until_exportable()
        self.sound_after("space", "ctrl+2", "ctrl+3", "ctrl+shift+x", "r", "ctrl+z")
        self.assert_behaved()

    def test_instrument_and_recording(self) -> None:
        self.open_watched()
        editor = self.editor
        self.start_recording()
        editor.xdotool("keydown", "a")
        self.hear_notes(60)
        self.sound_after("alt+Up", "alt+Right", "Insert", "Delete", "v", "ctrl+z", "ctrl+r")
        editor.xdotool("keyup", "a", "keydown", "space")
        editor.key(*"zasdfghjklxasdfghjklxasdfghjklxasdfghjkl")
        self.expect(self.voices, "32 voices")
        editor.xdotool("keyup", "space", "key", "Escape")
        self.expect(self.voices, "0 voices")
        self.assert_behaved()

    def test_midi(self) -> None:
        self.start_jack()
        self.open_watched()
        midi = self.plug_into_virtual_port()
        self.start_recording()
        midi.send(0x90, 60, 100)
        midi.bend(0, 0.5)
        self.hear_notes(61)
        for status in (0xa0, 0xb0):
            for number in (1, 7, 11, 60, 64, 74, 120, 121, 123):
                midi.send(status, number, 100)
        self.hear_silence()
        self.assert_behaved()
