/** @file The value of an attribute, as a browser gives it and a builder takes it. */
#ifndef PLIB31_TERM_H
#define PLIB31_TERM_H

#include "base.h"

P31_BEGIN_DECLS

/** Each kind names the members of p31_term that it uses. */
typedef enum p31_term_kind {
    P31_TERM_UNSET,   /**< No value: `$` in a file, `?` in EXPRESS. */
    P31_TERM_DERIVED, /**< `*`, which a file has in place of an attribute that a subtype derives. */
    /** `integer`; a browser also sets `real`. A number beyond 64 bits gives the nearest that fits. */
    P31_TERM_INTEGER,
    P31_TERM_REAL,        /**< `real` */
    P31_TERM_LOGICAL,     /**< `integer`: 0, 1 or P31_TERM_UNKNOWN. Also a BOOLEAN. */
    P31_TERM_STRING,      /**< `text` and `count`, in UTF-8. */
    P31_TERM_BINARY,      /**< `text` and `count`: a '0' or '1' for each bit. */
    P31_TERM_ENUMERATION, /**< `text`: the item, without dots. A browser gives it in upper case. */
    P31_TERM_INSTANCE,    /**< `id`. In a faulty file there may be no instance with that id. */
    P31_TERM_AGGREGATE,   /**< `members` and `count`: an ARRAY, LIST, SET or BAG. */
    /** A value of a SELECT other than an instance. `text` names its type, which a browser gives in upper
     * case, and `members[0]` is the value. */
    P31_TERM_TYPED,
    /** An entity's name in `text`, and its explicit attributes in `members` and `count`. As the value of an
     *  attribute, it is an entity that a derivation constructed, which has no id. */
    P31_TERM_ENTITY,
    P31_TERM_EXTERNAL, /**< `text`: what stands for a value that is not in the file, such as "@12". */
    P31_TERM_ANY       /**< No term has this kind. It asks p31_browser_get for whatever there is. */
} p31_term_kind;

/** The third value of a LOGICAL. */
enum { P31_TERM_UNKNOWN = 2 };

/** The members that its kind does not use are zero. */
typedef struct p31_term {
    p31_term_kind kind;
    const char *name; /**< Of the attribute, among the values of an instance or entity; else NULL. */
    int64_t integer;
    double real;
    uint64_t id;
    const char *text; /**< A browser ends it with a NUL, which `count` leaves out. */
    /** The bytes of `text`, or the number of `members`. For a builder, a text with a count of 0 runs up to
     * its NUL. */
    size_t count;
    const struct p31_term *members;
} p31_term;

P31_END_DECLS

#endif
