#include "publish/mistakes.h"

#include "base/error.h"
#include "base/spelling.h"

#include <string.h>

enum { MOST_TOLD = 100, LETTERS_FOR_A_SLIP = 4 };

P31_PRINTF(4, 0)
static void tell(p31_mistakes *mistakes, size_t line, p31_severity severity, const char *format,
                 va_list arguments) {
    p31_text text = {0};
    p31_text_vprintf(&text, format, arguments);
    mistakes->pool->failed |= text.failed;
    if (severity == P31_SEVERITY_ERROR && mistakes->count == 1)
        p31_error_set(&mistakes->first, P31_E_INPUT, "line %zu: %s", line, p31_text_string(&text));
    const p31_publication_options *options = mistakes->options;
    if (options->on_message && !mistakes->pool->failed)
        options->on_message(options->context, mistakes->path, line, severity, p31_text_string(&text));
    p31_text_free(&text);
}

void p31_mistake(p31_mistakes *mistakes, size_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (++mistakes->count <= MOST_TOLD)
        tell(mistakes, line, P31_SEVERITY_ERROR, format, arguments);
    va_end(arguments);
}

void p31_doubt(p31_mistakes *mistakes, size_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!mistakes->is_quiet)
        tell(mistakes, line, P31_SEVERITY_WARNING, format, arguments);
    va_end(arguments);
}

p31_status p31_mistakes_status(const p31_mistakes *mistakes, p31_error *error) {
    if (mistakes->pool->failed)
        return p31_fail_memory(error);
    if (mistakes->count == 0)
        return P31_OK;
    const bool were_told = mistakes->options->on_message != NULL;
    return p31_fail(error, P31_E_INPUT, "%s has %zu mistake%s%s%s", mistakes->path, mistakes->count,
                    mistakes->count == 1 ? "" : "s", were_told ? "" : ", from ",
                    were_told ? "" : mistakes->first.message);
}

static size_t slips(const char *a, const char *b) {
    return p31_slips_between(a, strlen(a), b, strlen(b));
}

const char *p31_nearest_word(const char *word, const p31_strings *known) {
    const char *nearest = "";
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < known->count; i++) {
        const size_t distance = slips(word, known->items[i]);
        if (distance < least) {
            least = distance;
            nearest = known->items[i];
        }
    }
    return nearest;
}

bool p31_is_slip_for(const char *word, const char *meant) {
    return slips(word, meant) <= strlen(meant) / LETTERS_FOR_A_SLIP;
}
