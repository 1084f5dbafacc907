/** @file Typed access, by name, to a population that anyone may have written: one of api_abstract_schema, or
 *  one of AP203, AP214 or AP242, which needs no schema.
 *
 *  A node is an instance's index, or P31_NO_INDEX. Failure is sticky: an accessor that does not find what it
 *  expects records the first fault with its instance and gives a harmless value, and every accessor takes
 *  P31_NO_INDEX. A caller that has dealt with a fault goes on after p31_source_recover. */
#ifndef P31_STEP_READ_SOURCE_H
#define P31_STEP_READ_SOURCE_H

#include "base/arena.h"
#include "base/map.h"
#include "brep/brep.h"
#include "shape/units.h"
#include "step/read/entities.h"

/** An attribute of one instance. */
typedef struct p31_field {
    uint32_t node;
    const char *name;
    p31_value value; /* `$` if the instance is not of the entity, or lacks the attribute */
} p31_field;

typedef struct p31_fields {
    p31_field of; /* the aggregate */

    uint32_t count;
} p31_fields;

typedef enum p31_source_fault {
    P31_SOURCE_SOUND,
    P31_SOURCE_INVALID,     /* a rule, a proposition or the structure is broken */
    P31_SOURCE_UNSUPPORTED, /* the schema allows it, but it has no geometry that we can work with */
    P31_SOURCE_CYCLE,       /* the instance is a part of itself */
    P31_SOURCE_LIMIT,
    P31_SOURCE_MEMORY
} p31_source_fault;

/** A native file has no coordinate or size that is larger, and no size that is smaller than its inverse. */
#define P31_SOURCE_RANGE 1e12

/** Curves, surfaces and mapped items nest no deeper than this. Booleans have no limit. */
enum { P31_SOURCE_DEPTH_MAX = 32 };

/** A native file is read strictly and bit for bit, since we wrote it or judge it. The files of the protocols
 *  come from CAD systems, and have wider ranges and units of their own. */
typedef enum p31_dialect { P31_DIALECT_NATIVE, P31_DIALECT_PROTOCOL } p31_dialect;

/** What a representation's numbers mean. */
typedef struct p31_file_units {
    double metres, radians; /**< The size of the file's units. */
    double scale;           /**< From the file's lengths to those that are read. */
    p31_value uncertainty;  /**< The instance that states it, or `$`. */
    double gap;             /**< Its value in the file's length unit, or 0. */
} p31_file_units;

#define P31_DEFAULT_FILE_UNITS ((p31_file_units){.metres = 1e-3, .radians = 1, .scale = 1})

/** A surface, with the map from the file's parameters to its own as a leg without a path. */
typedef struct p31_carrier {
    p31_leg map;
    bool reversed; /**< Its normal is opposite to the one that the file means. */
} p31_carrier;

typedef struct p31_source p31_source;

/** Hears of the source's fault, and recovers from it, so that the rest of a body can be read. With
 * `harmless`, nothing was lost by it. */
typedef void p31_fault_listener(p31_source *source, bool harmless);

struct p31_source {
    const p31_model *model;
    p31_source_layout *layouts;
    bool native;
    p31_file_units units;
    p31_units view_units; /* of a native file, whose lengths are never scaled */
    bool planar;          /* whether geometry that leaves the xy plane is a fault */
    bool in_space;        /* whether a surface curve is read as its curve in space, whatever its master is */
    uint64_t budget;      /* the work that is left; see p31_source_spend */
    int depth;            /* see p31_source_enter */
    p31_arena arena;      /* holds the geometry that is read, until p31_source_release */

    /* Set by one who reads a whole file as it is written. */
    p31_fault_listener *listener;
    p31_arena *store; /* holds what outlives p31_source_release; see p31_source_keep */
    p31_map splines;  /* those in the store, by instance and scale */

    /* The pcurves of a directrix nearly always share one surface, which is read once. */
    uint32_t last_surface_instance;
    p31_carrier last_surface;

    p31_source_fault fault;
    uint32_t fault_node;
    const p31_vec3 *fault_place; /**< While the listener is called, a point near the fault; or NULL. */
    char fault_text[P31_MESSAGE_MAX / 2];
};

/** The native dialect is for a model for which p31_model_is_native holds; its angles are degrees until the
 *  caller says otherwise. After false, which is a lack of memory, only p31_source_status and p31_source_close
 *  may follow. */
bool p31_source_open(p31_source *source, const p31_model *model, p31_dialect dialect);
void p31_source_close(p31_source *source);

/** Zeroed room in the arena; NULL after any fault. */
void *p31_source_alloc(p31_source *source, size_t count, size_t size);

/** The same in the store, if there is one. */
void *p31_source_keep(p31_source *source, size_t count, size_t size);

/** A copy in the same place; NULL after any fault. */
void *p31_source_keep_copy(p31_source *source, const void *items, size_t count, size_t size);

/** Frees all the geometry that has been read, but for that in the store. */
void p31_source_release(p31_source *source);

static inline bool p31_source_ok(const p31_source *source) {
    return source->fault == P31_SOURCE_SOUND;
}

/** Records a fault of `node`, unless there is one already. Returns false. */
bool p31_source_fail(p31_source *source, p31_source_fault fault, uint32_t node, const char *format, ...)
    P31_PRINTF(4, 5);

/** The commonest fault; the arguments are the node, the format and its values. */
#define p31_source_invalid(source, ...) p31_source_fail((source), P31_SOURCE_INVALID, __VA_ARGS__)

/** For an instance that stands where a `kind`, such as "curve", must: unsupported if its entity is unknown,
 * and else invalid. */
void p31_source_reject_kind(p31_source *source, uint32_t node, const char *kind);

/** Gives the fault and clears it, unless it is a lack of memory. Its node and text stay until the next. */
static inline p31_source_fault p31_source_recover(p31_source *source) {
    const p31_source_fault fault = source->fault;
    if (fault != P31_SOURCE_MEMORY)
        source->fault = P31_SOURCE_SOUND;
    return fault;
}

/** Records a lack of memory unless `allocated`, and returns that. */
static inline bool p31_source_allocated(p31_source *source, bool allocated) {
    if (!allocated)
        source->fault = P31_SOURCE_MEMORY;
    return allocated;
}

/** The same after a call that also fails once there is a fault: it does not replace that fault. */
static inline void p31_source_fail_memory(p31_source *source) {
    p31_source_allocated(source, !p31_source_ok(source));
}

/** The fault as an error that names the instance; P31_OK if there is none. */
p31_status p31_source_status(const p31_source *source, p31_error *error);

/** Takes `steps` from a budget in proportion to the model's size, so that a small file which uses its
 *  instances over and over cannot ask for endless work. False, with a fault, once it is spent. */
bool p31_source_spend(p31_source *source, uint32_t node, uint64_t steps);

/** False, and a fault, if nesting is too deep. After true, the caller lowers `depth` again. */
bool p31_source_enter(p31_source *source, uint32_t node);

/** Where the entity's attributes start among the instance's values, as p31_source_layout has it. */
static inline int p31_source_first(const p31_source *source, uint32_t node, p31_source_entity entity) {
    return node == P31_NO_INDEX ? P31_NOT_OF_ENTITY
                                : source->layouts[source->model->instances[node].type].first[entity];
}

static inline bool p31_source_is(const p31_source *source, uint32_t node, p31_source_entity entity) {
    return p31_source_first(source, node, entity) != P31_NOT_OF_ENTITY;
}

/** The id, for a message. */
static inline unsigned long long p31_source_id(const p31_source *source, uint32_t node) {
    return node == P31_NO_INDEX ? 0 : source->model->instances[node].id;
}

/** The next instance of the entity from index `from` on, or P31_NO_INDEX. */
uint32_t p31_source_next(const p31_source *source, p31_source_entity entity, uint32_t from);

static inline p31_field p31_source_field(const p31_source *source, uint32_t node, p31_source_entity entity,
                                         size_t place, const char *name) {
    const int first = p31_source_first(source, node, entity);
    return (p31_field){node, name,
                       first < 0 ? P31_UNSET : source->model->instances[node].values[(size_t)first + place]};
}

p31_field p31_source_need(p31_source *source, uint32_t node, p31_source_entity entity, size_t place,
                          const char *name);

/** The explicit attribute that `entity` itself declares under this name. Never a fault. */
#define P31_FIELD(source, node, entity, name) \
    p31_source_field((source), (node), P31_ATTRIBUTE_OF(entity, name))

/** The same, but `$` after a fault, and in a file of the protocols it is a fault to lack the attribute. */
#define P31_NEED(source, node, entity, name) p31_source_need((source), (node), P31_ATTRIBUTE_OF(entity, name))

static inline bool p31_field_is_set(p31_field field) {
    return !p31_value_is(field.value, P31_VALUE_UNSET);
}

/** The instance that the field refers to, or P31_NO_INDEX without a fault. */
static inline uint32_t p31_field_target(p31_field field) {
    return p31_value_is(field.value, P31_VALUE_REFERENCE) ? p31_value_index(field.value) : P31_NO_INDEX;
}

/** An enumeration's item, or "" without a fault. */
static inline const char *p31_field_item(p31_field field) {
    return p31_value_is(field.value, P31_VALUE_ENUMERATION) ? p31_value_symbol(field.value)->text : "";
}

/** `index` is below what p31_read_count gave. */
static inline p31_field p31_field_member(p31_field list, size_t index) {
    return (p31_field){list.node, list.name, p31_value_members(list.value)[index]};
}

/** The instance of `entity`, which may be P31_IS_ANY, that the field refers to; none after a fault. */
uint32_t p31_read_link(p31_source *source, p31_field field, p31_source_entity entity);
/** The size of an aggregate, which must be `least` or more; 0 after a fault. */
uint32_t p31_read_count(p31_source *source, p31_field field, size_t least);
static inline p31_fields p31_read_list(p31_source *source, p31_field field, size_t least) {
    return (p31_fields){field, p31_read_count(source, field, least)};
}
/** A number of any size. */
double p31_read_number(p31_source *source, p31_field field);
/** A number within the dialect's range. */
double p31_read_real(p31_source *source, p31_field field);
/** A length, scaled, that is not too small to tell from zero. */
double p31_read_size(p31_source *source, p31_field field);
/** An angle in radians. */
double p31_read_angle(p31_source *source, p31_field field);
bool p31_read_boolean(p31_source *source, p31_field field);
/** A string, which lives as long as the model. */
const char *p31_read_text(p31_source *source, p31_field field);
/** An enumeration item in upper case. */
const char *p31_read_item(p31_source *source, p31_field field);

#endif
