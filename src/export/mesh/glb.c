/* The JSON of glTF 2.0, and its binary container. */
#include "base/error.h"
#include "export/mesh/encode.h"
#include "export/mesh/gltf.h"
#include "export/mesh/set_links.h"
#include "scene/assembly.h"

#include <stdio.h>

enum {
    UNSIGNED_SHORT = 5123,
    UNSIGNED_INT = 5125,
    FLOAT = 5126,
    ARRAY_BUFFER = 34962,
    ELEMENT_ARRAY_BUFFER = 34963,
    FILE_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8
};

static const char *name_of_set(const p31_exhibit *exhibit, size_t set) {
    return set == P31_ROOT_SET ? exhibit->scene->name : exhibit->scene->sets.items[set].name;
}

static void put_extras(p31_output *json, const p31_scene *scene) {
    p31_put_json_text(json, ",\"extras\":{\"length_unit\":", p31_show_length_unit(scene->units).text);
    p31_put_json_text(json, ",\"angle_unit\":", p31_angle_unit_name(scene->units.angle));
    p31_output_puts(json, ",\"parameters\":{");
    for (size_t i = 0; i < p31_scene_top(scene)->properties.count; i++) {
        const p31_property *parameter = &p31_scene_top(scene)->properties.items[i];
        p31_put_json_text(json, i > 0 ? "," : "", parameter->name);
        if (parameter->type == P31_PROPERTY_LOGICAL)
            p31_output_puts(json, parameter->number != 0 ? ":true" : ":false");
        else if (parameter->type == P31_PROPERTY_TEXT || !isfinite(parameter->number))
            p31_put_json_text(json, ":", parameter->text);
        else
            p31_put_json_real(json, ":", parameter->number);
    }
    p31_output_puts(json, "}}");
}

static void put_product(p31_output *json, const p31_product *product) {
    p31_put_json_text(json, ",\"extras\":{\"product\":", product->name);
    p31_output_putc(json, '}');
}

static void put_root(p31_output *json, const p31_gltf *gltf) {
    const p31_rounding *rounding = &gltf->rounding;
    if (p31_v3_length(rounding->origin) > 0)
        p31_put_json_point(json, ",\"translation\":",
                           p31_rounding_turn(rounding, p31_v3_scale(rounding->origin, rounding->scale)), 3);
    put_extras(json, gltf->exhibit->scene);
}

/* The same move, between the file's coordinates. */
static void put_matrix(p31_output *json, const p31_rounding *rounding, const p31_transform *move) {
    const p31_vec3 axes[] = {move->x, rounding->y_up ? move->z : move->y,
                             rounding->y_up ? p31_v3_neg(move->y) : move->z, move->shift};
    for (size_t i = 0; i < P31_COUNT(axes); i++) {
        const p31_vec3 column =
            p31_rounding_turn(rounding, p31_v3_scale(axes[i], i < 3 ? move->scale : rounding->scale));
        p31_put_json_real(json, i == 0 ? ",\"matrix\":[" : ",", column.x + 0.0);
        p31_put_json_real(json, ",", column.y + 0.0);
        p31_put_json_real(json, ",", column.z + 0.0);
        p31_output_puts(json, i < 3 ? ",0" : ",1]");
    }
}

/* `meshes` has, for each set, the number of its mesh plus 1. */
static void put_nodes_of(p31_output *json, const p31_gltf *gltf, size_t index, const p31_set_links *links,
                         const size_t *meshes) {
    const p31_scene *scene = gltf->exhibit->scene;
    const p31_placed_product *place = &scene->placed.items[index],
                             *twin = &scene->placed.items[gltf->exhibit->twins[index]];
    for (size_t own = 0; own < place->product->sets.count; own++) {
        const size_t set = place->first_set + own;
        if (scene->sets.items[set].element)
            continue;
        p31_put_json_text(
            json, set == 0 ? ",\"nodes\":[{\"name\":" : ",{\"name\":", name_of_set(gltf->exhibit, set));
        if (meshes[twin->first_set + own] > 0)
            p31_output_printf(json, ",\"mesh\":%zu", meshes[twin->first_set + own] - 1);
        const uint32_t eldest = links[set].first_child;
        for (uint32_t child = eldest; child != 0; child = links[child].next_sibling)
            p31_output_printf(json, "%s%u", child == eldest ? ",\"children\":[" : ",",
                              (unsigned)links[child].number);
        p31_output_puts(json, eldest != 0 ? "]" : "");
        if (own == P31_ROOT_SET && p31_transform_moves(&place->occurrence->transform))
            put_matrix(json, &gltf->rounding, &place->occurrence->transform);
        if (set == P31_ROOT_SET)
            put_root(json, gltf);
        else if (own == P31_ROOT_SET)
            put_product(json, place->product);
        p31_output_putc(json, '}');
    }
}

/* A node for each set of each placed product. False if memory runs out. */
static bool put_nodes(p31_output *json, const p31_gltf *gltf) {
    const p31_scene *scene = gltf->exhibit->scene;
    p31_set_links *links = p31_link_sets(scene);
    size_t *meshes = calloc(scene->sets.count, sizeof *meshes);
    const bool ok = links && meshes;
    for (size_t i = 0, count = 0; ok && i < gltf->primitives.count; i++)
        if (meshes[gltf->primitives.items[i].set] == 0)
            meshes[gltf->primitives.items[i].set] = ++count;
    for (size_t i = 0; ok && i < scene->placed.count; i++)
        put_nodes_of(json, gltf, i, links, meshes);
    p31_output_putc(json, ']');
    free(meshes);
    free(links);
    return ok;
}

static void put_meshes(p31_output *json, const p31_gltf *gltf) {
    for (size_t i = 0; i < gltf->primitives.count; i++) {
        const p31_gltf_primitive *primitive = &gltf->primitives.items[i];
        const bool starts = i == 0 || primitive[-1].set != primitive->set;
        if (starts)
            p31_put_json_text(json, i == 0 ? ",\"meshes\":[{\"name\":" : "]},{\"name\":",
                              name_of_set(gltf->exhibit, primitive->set));
        p31_output_printf(json, "%s{\"mode\":%d,\"material\":%zu,\"attributes\":{\"POSITION\":%zu",
                          starts ? ",\"primitives\":[" : ",", (int)primitive->mode, primitive->material,
                          primitive->positions);
        if (primitive->mode == P31_GLTF_TRIANGLES)
            p31_output_printf(json, ",\"NORMAL\":%zu},\"indices\":%zu}", primitive->positions + 1,
                              primitive->indices);
        else
            p31_output_puts(json, "}}");
    }
    p31_output_puts(json, "]}]");
}

/* The style file's colours are sRGB, and a material's are linear. */
static double linear(uint8_t channel) {
    const double value = channel / 255.0;
    return round(1e6 * (value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4))) / 1e6;
}

static void put_materials(p31_output *json, const p31_gltf *gltf) {
    for (size_t i = 0; i < gltf->materials.count; i++) {
        const p31_gltf_material *material = &gltf->materials.items[i];
        const p31_pen *pen = &gltf->exhibit->pens[material->pen];
        const p31_tint tint = material->tint.given ? material->tint : (p31_tint){.colour = pen->colour};
        char code[sizeof "#ffffffff"];
        snprintf(code, sizeof code, "#%06x", (unsigned)p31_colour_code(tint.colour));
        p31_put_json_text(
            json, i == 0 ? ",\"materials\":[{\"name\":" : ",{\"name\":", tint.given ? code : pen->name);
        p31_put_json_real(json, ",\"pbrMetallicRoughness\":{\"baseColorFactor\":[", linear(tint.colour.red));
        p31_put_json_real(json, ",", linear(tint.colour.green));
        p31_put_json_real(json, ",", linear(tint.colour.blue));
        p31_put_json_real(json, ",", round(1e3 * (1 - tint.transparency)) / 1e3);
        p31_output_printf(json, "],\"metallicFactor\":0,\"roughnessFactor\":0.5}%s%s}",
                          tint.transparency > 0 ? ",\"alphaMode\":\"BLEND\"" : "",
                          material->two_sided ? ",\"doubleSided\":true" : "");
    }
    p31_output_putc(json, ']');
}

static void put_accessors(p31_output *json, const p31_gltf *gltf) {
    for (size_t i = 0; i < gltf->accessors.count; i++) {
        const p31_gltf_accessor *accessor = &gltf->accessors.items[i];
        const int component = accessor->index_size == 0   ? FLOAT
                              : accessor->index_size == 2 ? UNSIGNED_SHORT
                                                          : UNSIGNED_INT;
        p31_output_printf(json, "%s{\"bufferView\":%zu,\"count\":%zu,\"componentType\":%d,\"type\":\"%s\"",
                          i == 0 ? ",\"accessors\":[" : ",", i, accessor->count, component,
                          component == FLOAT ? "VEC3" : "SCALAR");
        if (!p31_box_is_empty(&accessor->box)) {
            p31_put_json_point(json, ",\"min\":", accessor->box.min, 3);
            p31_put_json_point(json, ",\"max\":", accessor->box.max, 3);
        }
        p31_output_putc(json, '}');
    }
    for (size_t i = 0; i < gltf->accessors.count; i++) {
        const p31_gltf_accessor *accessor = &gltf->accessors.items[i];
        p31_output_printf(json, "%s{\"buffer\":0,\"byteOffset\":%zu,\"byteLength\":%zu,\"target\":%d}",
                          i == 0 ? "],\"bufferViews\":[" : ",", accessor->offset, accessor->size,
                          accessor->index_size > 0 ? ELEMENT_ARRAY_BUFFER : ARRAY_BUFFER);
    }
    p31_output_printf(json, "],\"buffers\":[{\"byteLength\":%zu}]", gltf->buffer_size);
}

static p31_status put_json(p31_output *json, const p31_gltf *gltf, p31_error *error) {
    p31_output_puts(json, "{\"asset\":{\"version\":\"2.0\",\"generator\":\"plib31 " P31_VERSION "\"}");
    p31_put_json_text(json, ",\"scene\":0,\"scenes\":[{\"nodes\":[0],\"name\":", gltf->exhibit->scene->name);
    p31_output_puts(json, "}]");
    if (!put_nodes(json, gltf))
        return p31_fail_memory(error);
    if (gltf->primitives.count > 0) { /* glTF allows no empty list. */
        put_meshes(json, gltf);
        put_materials(json, gltf);
        put_accessors(json, gltf);
    }
    p31_output_putc(json, '}');
    return p31_output_finish(json, error);
}

static p31_status put_container(p31_output *output, p31_output *json, const p31_gltf *gltf,
                                p31_error *error) {
    size_t length;
    const char *text = p31_output_bytes(json, &length);
    const size_t padding = (4 - length % 4) % 4;
    const uint64_t size = (uint64_t)FILE_HEADER_SIZE + CHUNK_HEADER_SIZE + length + padding +
                          (gltf->buffer_size > 0 ? CHUNK_HEADER_SIZE + gltf->buffer_size : 0);
    if (size > UINT32_MAX)
        return p31_fail(error, P31_E_LIMIT, "a GLB file cannot exceed 4 GiB; give a larger tolerance");
    p31_output_puts(output, "glTF");
    p31_put_word(output, 2, 4);
    p31_put_word(output, (uint32_t)size, 4);
    p31_put_word(output, (uint32_t)(length + padding), 4);
    p31_output_puts(output, "JSON");
    p31_output_write(output, text, length);
    p31_output_write(output, "   ", padding);
    if (gltf->buffer_size > 0) {
        p31_put_word(output, (uint32_t)gltf->buffer_size, 4);
        p31_output_write(output, "BIN", 4);
    }
    return p31_put_memory(output, gltf->buffer, error);
}

static p31_status write_glb(const p31_exhibit *exhibit, p31_output *output, p31_error *error) {
    p31_gltf gltf;
    p31_output *json = NULL;
    p31_status status = p31_gltf_make(&gltf, exhibit, error);
    if (status == P31_OK)
        status = p31_output_open_memory(&json, error);
    if (status == P31_OK)
        status = put_json(json, &gltf, error);
    if (status == P31_OK)
        status = put_container(output, json, &gltf, error);
    p31_output_close(json);
    p31_gltf_free(&gltf);
    return status;
}

p31_status p31_export_glb(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                          p31_error *error) {
    p31_scene *assembly;
    p31_status status = p31_scene_assemble(&assembly, scene, error);
    if (status == P31_OK)
        status = p31_exhibit_export_unplaced(assembly ? assembly : scene, options, write_glb, output, error);
    p31_scene_free(assembly);
    return status;
}
