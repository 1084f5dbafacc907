/** @file Hidden-line removal in a 2D view (5.3.5). */
#ifndef P31_VIEW_HIDDEN_H
#define P31_VIEW_HIDDEN_H

#include "view/part.h"

enum { P31_HIDDEN_PIECES_MAX = 5000000 };

/** Replaces each virtually sent item that opaque, virtually sent fill areas of a higher level cover by what
 *  its aspect leaves of it, in its place and its set, and clears `virtually_sent`. An item that loses nothing
 *  stays as it is. An opaque area that loses lines stays before them, as `fill_only`. P31_E_LIMIT if a
 * covered hatching has too many lines, or the part would gain more than P31_HIDDEN_PIECES_MAX items;
 * P31_E_MEMORY. After a failure the part is unchanged. */
p31_status p31_part_remove_hidden_lines(p31_part *part, p31_error *error);

/** Gives each set that has lost hidden lines the items that were sent to it. False if memory runs out. */
bool p31_part_restore_sent(p31_part *part);

#endif
