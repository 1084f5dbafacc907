"""Finding schemas. A validator compiles each schema and its rules once, so validators are kept and shared."""

from __future__ import annotations

import functools
import os
from ctypes import byref, c_void_p, string_at

from ._errors import UnavailableError
from ._library import Handle, PathLike, call, encode, encode_path, free, function
from ._structs import p31_validator_options

VIEW_SCHEMA = "api_abstract_schema"
ADVICE = "run `plib31 schemas fetch`, name its folder in PLIB31_SCHEMA_PATH, or pass its EXPRESS file as `schema`"


@functools.lru_cache(maxsize=8)
def kept_validator(folders: bytes, file: bytes | None, encoding: bytes | None, strict: bool, stamp: object) -> Handle:
    options = p31_validator_options(folders, file, encoding, strict)
    return Handle.create("validator_create", "validator_free", byref(options))


def search_path() -> bytes:
    """PLIB31_SCHEMA_PATH, and then the user's store."""
    text = function("schema_search_path", c_void_p)()
    if not text:
        raise MemoryError
    path = string_at(text)
    free(text)
    return path


def validator_for(schema_file: PathLike | None = None, encoding: str | None = None, strict: bool = False) -> Handle:
    file = stamp = None
    if schema_file is not None:
        file = os.path.abspath(encode_path(schema_file))
        facts = os.stat(file)
        stamp = (facts.st_mtime_ns, facts.st_size)
    return kept_validator(search_path(), file, encode(encoding) if encoding else None, strict, stamp)


def find_schema(validator: Handle, name: str) -> Handle:
    schema = c_void_p()
    call("schema_set_find", c_void_p(function("validator_schemas", c_void_p)(validator)), encode(name), byref(schema))
    if not schema:
        kept_validator.cache_clear()  # The user may now add it.
        raise UnavailableError(f"the schema {name} was not found: {ADVICE}")
    return Handle(schema, None, validator)
