/* The envelope of a document, the choice of its schema, and the dispatch of every element. */
#include "base/error.h"
#include "base/report.h"
#include "part28/part28.h"
#include "part28/reader.h"

enum {
    MAX_FAULTS = 10000,
    FREE_GAPS =
        1000000 /* unset members of arrays that a document may imply, on top of one for each of its bytes */
};

#define DOS_END_MARK 0x1A

bool p31_xml_check_memory(p31_xml_reader *r, bool allocated) {
    if (!allocated)
        p31_sax_stop(&r->sax, P31_E_MEMORY, "out of memory");
    return allocated;
}

static p31_xml_frame *innermost_instance(p31_xml_reader *r) {
    for (size_t i = r->depth; i-- > 0;) {
        p31_xml_role role = r->frames[i].role;
        if (role == P31_XML_INSTANCE || role == P31_XML_COMPLEX || role == P31_XML_LITERAL_INSTANCE)
            return &r->frames[i];
    }
    return NULL;
}

void p31_xml_fault(p31_xml_reader *r, p31_finding_kind kind, const char *format, ...) {
    p31_xml_frame *instance = innermost_instance(r);
    p31_finding finding = {.kind = kind, .line = p31_sax_line(&r->sax)};
    if (instance) {
        instance->broken = true;
        finding.has_instance = instance->id != 0;
        finding.instance = instance->id;
    }
    r->model->damaged = true;
    if (++r->fault_count > MAX_FAULTS)
        p31_sax_stop(&r->sax, P31_E_LIMIT, "more than %d faults; the rest was not read", MAX_FAULTS);
    if (r->sax.failure.status != P31_OK || p31_model_failed(r->model))
        return;
    va_list arguments;
    va_start(arguments, format);
    p31_xml_check_memory(r, p31_report_addv(r->report, finding, format, arguments) == P31_OK);
    va_end(arguments);
}

p31_xml_frame *p31_xml_push(p31_xml_reader *r, p31_xml_role role, const p31_sax_element *element) {
    static const p31_xml_frame empty = {.slot = P31_XML_NO_SLOT};
    p31_xml_frame *frame = &r->frames[r->depth++];
    *frame = empty;
    frame->role = role;
    frame->line = p31_sax_line(&r->sax);
    frame->name = element->name;
    frame->uri = element->uri;
    frame->first_value = r->values.count;
    frame->first_member = r->members.count;
    frame->first_part = r->parts.count;
    return frame;
}

void p31_xml_skip(p31_xml_reader *r) {
    r->skipped_depth = 1;
}

void p31_xml_reject(p31_xml_reader *r, const p31_sax_element *element) {
    p31_xml_fault(r, P31_FINDING_SYNTAX, "<%s> does not belong in <%s>", element->name,
                  r->frames[r->depth - 1].name);
    p31_xml_skip(r);
}

void p31_xml_forbid_text(p31_xml_reader *r, const p31_xml_frame *frame) {
    if (r->text.length == 0)
        return;
    p31_xml_slice text = p31_xml_trim((p31_xml_slice){r->text.bytes, r->text.length});
    if (text.length > 0)
        p31_xml_fault(r, P31_FINDING_SYNTAX, "the text \"%.*s\" does not belong in <%s>", p31_xml_shown(text),
                      text.text, frame->name);
    p31_text_truncate(&r->text, 0);
}

/* ---- The schema ---- */

/* The published name of the base schema's namespace, and those of its drafts. */
static bool is_common_uri(const char *uri) {
    static const char *const uris[] = {
        P31_XML_COMMON_URI,
        "urn:oid:1.0.10303.28.2.1.1",
        "urn:iso.org:standard:10303:part(28):version(2):xmlschema:common",
        "urn:iso:std:iso:10303:28:ed-2:2005:schema:common",
        "urn:iso10303-28:ex",
    };
    for (size_t i = 0; uri && i < P31_COUNT(uris); i++)
        if (strcmp(uri, uris[i]) == 0)
            return true;
    return false;
}

static void note_schema_name(p31_xml_reader *r, const p31_sax_element *element, const char *attribute_name) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        p31_sax_attribute attribute = p31_sax_attribute_at(element, i);
        if (strcmp(attribute.name, attribute_name) != 0)
            continue;
        r->named_schema = p31_arena_strndup(&r->arena, attribute.value, attribute.length);
        p31_xml_check_memory(r, r->named_schema != NULL);
    }
}

static const char *telling_uri(const char *uri) {
    return uri && !is_common_uri(uri) && strcmp(uri, P31_XML_OWN_URI) != 0 ? uri : NULL;
}

static void find_schema(p31_xml_reader *r, const p31_xml_frame *uos, const char *instance_uri) {
    if (r->schema || r->lacks_schema)
        return;
    const char *uri = telling_uri(instance_uri) ? instance_uri : telling_uri(uos->uri);
    p31_schema_set *schemas = r->options->schemas;
    p31_error error = {0};
    if (schemas && (uri || !r->named_schema))
        p31_schema_set_find_namespace(schemas, uri ? uri : "", &r->schema, &error);
    if (schemas && !r->schema && error.status == P31_OK && r->named_schema)
        p31_schema_set_find(schemas, r->named_schema, &r->schema, &error);
    if (error.status != P31_OK)
        p31_sax_stop(&r->sax, error.status, "%s", error.message);
    if (r->schema) {
        r->symbols = P31_NEW_ARRAY(&r->arena, const p31_symbol *, r->schema->entity_count);
        p31_xml_check_memory(r, r->symbols != NULL);
        return;
    }
    r->lacks_schema = r->model->damaged = true;
    if (uri) {
        r->named_schema = p31_arena_strdup(&r->arena, uri);
        p31_xml_check_memory(r, r->named_schema != NULL);
    }
}

/* ---- The envelope ---- */

static bool is_header(const char *name) {
    return strcmp(name, "header") == 0 || strcmp(name, "iso_10303_28_header") == 0;
}

static bool is_uos(const char *name) {
    return strcmp(name, "uos") == 0 || strcmp(name, "ifcXML") == 0;
}

static void start_uos(p31_xml_reader *r, const p31_sax_element *element) {
    r->has_uos = true;
    note_schema_name(r, element, "schema");
    p31_xml_push(r, P31_XML_UOS, element);
}

static void start_root(p31_xml_reader *r, const p31_sax_element *element) {
    if (is_uos(element->name))
        start_uos(r, element);
    else if (strcmp(element->name, "iso_10303_28") == 0)
        p31_xml_push(r, P31_XML_DOCUMENT, element);
    else if (strcmp(element->name, "Uos") == 0)
        p31_sax_stop(&r->sax, P31_E_INPUT,
                     "this is the XML of the AP242 domain model, which is not Part 28's default binding");
    else
        p31_sax_stop(
            &r->sax, P31_E_INPUT,
            "not a Part 28 document in the default binding: its root is <%s>, not <uos> or <iso_10303_28>",
            element->name);
}

static void start_in_document(p31_xml_reader *r, const p31_sax_element *element) {
    static const char *const about_the_schema[] = {"express", "schema", "schema_population", "configuration"};
    for (size_t i = 0; i < P31_COUNT(about_the_schema); i++) {
        if (strcmp(element->name, about_the_schema[i]) == 0) {
            note_schema_name(r, element, "schema_name");
            p31_xml_skip(r);
            return;
        }
    }
    if (is_uos(element->name))
        start_uos(r, element);
    else if (is_header(element->name))
        p31_xml_push(r, P31_XML_HEADER, element);
    else
        p31_xml_reject(r, element);
}

/* One model has one schema, so all instances must come from one namespace. */
static bool is_in_schema_namespace(p31_xml_reader *r, const char *uri) {
    if (uri == r->instance_uri || !telling_uri(uri))
        return true;
    r->instance_uri = r->instance_uri ? r->instance_uri : uri;
    return strcmp(uri, r->instance_uri) == 0;
}

static void start_in_uos(p31_xml_reader *r, const p31_xml_frame *uos, const p31_sax_element *element) {
    if (is_header(element->name)) {
        p31_xml_push(r, P31_XML_HEADER, element);
        return;
    }
    find_schema(r, uos, element->uri);
    if (r->sax.failure.status != P31_OK)
        return;
    if (r->lacks_schema) {
        p31_xml_start_outline(r, uos, element);
        return;
    }
    if (!is_in_schema_namespace(r, element->uri)) {
        p31_xml_fault(r, P31_FINDING_SYNTAX,
                      "<%s> is in the namespace %s, but the instances before it are in %s", element->name,
                      element->uri, r->instance_uri);
        p31_xml_skip(r);
        return;
    }
    p31_xml_markup markup;
    p31_xml_read_markup(r, element, &markup);
    const p31_xml_tag *tag = p31_xml_tag_of(r, element->name);
    if (markup.ref.value && !markup.id.value) /* a mere mention of an instance defined elsewhere */
        p31_xml_skip(r);
    else if (tag)
        p31_xml_start_instance(r, element, tag, &markup);
}

/* ---- Handlers ---- */

static void on_start(p31_sax *sax, const p31_sax_element *element) {
    p31_xml_reader *r = (p31_xml_reader *)sax;
    if (r->skipped_depth > 0) {
        r->skipped_depth++;
        return;
    }
    if (r->depth == 0) {
        start_root(r, element);
        return;
    }
    p31_xml_frame *parent = &r->frames[r->depth - 1];
    p31_xml_forbid_text(r, parent);
    switch (parent->role) {
    case P31_XML_DOCUMENT:
        start_in_document(r, element);
        break;
    case P31_XML_UOS:
        start_in_uos(r, parent, element);
        break;
    case P31_XML_INSTANCE:
    case P31_XML_PART:
        p31_xml_start_attribute(r, parent, element);
        break;
    case P31_XML_COMPLEX:
        p31_xml_start_part(r, parent, element);
        break;
    case P31_XML_VALUE:
        p31_xml_start_in_value(r, parent, element);
        break;
    case P31_XML_OUTLINE:
        p31_xml_start_outline(r, parent, element);
        break;
    case P31_XML_HEADER:
    case P31_XML_HEADER_FIELD:
    case P31_XML_ADDRESS:
        p31_xml_start_in_header(r, parent, element);
        break;
    default:
        p31_xml_reject(r, element);
    }
    parent->has_children = true;
}

static void end_frame(p31_xml_reader *r, p31_xml_frame *frame) {
    switch (frame->role) {
    case P31_XML_VALUE:
    case P31_XML_LITERAL:
        p31_xml_end_value(r, frame);
        break;
    case P31_XML_INSTANCE:
    case P31_XML_COMPLEX:
    case P31_XML_LITERAL_INSTANCE:
        p31_xml_end_instance(r, frame);
        break;
    case P31_XML_HEADER_FIELD:
    case P31_XML_HEADER_LINE:
        p31_xml_end_in_header(r, frame);
        break;
    case P31_XML_UOS:
        p31_xml_forbid_text(r, frame);
        find_schema(r, frame, NULL);
        break;
    case P31_XML_OUTLINE:
        p31_xml_end_outline(r, frame);
        break;
    default:
        p31_xml_forbid_text(r, frame);
    }
}

static void on_end(p31_sax *sax) {
    p31_xml_reader *r = (p31_xml_reader *)sax;
    if (r->skipped_depth > 0) {
        r->skipped_depth--;
        return;
    }
    p31_xml_frame *frame = &r->frames[r->depth - 1];
    end_frame(r, frame);
    if (r->text.length > 0)
        p31_text_truncate(&r->text, 0);
    if (--r->depth > 0 && frame->has_result)
        p31_xml_deliver(r, frame, frame - 1);
    p31_xml_check_memory(r, !r->text.failed && !r->scratch.failed);
}

static bool may_be_text(const p31_xml_frame *frame) {
    if (frame->has_children)
        return false;
    return frame->role == P31_XML_VALUE || frame->role == P31_XML_HEADER_FIELD ||
           frame->role == P31_XML_HEADER_LINE;
}

static void on_text(p31_sax *sax, const char *text, size_t length) {
    p31_xml_reader *r = (p31_xml_reader *)sax;
    if (r->skipped_depth > 0 || r->depth == 0 || r->frames[r->depth - 1].role == P31_XML_OUTLINE)
        return;
    bool indentation = r->text.length == 0 && !may_be_text(&r->frames[r->depth - 1]);
    for (size_t i = 0; indentation && i < length; i++)
        indentation = p31_xml_is_space(text[i]);
    if (!indentation)
        p31_text_append(&r->text, text, length);
}

static void on_instruction(p31_sax *sax, const char *target, const char *data) {
    p31_xml_reader *r = (p31_xml_reader *)sax;
    if (r->skipped_depth == 0 && strcmp(target, P31_XML_OWN_TARGET) == 0)
        p31_xml_read_instruction(r, data);
}

/* ---- The whole ---- */

static void warn(p31_xml_reader *r, uint32_t line, const char *message) {
    p31_severity severity = r->options->strict ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING;
    p31_finding finding = {.severity = severity, .kind = P31_FINDING_SYNTAX, .line = line};
    p31_xml_check_memory(r, p31_report_add(r->report, finding, "%s", message) == P31_OK);
}

/* Zeroes stand for what cannot be read; the parser then meets and reports the failure. */
static void peek(const p31_input *input, char *into, size_t size, uint64_t offset) {
    int read_errno = 0;
    const size_t got = p31_input_fetch(input, into, size, offset, &read_errno);
    memset(into + got, 0, size - got);
}

/* Returns the offset of the first byte from `offset` on that is no white space. */
static uint64_t pass_space(const p31_input *input, uint64_t offset, uint32_t *lines) {
    char block[1024];
    for (;;) {
        peek(input, block, sizeof block, offset);
        for (size_t i = 0; i < sizeof block; i++, offset++) {
            if (!p31_xml_is_space(block[i]))
                return offset;
            *lines += block[i] == '\n';
        }
    }
}

static bool has_at(const p31_input *input, uint64_t offset, const char *text) {
    char found[8];
    peek(input, found, sizeof found, offset);
    return memcmp(found, text, strlen(text)) == 0;
}

/* What editors and old tools leave around a document, though XML forbids it. */
static void trim_document(p31_xml_reader *r) {
    p31_input *input = &r->document.input;
    char last[2] = {0};
    if (input->size >= sizeof last)
        peek(input, last, sizeof last, input->size - sizeof last);
    if (last[1] == DOS_END_MARK && last[0] != '\0') {
        input->size--;
        warn(r, 0, "the file ends with a DOS end mark");
    }
    const uint64_t start = has_at(input, 0, "\xEF\xBB\xBF") ? 3 : 0;
    uint32_t lines = 0;
    const uint64_t first = pass_space(input, start, &lines);
    if (first > start && has_at(input, first, "<?xml ")) {
        r->document.start = first;
        r->document.lines_before = lines;
        warn(r, 1, "white space stands before the XML declaration");
    }
}

static p31_status read_document(p31_xml_reader *r, p31_error *error) {
    trim_document(r);
    if (p31_sax_parse(&r->sax, &r->document) == P31_OK && !r->has_uos)
        p31_sax_stop(&r->sax, P31_E_INPUT, "the document has no <uos>, so it holds no data");
    if (r->sax.failure.status == P31_OK) {
        p31_xml_build_header(r);
        p31_xml_finish_ids(r);
    }
    const p31_error *failure = &r->sax.failure;
    if (failure->status == P31_OK)
        return P31_OK;
    p31_finding finding = {.kind = P31_FINDING_SYNTAX, .line = r->sax.failure_line};
    bool input_at_fault = failure->status == P31_E_INPUT || failure->status == P31_E_LIMIT;
    if (input_at_fault && p31_report_add(r->report, finding, "%s", failure->message) != P31_OK)
        return p31_fail_memory(error);
    if (input_at_fault && finding.line > 0)
        return p31_fail(error, failure->status, "line %u: %s", r->sax.failure_line, failure->message);
    return p31_fail(error, failure->status, "%s", failure->message);
}

p31_status p31_part28_read(p31_model *model, const p31_input *input, const p31_read_options *options,
                           const p31_schema **schema, p31_report *report, p31_error *error) {
    *schema = NULL;
    p31_xml_reader *r = model ? calloc(1, sizeof *r) : NULL;
    if (!r)
        return p31_fail_memory(error);
    r->sax = (p31_sax){.start = on_start, .end = on_end, .text = on_text, .instruction = on_instruction};
    r->document.input = *input;
    r->model = model;
    r->options = options;
    r->report = report;
    r->gaps_left = input->size + FREE_GAPS;
    p31_status status = read_document(r, error);
    *schema = r->schema;
    p31_text_free(&r->text);
    p31_text_free(&r->scratch);
    P31_ARRAY_FREE(&r->values);
    P31_ARRAY_FREE(&r->members);
    P31_ARRAY_FREE(&r->parts);
    P31_ARRAY_FREE(&r->header_entities);
    p31_map_free(&r->tags);
    p31_xml_free_ids(&r->ids);
    p31_arena_free(&r->arena);
    free(r);
    return status;
}
