"""A test case with a temporary folder, in which it runs sifaka-cli."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

CLI = os.path.abspath(os.environ["SIFAKA_CLI"])


class CliCase(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="sifaka-")))

    def cli(self, *words, status=0, **arguments):
        done = subprocess.run(
            [CLI, *map(str, words)], cwd=self.folder, capture_output=True, encoding="utf-8",
            env={**os.environ, "LC_ALL": "C"}, **arguments,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def info(self, path, *words):
        return json.loads(self.cli("info", path, "--json", *words).stdout)

    def snapshot(self):
        return {path.name: path.is_file() and path.read_bytes() for path in self.folder.iterdir()}

    def shared_file(self, name):
        folder = os.environ.get("SIFAKA_TEST_DATA", "")
        if not os.path.isdir(folder):
            self.skipTest("SIFAKA_TEST_DATA names no folder")
        return Path(folder, name).absolute()

    def assert_near(self, values, wanted, tolerance):
        np.testing.assert_allclose(values, wanted, rtol=0, atol=tolerance, equal_nan=False)
