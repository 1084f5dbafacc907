"""The values of attributes, to and from the library's terms."""

from __future__ import annotations

import ctypes
import enum
import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from ._errors import LimitError, UsageError
from ._library import decode, encode
from ._structs import p31_term

Kind = enum.IntEnum("Kind", "UNSET DERIVED INTEGER REAL LOGICAL STRING BINARY ENUMERATION INSTANCE AGGREGATE TYPED ENTITY "
                    "EXTERNAL ANY", start=0)


class Marker(enum.Enum):
    UNKNOWN = "the third value of a LOGICAL"
    DERIVED = "what a file has in place of an attribute that a subtype derives"

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return f"plib31.{self.name}"


UNKNOWN, DERIVED = Marker.UNKNOWN, Marker.DERIVED
LOGICALS = (False, True, UNKNOWN)


class Enumeration(str):
    """An item of an enumeration, in upper case and without dots."""


class Binary(str):
    """A BINARY, with a "0" or "1" for each bit."""


class External(str):
    """What stands for a value that is not in the file, such as "@12"."""


TEXTS = {Kind.ENUMERATION: Enumeration, Kind.BINARY: Binary, Kind.EXTERNAL: External, Kind.STRING: str}


@dataclass(frozen=True)
class Typed:
    """A value of a SELECT other than an instance, such as `Typed("LENGTH_MEASURE", 2.5)`."""

    type: str
    value: Any

    def __float__(self) -> float:
        return float(self.value)


@dataclass(frozen=True)
class Constructed:
    """An entity that a derivation made, which has no id. Its attributes are read by name."""

    entity_name: str
    values: dict[str, Any]

    def __getattr__(self, name: str) -> Any:
        try:
            return vars(self)["values"][name.lower()]
        except KeyError:
            raise AttributeError(f"the entity has no explicit attribute {name}") from None


def members_of(term: p31_term, count: int) -> Sequence[p31_term]:
    return list((p31_term * count).from_address(term.members)) if count else ()


def text_of(term: p31_term) -> str:
    return decode(ctypes.string_at(term.text)) if term.text else ""


def value_of(term: p31_term, instance: Callable[[int], object]) -> Any:
    """A copy that needs nothing of the browser. `instance` gives the object for an id."""
    kind = term.kind
    if kind == Kind.REAL:
        return term.real
    if kind == Kind.INSTANCE:
        return instance(term.id)
    if kind == Kind.AGGREGATE:
        return tuple(value_of(member, instance) for member in members_of(term, term.count))
    if kind == Kind.INTEGER:
        return term.integer
    if kind == Kind.LOGICAL:
        return LOGICALS[term.integer]
    if kind in (Kind.STRING, Kind.BINARY):
        return TEXTS[kind](decode(ctypes.string_at(term.text, term.count)) if term.count else "")
    if kind in TEXTS:
        return TEXTS[kind](text_of(term))
    if kind == Kind.TYPED:
        return Typed(text_of(term), value_of(members_of(term, 1)[0], instance))
    if kind == Kind.ENTITY:
        members = members_of(term, term.count)
        return Constructed(text_of(term), {decode(each.name).lower(): value_of(each, instance) for each in members})
    return DERIVED if kind == Kind.DERIVED else None


class Terms:
    """Values as an array of terms, with all the memory that it points to. `id_of` gives an instance's id, and else None."""

    DEEPEST = 64

    def __init__(self, values: Iterable[tuple[str | None, object]], id_of: Callable[[object], int | None]) -> None:
        self.memory: list[object] = []
        named = list(values)
        self.count = ctypes.c_size_t(len(named))
        self._as_parameter_ = self.array([value for _, value in named], id_of, 0)
        for term, (name, _) in zip(self._as_parameter_, named):
            term.name = None if name is None else encode(name)

    def array(self, values: Sequence[object], id_of: Callable[[object], int | None], depth: int) -> ctypes.Array[p31_term]:
        if depth > self.DEEPEST:
            raise LimitError(f"a value is nested more than {self.DEEPEST} deep")
        terms = (p31_term * len(values))()
        self.memory.append(terms)
        for term, value in zip(terms, values):
            members = self.fill(term, value, id_of)
            if members is not None:
                term.members = ctypes.addressof(self.array(members, id_of, depth + 1))
        return terms

    def text(self, encoded: bytes) -> int:
        buffer = ctypes.create_string_buffer(encoded)
        self.memory.append(buffer)
        return ctypes.addressof(buffer)

    def fill(self, term: p31_term, value: object, id_of: Callable[[object], int | None]) -> Sequence[object] | None:
        """Returns the members that the term is still to be given."""
        if value is None or value is DERIVED:
            term.kind = Kind.UNSET if value is None else Kind.DERIVED
        elif isinstance(value, bool) or value is UNKNOWN:
            term.kind, term.integer = Kind.LOGICAL, LOGICALS.index(value)
        elif isinstance(value, numbers.Integral):
            term.kind, term.integer = Kind.INTEGER, int(value)
            if term.integer != value:
                raise UsageError(f"{value} is no integer of 64 bits")
        elif isinstance(value, numbers.Real):
            term.kind, term.real = Kind.REAL, float(value)
        elif isinstance(value, str):
            encoded = value.encode()
            term.kind = next(kind for kind, of in TEXTS.items() if isinstance(value, of))
            term.text, term.count = self.text(encoded), len(encoded)
        elif isinstance(value, Typed):
            term.kind, term.text = Kind.TYPED, self.text(encode(value.type))
            return [value.value]
        elif (number := id_of(value)) is not None:
            term.kind, term.id = Kind.INSTANCE, number
        elif isinstance(value, Iterable) and not isinstance(value, (bytes, Mapping)):
            members = sorted(value, key=repr) if isinstance(value, Set) else list(value)
            term.kind, term.count = Kind.AGGREGATE, len(members)
            return members
        else:
            raise TypeError(f"a {type(value).__name__} is no value of an attribute")
        return None
