"""Parts through the ISO 13584-31 interface, and models of any EXPRESS schema. A thin layer over the C library."""

from ._entity import CAD, TDB, Entity, Group, OpenSet, Storage
from ._errors import Error, InputError, InterfaceError, LimitError, UnavailableError, UsageError
from ._findings import Difference, Finding
from ._inspection import Inspection, Product, inspect
from ._instance import Instance
from ._library import version as _version
from ._measures import Measures
from ._mesh import Mesh
from ._model import Model, diff, read
from ._scene import Body, Scene
from ._terms import DERIVED, UNKNOWN, Binary, Constructed, Enumeration, External, Typed
from ._view import View

__version__ = _version()

__all__ = [
    "CAD", "DERIVED", "TDB", "UNKNOWN", "Binary", "Body", "Constructed", "Difference", "Entity", "Enumeration", "Error",
    "External", "Finding", "Group", "InputError", "Inspection", "Instance", "InterfaceError", "LimitError", "Measures", "Mesh",
    "Model", "OpenSet", "Product", "Scene", "Storage", "Typed", "UnavailableError", "UsageError", "View", "diff", "inspect",
    "read",
]
