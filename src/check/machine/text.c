#include "check/machine/text.h"

#include "base/text.h"

p31_datum p31_concatenate(p31_machine *m, p31_datum left, p31_datum right) {
    if (left.kind != right.kind || (left.kind != P31_D_STRING && left.kind != P31_D_BINARY))
        return P31_NONE;
    size_t length = (size_t)left.count + right.count;
    if (length > UINT32_MAX)
        return p31_abandon(m, P31_FAULT_VALUES);
    char *text = p31_take(m, length);
    if (!text || !p31_spend(m, length / 256))
        return P31_NONE;
    memcpy(text, left.as.text, left.count);
    memcpy(text + left.count, right.as.text, right.count);
    return (p31_datum){.kind = left.kind, .count = (uint32_t)length, .as.text = text};
}

p31_datum p31_qualified_name(p31_machine *m, const char *schema, const p31_name *name) {
    p31_datum prefix = p31_concatenate(m, p31_string_datum(schema, strlen(schema)), p31_string_datum(".", 1));
    return p31_concatenate(m, prefix, p31_string_datum(name->upper, name->length));
}

/* The offset of the character after the one at `at`. */
static uint32_t after(p31_datum text, uint32_t at) {
    do
        at++;
    while (at < text.count && (text.as.text[at] & 0xC0) == 0x80);
    return at;
}

int64_t p31_character_count(p31_machine *m, p31_datum string) {
    int64_t count = 0;
    for (uint32_t at = 0; at < string.count; at = after(string, at))
        count++;
    p31_spend(m, string.count / 32);
    return count;
}

p31_datum p31_substring(p31_machine *m, p31_datum text, int64_t first, int64_t last) {
    if (first < 1 || last < first || last > text.count)
        return P31_NONE;
    uint32_t start = (uint32_t)first - 1, end = (uint32_t)last;
    if (text.kind == P31_D_STRING) {
        end = 0;
        for (int64_t position = 1; position <= last; position++) {
            if (end == text.count)
                return P31_NONE;
            if (position == first)
                start = end;
            end = after(text, end);
        }
        p31_spend(m, end / 32);
    }
    return (p31_datum){.kind = text.kind, .count = end - start, .as.text = text.as.text + start};
}

p31_datum p31_replace_substring(p31_machine *m, p31_datum text, int64_t first, int64_t last, p31_datum part) {
    p31_datum old = p31_substring(m, text, first, last), head = text, tail = text;
    if (old.kind == P31_D_NONE)
        return text;
    head.count = (uint32_t)(old.as.text - text.as.text);
    tail.as.text = old.as.text + old.count;
    tail.count = text.count - head.count - old.count;
    p31_datum result = p31_concatenate(m, p31_concatenate(m, head, part), tail);
    result.type = result.kind == P31_D_NONE ? 0 : text.type;
    return result;
}

/* Whether the character at `at` fits the pattern's element at `*from`, which it steps over. */
static bool fits(p31_datum text, uint32_t at, p31_datum pattern, uint32_t *from) {
    const char *signs = pattern.as.text;
    bool negated = signs[*from] == '!' && *from + 1 < pattern.count;
    *from += negated;
    bool escaped = signs[*from] == '\\' && *from + 1 < pattern.count;
    uint32_t start = *from + escaped;
    *from = after(pattern, start);
    char sign = (char)(escaped ? '\0' : signs[start]), c = text.as.text[at];
    uint32_t length = *from - start;
    bool fit = sign == '?'   ? true
               : sign == '@' ? p31_is_letter(c)
               : sign == '^' ? c >= 'A' && c <= 'Z'
               : sign == '#'
                   ? p31_is_digit(c)
                   : after(text, at) - at == length && memcmp(text.as.text + at, signs + start, length) == 0;
    return fit != negated;
}

p31_truth p31_like(p31_machine *m, p31_datum text, p31_datum pattern) {
    if (text.kind != P31_D_STRING || pattern.kind != P31_D_STRING)
        return P31_TRUTH_UNKNOWN;
    uint32_t at = 0, from = 0, star = 0, star_at = 0; /* only the last `*` ever needs to take more */
    for (uint32_t turn = 1; turn % 16 != 0 || p31_spend(m, 1); turn++) {
        char sign = (char)(from < pattern.count ? pattern.as.text[from] : '\0');
        if (sign == '*') {
            star = ++from;
            star_at = at;
        } else if (sign == '&' || sign == '$') {
            uint32_t start = at;
            while (at < text.count && (sign == '&' || text.as.text[at] != ' '))
                at++;
            p31_spend(m, (at - start) / 64);
            from++;
        } else if (from == pattern.count && at == text.count) {
            return P31_TRUTH_TRUE;
        } else if (from < pattern.count && at < text.count && fits(text, at, pattern, &from)) {
            at = after(text, at);
        } else if (star == 0 || star_at == text.count) {
            return P31_TRUTH_FALSE;
        } else {
            at = star_at = after(text, star_at);
            from = star;
        }
    }
    return P31_TRUTH_UNKNOWN;
}

p31_datum p31_parse_number(p31_datum string) {
    int64_t integer;
    double real;
    if (string.kind != P31_D_STRING)
        return P31_NONE;
    if (p31_integer_parse(&integer, string.as.text, string.count))
        return p31_integer(integer);
    return p31_real_parse(&real, string.as.text, string.count) ? p31_real(real) : P31_NONE;
}
