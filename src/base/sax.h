/* libxml2's streaming parser, set up so that a document can make it neither fetch nor expand anything. */
#ifndef P31_BASE_SAX_H
#define P31_BASE_SAX_H

#include "base/input.h"
#include "base/text.h"

enum { P31_XML_MAX_DEPTH = 250, P31_XML_MAX_ATTRIBUTES = 1000 };

/** The pointers to names and URIs last to the end of the parse, and equal names have equal pointers. */
typedef struct p31_sax_element {
    const char *name;
    const char *uri; /* NULL for no namespace */
    size_t attribute_count;
    const char *const *attributes; /* read them with p31_sax_attribute_at */
} p31_sax_element;

typedef struct p31_sax_attribute {
    const char *name, *uri;
    const char *value; /* not NUL-terminated; each '&' is spelled "&#38;" */
    size_t length;
} p31_sax_attribute;

static inline p31_sax_attribute p31_sax_attribute_at(const p31_sax_element *element, size_t index) {
    const char *const *five = element->attributes + 5 * index;
    return (p31_sax_attribute){five[0], five[2], five[3], (size_t)(five[4] - five[3])};
}

/** Appends the attribute's value as it is meant, with plain ampersands. */
void p31_sax_append_value(p31_text *text, const p31_sax_attribute *attribute);

/** A document is its input from `start` on. */
typedef struct p31_sax_document {
    p31_input input;
    uint64_t start;
    uint32_t lines_before;
} p31_sax_document;

typedef struct p31_sax p31_sax;

/** The first member of the handlers' own state. The caller sets the handlers, all but `start` optional, and
 *  zeroes the rest. */
struct p31_sax {
    void (*start)(p31_sax *sax, const p31_sax_element *element);
    void (*end)(p31_sax *sax);
    void (*text)(p31_sax *sax, const char *text, size_t length);
    void (*instruction)(p31_sax *sax, const char *target, const char *data);

    p31_error failure; /* why the parse stopped early; its status is P31_OK until then */
    uint32_t failure_line;

    void *parser;
    p31_sax_document rest; /* what has not been in the window yet */
    char *window;
    const char *unread, *unread_end; /* in the window; `*unread_end` is the next byte, or NUL */
    unsigned depth;
    bool wide; /* in UTF-16 */
};

/** Calls the handlers until the document ends, is found to be broken, or one of them stops it. */
p31_status p31_sax_parse(p31_sax *sax, const p31_sax_document *document);

/** No handler is called after this. Only the first failure counts. */
void p31_sax_stop(p31_sax *sax, p31_status status, const char *format, ...) P31_PRINTF(3, 4);

uint32_t p31_sax_line(const p31_sax *sax);

#endif
