/* The products of a scene, and the assemblies that place them. */
#include "step/write/export.h"

#include "base/error.h"
#include "scene/assembly.h"
#include "scene/bodies.h"
#include "step/write/content.h"

typedef struct written {
    p31_value definition, representation, origin;
} written;

typedef struct assembler {
    p31_step_writer step;
    const p31_scene *scene;
    const p31_export_options *options;
    p31_palette palette;
    P31_ARRAY(written) products;
    p31_dict known; /* from a product, its size and its tint, to its index in `products` */
    int usages;
} assembler;

static void write_usage(assembler *a, const written *whole, const written *part,
                        const p31_occurrence *occurrence, p31_value placement) {
    p31_model *model = a->step.model;
    const p31_value usage = p31_build(
        model, "NEXT_ASSEMBLY_USAGE_OCCURRENCE(%s,%s,'',%v,%v,$)", p31_real_show(++a->usages).text,
        occurrence->name ? occurrence->name : occurrence->product->name, whole->definition, part->definition);
    const p31_value shape = p31_build(model, "PRODUCT_DEFINITION_SHAPE('','',%v)", usage);
    const p31_value move =
        p31_build(model, "ITEM_DEFINED_TRANSFORMATION('','',%v,%v)", part->origin, placement);
    const p31_value relation =
        p31_build(model,
                  "(REPRESENTATION_RELATIONSHIP('','',%v,%v)"
                  "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%v)SHAPE_REPRESENTATION_RELATIONSHIP())",
                  part->representation, whole->representation, move);
    p31_build(model, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%v,%v)", relation, shape);
}

/* Writes a product whose components are the `parts` among those written, and adds it to them. */
static p31_status write_whole(assembler *a, const p31_step_presentation *as, const size_t *parts,
                              p31_error *error) {
    const p31_occurrence *occurrences = as->product->occurrences.items;
    p31_values placements = {0};
    for (size_t i = 0; i < as->product->occurrences.count; i++) {
        const p31_transform *t = &occurrences[i].transform;
        p31_step_push(&a->step, &placements,
                      p31_step_placement(&a->step, &(p31_frame){t->shift, t->x, t->y, t->z}));
    }
    p31_value origin = P31_UNSET;
    const p31_status status =
        p31_step_content(&origin, as, a->scene, &placements, a->options->procedural, error);
    const written whole = {a->step.definition, a->step.representation, origin};
    for (size_t i = 0; status == P31_OK && i < placements.count; i++)
        write_usage(a, &whole, &a->products.items[parts[i]], &occurrences[i], placements.items[i]);
    P31_ARRAY_FREE(&placements);
    return status != P31_OK || P31_PUSH(&a->products, whole) ? status : p31_fail_memory(error);
}

/* A placement cannot scale, so a product that is placed larger gets a larger length unit. */
static p31_step_presentation as_placed(const p31_step_presentation *whole, const p31_occurrence *occurrence) {
    p31_step_presentation part = *whole;
    part.product = occurrence->product;
    part.units.scale = p31_length_scale(whole->units) * occurrence->transform.scale;
    part.tint = whole->tint.given ? whole->tint : occurrence->tint;
    return part;
}

/* NOLINTNEXTLINE(misc-no-recursion): P31_NESTING_MAX bounds it. */
static p31_status write_once(size_t *index, assembler *a, const p31_step_presentation *as, p31_error *error) {
    const p31_product *product = as->product;
    const double key[] = {
        product == &a->scene->roots ? -1 : (double)product->index, p31_length_scale(as->units),
        as->tint.given ? p31_colour_code(as->tint.colour) : -1.0, (double)as->tint.transparency};
    p31_dict_entry *entry = p31_dict_find(&a->known, key, sizeof key);
    if (entry) {
        *index = entry->value;
        return P31_OK;
    }
    size_t *parts = calloc(product->occurrences.count + 1, sizeof *parts);
    if (!parts)
        return p31_fail_memory(error);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < product->occurrences.count; i++) {
        const p31_occurrence *occurrence = &product->occurrences.items[i];
        const p31_step_presentation part = as_placed(as, occurrence);
        status =
            p31_transform_mirrors(&occurrence->transform)
                ? p31_fail(error, P31_E_INPUT, "'%s' is mirrored in '%s', which no STEP assembly can say",
                           part.product->name, product->name)
                : write_once(&parts[i], a, &part, error);
    }
    if (status == P31_OK)
        status = write_whole(a, as, parts, error);
    free(parts);
    if (status != P31_OK)
        return status;
    if (!(entry = p31_dict_insert(&a->known, key, sizeof key, NULL)))
        return p31_fail_memory(error);
    entry->value = *index = a->products.count - 1;
    return P31_OK;
}

/* The only root is the file's own, unless it has been moved. */
static p31_status write_scene(assembler *a, p31_error *error) {
    const p31_scene *scene = a->scene;
    const p31_placed_product *top = scene->placed.items;
    const char *description = (scene->placed.count == 1 || scene->facts) && !top->product->file
                                  ? "a view of a part, made through the interface of ISO 13584-31"
                                  : "a part or an assembly";
    p31_build_header(a->step.model,
                     &(p31_new_header){&description, 1, .name = scene->name, .originating_system = "plib31",
                                       .schema = p31_step_schema(a->step.protocol)});
    const p31_step_presentation as = {&a->step, top->moved ? &scene->roots : top->product, &a->palette,
                                      scene->units, .tint = top->tint};
    size_t index;
    return write_once(&index, a, &as, error);
}

static p31_status make_model(p31_model **model, const p31_scene *scene, const p31_export_options *options,
                             p31_error *error) {
    assembler a = {p31_step_writer_start(p31_model_create(), options->protocol), scene, .options = options};
    a.step.supplier = scene->facts ? scene->facts->supplier : NULL;
    p31_status status = p31_scene_evaluate(scene, error);
    if (status == P31_OK)
        status = p31_palette_load(&a.palette, options->style_file, error);
    if (status == P31_OK)
        status = p31_scene_check_elements(scene, error);
    if (status == P31_OK)
        status = write_scene(&a, error);
    if (status == P31_OK)
        status = p31_model_finish(a.step.model, NULL, NULL, error);
    P31_ARRAY_FREE(&a.products);
    p31_dict_free(&a.known);
    *model = a.step.model;
    p31_step_writer_free(&a.step);
    return status;
}

p31_status p31_step_model(p31_model **model, const p31_scene *scene, const p31_export_options *options,
                          p31_error *error) {
    *model = NULL;
    p31_scene *assembly;
    p31_status status = p31_scene_assemble(&assembly, scene, error);
    if (status == P31_OK)
        status = make_model(model, assembly ? assembly : scene, options, error);
    p31_scene_free(assembly);
    return status;
}
