#include "program/language.h"

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

p31_status p31_find_language(p31_language *found, const char *path, p31_error *error) {
    static const struct {
        const char *extension;
        p31_language language;
    } known[] = {{".f", P31_LANGUAGE_FIXED_FORTRAN},
                 {".for", P31_LANGUAGE_FIXED_FORTRAN},
                 {".ftn", P31_LANGUAGE_FIXED_FORTRAN},
                 {".f77", P31_LANGUAGE_FIXED_FORTRAN},
                 {".f90", P31_LANGUAGE_FREE_FORTRAN},
                 {".f95", P31_LANGUAGE_FREE_FORTRAN},
                 {".f03", P31_LANGUAGE_FREE_FORTRAN},
                 {".f08", P31_LANGUAGE_FREE_FORTRAN},
                 {".c", P31_LANGUAGE_C},
                 {".py", P31_LANGUAGE_PYTHON},
                 {".so", P31_LANGUAGE_BUILT}};
    if (access(path, R_OK) != 0)
        return p31_fail_errno(error, "cannot open %s", path);
    for (size_t i = 0; i < P31_COUNT(known) && p31_is_file(path); i++) {
        if (p31_equal_nocase(p31_extension(path), known[i].extension)) {
            *found = known[i].language;
            return P31_OK;
        }
    }
    return p31_fail(error, P31_E_USAGE,
                    "%s is no program: expected FORTRAN (.f, .f90), C (.c), Python (.py) or a built .so",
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

p31_status p31_find_power_comment(int *power, const char *text, const char *path, p31_error *error) {
    const char *value = NULL;
    for (const char *at = text; !value && (at = strcasestr(at, "plib31")) != NULL; at++)
        value = after(after(after(after(at, "plib31"), ":"), "power"), "=");
    const bool valid = !value || (value[0] >= '1' && value[0] <= '3' && !isalnum((unsigned char)value[1]));
    *power = value && valid ? value[0] - '0' : 0;
    if (valid)
        return P31_OK;
    size_t line = 1;
    for (const char *at = text; at < value; at++)
        line += *at == '\n';
    return p31_fail(error, P31_E_INPUT, "%s:%zu: the power in a `plib31: power=` comment must be 1, 2 or 3",
                    path, line);
}
