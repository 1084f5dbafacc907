"""_survey.py PROGRAM: what the command must know of this interpreter and of a program, without running the program.

It prints a key and a value for each fact, and ends each with a line feed. It is run alone, outside the package."""

from __future__ import annotations

import ast
import os
import sys
import sysconfig
from collections.abc import Iterator

LEAST_VERSION = (3, 9)
DYNAMIC_IMPORTS = {"import_module", "__import__", "run_path", "run_module", "spec_from_file_location", "exec"}


def shared_library() -> str:
    names = [sysconfig.get_config_var("INSTSONAME") or "", "libpython%s.so.1.0" % sysconfig.get_config_var("LDVERSION")]
    folders = [sysconfig.get_config_var("LIBDIR") or "", os.path.join(sys.base_prefix, "lib")]
    paths = [os.path.join(folder, name) for folder in folders for name in names if ".so" in name]
    return next(filter(os.path.isfile, paths), "")


def called_names(tree: ast.AST) -> set[str]:
    calls = [node.func for node in ast.walk(tree) if isinstance(node, ast.Call)]
    return {str(getattr(called, "attr", getattr(called, "id", ""))) for called in calls}


def files_of(folder: str, dotted: str) -> Iterator[str]:
    """The files that an import may run: the module, and each package on the way to it."""
    for word in filter(None, dotted.split(".")):
        folder = os.path.join(folder, word)
        yield from (folder + ".py", os.path.join(folder, "__init__.py"))


def imported_files(tree: ast.AST, path: str, top: str) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from files_of(top, alias.name)
        elif isinstance(node, ast.ImportFrom):
            start = os.path.join(os.path.dirname(path), *[".."] * (node.level - 1)) if node.level else top
            for alias in node.names:
                yield from files_of(start, f"{node.module or ''}.{alias.name}")
    if called_names(tree) & DYNAMIC_IMPORTS:
        for folder, folders, names in os.walk(top or "."):
            folders[:] = sorted(name for name in folders if os.path.isfile(os.path.join(folder, name, "__init__.py")))
            yield from (os.path.join(folder, name) for name in sorted(names) if name.endswith(".py"))


def required_parameters(tree: ast.Module) -> list[str]:
    """A decorator may change the signature, which then shows only when the program runs."""
    entries = [node for node in tree.body if isinstance(node, ast.FunctionDef) and node.name == "part"]
    if not entries or entries[-1].decorator_list:
        return []
    given = entries[-1].args
    positional = given.posonlyargs + given.args
    named = [each for each, default in zip(given.kwonlyargs, given.kw_defaults) if default is None]
    return [each.arg for each in positional[1:len(positional) - len(given.defaults)] + named]


def parse(path: str) -> ast.Module:
    with open(path, "rb") as file:
        return ast.parse(file.read(), path)


def facts_of(program: str) -> Iterator[tuple[str, str]]:
    try:
        tree = parse(program)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        yield "fault", f"{program}:{getattr(error, 'lineno', 0) or 1}: {type(error).__name__}: {getattr(error, 'msg', error)}"
        return
    yield from (("parameter", name) for name in required_parameters(tree))
    top = os.path.dirname(os.path.realpath(program) if os.path.islink(program) else program)
    seen, waiting = {os.path.realpath(program)}, [(program, tree)]
    for path, tree in waiting:
        yield from (("call", name) for name in sorted(called_names(tree)))
        for found in filter(os.path.isfile, imported_files(tree, path, top)):
            if os.path.realpath(found) not in seen:
                seen.add(os.path.realpath(found))
                yield "input", found
                try:
                    waiting.append((found, parse(found)))
                except (SyntaxError, ValueError):
                    pass  # If it is really imported, the run names the line.


def main() -> None:
    facts = [("executable", sys.executable), ("library", shared_library() if sys.version_info >= LEAST_VERSION else "")]
    for key, value in [*facts, *facts_of(sys.argv[1])]:
        line = f"{key} {value}".replace("\n", " ") + "\n"
        sys.stdout.buffer.write(line.encode(sys.getfilesystemencoding(), "surrogateescape"))


if __name__ == "__main__":
    main()
