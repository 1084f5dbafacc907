"""The public structs of the C library, under their C names. Their sizes and layouts are promised to stay."""

from ctypes import (POINTER, Structure, c_bool, c_char, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint, c_uint32, c_uint64,
                    c_void_p)

RESERVED = ("reserved", c_uint64 * 8)


class p31_error(Structure):
    _fields_ = [("status", c_int), ("message", c_char * 1024)]


class p31_interface_error(Structure):
    _fields_ = [("number", c_int), ("function", c_char_p), ("text", c_char_p), ("cause", c_char_p), ("message", c_char_p)]


class p31_view_options(Structure):
    _fields_ = [("power", c_int), ("length_unit", c_int), ("angle_unit", c_int), ("name", c_char_p), ("length_scale", c_double),
                ("hidden_line_off", c_uint64), ("reserved", c_uint64 * 6)]


class p31_export_options(Structure):
    _fields_ = [("protocol", c_int), ("procedural", c_bool), ("viewpoint", c_int), ("name", c_char_p), ("style_file", c_char_p),
                ("tolerance", c_double), ("schema", c_void_p), ("facts", c_void_p), ("picture_width", c_uint32),
                ("picture_height", c_uint32), ("section", c_char_p), ("paper", c_int), ("hidden_dashed", c_bool),
                ("third_angle", c_bool), ("reserved", c_uint64 * 4)]


class p31_convert_options(Structure):
    _fields_ = [("view", p31_export_options), ("evaluate", c_bool), ("source", c_char_p), ("partial", c_uint32),
                ("reserved", c_uint64 * 6)]


class p31_measures(Structure):
    _fields_ = [("has_box", c_bool), ("low", c_double * 3), ("high", c_double * 3), ("solids", c_size_t), ("volume", c_double),
                ("area", c_double), ("centroid", c_double * 3), ("mass", c_double), ("reserved", c_uint64 * 7)]


class p31_finding(Structure):
    _fields_ = [("severity", c_int), ("kind", c_int), ("rule", c_char_p), ("has_instance", c_bool), ("instance", c_uint64),
                ("line", c_uint64), ("message", c_char_p)]


class p31_validator_options(Structure):
    _fields_ = [("schema_path", c_char_p), ("schema_file", c_char_p), ("encoding", c_char_p), ("strict", c_bool),
                ("syntax_only", c_bool), ("no_optimise", c_bool), ("threads", c_uint), RESERVED]


class p31_diff_options(Structure):
    _fields_ = [("tolerance", c_double), RESERVED]


class p31_difference(Structure):
    _fields_ = [("kind", c_int), ("first_id", c_uint64), ("first_line", c_uint64), ("second_id", c_uint64),
                ("second_line", c_uint64), ("message", c_char_p)]


class p31_term(Structure):
    _fields_ = [("kind", c_int), ("name", c_char_p), ("integer", c_int64), ("real", c_double), ("id", c_uint64),
                ("text", c_void_p), ("count", c_size_t), ("members", c_void_p)]


class p31_finding_filter(Structure):
    _fields_ = [("ignore", POINTER(c_char_p)), ("ignore_count", c_size_t), ("kinds", c_uint), RESERVED]


class p31_product_node(Structure):
    _fields_ = [("name", c_char_p), ("count", c_size_t), ("children", c_void_p), ("child_count", c_size_t), ("solids", c_size_t),
                ("volume", c_double), RESERVED]


class p31_inspection(Structure):
    _fields_ = [("path", c_char_p), ("verdict", c_int), ("summary", c_char_p), ("schema", c_char_p), ("system", c_char_p),
                ("length_unit", c_char_p), ("solids", c_size_t), ("sheets", c_size_t), ("faces", c_size_t), ("volume", c_double),
                ("area", c_double), ("centroid", c_double * 3), ("box_min", c_double * 3), ("box_max", c_double * 3),
                ("measured", c_bool), ("rules_checked", c_bool), ("products", c_void_p), ("product_count", c_size_t),
                ("findings", c_void_p), ("failure", c_int), RESERVED]


class p31_assembly_body(Structure):
    _fields_ = [("name", c_char_p), ("product", c_char_p), ("path", POINTER(c_char_p)), ("path_count", c_size_t),
                ("shape", c_size_t), ("solid", c_bool), ("has_colour", c_bool), ("colour", c_double * 4),
                ("transform", c_double * 4 * 4), RESERVED]


class p31_mesh_options(Structure):
    _fields_ = [("tolerance", c_double), ("welded", c_bool), ("unplaced", c_bool), RESERVED]


class p31_assembly_mesh(Structure):
    _fields_ = [("points", c_void_p), ("normals", c_void_p), ("triangles", c_void_p), ("point_count", c_size_t),
                ("triangle_count", c_size_t), RESERVED]
