#include "scene/facts.h"

#include "base/error.h"
#include "base/text.h"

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

static bool is_said(const p31_material *material) {
    return material->name || material->density > 0;
}

static finish finish_of(const p31_part_facts *facts, const char *name, finish own) {
    for (size_t i = 0; i < facts->set_count; i++) {
        const p31_set_facts *said = &facts->sets[i];
        if (!is_about(said, name))
            continue;
        if (said->has_colour)
            own.tint = (p31_tint){true, .colour = {channel(said->colour[0]), channel(said->colour[1]),
                                                   channel(said->colour[2])}};
        if (is_said(&said->material))
            own.material = &said->material;
    }
    return own;
}

static bool finish_bodies(p31_product *product, const p31_part_facts *facts) {
    finish *finishes = calloc(product->sets.count, sizeof *finishes);
    if (!finishes)
        return false;
    for (size_t i = 0; i < product->sets.count; i++) {
        finishes[i] = finish_of(facts, product->sets.items[i].name, finishes[product->sets.items[i].parent]);
        if (i == P31_ROOT_SET && (is_said(&facts->material) || !finishes[i].material))
            finishes[i].material = &facts->material;
    }
    const p31_material *usual = finishes[P31_ROOT_SET].material, *only = NULL;
    bool mixed = false;
    for (size_t i = 0; i < product->items.count; i++) {
        p31_scene_item *item = &product->items.items[i];
        if (p31_item_is_body(item))
            item->tint = finishes[item->set].tint;
        if (item->kind != P31_ITEM_SOLID)
            continue;
        item->material = finishes[item->set].material;
        mixed |= only && only != item->material;
        only = item->material;
    }
    usual = only && !mixed ? only : usual;
    product->material = usual ? usual->name : NULL;
    product->density = usual ? usual->density : 0;
    free(finishes);
    return true;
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
            property->unit = said->unit;
    }
    return finish_bodies(product, scene->facts) ? P31_OK : p31_fail_memory(error);
}
