/** @file The entities that are read, which AP203, AP214, AP242 and api_abstract_schema lay out alike. */
#ifndef P31_STEP_READ_ENTITIES_H
#define P31_STEP_READ_ENTITIES_H

#include "model/model.h"

/** One line for each entity, in the order of strcmp: its name, two supertypes or ANY, and the explicit
 *  attributes that it declares. A KIND declares none. A supertype that has no attributes and that no reader
 *  asks for is passed over. */
// clang-format off
#define P31_SOURCE_ENTITIES(ENTITY, KIND) \
    KIND(ADVANCED_FACE, FACE_SURFACE, ANY) \
    ENTITY(ANNOTATION_FILL_AREA, REPRESENTATION_ITEM, ANY, boundaries) \
    ENTITY(ANNOTATION_FILL_AREA_OCCURRENCE, STYLED_ITEM, ANY, fill_style_target) \
    KIND(API_CIRCULAR_ARC, TRIMMED_CURVE, ANY) \
    KIND(API_CONTOUR, COMPOSITE_CURVE, ANY) \
    KIND(API_ELLIPTICAL_ARC, TRIMMED_CURVE, ANY) \
    KIND(API_EXTERNALLY_DEFINED_CURVE_STYLE, EXTERNALLY_DEFINED_ITEM, ANY) \
    KIND(API_EXTERNALLY_DEFINED_FILL_AREA_STYLE, EXTERNALLY_DEFINED_ITEM, ANY) \
    KIND(API_EXTERNALLY_DEFINED_POINT_STYLE, EXTERNALLY_DEFINED_ITEM, ANY) \
    KIND(API_EXTERNALLY_DEFINED_SURFACE_STYLE, EXTERNALLY_DEFINED_ITEM, ANY) \
    KIND(API_HYPERBOLIC_ARC, TRIMMED_CURVE, ANY) \
    KIND(API_LINE, TRIMMED_CURVE, ANY) \
    KIND(API_PARABOLIC_ARC, TRIMMED_CURVE, ANY) \
    KIND(API_PLANAR_SURFACE, CURVE_BOUNDED_SURFACE, ANY) \
    ENTITY(API_PRE_DEFINED_OCCLUSION_STYLE, PRE_DEFINED_ITEM, ANY, view_level) \
    ENTITY(API_PRE_DEFINED_VIRTUALLY_SENT_STYLE, PRE_DEFINED_ITEM, ANY, api_set_name) \
    KIND(API_SET, GROUP, ANY) \
    ENTITY(API_SET_ASSIGNMENT, GROUP_ASSIGNMENT, ANY, items) \
    ENTITY(AXIS1_PLACEMENT, PLACEMENT, ANY, axis) \
    ENTITY(AXIS2_PLACEMENT_2D, PLACEMENT, ANY, ref_direction) \
    ENTITY(AXIS2_PLACEMENT_3D, PLACEMENT, ANY, axis, ref_direction) \
    KIND(BEZIER_CURVE, B_SPLINE_CURVE, ANY) \
    KIND(BEZIER_SURFACE, B_SPLINE_SURFACE, ANY) \
    ENTITY(BLOCK, REPRESENTATION_ITEM, ANY, position, x, y, z) \
    ENTITY(BOOLEAN_RESULT, REPRESENTATION_ITEM, ANY, operator, first_operand, second_operand) \
    KIND(BOUNDARY_CURVE, COMPOSITE_CURVE_ON_SURFACE, ANY) \
    KIND(BOUNDED_CURVE, CURVE, ANY) \
    KIND(BOUNDED_PCURVE, PCURVE, BOUNDED_CURVE) \
    KIND(BOUNDED_SURFACE, SURFACE, ANY) \
    KIND(BOUNDED_SURFACE_CURVE, SURFACE_CURVE, BOUNDED_CURVE) \
    ENTITY(BOXED_HALF_SPACE, HALF_SPACE_SOLID, ANY, enclosure) \
    ENTITY(BREP_WITH_VOIDS, MANIFOLD_SOLID_BREP, ANY, voids) \
    ENTITY(B_SPLINE_CURVE, BOUNDED_CURVE, ANY, degree, control_points_list, curve_form, closed_curve, \
           self_intersect) \
    ENTITY(B_SPLINE_CURVE_WITH_KNOTS, B_SPLINE_CURVE, ANY, knot_multiplicities, knots, knot_spec) \
    ENTITY(B_SPLINE_SURFACE, BOUNDED_SURFACE, ANY, u_degree, v_degree, control_points_list, surface_form, \
           u_closed, v_closed, self_intersect) \
    ENTITY(B_SPLINE_SURFACE_WITH_KNOTS, B_SPLINE_SURFACE, ANY, u_multiplicities, v_multiplicities, \
           u_knots, v_knots, knot_spec) \
    ENTITY(CARTESIAN_POINT, REPRESENTATION_ITEM, ANY, coordinates) \
    ENTITY(CARTESIAN_TRANSFORMATION_OPERATOR, REPRESENTATION_ITEM, FUNCTIONALLY_DEFINED_TRANSFORMATION, \
           axis1, axis2, local_origin, scale) \
    ENTITY(CARTESIAN_TRANSFORMATION_OPERATOR_3D, CARTESIAN_TRANSFORMATION_OPERATOR, ANY, axis3) \
    ENTITY(CIRCLE, CONIC, ANY, radius) \
    KIND(CLOSED_SHELL, CONNECTED_FACE_SET, ANY) \
    ENTITY(COMPOSITE_CURVE, BOUNDED_CURVE, ANY, segments, self_intersect) \
    KIND(COMPOSITE_CURVE_ON_SURFACE, COMPOSITE_CURVE, ANY) \
    ENTITY(COMPOSITE_CURVE_SEGMENT, ANY, ANY, transition, same_sense, parent_curve) \
    ENTITY(CONIC, CURVE, ANY, position) \
    ENTITY(CONICAL_SURFACE, ELEMENTARY_SURFACE, ANY, radius, semi_angle) \
    ENTITY(CONNECTED_FACE_SET, REPRESENTATION_ITEM, ANY, cfs_faces) \
    ENTITY(CONVERSION_BASED_UNIT, NAMED_UNIT, ANY, name, conversion_factor) \
    KIND(CONVEX_HEXAHEDRON, FACETED_PRIMITIVE, ANY) \
    ENTITY(CSG_SOLID, SOLID_MODEL, ANY, tree_root_expression) \
    KIND(CURVE, REPRESENTATION_ITEM, ANY) \
    ENTITY(CURVE_BOUNDED_SURFACE, BOUNDED_SURFACE, ANY, basis_surface, boundaries, implicit_outer) \
    ENTITY(CURVE_STYLE, ANY, ANY, name, curve_font, curve_width, curve_colour) \
    ENTITY(CYLINDRICAL_SURFACE, ELEMENTARY_SURFACE, ANY, radius) \
    ENTITY(DEGENERATE_TOROIDAL_SURFACE, TOROIDAL_SURFACE, ANY, select_outer) \
    ENTITY(DIRECTION, REPRESENTATION_ITEM, ANY, direction_ratios) \
    ENTITY(ECCENTRIC_CONE, REPRESENTATION_ITEM, ANY, position, semi_axis_1, semi_axis_2, height, \
           x_offset, y_offset, ratio) \
    ENTITY(EDGE, REPRESENTATION_ITEM, ANY, edge_start, edge_end) \
    ENTITY(EDGE_CURVE, EDGE, ANY, edge_geometry, same_sense) \
    KIND(EDGE_LOOP, PATH, ANY) \
    ENTITY(ELEMENTARY_SURFACE, SURFACE, ANY, position) \
    ENTITY(ELLIPSE, CONIC, ANY, semi_axis_1, semi_axis_2) \
    ENTITY(ELLIPSOID, REPRESENTATION_ITEM, ANY, position, semi_axis_1, semi_axis_2, semi_axis_3) \
    ENTITY(EXTERNALLY_DEFINED_ITEM, ANY, ANY, item_id, source) \
    ENTITY(EXTERNAL_SOURCE, ANY, ANY, source_id) \
    ENTITY(EXTRUDED_AREA_SOLID, SWEPT_AREA_SOLID, ANY, extruded_direction, depth) \
    ENTITY(EXTRUDED_FACE_SOLID, SWEPT_FACE_SOLID, ANY, extruded_direction, depth) \
    ENTITY(FACE, REPRESENTATION_ITEM, ANY, bounds) \
    KIND(FACETED_BREP, MANIFOLD_SOLID_BREP, ANY) \
    ENTITY(FACETED_PRIMITIVE, REPRESENTATION_ITEM, ANY, points) \
    ENTITY(FACE_BOUND, REPRESENTATION_ITEM, ANY, bound, orientation) \
    KIND(FACE_OUTER_BOUND, FACE_BOUND, ANY) \
    ENTITY(FACE_SURFACE, FACE, ANY, face_geometry, same_sense) \
    ENTITY(FILL_AREA_STYLE, ANY, ANY, name, fill_styles) \
    ENTITY(FILL_AREA_STYLE_HATCHING, REPRESENTATION_ITEM, ANY, hatch_line_appearance, \
           start_of_next_hatch_line, point_of_reference_hatch_line, pattern_start, hatch_line_angle) \
    ENTITY(FUNCTIONALLY_DEFINED_TRANSFORMATION, ANY, ANY, name, description) \
    ENTITY(GEOMETRIC_REPRESENTATION_CONTEXT, REPRESENTATION_CONTEXT, ANY, coordinate_space_dimension) \
    ENTITY(GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT, REPRESENTATION_CONTEXT, ANY, uncertainty) \
    ENTITY(GLOBAL_UNIT_ASSIGNED_CONTEXT, REPRESENTATION_CONTEXT, ANY, units) \
    ENTITY(GROUP, ANY, ANY, name, description) \
    ENTITY(GROUP_ASSIGNMENT, ANY, ANY, assigned_group) \
    ENTITY(HALF_SPACE_SOLID, REPRESENTATION_ITEM, ANY, base_surface, agreement_flag) \
    ENTITY(HYPERBOLA, CONIC, ANY, semi_axis, semi_imag_axis) \
    KIND(INTERSECTION_CURVE, SURFACE_CURVE, ANY) \
    KIND(LENGTH_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, ANY) \
    KIND(LENGTH_UNIT, NAMED_UNIT, ANY) \
    ENTITY(LINE, CURVE, ANY, pnt, dir) \
    ENTITY(MANIFOLD_SOLID_BREP, SOLID_MODEL, ANY, outer) \
    ENTITY(MAPPED_ITEM, REPRESENTATION_ITEM, ANY, mapping_source, mapping_target) \
    ENTITY(MEASURE_WITH_UNIT, ANY, ANY, value_component, unit_component) \
    ENTITY(NAMED_UNIT, ANY, ANY, dimensions) \
    ENTITY(ONE_DIRECTION_REPEAT_FACTOR, REPRESENTATION_ITEM, ANY, repeat_factor) \
    ENTITY(ORIENTED_CLOSED_SHELL, CLOSED_SHELL, ANY, closed_shell_element, orientation) \
    ENTITY(ORIENTED_EDGE, EDGE, ANY, edge_element, orientation) \
    ENTITY(ORIENTED_FACE, FACE, ANY, face_element, orientation) \
    KIND(OUTER_BOUNDARY_CURVE, BOUNDARY_CURVE, ANY) \
    ENTITY(PARABOLA, CONIC, ANY, focal_dist) \
    ENTITY(PATH, REPRESENTATION_ITEM, ANY, edge_list) \
    ENTITY(PCURVE, CURVE, ANY, basis_surface, reference_to_curve) \
    ENTITY(PLACEMENT, REPRESENTATION_ITEM, ANY, location) \
    KIND(PLANE, ELEMENTARY_SURFACE, ANY) \
    KIND(PLANE_ANGLE_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, ANY) \
    KIND(PLANE_ANGLE_UNIT, NAMED_UNIT, ANY) \
    ENTITY(POLYLINE, BOUNDED_CURVE, ANY, points) \
    ENTITY(POLY_LOOP, REPRESENTATION_ITEM, ANY, polygon) \
    ENTITY(PRESENTATION_STYLE_ASSIGNMENT, ANY, ANY, styles) \
    ENTITY(PRE_DEFINED_ITEM, ANY, ANY, name) \
    ENTITY(PROPERTY_DEFINITION_REPRESENTATION, ANY, ANY, definition, used_representation) \
    KIND(QUASI_UNIFORM_CURVE, B_SPLINE_CURVE, ANY) \
    KIND(QUASI_UNIFORM_SURFACE, B_SPLINE_SURFACE, ANY) \
    ENTITY(RATIONAL_B_SPLINE_CURVE, B_SPLINE_CURVE, ANY, weights_data) \
    ENTITY(RATIONAL_B_SPLINE_SURFACE, B_SPLINE_SURFACE, ANY, weights_data) \
    ENTITY(RECTANGULAR_PYRAMID, REPRESENTATION_ITEM, ANY, position, xlength, ylength, height) \
    ENTITY(REPARAMETRISED_COMPOSITE_CURVE_SEGMENT, COMPOSITE_CURVE_SEGMENT, ANY, param_length) \
    ENTITY(REPRESENTATION, ANY, ANY, name, items, context_of_items) \
    ENTITY(REPRESENTATION_CONTEXT, ANY, ANY, context_identifier, context_type) \
    ENTITY(REPRESENTATION_ITEM, ANY, ANY, name) \
    ENTITY(REPRESENTATION_MAP, ANY, ANY, mapping_origin, mapped_representation) \
    ENTITY(REVOLVED_AREA_SOLID, SWEPT_AREA_SOLID, ANY, axis, angle) \
    ENTITY(REVOLVED_FACE_SOLID, SWEPT_FACE_SOLID, ANY, axis, angle) \
    ENTITY(RIGHT_ANGULAR_WEDGE, REPRESENTATION_ITEM, ANY, position, x, y, z, ltx) \
    ENTITY(RIGHT_CIRCULAR_CONE, REPRESENTATION_ITEM, ANY, position, height, radius, semi_angle) \
    ENTITY(RIGHT_CIRCULAR_CYLINDER, REPRESENTATION_ITEM, ANY, position, height, radius) \
    KIND(RULED_SURFACE_SWEPT_AREA_SOLID, SURFACE_CURVE_SWEPT_AREA_SOLID, ANY) \
    KIND(SEAM_CURVE, SURFACE_CURVE, ANY) \
    KIND(SHAPE_DEFINITION_REPRESENTATION, PROPERTY_DEFINITION_REPRESENTATION, ANY) \
    KIND(SHAPE_REPRESENTATION, REPRESENTATION, ANY) \
    ENTITY(SI_UNIT, NAMED_UNIT, ANY, prefix, name) \
    KIND(SOLID_MODEL, REPRESENTATION_ITEM, ANY) \
    ENTITY(SOLID_REPLICA, SOLID_MODEL, ANY, parent_solid, transformation) \
    ENTITY(SPHERE, REPRESENTATION_ITEM, ANY, radius, centre) \
    ENTITY(SPHERICAL_SURFACE, ELEMENTARY_SURFACE, ANY, radius) \
    ENTITY(STYLED_ITEM, REPRESENTATION_ITEM, ANY, styles, item) \
    KIND(SURFACE, REPRESENTATION_ITEM, ANY) \
    ENTITY(SURFACE_CURVE, CURVE, ANY, curve_3d, associated_geometry, master_representation) \
    ENTITY(SURFACE_CURVE_SWEPT_AREA_SOLID, SWEPT_AREA_SOLID, ANY, directrix, start_param, end_param, \
           reference_surface) \
    ENTITY(SURFACE_OF_LINEAR_EXTRUSION, SWEPT_SURFACE, ANY, extrusion_axis) \
    ENTITY(SURFACE_OF_REVOLUTION, SWEPT_SURFACE, ANY, axis_position) \
    ENTITY(SWEPT_AREA_SOLID, SOLID_MODEL, ANY, swept_area) \
    ENTITY(SWEPT_DISK_SOLID, SOLID_MODEL, ANY, directrix, radius, inner_radius, start_param, end_param) \
    ENTITY(SWEPT_FACE_SOLID, SOLID_MODEL, ANY, swept_face) \
    ENTITY(SWEPT_SURFACE, SURFACE, ANY, swept_curve) \
    KIND(TETRAHEDRON, FACETED_PRIMITIVE, ANY) \
    ENTITY(TOROIDAL_SURFACE, ELEMENTARY_SURFACE, ANY, major_radius, minor_radius) \
    ENTITY(TORUS, REPRESENTATION_ITEM, ANY, position, major_radius, minor_radius) \
    ENTITY(TRIMMED_CURVE, BOUNDED_CURVE, ANY, basis_curve, trim_1, trim_2, sense_agreement, \
           master_representation) \
    ENTITY(UNCERTAINTY_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, ANY, name, description) \
    KIND(UNIFORM_CURVE, B_SPLINE_CURVE, ANY) \
    KIND(UNIFORM_SURFACE, B_SPLINE_SURFACE, ANY) \
    ENTITY(VECTOR, REPRESENTATION_ITEM, ANY, orientation, magnitude) \
    ENTITY(VERTEX_LOOP, REPRESENTATION_ITEM, ANY, loop_vertex) \
    ENTITY(VERTEX_POINT, REPRESENTATION_ITEM, ANY, vertex_geometry)
// clang-format on

#define P31_SOURCE_ENUMERATOR(name, ...) P31_IS_##name,
typedef enum p31_source_entity {
    P31_IS_ANY,
    P31_SOURCE_ENTITIES(P31_SOURCE_ENUMERATOR, P31_SOURCE_ENUMERATOR) P31_SOURCE_ENTITY_COUNT
} p31_source_entity;

/* A struct with a byte for each attribute lets the compiler turn a name into a place, or refuse it. */
#define P31_SOURCE_PLACES(name, first, second, ...) \
    struct p31_places_##name {                      \
        char __VA_ARGS__;                           \
    };
#define P31_SOURCE_NO_PLACES(...)
P31_SOURCE_ENTITIES(P31_SOURCE_PLACES, P31_SOURCE_NO_PLACES)

/** The entity, the place and the name of an attribute that this entity itself declares, as three arguments.
 */
#define P31_ATTRIBUTE_OF(entity, name) P31_IS_##entity, offsetof(struct p31_places_##entity, name), #name

typedef struct p31_entity_row {
    const char *name;
    p31_source_entity supertypes[2];
    const char *attributes; /**< Joined by ", ". */
    uint32_t count;
} p31_entity_row;

const p31_entity_row *p31_entity_row_of(p31_source_entity entity);

/** The schema's entity of the same name, or NULL. */
const p31_entity_decl *p31_entity_row_find(const p31_entity_row *row, const p31_schema *schema);

/** Whether the declaration has the row's attributes, in their order, and no others. */
bool p31_entity_row_fits(const p31_entity_row *row, const p31_entity_decl *declaration);

/** What the instances of one type are: for each entity, where its attributes start among their values. */
typedef struct p31_source_layout {
    int16_t first[P31_SOURCE_ENTITY_COUNT];
} p31_source_layout;

enum {
    P31_NOT_OF_ENTITY = -1,
    P31_ATTRIBUTES_LOST = -2 /**< It is of the entity, but has too many values or too few. */
};

/** A layout for each of the model's types, which the caller frees; NULL if memory runs out. With `by_schema`,
 *  the model's own schema says which entities there are and what their subtypes are. */
p31_source_layout *p31_source_layouts(const p31_model *model, bool by_schema);

#endif
