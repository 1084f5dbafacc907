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
    ENTITY(APPLIED_DOCUMENT_REFERENCE, DOCUMENT_REFERENCE, ANY, items) \
    ENTITY(APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT, EXTERNAL_IDENTIFICATION_ASSIGNMENT, ANY, items) \
    ENTITY(ASSEMBLY_COMPONENT_USAGE, PRODUCT_DEFINITION_RELATIONSHIP, ANY, reference_designator) \
    ENTITY(AXIS1_PLACEMENT, PLACEMENT, ANY, axis) \
    ENTITY(AXIS2_PLACEMENT_2D, PLACEMENT, ANY, ref_direction) \
    ENTITY(AXIS2_PLACEMENT_3D, PLACEMENT, ANY, axis, ref_direction) \
    KIND(BEZIER_CURVE, B_SPLINE_CURVE, ANY) \
    KIND(BEZIER_SURFACE, B_SPLINE_SURFACE, ANY) \
    ENTITY(BLOCK, REPRESENTATION_ITEM, ANY, position, x, y, z) \
    ENTITY(BOOLEAN_LITERAL, ANY, ANY, the_value) \
    KIND(BOOLEAN_REPRESENTATION_ITEM, REPRESENTATION_ITEM, BOOLEAN_LITERAL) \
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
    ENTITY(CHARACTERIZED_OBJECT, ANY, ANY, name, description) \
    ENTITY(CIRCLE, CONIC, ANY, radius) \
    KIND(CLOSED_SHELL, CONNECTED_FACE_SET, ANY) \
    ENTITY(COLOUR_RGB, COLOUR_SPECIFICATION, ANY, red, green, blue) \
    ENTITY(COLOUR_SPECIFICATION, ANY, ANY, name) \
    ENTITY(COMPLEX_TRIANGULATED_FACE, TESSELLATED_FACE, ANY, pnindex, triangle_strips, triangle_fans) \
    ENTITY(COMPLEX_TRIANGULATED_SURFACE_SET, TESSELLATED_SURFACE_SET, ANY, pnindex, triangle_strips, \
           triangle_fans) \
    ENTITY(COMPOSITE_CURVE, BOUNDED_CURVE, ANY, segments, self_intersect) \
    KIND(COMPOSITE_CURVE_ON_SURFACE, COMPOSITE_CURVE, ANY) \
    ENTITY(COMPOSITE_CURVE_SEGMENT, ANY, ANY, transition, same_sense, parent_curve) \
    ENTITY(CONIC, CURVE, ANY, position) \
    ENTITY(CONICAL_SURFACE, ELEMENTARY_SURFACE, ANY, radius, semi_angle) \
    ENTITY(CONNECTED_EDGE_SET, REPRESENTATION_ITEM, ANY, ces_edges) \
    ENTITY(CONNECTED_FACE_SET, REPRESENTATION_ITEM, ANY, cfs_faces) \
    KIND(CONSTRUCTIVE_GEOMETRY_REPRESENTATION, REPRESENTATION, ANY) \
    ENTITY(CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM, OVER_RIDING_STYLED_ITEM, ANY, style_context) \
    ENTITY(CONTEXT_DEPENDENT_SHAPE_REPRESENTATION, ANY, ANY, representation_relation, \
           represented_product_relation) \
    ENTITY(CONTEXT_DEPENDENT_UNIT, NAMED_UNIT, ANY, name) \
    ENTITY(CONVERSION_BASED_UNIT, NAMED_UNIT, ANY, name, conversion_factor) \
    KIND(CONVEX_HEXAHEDRON, FACETED_PRIMITIVE, ANY) \
    ENTITY(COORDINATES_LIST, REPRESENTATION_ITEM, ANY, npoints, position_coords) \
    ENTITY(CSG_SOLID, SOLID_MODEL, ANY, tree_root_expression) \
    KIND(CURVE, REPRESENTATION_ITEM, ANY) \
    ENTITY(CURVE_BOUNDED_SURFACE, BOUNDED_SURFACE, ANY, basis_surface, boundaries, implicit_outer) \
    ENTITY(CURVE_REPLICA, CURVE, ANY, parent_curve, transformation) \
    ENTITY(CURVE_STYLE, ANY, ANY, name, curve_font, curve_width, curve_colour) \
    ENTITY(CYLINDRICAL_SURFACE, ELEMENTARY_SURFACE, ANY, radius) \
    ENTITY(DEGENERATE_TOROIDAL_SURFACE, TOROIDAL_SURFACE, ANY, select_outer) \
    ENTITY(DERIVED_UNIT, ANY, ANY, elements) \
    ENTITY(DERIVED_UNIT_ELEMENT, ANY, ANY, unit, exponent) \
    ENTITY(DESCRIPTIVE_REPRESENTATION_ITEM, REPRESENTATION_ITEM, ANY, description) \
    ENTITY(DIRECTION, REPRESENTATION_ITEM, ANY, direction_ratios) \
    ENTITY(DOCUMENT, ANY, ANY, id, name, description, kind) \
    KIND(DOCUMENT_FILE, DOCUMENT, CHARACTERIZED_OBJECT) \
    ENTITY(DOCUMENT_REFERENCE, ANY, ANY, assigned_document, source) \
    KIND(DRAUGHTING_PRE_DEFINED_COLOUR, PRE_DEFINED_ITEM, ANY) \
    ENTITY(ECCENTRIC_CONE, REPRESENTATION_ITEM, ANY, position, semi_axis_1, semi_axis_2, height, x_offset, \
           y_offset, ratio) \
    ENTITY(EDGE, REPRESENTATION_ITEM, ANY, edge_start, edge_end) \
    ENTITY(EDGE_BASED_WIREFRAME_MODEL, REPRESENTATION_ITEM, ANY, ebwm_boundary) \
    ENTITY(EDGE_CURVE, EDGE, ANY, edge_geometry, same_sense) \
    KIND(EDGE_LOOP, PATH, ANY) \
    ENTITY(ELEMENTARY_SURFACE, SURFACE, ANY, position) \
    ENTITY(ELLIPSE, CONIC, ANY, semi_axis_1, semi_axis_2) \
    ENTITY(ELLIPSOID, REPRESENTATION_ITEM, ANY, position, semi_axis_1, semi_axis_2, semi_axis_3) \
    ENTITY(EXTERNALLY_DEFINED_ITEM, ANY, ANY, item_id, source) \
    ENTITY(EXTERNAL_IDENTIFICATION_ASSIGNMENT, IDENTIFICATION_ASSIGNMENT, ANY, source) \
    ENTITY(EXTERNAL_SOURCE, ANY, ANY, source_id) \
    ENTITY(EXTRUDED_AREA_SOLID, SWEPT_AREA_SOLID, ANY, extruded_direction, depth) \
    ENTITY(EXTRUDED_FACE_SOLID, SWEPT_FACE_SOLID, ANY, extruded_direction, depth) \
    ENTITY(FACE, REPRESENTATION_ITEM, ANY, bounds) \
    KIND(FACETED_BREP, MANIFOLD_SOLID_BREP, ANY) \
    ENTITY(FACETED_PRIMITIVE, REPRESENTATION_ITEM, ANY, points) \
    ENTITY(FACE_BASED_SURFACE_MODEL, REPRESENTATION_ITEM, ANY, fbsm_faces) \
    ENTITY(FACE_BOUND, REPRESENTATION_ITEM, ANY, bound, orientation) \
    KIND(FACE_OUTER_BOUND, FACE_BOUND, ANY) \
    ENTITY(FACE_SURFACE, FACE, ANY, face_geometry, same_sense) \
    ENTITY(FILL_AREA_STYLE, ANY, ANY, name, fill_styles) \
    ENTITY(FILL_AREA_STYLE_COLOUR, ANY, ANY, name, fill_colour) \
    ENTITY(FILL_AREA_STYLE_HATCHING, REPRESENTATION_ITEM, ANY, hatch_line_appearance, \
           start_of_next_hatch_line, point_of_reference_hatch_line, pattern_start, hatch_line_angle) \
    ENTITY(FUNCTIONALLY_DEFINED_TRANSFORMATION, ANY, ANY, name, description) \
    KIND(GEOMETRIC_CURVE_SET, GEOMETRIC_SET, ANY) \
    ENTITY(GEOMETRIC_REPRESENTATION_CONTEXT, REPRESENTATION_CONTEXT, ANY, coordinate_space_dimension) \
    ENTITY(GEOMETRIC_SET, REPRESENTATION_ITEM, ANY, elements) \
    ENTITY(GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT, REPRESENTATION_CONTEXT, ANY, uncertainty) \
    ENTITY(GLOBAL_UNIT_ASSIGNED_CONTEXT, REPRESENTATION_CONTEXT, ANY, units) \
    ENTITY(GROUP, ANY, ANY, name, description) \
    ENTITY(GROUP_ASSIGNMENT, ANY, ANY, assigned_group) \
    ENTITY(HALF_SPACE_SOLID, REPRESENTATION_ITEM, ANY, base_surface, agreement_flag) \
    ENTITY(HYPERBOLA, CONIC, ANY, semi_axis, semi_imag_axis) \
    ENTITY(IDENTIFICATION_ASSIGNMENT, ANY, ANY, assigned_id, role) \
    KIND(INTEGER_REPRESENTATION_ITEM, REPRESENTATION_ITEM, LITERAL_NUMBER) \
    KIND(INTERSECTION_CURVE, SURFACE_CURVE, ANY) \
    ENTITY(ITEM_DEFINED_TRANSFORMATION, ANY, ANY, name, description, transform_item_1, transform_item_2) \
    KIND(LENGTH_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, ANY) \
    KIND(LENGTH_UNIT, NAMED_UNIT, ANY) \
    ENTITY(LINE, CURVE, ANY, pnt, dir) \
    ENTITY(LITERAL_NUMBER, ANY, ANY, the_value) \
    ENTITY(MAKE_FROM_USAGE_OPTION, PRODUCT_DEFINITION_RELATIONSHIP, ANY, ranking, ranking_rationale, \
           quantity) \
    ENTITY(MANIFOLD_SOLID_BREP, SOLID_MODEL, ANY, outer) \
    ENTITY(MAPPED_ITEM, REPRESENTATION_ITEM, ANY, mapping_source, mapping_target) \
    KIND(MASS_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, ANY) \
    ENTITY(MATERIAL_DESIGNATION, ANY, ANY, name, definitions) \
    KIND(MATERIAL_PROPERTY, PROPERTY_DEFINITION, ANY) \
    KIND(MEASURE_REPRESENTATION_ITEM, REPRESENTATION_ITEM, MEASURE_WITH_UNIT) \
    ENTITY(MEASURE_WITH_UNIT, ANY, ANY, value_component, unit_component) \
    ENTITY(NAMED_UNIT, ANY, ANY, dimensions) \
    KIND(NEXT_ASSEMBLY_USAGE_OCCURRENCE, ASSEMBLY_COMPONENT_USAGE, ANY) \
    ENTITY(OFFSET_CURVE_2D, CURVE, ANY, basis_curve, distance, self_intersect) \
    ENTITY(OFFSET_CURVE_3D, CURVE, ANY, basis_curve, distance, self_intersect, ref_direction) \
    ENTITY(OFFSET_SURFACE, SURFACE, ANY, basis_surface, distance, self_intersect) \
    ENTITY(ONE_DIRECTION_REPEAT_FACTOR, REPRESENTATION_ITEM, ANY, repeat_factor) \
    KIND(OPEN_SHELL, CONNECTED_FACE_SET, ANY) \
    ENTITY(ORIENTED_CLOSED_SHELL, CLOSED_SHELL, ANY, closed_shell_element, orientation) \
    ENTITY(ORIENTED_EDGE, EDGE, ANY, edge_element, orientation) \
    ENTITY(ORIENTED_FACE, FACE, ANY, face_element, orientation) \
    ENTITY(ORIENTED_OPEN_SHELL, OPEN_SHELL, ANY, open_shell_element, orientation) \
    KIND(OUTER_BOUNDARY_CURVE, BOUNDARY_CURVE, ANY) \
    ENTITY(OVER_RIDING_STYLED_ITEM, STYLED_ITEM, ANY, over_ridden_style) \
    ENTITY(PARABOLA, CONIC, ANY, focal_dist) \
    ENTITY(PATH, REPRESENTATION_ITEM, ANY, edge_list) \
    ENTITY(PCURVE, CURVE, ANY, basis_surface, reference_to_curve) \
    ENTITY(PLACEMENT, REPRESENTATION_ITEM, ANY, location) \
    KIND(PLANE, ELEMENTARY_SURFACE, ANY) \
    KIND(PLANE_ANGLE_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, ANY) \
    KIND(PLANE_ANGLE_UNIT, NAMED_UNIT, ANY) \
    ENTITY(POINT_ON_CURVE, REPRESENTATION_ITEM, ANY, basis_curve, point_parameter) \
    ENTITY(POINT_ON_SURFACE, REPRESENTATION_ITEM, ANY, basis_surface, point_parameter_u, point_parameter_v) \
    ENTITY(POINT_REPLICA, REPRESENTATION_ITEM, ANY, parent_pt, transformation) \
    ENTITY(POLYLINE, BOUNDED_CURVE, ANY, points) \
    ENTITY(POLY_LOOP, REPRESENTATION_ITEM, ANY, polygon) \
    ENTITY(PRESENTATION_LAYER_ASSIGNMENT, ANY, ANY, name, description, assigned_items) \
    ENTITY(PRESENTATION_STYLE_ASSIGNMENT, ANY, ANY, styles) \
    ENTITY(PRESENTATION_STYLE_BY_CONTEXT, PRESENTATION_STYLE_ASSIGNMENT, ANY, style_context) \
    ENTITY(PRE_DEFINED_ITEM, ANY, ANY, name) \
    ENTITY(PRODUCT, ANY, ANY, id, name, description, frame_of_reference) \
    ENTITY(PRODUCT_DEFINITION, ANY, ANY, id, description, formation, frame_of_reference) \
    ENTITY(PRODUCT_DEFINITION_FORMATION, ANY, ANY, id, description, of_product) \
    ENTITY(PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE, PRODUCT_DEFINITION_FORMATION, ANY, \
           make_or_buy) \
    ENTITY(PRODUCT_DEFINITION_RELATIONSHIP, ANY, ANY, id, name, description, relating_product_definition, \
           related_product_definition) \
    KIND(PRODUCT_DEFINITION_SHAPE, PROPERTY_DEFINITION, ANY) \
    ENTITY(PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS, PRODUCT_DEFINITION, ANY, documentation_ids) \
    ENTITY(PROPERTY_DEFINITION, ANY, ANY, name, description, definition) \
    ENTITY(PROPERTY_DEFINITION_REPRESENTATION, ANY, ANY, definition, used_representation) \
    KIND(QUASI_UNIFORM_CURVE, B_SPLINE_CURVE, ANY) \
    KIND(QUASI_UNIFORM_SURFACE, B_SPLINE_SURFACE, ANY) \
    ENTITY(RATIONAL_B_SPLINE_CURVE, B_SPLINE_CURVE, ANY, weights_data) \
    ENTITY(RATIONAL_B_SPLINE_SURFACE, B_SPLINE_SURFACE, ANY, weights_data) \
    KIND(REAL_REPRESENTATION_ITEM, REPRESENTATION_ITEM, LITERAL_NUMBER) \
    ENTITY(RECTANGULAR_PYRAMID, REPRESENTATION_ITEM, ANY, position, xlength, ylength, height) \
    ENTITY(RECTANGULAR_TRIMMED_SURFACE, BOUNDED_SURFACE, ANY, basis_surface, u1, u2, v1, v2, usense, \
           vsense) \
    ENTITY(REPARAMETRISED_COMPOSITE_CURVE_SEGMENT, COMPOSITE_CURVE_SEGMENT, ANY, param_length) \
    ENTITY(REPOSITIONED_TESSELLATED_ITEM, REPRESENTATION_ITEM, ANY, location) \
    ENTITY(REPRESENTATION, ANY, ANY, name, items, context_of_items) \
    ENTITY(REPRESENTATION_CONTEXT, ANY, ANY, context_identifier, context_type) \
    ENTITY(REPRESENTATION_ITEM, ANY, ANY, name) \
    ENTITY(REPRESENTATION_MAP, ANY, ANY, mapping_origin, mapped_representation) \
    ENTITY(REPRESENTATION_RELATIONSHIP, ANY, ANY, name, description, rep_1, rep_2) \
    ENTITY(REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION, REPRESENTATION_RELATIONSHIP, ANY, \
           transformation_operator) \
    ENTITY(REVOLVED_AREA_SOLID, SWEPT_AREA_SOLID, ANY, axis, angle) \
    ENTITY(REVOLVED_FACE_SOLID, SWEPT_FACE_SOLID, ANY, axis, angle) \
    ENTITY(RIGHT_ANGULAR_WEDGE, REPRESENTATION_ITEM, ANY, position, x, y, z, ltx) \
    ENTITY(RIGHT_CIRCULAR_CONE, REPRESENTATION_ITEM, ANY, position, height, radius, semi_angle) \
    ENTITY(RIGHT_CIRCULAR_CYLINDER, REPRESENTATION_ITEM, ANY, position, height, radius) \
    KIND(RULED_SURFACE_SWEPT_AREA_SOLID, SURFACE_CURVE_SWEPT_AREA_SOLID, ANY) \
    KIND(SEAM_CURVE, SURFACE_CURVE, ANY) \
    ENTITY(SHAPE_ASPECT, ANY, ANY, name, description, of_shape, product_definitional) \
    KIND(SHAPE_DEFINITION_REPRESENTATION, PROPERTY_DEFINITION_REPRESENTATION, ANY) \
    KIND(SHAPE_REPRESENTATION, REPRESENTATION, ANY) \
    KIND(SHAPE_REPRESENTATION_RELATIONSHIP, REPRESENTATION_RELATIONSHIP, ANY) \
    ENTITY(SHELL_BASED_SURFACE_MODEL, REPRESENTATION_ITEM, ANY, sbsm_boundary) \
    ENTITY(SHELL_BASED_WIREFRAME_MODEL, REPRESENTATION_ITEM, ANY, sbwm_boundary) \
    ENTITY(SI_UNIT, NAMED_UNIT, ANY, prefix, name) \
    KIND(SOLID_MODEL, REPRESENTATION_ITEM, ANY) \
    ENTITY(SOLID_REPLICA, SOLID_MODEL, ANY, parent_solid, transformation) \
    ENTITY(SPHERE, REPRESENTATION_ITEM, ANY, radius, centre) \
    ENTITY(SPHERICAL_SURFACE, ELEMENTARY_SURFACE, ANY, radius) \
    ENTITY(STYLED_ITEM, REPRESENTATION_ITEM, ANY, styles, item) \
    ENTITY(SUBEDGE, EDGE, ANY, parent_edge) \
    ENTITY(SUBFACE, FACE, ANY, parent_face) \
    KIND(SURFACE, REPRESENTATION_ITEM, ANY) \
    ENTITY(SURFACE_CURVE, CURVE, ANY, curve_3d, associated_geometry, master_representation) \
    ENTITY(SURFACE_CURVE_SWEPT_AREA_SOLID, SWEPT_AREA_SOLID, ANY, directrix, start_param, end_param, \
           reference_surface) \
    ENTITY(SURFACE_OF_LINEAR_EXTRUSION, SWEPT_SURFACE, ANY, extrusion_axis) \
    ENTITY(SURFACE_OF_REVOLUTION, SWEPT_SURFACE, ANY, axis_position) \
    ENTITY(SURFACE_REPLICA, SURFACE, ANY, parent_surface, transformation) \
    ENTITY(SURFACE_SIDE_STYLE, ANY, ANY, name, styles) \
    ENTITY(SURFACE_STYLE_FILL_AREA, ANY, ANY, fill_area) \
    ENTITY(SURFACE_STYLE_RENDERING, ANY, ANY, rendering_method, surface_colour) \
    ENTITY(SURFACE_STYLE_RENDERING_WITH_PROPERTIES, SURFACE_STYLE_RENDERING, ANY, properties) \
    ENTITY(SURFACE_STYLE_TRANSPARENT, ANY, ANY, transparency) \
    ENTITY(SURFACE_STYLE_USAGE, ANY, ANY, side, style) \
    ENTITY(SWEPT_AREA_SOLID, SOLID_MODEL, ANY, swept_area) \
    ENTITY(SWEPT_DISK_SOLID, SOLID_MODEL, ANY, directrix, radius, inner_radius, start_param, end_param) \
    ENTITY(SWEPT_FACE_SOLID, SOLID_MODEL, ANY, swept_face) \
    ENTITY(SWEPT_SURFACE, SURFACE, ANY, swept_curve) \
    ENTITY(TESSELLATED_CURVE_SET, REPRESENTATION_ITEM, ANY, coordinates, line_strips) \
    ENTITY(TESSELLATED_EDGE, REPRESENTATION_ITEM, ANY, coordinates, geometric_link, line_strip) \
    ENTITY(TESSELLATED_FACE, REPRESENTATION_ITEM, ANY, coordinates, pnmax, normals, geometric_link) \
    ENTITY(TESSELLATED_GEOMETRIC_SET, REPRESENTATION_ITEM, ANY, children) \
    ENTITY(TESSELLATED_SHELL, REPRESENTATION_ITEM, ANY, items, topological_link) \
    ENTITY(TESSELLATED_SOLID, REPRESENTATION_ITEM, ANY, items, geometric_link) \
    ENTITY(TESSELLATED_SURFACE_SET, REPRESENTATION_ITEM, ANY, coordinates, pnmax, normals) \
    ENTITY(TESSELLATED_WIRE, REPRESENTATION_ITEM, ANY, items, geometric_model_link) \
    KIND(TETRAHEDRON, FACETED_PRIMITIVE, ANY) \
    ENTITY(TOROIDAL_SURFACE, ELEMENTARY_SURFACE, ANY, major_radius, minor_radius) \
    ENTITY(TORUS, REPRESENTATION_ITEM, ANY, position, major_radius, minor_radius) \
    ENTITY(TRIANGULATED_FACE, TESSELLATED_FACE, ANY, pnindex, triangles) \
    ENTITY(TRIANGULATED_SURFACE_SET, TESSELLATED_SURFACE_SET, ANY, pnindex, triangles) \
    ENTITY(TRIMMED_CURVE, BOUNDED_CURVE, ANY, basis_curve, trim_1, trim_2, sense_agreement, \
           master_representation) \
    ENTITY(UNCERTAINTY_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, ANY, name, description) \
    KIND(UNIFORM_CURVE, B_SPLINE_CURVE, ANY) \
    KIND(UNIFORM_SURFACE, B_SPLINE_SURFACE, ANY) \
    ENTITY(VALUE_REPRESENTATION_ITEM, REPRESENTATION_ITEM, ANY, value_component) \
    ENTITY(VECTOR, REPRESENTATION_ITEM, ANY, orientation, magnitude) \
    ENTITY(VERTEX_LOOP, REPRESENTATION_ITEM, ANY, loop_vertex) \
    ENTITY(VERTEX_POINT, REPRESENTATION_ITEM, ANY, vertex_geometry) \
    ENTITY(WIRE_SHELL, REPRESENTATION_ITEM, ANY, wire_shell_extent)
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
