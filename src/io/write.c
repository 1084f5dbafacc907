#include "base/error.h"
#include "model/store.h"
#include "part21/part21.h"
#include "part28/part28.h"

p31_status p31_model_write(const p31_model *model, p31_encoding encoding, p31_output *output,
                           p31_error *error) {
    if (model->encoding == P31_ENCODING_PART28 && !model->schema)
        return p31_fail(error, P31_E_INPUT, "the values of a Part 28 file cannot be read without its schema");
    if (model->damaged)
        return p31_fail(error, P31_E_INPUT, "part of the input could not be read, and would be lost");
    if (encoding == P31_ENCODING_PART21)
        return p31_part21_write(model, output, error);
    if (encoding != P31_ENCODING_PART28)
        return p31_fail(error, P31_E_USAGE, "unknown encoding %d", (int)encoding);
    if (model->store->repeats_ids)
        return p31_fail(error, P31_E_INPUT, "an id is used twice, which XML does not allow");
    return p31_part28_write(model, output, error);
}
