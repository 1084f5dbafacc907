/** @file The pictures of the page, with the places of the faults marked on them. Each call needs the
 * inquiry's scene. */
#ifndef P31_INSPECT_PAGE_PICTURES_H
#define P31_INSPECT_PAGE_PICTURES_H

#include "inspect/inspection.h"

/** The most findings of one file that the page lists, and so the most that are marked. */
enum { P31_PAGE_FINDINGS_MAX = 40 };

/** The bit of each finding that has a mark. A mark shows its finding's index plus 1. */
uint64_t p31_page_marked_findings(const p31_inquiry *inquiry);

/** Writes a figure of all that the file holds. If that has marks, more follow: the same from behind, and an
 *  assembly's faulty parts alone. */
void p31_page_put_pictures(p31_output *output, p31_inquiry *inquiry);

#endif
