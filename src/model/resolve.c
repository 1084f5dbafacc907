/* Turning references by id into references by index. */
#include "base/pages.h"
#include "base/parallel.h"
#include "base/report.h"
#include "base/text.h"
#include "model/store.h"

#include <inttypes.h>
#include <stdatomic.h>

enum {
    PLAIN_SLOTS_PER_ID = 12, /* some systems count in tens; sparser ids are hashed */
    MOST_FINDINGS = 100000,
    MOST_THREADS = 16,
    LOOK_AHEAD = 32, /* instances, whose values are fetched into the cache meanwhile */
    INSTANCES_PER_THREAD = 32768
};

static uint32_t *hashed_slot(const p31_model *model, uint64_t id) {
    const p31_id_table *table = &model->store->ids;
    uint64_t at = p31_hash_u64(id ^ table->lowest) & (table->size - 1);
    while (table->slots[at] != 0 && model->instances[table->slots[at] - 1].id != id)
        at = (at + 1) & (table->size - 1);
    return &table->slots[at];
}

static inline uint32_t find(const p31_model *model, uint64_t id) {
    const p31_id_table *table = &model->store->ids;
    if (table->hashed)
        return *hashed_slot(model, id) - 1;
    return id - table->lowest < table->size ? table->slots[id - table->lowest] - 1 : P31_NO_INDEX;
}

uint32_t p31_model_find(const p31_model *model, uint64_t id) {
    return find(model, id);
}

static bool make_id_table(p31_model *model) {
    p31_id_table *table = &model->store->ids;
    uint64_t lowest = UINT64_MAX, highest = 0;
    for (uint32_t i = 0; i < model->instance_count; i++) {
        const uint64_t id = model->instances[i].id;
        lowest = id < lowest ? id : lowest;
        highest = id > highest ? id : highest;
    }
    *table = (p31_id_table){.lowest = lowest, .size = highest - lowest + 1};
    if (highest - lowest > (uint64_t)model->instance_count * PLAIN_SLOTS_PER_ID + 1024) {
        /* The seed keeps a file from choosing ids that collide; no result depends on it. */
        *table = (p31_id_table){.hashed = true, .lowest = p31_hash_u64((uintptr_t)model), .size = 2};
        while (table->size < 2 * (uint64_t)model->instance_count)
            table->size *= 2;
    }
    table->slots = p31_calloc_huge(table->size, sizeof *table->slots);
    return table->slots != NULL;
}

/* Findings about references, which a damaged file can have by the million. */
typedef struct reporter {
    p31_model *model;
    p31_report *report;
    size_t count;
} reporter;

static void P31_PRINTF(3, 4) report(reporter *r, p31_finding finding, const char *format, ...) {
    if (++r->count > MOST_FINDINGS)
        return;
    va_list arguments;
    va_start(arguments, format);
    if (p31_report_addv(r->report, finding, format, arguments) != P31_OK)
        p31_build_fail_memory(r->model);
    va_end(arguments);
}

static p31_finding finding_at(p31_finding_kind kind, const p31_instance *instance) {
    return (p31_finding){
        .kind = kind, .has_instance = true, .instance = instance->id, .line = instance->line};
}

static void enter_ids(reporter *r) {
    p31_model *model = r->model;
    const p31_id_table *table = &model->store->ids;
    for (uint32_t i = 0; i < model->instance_count; i++) {
        const p31_instance *instance = &model->instances[i];
        uint32_t *slot =
            table->hashed ? hashed_slot(model, instance->id) : &table->slots[instance->id - table->lowest];
        if (*slot == 0) {
            *slot = i + 1;
            continue;
        }
        model->store->repeats_ids = true;
        report(r, finding_at(P31_FINDING_SYNTAX, instance), "the id is already used on line %" PRIu32,
               model->instances[*slot - 1].line);
    }
}

static void enter_exchange_names(reporter *r, const p31_entries *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        const p31_entry *entry = &entries->items[i];
        const p31_string *name = p31_value_string(p31_value_members(entry->values)[0]);
        if (name->text[0] == '#') /* an instance, with an id like any other */
            continue;
        bool added;
        p31_dict_entry *first =
            p31_dict_insert(&r->model->store->exchange_names, name->text, name->length, &added);
        if (!first)
            p31_build_fail_memory(r->model);
        else if (added)
            first->value = entry->line;
        else
            report(r, (p31_finding){.line = entry->line}, "%.100s is already defined on line %" PRIu64,
                   name->text, first->value);
    }
}

/* An "@12" that the REFERENCE section lacks. */
static bool is_undefined_value(const p31_model *model, p31_value value) {
    if (!p31_value_is(value, P31_VALUE_EXTERNAL))
        return false;
    const p31_string *name = p31_value_string(value);
    return name->text[0] == '@' && p31_is_digit(name->text[1]) &&
           !p31_dict_find(&model->store->exchange_names, name->text, name->length);
}

/* Returns whether any reference is left dangling. */
static inline bool resolve_values(const p31_model *model, p31_value *values, uint32_t count) {
    bool dangling = false;
    for (uint32_t i = 0; i < count; i++) {
        p31_value *value = &values[i];
        const unsigned tag = p31_value_tag(*value);
        if (tag == P31_VALUE_DANGLING || tag == P31_TAG_LONG_ID) {
            const uint32_t index = find(model, p31_value_id(*value));
            if (index == P31_NO_INDEX)
                dangling = true;
            else
                *value = p31_reference_to(index);
        } else if (tag == P31_VALUE_LIST) {
            dangling |= resolve_values(model, p31_value_members(*value), p31_value_count(*value));
        } else if (tag == P31_VALUE_TYPED) {
            dangling |= resolve_values(model, &((p31_typed *)p31_value_pointer(*value))->value, 1);
        } else if (tag == P31_VALUE_EXTERNAL) {
            dangling |= is_undefined_value(model, *value);
        }
    }
    return dangling;
}

/* resolve_values for one value and a plain table of ids. Only the rare kinds of value cost a call. */
static inline __attribute__((always_inline)) bool resolve_plainly(const p31_model *model, p31_id_table ids,
                                                                  p31_value *value) {
    const unsigned tag = p31_value_tag(*value);
    if (tag != P31_VALUE_DANGLING) {
        const unsigned nested =
            1U << P31_VALUE_LIST | 1U << P31_VALUE_TYPED | 1U << P31_VALUE_EXTERNAL | 1U << P31_TAG_LONG_ID;
        return (tag < P31_TAG_COUNT ? nested >> tag & 1 : 0) && resolve_values(model, value, 1);
    }
    const uint64_t place = (value->bits & P31_PAYLOAD_MASK) - ids.lowest;
    if (place >= ids.size || ids.slots[place] == 0)
        return true;
    *value = p31_reference_to(ids.slots[place] - 1);
    return false;
}

static inline bool resolve_instance(const p31_model *model, p31_id_table ids, p31_value *values,
                                    uint32_t count) {
    bool dangling = false;
    for (p31_value *value = values; value < values + count; value++) {
        if (p31_value_tag(*value) != P31_VALUE_LIST) {
            dangling |= resolve_plainly(model, ids, value);
            continue;
        }
        p31_value *members = p31_value_members(*value);
        for (uint32_t i = 0, length = p31_value_count(*value); i < length; i++)
            dangling |= resolve_plainly(model, ids, &members[i]);
    }
    return dangling;
}

typedef struct resolution {
    const p31_model *model;
    uint64_t shares;
    atomic_bool dangling;
} resolution;

static void resolve_share(void *context, size_t share) {
    resolution *all = context;
    const p31_model *model = all->model;
    const uint32_t end = (uint32_t)(model->instance_count * (share + 1) / all->shares);
    bool dangling = false;
    const p31_id_table ids = model->store->ids;
    for (uint32_t i = (uint32_t)(model->instance_count * share / all->shares); i < end; i++) {
        p31_value *values = model->instances[i].values;
        const uint32_t count = p31_model_type_of(model, i)->value_count;
        if (end - i > LOOK_AHEAD)
            __builtin_prefetch(model->instances[i + LOOK_AHEAD].values, 1);
        if (count > 0)
            dangling |= ids.hashed ? resolve_values(model, values, count)
                                   : resolve_instance(model, ids, values, count);
    }
    if (dangling)
        all->dangling = true;
}

static bool resolve_instances(const p31_model *model) {
    uint64_t count = model->instance_count / INSTANCES_PER_THREAD;
    count = count > model->store->threads ? model->store->threads : count;
    count = count < 1 ? 1 : count > MOST_THREADS ? MOST_THREADS : count;
    resolution all = {model, count, false};
    p31_run_in_parallel(&(p31_parallel_job){
        .count = count, .threads = (unsigned)count, .context = &all, .work = resolve_share});
    return all.dangling;
}

static void report_dangling(reporter *r, p31_finding place, const p31_value *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const p31_value value = p31_value_untyped(values[i]);
        if (p31_value_is(value, P31_VALUE_DANGLING))
            report(r, place, "refers to #%" PRIu64 ", which is not in the file", p31_value_id(value));
        else if (is_undefined_value(r->model, value))
            report(r, place, "refers to %.100s, which is not in the REFERENCE section",
                   p31_value_string(value)->text);
        else if (p31_value_is(value, P31_VALUE_LIST))
            report_dangling(r, place, p31_value_members(value), p31_value_count(value));
    }
}

static void resolve_entries(reporter *r, p31_entries *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        p31_entry *entry = &entries->items[i];
        if (resolve_values(r->model, &entry->values, 1))
            report_dangling(r, (p31_finding){.kind = P31_FINDING_STRUCTURE, .line = entry->line},
                            &entry->values, 1);
    }
}

void p31_model_resolve(p31_model *model, p31_report *findings) {
    if (!make_id_table(model)) {
        p31_build_fail_memory(model);
        return;
    }
    reporter r = {model, findings, 0};
    enter_ids(&r);
    enter_exchange_names(&r, &model->anchors);
    enter_exchange_names(&r, &model->references);
    if (model->store->refers_by_id) {
        resolve_entries(&r, &model->header);
        resolve_entries(&r, &model->anchors);
        if (resolve_instances(model))
            for (uint32_t i = 0; i < model->instance_count; i++)
                report_dangling(&r, finding_at(P31_FINDING_STRUCTURE, &model->instances[i]),
                                model->instances[i].values, p31_model_type_of(model, i)->value_count);
    }
    p31_dict_free(&model->store->exchange_names);
    if (r.count > MOST_FINDINGS &&
        p31_report_add(findings, (p31_finding){.kind = P31_FINDING_STRUCTURE},
                       "%zu more faults of ids are not listed", r.count - MOST_FINDINGS) != P31_OK)
        p31_build_fail_memory(model);
}
