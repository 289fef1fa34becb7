"""Drawing a morph, hearing it and exporting it, in the real window."""

import numpy as np

from editor import Editor, EditorCase
from envelope_lane import EnvelopeLane
from signals import Audio, cents, decibels, write_partials, write_tone

AMPLITUDES = np.array([0.3, 0.15, 0.1])
A_HZ, B_HZ = 220, 330
CLICK_DB = -60


def morph_hz(share):
    return A_HZ * (B_HZ / A_HZ) ** share


class Morph(EditorCase):
    def assert_pitch(self, audio, hz):
        self.assert_near(cents(audio.pitch_hz(180, 380), hz), 0, 2)

    def test_draw_hear_export_and_undo(self):
        write_tone(self.folder / "a.wav", A_HZ, AMPLITUDES, duration_s=3)
        write_tone(self.folder / "b.wav", B_HZ, AMPLITUDES / 2, duration_s=3)
        recorder = self.listen()
        editor = Editor(self.desktop, "a.wav", "b.wav")
        lane = EnvelopeLane(editor, 3)
        original = lane.points()
        _, share = lane.drag(-1, 1.6, 0.5)

        editor.key("space")
        heard = recorder.wait_for_sound(2.9)
        exported = Audio.read(editor.export_aiff("morph.aiff"))
        partials = editor.export_sdif("morph.sdif")
        self.assertIn("RBEP", self.info(partials)["format"])
        self.assertGreaterEqual(self.info(partials)["labelled_partials"], len(AMPLITUDES))
        self.cli("render", partials, "-o", "again.wav")
        rendered = Audio.read(self.folder / "again.wav")
        self.assert_near(rendered.samples, exported.samples, 1e-6)
        for audio in (heard, exported):
            start, end = audio.cut(0.08, original[0][0] - 0.05), audio.cut(1.8, 2.7)
            self.assert_pitch(start, A_HZ)
            self.assert_near(start.harmonics_db(A_HZ, 3), decibels(AMPLITUDES), 0.3)
            self.assert_pitch(end, morph_hz(share))
            self.assert_near(end.harmonics_db(morph_hz(share), 3),
                             decibels(AMPLITUDES * (1 - share / 2)), 0.6)

        editor.key("ctrl+z")
        editor.wait_for(lambda: lane.points() == original, "the drag to be undone")
        end = Audio.read(editor.export_aiff("undone.aiff")).cut(original[-1][0] + 0.05, 2.92)
        self.assert_pitch(end, B_HZ)
        self.assert_near(end.harmonics_db(B_HZ, 3), decibels(AMPLITUDES / 2), 0.3)
        editor.quit()

    def test_drag_while_playing(self):
        # Long enough for any machine, with a soft start that would betray a restart.
        duration_s = 600
        gains = {0: 0, 0.05: 0.2, 0.3: 0.2, 0.4: 1, duration_s - 1: 1, duration_s: 0}
        write_partials(self.folder / "a.sdif", A_HZ, AMPLITUDES, gains)
        write_partials(self.folder / "b.sdif", B_HZ, AMPLITUDES, gains)
        recorder = self.listen()
        editor = Editor(self.desktop, "a.sdif", "b.sdif")
        lane = EnvelopeLane(editor, duration_s)
        editor.key("space")
        self.assert_pitch(recorder.wait_for_sound(1).cut(0.5, 1), A_HZ)

        def listen_on(length_s=0.15):
            return recorder.wait_for_sound(recorder.sound().duration_s + length_s)

        _, share = lane.drag(0, lane.points()[0][0], 0.8, after_step=listen_on)
        heard = listen_on(1.5)
        editor.key("space")
        recorder.wait_for_silence()
        editor.quit()

        heard = heard.cut(0.5, heard.duration_s)
        self.assert_pitch(heard.cut(heard.duration_s - 0.4, heard.duration_s), morph_hz(share))
        pieces = heard.pieces(0.05)
        self.assert_near([piece.level_db() for piece in pieces], pieces[0].level_db(), 1)
        shares = [cents(piece.pitch_hz(180, 380), A_HZ) / cents(B_HZ, A_HZ) for piece in pieces]
        self.assertGreater(sum(0.1 < value < 0.7 for value in shares), 10, "it follows the pointer")
        self.assertLess(heard.peak_above_db(3000), CLICK_DB)
        one_sample_lost = Audio(np.delete(heard.samples, range(999, 9999, 1000)), heard.rate)
        self.assertGreater(one_sample_lost.peak_above_db(3000), CLICK_DB)

    def test_example_with_no_arguments(self):
        recorder = self.listen()
        editor = Editor(self.desktop)
        editor.click("Play an Example Morph", "button")
        heard = recorder.wait_for_sound(3)
        editor.find("Morph envelope")
        editor.find("Synthetic bell", "list item")
        editor.quit()

        # From the reed's D to the bowed string's A.
        self.assert_near(cents(heard.cut(0.25, 0.6).pitch_hz(180, 380), 293.66), 0, 20)
        self.assert_near(cents(heard.cut(2.7, 3).pitch_hz(180, 380), 220), 0, 20)
        self.assert_near([piece.level_db() for piece in heard.cut(0.4, 3).pieces(0.2)], -18, 5)
