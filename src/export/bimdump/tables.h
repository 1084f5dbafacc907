/** @file The tables of brushes, materials and classes. For a view they depend on the palette and the
 * supplier's facts alone, so that the sizes of a family share them. */
#ifndef P31_EXPORT_BIMDUMP_TABLES_H
#define P31_EXPORT_BIMDUMP_TABLES_H

#include "export/bimdump/writer.h"

/** The supplier's classes are a classification of their own (clauses 4.4.6 and 7.1.3). */
#define P31_BIM_CLASS_TABLE "\"$Type_Supplier\":"
#define P31_BIM_TYPE_BASE ",\n\"s$TypeBase\":[\"Supplier\"]"

/** Writes a colour's four numbers, after `before` and a bracket. */
void p31_bim_put_colour(p31_output *output, const char *before, p31_tint tint);

/** Also gives each figure its brush. False if memory runs out. */
bool p31_bim_put_finishes(p31_bim_writer *writer);

#endif
