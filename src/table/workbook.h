/** @file One sheet of an Office Open XML (.xlsx) or OpenDocument (.ods) workbook as a grid. */
#ifndef P31_TABLE_WORKBOOK_H
#define P31_TABLE_WORKBOOK_H

#include "plib31/base.h"
#include "table/grid.h"

/** Whether the bytes are a ZIP archive, or the container of the older .xls. */
bool p31_is_workbook(const char *bytes, size_t size);

/** Fills the empty `grid`, which the caller frees whatever the result. `sheet` is a name or a number from 1;
 *  NULL asks for the only visible sheet that is not empty. */
p31_status p31_workbook_read(p31_grid *grid, const char *bytes, size_t size, const char *sheet,
                             p31_error *error);

#endif
