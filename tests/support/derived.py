"""Views with derived elements, as scripts for testdata/derived/scene.c."""

from .cad import CadTest
from .harness import TESTDATA

SCENE = TESTDATA / "derived" / "scene.c"


def level(z):
    return f"0 0 {z} p 90 0 {z} p 0 90 {z} p 3 polygon surface"


Z_LINE = "0 0 -50 p 0 0 70 p line"
SOLIDS = """
    {pin} {shank} 0 0 0 p 0 0 20 p 5 cylinder ; {tip} 0 0 20 p 0 0 24 p 1 45 cone ; ;
    {ball} 0 0 -3 p 3 sphere ; {hollow} 30 0 0 p 4 sphere 30 0 0 p 2 sphere less ;
    {marks} 3 0 0 p 0 0 0 p 4 circle 0 0 0 p 0 0 1 p frame ;
"""
# Each element of the module: name, element, sources, distance, geometry, and its entity and description in AP242.
ELEMENTS = [
    ("point", "apex", ["tip"], None, "0 0 19 p", "APEX", None),
    ("axis", "centre_axis", ["pin", "ball"], None, Z_LINE, "CENTRE_OF_SYMMETRY", "axis"),
    ("centre", "centre_of_symmetry", ["hollow"], None, "30 0 0 p 30 0 1 p axis", "CENTRE_OF_SYMMETRY", None),
    ("middle", "centre_plane", ["shank"], None, "0 0 10 p 0 0 11 p frame", "CENTRE_OF_SYMMETRY", "plane"),
    ("heart", "centre_point", ["ball"], None, "0 0 -3 p", "CENTRE_OF_SYMMETRY", "point"),
    ("longer", "extension", ["axis"], None, "0 0 70 p 0 0 80 p line {more} 0 0 80 p 0 0 90 p line ;", "EXTENSION", None),
    ("flush", "geometric_alignment", ["shank", "marks"], None, level(0), "GEOMETRIC_ALIGNMENT", None),
    ("touch", "geometric_contact", ["shank", "ball"], None, "0 0 0 p", "GEOMETRIC_CONTACT", None),
    ("cross", "geometric_intersection", ["axis", "middle"], None, "0 0 10 p", "GEOMETRIC_INTERSECTION", None),
    ("spine", "median_curve", ["shank"], None, Z_LINE, "CENTRE_OF_SYMMETRY", "median curve"),
    ("web", "median_surface", ["shank"], None, level(10), "CENTRE_OF_SYMMETRY", "median surface"),
    ("skin", "offset_shape_element", ["shank", "ball"], 1.5, level(21.5), "PARALLEL_OFFSET", None),
    ("top's", "parallel_offset", ["flush"], 50, level(50), "PARALLEL_OFFSET", None),
    ("square", "perpendicular_to", ["VIEW"], None, level(3), "PERPENDICULAR_TO", None),
    ("graze", "tangent", ["more"], None, "0 0 0 p 0 0 9 p line", "TANGENT", None),
    ("floor", "tangent_plane", ["ball"], None, level(-6), "TANGENT", "plane"),
]
DECLARED = " ".join(
    f"{{{name}={element}({', '.join(sources + ([str(distance)] if distance else []))})}} {geometry} ;"
    for name, element, sources, distance, geometry, *_ in ELEMENTS
)
FLAT = "{disk} 0 0 0 p 5 circle contour area ;"
FLAT_DECLARED = "{axis=centre_axis(disk)} -9 0 0 p 9 0 0 p line ; {rim=parallel_offset(disk, 1)} 0 0 0 p 6 circle contour area ;"


class DerivedTest(CadTest):
    def scene(self, script, *words, **options):
        """Runs a script; a word with a dot in it is an output."""
        words = [part for word in words for part in (("-o", word) if "." in word else (word,))]
        return self.plib31("run", SCENE, "script=" + " ".join(script.split()), *words, **options)
