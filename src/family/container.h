/** @file The formats that give one file for the whole family: those of BimDump.
 *
 *  For these a row stores a prototype, and the files are joined from what all shards and earlier runs
 *  stored. */
#ifndef P31_FAMILY_CONTAINER_H
#define P31_FAMILY_CONTAINER_H

#include "family/family.h"

/** Whether the format with this extension is one of them. */
bool p31_is_container_format(const char *extension);

/** Writes each container from the rows that are known and have succeeded, and lists it in `containers`.
 *  Without such a row it removes the file. A row whose prototype is damaged is no longer known. */
p31_status p31_write_containers(p31_family_run *run, p31_error *error);

#endif
