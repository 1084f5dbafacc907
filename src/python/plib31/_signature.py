"""A program's parameters, from the signature of `part`."""

from __future__ import annotations

import inspect
import types
import typing
from collections.abc import Callable
from ctypes import c_bool, c_char_p, c_double, c_int
from typing import Any, NamedTuple

from ._errors import InputError
from ._library import decode, encode
from ._session import integer
from ._view import View

# For each type: the end of the name of its reader, the reader's result, and how a default is passed.
READERS: dict[object, tuple[str, Any, Callable[[Any], object]]] = {
    bool: ("logical", c_bool, c_bool),
    int: ("integer", c_int, integer),
    float: ("real", c_double, c_double),
    str: ("text", c_char_p, encode),
}
REQUIRED = inspect.Parameter.empty


class Parameter(NamedTuple):
    name: str
    type: type
    default: object
    choices: tuple[object, ...]
    by_name: bool

    def read(self, view: View) -> object:
        reader, result, convert = READERS[self.type]
        name = encode(self.name)
        if self.default is None and not view._call("param_given", c_bool, name):
            return None
        if self.default is None:
            # It is given, so this default is not used. It only keeps the parameter on record as optional.
            value = view._call(f"param_{reader}_or", result, name, convert(self.type()))
        elif self.default is REQUIRED:
            value = view._call(f"param_{reader}", result, name)
        else:
            value = view._call(f"param_{reader}_or", result, name, convert(self.default))
        value = decode(value) if self.type is str else value
        if self.choices and value not in self.choices:
            view.param_refuse(self.name, f"it is none of {', '.join(map(str, self.choices))}")
        return value


def plain_type(annotation: Any) -> Any:
    """Without `Annotated` and `| None`. `int | float` is float."""
    origin, members = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is typing.Annotated:
        return plain_type(members[0])
    if origin is typing.Union or origin is getattr(types, "UnionType", typing.Union):
        left = {plain_type(member) for member in members} - {type(None)}
        return float if left == {int, float} else left.pop() if len(left) == 1 else annotation
    return annotation


def describe(parameter: inspect.Parameter, scope: dict[str, Any]) -> Parameter:
    kind, default = parameter.annotation, parameter.default
    if kind is REQUIRED:
        # `length=30` is a length that happens to be whole.
        kind = type(default) if isinstance(default, (bool, str)) else float
    kind = plain_type(eval(kind, scope) if isinstance(kind, str) else kind)
    choices = typing.get_args(kind) if typing.get_origin(kind) is typing.Literal else ()
    kind = type(choices[0]) if choices else kind
    if kind not in READERS:
        raise InputError(f"the parameter {parameter.name} has the type {inspect.formatannotation(kind)}, "
                         "and must be float, int, bool, str or a Literal of one of them")
    if default is not REQUIRED and default is not None:
        try:
            READERS[kind][2](default)
        except (TypeError, ValueError):
            raise InputError(f"the parameter {parameter.name} has the default {default!r}, which is no {kind.__name__}") from None
    return Parameter(parameter.name, kind, default, choices, parameter.kind is parameter.KEYWORD_ONLY)


def parameters_of(part: Callable[..., object]) -> list[Parameter]:
    listed = [each for each in inspect.signature(part).parameters.values()
              if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
    if not listed or listed[0].kind is inspect.Parameter.KEYWORD_ONLY:
        raise InputError("`part` must take the view as its first argument")
    if inspect.isgeneratorfunction(part) or inspect.iscoroutinefunction(part):
        raise InputError("`part` must be a plain function, without `yield` or `async`")
    return [describe(each, getattr(inspect.unwrap(part), "__globals__", {})) for each in listed[1:]]
