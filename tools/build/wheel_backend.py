"""The build backend (PEP 517) of the Python package. It runs make, and needs nothing from an index.

`wheel_backend.py FOLDER` builds the wheel there. The environment's BUILD names the build folder, as it does for make."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ("Makefile", "README.md", "pyproject.toml", "include", "mk", "schema", "src", "tools")


def quoted(file: str, lead: str) -> str:
    [value] = re.findall(f'^{lead}"(.*)"$', (ROOT / file).read_text(encoding="utf-8"), re.MULTILINE)
    return str(value)


def version() -> str:
    return quoted("include/plib31/base.h", "#define P31_VERSION ")


def metadata() -> bytes:
    fields = {"Metadata-Version": "2.2", "Name": "plib31", "Version": version(),
              "Summary": quoted("pyproject.toml", "description = "),
              "Requires-Python": quoted("pyproject.toml", "requires-python = "), "Description-Content-Type": "text/markdown"}
    return "".join(f"{name}: {value}\n" for name, value in fields.items()).encode() + b"\n" + (ROOT / "README.md").read_bytes()


def built_files() -> dict[str, bytes]:
    """The package, with the library and, if Open CASCADE is at hand, the solid module."""
    build = os.environ.get("BUILD", "build")
    environment = {name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}
    command = ["make", "-s", "python", f"BUILD={build}", f"PYTHON={sys.executable}"]
    if subprocess.run(command, cwd=ROOT, env=environment).returncode:
        sys.exit("plib31 did not build. It needs a C compiler and the libraries that docs/install.md lists.")
    paths = [*sorted((ROOT / build / "python/plib31").iterdir()), ROOT / build / "plib31-solid.so"]
    return {f"plib31/{path.name}": path.read_bytes() for path in paths if path.is_file()}


def record_line(name: str, content: bytes) -> str:
    return f"{name},sha256={base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip('=')},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info, name = f"plib31-{version()}.dist-info", f"plib31-{version()}-{tag}.whl"
    files = built_files()
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: plib31\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/RECORD"] = ("".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n").encode()
    os.makedirs(wheel_directory, exist_ok=True)
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            member = zipfile.ZipInfo(path)
            member.external_attr = 0o100644 << 16
            wheel.writestr(member, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    top = f"plib31-{version()}"
    with tarfile.open(Path(sdist_directory, f"{top}.tar.gz"), "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{top}/{name}", filter=lambda member: None if "__pycache__" in member.name else member)
        member = tarfile.TarInfo(f"{top}/PKG-INFO")
        member.size = len(metadata())
        archive.addfile(member, io.BytesIO(metadata()))
    return f"{top}.tar.gz"


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
