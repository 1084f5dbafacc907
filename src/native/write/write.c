/* A part as a population: the header, the representation and the sets. */
#include "native/write/write.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

#include <stdio.h>

/* Appends the strings of FILE_DESCRIPTION, each with its NUL. */
static void describe(p31_text *text, const p31_part *part) {
    static const char *const type_words[] = P31_TYPE_WORDS;
    p31_text_printf(text, P31_FORMAT_MARK "%d" P31_POWER_MARK "%d%c", P31_FORMAT_VERSION, part->power, '\0');
    for (size_t i = 0; i < part->parameters.count; i++) {
        const p31_property *parameter = &part->parameters.items[i];
        for (const char *c = parameter->name; *c; c++) {
            if (*c == '=' || *c == '\\')
                p31_text_putc(text, '\\');
            p31_text_putc(text, *c);
        }
        p31_text_putc(text, '=');
        p31_text_append(text, parameter->text, strlen(parameter->text) + 1);
    }
    p31_text_puts(text, P31_TYPES_MARK);
    for (size_t i = 0; i < part->parameters.count; i++) {
        p31_text_putc(text, ' ');
        p31_text_puts(text, type_words[part->parameters.items[i].type]);
    }
}

static void write_header(p31_part_writer *w) {
    size_t count = w->part->parameters.count ? w->part->parameters.count + 2 : 1;
    const char **strings = calloc(count, sizeof *strings);
    p31_text text = {0};
    describe(&text, w->part);
    if (!strings || text.failed) {
        p31_build_fail_memory(w->model);
    } else {
        for (size_t i = 0; i < count; i++)
            strings[i] = i == 0 ? text.bytes : strings[i - 1] + strlen(strings[i - 1]) + 1;
        p31_build_header(w->model, &(p31_new_header){.description = strings,
                                                     .description_count = count,
                                                     .name = w->part->name,
                                                     .schema = "API_ABSTRACT_SCHEMA"});
    }
    p31_text_free(&text);
    free(strings);
}

/* A member of a set. The members of one set form a list, in order. */
typedef struct member {
    p31_value instance;
    size_t next; /* 0 ends the list */
} member;

typedef struct set_record {
    p31_value instance;
    size_t first, last; /* 0 while there is no member */
} set_record;

typedef struct set_tree {
    set_record *sets;
    member *members; /* from 1 */
    size_t member_count;
} set_tree;

static void join_set(set_tree *tree, uint32_t set, p31_value instance) {
    set_record *record = &tree->sets[set];
    size_t index = ++tree->member_count;
    tree->members[index].instance = instance;
    *(record->last ? &tree->members[record->last].next : &record->first) = index;
    record->last = index;
}

static void write_sets(p31_part_writer *w, set_tree *tree) {
    for (size_t i = 0; i < w->part->sets.count; i++) {
        tree->sets[i].instance = p31_build(w->model, "API_SET(%s,'')", w->part->sets.items[i].name);
        if (i != P31_ROOT_SET)
            join_set(tree, w->part->sets.items[i].parent, tree->sets[i].instance);
    }
    for (size_t i = 0; i < w->part->sets.count; i++) {
        for (size_t index = tree->sets[i].first; index; index = tree->members[index].next)
            p31_step_stack(&w->step, tree->members[index].instance);
        p31_build(w->model, "API_SET_ASSIGNMENT(%v,%v)", tree->sets[i].instance,
                  p31_step_unstack(&w->step, 0));
    }
}

/* No item may be in two representations, so this one shares none with the view's. */
static void write_sent(p31_part_writer *w, set_tree *tree, p31_value context) {
    w->step.shared = (struct p31_step_shared){0};
    for (size_t i = 0; i < w->part->sent.count; i++) {
        const p31_item *item = &w->part->sent.items[i];
        const p31_value instance = p31_step_shape(&w->step, item->shape);
        p31_step_stack(&w->step, instance);
        join_set(tree, item->set, instance);
    }
    p31_build(w->model, "REPRESENTATION(%s,%v,%v)", P31_SENT_MARK, p31_step_unstack(&w->step, 0), context);
}

static void write_representation(p31_part_writer *w, set_tree *tree) {
    const p31_part *part = w->part;
    const double scale = p31_length_scale(part->units);
    char units[64 + P31_REAL_MAX];
    snprintf(units, sizeof units, P31_LENGTH_UNIT_KEY "%s%s%s " P31_ANGLE_UNIT_KEY "%s",
             scale == 1 ? "" : p31_real_show(scale).text, scale == 1 ? "" : "*",
             p31_length_unit_name(part->units.length), p31_angle_unit_name(part->units.angle));
    p31_value context =
        p31_build(w->model, "GEOMETRIC_REPRESENTATION_CONTEXT('OVC',%s,%d)", units, (int)w->step.dimension);

    /* Each item gets an instance of its own, even if it shares its shape, since styles and sets name
     * instances. */
    for (size_t i = 0; i < part->items.count && !p31_model_failed(w->model); i++) {
        const p31_item *item = &part->items.items[i];
        p31_value instance =
            (p31_shape_is_solid(item->shape) ? p31_step_solid : p31_step_shape)(&w->step, item->shape);
        p31_write_presentation(w, item, instance);
        if (!item->virtually_sent)
            join_set(tree, item->set, instance);
    }
    p31_build(w->model, "SHAPE_REPRESENTATION(%s,%v,%v)", part->name, p31_step_unstack(&w->step, 0), context);
    if (part->sent.count > 0)
        write_sent(w, tree, context);
}

static p31_status check_items(const p31_part *part, p31_error *error) {
    if (part->items.count == 0)
        return p31_fail(error, P31_E_INPUT, "the view is empty: nothing was sent to CAD");
    for (size_t i = 0; i < part->items.count; i++)
        if (part->items.items[i].shape->kind == P31_SHAPE_HATCHING)
            return p31_fail(error, P31_E_USAGE,
                            "a hatching is no item of a view, but a style of a fill area");
    return P31_OK;
}

p31_status p31_part_to_model(p31_model **out, const p31_part *part, const p31_schema *schema,
                             p31_error *error) {
    *out = NULL;
    p31_status status = check_items(part, error);
    if (status != P31_OK)
        return status;

    p31_part_writer w = {.part = part, .model = p31_model_create()};
    w.step = (p31_step_writer){.model = w.model,
                               .length_scale = 1,
                               .native = true,
                               .angle_unit = part->units.angle,
                               .dimension = (size_t)p31_part_dimension(part)};
    set_tree tree = {calloc(part->sets.count, sizeof *tree.sets),
                     calloc(part->sets.count + part->items.count + part->sent.count, sizeof *tree.members),
                     0};
    if (tree.sets && tree.members) {
        write_header(&w);
        write_representation(&w, &tree);
        write_sets(&w, &tree);
    }
    status =
        !tree.sets || !tree.members ? p31_fail_memory(error) : p31_model_finish(w.model, schema, NULL, error);
    if (status == P31_OK)
        *out = w.model;
    else
        p31_model_free(w.model);
    free(tree.sets);
    free(tree.members);
    p31_step_writer_free(&w.step);
    p31_dict_free(&w.styles);
    return status;
}
