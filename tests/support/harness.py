"""What the tests of the command share. Run one file with `python3 tests/run.py tests/cli/test_run.py`."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PLIB31_BUILD", ROOT / "build"))
PLIB31 = BUILD / "plib31"
TESTDATA = ROOT / "testdata"
PROGRAMS = TESTDATA / "programs"
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared"
SANITIZED = bool(os.environ.get("PLIB31_SANITIZE"))


class CommandTest(unittest.TestCase):
    """Each test runs commands in its own empty folder, `self.dir`."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="plib31-test-")
        self.addCleanup(folder.cleanup)
        self.dir = Path(folder.name)

    def write(self, name, content):
        """Writes text or bytes to a file in the test's folder, and returns its path."""
        path = self.dir / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name):
        return (self.dir / name).read_text(encoding="utf-8")

    def command(self, *words, status=0, env=None, timeout=300, **options):
        """Runs a command and checks its exit status; `status=None` accepts 0 and 1."""
        options.setdefault("cwd", self.dir)
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        result = subprocess.run(
            [str(word) for word in words],
            env={**os.environ, **{name: str(value) for name, value in (env or {}).items()}},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=timeout,
            check=False,
            **options,
        )
        allowed = (0, 1) if status is None else (status,)
        self.assertIn(result.returncode, allowed, f"{result.args}\n{result.stdout[-3000:]}{result.stderr[-6000:]}")
        return result

    def plib31(self, *words, **options):
        return self.command(PLIB31, *words, **options)

    def validate(self, *words, **options):
        """The `files` list that `plib31 validate --json` prints."""
        options.setdefault("status", None)
        return json.loads(self.plib31("validate", "--json", *words, **options).stdout)["files"]

    def assert_no_findings(self, *words, **options):
        self.assertEqual([(f["path"], f["findings"]) for f in self.validate(*words, **options) if f["findings"]], [])

    def info(self, path):
        return json.loads(self.plib31("info", "--json", path).stdout)

    def names(self, folder="."):
        """The sorted paths of all files under a folder of the test's own, hidden ones too."""
        top = self.dir / folder
        return sorted(str(path.relative_to(top)) for path in top.rglob("*") if path.is_file())
