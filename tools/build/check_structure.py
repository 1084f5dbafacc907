"""Checks the tree against its design: check_structure.py COMPILER [FLAG...], from the project's root.

Includes keep to the table in docs/development.md, all headers compile in one file, and no p31_ name has two meanings.
"""

import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

TABLE = Path("docs/development.md")
COMMAND = Path("tools/plib31")


def code_under(*folders: str | Path) -> list[Path]:
    return sorted(path for folder in folders for path in Path(folder).rglob("*") if path.suffix in (".c", ".h", ".cpp"))


def read_layers() -> dict[str, set[str]]:
    """For each folder of src/ in the table, those that it may use: the ones named, and all that they may use."""
    layers: dict[str, set[str]] = {}
    for folders, used in re.findall(r"^\| (`src/[^|]*)\|[^|]*\|([^|]*)\|$", TABLE.read_text(encoding="utf-8"), re.MULTILINE):
        for folder in re.findall(r"`src/(\w+)`", folders):
            layers[folder] = {folder}.union(*(layers[name] for name in re.findall(r"`(\w+)`", used)))
    return layers


def wrong_includes() -> Iterator[str]:
    try:
        layers = read_layers()
    except KeyError as unknown:
        yield f"{TABLE}: a folder may use only those in the rows above it, and {unknown} is none of them"
        return
    for folder in sorted(Path("src").iterdir()):
        if folder.name not in layers and code_under(folder):
            yield f"{TABLE}: the table lacks {folder}"
    for path in code_under("src", "include", COMMAND):
        allowed = layers.get(path.parts[1], set(layers)) if path.parts[0] == "src" else set()
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            for name in re.findall(r'^\s*#\s*include\s*["<](.*?)[">]', line):
                if path.parts[0] == "include" and (path.parent / name).is_file():
                    continue
                if path.is_relative_to(COMMAND) and (COMMAND / name).is_file() and ".." not in name:
                    continue
                if ".." in name or ((Path("src") / name).is_file() and name.partition("/")[0] not in allowed):
                    yield f"{path}:{number}: {name} may not be included here; see the table in {TABLE}"


def clashing_headers(compiler: list[str]) -> Iterator[str]:
    headers = [path for path in code_under("include", "src") if path.suffix == ".h" and "occt" not in path.parts]
    source = "".join(f'#include "{path}"\n' for path in headers)
    result = subprocess.run([*compiler, "-fsyntax-only", "-xc", "-"], input=source, text=True, capture_output=True, check=False)
    if result.returncode != 0:
        yield f"The headers do not compile together:\n{result.stderr}"


def names_with_two_meanings() -> Iterator[str]:
    tags = ["ctags", "-f", "-", "--language-force=C++", "--kinds-C++=degfstuv", "--excmd=pattern", "--fields=k"]
    listing = subprocess.check_output([*tags, *code_under("include", "src", COMMAND)], text=True, errors="replace")
    places: dict[str, set[str]] = defaultdict(set)
    for line in listing.splitlines():
        name, path, definition = line.split("\t", 2)
        # What looks like a variable in a header is a function that is declared through a typedef.
        only_declares = re.search(rf"typedef (struct|union|enum) {name} {name};", definition) or (
            path.endswith(".h") and definition.endswith("\tv")
        )
        if name.lower().startswith("p31_") and not only_declares:
            places[name].add(path)
    for name, paths in sorted(places.items()):
        if len(paths) > 1:
            yield f"{name} is defined in each of {', '.join(sorted(paths))}"


def main() -> int:
    faults = [*wrong_includes(), *clashing_headers(sys.argv[1:]), *names_with_two_meanings()]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
