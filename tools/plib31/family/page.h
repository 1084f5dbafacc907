/** @file The catalogue: one static page that needs no server and no network. */
#ifndef TOOL_FAMILY_PAGE_H
#define TOOL_FAMILY_PAGE_H

#include "family/family.h"

void put_page(FILE *out, const family *parts);

/** Whether a file is a page that put_page wrote, in any release. */
bool is_catalogue_page(const char *path);

#endif
