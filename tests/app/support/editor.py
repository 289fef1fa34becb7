"""Drives the real editor with real pointer and key events."""

import os
import re
import threading
from pathlib import Path

import dbus
import numpy as np

from accessibility import Screen
from cli_case import CliCase
from desktop import PATIENCE_S, Desktop, Recorder, wait_for

EDITOR = os.path.abspath(os.environ["SIFAKA_EDITOR"])
MAIN_TITLE = "Sifaka"
SAVE_QUESTION = "Save Changes?"
TOAST_ABOVE_BOTTOM = 95


class Editor:
    def __init__(self, desktop, *files, **variables):
        self.desktop = desktop
        self.screen = Screen(desktop.bus_address)
        desktop.callback(self.screen.close)
        wait_for(self.screen.is_ready, "the accessibility registry")
        self.process = desktop.start(EDITOR, *files, env=desktop.env | variables)
        self.focus(MAIN_TITLE)

    def log(self):
        return self.desktop.log(self.process)

    def wait_for(self, condition, what):
        """Fails at once if the editor ends. A widget may vanish while it is being looked at."""
        def attempt():
            assert self.process.poll() is None, f"the editor ended:\n{self.log()}"
            try:
                return condition()
            except dbus.DBusException:
                return None

        return wait_for(attempt, what)

    def xdotool(self, *words):
        return self.desktop.run("xdotool", *words)

    def window_ids(self, title):
        words = ["xdotool", "search", "--onlyvisible", "--name", f".*{re.escape(title)}$"]
        return self.desktop.run(*words, check=False).split()

    def focus(self, title):
        """Later calls are about this window. There is no window manager to do it."""
        self.title = title
        # The search ignores case, and so finds pop-ups too, which are named after the program.
        # So are dialogs without a title; the main window is the oldest.
        self.window_id = min(self.wait_for(
            lambda: [window for window in self.window_ids(title) if title in
                     self.desktop.run("xdotool", "getwindowname", window, check=False)],
            f"the window {title}"), key=int)
        self.xdotool("windowfocus", "--sync", self.window_id)

    def widgets(self):
        for window in self.screen.windows():
            if window.name().endswith(self.title):
                yield from window.walk()

    def look(self, name, role=None):
        """The first widget on show whose name matches the expression, or None."""
        for widget in self.widgets():
            if re.fullmatch(name, widget.name(), re.DOTALL) and role in (None, widget.role()):
                if widget.box()[2] > 0:
                    return widget
        return None

    def find(self, name, role=None):
        return self.wait_for(lambda: self.look(name, role), f"the widget {name}")

    def list_pages(self):
        return self.wait_for(lambda: [widget.name() for widget in self.widgets()
                                      if widget.role() == "tab"], "the tabs")

    def box(self, widget):
        """x, y, width and height within the X window, which has a border around GTK's."""
        shell = self.xdotool("getwindowgeometry", "--shell", self.window_id)
        border = (int(re.search(r"WIDTH=(\d+)", shell)[1]) - widget.window.box()[2]) / 2
        x, y, width, height = widget.box()
        return x + border, y + border, width, height

    def point_at(self, x, y):
        self.xdotool("mousemove", "--window", self.window_id, round(x), round(y))

    def find_in_toast(self, name, role=None):
        """A toast may go before a search reaches it, but stays once the pointer has moved on it."""
        x, y, width, height = self.box(self.screen.windows()[0])
        is_over = threading.Event()

        def hover():
            while not is_over.wait(0.1):
                for step in (0, 1):
                    self.point_at(x + width / 2 + step, y + height - TOAST_ABOVE_BOTTOM)
        thread = threading.Thread(target=hover)
        thread.start()
        try:
            return self.find(name, role)
        finally:
            is_over.set()
            thread.join()

    def open_manual(self):
        """Returns the page that the browser was given."""
        viewed = self.desktop.folder / "viewed"
        self.key("F1")
        return Path(self.wait_for(lambda: viewed.exists() and viewed.read_text().strip(), "a page"))

    def click(self, name, role=None):
        widget = self.find(name, role)
        self.wait_for(lambda: widget.has_state("sensitive"), f"{name} to be enabled")
        x, y, width, height = self.box(widget)
        self.point_at(x + width / 2, y + height / 2)
        self.xdotool("click", 1)

    def pick(self, shown, steps_down):
        """Changes the drop-down list that shows a text. GTK 4.8 misplaces a pop-up's widgets."""
        windows = set(self.window_ids(""))
        self.click(shown, "label")
        opened = self.wait_for(lambda: set(self.window_ids("")) - windows, "the list to open")
        self.key(*["Down"] * steps_down, "Return")
        self.wait_for(lambda: opened.isdisjoint(self.window_ids("")), "the list to close")

    def unfold_everything(self) -> None:
        def is_all_open() -> bool:
            folded = [widget for widget in self.widgets()
                      if widget.has_state("expandable") and not widget.has_state("expanded")
                      and widget.role() == "button"]
            for widget in folded:
                widget.activate()
            return not folded
        self.wait_for(is_all_open, "every section to unfold")

    def key(self, *keys):
        self.xdotool("key", *keys)

    def drag(self, start, end, steps=12, after_step=lambda: None):
        self.point_at(*start)
        self.xdotool("mousedown", 1)
        for position in np.linspace(start, end, steps + 1)[1:]:
            self.point_at(*position)
            after_step()
        self.xdotool("mouseup", 1)

    def type_file_name(self, name: str) -> None:
        self.key("ctrl+l", "ctrl+a")
        self.xdotool("type", name)
        self.wait_for(lambda: any(widget.text() == name for widget in self.widgets()), "the name")

    def choose_file(self, name):
        """Types a name into the file chooser that has the focus, and returns to the editor."""
        self.type_file_name(name)
        # GTK ignores Return until it enables the button, a moment after the typing.
        self.wait_for(lambda: all(widget.has_state("sensitive") for widget in self.widgets()
                                  if re.match("_(Open|Import)", widget.name())), "the button")
        self.key("Return")
        self.wait_for(lambda: not self.window_ids(self.title), "the chooser to close")
        self.focus(MAIN_TITLE)

    def wait_until_exportable(self):
        button = self.find("Export", "button")
        self.wait_for(lambda: button.has_state("sensitive"), "something to export")

    def begin_export(self, keys, title):
        self.wait_until_exportable()
        self.key(keys)
        self.focus(title)

    def finish_export(self, name):
        self.choose_file(name)
        path = self.desktop.folder / name
        self.wait_for(path.exists, name)
        return path

    def export_aiff(self, name):
        self.begin_export("ctrl+e", "Export Audio")
        return self.finish_export(name)

    def export_sdif(self, name):
        self.begin_export("ctrl+shift+e", "Export Partials")
        return self.finish_export(name)

    def answer(self, question, button):
        self.focus(question)
        self.click(button, "label")
        wait_for(lambda: not self.window_ids(question), "the question to go")

    def quit(self):
        """Discards whatever is not saved."""
        self.key("ctrl+q")
        wait_for(lambda: self.process.poll() is not None or self.window_ids(SAVE_QUESTION),
                 "the editor to end or ask")
        if self.process.poll() is None:
            self.answer(SAVE_QUESTION, "Discard")
        self.assert_ends()

    def assert_ends(self):
        assert self.process.wait(PATIENCE_S) == 0, self.log()
        assert not re.search("WARNING|runtime error", self.log()), self.log()


class EditorCase(CliCase):
    """Each test has a desktop of its own, whose home is the test's folder."""

    def setUp(self):
        self.desktop = self.enterContext(Desktop())
        self.desktop.start_display()
        self.folder = self.desktop.folder

    def listen(self):
        self.desktop.start_sound_server()
        return Recorder(self.desktop)
