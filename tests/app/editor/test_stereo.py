"""Stereo sounds, and outputs that name an input, in the real window."""

import os
from pathlib import Path

import numpy as np
import soundfile

from desktop import Recorder
from editor import Editor, EditorCase
from signals import Audio, cents, make_tone, write_tone

RATE = 48000
ANALYSED = r".* \d+ partials?"


class Stereo(EditorCase):
    def setUp(self) -> None:
        super().setUp()
        self.write("duet.wav", 220, 330)

    def write(self, name: str, *pitches_hz: float) -> None:
        channels = [make_tone(hz, duration_s=1.5, rate=RATE) for hz in pitches_hz]
        soundfile.write(self.folder / name, np.stack(channels, axis=1), RATE, "FLOAT")

    def assert_pitches(self, channels: list[Audio], *wanted_hz: float) -> None:
        found = [audio.cut(0.4, 1.0).pitch_hz() for audio in channels]
        self.assertEqual(len(found), len(wanted_hz))
        self.assert_near(cents(np.array(found), np.array(wanted_hz)), 0, 5)

    def read(self, path: Path) -> list[Audio]:
        return [Audio.read(path, channel) for channel in range(soundfile.info(path).channels)]

    def wait_for_analyses(self, editor: Editor) -> None:
        editor.wait_for(lambda: editor.look(ANALYSED) and not editor.look("Analysing.*|Waiting…"),
                        "the analyses")

    def open_as_stereo(self, *others: str) -> Editor:
        editor = Editor(self.desktop, "duet.wav", *others)
        if others:
            editor.find(ANALYSED)
            editor.key("alt+1")
        editor.pick("Mix", 1)
        editor.find("duet R")
        self.wait_for_analyses(editor)
        return editor

    def test_one_sound_from_opening_to_export(self) -> None:
        recorders = [self.listen(), Recorder(self.desktop, channel=1)]
        editor = self.open_as_stereo()
        editor.key("space")
        self.assert_pitches([each.wait_for_sound(1.2) for each in recorders], 220, 330)

        editor.key("alt+Up")
        editor.find("Undo Shift pitch", "button")
        up_hz = np.array([220, 330]) * 2 ** (1 / 12)
        self.assert_pitches(self.read(editor.export_aiff("up.aiff")), *up_hz)
        editor.begin_export("ctrl+shift+e", "Export Partials")
        editor.choose_file("up.sdif")
        editor.wait_for((self.folder / "up-ch2.sdif").exists, "both files")
        self.cli("render", "up-ch1.sdif", "up-ch2.sdif", "-o", "again.wav")
        self.assertEqual(soundfile.info(self.folder / "again.wav").samplerate, RATE)
        self.assert_pitches(self.read(self.folder / "again.wav"), *up_hz)

        editor.key("ctrl+s")
        editor.focus("Save Project")
        editor.choose_file("work")
        editor.wait_for((self.folder / "work.sifaka").exists, "the project")
        editor.key("ctrl+q")
        editor.assert_ends()
        self.cli("render", "work.sifaka", "-o", "saved.wav")
        self.assert_pitches(self.read(self.folder / "saved.wav"), *up_hz)

        editor = Editor(self.desktop, "work.sifaka")
        editor.pick("Stereo", 3)
        editor.find("Right", "label")
        editor.wait_for(lambda: not editor.look("duet R"), "the right channel alone")
        self.wait_for_analyses(editor)
        self.assert_pitches(self.read(editor.export_aiff("right.aiff")), 330)
        editor.quit()

    def test_a_morph_is_stereo(self) -> None:
        write_tone(self.folder / "mono.wav", 440, duration_s=1.5)
        recorders = [self.listen(), Recorder(self.desktop, channel=1)]
        editor = self.open_as_stereo("mono.wav")
        editor.key("alt+2")
        exported = self.read(editor.export_aiff("morph.aiff"))
        editor.key("space")
        for channels in (exported, [each.wait_for_sound(1.45) for each in recorders]):
            starts_hz = [audio.cut(0.03, 0.18).pitch_hz() for audio in channels]
            self.assert_near(starts_hz, [220, 330], 2)
            self.assert_near([audio.cut(1.3, 1.44).pitch_hz() for audio in channels], 440, 2)
        editor.quit()

    def test_a_morph_lists_a_stereo_sound_once(self) -> None:
        write_tone(self.folder / "mono.wav", 440, duration_s=1.5)
        editor = self.open_as_stereo("mono.wav")
        editor.key("alt+2")
        chooser = editor.find("Sound A")

        def shows(name: str) -> bool:
            return any(widget.name() == name for widget in chooser.walk_shown())

        editor.wait_for(lambda: shows("duet"), "the name of the whole sound")
        editor.pick("duet", 1)
        editor.wait_for(lambda: shows("mono"), "the next sound in the list")
        editor.quit()

    def test_a_second_sound_brings_each_channel(self) -> None:
        editor = self.open_as_stereo()
        editor.key("ctrl+d")
        editor.click("duet 2 R", "list item")
        editor.key("ctrl+shift+m")
        editor.find("Second sound", "label")
        editor.key("ctrl+Return")
        editor.find("Undo Mix", "button")
        left, right = (audio.cut(0.4, 1.0) for audio in self.read(editor.export_aiff("two.aiff")))
        for audio, own_hz, other_hz in ((left, 220, 330), (right, 330, 220)):
            own, other = (np.sqrt(np.sum(audio.band(hz - 20, hz + 20)[1]))
                          for hz in (own_hz, other_hz))
            self.assertGreater(own, 0.45)
            self.assertLess(other, 0.01)
        editor.quit()

    def test_choosing_channels_says_that_edits_go(self) -> None:
        editor = Editor(self.desktop, "duet.wav")
        editor.find("Nothing is selected")
        self.wait_for_analyses(editor)
        editor.key("alt+Up")
        editor.find("Undo Shift pitch", "button")
        editor.pick("Mix", 1)
        editor.find_in_toast("The new analysis replaces any edits.*")
        editor.quit()

    def test_a_selected_region_is_erased_in_both_channels(self) -> None:
        editor = self.open_as_stereo()
        x, y, width, height = editor.box(editor.find(".*[Ss]pectrogram.*", "image"))
        editor.drag((x + 0.45 * width, y + 0.05 * height), (x + 0.7 * width, y + 0.95 * height), 3)
        editor.find(r"\d+ partials?, \d+ breakpoints")
        editor.key("Delete")
        editor.find("Undo Erase", "button")
        for audio in self.read(editor.export_aiff("erased.aiff")):
            self.assertLess(audio.cut(0.75, 0.9).level_db(), -60)
            self.assertGreater(audio.cut(0.2, 0.4).level_db(), -15)
        editor.quit()

    def test_a_mix_that_cancels_is_pointed_out(self) -> None:
        tone = make_tone(220)
        soundfile.write(self.folder / "wired.wav", np.stack([tone, -tone], axis=1), 44100)
        editor = Editor(self.desktop, "wired.wav")
        editor.find(".*channels of wired cancel.*")
        editor.quit()

    def test_an_export_cannot_replace_an_input(self) -> None:
        before = (self.folder / "duet.wav").read_bytes()
        os.symlink("duet.wav", self.folder / "link-ch2.sdif")
        editor = self.open_as_stereo()
        editor.begin_export("ctrl+shift+e", "Export Partials")
        editor.choose_file("link.sdif")
        editor.find(".*link-ch2.sdif: this would replace a file that was opened.*")
        self.assertEqual((self.folder / "duet.wav").read_bytes(), before)
        self.assertFalse((self.folder / "link-ch1.sdif").exists())
        editor.quit()
