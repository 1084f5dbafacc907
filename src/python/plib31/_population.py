"""One unchanging state of a model, and the browser that reads it."""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Callable
from ctypes import POINTER, byref, c_bool, c_size_t, c_uint64, c_void_p
from typing import Any

from ._errors import UsageError
from ._findings import Finding, findings_of, new_report
from ._library import Handle, call, decode, encode, function
from ._structs import p31_term
from ._terms import Kind, members_of, text_of, value_of

Values = list[tuple["str | None", Any]]


def c_id(number: int) -> c_uint64:
    converted = c_uint64(operator.index(number))
    if converted.value != number:
        raise UsageError(f"{number} is no id of an instance")
    return converted


class Population:
    def __init__(self, model: Handle, findings: list[Finding]) -> None:
        self.model = model
        self.findings = findings
        self.browser = Handle.create("browser_create", "browser_free", model, None)

    @classmethod
    def built_by(cls, builder: Handle, schema: Handle | None) -> Population:
        model, report = c_void_p(), new_report()
        call("builder_finish", builder, byref(model), report)
        return cls(Handle(model, "model_free", schema), findings_of(report))

    def ask(self, question: str, arguments: tuple[object, ...], take: Callable[[], Any]) -> Any:
        """`take` copies the answer, which the browser then forgets."""
        with self.browser.lock:
            try:
                call(question, self.browser, *arguments)
                return take()
            finally:
                function("browser_release", None)(self.browser)

    def has(self, number: int) -> bool:
        with self.browser.lock:
            return 0 <= number < 1 << 64 and bool(function("browser_has", c_bool)(self.browser, c_id(number)))

    def ids(self, question: str, subject: object) -> list[int]:
        ids, count = POINTER(ctypes.c_uint64)(), c_size_t()
        found: list[int] = self.ask(question, (subject, byref(ids), byref(count)), lambda: ids[:count.value] if ids else [])
        return found

    def is_a(self, number: int, entity: str) -> bool:
        answer = c_bool()
        return bool(self.ask("browser_is_a", (c_id(number), encode(entity), byref(answer)), lambda: answer.value))

    def get(self, number: int, attribute: str, instance: Callable[[int], object]) -> Any:
        term = p31_term()
        return self.ask("browser_get", (c_id(number), encode(attribute), Kind.ANY, byref(term)), lambda: value_of(term, instance))

    def entity_name(self, number: int) -> str:
        term = p31_term()
        return str(self.ask("browser_instance", (c_id(number), byref(term)), lambda: text_of(term)))

    def values(self, number: int, instance: Callable[[int], object]) -> Values:
        """The explicit values in the order of the file, with their names if there is a schema."""
        term = p31_term()

        def take() -> Values:
            return [(decode(each.name) or None, value_of(each, instance)) for each in members_of(term, term.count)]

        found: Values = self.ask("browser_instance", (c_id(number), byref(term)), take)
        return found
