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

/** What the index says of a file, whose `path` is in the family's folder. */
json_object *file_entry(const char *format, const char *path, const char *bytes, size_t size);

/** Whether the file is in `folder` with its size, and with `by_content` also its sum. */
bool file_entry_matches(const json_object *file, const char *folder, bool by_content);

/** Replaces a file, but one that would not change keeps its time, for make and rsync. */
bool update_file(const char *path, const char *bytes, size_t size, p31_error *error);

/** Takes over the entry. */
void record_add_file(json_object *record, json_object *entry);

/** The entry of the record's file of a format, or NULL. */
const json_object *record_find_file(const json_object *record, const char *format);

/** Adds a finding that is about the row as a whole. */
void record_add_message(json_object *record, p31_severity severity, const char *message);

void record_add_findings(json_object *record, const p31_report *report);

void record_set_ok(json_object *record);
bool record_is_ok(const json_object *record);

/** Whether a part of an illustrated family has no picture because the solid module was missing. */
bool record_lacks_module(const json_object *record);

/** Whether the record has files, and each one's entry matches. */
bool record_files_match(const json_object *record, const char *folder, bool by_content);

/** A finding of a record as text: `#10 torus.WR1: message`. The caller frees it. */
char *record_finding_text(const json_object *finding);

#endif
