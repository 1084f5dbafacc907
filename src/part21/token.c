/* The careful reading of tokens other than strings. */
#include "part21/reader.h"

#include <float.h>
#include <math.h>

static bool is_name(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (!p31_is_letter(text[i]) && text[i] != '_' && (i == 0 || !p31_is_digit(text[i])))
            return false;
    return length > 0;
}

static p31_keyword *enter_keyword(p31_reader *r, const char *name, size_t length) {
    p31_keyword *slot = p31_reader_keyword_slot(r, name, length);
    if (slot->symbol)
        return slot;
    pthread_mutex_lock(&r->reading->names_lock);
    const p31_symbol *symbol = p31_intern_symbol(r->reading->model, r->model, name, length);
    pthread_mutex_unlock(&r->reading->names_lock);
    if (!symbol)
        return NULL;
    if (length == 1 && p31_is_letter(*name))
        r->letters[*name - 'A'] = symbol;
    if (r->keyword_count < P31_KEYWORD_SLOTS * 3 / 4)
        r->keyword_count++;
    else
        slot = &r->spare_keyword;
    *slot = (p31_keyword){.symbol = symbol, .value_count = P31_NO_INDEX};
    return slot;
}

p31_keyword *p31_reader_word_as_name(p31_reader *r, const char *at) {
    const char *word = r->word.bytes;
    const bool user_defined = word[0] == '!';
    if (is_name(word + user_defined, r->word.length - user_defined))
        return enter_keyword(r, word, r->word.length);
    if (r->word.length == 0 && *at == '&')
        p31_reader_fault(r, at, "&SCOPE, which edition 2 withdrew, is not supported");
    else if (r->word.length == 0)
        p31_reader_unexpected(r, at, "an entity's name");
    else
        p31_reader_fault(r, at, "expected an entity's name, found '%.60s'", word);
    return NULL;
}

static const char *word_as_id(p31_reader *r, const char *at, uint64_t *id) {
    const char *digits = r->word.bytes + 1;
    const size_t length = r->word.length - 1;
    if (p31_unsigned_parse(id, digits, length))
        return at;
    if (length > 0 && strspn(digits, "0123456789") == length)
        return p31_reader_fault(r, at, "the id %.60s is beyond the limit of 64 bits", r->word.bytes);
    return p31_reader_fault(r, at, "'%.60s' is no id: digits must follow the '%c'", r->word.bytes,
                            digits[-1]);
}

const char *p31_reader_instance_id(p31_reader *r, const char *at) {
    at = p31_reader_word(r, at);
    return at ? word_as_id(r, at, &r->id) : NULL;
}

static const char *word_as_reference(p31_reader *r, const char *at, p31_value *value) {
    const char *word = r->word.bytes;
    uint64_t id = 0;
    const bool constant = is_name(word + 1, r->word.length - 1);
    if (!constant && !word_as_id(r, at, &id))
        return NULL;
    if (constant && !r->reading->edition3)
        return p31_reader_fault(r, at, "'%.60s' is no id, and only edition 3 can name a constant", word);
    if (constant || word[0] == '@')
        *value = p31_build_text(r->model, P31_VALUE_EXTERNAL, word, r->word.length);
    else
        *value = p31_build_reference(r->model, id);
    return at;
}

static const char *word_as_enumeration(p31_reader *r, const char *at, p31_value *value) {
    const char *word = r->word.bytes;
    const size_t length = r->word.length;
    if (length < 3 || word[length - 1] != '.' || !is_name(word + 1, length - 2))
        return p31_reader_fault(r, at, "'%.60s' is no enumeration item, which is a name between dots", word);
    const p31_keyword *item = enter_keyword(r, word + 1, length - 2);
    if (!item)
        return NULL;
    *value = p31_value_at(P31_VALUE_ENUMERATION, item->symbol);
    return at;
}

static const char *word_as_number(p31_reader *r, const char *at, uint64_t line, p31_value *value) {
    const char *word = r->word.bytes;
    if (p31_build_number(r->model, value, P31_VALUE_INTEGER, word, r->word.length))
        return at;
    if (!p31_build_number(r->model, value, P31_VALUE_REAL, word, r->word.length))
        return p31_reader_fault(r, at, "'%.60s' is no number", word);
    const char *point = strchr(word, '.');
    if (!point || point == word || !p31_is_digit(point[-1]))
        p31_reader_remark(r, P31_TOPIC_ERROR, line,
                          "the real %.60s needs a digit and a point before any exponent", word);
    if (!p31_model_failed(r->model) && fabs(p31_value_real(*value)) == DBL_MAX &&
        !p31_real_parse(&(double){0}, word, r->word.length))
        p31_reader_remark(r, P31_TOPIC_UNUSUAL, line,
                          "%.60s is too large for a double; rules see the largest double", word);
    return at;
}

static const char *read_binary(p31_reader *r, const char *at, p31_value *value) {
    at = p31_reader_until(r, at + 1, '"', "a binary value");
    if (!at)
        return NULL;
    const char *text = r->raw.bytes;
    const size_t padding = (size_t)(text[0] - '0');
    if (padding > 3 || (padding > 0 && r->raw.length == 1))
        return p31_reader_fault(r, at,
                                "a binary value starts with the number of its padding bits, 0 to 3; a string "
                                "stands between apostrophes");
    p31_text_truncate(&r->decoded, 0);
    for (size_t i = 1; i < r->raw.length; i++) {
        const int digit = p31_hex_value(text[i]);
        if (digit < 0)
            return p31_reader_fault(r, at, "a binary value holds a character that is no hexadecimal digit");
        if (text[i] != p31_upper(text[i]))
            p31_reader_remark(r, P31_TOPIC_LOWER_CASE, r->line,
                              "lower case outside a string is read as upper case");
        if (i == 1 && digit >> (4 - padding) != 0)
            p31_reader_remark(r, P31_TOPIC_UNUSUAL, r->line,
                              "the padding bits of a binary value are not zero");
        for (int bit = i == 1 ? 3 - (int)padding : 3; bit >= 0; bit--)
            p31_text_putc(&r->decoded, (char)('0' + (digit >> bit & 1)));
    }
    *value = r->decoded.failed ? p31_build_fail_memory(r->model)
                               : p31_build_binary(r->model, r->decoded.bytes, r->decoded.length);
    return at;
}

static const char *read_resource(p31_reader *r, const char *at, p31_value *value) {
    at = p31_reader_until(r, at, '>', "a resource in angle brackets");
    if (!at)
        return NULL;
    for (size_t i = 1; i < r->raw.length; i++)
        if ((unsigned char)r->raw.bytes[i] > '~' || strchr(" <\"\\", r->raw.bytes[i]))
            return p31_reader_fault(r, at, "the text between '<' and '>' is no URI");
    p31_text_putc(&r->raw, '>');
    *value = r->raw.failed ? p31_build_fail_memory(r->model)
                           : p31_build_text(r->model, P31_VALUE_EXTERNAL, r->raw.bytes, r->raw.length);
    return at;
}

const char *p31_reader_token(p31_reader *r, const char *at, p31_value *value, const p31_symbol **type) {
    const char first = *at;
    const uint64_t line = r->line;
    *type = NULL;
    if (first == '\'')
        return p31_reader_string(r, at, value);
    if (first == '"')
        return read_binary(r, at, value);
    if (first == '<' && r->resources_allowed)
        return read_resource(r, at, value);
    at = p31_reader_word(r, at);
    if (!at)
        return NULL;
    if (r->word.length == 0)
        return p31_reader_unexpected(r, at, "a value");
    if (first == '#' || first == '@')
        return word_as_reference(r, at, value);
    if (first == '.' && (!p31_is_digit(r->word.bytes[1]) || r->word.bytes[r->word.length - 1] == '.'))
        return word_as_enumeration(r, at, value);
    if (first == '.' || first == '-' || first == '+' || p31_is_digit(first))
        return word_as_number(r, at, line, value);
    at = p31_reader_skip(r, at);
    if (*at != '(')
        return p31_reader_fault(r, at, "expected a value, found '%.60s'", r->word.bytes);
    const p31_keyword *keyword = p31_reader_word_as_name(r, at);
    *type = keyword ? keyword->symbol : NULL;
    return keyword ? at : NULL;
}
