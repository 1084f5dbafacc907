/** @file The formats that give one file for the whole family: those of BimDump.
 *
 *  For these a row stores a prototype, and the files are joined from what all shards and earlier runs
 *  stored. */
#ifndef TOOL_FAMILY_CONTAINER_H
#define TOOL_FAMILY_CONTAINER_H

#include "family/family.h"

/** Whether the format with this extension is one of them. */
bool is_container_format(const char *extension);

/** Writes each container from the rows that are known and have succeeded, and lists it in `containers`.
 *  Without such a row it removes the file. A row whose prototype is damaged is no longer known. */
bool publish_containers(family *parts, p31_error *error);

#endif
