"""Zooming and panning the plots, in the real window. The transport's clock shows where a click
has put the playhead."""

from editor import Editor, EditorCase
from signals import write_tone

DURATION_S = 4.0
GUTTER, END_MARGIN = 60, 10
ZOOM_PER_CLICK, PAN_PER_CLICK = 1.25, 0.1
WHEEL_UP, WHEEL_DOWN = 4, 5


class Views(EditorCase):
    def point_at(self, fraction):
        x, y, width, height = self.editor.box(self.editor.find("Reassigned spectrogram"))
        self.editor.point_at(x + GUTTER + fraction * (width - GUTTER - END_MARGIN), y + height / 2)

    def assert_time_at(self, fraction, wanted_s):
        x, y, width, height = self.editor.box(self.editor.find("Time ruler"))
        self.editor.point_at(x + GUTTER + fraction * (width - GUTTER - END_MARGIN), y + height / 2)
        before = self.clock.name()
        self.editor.xdotool("click", 1)
        self.editor.wait_for(lambda: self.clock.name() != before, "the playhead to move")
        self.assert_near(float(self.clock.name().split(":")[1]), wanted_s, 0.02)

    def test_zoom_about_the_pointer_and_pan(self):
        write_tone(self.folder / "tone.wav", 220, duration_s=DURATION_S)
        self.editor = editor = Editor(self.desktop, "tone.wav")
        editor.find(r".* \d+ partials")
        self.clock = editor.find(r"0:00\.000")
        self.assert_time_at(0.5, 2.0)

        self.point_at(0.25)
        editor.xdotool("keydown", "ctrl", "click", "--repeat", 4, WHEEL_UP, "keyup", "ctrl")
        span_s = DURATION_S / ZOOM_PER_CLICK ** 4
        self.assert_time_at(0.25, 1.0)
        self.assert_time_at(0.75, 1.0 + 0.5 * span_s)

        self.point_at(0.5)
        editor.xdotool("click", "--repeat", 2, WHEEL_DOWN)
        self.assert_time_at(0.25, 1.0 + 2 * PAN_PER_CLICK * span_s)

        self.point_at(0.7)
        editor.xdotool("mousedown", 2)
        self.point_at(0.4)
        editor.xdotool("mouseup", 2)
        self.assert_time_at(0.75, 1.0 + (0.5 + 2 * PAN_PER_CLICK + 0.3) * span_s)

        editor.key("ctrl+0")
        self.assert_time_at(0.1, 0.4)
        editor.quit()
