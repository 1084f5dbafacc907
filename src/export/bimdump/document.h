/** @file A BimDump file around the elements of its one model: header, metrics and ZIP container. */
#ifndef P31_EXPORT_BIMDUMP_DOCUMENT_H
#define P31_EXPORT_BIMDUMP_DOCUMENT_H

#include "export/bimdump/identity.h"
#include "geom/frame.h"
#include "plib31/output.h"

/** The property sets P1, P2 and P3. */
typedef enum p31_bim_set { P31_BIM_PARAMETERS, P31_BIM_NAMES, P31_BIM_IDENTITY, P31_BIM_SETS } p31_bim_set;

/** What the header says of the elements. */
typedef struct p31_bim_tally {
    int dimension;
    p31_box box; /**< In the file's coordinates. */
    size_t lines, triangles;
    size_t properties[P31_BIM_SETS];
    size_t drawn, prototypes, groups;
} p31_bim_tally;

typedef struct p31_bytes_view {
    const char *bytes;
    size_t size;
} p31_bytes_view;

typedef struct p31_bim_document {
    const char *name;
    p31_bim_identity identity;
    p31_bytes_view tables; /**< Members of the file's object, each followed by a comma. */
    p31_bim_tally tally;
    uint64_t size; /**< Of the elements: members of the model's object, each after a comma. */
    p31_output *output;
    struct archive *zip; /**< Its own; NULL in a plain file. */
} p31_bim_document;

/** Writes all that comes before the elements. Call p31_bim_document_end also after a failure. */
p31_status p31_bim_document_start(p31_bim_document *document, bool zipped, p31_error *error);

p31_status p31_bim_document_write(p31_bim_document *document, p31_bytes_view elements, p31_error *error);

/** Ends the file if `status` is P31_OK, frees what the document has made, and returns the first failure. */
p31_status p31_bim_document_end(p31_bim_document *document, p31_status status, p31_error *error);

/** The box as a file has it: an empty one stands at the origin. */
p31_box p31_bim_box(const p31_box *box);

/** Writes the primitive B, after a comma. */
void p31_bim_put_box(p31_output *output, const p31_box *box, int dimension);

/** Finishes a memory output, which goes on owning the bytes. */
p31_status p31_bytes_view_of(p31_bytes_view *view, p31_output *memory, p31_error *error);

#endif
