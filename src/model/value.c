/* Making values, and the text of numbers. */
#include "base/text.h"
#include "model/store.h"

#include <float.h>
#include <math.h>

enum { SHORT_NUMBER = 128 };

p31_value p31_build_text(p31_model *model, p31_value_kind kind, const char *text, size_t length) {
    if (p31_model_failed(model))
        return P31_UNSET;
    if (length > P31_MAX_MEMBERS)
        return p31_build_fail(model, P31_E_LIMIT, "a string has more than 1,000,000,000 bytes");
    p31_string *string = p31_build_alloc(model, sizeof *string + length + 1);
    if (!string)
        return P31_UNSET;
    string->length = (uint32_t)length;
    if (length > 0)
        memcpy(string->text, text, length);
    string->text[length] = '\0';
    return p31_value_at(kind, string);
}

p31_value p31_build_string(p31_model *model, const char *utf8, size_t length) {
    return p31_build_text(model, P31_VALUE_STRING, utf8, length);
}

p31_value p31_build_binary(p31_model *model, const char *bits, size_t count) {
    return p31_build_text(model, P31_VALUE_BINARY, bits, count);
}

p31_value p31_build_enumeration(p31_model *model, const char *item, size_t length) {
    const p31_symbol *symbol = p31_build_symbol(model, item, length);
    return symbol ? p31_value_at(P31_VALUE_ENUMERATION, symbol) : P31_UNSET;
}

p31_value p31_build_list(p31_model *model, const p31_value *members, size_t count) {
    if (p31_model_failed(model))
        return P31_UNSET;
    if (count > P31_MAX_MEMBERS)
        return p31_build_fail(model, P31_E_LIMIT, "a list has more than 1,000,000,000 members");
    const bool counted = count == 0 || count > 7;
    p31_value *block = p31_build_alloc(model, (count + counted) * sizeof *block);
    if (!block)
        return P31_UNSET;
    if (counted)
        (block++)->bits = count;
    for (size_t i = 0; i < count; i++)
        block[i] = members[i];
    return p31_value_box(P31_VALUE_LIST, (uintptr_t)block | (counted ? 0 : count));
}

p31_value p31_build_typed(p31_model *model, const p31_symbol *type, p31_value value) {
    p31_typed *typed = p31_model_failed(model) ? NULL : p31_build_alloc(model, sizeof *typed);
    if (!typed)
        return P31_UNSET;
    *typed = (p31_typed){type, value};
    return p31_value_at(P31_VALUE_TYPED, typed);
}

p31_value p31_build_reference(p31_model *model, uint64_t id) {
    if (p31_model_failed(model))
        return P31_UNSET;
    model->store->refers_by_id = true;
    if (id <= P31_PAYLOAD_MASK)
        return p31_value_box(P31_VALUE_DANGLING, id);
    uint64_t *long_id = p31_build_alloc(model, sizeof id);
    if (!long_id)
        return P31_UNSET;
    *long_id = id;
    return p31_value_at(P31_TAG_LONG_ID, long_id);
}

/* ---- Numbers ---- */

p31_value p31_build_real(p31_model *model, double real) {
    if (!isfinite(real))
        return p31_build_fail(model, P31_E_INPUT, "a real value is infinite or not a number");
    return p31_finite_real(real);
}

static p31_value long_number(p31_model *model, unsigned tag, const p31_long_number *number,
                             const char *tail) {
    p31_long_number *kept =
        p31_model_failed(model) ? NULL : p31_build_alloc(model, sizeof *number + number->tail_count);
    if (!kept)
        return P31_UNSET;
    *kept = *number;
    if (isinf(number->value))
        kept->value = copysign(DBL_MAX, number->value);
    if (number->tail_count > 0)
        memcpy(kept->tail, tail, number->tail_count);
    return p31_value_at(tag, kept);
}

p31_value p31_build_integer(p31_model *model, int64_t integer) {
    const int64_t bound = INT64_C(1) << (P31_TAG_SHIFT - 1);
    if (integer >= -bound && integer < bound)
        return p31_value_box(P31_VALUE_INTEGER, (uint64_t)integer & P31_PAYLOAD_MASK);
    const uint64_t size = integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer;
    return long_number(model, P31_TAG_LONG_INTEGER,
                       &(p31_long_number){.value = (double)integer, .head = size}, "");
}

p31_value p31_build_scaled_real(p31_model *model, bool negative, uint64_t digits, int32_t exponent) {
    if (digits == 0)
        return p31_finite_real(negative ? -0.0 : 0.0);
    while (digits >= P31_PAST_SURE_DIGITS && digits % 10 == 0) {
        digits /= 10;
        exponent++;
    }
    const double size = p31_real_compose(digits, exponent);
    const double value = negative ? -size : size;
    if (digits < P31_PAST_SURE_DIGITS && size >= DBL_MIN && size <= DBL_MAX)
        return p31_finite_real(value);
    return long_number(model, P31_VALUE_REAL,
                       &(p31_long_number){.value = value, .head = digits, .exponent = exponent}, "");
}

static p31_value from_decimal(p31_model *model, p31_value_kind kind, const p31_decimal *decimal) {
    /* An integer keeps its trailing zeros, which stand after the counted digits. */
    const size_t count = kind == P31_VALUE_INTEGER ? (size_t)decimal->point : decimal->count;
    const size_t head_count = count < P31_WORD_DIGITS ? count : P31_WORD_DIGITS;
    p31_long_number number = {.exponent = decimal->point - (int32_t)count,
                              .tail_count = (uint32_t)(count - head_count)};
    p31_unsigned_parse(&number.head, decimal->digits, head_count);
    if (kind == P31_VALUE_REAL && number.tail_count == 0)
        return p31_build_scaled_real(model, decimal->negative, number.head, number.exponent);
    number.value = p31_decimal_value(decimal);
    return long_number(model, kind == P31_VALUE_REAL ? P31_VALUE_REAL : P31_TAG_LONG_INTEGER, &number,
                       decimal->digits + head_count);
}

static bool is_integer_text(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (text[i] == '.' || p31_upper(text[i]) == 'E')
            return false;
    return true;
}

bool p31_build_number(p31_model *model, p31_value *out, p31_value_kind kind, const char *text,
                      size_t length) {
    int64_t integer;
    if (kind == P31_VALUE_INTEGER && p31_integer_parse(&integer, text, length)) {
        *out = p31_build_integer(model, integer);
        return true;
    }
    if (length == 0 || length > P31_MAX_MEMBERS ||
        (kind == P31_VALUE_INTEGER && !is_integer_text(text, length)))
        return false;
    char room[SHORT_NUMBER];
    char *digits = length <= sizeof room ? room : malloc(length);
    if (!digits) {
        *out = p31_build_fail_memory(model);
        return true;
    }
    p31_decimal decimal;
    const bool valid = p31_decimal_parse(&decimal, digits, text, length);
    if (valid)
        *out = from_decimal(model, kind, &decimal);
    if (digits != room)
        free(digits);
    return valid;
}

int64_t p31_long_integer_value(const p31_long_number *number) {
    if (number->tail_count > 0 || number->head > INT64_MAX)
        return number->value < 0 ? INT64_MIN : INT64_MAX;
    return number->value < 0 ? -(int64_t)number->head : (int64_t)number->head;
}

static const p31_long_number *long_number_of(p31_value value) {
    const unsigned tag = p31_value_tag(value);
    return tag == P31_VALUE_REAL || tag == P31_TAG_LONG_INTEGER ? p31_value_pointer(value) : NULL;
}

size_t p31_value_number_room(p31_value value, p31_real_style style) {
    const p31_long_number *number = long_number_of(value);
    /* A long number's digits are put together in the far half of the room. */
    const p31_decimal decimal = {.count = number ? 2 * (P31_INTEGER_MAX + (size_t)number->tail_count) : 0};
    return p31_decimal_room(&decimal, style);
}

static size_t put_digits(char *text, const p31_long_number *number) {
    const size_t count = p31_unsigned_text(text, number->head);
    if (number->tail_count > 0)
        memcpy(text + count, number->tail, number->tail_count);
    text[count + number->tail_count] = '\0';
    return count + number->tail_count;
}

static size_t long_real_text(char *text, p31_value value, p31_real_style style) {
    const p31_long_number *number = p31_value_pointer(value);
    char *digits = text + p31_value_number_room(value, style) - P31_INTEGER_MAX - number->tail_count;
    p31_decimal decimal = {digits, put_digits(digits, number), number->exponent, signbit(number->value) != 0};
    decimal.point += (int32_t)decimal.count;
    while (digits[decimal.count - 1] == '0')
        decimal.count--;
    return p31_decimal_text(text, &decimal, style);
}

size_t p31_value_number_text(char *text, p31_value value, p31_real_style style) {
    switch (p31_value_tag(value)) {
    case P31_VALUE_INTEGER:
        return p31_integer_text(text, p31_value_integer(value));
    case P31_TAG_LONG_INTEGER: {
        const bool negative = p31_value_real(value) < 0;
        text[0] = '-';
        return negative + put_digits(text + negative, p31_value_pointer(value));
    }
    case P31_VALUE_REAL:
        return long_real_text(text, value, style);
    default:
        break;
    }
    const double real = p31_value_real(value);
    if (style == P31_REAL_DECIMAL)
        return p31_real_decimal(text, real);
    return style == P31_REAL_PART21 ? p31_real_part21(text, real) : p31_real_plain(text, real);
}
