"""Finds widgets by their accessible names, over AT-SPI's D-Bus interfaces."""

import dbus

ACCESSIBLE = "org.a11y.atspi.Accessible"
ACTION = "org.a11y.atspi.Action"
TEXT = "org.a11y.atspi.Text"
REGISTRY = "org.a11y.atspi.Registry"
ROOT = "/org/a11y/atspi/accessible/root"
WINDOW_COORDINATES = 1
STATES = {"checked": 4, "expandable": 9, "expanded": 10, "focused": 12, "pressed": 20,
          "selected": 23, "sensitive": 24}
CONTROL_ROLES = ("button", "checkbox", "combo box", "list", "list item", "menu item", "meter",
                 "progress bar", "radio", "scroll bar", "slider", "spin button", "switch", "tab",
                 "text box", "tool bar")
ICON_WIDTH = 128  # an image that is wider is a plot
PATIENCE_S = 120


class Widget:
    def __init__(self, bus, owner, path, window=None):
        self.bus, self.owner, self.path = bus, owner, path
        self.window = window

    def call(self, interface, method, signature="", *arguments):
        return self.bus.call_blocking(self.owner, self.path, interface, method, signature,
                                      arguments, timeout=PATIENCE_S)

    def get(self, interface, name):
        return self.call(dbus.PROPERTIES_IFACE, "Get", "ss", interface, name)

    def name(self):
        return str(self.get(ACCESSIBLE, "Name"))

    def description(self):
        return str(self.get(ACCESSIBLE, "Description"))

    def role(self):
        return str(self.call(ACCESSIBLE, "GetRoleName"))

    def text(self):
        """What a text box holds; None for other widgets."""
        if self.role() != "text box":
            return None
        length = self.get(TEXT, "CharacterCount")
        return str(self.call(TEXT, "GetText", "ii", 0, length))

    def has_state(self, state):
        return bool(self.call(ACCESSIBLE, "GetState")[0] >> STATES[state] & 1)

    def activate(self):
        self.call(ACTION, "DoAction", "i", 0)

    def box(self):
        """x, y, width and height within the window."""
        extents = self.call("org.a11y.atspi.Component", "GetExtents", "u", WINDOW_COORDINATES)
        return tuple(map(int, extents))

    def parent(self):
        return Widget(self.bus, *self.get(ACCESSIBLE, "Parent"), self.window)

    def children(self):
        return [Widget(self.bus, owner, path, self.window)
                for owner, path in self.call(ACCESSIBLE, "GetChildren")]

    def walk(self):
        yield self
        for child in self.children():
            yield from child.walk()

    def walk_shown(self):
        if self.box()[2] > 0:
            yield self
            for child in self.children():
                yield from child.walk_shown()


class Screen:
    def __init__(self, address):
        self.bus = dbus.bus.BusConnection(address)

    def close(self):
        self.bus.close()

    def is_ready(self):
        return self.bus.name_has_owner(REGISTRY)

    def windows(self):
        applications = Widget(self.bus, REGISTRY, ROOT).children()
        windows = [window for application in applications for window in application.children()]
        for window in windows:
            window.window = window
        return windows
