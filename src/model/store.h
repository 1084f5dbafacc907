/* The memory behind a model, for src/model and for the Part 21 reader, which fills it on several threads. */
#ifndef P31_MODEL_STORE_H
#define P31_MODEL_STORE_H

#include "base/arena.h"
#include "base/array.h"
#include "base/map.h"
#include "model/build.h"

enum {
    P31_MAX_INSTANCES = 1000000000,
    P31_MAX_MEMBERS = 1000000000, /* of a list, and bytes of a string */
    P31_MAX_PARTS = 256,          /* of a complex instance */
    P31_MAX_TYPES = 100000,
    P31_SURE_DIGITS = 15, /* a normal double gives back any decimal of this many digits */
    P31_WORD_DIGITS = 19  /* as many as always fit 64 bits */
};

#define P31_PAST_SURE_DIGITS UINT64_C(1000000000000000)

/** From id to index: a plain table where the ids lie close together, else a hash table. A slot holds the
 *  index plus 1, which takes a quarter of the room of a p31_map's entry. With a p31_map, reading NIST's CTC
 * 05 with its ids spread out takes 7% more instructions (Cachegrind). */
typedef struct p31_id_table {
    uint32_t *slots;
    uint64_t size;
    uint64_t lowest; /* the id of the first slot; when hashed, the seed */
    bool hashed;
} p31_id_table;

typedef struct p31_model_store {
    p31_status status; /* the first failure */
    const char *cause;

    p31_arena values;
    P31_ARRAY(p31_arena) adopted; /* of other threads */
    P31_ARRAY(p31_value) stack;   /* members whose list is not yet closed */
    size_t instance_capacity, section_capacity;
    uint64_t highest_id;
    uint32_t undefined_count; /* reserved instances */
    uint32_t bound_symbols, bound_types;
    bool refers_by_id;
    bool repeats_ids;
    unsigned threads; /* for finishing; 0 and 1 mean none */
    p31_id_table ids;
    p31_dict exchange_names; /* while finishing: the line of each "<anchor>" and "@12" */

    /* Only the p31_intern functions touch these while the model is built. */
    p31_arena names;
    p31_dict symbol_table, type_table;
    size_t symbol_capacity, type_capacity;
} p31_model_store;

/** Records the first failure, and gives `$`. `cause` is a literal. */
p31_value p31_build_fail(p31_model *model, p31_status status, const char *cause);
p31_value p31_build_fail_memory(p31_model *model);

/** Memory for a value; NULL, with the model failed, when there is none. */
static inline void *p31_build_alloc(p31_model *model, size_t size) {
    void *bytes = p31_arena_alloc(&model->store->values, size);
    if (!bytes)
        p31_build_fail_memory(model);
    return bytes;
}

/** Makes room for `count` more instances; false, with the model failed, when there is none. */
bool p31_build_make_room(p31_model *model, size_t count);

/** Says that about `instances` instances and `value_bytes` bytes of values will come, so that a large model
 *  can have a few blocks of huge pages: faulting in small ones takes a quarter of the time of reading. What
 *  stays unused is never touched. Never fails. */
void p31_build_expect(p31_model *model, size_t instances, size_t value_bytes);

static inline p31_value p31_value_at(unsigned tag, const void *pointer) {
    return p31_value_box(tag, (uintptr_t)pointer);
}

/** The real `digits` * 10^exponent, keeping every digit. The digits number at most P31_WORD_DIGITS. */
p31_value p31_build_scaled_real(p31_model *model, bool negative, uint64_t digits, int32_t exponent);

/** A value of kind STRING, BINARY or EXTERNAL. */
p31_value p31_build_text(p31_model *model, p31_value_kind kind, const char *text, size_t length);

void p31_build_entry(p31_model *model, p31_entries *entries, p31_entry entry);

/** The header entity that holds a field, and the field's place among its parameters. */
const char *p31_header_place(p31_header_field field, uint32_t *position);

/** Puts the parts of a complex instance in the order of their names. */
void p31_sort_parts(p31_new_part *parts, size_t count);

/** Copies the values of the parts into one block; NULL after a failure. */
p31_value *p31_build_values(p31_model *model, const p31_new_part *parts, size_t count);

/** Gives a reserved instance its type and values. */
void p31_build_define(p31_model *model, p31_value reserved, p31_instance_form form, p31_new_part *parts,
                      size_t count);

/* These two leave the model's status alone, so that threads can share one model's names under a lock. They
 * record a failure in `builder`, which may be `model`, and then give NULL. */
const p31_symbol *p31_intern_symbol(p31_model *model, p31_model *builder, const char *text, size_t length);
const p31_instance_type *p31_intern_type(p31_model *model, p31_model *builder, p31_instance_form form,
                                         const p31_new_part *parts, size_t count);

/** Moves the instances and the memory of `piece`, which took its names from `model`, to the end of
 *  `model`. */
void p31_model_adopt(p31_model *model, p31_model *piece, uint32_t line_offset);

/** Numbers the types in the order of their first use and drops the unused, so that nothing shows which thread
 *  met a type first. No type may be interned afterwards. */
void p31_model_order_types(p31_model *model);

/* The steps of p31_model_finish. Binding may be repeated, and then deals with what is new. */
void p31_model_resolve(p31_model *model, p31_report *findings);
void p31_model_bind(p31_model *model, const p31_schema *schema);

#endif
