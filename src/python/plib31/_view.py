"""A view: one part, made through the interface."""

from __future__ import annotations

import numbers
from ctypes import byref, c_bool, c_double, c_int
from typing import Any

from ._export import export_options
from ._findings import Finding, findings_of, new_report
from ._functions import Functions
from ._library import Handle, PathLike, call, choose, decode, encode, encode_path, function, written_text
from ._measures import Measures, measures_from
from ._model import Model
from ._population import Population
from ._schemas import VIEW_SCHEMA, find_schema, validator_for
from ._session import ANGLE_UNITS, LENGTH_UNITS, integer
from ._structs import p31_view_options

POWER_NONE = -1


class View(Functions):
    """A part in the making, with the 154 functions of ISO 13584-31 as its methods.

    `power` is 1 for 2D, 2 for 3D curves and surfaces, and 3 for solids. Lengths count `length_scale` times `length_unit`,
    which is "mm", "m" or "in". `angle_unit` is "deg", "rad" or "grad"."""

    def __init__(self, name: str | None = None, *, power: int = 3, length_unit: str = "mm", angle_unit: str = "deg",
                 length_scale: float = 1.0, hidden_line_removal: bool = True) -> None:
        options = p31_view_options(
            power=integer(power) or POWER_NONE,
            length_unit=choose("length_unit", length_unit, LENGTH_UNITS),
            angle_unit=choose("angle_unit", angle_unit, ANGLE_UNITS),
            name=None if name is None else encode(name),
            length_scale=length_scale,
            hidden_line_off=not hidden_line_removal,
        )
        super().__init__(Handle.create("view_create", "view_destroy", byref(options)), options)

    def set_parameter(self, name: str, value: float | str) -> None:
        """Records a parameter in the part, as the command does for those of a program."""
        if isinstance(value, str):
            status = self._call("view_set_parameter", c_int, encode(name), encode(value))
        elif isinstance(value, bool):
            status = self._call("view_set_logical", c_int, encode(name), c_bool(value))
        elif isinstance(value, numbers.Integral):
            status = self._call("view_set_integer", c_int, encode(name), integer(int(value)))
        else:
            status = self._call("view_set_real", c_int, encode(name), c_double(value))
        if status:
            raise MemoryError

    def param_refuse(self, name: str, reason: str) -> None:
        """Rejects a parameter's value, and with it the part. `reason` is a clause: "the standard has no such size"."""
        self._call("param_refuse", None, encode(name), encode(reason))

    def save(self, path: PathLike, **options: Any) -> list[Finding]:
        """Checks the view, and replaces `path` with it in the format of the extension. Returns the warnings.

        The options are `protocol`, `procedural`, `viewpoint`, `name`, `style`, `tolerance`, `hidden`, `section`, `projection`,
        `paper` and `size`, as for the command.
        With an error nothing is written, and InputError is raised. The view can go on in either case."""
        report = new_report()
        call("view_save", self._copy(), encode_path(path), byref(export_options(**options)), report)
        return findings_of(report)

    def model(self) -> Model:
        """The view's population of `api_abstract_schema`, as its native file would hold it."""
        validator = validator_for()
        model = Handle.create("view_to_model", "model_free", self._copy(), find_schema(validator, VIEW_SCHEMA))
        return Model._of(validator, Population(model, []))

    def measure(self) -> Measures:
        """Measures what has been sent to CAD. Solids that overlap each count in full."""
        return measures_from("exporter_measure", self._exporter({}))

    def picture(self, **options: Any) -> str:
        """An SVG drawing of what has been sent to CAD, 45 mm across."""
        return written_text("exporter_write_picture", self._exporter(options))

    def _exporter(self, options: dict[str, Any]) -> Handle:
        return Handle.create("exporter_create", "exporter_destroy", self._copy(), byref(export_options(**options)))

    def _repr_svg_(self) -> str | None:
        """Jupyter shows this."""
        return None if self._call("view_is_empty", c_bool) else self.picture()

    def __repr__(self) -> str:
        options = p31_view_options()
        with self._handle.lock:
            function("view_get_options", None)(self._handle, byref(options))
        return f"<plib31.View {decode(options.name)!r} of power {max(options.power, 0)}>"
