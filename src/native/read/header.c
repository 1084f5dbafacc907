/* What the header says of a view. */
#include "base/error.h"
#include "base/text.h"
#include "model/build.h"
#include "native/format_version.h"
#include "native/read/read.h"

static const char *description(const p31_part_reader *r, size_t index) {
    return p31_model_header(r->source.model, P31_HEADER_DESCRIPTION, index);
}

/* The text after `mark`; NULL if it does not start with that. */
static const char *after(const char *text, const char *mark) {
    return text && strncmp(text, mark, strlen(mark)) == 0 ? text + strlen(mark) : NULL;
}

/* Takes the next word. A value that does not fit its type stays text. */
static void read_type(p31_property *parameter, const char **words) {
    static const char *const type_words[] = P31_TYPE_WORDS;
    *words += strspn(*words, " ");
    size_t length = strcspn(*words, " ");
    for (size_t type = 0; type < P31_COUNT(type_words); type++)
        if (strlen(type_words[type]) == length && after(*words, type_words[type]))
            parameter->type = (p31_property_type)type;
    *words += length;
    if (parameter->type == P31_PROPERTY_LOGICAL)
        parameter->number = p31_equal_nocase(parameter->text, "true");
    else if (parameter->type != P31_PROPERTY_TEXT &&
             !p31_real_parse(&parameter->number, parameter->text, strlen(parameter->text)))
        parameter->type = P31_PROPERTY_TEXT;
}

static void read_parameter(p31_part_reader *r, const char *text, const char **types) {
    p31_text name = {0};
    for (; *text && *text != '='; text++) {
        text += text[0] == '\\' && text[1] != '\0';
        p31_text_putc(&name, *text);
    }
    if (*text == '=') {
        p31_property parameter = {.name = p31_text_string(&name), .text = text + 1};
        read_type(&parameter, types);
        p31_source_allocated(&r->source, !name.failed && p31_part_add_parameter(r->part, &parameter));
    }
    p31_text_free(&name);
}

/* Appends the strings after the first, each with its continuations and a NUL. */
static void join_descriptions(p31_text *text, const p31_part_reader *r) {
    for (size_t i = 1; description(r, i); i++) {
        const char *rest = after(description(r, i), P31_CONTINUATION_MARK);
        p31_text_puts(text, rest ? rest : description(r, i));
        if (!after(description(r, i + 1), P31_CONTINUATION_MARK))
            p31_text_putc(text, '\0');
    }
}

static void read_parameters(p31_part_reader *r) {
    p31_text lines = {0};
    join_descriptions(&lines, r);
    p31_source_allocated(&r->source, !lines.failed);
    const size_t size = lines.failed ? 0 : lines.length;
    const char *types = NULL;
    for (size_t at = 0; at < size && !types; at += strlen(lines.bytes + at) + 1)
        if (!strchr(lines.bytes + at, '='))
            types = after(lines.bytes + at, P31_TYPES_MARK);
    types = types ? types : "";
    for (size_t at = 0; at < size; at += strlen(lines.bytes + at) + 1)
        read_parameter(r, lines.bytes + at, &types);
    p31_text_free(&lines);
}

void p31_read_header(p31_part_reader *r, uint32_t view) {
    const char *name = p31_read_text(&r->source, P31_FIELD(&r->source, view, REPRESENTATION, name));
    const char *file_name = p31_model_header(r->source.model, P31_HEADER_NAME, 0);
    p31_source_allocated(&r->source, p31_part_set_name(r->part, *name || !file_name ? name : file_name));

    const char *text = after(description(r, 0), P31_FORMAT_MARK);
    if (!text)
        return;
    size_t digits = strspn(text, "0123456789");
    if (p31_is_of_later_release(r->source.model)) {
        p31_source_fail(&r->source, P31_SOURCE_UNSUPPORTED, P31_NO_INDEX, P31_LATER_RELEASE_MESSAGE,
                        P31_FORMAT_VERSION);
        return;
    }
    const char *power = after(text + digits, P31_POWER_MARK);
    if (power && *power >= '0' && *power <= '3' && (*power >= '2') == (r->part->power >= 2))
        r->part->power = *power - '0';
    read_parameters(r);
}
