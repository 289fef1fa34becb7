"""Selecting, dragging and undoing partials, in the real window."""

import contextlib

import numpy as np

from editor import Editor, EditorCase
from signals import Audio, cents, decibels, write_partials, write_tone

HZ = 200
AMPLITUDES = np.array([0.3, 0.1, 0.03])
DURATION_S = 2
NOTHING = "Nothing is selected"


class Plots:
    """Partials are not widgets, so their places follow from the margins and scales of the plots."""

    LEFT, RIGHT, EDGE = 60, 10, 4

    def __init__(self, editor):
        editor.find(NOTHING)
        self.editor = editor
        self.boxes = {name: editor.box(editor.find(name, "image"))
                      for name in ("Frequency", "Amplitude", "Time ruler")}

    def place(self, name, time_s, fraction):
        x, y, width, height = self.boxes[name]
        return (x + self.LEFT + (width - self.LEFT - self.RIGHT) * time_s / DURATION_S,
                y + self.EDGE + (height - 2 * self.EDGE) * (1 - fraction))

    def at(self, time_s, hz):
        return self.place("Frequency", time_s, np.log(hz / 40) / np.log(20000 / 40))

    def at_level(self, time_s, level_db):
        return self.place("Amplitude", time_s, 1 + level_db / 90)

    def at_marker(self, time_s):
        return self.place("Time ruler", time_s, 0.8)

    def click(self, place, *words):
        self.editor.point_at(*place)
        self.editor.xdotool("click", *words or [1])

    def trace(self, first, *others):
        self.editor.point_at(*first)
        self.editor.xdotool("mousedown", 1)
        for place in others:
            self.editor.point_at(*place)
        self.editor.xdotool("mouseup", 1)

    @contextlib.contextmanager
    def holding(self, key):
        self.editor.xdotool("keydown", key)
        yield
        self.editor.xdotool("keyup", key)


class Editing(EditorCase):
    def start(self, *others):
        write_partials(self.folder / "tone.sdif", HZ, AMPLITUDES,
                       {time_s: 1 for time_s in np.linspace(0, DURATION_S, 9)})
        self.editor = Editor(self.desktop, "tone.sdif", *others)
        self.plots = Plots(self.editor)
        return self.editor, self.plots

    def wait_for_step(self, name):
        self.editor.find(f"Undo {name}", "button")

    def export(self, name):
        return Audio.read(self.editor.export_aiff(name))

    def test_ways_to_select(self):
        editor, plots = self.start()
        editor.wait_for(lambda: editor.click("Refine", "label") or
                        editor.look("Click the fundamental first.*"), "the hint")
        self.assertEqual(Plots(editor).boxes, plots.boxes)
        plots.click(plots.at(1, 400))
        editor.find("1 partial, 9 breakpoints")
        editor.find(r".*Mean 400\.0.Hz.*")
        with plots.holding("shift"):
            plots.click(plots.at(1, 600))
        editor.find("2 partials, 18 breakpoints")
        with plots.holding("ctrl"):
            editor.drag(plots.at(1.1, 900), plots.at(2.1, 100))
        editor.find(r"0\.000.s – 1\.(09|10)\d.s.*")
        editor.key("Escape")
        editor.find(NOTHING)

        editor.click("Lasso")
        corners = [(0.4, 100), (0.4, 300), (1.6, 300), (1.6, 100)]
        plots.trace(*(plots.at(*corner) for corner in corners))
        editor.find(r"0\.(39|40)\d.s – 1\.(59|60)\d.s · 200\.0.Hz · .*")
        editor.key("shift+h")
        editor.find(r".*Mean 400\.0.Hz.*")
        editor.key("t")
        editor.drag(plots.at(0.6, 5000), plots.at(0.9, 5000))
        editor.find("3 partials, 3 breakpoints")
        editor.key("ctrl+i")
        editor.find("3 partials, 24 breakpoints")
        editor.quit()

    def test_drag_and_undo(self):
        editor, plots = self.start()
        original = self.export("original.aiff")
        plots.click(plots.at(1, 400))
        editor.find("1 partial, 9 breakpoints")
        editor.key("g")
        with plots.holding("ctrl"):
            editor.drag(plots.at(1, 400), plots.at(1, 800))
        editor.find(r".*Mean 800\.0.Hz.*")
        self.wait_for_step("Shift pitch")
        with plots.holding("ctrl"):
            editor.drag(plots.at_level(1, -20), plots.at_level(1, -40))
        editor.find(r".*Peak −(39|40|41)\.0.dB.*")
        self.wait_for_step("Gain")
        levels_db = self.export("edited.aiff").cut(0.2, 1.8).harmonics_db(HZ, 4)
        self.assert_near(levels_db[[0, 2]], decibels(AMPLITUDES[[0, 2]]), 0.1)
        self.assert_near(levels_db[3], -40, 1.1)
        self.assertLess(levels_db[1], -80)

        editor.key("ctrl+z", "ctrl+z")
        editor.find(r".*Mean 400\.0.Hz.*")
        editor.find("Redo Shift pitch", "button")
        np.testing.assert_array_equal(self.export("undone.aiff").samples, original.samples)
        editor.quit()

    def test_solo_is_heard_while_dragging(self):
        recorder = self.listen()
        editor, plots = self.start()
        plots.click(plots.at(1, 400))
        editor.find("1 partial, 9 breakpoints")
        editor.key("s", "l", "space")

        def hears(hz):
            sound = recorder.sound()
            end_s = sound.duration_s
            return end_s > 0.3 and abs(cents(sound.cut(end_s - 0.3, end_s).pitch_hz(), hz)) < 5

        editor.wait_for(lambda: hears(400), "the second harmonic alone")
        editor.point_at(*plots.at(1, 400))
        editor.xdotool("mousedown", 1)
        with plots.holding("ctrl"):
            editor.point_at(*plots.at(1, 500))
            editor.point_at(*plots.at(1, 800))
            editor.wait_for(lambda: hears(800), "the octave, with the button still down")
            editor.xdotool("mouseup", 1)
        editor.key("space")
        exported = self.export("all.aiff").cut(0.2, 1.8)
        self.assert_near(exported.harmonics_db(HZ, 1), decibels(AMPLITUDES[0]), 0.1)
        editor.quit()

    def test_tools_that_shape_partials(self):
        editor, plots = self.start()
        editor.key("d")
        editor.drag(plots.at(0.5, 2000), plots.at(1.5, 2000))
        self.wait_for_step("Draw partial")
        editor.key("x")
        plots.click(plots.at(1, 2000))
        editor.find("2 partials, .*")
        editor.key("ctrl+j")
        editor.find("1 partial, .*")
        editor.key("w")
        editor.drag(plots.at(1.4, 2000), plots.at(1.7, 2000))
        editor.find(r"0\.(49|50)\d.s – 1\.(79|80)\d.s.*")
        editor.key("b")
        editor.drag(plots.at(1, 200), plots.at(1, 100))
        editor.find(r".* · (9[89]|10[012])\.\d.Hz – 200\.0.Hz.*")
        editor.key("e")
        editor.drag(plots.at(0.3, 900), plots.at(0.3, 300))
        editor.find(".* 6 partials")
        for step in ("Erase", "Move breakpoint", "Stretch", "Join", "Split", "Draw partial"):
            self.wait_for_step(step)
            editor.key("ctrl+z")
        editor.find(".* 3 partials")
        editor.quit()

    def test_clipboard_transform_and_markers(self):
        write_partials(self.folder / "other.sdif", 1000, [0.2], {0: 1, DURATION_S: 1})
        editor, plots = self.start("other.sdif")
        editor.click("tone", "label")
        plots.click(plots.at(1, 200))
        editor.find("1 partial, 9 breakpoints")
        editor.key("ctrl+x")
        self.wait_for_step("Cut")
        editor.click("other", "label")
        editor.key("ctrl+shift+v")
        self.wait_for_step("Paste")
        editor.key("Escape")
        editor.find(NOTHING)
        editor.key("ctrl+shift+r")
        editor.xdotool("type", "1")
        editor.key("ctrl+Return")
        self.wait_for_step("Keep the strongest")
        section = editor.find("Transform", "button")
        section.activate()
        editor.wait_for(lambda: not section.has_state("expanded"), "the section to fold")
        editor.key("ctrl+z")
        self.wait_for_step("Paste")
        editor.key("ctrl+Return")
        self.wait_for_step("Keep the strongest")

        plots.click(plots.at_marker(0.5), "--repeat", 2, "--delay", 50, 1)
        self.wait_for_step("Add marker")
        editor.find("Name of the marker")
        editor.key("Escape")
        editor.wait_for(lambda: not editor.look("Name of the marker"), "the form to close")
        editor.drag(plots.at_marker(0.5), plots.at_marker(1.5))
        self.wait_for_step("Move marker")
        windows = editor.window_ids("")
        plots.click(plots.at_marker(1.5), 3)
        editor.wait_for(lambda: len(editor.window_ids("")) > len(windows), "the marker's form")
        editor.xdotool("type", "vamp")
        editor.key("Return")
        self.wait_for_step("Rename marker")

        path = editor.export_sdif("edited.sdif")
        facts = self.info(path)
        self.assertEqual(facts["partials"], 1)
        self.assertEqual([marker["name"] for marker in facts["markers"]], ["vamp"])
        self.assert_near(facts["markers"][0]["time_s"], 1.5, 0.01)
        self.assert_near(self.export("edited.aiff").cut(0.2, 1.8).pitch_hz(), HZ, 0.2)
        editor.quit()

    def test_a_click_on_the_plot_may_start_an_analysis(self) -> None:
        write_tone(self.folder / "recorded.wav", 220)
        editor = Editor(self.desktop, "recorded.wav")
        editor.find(NOTHING)
        editor.click("Window width", "text box")
        editor.key("1", "5", "0")
        editor.click(".*[Ss]pectrogram.*", "image")
        editor.find("Undo Change Analysis", "button")
        editor.quit()

    def test_new_marker_asks_for_its_name(self) -> None:
        editor, _ = self.start()
        editor.key("m")
        editor.find("Name of the marker")
        editor.xdotool("type", "attack")
        editor.key("Return")
        self.wait_for_step("Rename marker")
        markers = self.info(editor.export_sdif("marked.sdif"))["markers"]
        self.assertEqual([marker["name"] for marker in markers], ["attack"])
        editor.quit()

    def test_undo_in_the_transform_envelope_leaves_the_sound(self) -> None:
        editor, _ = self.start()
        editor.key("alt+Up")
        self.wait_for_step("Shift pitch")
        editor.click("Draw over time", "switch")
        lane = editor.find("Shift pitch, cents", "image")
        editor.click("Shift pitch, cents", "image")
        first = editor.wait_for(lambda: "," in lane.description() and lane.description(), "a point")
        editor.key("shift+Up")
        editor.wait_for(lambda: lane.description() != first, "the nudge")
        second = lane.description()
        editor.key("ctrl+z")
        editor.wait_for(lambda: lane.description() == first, "Undo")
        editor.key("ctrl+z", "ctrl+z")
        editor.find("There is nothing to undo in this envelope")
        editor.key("ctrl+shift+z", "ctrl+y")
        editor.wait_for(lambda: lane.description() == second, "Redo")
        self.assertIsNone(editor.look("Redo Shift pitch", "button"))
        editor.quit()

    def test_typed_breakpoint(self) -> None:
        editor, plots = self.start()
        plots.click(plots.at(1, 400))
        editor.find("1 partial, 9 breakpoints")
        heading = editor.find("Selection", "label")
        place = heading.box()
        editor.click("Transform", "label")
        editor.wait_for(lambda: heading.box() != place, "the section above to fold")
        editor.click("Breakpoints", "label")

        def enter(name: str, text: str, kept: str) -> None:
            editor.click(name, "text box")
            editor.key("ctrl+a", "BackSpace")
            editor.xdotool("type", "--", text)
            editor.key("Return")
            field = editor.find(name, "text box")
            editor.wait_for(lambda: not field.has_state("focused") and field.text() == kept, kept)

        enter("Frequency", "450", "450")
        editor.find(r".* · 400\.0.Hz – 450\.0.Hz.*")
        enter("Level", "-6", "-6")
        editor.find(r".*Peak −6\.0.dB.*")
        enter("Level", "", "-6")
        enter("Time", "7", "1.2499")
        editor.find("1 partial, 9 breakpoints")
        editor.quit()

    def test_new_analysis_says_that_it_replaces_edits(self) -> None:
        write_tone(self.folder / "tone.wav", HZ)
        self.editor = editor = Editor(self.desktop, "tone.wav")
        editor.find(NOTHING)
        editor.key("ctrl+r")
        self.wait_for_step("Analyse Again")
        editor.find(NOTHING)
        self.assertIsNone(editor.look(".*replaces any edits.*"))
        editor.key("alt+shift+Up")
        self.wait_for_step("Shift pitch")
        editor.key("ctrl+r")
        editor.find_in_toast(".*replaces any edits.*")
        editor.key("ctrl+z")
        editor.find("Redo Analyse Again", "button")
        self.assert_near(self.export("kept.aiff").cut(0.1, 0.5).pitch_hz(), 2 * HZ, 1)
        editor.quit()
