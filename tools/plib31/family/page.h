/** @file The catalogue: one static page that needs no server and no network. */
#ifndef TOOL_FAMILY_PAGE_H
#define TOOL_FAMILY_PAGE_H

#include "family/family.h"

void put_page(FILE *out, const family *parts);

#endif
