"""Opening, hearing and exporting one sound, in the real window."""

import numpy as np
import soundfile

from editor import Editor, EditorCase
from signals import Audio, cents, decibels, write_tone

AMPLITUDES = np.array([0.3, 0.15, 0.1])
ANALYSED = r".* \d+ partials"


class Sounds(EditorCase):
    def setUp(self):
        super().setUp()
        write_tone(self.folder / "tone.wav", 220, AMPLITUDES, duration_s=1.5)

    def assert_tone(self, audio, gain_db=0):
        middle = audio.cut(0.3, 1.2)
        self.assert_near(cents(middle.pitch_hz(), 220), 0, 2)
        self.assert_near(middle.harmonics_db(220, 3), decibels(AMPLITUDES) + gain_db, 0.3)

    def test_open_by_dialog_and_play(self):
        recorder = self.listen()
        editor = Editor(self.desktop)
        editor.click("Open…", "button")
        editor.focus("Open")
        editor.choose_file(str(self.folder / "tone.wav"))
        editor.find(ANALYSED)
        editor.key("space")
        self.assert_tone(recorder.wait_for_sound(1.4))
        recorder.wait_for_silence()
        editor.find("Play", "button")
        editor.quit()

    def test_choosers_start_in_the_folder_last_used(self):
        takes = self.folder / "takes"
        takes.mkdir()
        for name in "first", "second":
            write_tone(takes / f"{name}.wav", 220)
        editor = Editor(self.desktop, "takes/first.wav")
        editor.begin_export("ctrl+e", "Export Audio")
        editor.choose_file("out.aiff")
        editor.wait_for((takes / "out.aiff").exists, "the export")
        editor.key("ctrl+o")
        editor.focus("Open")
        editor.choose_file("second.wav")
        editor.find("second", "list item")
        editor.quit()

    def test_bad_file_is_named_and_the_rest_open(self):
        (self.folder / "notes.wav").write_text("This is not audio at all.")
        editor = Editor(self.desktop, "notes.wav", "tone.wav")
        editor.find(r".*notes\.wav: this is neither audio nor partials.*")
        editor.find(ANALYSED)
        self.assertIsNone(editor.look("notes", "list item"))
        editor.quit()

    def test_export_with_no_audio_device(self):
        editor = Editor(self.desktop, "tone.wav")
        editor.find(ANALYSED)
        editor.key("space")
        editor.find(".*no audio device.*")

        path = editor.export_aiff("plain.aiff")
        written = soundfile.info(path)
        self.assertEqual((written.samplerate, written.subtype), (44100, "PCM_24"))
        self.assert_tone(Audio.read(path))
        editor.quit()

    def test_export_choices(self):
        editor = Editor(self.desktop, "tone.wav")
        editor.begin_export("ctrl+e", "Export Audio")
        editor.click("Normalise", "checkbox")
        editor.pick("24-bit", 1)
        editor.pick("As recorded", 3)
        path = editor.finish_export("chosen.aiff")
        written = soundfile.info(path)
        self.assertEqual((written.samplerate, written.subtype), (48000, "PCM_16"))
        self.assert_near(decibels(np.max(np.abs(Audio.read(path).samples))), -1, 0.01)
        self.assertEqual(editor.export_aiff("again.aiff").read_bytes(), path.read_bytes())
        editor.quit()

    def test_rename_duplicate_remove_and_undo(self):
        editor = Editor(self.desktop, "tone.wav")
        editor.find(ANALYSED)
        editor.key("F2")
        editor.find("Name")
        # Space, L and 1 are shortcuts too.
        editor.xdotool("type", "low 1")
        editor.key("Return")
        editor.find("low 1", "list item")
        editor.focus(editor.title)
        editor.key("ctrl+d")
        editor.find("low 1 2", "list item")
        editor.key("ctrl+Delete")
        editor.wait_for(lambda: not editor.look("low 1 2", "list item"), "the copy to go")
        editor.key("ctrl+z")
        editor.find("low 1 2", "list item")
        editor.key("ctrl+z", "ctrl+z")
        editor.find("tone", "list item")
        editor.quit()

    def test_a_typed_setting_analyses_again(self):
        editor = Editor(self.desktop, "tone.wav")
        automatic = editor.find(ANALYSED).name()
        editor.click("Resolution")
        editor.xdotool("type", "0.001")
        editor.key("Return")
        editor.find("0.001 is not between .* Hz")
        editor.key("ctrl+a")
        editor.xdotool("type", "300")
        editor.key("Return")
        editor.find(f"(?!{automatic}$){ANALYSED}")
        settings = self.info(editor.export_sdif("coarse.sdif"))["analysis"]
        self.assertEqual(settings["resolution"], 300)
        editor.quit()
