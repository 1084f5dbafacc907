/** @file Whether a STEP file will open as the right part: a verdict, measures, products and findings. It
 * needs no schema and no solid module. */
#ifndef PLIB31_INSPECT_H
#define PLIB31_INSPECT_H

#include "findings.h"
#include "validate.h"

P31_BEGIN_DECLS

/** In order of gravity. */
typedef enum p31_verdict {
    P31_VERDICT_SOUND,     /**< It has at most notes. */
    P31_VERDICT_DOUBTFUL,  /**< It opens, but has a warning that someone should look at. */
    P31_VERDICT_UNCHECKED, /**< No error was found, but some or all of its geometry could not be checked. */
    P31_VERDICT_BROKEN     /**< An import is empty, incomplete or wrong, or works only by mending. */
} p31_verdict;

enum { P31_VERDICT_COUNT = P31_VERDICT_BROKEN + 1 };

/** "sound", "doubtful", "unchecked" or "broken". */
P31_API const char *p31_verdict_name(p31_verdict verdict);

/** A product as its parent uses it. The nodes of one product share their children. */
typedef struct p31_product_node {
    const char *name;
    size_t count; /**< How often its parent places it. */
    const struct p31_product_node *children;
    size_t child_count;
    size_t solids; /**< Of one of it, with its children. */
    double volume; /**< Likewise. */
    P31_RESERVED;
} p31_product_node;

/** Measures are in millimetres and count every placed occurrence. What cannot be known is NULL or NaN. */
typedef struct p31_inspection {
    const char *path;
    p31_verdict verdict;
    const char *summary; /**< Such as "1 solid, 10 x 10 x 10 mm, 1000 mm3". */
    const char *schema;
    const char *system; /**< That wrote the file. */
    const char *length_unit;
    size_t solids, sheets, faces;
    double volume; /**< Of the solids. Those that overlap each count in full. */
    double area;   /**< Of the solids, or where there are none of the sheets. */
    double centroid[3];
    double box_min[3], box_max[3];
    bool measured;      /**< False if a fault leaves the volume and the centroid without meaning. */
    bool rules_checked; /**< Its schema was at hand. */
    const p31_product_node *products;
    size_t product_count;
    const p31_report *findings; /**< In plain words, the worst first. */
    p31_status failure;         /**< P31_E_SYSTEM if the file could not be opened, and so on; else P31_OK. */
    P31_RESERVED;
} p31_inspection;

/** Reads a file and the component files in its folder tree. With a validator that has the file's schema, the
 *  rules are checked too. `validator` and `filter` may be NULL; no filter hides that something was not
 * checked. A fault of the file, even its absence, is a finding: the call fails only for lack of memory. */
P31_API p31_status p31_inspect_file(p31_inspection **inspection, const char *path, p31_validator *validator,
                                    const p31_finding_filter *filter, p31_error *error);

/** The same for a model that has been read, without the rules of its schema. With a NULL `path` no component
 *  file is opened. */
P31_API p31_status p31_inspect_model(p31_inspection **inspection, const p31_model *model, const char *path,
                                     p31_error *error);

/** As p31_validator_load, for a caller that wants only the shape. Unless the validator is strict, a fault of
 *  syntax in a STEP file is a warning if it loses nothing and an inspection would not call the file broken.
 */
P31_API p31_status p31_inspect_load(p31_validator *validator, p31_model **model, const char *path,
                                    p31_report *report, p31_error *error);

/** NULL is allowed. */
P31_API void p31_inspection_free(p31_inspection *inspection);

/** Writes one line with the verdict, and under it the few findings that matter most, or with `all` each. */
P31_API void p31_inspection_write(const p31_inspection *inspection, bool all, p31_output *output);

/** Writes the object that `plib31 inspect --json` has for one file. */
P31_API void p31_inspection_write_json(const p31_inspection *inspection, p31_output *output);

/** All zero, or a NULL pointer, gives the defaults. */
typedef struct p31_inspect_options {
    p31_validator_options validator; /**< Its `threads` are shared among the files. */
    p31_finding_filter filter;
    p31_file_listener listener; /**< Its `file` is not called. */
    /** Called with the listener's context for the files in their order, one at a time. May be NULL. */
    void (*inspected)(void *context, const p31_inspection *inspection);
    p31_output *json;      /**< Gets what `plib31 inspect --json` prints; the caller commits it. */
    const char *junit;     /**< The path of a JUnit XML file to write, with a test case for each file. */
    const char *html;      /**< The path of a page to write, which needs no other file. */
    bool fail_on_doubtful; /**< In JUnit XML a doubtful file fails too. */
    P31_RESERVED;
} p31_inspect_options;

typedef struct p31_inspect_totals {
    bool complete; /**< Every file has had its turn. After that only the JUnit file and the page can fail. */
    size_t files;
    size_t verdicts[P31_VERDICT_COUNT];
    P31_RESERVED;
} p31_inspect_totals;

/** Inspects files, and the exchange files under folders, on all cores. A fault of a file is no failure.
 *  P31_E_USAGE, before any is read, if a folder has no exchange file or a report would replace an input.
 *  Native views in a folder are passed over and not counted; it is P31_E_USAGE if there is nothing else.
 *  `totals` is filled in any case. */
P31_API p31_status p31_inspect_files(p31_inspect_totals *totals, const char *const *paths, size_t count,
                                     const p31_inspect_options *options, p31_error *error);

P31_END_DECLS

#endif
