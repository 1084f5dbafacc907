#include "table/numerals.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

static const char DIGITS[] = "0123456789";

enum { GROUP = 3, MONTH_LETTERS = 3 };

static bool take(const char **text, const char *start) {
    const size_t size = strlen(start);
    const bool found = strncmp(*text, start, size) == 0;
    *text += found ? size : 0;
    return found;
}

static bool take_minus(const char **text) {
    return take(text, "-") || take(text, "\u2212") || take(text, "\u2013");
}

/* Moves past the separator before a group of three digits. */
static bool take_group_separator(const char **text, p31_decimal_mark mark) {
    const char *const separators[] = {
        mark == P31_MARK_POINT ? "," : ".", " ", "'", "\u00A0", "\u2009", "\u202F", "\u2019"};
    for (size_t i = 0; **text && i < P31_COUNT(separators); i++) {
        const char *at = *text;
        if (take(&at, separators[i]) && strspn(at, DIGITS) == GROUP) {
            *text = at;
            return true;
        }
    }
    return false;
}

static bool is_exponent_or_nothing(const char *text) {
    if (*text == '\0')
        return true;
    const char *digits = text + 1 + (text[1] == '+' || text[1] == '-');
    return strchr("eEdD", *text) && *digits && digits[strspn(digits, DIGITS)] == '\0';
}

static size_t copy_digits(char **end, const char **text) {
    const size_t count = strspn(*text, DIGITS);
    memcpy(*end, *text, count);
    *end += count;
    *text += count;
    return count;
}

p31_numeral p31_numeral_read(const char *text, p31_decimal_mark mark) {
    p31_numeral numeral = {0};
    if (strlen(text) >= sizeof numeral.text)
        return numeral;
    char *end = numeral.text;
    if (take_minus(&text))
        *end++ = '-';
    else if (take(&text, "+"))
        *end++ = '+';
    const bool leads_with_zero = *text == '0';
    size_t digits = copy_digits(&end, &text);
    while (digits >= 1 && digits <= GROUP && !leads_with_zero && take_group_separator(&text, mark))
        numeral.grouped = copy_digits(&end, &text) > 0;
    if (take(&text, mark == P31_MARK_POINT ? "." : ",")) {
        *end++ = '.';
        digits += copy_digits(&end, &text);
    }
    if (digits == 0 || !is_exponent_or_nothing(text))
        return (p31_numeral){0};
    memcpy(end, text, strlen(text) + 1);
    return numeral;
}

p31_decimal_mark p31_possible_marks(const char *text) {
    return (p31_numeral_read(text, P31_MARK_POINT).text[0] ? P31_MARK_POINT : P31_MARK_NONE) |
           (p31_numeral_read(text, P31_MARK_COMMA).text[0] ? P31_MARK_COMMA : P31_MARK_NONE);
}

bool p31_numeral_is_ambiguous(const char *text) {
    return strpbrk(text, ".,") && p31_possible_marks(text) == P31_MARK_EITHER;
}

/* A leading zero is the sign of a date. */
static bool take_whole(const char **text, double *value) {
    const size_t count = strspn(*text, DIGITS);
    if (count == 0 || (count > 1 && **text == '0') || !p31_real_parse(value, *text, count))
        return false;
    *text += count;
    return true;
}

/* Whether all of `text` is one fraction without a whole part. */
static bool read_ratio(double *over, double *under, const char *text) {
    static const struct {
        const char *sign;
        double over, under;
    } signs[] = {{"½", 1, 2}, {"⅓", 1, 3}, {"⅔", 2, 3}, {"¼", 1, 4}, {"¾", 3, 4},
                 {"⅕", 1, 5}, {"⅖", 2, 5}, {"⅗", 3, 5}, {"⅘", 4, 5}, {"⅙", 1, 6},
                 {"⅚", 5, 6}, {"⅛", 1, 8}, {"⅜", 3, 8}, {"⅝", 5, 8}, {"⅞", 7, 8}};
    for (size_t i = 0; i < P31_COUNT(signs); i++)
        if (strcmp(text, signs[i].sign) == 0) {
            *over = signs[i].over;
            *under = signs[i].under;
            return true;
        }
    return take_whole(&text, over) && (take(&text, "/") || take(&text, "\u2044")) &&
           take_whole(&text, under) && *text == '\0' && *under > 0;
}

bool p31_fraction_read(double *value, const char *text) {
    const double sign = take_minus(&text) ? -1 : 1;
    double whole = 0;
    double over;
    double under;
    if (!read_ratio(&over, &under, text)) {
        if (!take_whole(&text, &whole))
            return false;
        if (!take(&text, "-") && !take(&text, "\u00A0"))
            text += strspn(text, " ");
        if (!read_ratio(&over, &under, text) || over >= under)
            return false;
    }
    *value = sign * (whole + over / under);
    return true;
}

static bool starts_with_month(const char *text) {
    static const char months[] = "janfebmaraprmayjunjulaugsepoctnovdecmrzmaioktdez";
    for (const char *month = months; *month && strlen(text) >= MONTH_LETTERS; month += MONTH_LETTERS)
        if (p31_equal_nocase_n(text, month, MONTH_LETTERS))
            return true;
    return false;
}

bool p31_looks_like_date(const char *text) {
    const size_t first = strspn(text, DIGITS);
    const char *rest = text + first + strspn(text + first, "-./ ");
    if (starts_with_month(rest))
        return strpbrk(text, DIGITS) != NULL;
    const size_t second = strspn(rest, DIGITS);
    if (first == 0 || second == 0 || second > 2 || !strchr("-./", text[first]))
        return false;
    return rest[second] == text[first] ||
           (text[first] == '/' && (*text == '0' || *rest == '0') && second == 2);
}
