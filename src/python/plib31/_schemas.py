"""Finding schemas. A validator compiles each schema and its rules once, so validators are kept and shared."""

from __future__ import annotations

import functools
import os
from ctypes import byref, c_void_p

from ._errors import UnavailableError
from ._library import Handle, PathLike, call, encode, encode_path, function
from ._structs import p31_validator_options

VIEW_SCHEMA = "api_abstract_schema"
ADVICE = "pass its EXPRESS file as `schema`, or name its folder in PLIB31_SCHEMA_PATH"


@functools.lru_cache(maxsize=8)
def kept_validator(search_path: bytes | None, file: bytes | None, encoding: bytes | None, strict: bool, stamp: object) -> Handle:
    options = p31_validator_options(search_path, file, encoding, strict)
    return Handle.create("validator_create", "validator_free", byref(options))


def validator_for(schema_file: PathLike | None = None, encoding: str | None = None, strict: bool = False) -> Handle:
    file = stamp = None
    if schema_file is not None:
        file = os.path.abspath(encode_path(schema_file))
        facts = os.stat(file)
        stamp = (facts.st_mtime_ns, facts.st_size)
    return kept_validator(os.environb.get(b"PLIB31_SCHEMA_PATH"), file, encode(encoding) if encoding else None, strict, stamp)


def find_schema(validator: Handle, name: str) -> Handle:
    schema = c_void_p()
    call("schema_set_find", c_void_p(function("validator_schemas", c_void_p)(validator)), encode(name), byref(schema))
    if not schema:
        kept_validator.cache_clear()  # The user may now add it.
        raise UnavailableError(f"the schema {name} was not found: {ADVICE}")
    return Handle(schema, None, validator)
