/** @file The pages of a family and of a library: static, with no need of a server or a network.
 *
 *  The same catalogue gives the same bytes, and a file that would not change keeps its time. */
#ifndef P31_CATALOGUE_PAGE_H
#define P31_CATALOGUE_PAGE_H

#include "catalogue/listing.h"

/** The folder, in a family's, in which a part's page is STEM.html. */
#define P31_PART_PAGES "parts"

/** By itself and without pictures, a family is one page. */
static inline bool p31_has_part_pages(const p31_library_heading *library, bool has_pictures) {
    return library || has_pictures;
}

/** Writes a family's pages into its folder. */
p31_status p31_catalogue_write(const char *folder, const p31_catalogue *catalogue, p31_error *error);

/** Writes a library's index page into its folder, where each family has the folder of its `id`. */
p31_status p31_catalogue_write_library(const char *folder, const p31_listed_library *library,
                                       p31_error *error);

/** Removes what p31_catalogue_write left in the folder of a family that is no more. */
void p31_catalogue_remove(const char *folder);

/** Whether a file is a page that one of these wrote, in any release. */
bool p31_is_catalogue_page(const char *path);

#endif
