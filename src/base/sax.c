#include "base/sax.h"

#include <errno.h>
#include <libxml/globals.h>
#include <libxml/parser.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

enum { WINDOW_SIZE = 64 * 1024 };

#if LIBXML_VERSION >= 21200
typedef const xmlError *xml_error;
#else
typedef xmlError *xml_error;
#endif

uint32_t p31_sax_line(const p31_sax *sax) {
    const xmlParserCtxt *parser = sax->parser;
    return parser && parser->input ? sax->rest.lines_before + (uint32_t)parser->input->line : 0;
}

/* xmlStopParser would free the input under the parser's feet in some callbacks. So the input runs dry
 * instead, and the handlers hear nothing of the little that was already buffered. */
void p31_sax_stop(p31_sax *sax, p31_status status, const char *format, ...) {
    if (sax->failure.status != P31_OK)
        return;
    char message[P31_MESSAGE_MAX];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    p31_error_set(&sax->failure, status, "%s", message);
    sax->failure_line = p31_sax_line(sax);
}

static bool is_running(const p31_sax *sax) {
    return sax->failure.status == P31_OK;
}

/* To XML a lone carriage return is a line feed, but libxml2 does not count it as a line. `buffer` holds the
 * last bytes taken. */
static void end_lines_with_line_feeds(const p31_sax *sax, char *buffer, size_t size) {
    const char *source = sax->unread - size;
    for (const char *at = source; (at = memchr(at, '\r', (size_t)(sax->unread - at))) != NULL; at++)
        if (at[1] != '\n')
            buffer[at - source] = '\n';
}

static void fill_window(p31_sax *sax) {
    int read_errno = 0;
    const size_t got =
        p31_input_fetch(&sax->rest.input, sax->window, WINDOW_SIZE + 1, sax->rest.start, &read_errno);
    if (read_errno != 0) {
        errno = read_errno;
        p31_error_set_errno(&sax->failure, "cannot be read");
    }
    if (got <= WINDOW_SIZE)
        sax->window[got] = '\0';
    sax->unread = sax->window;
    sax->unread_end = sax->window + (got < WINDOW_SIZE ? got : WINDOW_SIZE);
    sax->rest.start += (uint64_t)(sax->unread_end - sax->unread);
}

/* libxml2 compares a tag's attributes and namespaces in pairs before any handler sees them. It keeps five
 * pointers for each attribute in an array that at most doubles, and two for each namespace. Newer releases
 * call these members deprecated, but keep them up, and have no function that tells the same. */
static bool is_tag_too_large(const xmlParserCtxt *parser) {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    return parser->maxatts > 2 * 5 * P31_XML_MAX_ATTRIBUTES || parser->nsNr > 2 * P31_XML_MAX_ATTRIBUTES;
#pragma GCC diagnostic pop
}

static int on_read(void *context, char *buffer, int room) {
    p31_sax *sax = context;
    if (sax->parser && is_tag_too_large(sax->parser))
        p31_sax_stop(sax, P31_E_LIMIT, "an element has more than %d attributes or namespaces",
                     P31_XML_MAX_ATTRIBUTES);
    if (sax->unread == sax->unread_end)
        fill_window(sax);
    if (!is_running(sax))
        return 0;
    size_t left = (size_t)(sax->unread_end - sax->unread);
    size_t size = left < (size_t)room ? left : (size_t)room;
    memcpy(buffer, sax->unread, size);
    sax->unread += size;
    if (!sax->wide)
        end_lines_with_line_feeds(sax, buffer, size);
    return (int)size;
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    (void)prefix, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    p31_sax *sax = context;
    if (++sax->depth > P31_XML_MAX_DEPTH)
        p31_sax_stop(sax, P31_E_LIMIT, "elements are nested more than %d deep", P31_XML_MAX_DEPTH);
    if (is_running(sax))
        sax->start(sax, &(p31_sax_element){(const char *)name, (const char *)uri, (size_t)attribute_count,
                                           (const char *const *)attributes});
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name, (void)prefix, (void)uri;
    p31_sax *sax = context;
    sax->depth--;
    if (sax->end && is_running(sax))
        sax->end(sax);
}

static void on_text(void *context, const xmlChar *text, int length) {
    p31_sax *sax = context;
    if (sax->text && is_running(sax))
        sax->text(sax, (const char *)text, (size_t)length);
}

static void on_instruction(void *context, const xmlChar *target, const xmlChar *data) {
    p31_sax *sax = context;
    if (sax->instruction && is_running(sax))
        sax->instruction(sax, (const char *)target, data ? (const char *)data : "");
}

/* A DOCTYPE that only names a DTD is harmless, as no DTD is ever loaded. The parser is about to read any
 * declarations. */
static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id) {
    (void)name, (void)public_id, (void)system_id;
    p31_sax *sax = context;
    xmlParserCtxt *parser = sax->parser;
    if (*parser->input->cur != '[')
        return;
    p31_sax_stop(sax, P31_E_INPUT,
                 "the DOCTYPE has declarations; entities are neither expanded nor fetched, so remove it");
    xmlStopParser(parser);
}

/* libxml2 before 2.12 takes a zero byte for the end, and later ones for any other stray content. */
static void refuse_zero_byte(p31_sax *sax) {
    const xmlParserCtxt *parser = sax->parser;
    const xmlParserInput *input = parser ? parser->input : NULL;
    if (input && input->cur < input->end && *input->cur == 0)
        p31_sax_stop(sax, P31_E_INPUT, "not well-formed XML: a zero byte follows the root element");
}

static void on_error(void *context, xml_error error) {
    p31_sax *sax = context;
    /* The URIs of drafts of the standard do not all have the syntax that libxml2 asks for. */
    if ((error->level < XML_ERR_ERROR && error->code != XML_WAR_UNDECLARED_ENTITY) ||
        error->code == XML_WAR_NS_URI)
        return;
    if (error->code == XML_ERR_DOCUMENT_END)
        refuse_zero_byte(sax);
    const char *message = error->message ? error->message : "";
    if (error->code == XML_ERR_NO_MEMORY)
        p31_sax_stop(sax, P31_E_MEMORY, "libxml2 is out of memory, or a name or value is too long for it");
    else
        p31_sax_stop(sax, P31_E_INPUT, "not well-formed XML: %.*s", (int)strcspn(message, "\n"), message);
}

static void run_parser(p31_sax *sax) {
    xmlSAXHandler handlers = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .processingInstruction = on_instruction,
        .internalSubset = on_doctype,
        .serror = on_error,
    };
    xmlParserCtxt *parser = xmlCreateIOParserCtxt(&handlers, sax, on_read, NULL, sax, XML_CHAR_ENCODING_NONE);
    if (!parser) {
        p31_sax_stop(sax, P31_E_MEMORY, "out of memory");
        return;
    }
    sax->parser = parser;
    xmlCtxtUseOptions(parser, XML_PARSE_NONET);
    if (xmlParseDocument(parser) != 0)
        p31_sax_stop(sax, P31_E_INPUT, "not well-formed XML");
    else
        refuse_zero_byte(sax);
    sax->parser = NULL;
    xmlFreeDoc(parser->myDoc);
    xmlFreeParserCtxt(parser);
}

p31_status p31_sax_parse(p31_sax *sax, const p31_sax_document *document) {
    static pthread_once_t initialised = PTHREAD_ONCE_INIT;
    pthread_once(&initialised, xmlInitParser);
    sax->rest = *document;
    sax->window = malloc(WINDOW_SIZE + 1);
    if (!sax->window)
        return p31_fail_memory(&sax->failure);
    fill_window(sax);
    const size_t size = (size_t)(sax->unread_end - sax->unread);
    sax->wide = memchr(sax->window, '\0', size < 4 ? size : 4) != NULL;
    /* Faults of the encoding go to this thread's handler and not the parser's, and by default they are
     * printed. */
    xmlStructuredErrorFunc handler = xmlStructuredError;
    void *handler_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(sax, on_error);
    run_parser(sax);
    xmlSetStructuredErrorFunc(handler_context, handler);
    free(sax->window);
    return sax->failure.status;
}

void p31_sax_append_value(p31_text *text, const p31_sax_attribute *attribute) {
    for (size_t i = 0; i < attribute->length; i += attribute->value[i] == '&' ? strlen("&#38;") : 1)
        p31_text_putc(text, attribute->value[i]);
}
