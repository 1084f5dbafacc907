#include "program/language.h"

#include "support/files.h"
#include "support/message.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

bool find_language(language *found, const char *path, p31_error *error) {
    static const struct {
        const char *extension;
        language language;
    } known[] = {
        {".f", LANGUAGE_FIXED_FORTRAN},   {".for", LANGUAGE_FIXED_FORTRAN}, {".ftn", LANGUAGE_FIXED_FORTRAN},
        {".f77", LANGUAGE_FIXED_FORTRAN}, {".f90", LANGUAGE_FREE_FORTRAN},  {".f95", LANGUAGE_FREE_FORTRAN},
        {".f03", LANGUAGE_FREE_FORTRAN},  {".f08", LANGUAGE_FREE_FORTRAN},  {".c", LANGUAGE_C},
        {".so", LANGUAGE_BUILT}};
    if (access(path, R_OK) != 0)
        return FAIL_SYSTEM(error, "open", path);
    for (size_t i = 0; i < COUNT(known) && is_file(path); i++) {
        if (strcasecmp(extension(path), known[i].extension) == 0) {
            *found = known[i].language;
            return true;
        }
    }
    return FAIL(error, P31_E_USAGE, "%s is no program: expected FORTRAN (.f, .f90), C (.c) or a built .so",
                path);
}

/* Returns what follows `word` and the blanks around it, or NULL. */
static const char *after(const char *text, const char *word) {
    if (!text)
        return NULL;
    text += strspn(text, " \t");
    if (strncasecmp(text, word, strlen(word)) != 0)
        return NULL;
    text += strlen(word);
    return text + strspn(text, " \t");
}

bool find_power_comment(int *power, const char *text, const char *path, p31_error *error) {
    const char *value = NULL;
    for (const char *at = text; !value && (at = strcasestr(at, "plib31")) != NULL; at++)
        value = after(after(after(after(at, "plib31"), ":"), "power"), "=");
    const bool valid = !value || (value[0] >= '1' && value[0] <= '3' && !isalnum((unsigned char)value[1]));
    *power = value && valid ? value[0] - '0' : 0;
    if (!valid) {
        size_t line = 1;
        for (const char *at = text; at < value; at++)
            line += *at == '\n';
        set_error(error, P31_E_INPUT, "%s:%zu: the power in a `plib31: power=` comment must be 1, 2 or 3",
                  path, line);
    }
    return valid;
}
