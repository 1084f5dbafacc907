/** @file A population of any EXPRESS schema, read from and written to ISO 10303-21 and ISO 10303-28. */
#ifndef PLIB31_MODEL_H
#define PLIB31_MODEL_H

#include "base.h"
#include "output.h"
#include "report.h"
#include "schema.h"

P31_BEGIN_DECLS

/** A header and instances. It does not change, so threads may share it. */
typedef struct p31_model p31_model;

typedef enum p31_encoding { P31_ENCODING_PART21, P31_ENCODING_PART28 } p31_encoding;

/** All zero, or a NULL pointer, gives the defaults. */
typedef struct p31_read_options {
    /** Where to look for the schema that the file declares. It must outlive the model. Without a schema,
     *  syntax and references are checked, and Part 21 can still be written and compared. */
    p31_schema_set *schemas;
    /** Load no schema for Part 21. The values of Part 28 need the schema, so it still uses `schemas`. */
    bool syntax_only;
    /** What the standard forbids but is read all the same, such as a byte-order mark, is an error and no
     *  warning. */
    bool strict;
    /** The code page of raw bytes in Part 21 strings, as iconv names it: "CP1252", "GB18030". */
    const char *encoding;
    /** The most threads to use on a large file; 0 means one for each core. */
    unsigned threads;
    P31_RESERVED;
} p31_read_options;

/** Reads Part 21 or Part 28, plain or in gzip or ZIP, recognised by content. The caller frees *model.
 *
 *  Faults of syntax and references go to `report`, and reading goes on: the call succeeds, so look at
 *  p31_report_error_count. When `report` is NULL the first error fails the call instead.
 *
 *  P31_E_INPUT and P31_E_LIMIT mean that there is no model at all; `report` then has an error that says why.
 *  P31_E_USAGE means an unknown code page. */
P31_API p31_status p31_model_read_file(p31_model **model, const char *path, const p31_read_options *options,
                                       p31_report *report, p31_error *error);

/** The same for bytes in memory, which the model does not keep. */
P31_API p31_status p31_model_read_memory(p31_model **model, const void *bytes, size_t size,
                                         const p31_read_options *options, p31_report *report,
                                         p31_error *error);

/** Writes the header and every instance, with its id and all its digits; the caller commits the output.
 *  P31_E_INPUT when part of the file could not be read, or when Part 28 is asked for and the model has no
 *  schema or does not fit it. */
P31_API p31_status p31_model_write(const p31_model *model, p31_encoding encoding, p31_output *output,
                                   p31_error *error);

/** NULL is allowed. */
P31_API void p31_model_free(p31_model *model);

/** The encoding that the model was read from. */
P31_API p31_encoding p31_model_encoding(const p31_model *model);

/** The schema that the model is bound to, or NULL if none was at hand. */
P31_API const p31_schema *p31_model_schema(const p31_model *model);

P31_API size_t p31_model_instance_count(const p31_model *model);

typedef enum p31_header_field {
    P31_HEADER_DESCRIPTION, /**< A list. */
    P31_HEADER_LEVEL,
    P31_HEADER_NAME,
    P31_HEADER_TIME_STAMP,
    P31_HEADER_AUTHOR,       /**< A list. */
    P31_HEADER_ORGANIZATION, /**< A list. */
    P31_HEADER_PREPROCESSOR,
    P31_HEADER_ORIGINATING_SYSTEM,
    P31_HEADER_AUTHORIZATION,
    P31_HEADER_SCHEMA /**< A list: the declared schemas as written, with any object identifier. */
} p31_header_field;

/** String number `index`, from 0, of a header field, in UTF-8; NULL past the last. It lives as long as the
 *  model. */
P31_API const char *p31_model_header(const p31_model *model, p31_header_field field, size_t index);

typedef struct p31_entity_count {
    /** In upper case. For a complex instance, its leaf entities joined by '+'; without a schema, all its
     *  entities. */
    const char *name;
    size_t count;
} p31_entity_count;

/** Counts the instances of each entity, the most frequent first, then by name. The caller frees *counts with
 *  free(), which also frees the names. Fails only for lack of memory. */
P31_API p31_status p31_model_count_entities(const p31_model *model, p31_entity_count **counts, size_t *count,
                                            p31_error *error);

P31_END_DECLS

#endif
