#!/usr/bin/env python3
"""Measures plib31 beside Open CASCADE and xmllint, and prints a Markdown table.

Each file series_NAME.py beside this one is a series: its function rows(bench) yields the rows.
"""

import argparse
import importlib
import os
import re
import sys
import tempfile
from pathlib import Path

from measure import Bench, BenchError, Row

SERIES = sorted(path.stem.removeprefix("series_") for path in Path(__file__).parent.glob("series_*.py"))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--build", type=Path, default=Path("build"), help="the build folder")
    parser.add_argument("--file", type=Path, help="a STEP file (default: AP214 nuts, made for the purpose)")
    parser.add_argument("--schema", type=Path, help="its EXPRESS schema")
    parser.add_argument("--only", type=lambda names: names.split(","), default=SERIES, help=f"some of: {','.join(SERIES)}")
    parser.add_argument("--runs", type=int, default=3, help="take the best of so many runs")
    parser.add_argument("--megabytes", type=float, default=40, help="the size of the files that are made")
    parser.add_argument("--parts", type=int, default=10000, help="the rows of the family's table")
    arguments = parser.parse_args()
    for name in set(arguments.only) - set(SERIES):
        parser.error(f"there is no series {name}; there are {', '.join(SERIES)}")
    for path in (arguments.file, arguments.schema):
        if path and not path.is_file():
            parser.error(f"{path} is no file")
    if min(arguments.runs, arguments.megabytes, arguments.parts) <= 0:
        parser.error("--runs, --megabytes and --parts must be above zero")
    return arguments


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    return f"{model.group(1) if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores"


def print_row(row: Row) -> None:
    verdict = {True: "met", False: "MISSED", None: ""}[row.met]
    print("| " + " | ".join([row.work, row.ours, row.beside, row.ratio, row.target, verdict]) + " |", flush=True)


def main() -> int:
    arguments = parse_arguments()
    print(f"{hardware()}; load {os.getloadavg()[0]:.1f}; best of {arguments.runs} runs or more.\n")
    print("| Work | plib31 | Beside | Ratio | Target | |\n" + "| --- " * 6 + "|", flush=True)
    status = 0
    with tempfile.TemporaryDirectory(prefix="plib31-bench-") as scratch:
        bench = Bench(arguments.build.resolve(), Path(scratch), arguments.runs, arguments.megabytes, arguments.parts,
                      arguments.file, arguments.schema)
        for name in arguments.only:
            try:
                for row in importlib.import_module(f"series_{name}").rows(bench):
                    print_row(row)
            except BenchError as error:
                print(f"bench: {name}: {error}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
