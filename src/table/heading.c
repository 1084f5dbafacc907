#include "table/heading.h"

#include "base/text.h"
#include "table/grid.h"

#include <string.h>

enum { LONGEST_UNIT_PHRASE = 32 };

/* The unit that runs from `cut` to the end. A bracket, a comma or the like announces any unit. */
static p31_unit unit_from(const char *text, size_t cut, size_t length) {
    const char *at = text + cut;
    const size_t rest = length - cut;
    if (p31_opens_bracket(at) || (at[-1] == ' ' && rest > 3 && p31_equal_nocase_n(at, "in ", 3)))
        return p31_unit_find(at, rest);
    if (*at == ',' || *at == '\n' || (*at == '/' && at[-1] == ' '))
        return p31_unit_find(at + 1, rest - 1);
    if (strchr(" _/", *at))
        return p31_unit_find_unmistakable(at + 1, rest - 1);
    const bool follows_blank = p31_trim_blanks(&text, cut) < cut;
    return follows_blank || strcmp(at, "°") == 0 ? p31_unit_find_unmistakable(at, rest) : (p31_unit){0};
}

p31_heading p31_heading_read(const char *text) {
    const size_t length = strlen(text);
    for (size_t cut = length > LONGEST_UNIT_PHRASE ? length - LONGEST_UNIT_PHRASE : 1; cut < length; cut++) {
        const p31_unit unit = unit_from(text, cut, length);
        const char *label = text;
        if (unit.symbol)
            return (p31_heading){text, p31_trim_blanks(&label, cut), unit};
    }
    return (p31_heading){.text = text, .label_length = length};
}

/* A hyphen joins words, but at the end it is a sign, as in `Tol -`. */
static const char *skip_separators(const char *at, const char *end) {
    while (at < end) {
        if (end - at >= 2 && memcmp(at, "\u00A0", 2) == 0)
            at += 2;
        else if (strchr(" \t\n_.,:*()[]", *at) || (*at == '-' && at + 1 < end && at[1] != ')'))
            at++;
        else
            break;
    }
    return at;
}

static bool has_same_words(const char *text, size_t length, const char *name) {
    const char *text_end = text + length;
    const char *name_end = name + strlen(name);
    for (;; text++, name++) {
        text = skip_separators(text, text_end);
        name = skip_separators(name, name_end);
        if (text == text_end || name == name_end)
            return text == text_end && name == name_end;
        if (p31_upper(*text) != p31_upper(*name))
            return false;
    }
}

p31_heading_match p31_heading_matches(const p31_heading *heading, const char *parameter) {
    if (p31_equal_nocase(heading->text, parameter))
        return P31_MATCH_EXACT;
    if (has_same_words(heading->text, strlen(heading->text), parameter))
        return P31_MATCH_WORDS;
    return heading->unit.symbol && has_same_words(heading->text, heading->label_length, parameter)
               ? P31_MATCH_LABEL
               : P31_MATCH_NONE;
}
