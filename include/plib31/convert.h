/** @file Writing a model in another encoding, or its shape in another format. */
#ifndef PLIB31_CONVERT_H
#define PLIB31_CONVERT_H

#include "export.h"
#include "validate.h"

P31_BEGIN_DECLS

/** All zero, or a NULL pointer, gives the defaults. */
typedef struct p31_convert_options {
    p31_export_options view; /**< How a shape is written. Its `name` also serves `evaluate`. */
    bool evaluate;           /**< Turns the swept and CSG solids of a STEP file into B-reps. */
    /** The file that the model was read from. An assembly's other files are sought from its folder down. */
    const char *source;
    uint32_t partial;     /**< Unless 0: write what can be read and meshed of a faulty STEP file. */
    uint64_t reserved[6]; /**< What is left of P31_RESERVED. */
} p31_convert_options;

typedef struct p31_conversion {
    int power; /**< That of a view that was translated, as in p31_view_options; else 0. */
    P31_RESERVED;
} p31_conversion;

/** Replaces `path` with the model, in the format of its extension. Any model can be re-encoded as Part 21 or
 *  Part 28, with its ids and every digit. A view is translated into another format only if the
 *  validator finds no error, and a model of AP203, AP214 or AP242 only if all its shape can be read. The
 * findings go to `report`, which must not be NULL. `done` may be NULL. */
P31_API p31_status p31_model_convert(const p31_model *model, const char *path, p31_validator *validator,
                                     const p31_convert_options *options, p31_conversion *done,
                                     p31_report *report, p31_error *error);

/** Whether converting to `format` keeps the model's encoding and every instance, so that the result may
 *  safely replace the file that was read. */
P31_API bool p31_conversion_keeps_all(const p31_model *model, p31_format format,
                                      const p31_convert_options *options);

P31_END_DECLS

#endif
