"""Pop-ups that are opened in a hurry, or from a place that cannot be seen. A critical message from
GTK ends the editor."""

import random
import re

from devices import Devices
from editor import SAVE_QUESTION, Editor, EditorCase
from envelope_lane import EnvelopeLane
from signals import write_partials

DURATION_S = 2
SCREEN_HEIGHT = 1000


class Popovers(EditorCase):
    def setUp(self) -> None:
        super().setUp()
        for hz in (220, 330):
            write_partials(self.folder / f"{hz}.sdif", hz, (0.3, 0.1), {0: 1, DURATION_S: 1})
        self.editor = Editor(self.desktop, "220.sdif", "330.sdif")
        self.move_window(0)
        self.lane = EnvelopeLane(self.editor, DURATION_S)
        self.windows = set(self.editor.window_ids(""))
        self.editor.point_at(*self.lane.place(0.7, 0.8))
        self.editor.xdotool("click", 1)
        self.editor.wait_for(lambda: len(self.lane.points()) == 3, "a new point")

    def move_window(self, top: int) -> None:
        self.editor.xdotool("windowmove", self.editor.window_id, 0, top)

    def list_pop_ups(self) -> set[str]:
        return set(self.editor.window_ids("")) - self.windows

    def measure_pop_up(self) -> dict[str, int] | None:
        """Each comes with a window of one pixel, which takes the keys."""
        for window in self.list_pop_ups():
            shell = self.editor.xdotool("getwindowgeometry", "--shell", window)
            box = {name: int(value) for name, value in re.findall(r"(\w+)=(-?\d+)", shell)}
            if box["HEIGHT"] > 1:
                return box
        return None

    def close_pop_ups(self) -> None:
        self.editor.wait_for(lambda: self.editor.key("Escape") or not self.list_pop_ups(),
                             "the pop-up to close")

    def quit_past_pop_ups(self) -> None:
        self.close_pop_ups()
        # A pop-up that is still to open and close takes the keys with it.
        self.editor.wait_for(lambda: self.editor.key("ctrl+q") or
                             self.editor.window_ids(SAVE_QUESTION), "the question")
        self.editor.answer(SAVE_QUESTION, "Discard")
        self.editor.assert_ends()

    def assert_opens_on_screen(self, key: str) -> None:
        self.editor.key(key)
        box = self.editor.wait_for(self.measure_pop_up, f"the pop-up of {key}")
        self.assertTrue(0 < box["Y"] + box["HEIGHT"] / 2 < SCREEN_HEIGHT, (key, box))
        self.close_pop_ups()

    def test_anchors_off_the_screen(self) -> None:
        self.editor.point_at(1500, 0)
        self.move_window(SCREEN_HEIGHT - 100)
        for key in ("Return", "Menu"):
            self.assert_opens_on_screen(key)
        self.move_window(-400)
        for key in ("F2", "F10"):
            self.assert_opens_on_screen(key)
        self.move_window(0)
        self.editor.quit()

    def test_a_disabled_command_opens_no_inspector(self) -> None:
        self.editor.key("ctrl+shift+d", "Delete")
        self.editor.wait_for(lambda: len(self.lane.points()) == 2, "the next key")
        self.assertFalse(self.list_pop_ups())
        self.editor.quit()

    def test_opened_while_the_pointer_drags_across_the_window(self) -> None:
        devices = Devices(self.desktop)
        x, y = self.lane.place(0.3, 0.9)
        opened = 0
        for _ in range(20):
            devices.point_at(x, y)
            devices.set_button(1, True)
            devices.key("F10")
            # Never still, so that some move comes between the pop-up's events.
            for step in range(400):
                devices.point_at(100 + step % 7, 500)
            devices.set_button(1, False)
            self.editor.wait_for(self.lane.points, "the editor to catch up")
            opened += bool(self.list_pop_ups())
            self.close_pop_ups()
        self.assertGreater(opened, 0)
        self.editor.quit()

    def test_a_closed_list_takes_no_click(self) -> None:
        """The pointer stays where the list's shadow was."""
        x, y, _, height = self.editor.box(self.editor.find("Glide", "label"))
        devices = Devices(self.desktop)
        devices.point_at(x + 5, y + height / 2)
        for key in ("Down", "Up") * 4:
            devices.click(1)
            self.editor.wait_for(self.measure_pop_up, "the list")
            self.editor.key(key, "Return")
            self.editor.wait_for(lambda: not self.list_pop_ups(), "the list to close")
            self.editor.wait_for(self.lane.points, "the editor to catch up")
        self.editor.quit()

    def test_enter_in_a_form_that_lost_the_focus(self) -> None:
        """It loses it when Cut is chosen from the menu of one of its fields."""
        devices = Devices(self.desktop)
        for key in ("Return", "Menu", "t", "Return") * 6:
            devices.key(key)
            self.editor.wait_for(self.lane.points, "the editor to catch up")
        self.quit_past_pop_ups()

    def test_one_after_another_in_a_hurry(self) -> None:
        devices = Devices(self.desktop)
        chance = random.Random(1)
        x, y = self.lane.place(0.7, 0.8)
        for _ in range(250):
            name = chance.choice("Menu Menu Return Return Escape Down Down Up Tab t 1 3 3".split())
            if name.isdigit():
                devices.point_at(x + chance.uniform(-200, 200), y + chance.uniform(-5, 30))
                devices.click(int(name))
            else:
                devices.key(name)
            if chance.random() < 0.6:
                self.editor.wait_for(self.lane.points, "the editor to catch up")
        self.quit_past_pop_ups()
