/** @file The XML Schema that ISO 10303-28 derives from an EXPRESS schema. */
#ifndef PLIB31_XSD_H
#define PLIB31_XSD_H

#include "output.h"
#include "schema.h"

P31_BEGIN_DECLS

/** The file that every derived XML Schema imports from its own folder. ISO's file of this name serves, and so
 * does what p31_xsd_write_base writes. */
#define P31_XSD_BASE_NAME "exp.xsd"

/** Writes the XML Schema for the Part 28 documents of `schema`; the caller commits the output. */
P31_API p31_status p31_xsd_write(const p31_schema *schema, p31_output *output, p31_error *error);

/** Writes the base schema, which is the same for every EXPRESS schema; the caller commits the output. */
P31_API p31_status p31_xsd_write_base(p31_output *output, p31_error *error);

P31_END_DECLS

#endif
