#include "support/json.h"

#include "support/escape.h"
#include "support/memory.h"

#include <plib31/number.h>

#include <math.h>
#include <string.h>

json_object *json_new_object(void) {
    return must(json_object_new_object());
}

json_object *json_new_array(void) {
    enum { FIRST_CAPACITY = 4 };
    return must(json_object_new_array_ext(FIRST_CAPACITY));
}

json_object *json_count(uint64_t count) {
    return must(json_object_new_uint64(count));
}

json_object *json_text(const char *text) {
    if (!text)
        return NULL;
    char *mended = is_utf8(text) ? NULL : utf8_text(text);
    json_object *value = must(json_object_new_string(mended ? mended : text));
    free(mended);
    return value;
}

json_object *json_real(double value) {
    char text[P31_REAL_MAX];
    return isfinite(value) ? must(json_object_new_double_s(value, p31_real_text(text, value))) : NULL;
}

json_object *json_point(const double coordinates[3]) {
    json_object *point = json_new_array();
    for (size_t axis = 0; axis < 3; axis++)
        json_push(point, json_real(coordinates[axis]));
    return point;
}

json_object *json_parameter(const p31_parameter *parameter, const char *number_text) {
    const char *text = number_text ? number_text : parameter->text;
    const bool is_number = parameter->type == P31_PARAMETER_REAL || parameter->type == P31_PARAMETER_INTEGER;
    double number;
    return is_number && p31_real_parse(&number, text, strlen(text)) ? json_real(number)
                                                                    : json_text(parameter->text);
}

json_object *json_set(json_object *object, const char *key, json_object *value) {
    must(json_object_object_add(object, key, value) == 0 ? object : NULL);
    return value;
}

json_object *json_push(json_object *array, json_object *value) {
    must(json_object_array_add(array, value) == 0 ? array : NULL);
    return value;
}

json_object *json_member(const json_object *object, const char *key) {
    return json_object_object_get(object, key);
}

const char *json_member_text(const json_object *object, const char *key) {
    json_object *member = json_member(object, key);
    return json_object_is_type(member, json_type_string) ? json_object_get_string(member) : "";
}

size_t json_length(const json_object *array) {
    return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

static const char *serialise(json_object *value, int flags) {
    return must((void *)json_object_to_json_string_ext(value, flags | JSON_C_TO_STRING_NOSLASHESCAPE));
}

const char *json_line(json_object *value) {
    return serialise(value, JSON_C_TO_STRING_PLAIN);
}

void json_print(FILE *stream, json_object *value) {
    fprintf(stream, "%s\n", serialise(value, JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED));
    json_object_put(value);
}
