/** @file Hidden-line removal in a 2D view (5.3.5). */
#ifndef P31_VIEW_HIDDEN_H
#define P31_VIEW_HIDDEN_H

#include "view/part.h"

/** Replaces each virtually sent item that opaque, virtually sent fill areas of a higher level cover by what
 * its aspect leaves of it, in its place and its set, and clears `virtually_sent`. An item that loses nothing
 * stays as it is. P31_E_LIMIT if covered hatching has too many lines; P31_E_MEMORY. After a failure the part
 * is unchanged. */
p31_status p31_part_remove_hidden_lines(p31_part *part, p31_error *error);

#endif
