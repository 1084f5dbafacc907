"""The published long forms, for the tests in tests/schemas."""

import os
from pathlib import Path

SCHEMAS = {"PLIB31_SCHEMA_PATH": os.environ["PLIB31_TEST_SCHEMAS"]}


def published(name):
    for folder in SCHEMAS["PLIB31_SCHEMA_PATH"].split(":"):
        if (path := Path(folder) / f"{name}.exp").is_file():
            return path
    raise FileNotFoundError(f"{name} is not at hand; run `build/plib31 schemas fetch` first")
