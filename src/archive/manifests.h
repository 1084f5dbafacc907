/** @file Reading the lists of a bag's files: its manifests and fetch.txt. */
#ifndef P31_ARCHIVE_MANIFESTS_H
#define P31_ARCHIVE_MANIFESTS_H

#include "archive/contents.h"

/** Faults each file that is still to be fetched. Call it before the manifests are read. */
p31_status p31_bag_read_fetch_list(p31_bag *bag, p31_error *error);

/** Gives each file the claims of every payload and tag manifest, and faults the lines that fit no file. */
p31_status p31_bag_read_manifests(p31_bag *bag, p31_error *error);

bool p31_bag_is_tag_manifest(const char *path);

#endif
