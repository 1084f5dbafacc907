/** @file What an archive asks of the exchange files in it. */
#ifndef TOOL_ARCHIVE_INSPECT_H
#define TOOL_ARCHIVE_INSPECT_H

#include "archive/bag.h"
#include "findings/validator.h"

typedef struct inspection {
    p31_report *report;
    p31_error error; /**< P31_OK unless the file could not be read or checked to its end. */
    const p31_schema *schema;
    char *schema_name; /**< Or NULL. */
    bool is_view;
    bool is_xml;
} inspection;

/** Checks a view in full, and a file of any other schema for syntax and references. NULL for a file
 *  that is neither Part 21 nor Part 28. */
inspection *inspect_file(validator *checks, const char *path);

/** What one thread learnt of a file, until its turn comes to be shown. */
typedef struct archived_file {
    p31_error *failure;    /**< Why it could not be read, or NULL. */
    inspection *inspected; /**< Or NULL. */
} archived_file;

/** Prints the findings under the name `path`, frees the members, and returns the status that they earn. */
exit_status archived_file_end(archived_file *file, const char *path);

/** Prints the findings about a bag. */
extern const p31_bag_listener BAG_PRINTER;

#endif
