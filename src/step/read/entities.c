/* Where the instances of each type keep the attributes of each entity. */
#include "step/read/entities.h"

#include "base/text.h"

#include <stdlib.h>

#define ENTITY(name, first, second, ...) \
    {#name, {P31_IS_##first, P31_IS_##second}, #__VA_ARGS__, sizeof(struct p31_places_##name)},
#define KIND(name, first, second) {#name, {P31_IS_##first, P31_IS_##second}, "", 0},
static const p31_entity_row rows[] = {{.name = "", .attributes = ""}, P31_SOURCE_ENTITIES(ENTITY, KIND)};

const p31_entity_row *p31_entity_row_of(p31_source_entity entity) {
    return &rows[entity];
}

/* ---- By the table alone ---- */

static int compare_name(const void *name, const void *row) {
    return strcmp(name, ((const p31_entity_row *)row)->name);
}

static p31_source_entity entity_named(const char *name) {
    const p31_entity_row *row = bsearch(name, rows, P31_SOURCE_ENTITY_COUNT, sizeof *rows, compare_name);
    return row ? (p31_source_entity)(row - rows) : P31_IS_ANY;
}

/* The subtypes of representation are many, and those that hold shapes add no attribute. */
static bool is_representation(const p31_type_part *part) {
    return part->count == rows[P31_IS_REPRESENTATION].count && strstr(part->name->text, "REPRESENTATION") &&
           !strstr(part->name->text, "_ITEM") && !strstr(part->name->text, "_CONTEXT");
}

/* Places the supertypes and then the entity from `next` on, each once, and gives the place after them. */
static int place_lineage(p31_source_layout *layout, p31_source_entity entity, int next) {
    if (entity == P31_IS_ANY || layout->first[entity] != P31_NOT_OF_ENTITY)
        return next;
    next = place_lineage(layout, rows[entity].supertypes[0], next);
    next = place_lineage(layout, rows[entity].supertypes[1], next);
    layout->first[entity] = (int16_t)next;
    return next + (int)rows[entity].count;
}

static void lay_out_simple(p31_source_layout *layout, const p31_type_part *part) {
    p31_source_entity leaf = entity_named(part->name->text);
    if (leaf == P31_IS_ANY && is_representation(part))
        leaf = P31_IS_REPRESENTATION;
    const int64_t lacking = (int64_t)place_lineage(layout, leaf, 0) - part->count;
    /* Writers disagree on how many names an operator inherits; its own attributes come last in any case. */
    const bool lacks_names =
        leaf == P31_IS_CARTESIAN_TRANSFORMATION_OPERATOR_3D && lacking > 0 && lacking <= 2;
    for (int i = 0; i < P31_SOURCE_ENTITY_COUNT && lacking != 0; i++)
        if (layout->first[i] != P31_NOT_OF_ENTITY)
            layout->first[i] =
                (int16_t)(lacks_names && layout->first[i] >= lacking ? layout->first[i] - lacking
                                                                     : P31_ATTRIBUTES_LOST);
}

static int16_t place_or_lost(bool sound, uint32_t place) {
    return (int16_t)(sound && place <= INT16_MAX ? (int)place : P31_ATTRIBUTES_LOST);
}

static void lay_out_complex(p31_source_layout *layout, const p31_instance_type *type) {
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_type_part *part = &type->parts[i];
        const p31_source_entity entity = entity_named(part->name->text);
        if (entity != P31_IS_ANY)
            layout->first[entity] = place_or_lost(part->count == rows[entity].count, part->first);
    }
}

/* ---- By a schema ---- */

const p31_entity_decl *p31_entity_row_find(const p31_entity_row *row, const p31_schema *schema) {
    return p31_schema_find_entity(schema, row->name, strlen(row->name));
}

bool p31_entity_row_fits(const p31_entity_row *row, const p31_entity_decl *declaration) {
    const char *names = row->attributes;
    for (uint32_t i = 0; i < declaration->own_explicit_count; i++) {
        const p31_name *name = declaration->own_explicit[i]->name;
        if (strcspn(names, ",") != name->length || !p31_equal_nocase_n(names, name->text, name->length))
            return false;
        names += name->length + strspn(names + name->length, ", ");
    }
    return *names == '\0';
}

/* The row of one of the schema's entities, which is looked for once. */
typedef struct match {
    bool sought, readable;
    p31_source_entity entity;
} match;

static void lay_out_by_schema(p31_source_layout *layout, const p31_instance_type *type, match *matches) {
    for (uint32_t i = 0; i < type->entity_count; i++) {
        const p31_entity_decl *declaration = type->entities[i];
        match *found = &matches[declaration->index];
        if (!found->sought) {
            const p31_source_entity entity = entity_named(declaration->name->upper);
            *found = (match){true, rows[entity].count > 0 && p31_entity_row_fits(&rows[entity], declaration),
                             entity};
        }
        const p31_type_attribute *first =
            found->readable ? p31_instance_type_find(type, declaration->own_explicit[0]) : NULL;
        layout->first[found->entity] = place_or_lost(first != NULL, first ? first->slot : 0);
    }
}

p31_source_layout *p31_source_layouts(const p31_model *model, bool by_schema) {
    const size_t size = ((size_t)model->type_count + 1) * sizeof(p31_source_layout);
    match *matches = calloc(by_schema ? (size_t)model->schema->entity_count + 1 : 1, sizeof *matches);
    p31_source_layout *layouts = matches ? malloc(size) : NULL;
    if (layouts)
        memset(layouts, P31_NOT_OF_ENTITY, size);
    for (uint32_t i = 0; layouts && i < model->type_count; i++) {
        const p31_instance_type *type = model->types[i];
        if (by_schema)
            lay_out_by_schema(&layouts[i], type, matches);
        else if (type->part_count == 1 && type->form == P31_FORM_SIMPLE)
            lay_out_simple(&layouts[i], &type->parts[0]);
        else
            lay_out_complex(&layouts[i], type);
    }
    free(matches);
    return layouts;
}
