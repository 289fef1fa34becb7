"""The transport and the audio device, in the real window."""

import numpy as np
import soundfile

from desktop import RATE, Recorder, end
from editor import Editor, EditorCase
from signals import cents, write_partials

ANALYSED = r".* \d+ partials?"
FIRST_HZ, SECOND_HZ = 300, 450


class Listening(EditorCase):
    def setUp(self):
        super().setUp()
        time = np.arange(RATE) / RATE
        fade = np.clip(np.minimum(time, 1 - time) / 0.02, 0, 1)
        notes = [0.3 * fade * np.sin(2 * np.pi * hz * time) for hz in (FIRST_HZ, SECOND_HZ)]
        soundfile.write(self.folder / "notes.wav", np.concatenate(notes), RATE, "FLOAT")

    def open_notes(self):
        editor = Editor(self.desktop, "notes.wav")
        editor.find(ANALYSED)
        return editor

    def assert_note(self, audio, hz):
        self.assert_near(cents(audio.pitch_hz(), hz), 0, 2)
        self.assert_near(audio.level_db(), 20 * np.log10(0.3 / np.sqrt(2)), 0.3)

    def test_holding_still_freezes_the_sound(self):
        recorder = self.listen()
        editor = self.open_notes()
        x, y, width, height = editor.box(editor.find("Waveform"))
        editor.point_at(x + 0.75 * width, y + height / 2)
        editor.xdotool("mousedown", 1)
        self.assert_note(recorder.wait_for_sound(2.5).cut(0.2, 2.5), SECOND_HZ)
        editor.xdotool("mouseup", 1)
        recorder.wait_for_silence()
        editor.quit()

    def test_backwards_in_a_loop(self):
        recorder = self.listen()
        editor = self.open_notes()
        editor.key("r", "l", "space")
        heard = recorder.wait_for_sound(2.8)
        for from_s, hz in ((0.3, SECOND_HZ), (1.3, FIRST_HZ), (2.3, SECOND_HZ)):
            self.assert_note(heard.cut(from_s, from_s + 0.4), hz)
        editor.quit()

    def test_only_what_passes_full_scale_is_turned_down(self):
        for name, amplitude in ("loud", 1.9), ("full", 0.99):
            gains = {0.02 * step: float(0 < step < 50) for step in range(51)}
            write_partials(self.folder / f"{name}.sdif", FIRST_HZ, [amplitude], gains)
        self.desktop.start_sound_server()
        editor = Editor(self.desktop, "loud.sdif", "full.sdif")
        editor.find(ANALYSED)

        def play():
            recorder = Recorder(self.desktop)
            editor.key("space")
            heard = recorder.wait_for_sound(0.9).cut(0.2, 0.8)
            recorder.wait_for_silence()
            return heard

        # A clipped sine would be 2 dB louder than this.
        self.assert_near(play().level_db(), 20 * np.log10(1 / np.sqrt(2)), 0.1)
        reading = editor.find(r"\+6 dB")
        editor.key("ctrl+Page_Down")
        editor.wait_for(lambda: reading.name() == "−∞ dB", "the meter to forget")
        self.assert_near(np.max(np.abs(play().samples)), 0.99, 0.001)
        editor.quit()

    def test_removing_the_last_sound_stops_playing(self):
        recorder = self.listen()
        editor = self.open_notes()
        editor.key("l", "space")
        recorder.wait_for_sound(0.2)
        editor.key("ctrl+Delete")
        recorder.wait_for_silence()
        editor.key("ctrl+z")
        editor.find("Play", "button")
        editor.quit()

    def test_device_goes_away_and_comes_back(self):
        server = self.desktop.start_sound_server()
        editor = self.open_notes()
        recorder = Recorder(self.desktop)
        editor.key("l", "space")
        recorder.wait_for_sound(0.2)
        end(server)
        editor.find("Nothing can be played.*")

        recorder = self.listen()
        editor.key("Home", "1", "space")
        self.assert_note(recorder.wait_for_sound(0.9).cut(0.2, 0.8), FIRST_HZ)
        editor.quit()
