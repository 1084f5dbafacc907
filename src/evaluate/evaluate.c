/* Decides which items of a model give way to B-reps, and makes those. */
#include "evaluate/evaluate.h"

#include "base/error.h"
#include "base/text.h"
#include "evaluate/rewrite.h"
#include "evaluate/solid.h"
#include "solid/module.h"
#include "step/write/procedural.h"

/* The most solids that scaled or mirrored mapped items may expand to. */
enum { COPIES_MAX = 100000 };

/* What the items of a representation, and those that it maps, are. */
enum {
    HOLDS_PROCEDURAL = 1,
    HOLDS_BREP = 2,
    HOLDS_OTHER = 4,
    HOLDS_KNOWN = 8,
    IS_INTENT = 16,
    IS_MAPPED = 32
};

typedef struct evaluation {
    p31_source source;
    const p31_kernel *kernel; /* loaded for the first solid */
    p31_status load_status;
    p31_error *error;
    p31_step_writer writer;
    p31_rewrite rewrite;
    uint8_t *traits; /* of each representation */
    size_t copies;
    p31_made_solids *made;
} evaluation;

static bool is_well(const evaluation *e) {
    return p31_source_ok(&e->source) && !p31_model_failed(e->writer.model);
}

static uint32_t target_of(evaluation *e, p31_field field) {
    return p31_read_link(&e->source, field, P31_IS_ANY);
}

/* The list of items, if the instance is a representation. */
static size_t items_of(evaluation *e, uint32_t instance, p31_field *items) {
    if (!p31_source_is(&e->source, instance, P31_IS_REPRESENTATION))
        return 0;
    *items = P31_NEED(&e->source, instance, REPRESENTATION, items);
    return p31_value_is(items->value, P31_VALUE_LIST) ? p31_value_count(items->value) : 0;
}

static uint32_t item_at(evaluation *e, p31_field items, size_t index) {
    return p31_read_link(&e->source, p31_field_member(items, index), P31_IS_ANY);
}

static bool is_procedural(const evaluation *e, uint32_t item) {
    return item != P31_NO_INDEX && p31_is_procedural(&e->source, item);
}

static uint32_t mapped_representation(evaluation *e, uint32_t item) {
    const uint32_t map = target_of(e, P31_NEED(&e->source, item, MAPPED_ITEM, mapping_source));
    return target_of(e, P31_NEED(&e->source, map, REPRESENTATION_MAP, mapped_representation));
}

static unsigned contents(evaluation *e, uint32_t representation) {
    const unsigned holds = HOLDS_PROCEDURAL | HOLDS_BREP | HOLDS_OTHER;
    if (!is_well(e) || (e->traits[representation] & HOLDS_KNOWN) ||
        !p31_source_enter(&e->source, representation))
        return is_well(e) ? e->traits[representation] & holds : 0;
    p31_field items;
    unsigned found = p31_source_is(&e->source, representation, P31_IS_REPRESENTATION) ? 0 : HOLDS_OTHER;
    for (size_t i = 0, count = items_of(e, representation, &items); i < count && is_well(e); i++) {
        uint32_t item = item_at(e, items, i);
        if (p31_source_is(&e->source, item, P31_IS_MAPPED_ITEM))
            found |= contents(e, mapped_representation(e, item));
        else if (p31_source_is(&e->source, item, P31_IS_MANIFOLD_SOLID_BREP))
            found |= HOLDS_BREP;
        else if (!p31_source_is(&e->source, item, P31_IS_AXIS2_PLACEMENT_3D))
            found |= is_procedural(e, item) ? HOLDS_PROCEDURAL : HOLDS_OTHER;
    }
    e->source.depth--;
    e->traits[representation] |= (uint8_t)(found | HOLDS_KNOWN);
    return found;
}

static const char *text_of(p31_field name) {
    return p31_value_is(name.value, P31_VALUE_STRING) ? p31_value_string(name.value)->text : "";
}

/* Our own procedural shapes describe the same solids as the B-rep beside them, and stay as they are while the
 * file uses one. */
static void mark_design_intent(evaluation *e) {
    uint32_t count = e->source.model->instance_count;
    unsigned all = 0;
    for (uint32_t i = 0; i < count; i++)
        if (p31_source_is(&e->source, i, P31_IS_REPRESENTATION)) {
            unsigned held = contents(e, i);
            all |= e->rewrite.instances[i].referrers > 0 ? held : 0;
        }
    for (uint32_t i = 0; i < count && (all & HOLDS_BREP); i++)
        if (strcmp(text_of(P31_FIELD(&e->source, i, REPRESENTATION, name)), P31_STEP_DESIGN_INTENT) == 0)
            e->traits[i] |= IS_INTENT;
}

static bool is_evaluated(const evaluation *e, uint32_t representation) {
    return e->rewrite.instances[representation].fate == P31_FATE_KEPT &&
           (e->traits[representation] & (HOLDS_PROCEDURAL | IS_INTENT)) == HOLDS_PROCEDURAL;
}

/* CAD places a mapped item, but does not scale or mirror one, so such an item becomes solids of its own. */
static bool is_expanded(evaluation *e, uint32_t item) {
    return p31_source_is(&e->source, item, P31_IS_MAPPED_ITEM) &&
           contents(e, mapped_representation(e, item)) == HOLDS_PROCEDURAL &&
           !p31_source_is(&e->source, target_of(e, P31_NEED(&e->source, item, MAPPED_ITEM, mapping_target)),
                          P31_IS_AXIS2_PLACEMENT_3D);
}

static bool is_solid(evaluation *e, uint32_t item) {
    return is_procedural(e, item);
}

static void replace_items(evaluation *e, bool (*chosen)(evaluation *, uint32_t)) {
    p31_field items;
    for (uint32_t i = 0; i < e->source.model->instance_count; i++)
        for (size_t k = 0, count = items_of(e, i, &items); k < count && is_evaluated(e, i); k++) {
            uint32_t item = item_at(e, items, k);
            if (chosen(e, item) && is_well(e) && e->rewrite.instances[item].fate == P31_FATE_KEPT)
                p31_rewrite_replace(&e->rewrite, item);
        }
}

/* ---- Making the B-reps ---- */

/* Widens the stated uncertainty where a B-rep has wider gaps. */
static void cover(evaluation *e, const p31_file_units *home, double tolerance) {
    const double kernel_floor = 2e-7;
    if (tolerance <= kernel_floor || !(home->gap > 0) || tolerance <= home->gap * home->scale)
        return;
    double *factor = &e->rewrite.instances[p31_value_index(home->uncertainty)].factor;
    *factor = fmax(*factor, pow(10, ceil(log10(tolerance / (home->gap * home->scale)))));
}

static void add_solid(evaluation *e, uint32_t solid, const p31_file_units *home,
                      const p31_transform *transform) {
    p31_source *source = &e->source;
    if (is_well(e) && !e->kernel && (e->load_status = p31_kernel_load(&e->kernel, e->error)) != P31_OK)
        p31_source_fail(source, P31_SOURCE_UNSUPPORTED, solid, "there is no solid module");
    p31_body *body = is_well(e) ? p31_evaluate_solid(source, e->kernel, solid, transform) : NULL;
    if (!body)
        return;
    const p31_brep *brep = NULL;
    p31_fault fault;
    if (e->kernel->brep(&brep, body, &fault)) {
        p31_values *lumps = &e->rewrite.stand_ins;
        size_t next = lumps->count;
        p31_step_brep(&e->writer, lumps, brep, text_of(P31_FIELD(source, solid, REPRESENTATION_ITEM, name)));
        for (; next < lumps->count && is_well(e); next++)
            if (!P31_PUSH(e->made, (p31_made_solid){p31_value_index(lumps->items[next]),
                                                    p31_source_id(source, solid)}))
                p31_source_fail_memory(source);
        cover(e, home, brep->tolerance);
    } else {
        p31_source_invalid(source, solid, "%s", fault.cause);
    }
    e->kernel->destroy(body);
}

/* `outer` takes the coordinates in which the item stands to those of its home, and may be NULL. */
static void add_item(evaluation *e, uint32_t item, const p31_file_units *home, const p31_transform *outer) {
    p31_source *source = &e->source;
    if (is_procedural(e, item))
        add_solid(e, item, home, outer);
    if (!p31_source_is(source, item, P31_IS_MAPPED_ITEM) || !p31_source_enter(source, item))
        return;
    p31_file_units units = source->units;
    uint32_t map = target_of(e, P31_NEED(&e->source, item, MAPPED_ITEM, mapping_source)),
             representation = mapped_representation(e, item);
    p31_transform target = p31_read_transform_at(source, P31_NEED(source, item, MAPPED_ITEM, mapping_target));
    source->units = p31_read_units(source, representation);
    source->units.scale = home->scale * source->units.metres / home->metres;
    p31_transform origin =
        p31_read_transform_at(source, P31_NEED(source, map, REPRESENTATION_MAP, mapping_origin));
    p31_transform from_origin = p31_transform_inverse(&origin),
                  placed = p31_transform_then(&from_origin, &target);
    if (outer)
        placed = p31_transform_then(&placed, outer);
    p31_field items;
    for (size_t i = 0, count = items_of(e, representation, &items); i < count && is_well(e); i++)
        add_item(e, item_at(e, items, i), home, &placed);
    source->units = units;
    source->depth--;
}

/* Counts what add_item would visit, so that a file that doubles its copies again and again is refused at
 * once. */
static void count_copies(evaluation *e, uint32_t item, uint32_t blamed) {
    if (++e->copies > COPIES_MAX)
        p31_source_fail(&e->source, P31_SOURCE_LIMIT, blamed, "mapped items expand to more than %d items",
                        COPIES_MAX);
    if (!p31_source_is(&e->source, item, P31_IS_MAPPED_ITEM))
        return;
    p31_field items;
    for (size_t i = 0, count = items_of(e, mapped_representation(e, item), &items); i < count && is_well(e);
         i++)
        count_copies(e, item_at(e, items, i), blamed);
}

static void evaluate_representation(evaluation *e, uint32_t representation) {
    p31_file_units home = p31_read_units(&e->source, representation);
    /* The module's tolerances suit millimetres and inches. A power of two scales without rounding. */
    home.scale = home.metres > 0.1 ? 1024 : 1;
    e->source.units = home;
    e->writer.length_scale = 1 / home.scale;
    e->writer.angle_scale = 1 / home.radians;
    p31_field items;
    for (size_t i = 0, count = items_of(e, representation, &items); i < count && is_well(e); i++) {
        uint32_t item = item_at(e, items, i);
        p31_rewritten *state = &e->rewrite.instances[item];
        if (state->fate != P31_FATE_REPLACED || state->count > 0)
            continue;
        if (p31_source_is(&e->source, item, P31_IS_MAPPED_ITEM))
            count_copies(e, item, item);
        state->first = (uint32_t)e->rewrite.stand_ins.count;
        add_item(e, item, &home, NULL);
        state->count = (uint32_t)e->rewrite.stand_ins.count - state->first;
    }
    const p31_instance_type *type = p31_model_type_of(e->source.model, representation);
    if (type->form == P31_FORM_COMPLEX || strstr(type->parts[0].name->text, "SHAPE_REPRESENTATION"))
        e->rewrite.instances[representation].new_name = e->traits[representation] & HOLDS_OTHER
                                                            ? "SHAPE_REPRESENTATION"
                                                            : "ADVANCED_BREP_SHAPE_REPRESENTATION";
}

/* ---- The file as a whole ---- */

/* Without a product CAD imports nothing, so shapes that have none get one. */
static void add_product(evaluation *e, const char *name) {
    const p31_model *model = e->source.model;
    for (uint32_t i = 0; i < model->instance_count && is_well(e); i++)
        if (p31_source_is(&e->source, i, P31_IS_MAPPED_ITEM)) {
            uint32_t mapped = mapped_representation(e, i);
            if (is_well(e))
                e->traits[mapped] |= IS_MAPPED;
        }
    for (uint32_t i = 0; i < model->instance_count && is_well(e); i++) {
        const p31_rewritten *state = &e->rewrite.instances[i];
        if (state->fate != P31_FATE_KEPT || !(e->traits[i] & (HOLDS_PROCEDURAL | HOLDS_BREP)) ||
            (e->traits[i] & (IS_MAPPED | IS_INTENT)))
            continue;
        if (p31_value_is(e->writer.product, P31_VALUE_UNSET))
            p31_step_product(&e->writer, NULL, name && name[0] ? name : "part");
        p31_step_represent(&e->writer, e->rewrite.stand_ins.items[state->first]);
    }
}

/* A solid that nothing holds has no units, and CAD would not show it. */
static void refuse_strays(evaluation *e) {
    uint32_t stray = P31_NO_INDEX;
    for (uint32_t i = 0; i < e->source.model->instance_count; i++) {
        if (e->traits[i] & (HOLDS_PROCEDURAL | HOLDS_BREP))
            return;
        if (stray == P31_NO_INDEX && e->rewrite.instances[i].referrers == 0 && is_procedural(e, i))
            stray = i;
    }
    if (stray != P31_NO_INDEX)
        p31_source_invalid(&e->source, stray, "it is an item of no representation");
}

static void evaluate_all(evaluation *e, const char *name, const char *schema) {
    mark_design_intent(e);
    refuse_strays(e);
    replace_items(e, is_expanded);
    replace_items(e, is_solid);
    p31_rewrite_header(&e->rewrite, schema);
    p31_rewrite_reserve(&e->rewrite);
    for (uint32_t i = 0; i < e->source.model->instance_count && is_well(e); i++)
        if (is_evaluated(e, i))
            evaluate_representation(e, i);
    if (is_well(e) && p31_source_next(&e->source, P31_IS_SHAPE_DEFINITION_REPRESENTATION, 0) == P31_NO_INDEX)
        add_product(e, name);
    p31_rewrite_finish(&e->rewrite);
}

static bool declares(const p31_model *model, const char *start) {
    const char *schema;
    for (size_t i = 0; (schema = p31_model_header(model, P31_HEADER_SCHEMA, i)) != NULL; i++)
        if (strlen(schema) >= strlen(start) && p31_equal_nocase_n(schema, start, strlen(start)))
            return true;
    return false;
}

static p31_status check_fit(const p31_model *model, p31_error *error) {
    if (model->damaged)
        return p31_fail(error, P31_E_INPUT,
                        "part of the file could not be read, so its solids are not evaluated");
    if (model->anchors.count > 0 || model->references.count > 0)
        return p31_fail(error, P31_E_INPUT, "a file with an ANCHOR or REFERENCE section cannot be evaluated");
    if (declares(model, "IFC") || declares(model, "API_ABSTRACT_SCHEMA"))
        return p31_fail(error, P31_E_INPUT,
                        "only AP203, AP214 and AP242 files can be evaluated, and this one is %s",
                        p31_model_header(model, P31_HEADER_SCHEMA, 0));
    return P31_OK;
}

p31_status p31_evaluate_solids(p31_model **result, p31_made_solids *made, const p31_model *model,
                               const p31_evaluate_options *options, p31_error *error) {
    *result = NULL;
    evaluation e = {.error = error, .made = made};
    p31_status status = check_fit(model, error);
    if (status != P31_OK)
        return status;
    if (!p31_source_open(&e.source, model, P31_DIALECT_PROTOCOL))
        return p31_fail_memory(error);
    e.writer = p31_step_writer_start(p31_model_create(),
                                     declares(model, "AUTOMOTIVE") ? P31_PROTOCOL_AP214 : P31_PROTOCOL_AP242);
    e.traits = calloc((size_t)model->instance_count + 1, 1);
    if (!e.traits)
        p31_source_fail_memory(&e.source);
    p31_rewrite_start(&e.rewrite, &e.source, &e.writer);
    /* The schema of ISO 10303-523 alone has no B-reps. */
    const char *schema = declares(model, "AIC_") ? p31_step_schema(P31_PROTOCOL_AP242) : NULL;
    if (is_well(&e))
        evaluate_all(&e,
                     options && options->name ? options->name : p31_model_header(model, P31_HEADER_NAME, 0),
                     schema);
    status = e.load_status != P31_OK ? e.load_status : p31_source_status(&e.source, error);
    if (status == P31_OK)
        status = p31_model_finish(e.writer.model, schema ? NULL : model->schema, NULL, error);
    if (status == P31_OK)
        *result = e.writer.model;
    else
        p31_model_free(e.writer.model);
    p31_rewrite_free(&e.rewrite);
    p31_step_writer_free(&e.writer);
    p31_source_close(&e.source);
    free(e.traits);
    return status;
}
