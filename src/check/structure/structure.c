#include "check/structure/structure.h"

#include "base/arena.h"
#include "base/map.h"
#include "base/report.h"
#include "check/structure/types.h"
#include "check/structure/values.h"

#include <inttypes.h>
#include <stdio.h>

enum { LONGEST_RULE = 256 };

typedef struct redeclaration {
    const p31_attribute *attribute;
    uint32_t slot;
} redeclaration;

/* What is worked out for a type when its first instance is met. */
typedef struct type_facts {
    const char *faults; /* a line each; NULL until then */
    /* Each supertype may narrow an attribute in its own way, and the value must suit them all. */
    redeclaration *redeclarations;
    uint32_t redeclaration_count;
} type_facts;

/* The findings past the limit that have one cause: an attribute, or else an instance type. */
typedef struct overflow {
    p31_finding first;
    uint64_t others;
} overflow;

typedef struct checker {
    const p31_model *model;
    uint8_t *marks;     /* when marking */
    p31_report *report; /* when reporting */
    size_t room;        /* for findings that are listed one by one */
    P31_ARRAY(overflow) overflows;
    p31_map overflow_places; /* by cause */
    uint32_t index;          /* of the instance being checked */
    type_facts *facts;
    p31_arena arena;
    p31_value_checker values;
    bool out_of_memory;
} checker;

static bool P31_PRINTF(4, 0)
    add_overflow(checker *c, const void *cause, p31_finding finding, const char *format, va_list arguments) {
    bool added;
    uint64_t *place = p31_map_insert(&c->overflow_places, (uintptr_t)cause, &added);
    if (!place)
        return false;
    if (!added) {
        c->overflows.items[*place].others++;
        return true;
    }
    *place = c->overflows.count;
    p31_text message = {0};
    p31_text_vprintf(&message, format, arguments);
    finding.message = message.failed ? NULL : p31_arena_strdup(&c->arena, p31_text_string(&message));
    p31_text_free(&message);
    if (finding.rule && !(finding.rule = p31_arena_strdup(&c->arena, finding.rule)))
        return false;
    return finding.message && P31_PUSH(&c->overflows, (overflow){.first = finding});
}

static p31_status report_overflow(p31_report *report, const overflow *o) {
    if (o->others == 0)
        return p31_report_add(report, o->first, "%s", o->first.message);
    return p31_report_add(report, o->first, "%s; not listed: %" PRIu64 " more about this %s",
                          o->first.message, o->others, o->first.rule ? "attribute" : "entity");
}

/* The total is a warning, so that it fails no file whose errors the user ignores by name. */
static p31_status report_overflows(const checker *c) {
    uint64_t total = 0;
    for (size_t i = 0; i < c->overflows.count; i++) {
        total += c->overflows.items[i].others;
        if (report_overflow(c->report, &c->overflows.items[i]) != P31_OK)
            return P31_E_MEMORY;
    }
    const p31_finding note = {.severity = P31_SEVERITY_WARNING, .kind = P31_FINDING_STRUCTURE};
    return total
               ? p31_report_add(c->report, note, "%" PRIu64 " more structure findings are not listed", total)
               : P31_OK;
}

static void P31_PRINTF(4, 5)
    add(checker *c, const void *cause, p31_finding finding, const char *format, ...) {
    if (c->out_of_memory)
        return;
    if (c->marks) {
        c->marks[c->index] = 1;
        return;
    }
    finding.has_instance = true;
    finding.instance = c->model->instances[c->index].id;
    finding.line = c->model->instances[c->index].line;
    va_list arguments;
    va_start(arguments, format);
    if (c->room > 0) {
        c->room--;
        c->out_of_memory = p31_report_addv(c->report, finding, format, arguments) != P31_OK;
    } else {
        c->out_of_memory = !add_overflow(c, cause, finding, format, arguments);
    }
    va_end(arguments);
}

static bool attribute_fault(checker *c, const p31_attribute *attribute, const char *message) {
    char rule[LONGEST_RULE];
    (void)snprintf(rule, sizeof rule, "%s.%s", attribute->owner->name->text, attribute->name->text);
    add(c, attribute, (p31_finding){.kind = P31_FINDING_STRUCTURE, .rule = rule}, "%s", message);
    return false;
}

static void report_unknown_names(checker *c, const p31_instance_type *type) {
    const char *schema = c->model->schema->name->text;
    const bool other_schemas = p31_model_header(c->model, P31_HEADER_SCHEMA, 1) != NULL;
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_symbol *name = type->parts[i].name;
        if (name->entity || name->text[0] == '!')
            continue;
        if (other_schemas)
            add(c, type, (p31_finding){.severity = P31_SEVERITY_WARNING, .kind = P31_FINDING_UNEVALUATED},
                "%.100s is no entity of %s, and the file's other schemas are not checked", name->text,
                schema);
        else
            add(c, type, (p31_finding){.kind = P31_FINDING_STRUCTURE}, "%.100s is no entity of %s",
                name->text, schema);
    }
}

/* Counts the redeclarations that apply to stored values, and lists them if there is a list. */
static uint32_t find_redeclarations(redeclaration *list, const p31_instance_type *type) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < type->entity_count; i++)
        for (uint32_t k = 0; k < type->entities[i]->attribute_count; k++) {
            const p31_attribute *attribute = type->entities[i]->attributes[k];
            const p31_type_attribute *use =
                attribute->redeclares ? p31_instance_type_find(type, attribute->origin) : NULL;
            if (!use || use->slot == P31_NO_INDEX || use->effective->kind != P31_ATTRIBUTE_EXPLICIT)
                continue;
            if (list)
                list[count] = (redeclaration){attribute, use->slot};
            count++;
        }
    return count;
}

static bool learn_type(checker *c, type_facts *facts, const p31_instance_type *type) {
    p31_text faults = {0};
    if (type->known)
        p31_find_type_faults(&faults, c->model->schema, type);
    facts->faults = faults.failed ? NULL : p31_arena_strdup(&c->arena, p31_text_string(&faults));
    p31_text_free(&faults);
    facts->redeclaration_count = find_redeclarations(NULL, type);
    facts->redeclarations = P31_NEW_ARRAY(&c->arena, redeclaration, facts->redeclaration_count);
    if (!facts->faults || !facts->redeclarations)
        return false;
    find_redeclarations(facts->redeclarations, type);
    return true;
}

static bool check_stored(checker *c, p31_value value, const p31_attribute *attribute) {
    if (p31_value_is(value, P31_VALUE_UNSET))
        return attribute->optional ||
               attribute_fault(c, attribute, "the value is missing ($), but is not OPTIONAL");
    if (p31_value_is(value, P31_VALUE_DERIVED))
        return attribute_fault(c, attribute, "the value is *, but no entity of this instance derives it");
    c->values.redeclared = attribute->redeclares != NULL;
    return p31_value_fits(&c->values, value, attribute->type) ||
           attribute_fault(c, attribute, p31_text_string(&c->values.fault));
}

static void check_slot(checker *c, const type_facts *facts, const p31_type_attribute *attribute,
                       p31_value value) {
    if (attribute->effective->kind == P31_ATTRIBUTE_DERIVED) {
        if (!p31_value_is(value, P31_VALUE_DERIVED))
            attribute_fault(c, attribute->effective, "the value is derived, so * must stand in its place");
        return;
    }
    bool fits = check_stored(c, value, attribute->origin);
    for (uint32_t i = 0; fits && i < facts->redeclaration_count; i++)
        if (facts->redeclarations[i].slot == attribute->slot)
            fits = check_stored(c, value, facts->redeclarations[i].attribute);
}

static void check_instance(checker *c) {
    const p31_instance_type *type = p31_model_type_of(c->model, c->index);
    type_facts *facts = &c->facts[type->index];
    if (!facts->faults && !learn_type(c, facts, type)) {
        c->out_of_memory = true;
        return;
    }
    if (!type->known)
        report_unknown_names(c, type);
    for (const char *line = facts->faults; *line; line = strchr(line, '\n') + 1)
        add(c, type, (p31_finding){.kind = P31_FINDING_STRUCTURE}, "%.*s", (int)strcspn(line, "\n"), line);
    const p31_value *values = c->model->instances[c->index].values;
    for (uint32_t slot = 0; type->slots && slot < type->value_count; slot++)
        if (type->slots[slot])
            check_slot(c, facts, type->slots[slot], values[slot]);
}

/* Checks the instances of a range, or those that `wanted` marks, and frees what the checker holds. */
static p31_status check_range(checker *c, uint32_t first, uint32_t end, const uint8_t *wanted) {
    c->values.model = c->model;
    c->facts = P31_NEW_ARRAY(&c->arena, type_facts, c->model->type_count);
    c->out_of_memory = !c->facts;
    for (c->index = first; c->index < end && !c->out_of_memory; c->index++) {
        if (!wanted || wanted[c->index])
            check_instance(c);
        c->out_of_memory |= c->values.fault.failed;
    }
    c->out_of_memory = c->out_of_memory || report_overflows(c) != P31_OK;
    P31_ARRAY_FREE(&c->overflows);
    p31_map_free(&c->overflow_places);
    p31_value_checker_free(&c->values);
    p31_arena_free(&c->arena);
    return c->out_of_memory ? P31_E_MEMORY : P31_OK;
}

p31_status p31_mark_structure(const p31_model *model, uint32_t first, uint32_t end, uint8_t *marks) {
    checker c = {.model = model};
    c.marks = marks;
    return check_range(&c, first, end, NULL);
}

p31_status p31_report_structure(const p31_model *model, const uint8_t *marks, size_t limit,
                                p31_report *report) {
    checker c = {.model = model, .report = report, .room = limit};
    return check_range(&c, 0, model->instance_count, marks);
}
