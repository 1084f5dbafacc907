/** @file EXPRESS schemas (ISO 10303-11): the built-in one, those loaded from text, and finding the one that a
 *  file names. */
#ifndef PLIB31_SCHEMA_H
#define PLIB31_SCHEMA_H

#include "base.h"

P31_BEGIN_DECLS

/** A compiled schema. It is immutable, so threads may share it. It must outlive every model that uses it. */
typedef struct p31_schema p31_schema;

/** Compiles `api_abstract_schema`, which is part of the library. The caller frees *out. Fails only for lack
 *  of memory. */
P31_API p31_status p31_schema_load_builtin(p31_schema **out, p31_error *error);

/** Compiles an EXPRESS file; the caller frees *out. Of several schemas in the file it takes the one called
 *  `name`, or when that is NULL the first that no other uses. A fault in the text is reported as "path:line:
 *  cause". */
P31_API p31_status p31_schema_load_file(p31_schema **out, const char *path, const char *name,
                                        p31_error *error);

/** The same for text in memory, which is copied. `origin` stands for the path in messages, and may be
 *  NULL. */
P31_API p31_status p31_schema_load_memory(p31_schema **out, const char *text, size_t size, const char *origin,
                                          const char *name, p31_error *error);

/** NULL is allowed. */
P31_API void p31_schema_free(p31_schema *schema);

/** The name as the SCHEMA declaration spells it; it lives as long as the schema. */
P31_API const char *p31_schema_name(const p31_schema *schema);

/** The whole EXPRESS text that the schema was compiled from, which lives as long as it does. It is not
 *  NUL-terminated. */
P31_API const char *p31_schema_text(const p31_schema *schema, size_t *size);

/** Whether it came from p31_schema_load_builtin, or from a set that had no need of a file for it. */
P31_API bool p31_schema_is_builtin(const p31_schema *schema);

/** Finds schemas by the name that a data file declares, compiles each on first need, and keeps it. Set it up
 *  first; after that any number of threads may call the `find` functions at once. */
typedef struct p31_schema_set p31_schema_set;

/** A set that knows the built-in schema. Nothing is compiled or read yet. */
P31_API p31_status p31_schema_set_create(p31_schema_set **out, p31_error *error);

/** Frees the set and every schema that it gave out. NULL is allowed. */
P31_API void p31_schema_set_free(p31_schema_set *set);

/** Compiles an EXPRESS file now and makes it the answer to every search, whatever name is asked for. If the
 *  file holds several schemas, a search for the name of one of them gives that one. */
P31_API p31_status p31_schema_set_override(p31_schema_set *set, const char *path, p31_error *error);

/** Adds folders (or single files), separated by ':' as in PLIB31_SCHEMA_PATH; NULL adds none. Their `.exp`
 *  and `.express` files are matched by SCHEMA declaration, not by file name. The built-in schema wins, then
 *  earlier folders, then file names in byte order. A folder that does not exist is passed over. */
P31_API p31_status p31_schema_set_add_path(p31_schema_set *set, const char *search_path, p31_error *error);

/** Finds the schema called `name`, ignoring letter case, blanks around it, and an object identifier after it,
 *  as in "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }". The identifier chooses among editions, and the
 *  unusual names of real files, such as AUTOMOTIVE_DESIGN_CC2, find the published schema that they mean. The
 *  set owns *out. Finding none is no failure: *out is then NULL. Fails when the file that declares the name
 * does not compile. */
P31_API p31_status p31_schema_set_find(p31_schema_set *set, const char *name, const p31_schema **out,
                                       p31_error *error);

/** The same for the XML namespace of an ISO 10303-28 document, one of whose parts is the schema's name, as in
 *  "urn:iso10303-28:schema/Automotive_design" or "http://www.iai-tech.org/ifcXML/IFC2x3/FINAL". */
P31_API p31_status p31_schema_set_find_namespace(p31_schema_set *set, const char *uri, const p31_schema **out,
                                                 p31_error *error);

/** The path of the file that the set read `schema` from, which lives as long as the set. NULL for the
 * built-in schema, and for NULL. */
P31_API const char *p31_schema_set_file_of(p31_schema_set *set, const p31_schema *schema);

P31_END_DECLS

#endif
