/** @file The state of one thread that evaluates rules on one model. */
#ifndef P31_CHECK_MACHINE_MACHINE_H
#define P31_CHECK_MACHINE_MACHINE_H

#include "base/array.h"
#include "base/map.h"
#include "check/machine/memo.h"
#include "model/index.h"

#include <string.h>

typedef struct p31_rulebook p31_rulebook;
typedef struct p31_checkpoint p31_checkpoint;

/** Why an evaluation has no result. Once one is raised, every operation is cheap and its value is ignored. */
typedef enum p31_machine_fault {
    P31_FAULT_NONE,
    P31_FAULT_BROKEN,  /**< It needs something that the file has not, which is reported elsewhere. */
    P31_FAULT_ENDLESS, /**< A call came back to itself with the same arguments. */
    /* The limits, which say nothing about what the result would be. */
    P31_FAULT_STEPS,
    P31_FAULT_DEPTH,
    P31_FAULT_STACK,
    P31_FAULT_VALUES,
    P31_FAULT_CODE,     /**< Its constants and aliases expand to too much. */
    P31_FAULT_NO_MEMORY /**< An allocation failed, which ends the whole check. */
} p31_machine_fault;

typedef struct p31_limits {
    uint64_t steps, depth, memory;
} p31_limits;

enum { P31_RECENT_TABLES = 64 };

struct p31_machine {
    p31_machine_fault fault;
    bool optimise;
    /** Set on reading anything but the type of an instance. A rule that leaves it clear has the same result
     *  on every instance of that type. */
    bool touched;
    bool probing;     /**< A probe is in use; see check/optimise/join.h. */
    bool cycle_gives; /**< Something has been gathered from an instance on a cycle; see
                         check/optimise/closure.h. */
    int64_t steps;    /**< Those that are left. */
    uint64_t depth;
    uintptr_t stack_floor;
    p31_limits limits;

    p31_arena scratch; /**< Values; released as soon as a result that holds no memory is known. */
    p31_arena frames;
    p31_arena lasting; /**< Extents, type names and join indexes: what `tables` points to. */
    p31_map tables;
    struct p31_recent_table {
        uint64_t key;
        void *value;
    } recent[P31_RECENT_TABLES]; /**< Of `tables`, those last asked for. */
    p31_map quotes;              /**< By span: its text in a message. */
    p31_map fragments;           /**< By expression: its code, to be had without the lock of the program. */
    p31_memo memo;
    uint64_t
        pins; /**< Counts the values of `scratch` put in a hoisted slot, which a loop must not release. */
    uint64_t identity; /**< The last number given out, as to a constructed entity. */
    const p31_checkpoint *checkpoint;
    P31_ARRAY(uint32_t) singled; /**< The instances that differ from the probe. */

    p31_rulebook *program;
    const p31_schema *schema;
    const p31_model *model;
    const p31_instance *instances; /**< This and `types` are the model's, one load nearer. */
    p31_instance_type *const *types;
    const uint32_t *type_of; /**< By instance: the index of its type, packed so that it stays in the cache. */
    const p31_model_index *index;
    p31_decl_set present; /**< The entities that have instances. */
    bool intact;          /**< Each instance has all the values of entities that the schema knows. */
};

/** What the upper half of a key of `tables` can be. */
typedef enum p31_lasting_kind {
    P31_LASTING_EXTENT,
    P31_LASTING_TYPE_NAMES,
    P31_LASTING_VALUE_NAMES,
    P31_LASTING_JOIN,
    P31_LASTING_ROLE_TARGETS,
    P31_LASTING_TYPE_NOTES
} p31_lasting_kind;

/** The slow path of p31_lasting_find. */
void *p31_lasting_look_up(p31_machine *m, uint64_t key);

/** What was stored under this key, or NULL. */
static inline void *p31_lasting_find(p31_machine *m, p31_lasting_kind table, uint32_t key) {
    const struct p31_recent_table *recent = &m->recent[key % P31_RECENT_TABLES];
    const uint64_t whole = (uint64_t)table << 32 | key;
    return recent->key == whole && recent->value ? recent->value : p31_lasting_look_up(m, whole);
}

/** A key is stored only once. */
void p31_lasting_store(p31_machine *m, p31_lasting_kind table, uint32_t key, const void *value);

/** The slow path of p31_type_notes. */
uint8_t *p31_type_notes_new(p31_machine *m, uint32_t site);

/** A byte for each instance type, at first 0, in which a site notes what holds of all its instances. NULL if
 *  the model is not intact, and on a fault. */
static inline uint8_t *p31_type_notes(p31_machine *m, uint32_t site) {
    if (!m->intact || m->fault)
        return NULL;
    uint8_t *notes = p31_lasting_find(m, P31_LASTING_TYPE_NOTES, site);
    return notes ? notes : p31_type_notes_new(m, site);
}

/** Frees what a machine, which starts out zeroed, has come to hold. */
void p31_machine_free(p31_machine *m);

/** Yields `?`. Of two faults the graver stays. */
static inline p31_datum p31_abandon(p31_machine *m, p31_machine_fault fault) {
    if (fault > m->fault)
        m->fault = fault;
    return P31_NONE;
}

/** Clears and returns a fault that the other operand of AND or OR, or the other members of a query, can make
 *  irrelevant; else returns P31_FAULT_NONE. So no result depends on the order in which they are evaluated.
 *  Endless recursion counts only outside any call, since inside it depends on which calls are in progress. */
static inline p31_machine_fault p31_suspend_fault(p31_machine *m) {
    p31_machine_fault fault = m->fault;
    if (fault != P31_FAULT_BROKEN && (fault != P31_FAULT_ENDLESS || m->depth > 0))
        return P31_FAULT_NONE;
    m->fault = P31_FAULT_NONE;
    return fault;
}

/** Counts steps; false when the evaluation is to stop, for whatever fault. */
static inline bool p31_spend(p31_machine *m, uint64_t steps) {
    m->steps -= (int64_t)steps;
    if (__builtin_expect(m->steps < 0, 0))
        p31_abandon(m, P31_FAULT_STEPS);
    return !m->fault;
}

/** Every recursion that data controls asks this first; it counts one step. */
static inline bool p31_may_recurse(p31_machine *m) {
    if (__builtin_expect((uintptr_t)__builtin_frame_address(0) < m->stack_floor, 0))
        p31_abandon(m, P31_FAULT_STACK);
    return p31_spend(m, 1);
}

/** The slow path of p31_take_from. */
void *p31_take_chunk(p31_machine *m, p31_arena *arena, size_t size);

/** Uninitialised memory, or NULL and a fault. */
static inline void *p31_take_from(p31_machine *m, p31_arena *arena, size_t size) {
    return size < arena->room ? p31_arena_alloc(arena, size) : p31_take_chunk(m, arena, size);
}

static inline void *p31_take(p31_machine *m, size_t size) {
    return p31_take_from(m, &m->scratch, size);
}

/** Slots that all hold `?`, or NULL and a fault. The caller rewinds m->frames. */
static inline p31_datum *p31_new_frame(p31_machine *m, uint32_t size) {
    p31_datum *frame = p31_take_from(m, &m->frames, size * sizeof *frame);
    return frame ? memset(frame, 0, size * sizeof *frame) : NULL;
}

/** A deep copy in `arena` that nothing will append to or index again, so that threads may share it. */
p31_datum p31_preserve(p31_machine *m, p31_arena *arena, p31_datum value);

#endif
