"""pip builds a package that works with the checkout gone, where GTK and PortAudio are missing."""

import os
import shutil
import subprocess
import sys

from cli_case import CliCase
from manual import ROOT

SCRIPT = """
import importlib.metadata, sifaka
assert sifaka.__version__ == importlib.metadata.version("sifaka")
print(sifaka.Sound([sifaka.Partial([0, 1], 440, 0.5)]).render().samples.max())
for file in importlib.metadata.files("sifaka"):
    print(file)
"""


class Pip(CliCase):
    def run_python(self, python: object, *words: object, **variables: str) -> str:
        done = subprocess.run(
            [str(python), *map(str, words)], cwd=self.folder, capture_output=True, text=True,
            env={**os.environ, **variables},
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_install(self) -> None:
        checkout = self.folder / "checkout"
        shutil.copytree(ROOT, checkout, ignore=shutil.ignore_patterns("build*", ".*"))
        for name in "gtk4", "libadwaita-1", "pangocairo", "portaudio-2.0":
            (self.folder / f"{name}.pc").write_text(
                f"Name: {name}\nDescription: Unusable\nVersion: 0\nRequires: absent\n"
            )
        self.run_python(
            sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv",
        )
        python = self.folder / "venv/bin/python"
        self.run_python(
            python, "-m", "pip", "install", "--no-build-isolation", "--no-index", "--no-cache-dir",
            "--ignore-installed", "--no-deps", checkout, PKG_CONFIG_PATH=str(self.folder),
        )
        shutil.rmtree(checkout)
        peak, *files = self.run_python(python, "-c", SCRIPT).splitlines()
        self.assert_near(float(peak), 0.5, 0.001)
        self.assertIn("sifaka/py.typed", files)
        self.assertEqual([file for file in files if not file.startswith("sifaka")], [])
        self.assertEqual([file for file in files if ".data/" in file], [])
