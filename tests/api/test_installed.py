"""The C library as it is installed."""

import os
import re
import subprocess
from pathlib import Path

from manual import CLARINET, FLUTE, ManualCase, examples

STRICT_CC = 'cc() { command cc -std=c11 -Wall -Wextra -Werror "$@"; }\n'


class Installed(ManualCase):
    def setUp(self) -> None:
        super().setUp()
        self.environment = {**os.environ, "DESTDIR": str(self.folder / "root")}
        self.shell('meson install -C "$SIFAKA_BUILD" --no-rebuild --tags runtime,devel')
        [description] = self.folder.glob("root/**/sifaka.pc")
        description.write_text(
            description.read_text().replace("prefix=/", f"prefix={self.folder}/root/", 1)
        )
        [self.library] = self.folder.glob("root/**/libsifaka.so")
        self.environment["PKG_CONFIG_PATH"] = str(description.parent)
        self.environment["LD_LIBRARY_PATH"] = str(self.library.parent)

    def shell(self, script: str) -> str:
        done = subprocess.run(
            ["sh", "-ec", script], cwd=self.folder, env=self.environment, capture_output=True,
            text=True,
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_the_example(self) -> None:
        self.make_recordings()
        (self.folder / "morph.c").write_text(examples("c.md", "c")[0])
        self.shell(STRICT_CC + examples("c.md", "sh")[0].replace(
            "./morph", 'LD_PRELOAD="$SIFAKA_SANITIZER" ./morph',
        ))
        first, last = self.moments("morph.wav", 0.2, 2.8)
        self.assert_harmonics(first, *CLARINET[:2])
        self.assert_harmonics(last, CLARINET[0], FLUTE[1])

    def test_headers_library_and_list_have_the_same_symbols(self) -> None:
        listed = Path(__file__).with_name("symbols.txt").read_text().split()
        exported = self.shell(f"nm --dynamic --defined-only --just-symbols '{self.library}'")
        self.assertCountEqual(exported.split(), listed)
        headers = self.shell(
            "echo '#include <sifaka/sifaka.h>' | cc -E $(pkg-config --cflags sifaka) -"
        )
        self.assertCountEqual(set(re.findall(r"\b(sfk_\w+)\(", headers)), listed)

    def test_soname_and_needs(self) -> None:
        dynamic = self.shell(f"readelf --dynamic '{self.library}'")
        self.assertRegex(dynamic, r"SONAME.*\[libsifaka\.so\.0\]")
        self.assertNotRegex(dynamic, "gtk|cairo|portaudio|rtmidi")
