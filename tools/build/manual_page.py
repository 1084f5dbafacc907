"""manual_page.py COMMAND: prints the man page, made from what the command's own help says."""

import re
import subprocess
import sys

ENVIRONMENT = {
    "PLIB31_SCHEMA_PATH": "Folders, separated by colons, that hold the EXPRESS schemas of STEP and IFC files.",
    "XDG_DATA_HOME": "The store of schemas, searched after those folders, is plib31/schemas in it or in ~/.local/share.",
    "PLIB31_CACHE": "The folder for compiled programs. The default is plib31 in $XDG_CACHE_HOME or ~/.cache.",
    "PLIB31_SOLID_MODULE": "The path of the solid module, when it is not the installed one.",
    "SOURCE_DATE_EPOCH": "The time stamp of new files, in seconds since 1970.",
    "FC, CC": "The compilers of FORTRAN and C programs.",
}


def roff(text: str) -> str:
    escaped = text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")
    return "\\&" + re.sub(r"`([^`]*)`", r"\\fB\1\\fR", " ".join(escaped.split()))


def item(name: str, meaning: str) -> str:
    return f".TP\n\\fB{roff(name)}\\fR\n{roff(meaning)}"


def ask(command: str, *words: str) -> str:
    return subprocess.run([command, *words], capture_output=True, text=True, check=True).stdout


def describe(command: str, name: str) -> list[str]:
    usage, description, options = ask(command, *name.split(), "--help").split("\n\n")
    listed = re.findall(r"^ +((?:-\w, )?--\S+(?: \S+)?)\s\s+(\S.*)$", options, re.MULTILINE)
    heading = [f".SS {name}", f"\\fB{roff(usage.removeprefix('Usage: '))}\\fR", ".PP", roff(description)]
    return heading + [item(option, meaning) for option, meaning in listed if "--help" not in option]


def main(command: str) -> None:
    usage, description, commands, closing = ask(command, "--help").split("\n\n")
    lines = [
        f'.TH PLIB31 1 "" "{ask(command, "--version").strip()}" "User Commands"',
        ".SH NAME\nplib31 \\- make, check and archive ISO 13584\\-31 parts libraries",
        f".SH SYNOPSIS\n{roff(usage.removeprefix('Usage: '))}",
        f".SH DESCRIPTION\n{roff(description)}",
        ".SH COMMANDS",
    ]
    for name in re.findall(r"^  ([a-z]+(?: [a-z]+)?)  ", commands, re.MULTILINE):
        lines += describe(command, name)
    lines += [".SH ENVIRONMENT", *(item(name, meaning) for name, meaning in ENVIRONMENT.items())]
    lines += [".SH EXIT STATUS", roff(closing.split("Exit status: ")[1])]
    lines += [".SH SEE ALSO", "The manual and the examples are in share/doc/plib31 under the installation's prefix."]
    print("\n".join(lines))


if __name__ == "__main__":
    main(sys.argv[1])
