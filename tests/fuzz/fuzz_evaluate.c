/* The procedural solids of any file are evaluated or refused with a cause, and what was evaluated can be
 * written and read again. */
#include "fuzz/target.h"
#include "fuzz/token_mutator.h"
#include "plib31/evaluate.h"

static void exercise(const p31_model *model) {
    p31_model *evaluated, *again;
    p31_error error;
    const p31_status status = p31_model_evaluate(&evaluated, model, NULL, &error);
    if (status != P31_OK) {
        require((status == P31_E_INPUT || status == P31_E_LIMIT) && error.message[0] != '\0');
        return;
    }
    p31_output *output;
    size_t size;
    require(p31_output_open_memory(&output, NULL) == P31_OK);
    require(p31_model_write(evaluated, P31_ENCODING_PART21, output, NULL) == P31_OK);
    const char *text = p31_output_bytes(output, &size);
    require(p31_model_read_memory(&again, text, size, NULL, NULL, NULL) == P31_OK);
    p31_model_free(again);
    p31_output_close(output);
    p31_model_free(evaluated);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    p31_model *model;
    if (p31_model_read_memory(&model, bytes, size, NULL, NULL, NULL) == P31_OK) {
        exercise(model);
        p31_model_free(model);
    }
    return 0;
}
