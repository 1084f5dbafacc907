"""Runs inside freecadcmd: opens each file that $PLIB31_MEASURE lists, and prints what the document holds as a line of JSON."""

import json
import os
from pathlib import Path

import FreeCAD
import Import
import Part


def box(shape):
    bounds = shape.optimalBoundingBox(False)
    return [bounds.XMin, bounds.YMin, bounds.ZMin, bounds.XMax, bounds.YMax, bounds.ZMax]


for path in os.environ["PLIB31_MEASURE"].split("\n"):
    document = FreeCAD.newDocument()
    painted = []
    if path.endswith(".dxf"):
        Import.readDXF(path, document.Name)
    elif b"NEXT_ASSEMBLY_USAGE_OCCURRENCE" in Path(path).read_bytes():
        # Without its window, FreeCAD 0.20 crashes as it merges an assembly into one compound, whoever wrote the file.
        painted = Import.insert(path, document.Name, merge=False, useLinkGroup=False)
    else:
        painted = Import.insert(path, document.Name) or []
    document.recompute()
    roots = [root for root in document.RootObjects if not Part.getShape(root).isNull()]
    whole = Part.makeCompound([Part.getShape(root) for root in roots])
    found = {
        "names": [root.Label for root in roots],
        "components": [child.Label for root in roots for child in getattr(root, "Group", [])],
        "colours": sorted({"#" + bytes(round(255 * x) for x in rgba[:3]).hex() for _, faces in painted for rgba in faces}),
        "box": box(whole),
        "solids": [box(solid) for solid in whole.Solids],
        "vertices": [2 * list(vertex.Point) for vertex in whole.Vertexes],
        "lengths": [edge.Length for edge in whole.Edges],
    }
    print("\nmeasured", json.dumps(found), flush=True)
    FreeCAD.closeDocument(document.Name)
