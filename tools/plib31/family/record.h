/** @file What the index says of one row. docs/families.md describes the members. */
#ifndef TOOL_FAMILY_RECORD_H
#define TOOL_FAMILY_RECORD_H

#include "family/family.h"
#include "findings/show.h"

/** Covers all that the row's files depend on, and not the row's place in the table. */
digest row_digest(const family *parts, size_t row);

/** A record of a row that has failed, has no files, and has each cell as a property. */
json_object *record_create(const family *parts, size_t row);

void record_set_line(json_object *record, size_t line);

/** Moves a column from the properties to the parameters, and takes over the value that the program read. */
void record_mark_parameter(json_object *record, const char *column, json_object *value);

void record_add_file(json_object *record, const char *format, const char *path, const char *bytes,
                     size_t size);

/** Adds a finding that is about the row as a whole. */
void record_add_message(json_object *record, p31_severity severity, const char *message);

void record_add_findings(json_object *record, const p31_report *report);

void record_set_ok(json_object *record);
bool record_is_ok(const json_object *record);

/** Whether each of the record's files is in `folder` with its size, and with `by_content` also its sum. */
bool record_files_match(const json_object *record, const char *folder, bool by_content);

/** A finding of a record as text: `#10 torus.WR1: message`. The caller frees it. */
char *record_finding_text(const json_object *finding);

#endif
