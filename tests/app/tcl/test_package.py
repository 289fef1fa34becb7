"""The package as a script sees it."""

import os
import subprocess

from manual import ManualCase, examples
from signals import Audio, write_partials


class Package(ManualCase):
    def tcl(self, script: str) -> list[str]:
        (self.folder / "test.tcl").write_text(script, encoding="utf-8")
        done = subprocess.run(
            ["tclsh", "test.tcl"], cwd=self.folder, capture_output=True, encoding="utf-8",
            env={**os.environ, "LC_ALL": "C.UTF-8"},
        )
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout.splitlines()

    def with_sound(self, script: str) -> list[str]:
        write_partials(self.folder / "é a.sdif", 400, (0.5, 0.25), {0: 1, 1: 1})
        return self.tcl("package require sifaka\nset sound [sifaka::read {é a.sdif}]\n" + script)

    def test_figure_4(self) -> None:
        self.make_recordings()
        self.tcl(examples("tcl.md", "tcl")[0])
        self.assert_figure_4("morph.aiff")

    def test_figure_4_on_real_recordings(self) -> None:
        self.link_real_recordings()
        self.tcl(examples("tcl.md", "tcl")[0])
        self.assert_real_figure_4("morph.aiff")

    def test_reading_partials_and_copies(self) -> None:
        lines = self.with_sound("""
            set copies [list [$sound copy] [oo::copy $sound]]
            $sound set-label 7
            $sound write labelled.sdif
            $sound destroy
            foreach sound [list {*}$copies [sifaka::read labelled.sdif]] {
                set partial [$sound partial 1]
                dict with partial {
                    puts "[$sound count] [$sound duration] $label [lrange [lindex $points end] 0 3]"
                }
                $sound destroy
            }
            puts [expr {"scale-labels" in [sifaka::operations]}]
        """)
        described = [f"2 1.0 {label} 1.0 800.0 0.25 0.0" for label in (0, 0, 7)]
        self.assertEqual(lines, [*described, "1"])

    def test_options_selection_and_a_second_sound(self) -> None:
        self.with_sound("""
            $sound gain -20 -select band:700:900
            $sound mix [[$sound copy] shift 1200] -mix-at 1
            $sound write out.wav -rate 22050 -bits float
        """)
        audio = Audio.read(self.folder / "out.wav")
        self.assertEqual(audio.rate, 22050)
        self.assert_harmonics(audio.cut(0.1, 0.9), 400, (0.5, 0.025))
        self.assert_harmonics(audio.cut(1.1, 1.9), 800, (0.5, 0.025))

    def test_a_recording_keeps_its_rate_and_is_not_mixed_unasked(self) -> None:
        self.with_sound("$sound write mono.wav -rate 8000")
        self.cli("render", "mono.wav", "mono.wav", "-o", "stereo.wav")
        lines = self.with_sound("""
            [sifaka::read stereo.wav] write out.wav
            catch {sifaka::read stereo.wav -channel each}
            puts $errorCode
        """)
        self.assertEqual(lines, ["SIFAKA ARGUMENT"])
        self.assertEqual(Audio.read(self.folder / "out.wav").rate, 8000)

    def test_failures_are_errors_that_change_nothing(self) -> None:
        cases = {
            "sifaka::read absent.wav": "FILE absent.wav: No such file",
            "sifaka::read test.tcl": "FORMAT test.tcl: ",
            "$sound stretch -1": "ARGUMENT stretch: -1 is not between",
            "$sound crop": "ARGUMENT crop: a value is needed",
            "$sound stretch 2 -bogus 1": "ARGUMENT -bogus: there is no such option",
            "$sound stretch 2 -select bogus": "ARGUMENT .*bogus",
            "$sound reverse 2": "ARGUMENT .* is not an option with a value",
            "$sound partial 2": "ARGUMENT there is no partial",
            "$sound write out.xyz": "ARGUMENT out.xyz: the extension",
            "$sound mix": "ARGUMENT a sound is needed",
            "sifaka::morph $sound NULL": "ARGUMENT a sound is needed",
            "sifaka::morph $sound [set gone [$sound copy]; $gone destroy; set gone]": "ARGUMENT a ",
            "[[$sound copy] stretch 1000] stretch 1000": "LIMIT ",
        }
        *lines, duration = self.with_sound("".join(
            f"try {{{command}}} on error {{text details}} "
            '{puts "[dict get $details -errorcode] $text"}\n' for command in cases
        ) + "puts [$sound duration]")
        self.assertEqual((len(lines), duration), (len(cases), "1.0"))
        for line, pattern in zip(lines, cases.values()):
            self.assertRegex(line, "^SIFAKA " + pattern)

    def test_warnings_reach_the_script(self) -> None:
        [line] = self.with_sound("""
            proc sifaka::warn {message} {puts $message}
            [$sound gain 20] write loud.wav -bits 16
            $sound reverse
        """)
        self.assertIn("clip", line)
