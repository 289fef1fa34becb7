"""The real window in English and in each language of po/LINGUAS, under a real locale."""

import gettext
import locale
import os
import re
import shutil
import signal
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

from editor import EDITOR, MAIN_TITLE, SAVE_QUESTION, Editor, EditorCase
from signals import write_tone

LANGUAGES = (Path(__file__).parents[3] / "po/LINGUAS").read_text().split()
ENGLISH = "en"


def name_locale(language: str) -> str:
    return locale.normalize(language).split(".")[0]


class Languages(EditorCase):
    locales: Path

    @classmethod
    def setUpClass(cls) -> None:
        if not Path("/usr/share/i18n/locales").is_dir():
            raise unittest.SkipTest("the sources of the locales are not installed")
        cls.locales = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="sifaka-")))
        for name in map(name_locale, [ENGLISH, *LANGUAGES]):
            subprocess.run(["localedef", "-i", name, "-f", "UTF-8", cls.locales / f"{name}.UTF-8"],
                           check=True)

    def setUp(self) -> None:
        super().setUp()
        for hz in 220, 450:
            write_tone(self.folder / f"{hz}.wav", hz)
        (self.folder / "modules").mkdir()
        shutil.copy(os.environ["SIFAKA_FIT_WATCH"], self.folder / "modules")

    def start(self, language: str, *files: str) -> Editor:
        catalogue = gettext.translation("sifaka", Path(EDITOR).parent / "po", [language],
                                        fallback=language == ENGLISH)
        self.translate = catalogue.gettext
        self.editor = Editor(
            self.desktop, *files, LC_ALL=f"{name_locale(language)}.UTF-8",
            LOCPATH=str(self.locales), GIO_EXTRA_MODULES=str(self.folder / "modules"),
            FIT_WATCH_FILE=str(self.folder / "faults"))
        return self.editor

    def named(self, english: str) -> str:
        return re.escape(self.translate(english).replace("_", ""))

    def quit(self) -> None:
        self.editor.key("ctrl+q")
        self.editor.answer(self.translate(SAVE_QUESTION), self.named("_Discard"))
        self.editor.assert_ends()

    def list_misfits(self) -> list[str]:
        path = self.folder / "faults"
        path.unlink(missing_ok=True)
        self.editor.process.send_signal(signal.SIGUSR1)
        self.editor.wait_for(path.exists, "the list of what does not fit")
        return path.read_text().splitlines()

    def assert_fits(self, shown: str) -> None:
        self.editor.find(self.named(shown))
        # A widget that has just come on show may wait a frame for its size.
        misfits = self.list_misfits() and self.list_misfits() and self.list_misfits()
        with self.subTest(shown=self.translate(shown)):
            self.assertEqual(misfits, [])

    def assert_menu_fits(self) -> None:
        """Keys are lost while a menu opens or closes."""
        editor = self.editor
        windows = set(editor.window_ids(""))
        editor.key("F10")
        menu = editor.wait_for(lambda: set(editor.window_ids("")) - windows, "the menu to open")
        self.assert_fits("_About Sifaka")
        editor.key("Escape")
        editor.wait_for(lambda: menu.isdisjoint(editor.window_ids("")), "the menu to close")

    def test_nothing_is_cut_off(self) -> None:
        for language in ENGLISH, *LANGUAGES:
            editor = self.start(language, "220.wav", "450.wav")
            editor.find(self.named("Nothing is selected"))
            editor.key("ctrl+a")
            for keys, shown in (("alt+1", "Apply to Selection"), ("alt+2", "Morph envelope"),
                                ("alt+3", "Timbre space")):
                editor.key(keys)
                editor.find(self.named(shown))
                editor.unfold_everything()
                self.assert_fits(shown)
            editor.key("alt+1")
            for keys, title in ("ctrl+question", "Keyboard Shortcuts"), ("ctrl+e", "Export Audio"):
                editor.key(keys)
                editor.focus(self.translate(title))
                self.assert_fits(title)
                editor.key("Escape")
                editor.wait_for(lambda: not editor.window_ids(editor.title), f"{title} to close")
                editor.focus(MAIN_TITLE)
            self.assert_menu_fits()
            self.quit()

    def test_what_is_cut_off_is_noticed(self) -> None:
        name = "a name that is far too long for the list of sounds"
        write_tone(self.folder / f"{name}.wav", 220)
        self.start(ENGLISH, f"{name}.wav").find("Nothing is selected")
        self.assertIn(name, self.list_misfits())
        self.quit()

    def type_value(self, label: str, typed: str, shown: str) -> None:
        entry = self.editor.find(self.named(label), "text box")
        self.editor.click(self.named(label), "text box")
        self.editor.wait_for(lambda: entry.has_state("focused"), f"the focus on {label}")
        self.editor.key("ctrl+a")
        self.editor.xdotool("type", typed)
        self.editor.key("Return")
        self.editor.wait_for(lambda: not entry.has_state("focused"), f"{typed} to be accepted")
        self.assertEqual(entry.text(), shown)

    def make_files(self, language: str, mark: str) -> dict[str, bytes]:
        """Analyses with a typed setting, then exports and saves."""
        editor = self.start(language, "220.wav")
        editor.find(self.named("Nothing is selected"))
        self.type_value("Window width", "300.5", f"300{mark}5")
        self.type_value("Resolution", f"160{mark}25", f"160{mark}25")
        editor.find(rf"\d{re.escape(mark)}\d\d\ss · .*")
        editor.find(self.named("Nothing is selected"))
        names = {"ctrl+shift+e": ("Export Partials", "sdif"), "ctrl+e": ("Export Audio", "aiff"),
                 "ctrl+alt+c": ("Export Partials", "csv"), "ctrl+s": ("Save Project", "sifaka")}
        files = {}
        for keys, (title, extension) in names.items():
            editor.key(keys)
            editor.focus(self.translate(title))
            path = editor.finish_export(f"work.{extension}")
            files[extension] = path.read_bytes()
        editor.key("ctrl+q")
        editor.assert_ends()
        del files["sifaka"]
        with zipfile.ZipFile(path) as project:
            files.update({name: project.read(name) for name in project.namelist()})
        for path in self.folder.glob("work.*"):
            path.unlink()
        return files

    def test_a_decimal_comma_makes_the_same_files(self) -> None:
        english = self.make_files(ENGLISH, ".")
        self.assertIn(b"resolution=160.25", english["sifaka-project.ini"])
        for language in LANGUAGES:
            mark = subprocess.check_output(["locale", "decimal_point"], text=True, env={
                "LC_ALL": f"{name_locale(language)}.UTF-8", "LOCPATH": str(self.locales)}).strip()
            files = self.make_files(language, mark)
            self.assertEqual([name for name in english if files[name] != english[name]], [])
