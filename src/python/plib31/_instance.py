"""An instance of a model."""

from __future__ import annotations

from ctypes import c_size_t
from typing import TYPE_CHECKING, Any

from ._errors import Error, UsageError
from ._library import encode
from ._population import c_id

if TYPE_CHECKING:
    from ._model import Model


class Instance:
    """Its explicit, derived and inverse attributes are read by name, in any letter case, and the explicit ones are set so.

    `instance["name"]` does the same, and also takes "entity.attribute" or a position, which needs no schema."""

    __slots__ = ("_model", "instance_id")
    _model: Model
    instance_id: int

    def __init__(self, model: Model, number: int) -> None:
        object.__setattr__(self, "_model", model)
        object.__setattr__(self, "instance_id", number)

    @property
    def entity_name(self) -> str:
        """For a complex instance, its leaf entities joined by "+"."""
        return self._model._holding(self.instance_id).entity_name(self.instance_id)

    def is_a(self, entity: str) -> bool:
        """Whether it is of this entity or of a subtype."""
        return self._model._holding(self.instance_id).is_a(self.instance_id, entity)

    def referrers(self) -> list[Instance]:
        """The instances that refer to this one, each once, in the order of the file."""
        return [Instance(self._model, each) for each in self._model._current().ids("browser_referrers", c_id(self.instance_id))]

    def explicit_values(self) -> list[tuple[str | None, Any]]:
        """The names and values that a file holds, in its order. Without a schema the names are None."""
        return self._model._holding(self.instance_id).values(self.instance_id, self._model._instance)

    def __getitem__(self, attribute: str | int) -> Any:
        if isinstance(attribute, str):
            return self._model._get(self.instance_id, attribute)
        return self.explicit_values()[attribute][1]

    def __setitem__(self, attribute: str | int, value: object) -> None:
        number, term = c_id(self.instance_id), self._model._terms([(None, value)])
        if isinstance(attribute, str):
            self._model._edit(number, "builder_set", number, encode(attribute), term)
        else:
            self._model._edit(number, "builder_set_at", number, c_size_t(range(len(self.explicit_values()))[attribute]), term)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except UsageError as error:
            raise AttributeError(str(error)) from None

    def __setattr__(self, name: str, value: object) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(name for name, _ in self.explicit_values() if name)]

    def __copy__(self) -> Instance:
        return self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._model is other._model and self.instance_id == other.instance_id

    def __hash__(self) -> int:
        return hash(self.instance_id)

    def __repr__(self) -> str:
        try:
            return f"<#{self.instance_id} {self.entity_name}>"
        except Error:
            return f"<#{self.instance_id}, which is missing or unreadable>"
