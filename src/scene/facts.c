#include "scene/facts.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>
#include <sys/stat.h>

const p31_property_facts *p31_facts_of_property(const p31_part_facts *facts, const char *name) {
    for (size_t i = 0; facts && i < facts->property_count; i++)
        if (facts->properties[i].name && p31_equal_nocase(facts->properties[i].name, name))
            return &facts->properties[i];
    return NULL;
}

static bool is_about(const p31_set_facts *said, const char *name) {
    return said->name && p31_equal_nocase(said->name, name);
}

bool p31_facts_name_component(const p31_part_facts *facts, const char *name) {
    for (size_t i = 0; facts && i < facts->set_count; i++)
        if (facts->sets[i].component && is_about(&facts->sets[i], name))
            return true;
    return false;
}

/* A pipe can be read only once, and that is left to the writer, for its pens. */
static bool can_be_read_again(const char *path) {
    struct stat about;
    return stat(path, &about) != 0 || S_ISREG(about.st_mode);
}

/* The scene's facts are the caller's, with the style file's sets before their own. */
static p31_status merge(p31_scene *scene, const p31_part_facts *facts, const char *style_file,
                        p31_error *error) {
    scene->facts = facts;
    p31_set_styles sets = {.arena = &scene->arena};
    p31_status status =
        style_file && can_be_read_again(style_file) ? p31_set_styles_load(&sets, style_file, error) : P31_OK;
    if (status == P31_OK && sets.lines.count > 0) {
        p31_part_facts all = facts ? *facts : (p31_part_facts){0};
        bool ok = true;
        for (size_t i = 0; ok && i < all.set_count; i++)
            ok = P31_PUSH(&sets.lines, all.sets[i]);
        all.set_count = sets.lines.count;
        all.sets = p31_arena_copy(&scene->arena, sets.lines.items, all.set_count * sizeof *all.sets);
        if (!ok || !all.sets || !(scene->facts = p31_arena_copy(&scene->arena, &all, sizeof all)))
            status = p31_fail_memory(error);
    }
    P31_ARRAY_FREE(&sets.lines);
    return status;
}

/* What a set gives its bodies. */
typedef struct finish {
    p31_tint tint;
    const p31_material *material;
} finish;

static uint8_t channel(double share) {
    return share > 0 ? (uint8_t)lround(fmin(share, 1) * 255) : 0;
}

p31_tint p31_set_tint(const p31_set_facts *set) {
    return (p31_tint){set->has_colour,
                      .colour = {channel(set->colour[0]), channel(set->colour[1]), channel(set->colour[2])}};
}

static bool is_said(const p31_material *material) {
    return material->name || material->density > 0;
}

static finish finish_of(const p31_part_facts *facts, const char *name, finish own) {
    for (size_t i = 0; i < facts->set_count; i++) {
        const p31_set_facts *said = &facts->sets[i];
        if (!is_about(said, name))
            continue;
        if (said->has_colour)
            own.tint = p31_set_tint(said);
        if (is_said(&said->material))
            own.material = &said->material;
    }
    return own;
}

/* A product of several materials has all their names, and no density of its own. */
static bool sum_materials(p31_arena *arena, p31_product *product) {
    p31_dict seen = {0};
    p31_text names = {0};
    bool ok = true, first = true;
    for (size_t i = 0; ok && i < product->items.count; i++) {
        const p31_material *material = product->items.items[i].material;
        if (!material)
            continue;
        product->density = first || material->density == product->density ? material->density : 0;
        first = false;
        bool is_new = false;
        ok = !material->name || p31_dict_insert(&seen, material->name, strlen(material->name), &is_new);
        if (is_new)
            p31_text_printf(&names, "%s%s", names.length > 0 ? "; " : "", material->name);
    }
    if (!first)
        product->material = names.length > 0 ? p31_arena_strdup(arena, p31_text_string(&names)) : NULL;
    ok = ok && !names.failed && (names.length == 0 || product->material);
    p31_text_free(&names);
    p31_dict_free(&seen);
    return ok;
}

static bool finish_bodies(p31_product *product, const p31_part_facts *facts) {
    finish *finishes = calloc(product->sets.count, sizeof *finishes);
    if (!finishes)
        return false;
    finish *root = &finishes[P31_ROOT_SET];
    *root = finish_of(facts, P31_ROOT_SET_NAME, *root);
    if (is_said(&facts->material) || !root->material)
        root->material = &facts->material;
    product->material = root->material->name;
    product->density = root->material->density;
    for (size_t i = P31_ROOT_SET + 1; i < product->sets.count; i++)
        finishes[i] = finish_of(facts, product->sets.items[i].name, finishes[product->sets.items[i].parent]);
    for (size_t i = 0; i < product->items.count; i++) {
        p31_scene_item *item = &product->items.items[i];
        if (p31_item_is_body(item))
            item->tint = finishes[item->set].tint;
        if (item->kind == P31_ITEM_SOLID)
            item->material = finishes[item->set].material;
    }
    free(finishes);
    return true;
}

/* A table's other columns come as text. Only a unit shows that one holds numbers, and no codes such as 0603.
 */
static void give_unit(p31_property *property, const char *unit) {
    if (property->type == P31_PROPERTY_TEXT &&
        p31_real_parse(&property->number, property->text, strlen(property->text)))
        property->type = P31_PROPERTY_REAL;
    if (property->type == P31_PROPERTY_REAL || property->type == P31_PROPERTY_INTEGER)
        property->unit = unit;
}

p31_status p31_scene_apply_facts(p31_scene *scene, const p31_part_facts *facts, const char *style_file,
                                 p31_error *error) {
    const p31_status status = merge(scene, facts, style_file, error);
    if (status != P31_OK || !scene->facts)
        return status;
    p31_product *product = scene->products.items[0];
    for (size_t i = 0; i < product->properties.count; i++) {
        p31_property *property = &product->properties.items[i];
        const p31_property_facts *said = p31_facts_of_property(facts, property->name);
        if (said && said->unit && *said->unit)
            give_unit(property, said->unit);
    }
    return finish_bodies(product, scene->facts) && sum_materials(&scene->arena, product)
               ? P31_OK
               : p31_fail_memory(error);
}
