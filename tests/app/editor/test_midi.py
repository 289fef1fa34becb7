"""MIDI, sent through a dummy JACK server to the running editor."""

import signal

import dbus

from accessibility import ACCESSIBLE
from performing import MidiSender, PerformCase, has_note

NOTE_OFF, NOTE_ON, CONTROL, PRESSURE = 0x80, 0x90, 0xb0, 0xd0
DATA_ENTRY, PEDAL, TIMBRE, RPN_LOW, RPN_HIGH = 6, 64, 74, 100, 101
MPE_CONFIGURATION = 6


class Midi(PerformCase):
    def begin(self) -> None:
        self.listen()
        self.server = self.start_jack()
        self.open_instrument()

    def finish(self) -> None:
        self.editor.quit()
        self.assertNotRegex(self.editor.log(), "(?i)midi|jack|alsa")

    def test_pitch_bend_pedal_and_panic(self) -> None:
        self.begin()
        midi = self.plug_into_virtual_port()
        self.start_recording()
        midi.send(NOTE_ON, 64, 127)
        loud_db = self.hear_notes(64).level_db()
        midi.bend(0, -0.75)
        self.hear_notes(62.5)
        midi.bend(0, 0)
        midi.send(NOTE_OFF, 64, 0)
        self.hear_silence()

        midi.send(CONTROL, PEDAL, 127)
        midi.send(NOTE_ON, 64, 40)
        midi.send(NOTE_OFF, 64, 0)
        after_release_s = self.recorded_s() + 1
        held = self.hear(lambda tail: self.recorded_s() > after_release_s, "the release to pass")
        self.assertTrue(has_note(held, 64))
        self.assertLess(held.level_db(), loud_db - 6)

        def is_lit() -> bool:
            midi.send(CONTROL, TIMBRE, 64)
            return bool(light.name() == "MIDI is arriving")

        light = self.widget("MIDI is quiet")
        self.editor.wait_for(is_lit, "the MIDI light")
        self.click("Panic", "button")
        self.hear_silence()
        self.finish()

    def test_mpe_moves_each_note_by_itself(self) -> None:
        self.begin()
        midi = self.plug_into_virtual_port()
        self.start_recording()
        for control, value in ((RPN_HIGH, 0), (RPN_LOW, MPE_CONFIGURATION), (DATA_ENTRY, 15)):
            midi.send(CONTROL, control, value)
        for channel, note in ((1, 60), (2, 65)):
            midi.send(PRESSURE | channel, 127)
            midi.send(NOTE_ON | channel, note, 100)
        self.hear_notes(60, 65)
        self.expect(self.voices, "2 voices, MPE")
        midi.bend(2, 1 / 32)
        self.hear_notes(60, 66.5)
        midi.bend(1, -1 / 64)
        self.hear_notes(59.25, 66.5)

        midi.send(NOTE_OFF | 1, 60, 0)
        midi.send(CONTROL | 2, TIMBRE, 0)
        self.hear_brightness(66.5, -40)
        midi.send(CONTROL | 2, TIMBRE, 127)
        self.hear_brightness(66.5, -3.5)
        pressed_db = self.hear_notes(66.5).level_db()
        midi.send(PRESSURE | 2, 30)
        self.hear(lambda tail: has_note(tail, 66.5) and tail.level_db() < pressed_db - 6, "less")
        self.finish()

    def test_plays_while_the_window_is_stuck(self) -> None:
        self.begin()
        midi = self.plug_into_virtual_port()
        self.start_recording()
        label = self.voices

        def is_stuck() -> bool:
            try:
                label.bus.call_blocking(label.owner, label.path, ACCESSIBLE, "GetRoleName", "", (),
                                        timeout=1)
            except dbus.DBusException:
                return True
            return False

        self.desktop.servers["Xvfb"].send_signal(signal.SIGSTOP)
        try:
            self.editor.wait_for(is_stuck, "the main thread to wait for the display")
            midi.send(NOTE_ON, 72, 100)
            self.hear_notes(72)
            self.assertTrue(is_stuck())
        finally:
            self.desktop.servers["Xvfb"].send_signal(signal.SIGCONT)
        self.finish()

    def test_chosen_source_is_remembered_and_comes_and_goes(self) -> None:
        self.listen()
        self.start_jack()
        midi = MidiSender(self, "pads")
        editor = self.open_instrument(GSETTINGS_BACKEND="keyfile")
        self.expect(self.midi_state, "Virtual MIDI port")
        windows = len(editor.window_ids(""))
        self.click("MIDI input")
        editor.point_at(0, 0)  # a tooltip would pass for the menu
        editor.wait_for(lambda: len(editor.window_ids("")) > windows, "the menu to open")
        editor.key("Up", "Return")
        self.expect(self.midi_state, "pads:out")
        self.editor.quit()

        self.open_instrument(GSETTINGS_BACKEND="keyfile")
        self.expect(self.midi_state, "pads:out")
        self.start_recording()
        midi.send(NOTE_ON, 57, 100)
        self.hear_notes(57)
        midi.unplug()
        self.expect(self.midi_state, "Waiting for pads:out")
        self.hear_silence()
        midi = MidiSender(self, "pads")
        self.expect(self.midi_state, "pads:out")
        midi.send(NOTE_ON, 59, 100)
        self.hear_notes(59)
        self.finish()

    def test_server_goes_and_comes_back(self) -> None:
        self.begin()
        self.expect(self.midi_state, "Virtual MIDI port")
        self.stop_jack(self.server)
        self.expect(self.midi_state, "No MIDI service")
        self.start_jack()
        midi = MidiSender(self, "keyboard", "hardware")
        self.expect(self.midi_state, "1 MIDI device")
        self.start_recording()
        midi.send(NOTE_ON, 50, 100)
        self.hear_notes(50)
        self.finish()

    def test_starts_no_server(self) -> None:
        self.require_midi()
        trap = self.folder / "trap"
        trap.write_text(f"#!/bin/sh\ntouch {trap}.sprung\n")
        trap.chmod(0o755)
        (self.folder / ".jackdrc").write_text(f"{trap}\n")
        del self.desktop.env["JACK_NO_START_SERVER"]
        self.open_instrument()
        self.expect(self.midi_state, "No MIDI service")
        self.finish()
        self.assertFalse(trap.with_suffix(".sprung").exists())

    def test_server_that_plays_the_sound_goes(self) -> None:
        server = self.start_jack()
        self.open_instrument()
        midi = self.plug_into_virtual_port()
        self.start_recording()
        midi.send(NOTE_ON, 50, 100)
        self.hear_notes(50)
        self.stop_jack(server)
        self.editor.find("No audio device")
        self.assertGreater(self.recorded_s(), 0.3)
        self.finish()
