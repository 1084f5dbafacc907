"""Writes small STEP files with procedural solids, as another system might."""

import math


def spell(value):
    """Strings are Part 21 text already."""
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, (list, tuple)):
        return "(" + ",".join(map(spell, value)) + ")"
    if isinstance(value, float):
        return f"{value:.17E}"
    return "$" if value is None else str(value)


def reals(numbers):
    return [float(number) for number in numbers]


class StepText:
    """`self.circle(a, b)` adds CIRCLE('',a,b) and gives its name, as does any entity that has no method here."""

    def __init__(self, length="mm", angle="rad", schema="AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF"):
        self.lines = []
        self.schema = schema
        self.turn = 360.0 if angle == "deg" else 2 * math.pi
        self.context = self.units(length, angle)

    def add(self, text):
        self.lines.append(f"#{len(self.lines) + 1}={text};")
        return f"#{len(self.lines)}"

    def plain(self, entity, *values):
        return self.add(entity.upper() + spell(values))

    def __getattr__(self, entity):
        return lambda *values: self.plain(entity, "''", *values)

    def units(self, length, angle):
        unit = self.add(f"(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({'$' if length == 'm' else '.MILLI.'},.METRE.))")
        if length == "in":
            unit = self.converted("INCH", "LENGTH", 25.4, unit, 1.0)
        turn = self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
        if angle == "deg":
            turn = self.converted("DEGREE", "PLANE_ANGLE", 0.01745329252, turn, 0.0)
        gap = self.add(f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-7),{unit},'distance_accuracy_value','')")
        return self.add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({gap}))"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({unit},{turn}))REPRESENTATION_CONTEXT('',''))"
        )

    def converted(self, name, kind, factor, unit, exponent):
        size = self.add(f"{kind}_MEASURE_WITH_UNIT({kind}_MEASURE({factor}),{unit})")
        dimensions = self.plain("dimensional_exponents", exponent, *[0.0] * 6)
        parts = sorted([f"CONVERSION_BASED_UNIT('{name}',{size})", f"{kind}_UNIT()", f"NAMED_UNIT({dimensions})"])
        return self.add("(" + "".join(parts) + ")")

    def point(self, *coordinates):
        return self.cartesian_point(reals(coordinates))

    def towards(self, *ratios):
        return self.direction(reals(ratios))

    def place(self, origin=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.axis2_placement_3d(self.point(*origin), self.towards(*z), self.towards(*x))

    def axis(self, origin=(0, 0, 0), z=(0, 0, 1)):
        return self.axis1_placement(self.point(*origin), self.towards(*z))

    def through(self, *points):
        return self.polyline([self.point(*point) for point in points])

    def straight(self, origin, direction, magnitude=1.0):
        return self.line(self.point(*origin), self.vector(self.towards(*direction), magnitude))

    def trimmed(self, curve, first, last, sense=True):
        trims = [[f"PARAMETER_VALUE({spell(float(t))})"] for t in (first, last)]
        return self.trimmed_curve(curve, *trims, sense, ".PARAMETER.")

    def joined(self, *curves, entity="composite_curve", last=".DISCONTINUOUS."):
        codes = [".CONTINUOUS."] * (len(curves) - 1) + [last]
        segments = [self.plain("composite_curve_segment", code, True, curve) for code, curve in zip(codes, curves)]
        return self.plain(entity, "''", segments, False)

    def spline(self, degree, points, multiplicities, knots):
        poles = [self.point(*point) for point in points]
        form = ".UNSPECIFIED."
        return self.b_spline_curve_with_knots(degree, poles, form, False, False, multiplicities, reals(knots), form)

    def on(self, surface, curve, entity="pcurve"):
        context = self.add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''))"
        )
        return self.plain(entity, "''", surface, self.definitional_representation([curve], context))

    def area(self, *boundaries, place=None):
        """The area inside closed 2D curves, of which the first is the outer."""
        plane = self.plane(place or self.place())
        entities = ["outer_boundary_curve"] + ["boundary_curve"] * len(boundaries)
        curves = [
            self.joined(self.on(plane, curve, "bounded_pcurve"), entity=entity, last=".CONTINUOUS.")
            for entity, curve in zip(entities, boundaries)
        ]
        return self.curve_bounded_surface(plane, curves, False)

    def rectangle(self, x1, y1, x2, y2):
        return self.through((x1, y1), (x2, y1), (x2, y2), (x1, y2), (x1, y1))

    def ring(self, x, y, radius):
        return self.trimmed(self.circle(self.axis2_placement_2d(self.point(x, y), None), float(radius)), 0, self.turn)

    def facets(self, *polygons):
        """A closed shell of faces that have no surface."""
        loops = [self.poly_loop([self.point(*corner) for corner in polygon]) for polygon in polygons]
        return self.closed_shell([self.face([self.face_outer_bound(loop, True)]) for loop in loops])

    def shape(self, *items, entity="curve_swept_solid_shape_representation", context=None):
        return self.plain(entity, "''", items, context or self.context)

    def mapped(self, representation, target, origin=None):
        return self.mapped_item(self.plain("representation_map", origin or self.place(), representation), target)

    def product(self, representation, name="sample"):
        application = self.add("APPLICATION_CONTEXT('design')")
        self.add(
            "APPLICATION_PROTOCOL_DEFINITION('international standard',"
            f"'ap242_managed_model_based_3d_engineering',2014,{application})"
        )
        discipline = self.product_context(application, "'mechanical'")
        product = self.add(f"PRODUCT('{name}','{name}','',({discipline}))")
        stage = self.add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        definition = self.product_definition("''", self.product_definition_formation("''", product), stage)
        self.plain("shape_definition_representation", self.product_definition_shape("''", definition), representation)

    def text(self):
        header = (
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
            f"FILE_NAME('from the header','2020-01-01T00:00:00',(''),(''),'','','');\nFILE_SCHEMA(('{self.schema}'));\n"
        )
        return header + "ENDSEC;\nDATA;\n" + "\n".join(self.lines) + "\nENDSEC;\nEND-ISO-10303-21;\n"
