"""run.py TEST... [-k PATTERN]: runs CUnit programs and Python test files on all cores, and adds up their results."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("PLIB31_BUILD", ROOT / "build"))


@dataclass
class Tally:
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def __str__(self) -> str:
        return f"{self.passed} passed, {self.failed} failed" + (f", {self.skipped} skipped" if self.skipped else "")


def published_schemas() -> str:
    """The folders of the long forms: those of the reference material, or else the caller's store."""
    corpus = ROOT.parent / "shared/corpus"
    if corpus.is_dir():
        return f"{corpus}/schemas:{corpus}/schemas-later"
    return str(Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "plib31/schemas")


def environment(data_home: str) -> dict[str, str]:
    """The caller's environment, without what would change the command's behaviour."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}
    inherited.pop("PLIB31_SCHEMA_PATH", None)
    return inherited | {
        "PYTHONPATH": str(ROOT / "tests"),
        "PYTHONDONTWRITEBYTECODE": "1",
        "XDG_DATA_HOME": data_home,
        "PLIB31_TEST_SCHEMAS": published_schemas(),
        "PLIB31_CACHE": str(BUILD / "cache"),
        "PLIB31_SOLID_MODULE": str(BUILD / "plib31-solid.so"),
        # A sanitizer's report must not pass for exit status 1, "the input is at fault".
        "ASAN_OPTIONS": "exitcode=99:allocator_may_return_null=1",
        "UBSAN_OPTIONS": "exitcode=99:print_stacktrace=1",
    }


def last_number(pattern: str, output: str) -> int:
    found = re.findall(pattern, output, re.MULTILINE)
    return int(found[-1]) if found else 0


def count(output: str, is_python: bool) -> Tally:
    if not is_python:
        return Tally(last_number(r"^(\d+) passed, ", output), last_number(r"^\d+ passed, (\d+) failed", output))
    failed = len(set(re.findall(r"^(?:FAIL|ERROR): (\S+ \(\S+\))", output, re.MULTILINE)))
    skipped = last_number(r"skipped=(\d+)", output)
    return Tally(max(0, last_number(r"^Ran (\d+) test", output) - failed - skipped), failed, skipped)


def run(test: str, pattern: str | None) -> Tally:
    is_python = test.endswith(".py")
    command = [sys.executable, "-m", "unittest", test] if is_python else [test]
    if pattern:
        command += ["-k", pattern] if is_python else [pattern]
    start = time.monotonic()
    with tempfile.TemporaryDirectory(prefix="plib31-data-") as data_home:
        result = subprocess.run(
            command,
            cwd=ROOT,
            # A CUnit program may lie too deep in the build tree for the library in it to find the headers.
            env=environment(data_home) | ({} if is_python else {"CPATH": str(ROOT / "include")}),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    tally = count(result.stdout, is_python)
    if result.returncode != 0:
        tally.failed = max(tally.failed, 1)
    details = result.stdout if tally.failed else ""
    print(f"{details}{'FAIL' if tally.failed else 'ok  '} {test} ({tally}; {time.monotonic() - start:.1f} s)", flush=True)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tests", nargs="+")
    parser.add_argument("-k", dest="pattern", help="run only the tests whose name contains this")
    arguments = parser.parse_args()
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        tallies = list(pool.map(lambda test: run(test, arguments.pattern), arguments.tests))
    total = Tally(sum(t.passed for t in tallies), sum(t.failed for t in tallies), sum(t.skipped for t in tallies))
    print(total)
    return 1 if total.failed else 0


if __name__ == "__main__":
    sys.exit(main())
