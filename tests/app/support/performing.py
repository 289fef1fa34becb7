"""An editor on its Perform page, heard through its own recording, and MIDI through JACK."""

import contextlib
import fcntl
import itertools
import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import soundfile

from accessibility import Widget
from desktop import end, wait_for
from editor import MAIN_TITLE, Editor, EditorCase
from signals import Audio, cents, decibels, write_partials

DULL = (0.3, 0.003, 0.001)
BRIGHT = (0.3, 0.2, 0.1)
READY = "Drag a sound to move it.*"
TAIL_S = 0.3
TOLERANCE_CENTS = 2


def note_hz(note: float) -> float:
    return 440 * 2 ** ((note - 69) / 12)


def has_note(audio: Audio, note: float) -> bool:
    """At the right pitch, loud enough to be no leakage, and with nothing an octave below."""
    hz = note_hz(note)
    below_db, level_db = (decibels(np.sqrt(np.sum(audio.band(0.94 * at, 1.06 * at)[1])))
                          for at in (hz / 2, hz))
    return bool(level_db > max(-50, below_db + 30) and
                abs(cents(audio.pitch_hz(0.9 * hz, 1.1 * hz), hz)) < TOLERANCE_CENTS)


def brightness_db(audio: Audio, note: float) -> float:
    """The second harmonic against the first: -40 for DULL, and -3.5 for BRIGHT."""
    first, second = audio.harmonics_db(note_hz(note), 2)
    return float(second - first)


class MidiSender:
    def __init__(self, case: EditorCase, *words: str) -> None:
        self.process = case.desktop.start(os.environ["SIFAKA_MIDI_SENDER"], *words,
                                          stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.wait()

    def wait(self) -> None:
        assert self.process.stdout.readline(), "the MIDI sender ended"

    def send(self, *message: int) -> None:
        self.process.stdin.write(bytes(message).hex().encode() + b"\n")
        self.process.stdin.flush()
        self.wait()

    def bend(self, channel: int, share: float) -> None:
        value = 8192 + round(8192 * share)
        self.send(0xe0 | channel, value & 0x7f, value >> 7)

    def unplug(self) -> None:
        self.process.stdin.close()
        self.process.wait()


class PerformCase(EditorCase):
    """The instrument is a dull tone at timbre 0 and a bright one at timbre 1, both on A3."""

    def setUp(self) -> None:
        super().setUp()
        self.reserve_jack_name()

    def open_instrument(self, **variables: str) -> Editor:
        for name, amplitudes in (("dull", DULL), ("bright", BRIGHT)):
            gains = {0.02 * step: float(0 < step < 100) for step in range(101)}
            write_partials(self.folder / f"{name}.sdif", 220, amplitudes, gains)
        editor = Editor(self.desktop, "dull.sdif", "bright.sdif", **variables)
        editor.focus("Untitled – Sifaka")
        editor.key("alt+3")
        return self.take_stock(editor)

    def take_stock(self, editor: Editor) -> Editor:
        """Waits for the Perform page, and notes its widgets: each search of the window is slow."""
        self.editor = editor
        editor.title = MAIN_TITLE

        def list_widgets() -> bool:
            self.stock = [(widget.name(), widget) for widget in editor.widgets()]
            return any(name == "Timbre space" and widget.box()[2] > 0
                       for name, widget in self.stock)

        editor.wait_for(list_widgets, "the Perform page")
        self.expect(self.widget(f"{READY}|Preparing the.*|Waiting for the an.*", "label"), READY)
        self.voices = self.widget("0 voices")
        self.midi_state = self.widget("(Looking for|No|Virtual|Built without) MIDI.*|pads:out",
                                      "label")
        return editor

    def widget(self, first_name: str, role: str | None = None) -> Widget:
        return next(widget for name, widget in self.stock if re.fullmatch(first_name, name) and
                    role in (None, widget.role()) and widget.box()[2] > 0)

    def expect(self, widget: Widget, name: str) -> None:
        self.editor.wait_for(lambda: re.fullmatch(name, widget.name()), name)

    def click(self, first_name: str, role: str | None = None) -> None:
        x, y, width, height = self.editor.box(self.widget(first_name, role))
        self.editor.point_at(x + width / 2, y + height / 2)
        self.editor.xdotool("click", 1)

    def recordings(self) -> list[Path]:
        return list(self.folder.glob("Sifaka/Performance *.wav"))

    def start_recording(self) -> None:
        earlier = set(self.recordings())
        button = self.widget("Record")
        self.editor.wait_for(lambda: button.has_state("sensitive"), "the audio device")
        self.editor.key("ctrl+r")
        self.recording, = wait_for(lambda: set(self.recordings()) - earlier, "the recording")
        wait_for(lambda: self.recording.stat().st_size > 4096, "the first samples")

    def recorded_s(self) -> float:
        return soundfile.info(self.recording).duration

    def hear(self, condition: Callable[[Audio], bool], what: str) -> Audio:
        """Waits until what has been recorded since the call ends with this."""
        from_s = self.recorded_s()

        def attempt() -> Audio | None:
            info = soundfile.info(self.recording)
            if info.duration < from_s + TAIL_S:
                return None
            frames = round(TAIL_S * info.samplerate)
            tail = Audio(*soundfile.read(self.recording, frames, info.frames - frames))
            return tail if condition(tail) else None

        return self.editor.wait_for(attempt, what)

    def hear_notes(self, *notes: float) -> Audio:
        return self.hear(lambda tail: all(has_note(tail, note) for note in notes), f"notes {notes}")

    def hear_brightness(self, note: float, wanted_db: float) -> None:
        self.hear(lambda tail: has_note(tail, note) and
                  abs(brightness_db(tail, note) - wanted_db) < 1, f"a brightness of {wanted_db}")

    def hear_silence(self) -> None:
        self.hear(lambda tail: not np.any(tail.samples), "silence")

    def require_midi(self) -> None:
        if "SIFAKA_MIDI_SENDER" not in os.environ:
            self.skipTest("the editor is built without MIDI")

    def reserve_jack_name(self) -> None:
        """JACK has room for eight servers, and frees the place of one that ended badly only when
        its name is used again. So tests share a few private names, one test to a name."""
        for number in itertools.count():
            name = f"sifaka-test-{os.getuid()}-{number}"
            lock = open(Path(tempfile.gettempdir(), f"{name}.lock"), "w")
            self.desktop.enter_context(lock)
            with contextlib.suppress(BlockingIOError):
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                self.desktop.env["JACK_DEFAULT_SERVER"] = name
                return

    def start_jack(self) -> subprocess.Popen:
        """It waits for slow clients, and so drops nothing."""
        self.require_midi()
        server = self.desktop.start(
            "jackd", "--name", self.desktop.env["JACK_DEFAULT_SERVER"], "--no-realtime", "--sync",
            "--timeout", "5000", "-d", "dummy", "--period", "512",
        )

        def is_up() -> bool:
            assert server.poll() is None, self.desktop.log(server)
            return bool(self.jack_ports())

        wait_for(is_up, "the JACK server")
        return server

    def jack_ports(self) -> list[str]:
        return self.desktop.run("jack_lsp", check=False).splitlines()

    def plug_into_virtual_port(self) -> MidiSender:
        sender = MidiSender(self, "sequencer")
        self.editor.wait_for(lambda: "Sifaka:in" in self.jack_ports(), "the virtual port")
        self.desktop.run("jack_connect", "sequencer:out", "Sifaka:in")
        return sender

    def stop_jack(self, server: subprocess.Popen) -> None:
        end(server)
        self.editor.wait_for(lambda: not self.jack_ports(), "the JACK server to go")
