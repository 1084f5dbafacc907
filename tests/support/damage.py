"""Seeded damage to the boundaries of a STEP file, made in its text.

Each kind takes a Part and a random.Random. It returns the instances of which a finding must name one, or None if the
file has nothing to damage in that way."""

import math
import re

STATEMENT = re.compile(r"#(\d+)\s*=\s*((?:'[^']*'|[^';])*);")
NUMBER = r"[-+]?\d+\.?\d*(?:[Ee][-+]?\d+)?"


def reals(numbers):
    return [f"{float(x):.15E}" for x in numbers]


class Part:
    def __init__(self, text):
        self.head = text[: re.search(r"\bDATA\s*;", text).end()]
        body = re.sub(r"'[^']*'|/\*.*?\*/", lambda m: m[0] if m[0][0] == "'" else "", text[len(self.head):], flags=re.S)
        self.items = {int(n): re.sub(r"'[^']*'|\s+", lambda m: m[0].strip(), t) for n, t in STATEMENT.findall(body)}
        self.last = max(self.items)
        self.solids = [n for n in self.items if self.kind(n) == "MANIFOLD_SOLID_BREP"]

    def text(self):
        return self.head + "".join(f"\n#{n}={t};" for n, t in self.items.items()) + "\nENDSEC;\nEND-ISO-10303-21;\n"

    def kind(self, n):
        return self.items[n].partition("(")[0]

    def bare(self, n):
        return re.sub(r"'[^']*'", "", self.items[n])

    def refs(self, n):
        return [int(ref) for ref in re.findall(r"#(\d+)", self.bare(n))]

    def numbers(self, n):
        return [float(x) for x in re.findall(NUMBER, self.bare(n))]

    def add(self, text):
        self.last += 1
        self.items[self.last] = text
        return self.last

    def flip(self, n):
        self.items[n] = self.items[n][:-4] + (".F.)" if self.items[n].endswith(".T.)") else ".T.)")

    def replace(self, n, old, *new):
        text = re.sub(rf"#{old}\b", ",".join(f"#{ref}" for ref in new), self.items[n], count=1)
        self.items[n] = text.replace(",,", ",").replace("(,", "(").replace(",)", ")")

    def point(self, place):
        return self.add(f"CARTESIAN_POINT('',({','.join(reals(place))}))")

    def vertex(self, place):
        return self.add(f"VERTEX_POINT('',#{self.point(place)})")

    def place_of(self, vertex):
        return self.numbers(self.refs(vertex)[0])

    def bounds(self, face):
        return [bound for bound in self.refs(face)[:-1] if self.kind(self.refs(bound)[0]) == "EDGE_LOOP"]

    def loops(self, face):
        return [self.refs(bound)[0] for bound in self.bounds(face)]

    def edges(self, face):
        return [self.refs(use)[0] for loop in self.loops(face) for use in self.refs(loop)]

    def curve(self, edge):
        curve = self.refs(edge)[2]
        return self.refs(curve)[0] if self.kind(curve) in ("SURFACE_CURVE", "SEAM_CURVE") else curve

    def choose(self, random):
        """Takes one solid, and orders its faces at random."""
        self.solid = random.choice(self.solids)
        self.shell = self.refs(self.solid)[0]
        self.faces = [face for face in self.refs(self.shell) if self.kind(face) == "ADVANCED_FACE" and self.bounds(face)]
        random.shuffle(self.faces)
        places = [self.place_of(vertex) for face in self.faces for edge in self.edges(face) for vertex in self.refs(edge)[:2]]
        self.size = math.hypot(*(max(x) - min(x) for x in zip(*places))) if places else 0
        return len(self.faces) > 2 and self.size > 0

    def planes(self):
        return [face for face in self.faces if self.kind(self.refs(face)[-1]) == "PLANE" and len(self.refs(self.frame(face))) > 1]

    def frame(self, face):
        return self.refs(self.refs(face)[-1])[0]

    def lines(self, face):
        return [edge for edge in self.edges(face) if self.kind(self.curve(edge)) == "LINE"]

    def ends(self, edge):
        return [self.place_of(vertex) for vertex in self.refs(edge)[:2]]


def moved(place, direction, length):
    return [a + b * length / math.hypot(*direction) for a, b in zip(place, direction)]


def open_uses(part):
    return [(loop, use) for face in part.faces for loop in part.loops(face) for use in part.refs(loop)
            if len(part.refs(loop)) > 2 and len(set(part.refs(part.refs(use)[0])[:2])) == 2]


def turn_edge(part, random):
    for loop, use in open_uses(part):
        part.flip(use)
        return [loop]


def drop_edge(part, random):
    for loop, use in open_uses(part):
        part.replace(loop, use)
        return [loop]


def drop_face(part, random):
    part.replace(part.shell, part.faces[0])
    return part.edges(part.faces[0])


def repeat_face(part, random):
    part.replace(part.shell, part.faces[0], part.faces[0], part.add(part.items[part.faces[0]]))
    return part.edges(part.faces[0])


def flip_normal(part, random):
    part.flip(part.faces[0])
    return part.faces[:1]


def reverse_loop(part, random):
    part.flip(random.choice(part.bounds(part.faces[0])))
    return [part.faces[0], *part.loops(part.faces[0])]


def reverse_face(part, random, face=None):
    face = face or part.faces[0]
    for n in [face, *part.bounds(face)]:
        part.flip(n)
    return [face]


def turn_inside_out(part, random):
    for face in part.faces:
        reverse_face(part, random, face)
    return [part.shell]


def move_vertex(part, random):
    vertex = part.refs(random.choice(part.edges(part.faces[0])))[0]
    place = moved(part.place_of(vertex), [random.gauss(0, 1) for _ in range(3)], max(part.size / 20, 0.2))
    part.items[vertex] = f"VERTEX_POINT('',#{part.point(place)})"
    return [vertex]


def move_surface(part, random):
    for face in part.planes():
        origin, axis = part.refs(part.frame(face))[:2]
        origin = part.point(moved(part.numbers(origin), part.numbers(axis), max(part.size / 20, 0.2)))
        frame = part.add(f"AXIS2_PLACEMENT_3D('',#{origin},#{axis},$)")
        part.replace(face, part.refs(face)[-1], part.add(f"PLANE('',#{frame})"))
        return [face]


def add_hole(part, share, radius):
    """Puts a round hole in a plane face, on the line of its longest straight edge."""
    lines = [(math.dist(*part.ends(edge)), edge, face) for face in part.planes()[:8] for edge in part.lines(face)]
    if not lines:
        return None
    length, edge, face = max(lines)
    start, end = part.ends(edge)
    along = [b - a for a, b in zip(start, end)]
    centre = moved(start, along, share(length))
    direction = part.add(f"DIRECTION('',({','.join(reals(along))}))")
    frame = part.add(f"AXIS2_PLACEMENT_3D('',#{part.point(centre)},#{part.refs(part.frame(face))[1]},#{direction})")
    circle = part.add(f"CIRCLE('',#{frame},{reals([radius * length])[0]})")
    vertex = part.vertex(moved(centre, along, radius * length))
    rim = part.add(f"EDGE_CURVE('',#{vertex},#{vertex},#{circle},.T.)")
    use = part.add(f"ORIENTED_EDGE('',*,*,#{rim},{'.F.' if part.items[face].endswith('.T.)') else '.T.'})")
    loop = part.add(f"EDGE_LOOP('',(#{use}))")
    first = part.refs(face)[0]
    part.replace(face, first, first, part.add(f"FACE_BOUND('',#{loop},.T.)"))
    return [face]


def cross_bounds(part, random):
    return add_hole(part, lambda length: length / 2, 0.2)


def misplace_hole(part, random):
    return add_hole(part, lambda length: 5 * part.size, 0.05)


def misplace_void(part, random):
    """The void is a copy of the outer shell, moved clear of it."""
    copies = {}

    def copy(n):
        if n not in copies:
            if part.kind(n) == "CARTESIAN_POINT" and len(part.numbers(n)) == 3:
                copies[n] = part.point(moved(part.numbers(n), (1, 0, 0), 5 * part.size))
            elif "CONTEXT" in part.bare(n):
                copies[n] = n
            else:
                copies[n] = part.add(re.sub(r"'[^']*'|#(\d+)", lambda m: f"#{copy(int(m[1]))}" if m[1] else m[0], part.items[n]))
        return copies[n]

    void = part.add(f"ORIENTED_CLOSED_SHELL('',*,#{copy(part.shell)},.F.)")
    part.items[part.solid] = f"BREP_WITH_VOIDS('',#{part.shell},(#{void}))"
    return [void, copies[part.shell]]


def split_edge(part, random):
    """Cuts a piece off a straight edge that is tiny even in metres."""
    for edge in (edge for face in part.faces for edge in part.lines(face)):
        start, end = part.ends(edge)
        middle = part.vertex(moved(start, [b - a for a, b in zip(start, end)], 2e-6))
        tiny = part.add(part.items[edge])
        part.replace(tiny, part.refs(edge)[1], middle)
        part.replace(edge, part.refs(edge)[0], middle)
        for loop in (loop for face in part.faces for loop in part.loops(face)):
            for use in (use for use in part.refs(loop) if part.refs(use) == [edge]):
                other = part.add(part.items[use])
                part.replace(other, edge, tiny)
                part.replace(loop, use, *((other, use) if part.items[use].endswith(".T.)") else (use, other)))
        return [tiny]


# Each kind, the rules of which one must find it, and the rules of the other faults that it makes.
KINDS = [
    (turn_edge, {"loop.open"}, set()),
    (drop_edge, {"loop.open"}, set()),
    (drop_face, {"shell.open"}, set()),
    (repeat_face, {"edge.overused"}, {"edge.non_manifold"}),
    (flip_normal, {"face.normal"}, set()),
    (reverse_loop, {"loop.reversed", "face.reversed"}, set()),
    (reverse_face, {"face.reversed"}, set()),
    (turn_inside_out, {"shell.inside_out"}, set()),
    (move_vertex, {"vertex.off_curve"}, {"edge.sense"}),
    (move_surface, {"edge.off_surface"}, set()),
    (cross_bounds, {"bounds.cross"}, {"shell.open"}),
    (misplace_hole, {"bounds.outside"}, {"shell.open"}),
    (misplace_void, {"void.outside"}, set()),
    (split_edge, {"edge.tiny"}, set()),
]
