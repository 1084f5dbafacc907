#include "check/structure/types.h"

#include "base/escape.h"
#include "model/store.h"

enum { LONGEST_QUOTE = 160 };

static const char *name_of(const p31_entity_decl *entity) {
    return entity->name->text;
}

/* ---- Parts and parameters ---- */

static void check_count(p31_text *faults, const p31_type_part *part, bool simple) {
    const p31_entity_decl *entity = part->name->entity;
    const uint32_t expected = simple ? entity->slot_count : entity->own_explicit_count;
    if (part->count == expected)
        return;
    p31_text_printf(faults, "%s%s has %u parameter%s, and must have %u", simple ? "" : "the part ",
                    name_of(entity), part->count, p31_plural(part->count), expected);
    for (uint32_t i = 0; i < expected; i++) {
        p31_text_puts(faults, i ? ", " : " (");
        p31_text_puts(faults, (simple ? entity->uses[i].origin : entity->own_explicit[i])->name->text);
    }
    p31_text_puts(faults, expected ? ")\n" : "\n");
}

static void check_parts(p31_text *faults, const p31_instance_type *type) {
    for (uint32_t i = 0; i < type->part_count; i++) {
        check_count(faults, &type->parts[i], type->form == P31_FORM_SIMPLE);
        if (i > 0 && type->parts[i - 1].name == type->parts[i].name)
            p31_text_printf(faults, "the part %s is there twice\n", name_of(type->parts[i].name->entity));
    }
    for (uint32_t i = 0; type->form == P31_FORM_COMPLEX && i < type->entity_count; i++)
        if (!p31_instance_type_part(type, type->entities[i]->name->upper))
            p31_text_printf(faults, "the complex instance lacks a part for the supertype %s\n",
                            name_of(type->entities[i]));
}

static bool share_a_supertype(const p31_entity_decl *a, const p31_entity_decl *b) {
    for (uint32_t i = 0; i < a->lineage_count; i++)
        if (p31_entity_is_a(b, a->lineage[i]))
            return true;
    return false;
}

/* The leaves must hang together through common supertypes. */
static void check_kinship(p31_text *faults, const p31_instance_type *type) {
    const p31_entity_decl *leaves[P31_MAX_PARTS];
    memcpy((void *)leaves, (const void *)type->leaves, type->leaf_count * sizeof(const p31_entity_decl *));
    uint32_t joined = 1;
    for (uint32_t from = 0; from < joined; from++)
        for (uint32_t i = joined; i < type->leaf_count; i++)
            if (share_a_supertype(leaves[from], leaves[i])) {
                const p31_entity_decl *kin = leaves[i];
                leaves[i] = leaves[joined];
                leaves[joined++] = kin;
            }
    if (joined < type->leaf_count)
        p31_text_printf(faults, "%s and %s have no supertype in common, so no instance can be both\n",
                        name_of(leaves[0]), name_of(leaves[joined]));
}

/* ---- Supertype constraints. The parser bounds the depth of their expressions. ---- */

static bool mentions(const p31_supertype_expr *expr, const p31_entity_decl *entity) {
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (mentions(expr->operands[i], entity))
            return true;
    return expr->kind == P31_SUPERTYPE_ENTITY && expr->entity == entity;
}

/* An entity of the type that `expr` mentions and `except`, which may be NULL, does not. */
static const p31_entity_decl *present_in(const p31_instance_type *type, const p31_supertype_expr *expr,
                                         const p31_supertype_expr *except) {
    if (expr->kind == P31_SUPERTYPE_ENTITY)
        return p31_instance_type_is_a(type, expr->entity) && !(except && mentions(except, expr->entity))
                   ? expr->entity
                   : NULL;
    const p31_entity_decl *found = NULL;
    for (uint32_t i = 0; !found && i < expr->operand_count; i++)
        found = present_in(type, expr->operands[i], except);
    return found;
}

typedef struct breach {
    const p31_entity_decl *present;
    const p31_entity_decl *rival;      /* which ONEOF keeps apart from it */
    const p31_supertype_expr *missing; /* or what AND wants beside it */
} breach;

static bool satisfies(const p31_instance_type *type, const p31_supertype_expr *expr, breach *found);

/* An entity may stand in several operands, so it is enough that one of them accounts for all that is present.
 */
static bool satisfies_oneof(const p31_instance_type *type, const p31_supertype_expr *expr, breach *found) {
    bool explained = false;
    for (uint32_t i = 0; i < expr->operand_count; i++) {
        const p31_entity_decl *present = present_in(type, expr->operands[i], NULL);
        const p31_entity_decl *rival = present ? present_in(type, expr, expr->operands[i]) : NULL;
        if (present && !rival && satisfies(type, expr->operands[i], found))
            return true;
        if (rival && !explained)
            *found = (breach){.present = present, .rival = rival};
        explained = explained || present;
    }
    return false;
}

static bool satisfies(const p31_instance_type *type, const p31_supertype_expr *expr, breach *found) {
    const p31_entity_decl *present = present_in(type, expr, NULL);
    if (!present || expr->kind == P31_SUPERTYPE_ENTITY)
        return true;
    if (expr->kind == P31_SUPERTYPE_ONEOF)
        return satisfies_oneof(type, expr, found);
    for (uint32_t i = 0; i < expr->operand_count; i++) {
        if (expr->kind == P31_SUPERTYPE_AND && !present_in(type, expr->operands[i], NULL)) {
            *found = (breach){.present = present, .missing = expr->operands[i]};
            return false;
        }
        if (!satisfies(type, expr->operands[i], found))
            return false;
    }
    return true;
}

static void check_constraint(p31_text *faults, const p31_schema *schema, const p31_instance_type *type,
                             const p31_entity_decl *entity, const p31_subtype_constraint *constraint) {
    const char *source = constraint->name ? constraint->name->text : name_of(entity);
    breach found = {0};
    if (constraint->expr && !satisfies(type, constraint->expr, &found)) {
        char quote[LONGEST_QUOTE];
        if (found.missing) {
            p31_schema_quote(schema, found.missing->span, quote, sizeof quote);
            p31_text_printf(faults, "an instance of %s must also be %s, by an AND in %s\n",
                            name_of(found.present), quote, source);
        } else if (found.rival) {
            p31_text_printf(faults, "no instance can be both %s and %s, by a ONEOF in %s\n",
                            name_of(found.present), name_of(found.rival), source);
        }
    }
    for (uint32_t i = 0; i < constraint->total_over_count; i++)
        if (p31_instance_type_is_a(type, constraint->total_over[i]))
            return;
    if (constraint->total_over_count == 0)
        return;
    p31_text_printf(faults, "an instance of %s must also be ", name_of(entity));
    for (uint32_t i = 0; i < constraint->total_over_count; i++)
        p31_text_printf(faults, "%s%s", i ? " or " : "", name_of(constraint->total_over[i]));
    p31_text_printf(faults, ", by TOTAL_OVER in %s\n", source);
}

void p31_find_type_faults(p31_text *faults, const p31_schema *schema, const p31_instance_type *type) {
    if (!type->sound)
        check_parts(faults, type);
    if (type->leaf_count > 1)
        check_kinship(faults, type);
    for (uint32_t i = 0; i < type->leaf_count; i++)
        if (type->leaves[i]->abstract)
            p31_text_printf(faults, "%s is ABSTRACT, so an instance must be of one of its subtypes\n",
                            name_of(type->leaves[i]));
    for (uint32_t i = 0; i < type->entity_count; i++)
        for (uint32_t k = 0; k < type->entities[i]->constraint_count; k++)
            check_constraint(faults, schema, type, type->entities[i], type->entities[i]->constraints[k]);
}
