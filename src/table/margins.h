/** @file The rows of a table that describe no part: titles, units, repeated headers, totals and notes. */
#ifndef P31_TABLE_MARGINS_H
#define P31_TABLE_MARGINS_H

#include "table/table.h"

/** Drops the rows that only draw a line. */
void p31_drop_rules(p31_table *table);

/** If the first of the table's rows holds units, gives them to the columns and drops it. */
void p31_take_unit_row(p31_table *table);

/** Drops the others, with a warning each. It also warns of a unit that a title, a note or a column of units
 *  states for the numbers at large. Returns P31_OK or P31_E_MEMORY. */
p31_status p31_drop_margins(p31_table *table, const p31_view_options *view, p31_report *report);

#endif
