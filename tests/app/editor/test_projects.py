"""Saving, closing, being killed and recovering, in the real window."""

import configparser
import resource
import signal
import zipfile

from desktop import wait_for
from editor import MAIN_TITLE, SAVE_QUESTION, Editor, EditorCase
from signals import write_tone

ANALYSED = r".* \d+ partials"
OFFER = "Unsaved work on .*"


class ProjectCase(EditorCase):
    def setUp(self):
        super().setUp()
        write_tone(self.folder / "tone.wav", 220)
        self.project = self.folder / "work.sifaka"

    def wait_for_title(self, editor, title):
        editor.wait_for(lambda: editor.xdotool("getwindowname", editor.window_id).strip() == title,
                        f"the title {title}")

    def open_and_save(self):
        editor = Editor(self.desktop, "tone.wav")
        editor.find(ANALYSED)
        self.wait_for_title(editor, "• Untitled – Sifaka")
        editor.key("ctrl+s")
        editor.focus("Save Project")
        editor.choose_file("work")
        self.wait_for_title(editor, "work – Sifaka")
        return editor

    def duplicate(self, editor):
        editor.key("ctrl+d")
        self.wait_for_title(editor, "• work – Sifaka")

    def saved_names(self):
        return [sound["name"] for sound in self.info(self.project)["sounds"]]

    def drafted_names(self):
        """For each draft, the names of its sounds."""
        drafts = []
        for path in self.folder.glob(".local/state/sifaka/drafts/*/sifaka-project.ini"):
            manifest = configparser.ConfigParser(interpolation=None)
            manifest.read(path, "utf-8")
            drafts.append([group["name"] for group in manifest.values() if "name" in group])
        return sorted(drafts)

    def kill_with_draft(self, editor, names):
        wait_for(lambda: names in self.drafted_names(), "the draft")
        editor.process.kill()
        editor.process.wait()
        wait_for(lambda: not editor.window_ids(MAIN_TITLE), "the window to go")


class Saving(ProjectCase):
    def test_save_undo_and_open_again(self):
        editor = self.open_and_save()
        self.duplicate(editor)
        editor.key("ctrl+z")
        self.wait_for_title(editor, "work – Sifaka")
        editor.key("ctrl+shift+z")
        self.wait_for_title(editor, "• work – Sifaka")
        editor.key("ctrl+s", "ctrl+q")
        editor.assert_ends()
        self.assertEqual(self.saved_names(), ["tone", "tone 2"])
        self.assertEqual(self.drafted_names(), [])

        (self.folder / "tone.wav").unlink()
        editor = Editor(self.desktop, self.project.rename(self.folder / "renamed"))
        editor.find("tone 2")
        self.wait_for_title(editor, "renamed – Sifaka")
        editor.key("ctrl+q")
        editor.assert_ends()

    def test_failed_save_keeps_everything(self):
        editor = self.open_and_save()
        before = self.project.read_bytes()
        self.duplicate(editor)
        limits = resource.prlimit(editor.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(editor.process.pid, resource.RLIMIT_FSIZE, (len(before) // 2, limits[1]))
        editor.key("ctrl+q")
        editor.answer(SAVE_QUESTION, "Save")
        editor.focus(MAIN_TITLE)
        editor.find(r".*not saved.*work\.sifaka: .*File too large.*")
        self.wait_for_title(editor, "• work – Sifaka")
        self.assertEqual(self.project.read_bytes(), before)
        self.assertEqual(list(self.folder.glob(".sifaka-*")), [])

        resource.prlimit(editor.process.pid, resource.RLIMIT_FSIZE, limits)
        editor.key("ctrl+q")
        editor.answer(SAVE_QUESTION, "Save")
        editor.assert_ends()
        self.assertEqual(self.saved_names(), ["tone", "tone 2"])

    def test_closing_and_replacing_ask(self):
        editor = self.open_and_save()
        self.duplicate(editor)
        for keys in ["ctrl+q", "ctrl+n"]:
            editor.key(keys)
            editor.answer(SAVE_QUESTION, "Cancel")
            editor.focus(MAIN_TITLE)
            editor.find("tone 2")

        self.desktop.run(editor.process.args[0], self.project)
        editor.answer(SAVE_QUESTION, "Discard")
        editor.focus(MAIN_TITLE)
        self.wait_for_title(editor, "work – Sifaka")
        editor.wait_for(lambda: not editor.look("tone 2"), "the copy to go")

        self.duplicate(editor)
        wait_for(self.drafted_names, "the draft")
        editor.key("ctrl+q")
        editor.answer(SAVE_QUESTION, "Discard")
        editor.assert_ends()
        self.assertEqual(self.saved_names(), ["tone"])
        self.assertEqual(self.drafted_names(), [])

    def test_newer_file_is_neither_opened_nor_replaced(self):
        editor = self.open_and_save()
        self.duplicate(editor)
        with zipfile.ZipFile(self.project, "w") as newer:
            newer.writestr("sifaka-project.ini", "[Sifaka Project]\nversion=99\n")
        before = self.project.read_bytes()
        self.desktop.run(editor.process.args[0], self.project)
        editor.find(r".*work\.sifaka: .*format version 99.*")
        editor.key("ctrl+s")
        editor.find(r".*not saved.*changed from elsewhere.*")
        self.wait_for_title(editor, "• work – Sifaka")
        self.assertEqual(self.project.read_bytes(), before)

    def test_untouched_examples_close_without_asking(self):
        editor = Editor(self.desktop)
        editor.key("ctrl+shift+o")
        editor.find("Synthetic bell")
        editor.key("ctrl+d")
        self.wait_for_title(editor, "• Untitled – Sifaka")
        editor.key("ctrl+z")
        self.wait_for_title(editor, "Sifaka")
        editor.key("ctrl+q")
        editor.assert_ends()

    def test_layout_and_recent_files_are_remembered(self):
        self.desktop.env["GSETTINGS_BACKEND"] = "keyfile"
        editor = self.open_and_save()
        editor.xdotool("windowsize", "--sync", editor.window_id, 1400, 850)
        editor.wait_for(lambda: editor.find("Main Menu").window.box()[3] > 800, "the new size")
        size = editor.find("Main Menu").window.box()
        editor.key("F9", "ctrl+q")
        editor.assert_ends()

        editor = Editor(self.desktop)
        self.assertEqual(editor.find("Main Menu").window.box(), size)
        editor.click("Main Menu")
        editor.click("Open Recent", "label")
        editor.find(r"tone\.wav \(.*")
        editor.click(r"work\.sifaka \(.*", "label")
        self.wait_for_title(editor, "work – Sifaka")
        editor.find("Analysis")
        editor.wait_for(lambda: not editor.look("tone", "list item"), "no list of sounds")
        editor.key("F9")
        editor.find("tone", "list item")

    def test_a_project_opens_where_it_was_left(self):
        self.desktop.env["GSETTINGS_BACKEND"] = "keyfile"
        editor = self.open_and_save()
        self.duplicate(editor)
        editor.key("ctrl+s", "alt+3", "ctrl+q")
        editor.assert_ends()

        editor = Editor(self.desktop, self.project)
        editor.find("Timbre space")
        self.assertTrue(editor.find("tone 2", "list item").has_state("selected"))
        editor.quit()


class Recovery(ProjectCase):
    def test_kill_and_recover(self):
        editor = self.open_and_save()
        before = self.project.read_bytes()
        self.duplicate(editor)
        self.kill_with_draft(editor, ["tone", "tone 2"])
        self.assertEqual(self.project.read_bytes(), before)

        editor = Editor(self.desktop)
        editor.find("Unsaved work on “work”.*")
        editor.click("Recover", "button")
        self.wait_for_title(editor, "• work – Sifaka")
        editor.key("ctrl+d")
        self.kill_with_draft(editor, ["tone", "tone 2", "tone 3"])
        self.assertEqual(len(self.drafted_names()), 1)

        editor = Editor(self.desktop)
        editor.find(OFFER)
        editor.key("ctrl+alt+r")
        self.wait_for_title(editor, "• work – Sifaka")
        editor.key("ctrl+s", "ctrl+q")
        editor.assert_ends()
        self.assertEqual(self.saved_names(), ["tone", "tone 2", "tone 3"])
        self.assertEqual(self.drafted_names(), [])

    def test_edits_do_not_postpone_the_draft(self):
        editor = self.open_and_save()
        editor.key("ctrl+d")
        typist = self.desktop.start("xdotool", "key", "--delay", "200", "--repeat", "100000",
                                    "ctrl+d", "ctrl+z")
        wait_for(self.drafted_names, "a draft")
        self.assertIsNone(typist.poll())

    def test_terminating_keeps_the_last_edit(self):
        editor = self.open_and_save()
        self.duplicate(editor)
        editor.key("ctrl+q")
        editor.focus(SAVE_QUESTION)
        editor.process.send_signal(signal.SIGTERM)
        editor.assert_ends()
        self.assertEqual(self.drafted_names(), [["tone", "tone 2"]])

    def test_only_a_confirmed_discard_deletes_a_draft(self):
        self.kill_with_draft(Editor(self.desktop, "tone.wav"), ["tone"])
        write_tone(self.folder / "other.wav", 330)

        editor = Editor(self.desktop, "other.wav")
        editor.find(ANALYSED)
        editor.click("Recover", "button")
        editor.answer(SAVE_QUESTION, "Cancel")
        editor.focus(MAIN_TITLE)
        editor.click("Later", "button")
        editor.wait_for(lambda: not editor.look(OFFER), "the offer to go")
        wait_for(lambda: self.drafted_names() == [["other"], ["tone"]], "both drafts")
        editor.key("ctrl+q")
        editor.answer(SAVE_QUESTION, "Discard")
        editor.assert_ends()
        self.assertEqual(self.drafted_names(), [["tone"]])

        editor = Editor(self.desktop)
        editor.click("Discard…", "button")
        editor.answer("Discard Unsaved Work?", "Discard")
        wait_for(lambda: not self.drafted_names(), "the draft to go")
