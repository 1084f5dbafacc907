/** @file Writing JSON straight to an output, which remembers any failure.
 *
 *      p31_json json = {.output = output, .indented = true};
 *      p31_json_object(&json, NULL);
 *      p31_json_text(&json, "name", "bolt");
 *      p31_json_end(&json);
 *
 *  `key` is the value's name in an object, and NULL elsewhere. No line end follows the whole. */
#ifndef P31_BASE_JSON_H
#define P31_BASE_JSON_H

#include "plib31/output.h"

typedef struct p31_json {
    p31_output *output;
    bool indented; /**< One member to a line; else there are no blanks at all. */
    bool has_members;
    unsigned depth;  /**< Up to 64. */
    uint64_t arrays; /**< A bit for each open value, the innermost lowest: whether it is an array. */
} p31_json;

/* These open a value, which p31_json_end closes. */
void p31_json_object(p31_json *json, const char *key);
void p31_json_array(p31_json *json, const char *key);
void p31_json_end(p31_json *json);

/** A string, in which bytes that are not UTF-8 read `\xNN`; null for NULL. */
void p31_json_text(p31_json *json, const char *key, const char *text);

/** A number in its shortest exact text; null when it is not finite. */
void p31_json_real(p31_json *json, const char *key, double value);

/** An array of `count` reals. */
void p31_json_reals(p31_json *json, const char *key, const double *values, size_t count);

void p31_json_count(p31_json *json, const char *key, uint64_t count);
void p31_json_bool(p31_json *json, const char *key, bool value);

/** A value that is JSON already. */
void p31_json_raw(p31_json *json, const char *key, const char *text);

/* For a model's file, whose format lays the text out itself. Each writes `before` and then the value. */

/** What is not UTF-8 becomes U+FFFD. */
void p31_put_json_text(p31_output *output, const char *before, const char *text);
void p31_put_json_real(p31_output *output, const char *before, double value);

#endif
