"""What checking and comparing have to say."""

from __future__ import annotations

from ctypes import POINTER, byref, c_char_p, c_double, c_size_t, c_void_p
from typing import NamedTuple

from ._library import Handle, call, decode, function
from ._structs import p31_diff_options, p31_difference, p31_finding


class Finding(NamedTuple):
    """The members are those of `plib31 validate --json`."""

    severity: str
    kind: str
    rule: str | None
    instance: int | None
    line: int | None
    message: str
    summary: str

    def __str__(self) -> str:
        subject = " ".join(filter(None, [None if self.instance is None else f"#{self.instance}", self.rule]))
        return ": ".join(filter(None, [f"line {self.line}" if self.line else None, self.severity, subject, self.summary]))


class Difference(NamedTuple):
    """`kind` is "changed", "removed", "added" or "file". `first` and `second` are the instance's ids in the two models."""

    kind: str
    first: int | None
    second: int | None
    message: str

    def __str__(self) -> str:
        return self.message


def new_report() -> Handle:
    pointer = function("report_create", c_void_p)()
    if not pointer:
        raise MemoryError
    return Handle(c_void_p(pointer), "report_destroy")


def findings_of(report: Handle, model: Handle | None = None) -> list[Finding]:
    findings, plain = [], new_report()
    call("report_in_plain_words", plain, report, model)
    for index in range(function("report_count", c_size_t)(report)):
        each, summary = (function("report_at", POINTER(p31_finding))(of, c_size_t(index)).contents for of in (report, plain))
        severity = decode(function("severity_name", c_char_p)(each.severity))
        kind = decode(function("finding_kind_name", c_char_p)(each.kind))
        instance = each.instance if each.has_instance else None
        findings.append(Finding(severity, kind, decode(each.rule) or None, instance, each.line or None, decode(each.message),
                                decode(summary.message)))
    return findings


def differences_of(first: Handle, second: Handle, tolerance: float,
                   shape_paths: tuple[bytes | None, bytes | None] | None = None) -> list[Difference]:
    """With the models' paths, their shapes are compared."""
    options = byref(p31_diff_options(c_double(tolerance)))
    if shape_paths:
        diff = Handle.create("model_diff_shapes", "diff_free", first, shape_paths[0], second, shape_paths[1], options)
    else:
        diff = Handle.create("model_diff", "diff_free", first, second, options)
    differences = []
    for index in range(function("diff_count", c_size_t)(diff)):
        each = function("diff_at", POINTER(p31_difference))(diff, c_size_t(index)).contents
        kind = ("changed", "removed", "added", "file")[each.kind]
        differences.append(Difference(kind, each.first_id or None, each.second_id or None, decode(each.message)))
    return differences
