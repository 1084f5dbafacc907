"""Models of any schema: reading, editing, checking, writing and comparing them."""

from __future__ import annotations

import operator
import os
import threading
import warnings
from collections.abc import Iterator, Sequence
from ctypes import byref, c_char_p, c_size_t, c_uint64, c_void_p
from typing import Any

from ._errors import Error, UnavailableError, UsageError
from ._export import convert_options
from ._findings import Difference, Finding, differences_of, findings_of, new_report
from ._instance import Instance
from ._library import Handle, PathLike, call, choose, decode, encode, encode_path, function
from ._population import Population, c_id
from ._refusals import naming_errors
from ._schemas import ADVICE, VIEW_SCHEMA, find_schema, kept_validator, validator_for
from ._terms import DERIVED, Terms

HEADER_FIELDS = ("description", "level", "name", "time_stamp", "author", "organization", "preprocessor", "originating_system",
                 "authorization", "schema")
HEADER_LISTS = ("description", "author", "organization", "schema")
IFC_EXTENSIONS = (".ifc", ".ifcxml")  # In the order of p31_encoding.

# A function of the builder, and its arguments after the builder.
Edit = tuple[str, tuple[object, ...]]


class Model:
    """A header and instances. `Model(schema)` starts an empty one, of the schema with that name or in that EXPRESS file.

    A model of the library does not change, so edits go to a builder, from which a new model is made when one is needed."""

    def __init__(self, schema: PathLike = VIEW_SCHEMA) -> None:
        is_name = isinstance(schema, str) and not os.path.isfile(schema) and "/" not in schema and "." not in schema
        validator = validator_for(None if is_name else schema)
        found = find_schema(validator, os.fsdecode(schema))
        self._begin(validator, Population.built_by(Handle.create("builder_create", "builder_free", found), found))

    @classmethod
    def _of(cls, validator: Handle, population: Population) -> Model:
        model = cls.__new__(cls)
        model._begin(validator, population)
        return model

    def _begin(self, validator: Handle, population: Population) -> None:
        schema = function("model_schema", c_void_p)(population.model)
        self._validator = validator
        self._schema = Handle(c_void_p(schema), None, validator) if schema else None
        self._population = population
        self._strict = False
        self._path: bytes | None = None  # Its component files are sought from there.
        self._builder: Handle | None = None
        self._edits: dict[int | None, list[Edit]] = {}  # Since `_population` was made, by instance; None is the header.
        self._lock = threading.RLock()

    def _current(self) -> Population:
        with self._lock:
            if self._edits and self._builder:
                self._population = Population.built_by(self._builder, self._schema)
                self._edits = {}
            return self._population

    def _holding(self, number: int) -> Population:
        """A population in which one instance's own values are up to date.

        An edited instance is built alone, so that a loop which edits and reads does not build the whole model each time."""
        with self._lock:
            edits = self._edits.get(number)
            if not edits:
                return self._population
            try:
                builder = Handle.create("builder_create", "builder_free", self._schema)
                if self._population.has(number):
                    values = self._terms([(None, value) for _, value in self._population.values(number, self._instance)])
                    call("builder_add", builder, encode(self._population.entity_name(number)), values, values.count,
                         byref(c_id(number)))
                for name, arguments in edits:
                    call(name, builder, *arguments)
                return Population.built_by(builder, self._schema)
            except (Error, TypeError):  # The builder refuses a value that the file had.
                return self._current()

    def _get(self, number: int, attribute: str) -> Any:
        if self._edits:
            values = self._holding(number).values(number, self._instance)
            found = [value for name, value in values if name and name.lower() == attribute.lower()]
            if len(found) == 1 and found[0] is not DERIVED:
                return found[0]
        return self._current().get(number, attribute, self._instance)

    def _edit(self, subject: c_uint64 | None, name: str, *arguments: object) -> None:
        with self._lock:
            self._builder = self._builder or Handle.create("builder_copy", "builder_free", self._population.model)
            call(name, self._builder, *arguments)
            self._edits.setdefault(None if subject is None else subject.value, []).append((name, arguments))

    def _instance(self, number: int) -> Instance:
        return Instance(self, number)

    def _id_of(self, value: object) -> int | None:
        if not isinstance(value, Instance):
            return None
        if value._model is not self:
            raise UsageError(f"#{value.instance_id} belongs to another model")
        return value.instance_id

    def _terms(self, values: Sequence[tuple[str | None, object]]) -> Terms:
        return Terms(values, self._id_of)

    @property
    def schema(self) -> str | None:
        """The name of the schema that the model is bound to, or None if none was at hand."""
        return decode(function("schema_name", c_char_p)(self._schema)) if self._schema else None

    @property
    def header(self) -> dict[str, Any]:
        """A copy of the header's fields. `description`, `author`, `organization` and `schema` are lists."""
        model, fields = self._current().model, dict[str, Any]()
        for field, name in enumerate(HEADER_FIELDS):
            strings: list[str] = []
            while (text := function("model_header", c_char_p)(model, field, c_size_t(len(strings)))) is not None:
                strings.append(decode(text))
            fields[name] = strings if name in HEADER_LISTS else "".join(strings)
        return fields

    def set_header(self, **fields: str | Sequence[str]) -> None:
        """Replaces the fields of the header that are named."""
        for name, value in fields.items():
            strings = [encode(each) for each in ([value] if isinstance(value, str) else value)]
            self._edit(None, "builder_set_header", choose("the field", name, HEADER_FIELDS), (c_char_p * len(strings))(*strings),
                       c_size_t(len(strings)))

    def __len__(self) -> int:
        return int(function("model_instance_count", c_size_t)(self._current().model))

    def __iter__(self) -> Iterator[Instance]:
        return map(self._instance, self._current().ids("browser_find", None))

    def __contains__(self, item: int | Instance) -> bool:
        if isinstance(item, Instance):
            return item._model is self and item.instance_id in self
        return self._holding(item).has(operator.index(item))

    def __getitem__(self, number: int) -> Instance:
        """The instance with this id."""
        if operator.index(number) not in self:
            raise KeyError(f"there is no instance #{number}")
        return Instance(self, operator.index(number))

    def by_type(self, entity: str) -> list[Instance]:
        """The instances of an entity and of its subtypes, in the order of the file."""
        return [Instance(self, number) for number in self._current().ids("browser_find", encode(entity))]

    def add(self, entity: str, /, *values: object, **attributes: object) -> Instance:
        """Adds an instance, with values by position or by name; the others are unset. Join a complex one's entities by "+"."""
        terms, number = self._terms([*((None, value) for value in values), *attributes.items()]), c_uint64()
        self._edit(number, "builder_add", encode(entity), terms, terms.count, byref(number))
        return Instance(self, number.value)

    def remove(self, instance: Instance | int) -> None:
        """Removes an instance. References to it stay, and `validate` reports them."""
        number = c_id((self._id_of(instance) or 0) if isinstance(instance, Instance) else instance)
        self._edit(number, "builder_remove", number)

    def validate(self) -> list[Finding]:
        """What is wrong with the syntax, the structure and every rule of the schema. A good model gives an empty list."""
        if not self._schema:
            raise UnavailableError(f"the schema {', '.join(self.header['schema'])} was not found: {ADVICE}")
        population, report = self._current(), new_report()
        call("validator_check", self._validator, population.model, report)
        if not self._strict:
            call("report_excuse_defects", report, population.model)
        return list(dict.fromkeys(population.findings + findings_of(report, population.model)))

    def write(self, path: PathLike, *, evaluate: bool = False, partial: bool = False, **options: Any) -> list[Finding]:
        """Replaces `path` with the model in the format of the extension, as `plib31 convert` does. Returns the warnings.

        `.ifc` stands for Part 21, and `.ifcxml` for Part 28."""
        report, converting = new_report(), convert_options(self._path, partial, evaluate, **options)
        extension = os.path.splitext(os.fsdecode(path))[1].lower()
        if extension in IFC_EXTENSIONS:
            output = Handle.create("output_open", "output_close", encode_path(path))
            call("model_write", self._current().model, IFC_EXTENSIONS.index(extension), output)
            call("output_commit", output)
            return []
        with naming_errors(report):
            call("model_convert", self._current().model, encode_path(path), self._validator, byref(converting), None, report)
        return findings_of(report)

    def diff(self, other: Model, tolerance: float = 0.0, *, shape: bool = False) -> list[Difference]:
        """How two models differ in content, whatever their ids and order. Reals within `tolerance` are equal.

        With `shape`, how their solids and sheets differ, whichever systems wrote them; `tolerance` is then in millimetres."""
        paths = (self._path, other._path) if shape else None
        return differences_of(self._current().model, other._current().model, tolerance, paths)

    def __repr__(self) -> str:
        return f"<plib31.Model of {self.schema or 'no schema'}, {len(self)} instances>"


def read(path: PathLike, schema: PathLike | None = None, *, encoding: str | None = None, strict: bool = False) -> Model:
    """Reads Part 21 or Part 28, plain or compressed. `schema` is an EXPRESS file to use in place of the one declared.

    A file with errors of syntax is read as far as it can be, with a warning; `validate` lists them."""
    validator, model, report = validator_for(schema, encoding, strict), c_void_p(), new_report()
    call("validator_read", validator, byref(model), encode_path(path), report)
    population = Population(Handle(model, "model_free", validator), findings_of(report))
    for first in [each for each in population.findings if each.severity == "error" and each.kind == "syntax"][:1]:
        warnings.warn(f"{os.fsdecode(path)}: {first}", stacklevel=2)
    result = Model._of(validator, population)
    result._strict, result._path = strict, os.path.abspath(encode_path(path))
    if not result.schema:
        kept_validator.cache_clear()  # The user may now add it.
    return result


def diff(first: Model | PathLike, second: Model | PathLike, tolerance: float = 0.0, *, shape: bool = False) -> list[Difference]:
    """`Model.diff`, of models or files."""
    one, other = (each if isinstance(each, Model) else read(each) for each in (first, second))
    return one.diff(other, tolerance, shape=shape)
