"""A private desktop: X server, message bus, accessibility registry and PulseAudio null sink."""

import contextlib
import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from signals import Audio

PATIENCE_S = 180  # enough for a sanitizer build on a busy machine
RATE = 44100

# No service is ever started on demand, so nothing outlives the test.
BUS_CONFIG = """<busconfig>
  <type>session</type>
  <listen>unix:path={socket}</listen>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
  </policy>
</busconfig>"""
# These replace the system's settings, so that no real sound card can be opened.
ALSA_CONFIG = "pcm.default { type pulse }\nctl.default { type pulse }\n"
GTK_SETTINGS = "[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\n"
# This stands in for the browser and the file manager, and notes what it was given.
VIEWER = '[Desktop Entry]\nType=Application\nName=Viewer\nExec=sh -c "echo \\\\$0 >>viewed" %f\n'
VIEWER_TYPES = "[Default Applications]\ntext/html=viewer.desktop\ninode/directory=viewer.desktop\n"
INHERITED = ("PATH", "ASAN_", "UBSAN_", "LSAN_", "G_SLICE", "MALLOC_", "LD_LIBRARY_PATH")


def wait_for(condition, what):
    """Returns the first true result of `condition`."""
    deadline = time.monotonic() + PATIENCE_S
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.05)
    return result


def end(process):
    process.terminate()
    try:
        process.wait(10)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


class Desktop(contextlib.ExitStack):
    def __init__(self):
        super().__init__()
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="sifaka-")))
        self.servers = {}
        self.bus_address = f"unix:path={self.folder}/bus"
        (self.folder / "runtime").mkdir(0o700)
        (self.folder / "alsa.conf").write_text(ALSA_CONFIG)
        self.env = {key: value for key, value in os.environ.items() if key.startswith(INHERITED)}
        self.env.update(
            HOME=str(self.folder), XDG_RUNTIME_DIR=str(self.folder / "runtime"), LC_ALL="C.UTF-8",
            DBUS_SESSION_BUS_ADDRESS=self.bus_address, AT_SPI_BUS_ADDRESS=self.bus_address,
            DBUS_SYSTEM_BUS_ADDRESS=self.bus_address,
            PULSE_SERVER=f"unix:{self.folder}/pulse", ALSA_CONFIG_PATH=f"{self.folder}/alsa.conf",
            JACK_NO_START_SERVER="1", JACK_DEFAULT_SERVER=self.folder.name,
            GDK_BACKEND="x11", GDK_DEBUG="gl-disable", GSK_RENDERER="cairo", GIO_USE_VFS="local",
            GSETTINGS_BACKEND="memory", G_DEBUG="fatal-criticals",
        )
        # Fontconfig, GIO and GTK's file chooser all leave memory behind, through the allocator
        # that the editor uses too. Bad accesses are still caught.
        self.env["ASAN_OPTIONS"] = self.env.get("ASAN_OPTIONS", "") + ":detect_leaks=0"
        for name, text in {
            ".config/gtk-4.0/settings.ini": GTK_SETTINGS,
            ".config/mimeapps.list": VIEWER_TYPES,
            ".local/share/applications/viewer.desktop": VIEWER,
        }.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text)

    def start(self, *words, **arguments):
        """The process ends with the desktop. Its messages go to the log of its name."""
        with open(self.folder / f"{Path(words[0]).name}.log", "ab") as log:
            usual = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log, "env": self.env}
            process = subprocess.Popen(words, cwd=self.folder, **usual | arguments)
        self.enter_context(process)
        self.callback(end, process)
        return process

    def log(self, process):
        return (self.folder / f"{Path(process.args[0]).name}.log").read_text(errors="replace")

    def run(self, *words, check=True):
        return subprocess.run(
            list(map(str, words)), env=self.env, capture_output=True, text=True, check=check,
            timeout=PATIENCE_S,
        ).stdout

    def first_line(self, *words):
        server = self.start(*words, stdout=subprocess.PIPE)
        self.servers[words[0]] = server
        line = server.stdout.readline().decode().strip()
        assert line, f"{words[0]} did not start: {self.log(server)}"
        return line

    def start_display(self):
        number = self.first_line("Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24",
                                 "-nolisten", "tcp", "-noreset")
        self.env["DISPLAY"] = f":{number}"
        (self.folder / "bus.conf").write_text(BUS_CONFIG.format(socket=self.folder / "bus"))
        self.first_line("dbus-daemon", "--config-file=bus.conf", "--nofork", "--print-address")
        self.start("/usr/libexec/at-spi2-registryd")

    def start_sound_server(self):
        """Without it, there is no audio device."""
        server = self.start(
            "pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
            "--realtime=no", "--high-priority=no", "--disable-shm",
            f"--load=module-null-sink sink_name=null rate={RATE} format=float32le norewinds=1",
            f"--load=module-native-protocol-unix socket={self.folder}/pulse auth-anonymous=1",
        )

        def has_sink():
            assert server.poll() is None, self.log(server)
            return "null" in self.run("pactl", "list", "short", "sinks", check=False)

        wait_for(has_sink, "the null sink")
        return server


class Recorder:
    """Records one of the null sink's channels, from now until the desktop ends."""

    MIN_GAP_FRAMES = 8

    def __init__(self, desktop: Desktop, channel: int = 0) -> None:
        self.channel = channel
        with tempfile.NamedTemporaryFile(dir=desktop.folder, delete=False) as file:
            self.path = Path(file.name)
            desktop.start("parec", "--device=null.monitor", "--format=float32le", "--channels=2",
                          f"--rate={RATE}", "--latency-msec=50", stdout=file)
        wait_for(lambda: self.path.stat().st_size, "the recorder to start")

    def everything(self):
        return np.fromfile(self.path, "<f4")[self.channel::2].astype(float)

    def sound(self):
        """What was played. A busy machine starves the sink, which then plays exact zeros and
        carries on where it was; so such gaps are closed up. `joins_s` tells where they were."""
        samples = self.everything()
        sounding = np.flatnonzero(samples)
        gaps = np.flatnonzero(np.diff(sounding) > self.MIN_GAP_FRAMES)
        runs = [samples[run[0]:run[-1] + 1] for run in np.split(sounding, gaps + 1) if len(run)]
        audio = Audio(np.concatenate([np.zeros(0), *runs]), RATE)
        audio.joins_s = np.cumsum([len(run) for run in runs[:-1]]) / RATE
        return audio

    def wait_for_sound(self, duration_s):
        wait_for(lambda: self.sound().duration_s >= duration_s, f"{duration_s:.1f} s of sound")
        return self.sound()

    def wait_for_silence(self):
        wait_for(lambda: not np.any(self.everything()[-RATE // 2:]), "silence")
