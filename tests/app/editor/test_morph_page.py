"""The gestures of the Morph page, in the real window."""

import re
import struct

from editor import Editor, EditorCase
from envelope_lane import EnvelopeLane
from signals import Audio, cents, write_partials, write_tone

DURATION_S = 2
PIXEL_S = 0.006


class MorphPage(EditorCase):
    def open(self, *pitches_hz):
        gains = {0: 0, 0.02: 1, DURATION_S - 0.02: 1, DURATION_S: 0}
        for hz in pitches_hz:
            write_partials(self.folder / f"{hz}.sdif", hz, (0.3, 0.15, 0.1), gains)
        self.editor = Editor(self.desktop, *(f"{hz}.sdif" for hz in pitches_hz))
        self.lane = EnvelopeLane(self.editor, DURATION_S)
        return self.editor, self.lane

    def click_at(self, place, *click):
        self.editor.point_at(*place)
        self.editor.xdotool("click", *click)

    def wait_for_points(self, condition, what):
        self.editor.wait_for(lambda: condition(self.lane.points()), what)
        return self.lane.points()

    def assert_exported_pitch(self, name, hz):
        middle = Audio.read(self.editor.export_aiff(name)).cut(0.5, 1.5)
        self.assert_near(cents(middle.pitch_hz(0.8 * hz, 1.25 * hz), hz), 0, 3)

    def test_no_envelope_is_copied_before_it_is_known(self):
        write_tone(self.folder / "silence.wav", 220, [0])
        editor = Editor(self.desktop, "silence.wav", "silence.wav")
        editor.key("alt+2")
        editor.find("Cannot morph.*")
        self.assertFalse(editor.find("Separate", "button").has_state("sensitive"))
        editor.quit()

    def test_sources_are_chosen_in_the_list_of_sounds(self):
        editor, _ = self.open(220, 330, 440)

        def read_side(row):
            return "".join(part.name() for part in row.walk() if part.name() in ("A", "B"))

        def expect(*sides):
            rows = [editor.find(str(hz), "list item") for hz in (220, 330, 440)]
            editor.wait_for(lambda: sides == tuple(map(read_side, rows)), sides)

        expect("A", "B", "")
        editor.click("440", "list item")
        editor.key("alt+b")
        expect("A", "", "B")
        editor.key("alt+a")
        expect("B", "", "A")
        editor.quit()

    def test_envelope_points(self):
        editor, lane = self.open(220, 330)
        original = lane.points()
        self.click_at(lane.place(0.7, 0.8), 1)
        added = self.wait_for_points(lambda points: len(points) == 3, "a new point")
        self.assert_near(added[1], (0.7, 0.8), 0.015)

        editor.key("Right", "shift+Down")
        nudged = self.wait_for_points(lambda points: points[1][1] < 0.75, "the nudge")
        self.assert_near(nudged[1], (added[1][0] + 0.01, added[1][1] - 0.1), 1e-9)
        editor.key("Delete")
        self.wait_for_points(lambda points: points == original, "Delete")
        editor.key("ctrl+z")
        self.wait_for_points(lambda points: points == nudged, "Undo")
        self.click_at(lane.place(*nudged[1]), 3)
        self.wait_for_points(lambda points: points == original, "the right click")

        editor.drag(lane.place(1.9, 0.2), lane.place(1.2, 1.2))
        editor.key("Return")
        editor.find("Value", "text box")
        editor.key("Tab", "4", "0", "Return")
        typed = [original[0], (original[1][0], 0.4)]
        self.wait_for_points(lambda points: points == typed, "the typed value")

        editor.wait_for(lambda: lane.widget.has_state("focused"), "the form to close")
        editor.key("ctrl+c", "ctrl+z", "ctrl+2")
        noisiness = editor.find("Noisiness envelope")
        editor.click("Noisiness envelope")
        editor.key("ctrl+v")
        editor.wait_for(lambda: noisiness.description().endswith(":0.4"), "the pasted envelope")
        self.assertTrue(editor.find("Frequency envelope").description().endswith(":1"))
        editor.quit()

    def test_time_points(self):
        editor, lane = self.open(220, 330)
        sources = [editor.find(name) for name in ("Source A", "Source B", "Result")]

        def times(index):
            return [float(word) for word in sources[index].description().split()[2:]]

        def place(index, time_s):
            _, y, _, height = editor.box(sources[index])
            return lane.place(time_s, 0)[0], y + height / 2

        def has(index, time_s, reach_s=PIXEL_S):
            return any(abs(time - time_s) <= reach_s for time in times(index))

        count = len(times(0))

        def double_click():
            """A busy machine may take it for two single clicks, which only seek."""
            self.click_at(place(0, 0.6), "--repeat", 2, "--delay", 20, 1, "sleep", 0.6)
            return has(0, 0.6) and has(1, 0.6)

        editor.wait_for(double_click, "a linked point")
        self.click_at(place(1, 1.2), 1)
        editor.key("Insert")
        editor.wait_for(lambda: has(0, 1.2) and has(1, 1.2), "a point at the playhead")
        editor.drag(place(1, 0.6), place(1, 0.9))
        editor.wait_for(lambda: has(1, 0.9) and has(2, 0.75) and has(0, 0.6), "B's point to move")

        editor.drag(place(0, 0.6), place(0, 1.6))
        editor.wait_for(lambda: sum(abs(t - 1.2) < PIXEL_S for t in times(0)) == 2, "it to stop")
        self.assertEqual(times(0), sorted(set(times(0))))
        editor.key("ctrl+z")
        editor.wait_for(lambda: has(0, 0.6) and has(1, 0.9), "one step to undo the drag")
        self.click_at(place(1, 0.9), 3)
        editor.wait_for(lambda: not has(0, 0.6) and has(0, 1.2), "the point to go")
        editor.click("Reset Times", "button")
        editor.wait_for(lambda: len(times(0)) == count, "the automatic points")
        editor.quit()

    def test_slider_loops_what_is_exported(self):
        recorder = self.listen()
        editor, lane = self.open(220, 330)
        drawn = lane.points()
        button = editor.find("Separate", "button")
        place = button.box()
        editor.key("ctrl+2")
        editor.find("Noisiness envelope")
        self.assertEqual(button.box(), place)
        editor.key("ctrl+3")
        editor.click("Morph slider")
        self.assertEqual(button.box(), place)
        editor.key("Up", *["Right"] * 19)
        share = float(editor.find(r"7\d% B").name()[:2]) / 100
        heard = recorder.wait_for_sound(recorder.sound().duration_s + 2 * DURATION_S)
        editor.key("space")
        last_hz = heard.cut(heard.duration_s - DURATION_S, heard.duration_s).pitch_hz(180, 380)
        self.assert_near(cents(last_hz, 220) / cents(330, 220), share, 0.011)
        self.assert_exported_pitch("swept.aiff", last_hz)
        editor.key("ctrl+1")
        editor.find("Morph envelope")
        self.assertEqual(lane.points(), drawn)
        editor.quit()

    def test_suggestion_reference_and_adding_the_result(self):
        editor, lane = self.open(220, 450)
        editor.click("Multiply Labels", "button")
        editor.click("Reset Pairs", "button")

        frames = [struct.pack(">4sidii4siiiff", b"1FQ0", 40, time_s, 1, 1, b"1FQ0", 4, 1, 1, 225, 0)
                  for time_s in (0, DURATION_S)]
        path = self.folder / "f0.sdif"
        path.write_bytes(struct.pack(">4siii", b"SDIF", 8, 3, 1) + b"".join(frames))
        editor.key("ctrl+alt+shift+b")
        editor.focus("(SDIF 1FQ0)")
        editor.choose_file(str(path))
        editor.find("Envelope", "label")
        editor.key("ctrl+alt+b")
        self.assertEqual(editor.find("Reference of B", "image").description(), "0:225,2:225")
        reference = editor.find("Reference of B", "image")
        x, y, width, height = editor.box(reference)
        editor.drag((x + lane.LEFT + 1, y + height / 2), (x + lane.LEFT - 9, y + height / 4))
        editor.find("Undo Move Envelope Point", "button")
        editor.wait_for(lambda: re.fullmatch(r"0:3\d\d[.\d]*,2:225", reference.description()),
                        "the reference's first point to rise")
        editor.key("ctrl+z")
        editor.wait_for(lambda: reference.description() == "0:225,2:225", "Undo")

        editor.click("Add to Sounds", "button")
        editor.find("220 to 450", "list item")
        editor.quit()
