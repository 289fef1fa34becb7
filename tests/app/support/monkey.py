"""Leaves the real window under seeded random input, on every page, while it plays.

    SIFAKA_EDITOR=build/sifaka SIFAKA_CLI=build/sifaka-cli \\
        python3 tests/app/support/monkey.py --seed 7 --seconds 600

It fails if the editor crashes, hangs or warns. A seed repeats the choices, but not the timing.
No random input goes to any other window, so every file stays in the desktop's own folder."""

import argparse
import collections
import contextlib
import random
import re
import resource
import string
import time
from collections.abc import Iterator

import dbus
import numpy as np
import soundfile

from accessibility import CONTROL_ROLES, ICON_WIDTH, Widget
from desktop import Desktop
from devices import WHEEL_DOWN, WHEEL_UP, Devices
from editor import MAIN_TITLE, Editor
from signals import make_tone, write_partials, write_tone

SIZE = 1290, 730
ACTIONS_PER_VISIT = 60
MOST_FILE_BYTES = 200_000_000
FILES = ["low.wav", "high.wav", "partials.sdif", "duet.wav"]
KEYS = [*string.ascii_lowercase, *string.digits[:6], *"""equal minus space Return Escape Delete
        BackSpace Insert Tab Home End Page_Up Page_Down Left Right Up Down F2 F9 Menu""".split()]
MODIFIERS = {"": 10, "ctrl+": 5, "shift+": 2, "alt+": 2, "ctrl+shift+": 2, "ctrl+alt+": 1}
GTK_INSPECTOR = "ctrl+shift+i"
TEXTS = ["0", "1", "2", "-1", "0.001", "0.5", "12", "100", "-1200", "3000", "1e9", "nan", "word",
         "0,5", ""]
KEY_NAMES = {"-": "minus", ".": "period", ",": "comma"}

Box = tuple[float, float, float, float]


class Monkey:
    def __init__(self, desktop: Desktop, seed: int) -> None:
        self.desktop = desktop
        self.random = random.Random(seed)
        self.devices = Devices(desktop)
        self.story: collections.deque[str] = collections.deque(maxlen=30)
        self.counts: collections.Counter[str] = collections.Counter()
        self.controls: dict[str, list[Box]] = {}
        write_tone(desktop.folder / FILES[0], 220, duration_s=1.5)
        write_tone(desktop.folder / FILES[1], 450, duration_s=0.8)
        write_partials(desktop.folder / FILES[2], 300, 0.2 / np.arange(1, 9),
                       {time_s: 1 - time_s / 2 for time_s in np.linspace(0, 2, 30)})
        soundfile.write(desktop.folder / FILES[3],
                        np.stack([make_tone(hz, duration_s=1.2) for hz in (260, 390)], 1), 44100)
        self.start()

    def start(self) -> None:
        self.editor = Editor(self.desktop, FILES[3], *FILES[:3])
        resource.prlimit(self.editor.process.pid, resource.RLIMIT_FSIZE, (MOST_FILE_BYTES,) * 2)
        self.editor.find("Nothing is selected")
        self.pages = self.editor.list_pages()
        self.editor.find("partials", "list item")
        self.editor.click("duet", "list item")
        self.editor.pick("Mix", 1)
        self.editor.find("duet R")
        self.counts["starts"] += 1

    def choose_place(self, *roles: str) -> np.ndarray:
        boxes = [box for role in roles for box in self.controls.get(role, [])]
        x, y, width, height = self.random.choice(boxes or [(10, 60, SIZE[0] - 20, SIZE[1] - 70)])
        return np.array([x + width * self.random.random(), y + height * self.random.random()])

    def choose_chord(self) -> str:
        modifiers = self.random.choices(list(MODIFIERS), list(MODIFIERS.values()))[0]
        chord = modifiers + self.random.choice(KEYS)
        return self.choose_chord() if chord == GTK_INSPECTOR else chord

    @contextlib.contextmanager
    def holding_modifier(self) -> Iterator[list[str]]:
        names = self.random.choice([[], [], [], ["ctrl"], ["shift"], ["ctrl", "shift"]])
        for name in names:
            self.devices.set_key(name, True)
        yield names
        for name in names:
            self.devices.set_key(name, False)

    def press_key(self) -> object:
        chord = self.choose_chord()
        self.devices.key(chord)
        return chord

    def undo_or_redo(self) -> object:
        chord = self.random.choice(["ctrl+z", "ctrl+z", "ctrl+y"])
        self.devices.key(chord)
        return chord

    def click_control(self) -> object:
        place = self.choose_place(*CONTROL_ROLES)
        self.devices.point_at(*place)
        self.devices.click(1)
        return place

    def click_plot(self) -> object:
        place = self.choose_place("image")
        buttons = self.random.choice([[1], [1], [1, 1], [3], [WHEEL_UP] * 8, [WHEEL_DOWN] * 4])
        self.devices.point_at(*place)
        with self.holding_modifier() as held:
            for button in buttons:
                self.devices.click(button)
        return place, buttons, held

    def walk_menu(self) -> object:
        """Chooses from whatever list is open, or else moves the focus."""
        steps = self.random.randrange(12)
        for name in ["Down"] * steps + ["Return"]:
            self.devices.key(name)
        return steps

    def type_value(self) -> object:
        place, text = self.choose_place("text box"), self.random.choice(TEXTS)
        self.devices.point_at(*place)
        self.devices.click(1)
        if self.has_only_main_window():
            for name in ["ctrl+a", "BackSpace", *(KEY_NAMES.get(c, c) for c in text), "Return"]:
                self.devices.key(name)
        return place, text

    def drag(self) -> object:
        """Sometimes out of the window, and sometimes with a key pressed on the way."""
        start = place = self.choose_place("image", "image", "slider")
        button = self.random.choice([1, 1, 1, 1, 2])
        reach = self.random.choice([5, 40, 300])
        chord = self.choose_chord() if self.random.random() < 0.25 else None
        self.devices.point_at(*place)
        with self.holding_modifier() as held:
            self.devices.set_button(button, True)
            for step in range(6):
                place = place + [self.random.gauss(0, reach), self.random.gauss(0, reach / 2)]
                self.devices.point_at(*place)
                if chord and step == 3 and not held:
                    self.devices.key(chord)
                time.sleep(0.015)
            self.devices.set_button(button, False)
        return start, place, button, held, chord

    def other_titles(self) -> list[str]:
        """Asking also waits for the editor to catch up, and fails if it hangs."""
        titles = [window.name() for window in self.editor.screen.windows()]
        return [title for title in titles if not title.endswith(MAIN_TITLE)]

    def has_only_main_window(self) -> bool:
        return not (self.other_titles() or self.other_titles())

    def answer(self, title: str) -> None:
        """Gives a file chooser a file in the folder, or cancels it as it does any other window."""
        self.story.append(f"answer {title}")
        self.editor.focus(title)
        is_saving = title.startswith(("Export", "Save")) and not title.endswith("?")
        if (is_saving or title.startswith(("Open", "Import"))) and self.random.random() < 0.5:
            self.counts["files"] += 1
            name = f"saved-{self.counts['files']}" if is_saving else self.random.choice(FILES)
            self.editor.type_file_name(str(self.desktop.folder / name))
            self.devices.key("Return")
            # GTK's chooser does not always take the name.
            deadline = time.monotonic() + 3
            while title in self.other_titles() and time.monotonic() < deadline:
                time.sleep(0.05)
            self.counts["files not taken"] += title in self.other_titles()

        def dismiss() -> bool:
            if is_open := title in self.other_titles():
                self.devices.key("Escape")
            return not is_open
        self.editor.wait_for(dismiss, f"{title} to close")
        self.editor.focus(MAIN_TITLE)

    def settle(self) -> None:
        """Quitting is fair, if it is clean."""
        try:
            while not self.has_only_main_window():
                self.answer(self.other_titles()[-1])
            is_there = bool(self.editor.screen.windows())
        except dbus.DBusException as error:
            assert "NoReply" not in str(error) or self.has_ended(), "the editor hangs"
            is_there = bool(self.editor.window_ids(MAIN_TITLE))
        if not is_there:
            self.editor.assert_ends()
            self.start()
        assert not re.search("WARNING|CRITICAL|runtime error", self.editor.log()), "it warned"

    def has_ended(self) -> bool:
        deadline = time.monotonic() + 10
        while self.editor.process.poll() is None and time.monotonic() < deadline:
            time.sleep(0.05)
        return self.editor.process.poll() is not None

    def survey(self) -> dict[str, Widget]:
        """Finds the places of what is on show, and returns the widgets by name."""
        self.controls = collections.defaultdict(list)
        named = {}
        window = self.editor.screen.windows()[0]
        border = (SIZE[0] - window.box()[2]) / 2
        for widget in window.walk_shown():
            role = widget.role()
            if role in (*CONTROL_ROLES, "image") and (name := widget.name()) != "Close":
                named[name] = widget
                x, y, width, height = widget.box()
                if y < SIZE[1] and (role != "image" or width > ICON_WIDTH):
                    self.controls[role].append((x + border, y + border, width, height))
        return named

    def click(self, widget: Widget) -> None:
        x, y, width, height = self.editor.box(widget)
        self.devices.point_at(x + width / 2, y + height / 2)
        self.devices.click(1)

    def try_page(self, page: str) -> bool:
        """A dialog may still be on its way: a button pressed with Return acts a moment later."""
        self.settle()
        window = self.editor.window_id
        self.editor.xdotool("windowmove", window, 0, 0, "windowsize", window, *SIZE)
        for _ in range(3):
            self.devices.key("Escape")
        self.settle()
        tab = self.editor.find(page, "tab")
        if not all(widget.has_state("sensitive") for widget in (tab, tab.parent())):
            self.devices.key("ctrl+shift+o")
            return False
        self.click(tab)
        return tab.has_state("selected")

    def visit(self, page: str) -> None:
        """Goes to a page, with sounds to work on and one of them playing."""
        self.story.append(f"visit {page}")
        self.editor.wait_for(lambda: self.try_page(page), page)
        named = self.editor.wait_for(self.survey, "the controls")
        if "Play" in named and "Loop" in named:
            if not named["Loop"].has_state("pressed"):
                self.click(named["Loop"])
            self.click(named["Play"])
            self.settle()
        self.counts[page] += 1
        self.counts["playing"] += any(button.name() == "Stop" for name, button in named.items()
                                      if name in ("Play", "Stop"))

    def act(self) -> None:
        weights = {self.press_key: 6, self.undo_or_redo: 1, self.click_control: 4, self.drag: 6,
                   self.click_plot: 4, self.walk_menu: 1, self.type_value: 2}
        action = self.random.choices(list(weights), list(weights.values()))[0]
        self.story.append(action.__name__)
        with contextlib.suppress(dbus.DBusException):
            self.story[-1] += f" {action()}"
        self.counts["actions"] += 1
        self.settle()

    def run(self, seconds: float) -> None:
        """Visits every page at least once."""
        deadline = time.monotonic() + seconds
        try:
            while not self.counts["actions"] or time.monotonic() < deadline:
                for page in self.pages:
                    self.visit(page)
                    for _ in range(ACTIONS_PER_VISIT):
                        self.act()
            self.editor.process.terminate()
            self.editor.assert_ends()
        except Exception as error:
            error.add_note("\n".join(["The last actions:", *self.story, self.editor.log()]))
            raise


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=60)
    arguments = parser.parse_args()
    with Desktop() as desktop:
        desktop.start_display()
        desktop.start_sound_server()
        monkey = Monkey(desktop, arguments.seed)
        monkey.run(arguments.seconds)
        print(dict(monkey.counts))


if __name__ == "__main__":
    main()
