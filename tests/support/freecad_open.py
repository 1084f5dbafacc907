"""Runs inside freecadcmd: opens each file that $PLIB31_MEASURE lists, and prints what the document holds as a line of JSON."""

import json
import os

import FreeCAD
import Import
import Part


def box(shape):
    bounds = shape.optimalBoundingBox(False)
    return [bounds.XMin, bounds.YMin, bounds.ZMin, bounds.XMax, bounds.YMax, bounds.ZMax]


for path in os.environ["PLIB31_MEASURE"].split("\n"):
    document = FreeCAD.newDocument()
    if path.endswith(".dxf"):
        Import.readDXF(path, document.Name)
    else:
        Import.insert(path, document.Name)
    document.recompute()
    roots = [root for root in document.RootObjects if not Part.getShape(root).isNull()]
    whole = Part.makeCompound([Part.getShape(root) for root in roots])
    found = {
        "names": [root.Label for root in roots],
        "box": box(whole),
        "solids": [box(solid) for solid in whole.Solids],
        "vertices": [2 * list(vertex.Point) for vertex in whole.Vertexes],
        "lengths": [edge.Length for edge in whole.Edges],
    }
    print("\nmeasured", json.dumps(found), flush=True)
    FreeCAD.closeDocument(document.Name)
