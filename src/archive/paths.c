#include "archive/paths.h"

#include "base/error.h"

#include <string.h>
#include <strings.h>

/* In the order of P31_BAG_ESCAPED. */
static const char *const ESCAPES[] = {"%25", "%0D", "%0A"};
static const char ESCAPED[] = P31_BAG_ESCAPED;

enum { ESCAPE_LENGTH = 3 };

void p31_bag_path_escape(p31_text *text, const char *path) {
    for (; *path; path++) {
        const char *special = strchr(ESCAPED, *path);
        if (special)
            p31_text_puts(text, ESCAPES[special - ESCAPED]);
        else
            p31_text_putc(text, *path);
    }
}

void p31_bag_path_unescape(char *path, bool percent_too) {
    char *end = path;
    while (*path) {
        size_t escape = *path != '%' ? P31_COUNT(ESCAPES) : !percent_too;
        while (escape < P31_COUNT(ESCAPES) && strncasecmp(path, ESCAPES[escape], ESCAPE_LENGTH) != 0)
            escape++;
        *end++ = (char)(escape < P31_COUNT(ESCAPES) ? ESCAPED[escape] : *path);
        path += escape < P31_COUNT(ESCAPES) ? ESCAPE_LENGTH : 1;
    }
    *end = '\0';
}

bool p31_bag_path_leads_outside(const char *path) {
    const bool from_home = path[0] == '~' && strchr(path, '/');
    const bool from_drive = p31_is_letter(path[0]) && path[1] == ':' && (path[2] == '\\' || path[2] == '/');
    if (path[0] == '/' || path[0] == '\\' || from_home || from_drive)
        return true;
    for (const char *step = path; *step;) {
        const size_t length = strcspn(step, "/");
        if (length == 2 && step[0] == '.' && step[1] == '.')
            return true;
        step += length + (step[length] == '/');
    }
    return false;
}

bool p31_bag_path_simplify(char *path) {
    char *end = path;
    const char *step = path;
    while (*step) {
        size_t length = strcspn(step, "/");
        const bool idle = step[length] == '/' && (length == 0 || (length == 1 && step[0] == '.'));
        length += step[length] == '/';
        if (!idle) {
            memmove(end, step, length);
            end += length;
        }
        step += length;
    }
    *end = '\0';
    return end != step;
}
