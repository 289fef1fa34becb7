"""Runs the unittest cases of one file and reports them as TAP, so that Meson shows each skip."""

import runpy
import sys
import unittest


class TapResult(unittest.TestResult):
    def __init__(self):
        super().__init__()
        self.count = 0

    def report(self, verdict, test, directive="", error=None):
        self.count += 1
        name = test.id().split(".", 1)[-1].replace("#", "")
        print(f"{verdict} {self.count} {name}{directive}", flush=True)
        if error:
            print(name, self._exc_info_to_string(error, test), sep="\n", file=sys.stderr)

    def addSuccess(self, test):
        self.report("ok", test)

    def addSkip(self, test, reason):
        self.report("ok", test, f" # SKIP {reason}")

    def addError(self, test, error):
        super().addError(test, error)
        self.report("not ok", test, error=error)

    addFailure = addError

    def addSubTest(self, test, subtest, error):
        super().addSubTest(test, subtest, error)
        if error:
            self.report("not ok", subtest, error=error)


def main(path, *patterns):
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{pattern}*" for pattern in patterns] or None
    cases = [
        value for value in runpy.run_path(path, run_name="tests").values()
        if isinstance(value, type) and issubclass(value, unittest.TestCase)
    ]
    result = TapResult()
    unittest.TestSuite(map(loader.loadTestsFromTestCase, cases)).run(result)
    print(f"1..{result.count}")
    return 0 if result.count and result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
