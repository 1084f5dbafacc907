#include "plib31/recognise.h"

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "io/unpack.h"

#include <string.h>
#include <unistd.h>

#define BLANKS " \t\r\n\f\v"

/* More is read only while the file has shown nothing but comments. */
enum { FIRST_LOOK = 4 << 10, LOOK_GROWTH = 16, LAST_LOOK = 256 << 20 };

typedef enum verdict { OTHER, EXCHANGE, CUT_SHORT } verdict;

/* Passes blanks, comments and print directives. NULL inside a comment that does not end. */
static const char *skip_part21(const char *at) {
    for (;;) {
        at += strspn(at, BLANKS);
        if (strncmp(at, "\\N\\", 3) == 0 || strncmp(at, "\\F\\", 3) == 0) {
            at += 3;
            continue;
        }
        if (strncmp(at, "/*", 2) != 0)
            return at;
        const char *end = strstr(at + 2, "*/");
        if (!end)
            return NULL;
        at = end + 2;
    }
}

static verdict judge_part21(const char *text) {
    static const char keyword[] = "ISO-10303-21";
    const char *at = skip_part21(text);
    if (!at || strnlen(at, sizeof keyword) < sizeof keyword)
        return CUT_SHORT;
    if (!p31_equal_nocase_n(at, keyword, strlen(keyword)))
        return OTHER;
    at = skip_part21(at + strlen(keyword));
    if (!at || *at == '\0')
        return CUT_SHORT;
    return *at == ';' ? EXCHANGE : OTHER;
}

/* Other XML may speak of ISO 10303 too, so only the root element counts. */
static verdict judge_xml(const char *root) {
    static const char *const names[] = {"uos", "iso_10303_28", "ifcXML"};
    while (root && (root[1] == '?' || root[1] == '!')) {
        const char *end = strncmp(root, "<!--", 4) == 0 ? strstr(root + 4, "-->") : root;
        root = end ? strchr(end + 1, '<') : NULL;
    }
    if (!root)
        return CUT_SHORT;
    const char *name = root + 1;
    const size_t prefix = strcspn(name, ":/>" BLANKS);
    name += name[prefix] == ':' ? prefix + 1 : 0;
    const size_t length = strcspn(name, "/>" BLANKS);
    if (name[length] == '\0')
        return CUT_SHORT;
    for (size_t i = 0; i < P31_COUNT(names); i++)
        if (strlen(names[i]) == length && memcmp(name, names[i], length) == 0)
            return EXCHANGE;
    return OTHER;
}

/* Only ASCII is kept, so that byte-order marks and wide encodings make no difference. `bytes` has room for
 * a terminator. */
static verdict judge(char *bytes, size_t size) {
    char *end = bytes;
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != '\0' && (unsigned char)bytes[i] < 0x80)
            *end++ = bytes[i];
    *end = '\0';
    if (end == bytes)
        return OTHER;
    const char *start = bytes + strspn(bytes, BLANKS);
    return *start == '<' ? judge_xml(start) : judge_part21(start);
}

bool p31_has_exchange_content(const char *path) {
    if (!p31_is_file(path))
        return false;
    for (size_t look = FIRST_LOOK;; look *= LOOK_GROWTH) {
        char *start = malloc(look + 1);
        const size_t size = start ? p31_unpack_start(start, look, path) : 0;
        const verdict found = start ? judge(start, size) : OTHER;
        free(start);
        if (found != CUT_SHORT || size < look || look >= LAST_LOOK)
            return found == EXCHANGE;
    }
}

static bool has_extension(const char *name, size_t length, const char *extension) {
    const size_t own = strlen(extension);
    return length > own && p31_equal_nocase_n(name + length - own, extension, own);
}

bool p31_is_exchange_file(const char *path) {
    static const char *const extensions[] = {".p21", ".stp",    ".step",   ".stpz",
                                             ".ifc", ".ifcxml", ".ifczip", ".p28"};
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    size_t length = strlen(name);
    length -= has_extension(name, length, ".gz") ? strlen(".gz") : 0;
    for (size_t i = 0; i < P31_COUNT(extensions); i++)
        if (has_extension(name, length, extensions[i]))
            return true;
    /* XML that cannot be read may be one, and its reader then says why. */
    return (has_extension(name, length, ".xml") && p31_is_file(path) && access(path, R_OK) != 0) ||
           p31_has_exchange_content(path);
}
