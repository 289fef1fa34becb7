"""Drives the real editor with real pointer and key events."""

import os
import re
import subprocess

import dbus

from accessibility import Screen
from desktop import PATIENCE_S, wait_for

EDITOR = os.path.abspath(os.environ["SIFAKA_EDITOR"])
MAIN_TITLE = "Sifaka"


class Editor:
    def __init__(self, desktop, *files):
        self.desktop = desktop
        self.screen = Screen(desktop.bus_address)
        desktop.callback(self.screen.close)
        wait_for(self.screen.is_ready, "the accessibility registry")
        self.process = desktop.start(EDITOR, *files)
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
        words = ["xdotool", "search", "--onlyvisible", "--name", f"{re.escape(title)}$"]
        return self.desktop.run(*words, check=False).split()

    def focus(self, title):
        """Later calls are about this window. There is no window manager to do it."""
        self.title = title
        self.window_id = self.wait_for(lambda: self.window_ids(title), f"the window {title}")[0]
        self.xdotool("windowfocus", "--sync", self.window_id)

    def widgets(self):
        for window in self.screen.windows():
            if window.name().endswith(self.title):
                yield from window.walk()

    def look(self, name, role=None):
        """The first widget whose name matches the expression, or None."""
        for widget in self.widgets():
            if re.fullmatch(name, widget.name()) and role in (None, widget.role()):
                return widget
        return None

    def find(self, name, role=None):
        return self.wait_for(lambda: self.look(name, role), f"the widget {name}")

    def point_at(self, x, y):
        self.xdotool("mousemove", "--window", self.window_id, round(x), round(y))

    def key(self, *keys):
        self.xdotool("key", *keys)

    def screenshot(self, path):
        self.desktop.run("import", "-window", "root", path)
