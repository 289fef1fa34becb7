"""The pointer, keyboard and screen of a desktop, without xdotool's process for each event."""

import ctypes
from ctypes import c_char_p, c_int, c_uint, c_ulong, c_void_p

import numpy as np

from desktop import Desktop

WHEEL_UP, WHEEL_DOWN = 4, 5
MODIFIERS = {"ctrl": "Control_L", "shift": "Shift_L", "alt": "Alt_L"}
ALL_PLANES = 2 ** 32 - 1
Z_PIXMAP = 2


class Image(ctypes.Structure):
    """The start of an XImage."""

    _fields_ = [("width", c_int), ("height", c_int), ("xoffset", c_int), ("format", c_int),
                ("data", c_void_p)]


class Devices:
    """Places are on the screen. Every event has reached the server when its call returns."""

    def __init__(self, desktop: Desktop) -> None:
        self.xlib = ctypes.CDLL("libX11.so.6")
        self.xtest = ctypes.CDLL("libXtst.so.6")
        self.xlib.XOpenDisplay.restype = c_void_p
        self.xlib.XDefaultRootWindow.restype = c_ulong
        self.xlib.XStringToKeysym.restype = c_ulong
        self.xlib.XKeysymToKeycode.restype = ctypes.c_ubyte
        self.xlib.XGetImage.restype = ctypes.POINTER(Image)
        self.display = c_void_p(self.xlib.XOpenDisplay(desktop.env["DISPLAY"].encode()))
        assert self.display, "the display did not open"
        desktop.callback(self.xlib.XCloseDisplay, self.display)

    def send(self, kind: str, *arguments: int) -> None:
        getattr(self.xtest, f"XTestFake{kind}Event")(self.display, *arguments, c_ulong(0))
        self.xlib.XSync(self.display, False)

    def point_at(self, x: float, y: float) -> None:
        self.send("Motion", -1, round(x), round(y))

    def set_button(self, button: int, is_down: bool) -> None:
        self.send("Button", button, is_down)

    def click(self, button: int) -> None:
        self.set_button(button, True)
        self.set_button(button, False)

    def set_key(self, name: str, is_down: bool) -> None:
        symbol = self.xlib.XStringToKeysym(c_char_p(MODIFIERS.get(name, name).encode()))
        code = self.xlib.XKeysymToKeycode(self.display, c_ulong(symbol))
        assert code, f"there is no key {name}"
        self.send("Key", code, is_down)

    def key(self, chord: str) -> None:
        """Such as "ctrl+shift+z"."""
        names = chord.split("+")
        for name in names:
            self.set_key(name, True)
        for name in reversed(names):
            self.set_key(name, False)

    def read_pixels(self, x: int, y: int, width: int, height: int) -> np.ndarray:
        """Rows of columns of red, green and blue."""
        root = c_ulong(self.xlib.XDefaultRootWindow(self.display))
        image = self.xlib.XGetImage(self.display, root, x, y, c_uint(width), c_uint(height),
                                    c_ulong(ALL_PLANES), Z_PIXMAP)
        data = ctypes.string_at(image.contents.data, 4 * width * height)
        self.xlib.XDestroyImage(image)
        return np.frombuffer(data, np.uint8).reshape(height, width, 4)[..., 2::-1].astype(int)
