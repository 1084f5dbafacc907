#include "family/numerals.h"

#include "support/memory.h"

#include <string.h>

static const char DIGITS[] = "0123456789";
static const char MINUS_SIGN[] = "\xE2\x88\x92";

enum { GROUP = 3 };

/* The length of the separator before a group of three digits at `text`, or 0. */
static size_t group_separator(const char *text, decimal_mark mark) {
    const char *const separators[] = {
        mark == MARK_POINT ? "," : ".", " ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"};
    for (size_t i = 0; i < COUNT(separators); i++) {
        const size_t size = strlen(separators[i]);
        if (strncmp(text, separators[i], size) == 0 && strspn(text + size, DIGITS) == GROUP)
            return size;
    }
    return 0;
}

static bool is_exponent_or_nothing(const char *text) {
    if (*text == '\0')
        return true;
    const char *digits = text + 1 + (text[1] == '+' || text[1] == '-');
    return strchr("eEdD", *text) && *digits && digits[strspn(digits, DIGITS)] == '\0';
}

char *plain_numeral(const char *text, decimal_mark mark, bool *grouped) {
    char *plain = allocate(strlen(text) + 1, 1);
    char *end = plain;
    if (strncmp(text, MINUS_SIGN, strlen(MINUS_SIGN)) == 0) {
        *end++ = '-';
        text += strlen(MINUS_SIGN);
    } else if (*text == '-' || *text == '+') {
        *end++ = *text++;
    }
    size_t digits = strspn(text, DIGITS);
    const bool may_group = digits >= 1 && digits <= GROUP && *text != '0';
    if (grouped)
        *grouped = may_group && group_separator(text + digits, mark) > 0;
    end = mempcpy(end, text, digits);
    text += digits;
    for (size_t separator; may_group && (separator = group_separator(text, mark)) > 0;
         text += separator + GROUP)
        end = mempcpy(end, text + separator, GROUP);
    if (*text == (mark == MARK_POINT ? '.' : ',')) {
        const size_t decimals = strspn(++text, DIGITS);
        *end++ = '.';
        end = mempcpy(end, text, decimals);
        text += decimals;
        digits += decimals;
    }
    if (digits > 0 && is_exponent_or_nothing(text)) {
        memcpy(end, text, strlen(text) + 1);
        return plain;
    }
    free(plain);
    return NULL;
}

decimal_mark possible_marks(const char *text) {
    char *with_point = plain_numeral(text, MARK_POINT, NULL);
    char *with_comma = plain_numeral(text, MARK_COMMA, NULL);
    const decimal_mark marks = (with_point ? MARK_POINT : MARK_NONE) | (with_comma ? MARK_COMMA : MARK_NONE);
    free(with_point);
    free(with_comma);
    return marks;
}

bool is_ambiguous_numeral(const char *text) {
    return strpbrk(text, ".,") && possible_marks(text) == MARK_EITHER;
}
