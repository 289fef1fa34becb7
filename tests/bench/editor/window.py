"""Times the real editor: opening a recording, frames during gestures, and a drag's way to the ear.

The editor runs on a private X server with the Cairo renderer, with probe.c preloaded. This
prints a name and a number a line, for rows/editor.py."""

import argparse
import itertools
import os
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import soundfile

from desktop import PATIENCE_S, RATE, Desktop
from devices import WHEEL_DOWN, WHEEL_UP, Devices
from editor import Editor
from envelope_lane import EnvelopeLane
from signals import write_partials

SIZE = 1600, 900
DURATION_S = 60
FRAMES = 100
EVENTS_PER_S = 125
JUMPS = 40
LOW_HZ, HIGH_HZ = 2000, 3000
NOTHING = "Nothing is selected"


def write_dense_recording(path: Path) -> None:
    """Ten plucked notes a second, over noise."""
    random = np.random.default_rng(1)
    time_s = np.arange(RATE) / RATE
    harmonics = np.arange(1, 13)[:, None]
    notes = [np.sum(np.sin(2 * np.pi * hz * harmonics * time_s) / harmonics, 0)
             * np.exp(-6 * time_s) for hz in 65 * 2 ** (np.arange(48) / 12)]
    wave = 0.003 * random.standard_normal(DURATION_S * RATE)
    for start in random.integers(0, len(wave) - RATE, 10 * DURATION_S):
        wave[start:start + RATE] += 0.07 * notes[random.integers(len(notes))]
    soundfile.write(path, wave, RATE)


class Bench:
    def __init__(self, desktop: Desktop, probe: str, *files: str) -> None:
        self.desktop = desktop
        self.editor = Editor(desktop, *files, LD_PRELOAD=probe)
        self.devices = Devices(desktop)
        window = self.editor.window_id
        self.editor.xdotool("windowmove", window, 0, 0, "windowsize", "--sync", window, *SIZE)
        self.wait_until_idle()

    def read_processor_s(self) -> float:
        """Of all the editor's threads."""
        fields = Path(f"/proc/{self.editor.process.pid}/stat").read_text().split()
        return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")

    def wait_until_idle(self) -> None:
        def is_idle() -> bool:
            before_s = self.read_processor_s()
            time.sleep(0.5)
            return self.read_processor_s() - before_s < 0.025
        self.editor.wait_for(is_idle, "the editor to rest")

    def read_log(self, name: str, columns: int) -> np.ndarray:
        values = np.fromfile(self.desktop.folder / name)
        return values[:len(values) // columns * columns].reshape(-1, columns)

    def shows_spectrogram(self) -> bool:
        """Nothing else at this place is blue, in an empty window or in a full one."""
        pixels = self.devices.read_pixels(400, 330, 64, 64)
        return bool(np.mean(pixels[..., 2] - pixels[..., 0] > 15) > 0.25)

    def time_opening(self, path: Path) -> float:
        assert not self.shows_spectrogram()
        start_s = time.monotonic()
        self.editor.screen.bus.call_async(
            "org.sifaka.Sifaka", "/org/sifaka/Sifaka", "org.freedesktop.Application", "Open",
            "asa{sv}", ([path.as_uri()], {}), None, None)
        self.editor.screen.bus.flush()
        while not self.shows_spectrogram():
            assert time.monotonic() < start_s + PATIENCE_S, "no spectrogram came"
            time.sleep(0.004)
        return time.monotonic() - start_s

    def time_frames(self, name: str, step: Callable[[int], None]) -> None:
        start_s = time.monotonic()
        # The first is charged with answering this script's questions.
        first = len(self.read_log("frames.log", 3)) + 1
        for index in itertools.count():
            if index % EVENTS_PER_S == 0 and len(self.read_log("frames.log", 3)) > first + FRAMES:
                break
            assert time.monotonic() < start_s + PATIENCE_S, f"{name} draws too few frames"
            step(index)
            time.sleep(1 / EVENTS_PER_S)
        time.sleep(0.3)
        costs_ms = 1000 * self.read_log("frames.log", 3)[first:, 1:]
        for clock, costs in zip(("processor", "elapsed"), costs_ms.T):
            print(f"{name}, {clock}, p95", np.percentile(costs, 95))
            print(f"{name}, {clock}, worst", np.max(costs))

    def time_drag(self, name: str, button: int, start: np.ndarray, reach: tuple[int, int]) -> None:
        self.wait_until_idle()
        self.devices.point_at(*start)
        self.devices.set_button(button, True)
        self.time_frames(name, lambda index: self.devices.point_at(
            *start + np.multiply(reach, np.sin(index / 30))))
        self.devices.set_button(button, False)

    def middle_of(self, name: str) -> np.ndarray:
        x, y, width, height = self.editor.box(self.editor.find(name, "image"))
        return np.array([x + width / 2, y + height / 2])


def measure_gestures(bench: Bench, recording: Path) -> None:
    devices, editor = bench.devices, bench.editor
    start_s = time.monotonic()
    bench.time_opening(recording)
    editor.find(NOTHING)
    print("partials", time.monotonic() - start_s)
    middle, waveform = bench.middle_of("Reassigned spectrogram"), bench.middle_of("Waveform")
    devices.key("ctrl+a")
    summary = editor.find(r"\d+ partials, \d+ breakpoints").name()
    print("breakpoints", summary.split()[2])
    devices.key("Escape")

    def zoom(index: int) -> None:
        if index % 2 == 0:
            devices.click(WHEEL_UP if index // 40 % 2 == 0 else WHEEL_DOWN)

    def time_view(suffix: str) -> None:
        devices.point_at(*middle)
        bench.wait_until_idle()
        devices.set_key("ctrl", True)
        bench.time_frames("zoom" + suffix, zoom)
        devices.set_key("ctrl", False)
        devices.key("ctrl+0")
        devices.key("ctrl+equal")
        bench.time_drag("pan" + suffix, 2, middle, (-400, 0))
        devices.key("ctrl+0")

    time_view("")
    bench.wait_until_idle()
    devices.key("space")
    bench.time_frames("playhead", lambda index: None)
    bench.time_frames("playhead and pointer",
                      lambda index: devices.point_at(*middle + (300 * np.sin(index / 30), 0)))
    devices.key("space")
    bench.time_drag("scrub", 1, waveform, (400, 0))
    bench.time_drag("drag a box", 1, middle, (400, 150))
    devices.key("ctrl+a")
    editor.find(summary)
    time_view(", all selected")
    devices.key("g")
    bench.time_drag("drag all partials", 1, middle, (0, 100))


def measure_latency(bench: Bench) -> None:
    """The envelope's one point jumps between A's tone and B's, and the pitch follows. A
    jump counts as heard when the pitch is half way. A device asks for a period of sound when
    that much of its buffer is empty, so the rest of the buffer lies between callback and ear."""
    devices = bench.devices
    lane = EnvelopeLane(bench.editor, DURATION_S)
    last = lane.place(*lane.points()[-1])
    devices.point_at(*last)
    devices.click(3)
    bench.editor.wait_for(lambda: len(lane.points()) == 1, "a level envelope")
    time_s = lane.points()[0][0]
    ends = [lane.place(time_s, value) for value in (0, 1)]
    devices.key("space")
    devices.point_at(*ends[0])
    devices.set_button(1, True)
    time.sleep(1)
    moves_s = []
    for jump in range(JUMPS):
        moves_s.append(time.monotonic())
        # The pointer never rests, so the window is busy drawing, as in a real drag.
        for step in range(25 + jump % 4):
            devices.point_at(*np.add(ends[(jump + 1) % 2], (20 + step, 0)))
            time.sleep(1 / EVENTS_PER_S)
    devices.set_button(1, False)

    times_s, samples = bench.read_log("sound.log", 2).T
    rising = np.flatnonzero((samples[:-1] < 0) & (samples[1:] >= 0))
    places = rising + samples[rising] / (samples[rising] - samples[rising + 1])
    is_high = RATE / np.diff(places) > np.sqrt(LOW_HZ * HIGH_HZ)
    period_ends_s = times_s[rising[1:]]
    waits_ms = [1000 * (period_ends_s[(period_ends_s > move_s) & (is_high != jump % 2)][0] - move_s)
                for jump, move_s in enumerate(moves_s)]
    is_callback = np.abs(np.diff(times_s) * RATE - 1) > 0.01
    period_ms = 1000 * np.median(np.diff(np.flatnonzero(is_callback))) / RATE
    print("period", period_ms)
    print("median", np.median(waits_ms) - period_ms)
    print("p95", np.percentile(waits_ms, 95) - period_ms)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["opening", "gestures", "latency"])
    parser.add_argument("probe", type=os.path.abspath)
    parser.add_argument("recording", type=Path, help="made if it is missing")
    arguments = parser.parse_args()
    recording = arguments.recording.resolve()
    if not recording.exists():
        write_dense_recording(recording)
    with Desktop() as desktop:
        desktop.start_display()
        desktop.start_sound_server()
        if arguments.what == "opening":
            bench = Bench(desktop, arguments.probe)
            before_s = bench.read_processor_s()
            print("elapsed", bench.time_opening(recording))
            print("processor", bench.read_processor_s() - before_s)
        elif arguments.what == "gestures":
            measure_gestures(Bench(desktop, arguments.probe), recording)
        else:
            for hz in LOW_HZ, HIGH_HZ:
                write_partials(desktop.folder / f"{hz}.sdif", hz, [0.3], {0: 1, DURATION_S: 1})
            measure_latency(Bench(desktop, arguments.probe, f"{LOW_HZ}.sdif", f"{HIGH_HZ}.sdif"))


if __name__ == "__main__":
    main()
