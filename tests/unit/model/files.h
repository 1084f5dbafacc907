/* Reading and writing small exchange structures given as text. */
#ifndef TESTS_UNIT_MODEL_FILES_H
#define TESTS_UNIT_MODEL_FILES_H

#include "base/error.h"
#include "base/text.h"
#include "model/build.h"
#include "support/test.h"

/* The first instance of FILE_OF(...) is on line 8. */
#define HEADER_AT(level)                                            \
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'" level "');\n" \
    "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');\nFILE_SCHEMA(('TOY'));\nENDSEC;\n"
#define OPENING HEADER_AT("2;1") "DATA;\n"
#define CLOSING "ENDSEC;\nEND-ISO-10303-21;\n"
#define FILE_OF(data) OPENING data "\n" CLOSING

typedef struct reading {
    p31_status status;
    p31_model *model;
    p31_report *report;
    p31_text findings, written;
} reading;

reading read_bytes(const void *bytes, size_t size, const p31_read_options *options);
reading read_text(const char *text, const p31_read_options *options);
/** Puts `data` in a file's frame. */
reading read_data(const char *data, const p31_read_options *options);
void reading_free(reading *r);

/** A line "8 error #1 rule: message" for each finding. */
const char *findings_of(reading *r);

/** The model as Part 21, or why it cannot be written. */
const char *written(reading *r);
/** Only the instances of that, without the last line end. */
const char *written_data(reading *r);

p31_value value_of(const reading *r, uint64_t id, uint32_t slot);

/** A set with the schema TOY, which lasts as long as the program. */
p31_schema_set *toy_schemas(void);

#endif
