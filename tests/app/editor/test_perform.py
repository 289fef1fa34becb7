"""The Perform page, in the real window."""

import numpy as np

from editor import MAIN_TITLE, Editor
from performing import PerformCase, has_note, note_hz
from signals import Audio, cents

# How the views lay out the space, in pixels from their edges: left, top, right and bottom.
SPACE_MARGINS = (48, 38, 10, 40)
PAD_MARGINS = (19, 38, 28, 40)
LOWEST_NOTE, HIGHEST_NOTE = 34, 98
WHITE_KEYS = 36
KEY_A = 38  # the X key code of the first key of the home row


class Perform(PerformCase):
    def place(self, name: str, margins: tuple[int, ...], across: float,
              up: float) -> tuple[float, float]:
        x, y, width, height = self.editor.box(self.widget(name))
        left, top, right, bottom = margins
        return (x + left + across * (width - left - right),
                y + top + (1 - up) * (height - top - bottom))

    def in_space(self, note: float, timbre: float) -> tuple[float, float]:
        across = (note - LOWEST_NOTE) / (HIGHEST_NOTE - LOWEST_NOTE)
        return self.place("Timbre space", SPACE_MARGINS, across, timbre)

    def on_pad(self, dynamics: float, timbre: float) -> tuple[float, float]:
        return self.place("XY pad", PAD_MARGINS, dynamics, timbre)

    def begin(self) -> Editor:
        self.listen()
        self.open_instrument()
        self.start_recording()
        return self.editor

    def expect_position(self, *texts: str) -> None:
        fields = [self.widget(name, "text box") for name in ("Note", "Timbre", "Dynamics")]
        self.editor.wait_for(lambda: tuple(field.text() for field in fields) == texts, str(texts))

    def test_computer_keys(self) -> None:
        editor = self.begin()
        editor.xdotool("keydown", "a", "keydown", "t")
        self.hear_notes(60, 66)
        editor.xdotool("key", "z", "keyup", "a", "keyup", "t")
        self.hear_silence()
        editor.xdotool("keydown", "space", "key", "l", "key", "s")
        self.hear(lambda tail: tail.level_db() > -50, "the pedal")
        self.expect(self.voices, "2 voices")
        editor.xdotool("keyup", "space")
        self.hear_silence()

        self.desktop.run("setxkbmap", "fr")
        editor.xdotool("keydown", KEY_A)
        self.hear_notes(48)
        editor.key("Escape")
        self.hear_silence()
        editor.xdotool("keyup", KEY_A)
        editor.quit()

    def test_no_note_is_left_hanging(self) -> None:
        editor = self.begin()

        def leave_window() -> None:
            editor.key("ctrl+question")
            editor.focus("Keyboard Shortcuts")

        for leave in (lambda: self.click("Voices", "text box"), lambda: editor.key("alt+1"),
                      leave_window):
            editor.key("alt+3")
            self.click("XY pad")
            editor.xdotool("keydown", "j")
            self.hear_notes(71)
            leave()
            self.hear_silence()
            editor.xdotool("keyup", "j")
            editor.focus(MAIN_TITLE)
        editor.quit()

    def test_typing_plays_nothing(self) -> None:
        editor = self.begin()
        self.click("Note", "text box")
        editor.xdotool("type", "a sad day")
        self.expect_position("a sad day", "", "")
        self.hear_silence()
        self.assertFalse(np.any(Audio.read(self.recording).samples))
        editor.quit()

    def test_pointer_plays(self) -> None:
        editor = self.begin()
        x, y, width, height = editor.box(self.widget("Keyboard"))
        editor.point_at(x + 14.5 * width / WHITE_KEYS, y + 0.9 * height)
        editor.xdotool("mousedown", 1)
        self.hear_notes(60)
        editor.point_at(x + 19 * width / WHITE_KEYS, y + 0.2 * height)
        self.hear_notes(68)
        editor.xdotool("mouseup", 1)
        self.hear_silence()

        editor.point_at(*self.in_space(69, 1.02))
        editor.xdotool("mousedown", 1)
        self.hear_brightness(69, -3.5)
        editor.point_at(*self.in_space(69, -0.02))
        self.hear_brightness(69, -40)
        editor.point_at(*self.in_space(74.5, -0.02))
        self.hear(lambda tail: abs(cents(tail.pitch_hz(), note_hz(74.5))) < 20, "a glide")
        editor.xdotool("mouseup", 1)
        self.hear_silence()

        editor.xdotool("keydown", "d")
        self.hear_brightness(64, -40)
        editor.point_at(*self.on_pad(1, 1.02))
        editor.xdotool("mousedown", 1)
        self.hear_brightness(64, -3.5)
        loud_db = self.hear_notes(64).level_db()
        editor.point_at(*self.on_pad(0.3, 1.02))
        self.hear(lambda tail: has_note(tail, 64) and tail.level_db() < loud_db - 6, "less")
        self.expect(self.voices, "1 voice")
        editor.xdotool("mouseup", 1, "keyup", "d")
        self.hear_silence()
        self.assertEqual(self.widget("Undo.*").name(), "Undo Open")
        editor.quit()

    def test_placing_is_heard_undone_and_saved(self) -> None:
        editor = self.begin()
        editor.drag(self.in_space(57, 1), self.in_space(72, 0.5))
        self.expect_position("72", "0.5", "")
        editor.xdotool("keydown", "a")
        editor.drag(self.on_pad(0.5, 0.5), self.on_pad(1.05, 0.5))
        self.expect_position("72", "0.5", "1")
        editor.key("ctrl+z", "ctrl+z")
        self.expect_position("", "", "")

        editor.xdotool("keyup", "a")
        for key, *texts in (("alt+Left", "56", "1", ""), ("Down", "56", "0.95", ""),
                            ("alt+Page_Up", "56", "0.95", "0.55")):
            editor.key(key)
            self.expect_position(*texts)
        self.click("Timbre", "text box")
        editor.key("ctrl+a", "0", "period", "5", "Return")
        editor.xdotool("keydown", "a")
        self.hear_brightness(60, -3.5)
        editor.key("Delete")
        self.hear_brightness(60, -40)
        editor.xdotool("keyup", "a")
        editor.key("ctrl+z")

        x, y, width, height = editor.box(self.widget("Release", "slider"))
        editor.drag((x + width / 2, y + height / 2), (x + width + 20, y + height / 2))
        self.expect(self.widget("0.40 s"), "20.00 s")
        editor.key("ctrl+z")
        self.expect(self.widget("0.40 s"), "0.40 s")
        editor.key("ctrl+shift+z", "ctrl+s")
        editor.focus("Save Project")
        editor.choose_file("placed.sifaka")
        editor.wait_for((self.folder / "placed.sifaka").exists, "the project")
        editor.quit()

        editor = Editor(self.desktop, "placed.sifaka")
        editor.focus("placed – Sifaka")
        editor.key("alt+3", "n")
        self.take_stock(editor)
        self.expect_position("56", "0.5", "0.55")
        self.assertEqual(self.widget("Release", "text box").text(), "20")
        editor.quit()

    def test_recordings_are_kept(self) -> None:
        editor = self.begin()
        editor.xdotool("keydown", "a")
        self.hear_notes(60)
        editor.key("ctrl+r")
        editor.find(self.recording.name)
        editor.key("ctrl+m")
        editor.find(self.recording.stem)
        editor.xdotool("keyup", "a", "keydown", "a")

        self.start_recording()
        self.hear(lambda tail: tail.level_db() > -50, "the second recording")
        editor.process.kill()
        editor.process.wait()
        self.assertEqual(len(self.recordings()), 2)
        self.assertGreater(self.info(self.recording)["duration_s"], 0.3)

    def test_recording_is_shown_and_stopped_on_other_pages(self) -> None:
        editor = self.begin()
        editor.key("alt+1")
        editor.click(r"Stop Recording \d+:\d\d", "button")
        editor.key("alt+3")
        editor.find(self.recording.name)
        editor.quit()

    def test_example_instrument(self) -> None:
        self.listen()
        editor = Editor(self.desktop)
        editor.click("Try an Example Instrument", "button")
        self.take_stock(editor)
        self.start_recording()
        editor.key("ctrl+b")
        editor.xdotool("keydown", "h")
        self.hear(lambda tail: tail.level_db() > -40 and
                  abs(cents(tail.pitch_hz(300, 600), 440)) < 20, "the note A")
        editor.xdotool("keyup", "h")
        editor.quit()
