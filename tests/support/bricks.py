"""A small coloured assembly in AP214, written without the library."""

SIDES = ((0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5))


def assembly():
    """A blue brick of 2 by 3 by 4 with a red top: at the origin, and at x = 10 after a quarter turn about z."""
    lines = []

    def add(text):
        lines.append(f"#{len(lines) + 1}={text};")
        return f"#{len(lines)}"

    def point(*place):
        return add(f"CARTESIAN_POINT('',({','.join(map(str, map(float, place)))}))")

    def placement(x, toward):
        direction = add(f"DIRECTION('',({toward}))")
        return add(f"AXIS2_PLACEMENT_3D('',{point(x, 0, 0)},$,{direction})")

    def product(name, items):
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{add(f'PRODUCT({name!r},{name!r},$,())')})")
        definition = add(f"PRODUCT_DEFINITION('','',{formation},$)")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        representation = add(f"SHAPE_REPRESENTATION('',({','.join(items)}),{context})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})")
        return definition, representation

    def paint(item, rgb):
        style = add(f"COLOUR_RGB('',{rgb})")
        for form in ("FILL_AREA_STYLE_COLOUR('',{})", "FILL_AREA_STYLE('',({}))", "SURFACE_STYLE_FILL_AREA({})",
                     "SURFACE_SIDE_STYLE('',({}))", "SURFACE_STYLE_USAGE(.BOTH.,{})", "PRESENTATION_STYLE_ASSIGNMENT(({}))"):
            style = add(form.format(style))
        add(f"STYLED_ITEM('',({style}),{item})")

    units = (add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
             add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"))
    context = add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({','.join(units)}))"
                  "REPRESENTATION_CONTEXT('',''))")
    points = [point(2 * (i & 1), 3 * (i >> 1 & 1), 4 * (i >> 2)) for i in range(8)]
    loops = [add(f"POLY_LOOP('',({','.join(points[i] for i in side)}))") for side in SIDES]
    bounds = [add(f"FACE_OUTER_BOUND('',{loop},.T.)") for loop in loops]
    faces = [add(f"FACE('',({bound}))") for bound in bounds]
    shell = add(f"CLOSED_SHELL('',({','.join(faces)}))")
    solid = add(f"FACETED_BREP('',{shell})")
    paint(solid, "0.,0.,1.")
    paint(faces[1], "1.,0.,0.")
    places = {"near": placement(0, "1.,0.,0."), "far": placement(10, "0.,1.,0.")}
    brick, pair = product("brick", [solid, places["near"]]), product("pair", places.values())
    for name, place in places.items():
        use = add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE({name!r},{name!r},'',{pair[0]},{brick[0]},$)")
        move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{places['near']},{place})")
        relation = add(f"(REPRESENTATION_RELATIONSHIP('','',{brick[1]},{pair[1]})"
                       f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})SHAPE_REPRESENTATION_RELATIONSHIP())")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{use})")
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")
    return "\n".join(["ISO-10303-21;", "HEADER;", "FILE_DESCRIPTION((''),'2;1');", "FILE_NAME('','',(''),(''),'','','');",
                      "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));", "ENDSEC;", "DATA;", *lines, "ENDSEC;", "END-ISO-10303-21;", ""])
