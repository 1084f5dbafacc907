/** @file Short forms over json-c. A NULL value is JSON's null. */
#ifndef TOOL_SUPPORT_JSON_H
#define TOOL_SUPPORT_JSON_H

#include <plib31/view.h>

#include <json-c/json.h>
#include <stdbool.h>
#include <stdio.h>

json_object *json_new_object(void);
json_object *json_new_array(void);
json_object *json_count(uint64_t count);

/** A string, with bytes that are not UTF-8 escaped; null for NULL. */
json_object *json_text(const char *text);

/** A number in its shortest exact text; null when it is not finite. */
json_object *json_real(double value);

json_object *json_point(const double coordinates[3]);

/** A parameter's value: a number if it was read as one, from `number_text` unless that is NULL; else its
 *  text. */
json_object *json_parameter(const p31_parameter *parameter, const char *number_text);

/* These take over `value`, and return it. */
json_object *json_set(json_object *object, const char *key, json_object *value);
json_object *json_push(json_object *array, json_object *value);

/* These accept any value, and give nothing for one of another type. */
json_object *json_member(const json_object *object, const char *key);
const char *json_member_text(const json_object *object, const char *key); /**< "" when there is none. */
size_t json_length(const json_object *array);

/** The value on one line. It is valid until the value changes. */
const char *json_line(json_object *value);

/** Prints the value with indentation, and frees it. */
void json_print(FILE *stream, json_object *value);

#endif
