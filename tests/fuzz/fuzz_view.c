/* Any population is checked against the propositions and read as a view without a crash, and a view that
 * could be read can be written. */
#include "base/error.h"
#include "base/map.h"
#include "base/text.h"
#include "plib31/propositions.h"
#include "view/population.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t room);

static size_t token_end(const uint8_t *bytes, size_t size, size_t at) {
    while (at < size && bytes[at] != ',' && bytes[at] != ')' && bytes[at] != '=')
        at++;
    return at;
}

/* The first reference or number from `at` on, or `size`. */
static size_t find_token(const uint8_t *bytes, size_t size, size_t at, bool reference) {
    for (at++; at < size; at++)
        if ((bytes[at - 1] == '(' || bytes[at - 1] == ',') &&
            (reference ? bytes[at] == '#' : p31_is_digit((char)bytes[at]) || bytes[at] == '-'))
            return at;
    return size;
}

/* Most changes of bytes only break the syntax, so three in four change a whole number or reference. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t room, unsigned seed) {
    static const char *const numbers[] = {"0.",      "1.",     "-1.",   "2.",      "5.",    "10.",
                                          "90.",     "360.",   "-720.", "1.E-6",   "1.E-3", "2.E-12",
                                          "1.E-300", "5.0005", "9.E11", "-1.E308", "27.",   "700."};
    uint64_t random = p31_hash_u64(seed + UINT64_C(1));
    bool reference = random >> 2 & 1;
    size_t at = size && (random & 3) ? find_token(bytes, size, (random >> 8) % size, reference) : size;
    if (at == size)
        return LLVMFuzzerMutate(bytes, size, room);

    char token[32];
    size_t other = find_token(bytes, size, (random >> 36) % size, reference);
    if (reference || random >> 3 & 1)
        snprintf(token, sizeof token, "%.*s", (int)(token_end(bytes, size, other) - other),
                 (const char *)bytes + other);
    else
        snprintf(token, sizeof token, "%s", numbers[(random >> 36) % P31_COUNT(numbers)]);
    size_t length = strlen(token), end = token_end(bytes, size, at);
    if (size - (end - at) + length > room)
        return size;
    memmove(bytes + at + length, bytes + end, size - end);
    memcpy(bytes + at, token, length); /* NOLINT(bugprone-not-null-terminated-result) */
    return size - (end - at) + length;
}

static void require(bool holds) {
    if (!holds)
        abort();
}

static void exercise(const p31_model *model, p31_report *report) {
    p31_part *part;
    p31_model *written;
    p31_error error;
    require(p31_check_propositions(model, report, NULL) == P31_OK);
    p31_status status = p31_part_from_model(&part, model, &error);
    require(status == P31_OK || status == P31_E_INPUT || status == P31_E_LIMIT);
    if (status == P31_OK && part->items.count > 0) {
        require(p31_part_to_model(&written, part, p31_model_schema(model), NULL) == P31_OK);
        p31_model_free(written);
    }
    p31_part_destroy(part);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static p31_schema_set *schemas;
    require(schemas || p31_schema_set_create(&schemas, NULL) == P31_OK);
    p31_report *report = p31_report_create();
    p31_model *model;
    if (p31_model_read_memory(&model, bytes, size, &(p31_read_options){.schemas = schemas}, report, NULL) ==
        P31_OK) {
        exercise(model, report);
        p31_model_free(model);
    }
    p31_report_destroy(report);
    return 0;
}
