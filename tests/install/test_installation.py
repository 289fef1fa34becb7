"""An installation whose checkout is gone. .ci/install runs this."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from cli_case import CLI
from editor import Editor, EditorCase
from manual import CLARINET, FLUTE, ROOT, ManualCase, examples
from signals import Audio

PREFIX = Path(CLI).parents[1]
SHARE = PREFIX / "share"
APPLICATION = "org.sifaka.Sifaka"
LANGUAGES = (ROOT / "po/LINGUAS").read_text().split()


def installed(pattern):
    [path] = PREFIX.glob("**/" + pattern)
    return path


class InstalledCase(ManualCase):
    def call(self, *words, **variables):
        environment = {**os.environ, "LC_ALL": "C.UTF-8", **{
            name: str(value) for name, value in variables.items()
        }}
        done = subprocess.run(words, cwd=self.folder, env=environment, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout + done.stderr


class Programs(InstalledCase):
    def setUp(self):
        super().setUp()
        self.make_recordings()

    def assert_morph(self, name, last_hz):
        first, last = self.moments(name, 0.2, 2.7)
        self.assert_harmonics(first, *CLARINET[:2])
        self.assert_harmonics(last, last_hz, FLUTE[1])

    def test_command_line(self):
        self.cli("morph", "clarinet.aiff", "flute.aiff", "-o", "morph.wav", "--envelope", "1:0,2:1")
        self.assert_morph("morph.wav", FLUTE[0])
        self.cli("plot", "morph.wav", "-o", "morph.png")
        self.assertEqual((self.folder / "morph.png").read_bytes()[1:4], b"PNG")

    def test_catalogues(self):
        helps = [self.call(CLI, "--help", LANGUAGE=language) for language in ("en", *LANGUAGES)]
        self.assertEqual(len(set(helps)), len(helps))

    def test_c_library(self):
        (self.folder / "morph.c").write_text(examples("c.md", "c")[0])
        description = installed("sifaka.pc")
        # The package was unpacked, and is not where its description says.
        (self.folder / "sifaka.pc").write_text(
            description.read_text().replace("prefix=/usr\n", f"prefix={PREFIX}\n")
        )
        flags = self.call("pkg-config", "--cflags", "--libs", "sifaka", PKG_CONFIG_PATH=self.folder)
        self.call("sh", "-c", f"cc morph.c -o morph {flags}")
        self.call("./morph", "clarinet.aiff", "flute.aiff", "morph.wav",
                  LD_LIBRARY_PATH=description.parents[1])
        self.assert_morph("morph.wav", CLARINET[0])

    def test_csound_plugin(self):
        (self.folder / "morph.csd").write_text(examples("csound.md", "csound")[0])
        self.call("sh", "-ec", examples("csound.md", "sh")[0],
                  PATH=f"{PREFIX}/bin:{os.environ['PATH']}",
                  CS_USER_PLUGINDIR=installed("libsifaka-opcodes.so").parent)
        self.assert_morph("morph.wav", FLUTE[0])

    def test_python_package(self):
        self.call(sys.executable, "-c", examples("python.md", "python")[0],
                  PYTHONPATH=installed("sifaka/py.typed").parents[1])
        self.assert_harmonics(*self.moments("automatic.wav", 0.2), *CLARINET[:2])

    def test_tcl_package(self):
        (self.folder / "morph.tcl").write_text(examples("tcl.md", "tcl")[0])
        self.call("tclsh", "morph.tcl", TCLLIBPATH=f"{{{PREFIX}/lib/tcltk}}")
        self.assert_figure_4("morph.aiff")


class Window(EditorCase):
    def test_the_example_plays_and_the_layout_is_remembered(self):
        self.desktop.env["GSETTINGS_BACKEND"] = "keyfile"
        if PREFIX.name == "usr":
            self.desktop.run("glib-compile-schemas", SHARE / "glib-2.0/schemas")
        recorder = self.listen()
        editor = Editor(self.desktop)
        editor.click("Play an Example Morph", "label")
        self.assertGreater(recorder.wait_for_sound(1).level_db(), -40)
        self.assertGreater(Audio.read(editor.export_aiff("example.aiff")).level_db(), -40)
        editor.key("F9")
        editor.quit()
        self.assertIn("show-sidebar=false",
                      (self.folder / ".config/glib-2.0/settings/keyfile").read_text())

    def test_the_manual_opens_and_its_links_lead_somewhere(self):
        editor = Editor(self.desktop)
        index = editor.open_manual()
        editor.quit()
        self.assertEqual(index, SHARE / "doc/sifaka/html/index.html")
        links = [(page, *link) for page in index.parent.glob("*.html") for link in
                 re.findall(r' (?:href|src)="([^"#:]*)#?([^":]*)"', page.read_text())]
        self.assertIn((index, "analysis.html", "fidelity"), links)
        for page, name, anchor in links:
            content = (index.parent / (name or page.name)).read_bytes()
            self.assertTrue(not anchor or f' id="{anchor}"'.encode() in content, (page, anchor))


class DesktopFiles(InstalledCase):
    def test_desktop_entry_and_icon(self):
        entry = SHARE / f"applications/{APPLICATION}.desktop"
        self.assertEqual(self.call("desktop-file-validate", entry), "")
        self.assertIn(f"\nIcon={APPLICATION}\n", entry.read_text())
        for language in LANGUAGES:
            self.assertIn(f"\nComment[{language}]=", entry.read_text())
        self.call("xmllint", "--noout", SHARE / f"icons/hicolor/scalable/apps/{APPLICATION}.svg")

    def test_appstream(self):
        self.call("appstreamcli", "validate", "--no-net",
                  SHARE / f"metainfo/{APPLICATION}.metainfo.xml")

    def test_schema(self):
        self.call("glib-compile-schemas", "--strict", "--targetdir=.", SHARE / "glib-2.0/schemas")
        self.assertIn("window-size", self.call("gsettings", "--schemadir", ".", "list-keys",
                                               APPLICATION))

    def find_type(self, name):
        return self.call("gio", "info", "-a", "standard::content-type", name,
                         XDG_DATA_HOME=self.folder, GIO_USE_VFS="local").split()[-1]

    def test_mime_types(self):
        shutil.copytree(SHARE / "mime/packages", self.folder / "mime/packages")
        self.call("update-mime-database", "mime", XDG_DATA_HOME=self.folder)
        self.make_recordings()
        shutil.copy(ROOT / "tests/model/project/samples/version-1.sifaka", self.folder / "a.sifaka")
        opened = (SHARE / f"applications/{APPLICATION}.desktop").read_text()
        for name, kind in {
            "a.sdif": "application/x-sdif",
            "a.spc": "application/x-kyma-spc",
            "a.utu": "application/x-vutu-partials",
            "a.sifaka": "application/x-sifaka-project",
        }.items():
            if name != "a.sifaka":
                self.cli("analyze", "flute.aiff", "-o", name)
            self.assertEqual(self.find_type(name), kind)
            self.assertIn(kind + ";", opened)
            if name != "a.utu":
                shutil.copy(self.folder / name, self.folder / "nameless")
                self.assertEqual(self.find_type("nameless"), kind)
        (self.folder / "game.spc").write_bytes(b"SNES-SPC700 Sound File Data v0.30" + bytes(999))
        self.assertNotIn("kyma", self.find_type("game.spc"))
        self.cli("render", "a.sdif", "-o", "a.aiff")
        shutil.copy(self.folder / "a.aiff", self.folder / "nameless")
        self.assertEqual(self.find_type("nameless"), "audio/x-aiff")

    def test_man_pages(self):
        for name, wanted in {"sifaka": "--version", "sifaka-cli": "--keep-formants"}.items():
            page = self.call("man", "--warnings", "--local-file", installed(f"man1/{name}.1*"))
            self.assertNotIn("warning", page.split("NAME")[0] + page.split("SEE ALSO")[1])
            self.assertIn(wanted, page)


class Completion(InstalledCase):
    CASES = {
        "tr": "transform",
        "transform --keep-f": "--keep-formants",
        "render --bits f": "float",
        "analyze --cropping=of": "--cropping=off",
        "render -o o": "only.wav",
    }

    def setUp(self):
        super().setUp()
        (self.folder / "only.wav").touch()

    def shell(self, *words):
        return self.call(*words, HOME=self.folder, PATH=f"{PREFIX}/bin:{os.environ['PATH']}")

    def complete_in_bash(self, *words):
        script = """source "$1"; shift; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
            _sifaka_cli "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
        return self.shell("bash", "-c", script, "bash", installed("completions/sifaka-cli"),
                          "sifaka-cli", *words).split()

    def test_bash(self):
        complete = self.complete_in_bash
        self.assertEqual(complete("tr"), ["transform"])
        self.assertEqual(complete("transform", "--keep-f"), ["--keep-formants"])
        self.assertEqual(complete("render", "--bits", ""), ["16", "24", "32", "float"])
        self.assertEqual(complete("analyze", "--cropping", "=", "of"), ["off"])
        self.assertEqual(complete("analyze", "--cropping", "="), ["on", "off"])
        self.assertEqual(complete("render", "-o", ""), [])

    def test_fish(self):
        script = "source $argv[1]; complete -C $argv[2]"
        for typed, wanted in self.CASES.items():
            offers = self.shell("fish", "--no-config", "-c", script, installed("sifaka-cli.fish"),
                                "sifaka-cli " + typed)
            self.assertEqual(offers.split(), [wanted])

    def test_zsh(self):
        (self.folder / ".zshrc").write_text(
            f"fpath=('{installed('_sifaka-cli').parent}' $fpath)\n"
            "autoload compinit; compinit -u -D\n"
            "sifaka-cli() { print -r -- $@[-1] >>completed }\n"
        )
        # Only a shell on a terminal completes.
        typist = r"""zmodload zsh/zpty; zpty shell zsh -d -i
            for typed; zpty -w shell "sifaka-cli $typed"$'\t'
            zpty -w shell exit; zpty -r shell"""
        self.shell("zsh", "-fc", typist, "zsh", *self.CASES)
        self.assertEqual((self.folder / "completed").read_text().split(), [*self.CASES.values()])
