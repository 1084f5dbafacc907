/* What the names of elements and their XML attributes mean. */
#include "base/utf8.h"
#include "part28/reader.h"

enum { MAX_SHOWN = 60, MAX_NAME = 256 };

p31_xml_slice p31_xml_trim(p31_xml_slice text) {
    while (text.length > 0 && p31_xml_is_space(text.text[text.length - 1]))
        text.length--;
    for (; text.length > 0 && p31_xml_is_space(*text.text); text.text++)
        text.length--;
    return text;
}

p31_xml_slice p31_xml_next_word(p31_xml_slice *rest) {
    const char *at = rest->text;
    const char *end = at + rest->length;
    while (at < end && p31_xml_is_space(*at))
        at++;
    const char *word = at;
    while (at < end && !p31_xml_is_space(*at))
        at++;
    *rest = (p31_xml_slice){at, (size_t)(end - at)};
    return (p31_xml_slice){word, (size_t)(at - word)};
}

int p31_xml_shown(p31_xml_slice text) {
    size_t length = p31_utf8_fit(text.text, text.length, MAX_SHOWN);
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)text.text[i] < ' ')
            return (int)i;
    return (int)length;
}

const p31_name *p31_xml_find_name(const p31_schema *schema, p31_xml_slice text) {
    const size_t escape = strlen("X-m-l");
    if (text.length < escape || text.length > MAX_NAME || !p31_equal_nocase_n(text.text, "X-m-l", escape))
        return p31_schema_find_name(schema, text.text, text.length);
    char name[MAX_NAME] = "XML";
    memcpy(name + strlen("XML"), text.text + escape, text.length - escape);
    return p31_schema_find_name(schema, name, text.length - escape + strlen("XML"));
}

const p31_entity_decl *p31_xml_find_entity(const p31_schema *schema, p31_xml_slice text) {
    const p31_name *name = p31_xml_find_name(schema, text);
    return name ? p31_schema_find_entity(schema, name->text, name->length) : NULL;
}

static p31_xml_slice without_suffix(p31_xml_slice text, const char *suffix) {
    size_t length = strlen(suffix);
    if (text.length > length && memcmp(text.text + text.length - length, suffix, length) == 0)
        text.length -= length;
    return text;
}

/* The case of these tells them from the wrapper of a type that a schema calls `long` or `double`. */
static const p31_type *find_base_wrapper(const char *name) {
    for (size_t i = 0; i < P31_XML_SIMPLE_COUNT; i++)
        if (strcmp(name, p31_xml_simple_types[i].wrapper) == 0)
            return &p31_xml_simple_types[i].type;
    if (strcmp(name, "integer-wrapper") == 0)
        return &p31_xml_simple_types[P31_TYPE_INTEGER].type;
    return strcmp(name, "generalString-wrapper") == 0 ? &p31_xml_simple_types[P31_TYPE_STRING].type : NULL;
}

static p31_xml_tag interpret(const p31_schema *schema, const char *name) {
    p31_xml_slice whole = {name, strlen(name)};
    p31_xml_tag tag = {
        .entity = p31_xml_find_entity(schema, without_suffix(whole, "-value")),
        .wrapped = find_base_wrapper(name),
        .attribute = p31_xml_find_name(schema, whole),
        .is_complex = strcmp(name, "complexEntity") == 0,
        .is_row = strncmp(name, "Seq-", strlen("Seq-")) == 0,
    };
    const p31_name *type_name =
        tag.wrapped ? NULL : p31_xml_find_name(schema, without_suffix(whole, "-wrapper"));
    const p31_type_decl *type =
        type_name ? p31_schema_find_type(schema, type_name->text, type_name->length) : NULL;
    if (type)
        tag.wrapped = &type->reference;
    tag.is_row &= !tag.wrapped && !tag.entity;
    const char *dot = strchr(name, '.');
    tag.owner = dot ? p31_xml_find_entity(schema, (p31_xml_slice){name, (size_t)(dot - name)}) : NULL;
    if (tag.owner)
        tag.attribute = p31_xml_find_name(schema, (p31_xml_slice){dot + 1, strlen(dot + 1)});
    return tag;
}

const p31_xml_tag *p31_xml_tag_of(p31_xml_reader *r, const char *name) {
    const uint64_t *known = p31_map_find(&r->tags, (uintptr_t)name);
    if (known) /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
        return (const p31_xml_tag *)(uintptr_t)*known;
    p31_xml_tag *tag = P31_NEW(&r->arena, p31_xml_tag);
    uint64_t *entry = tag ? p31_map_insert(&r->tags, (uintptr_t)name, NULL) : NULL;
    if (!entry) {
        p31_xml_check_memory(r, false);
        return NULL;
    }
    *tag = interpret(r->schema, name);
    *entry = (uintptr_t)tag;
    return tag;
}

static p31_xml_indices read_indices(p31_xml_reader *r, const p31_sax_attribute *attribute, int64_t lowest) {
    p31_xml_indices indices = {0};
    p31_xml_slice whole = {attribute->value, attribute->length};
    p31_xml_slice rest = whole;
    for (p31_xml_slice word = p31_xml_next_word(&rest); word.length > 0; word = p31_xml_next_word(&rest)) {
        int64_t index = 0;
        if (indices.count == P31_XML_MAX_LEVELS || !p31_integer_parse(&index, word.text, word.length) ||
            index < lowest || index >= INT32_MAX) {
            p31_xml_fault(r, P31_FINDING_SYNTAX, "%s=\"%.*s\" is not one to %d integers in range",
                          attribute->name, p31_xml_shown(whole), whole.text, P31_XML_MAX_LEVELS);
            return (p31_xml_indices){0};
        }
        indices.at[indices.count++] = (int32_t)index;
    }
    return indices;
}

typedef enum markup_name {
    ID,
    REF,
    NIL,
    COLLECTION,
    POS,
    SIZE,
    TYPE,
    ENTITIES,
    HREF,
    EXTRA_BITS,
    UNUSED,
    NO_MARKUP
} markup_name;

static markup_name classify(const p31_sax_attribute *attribute) {
    static const char *const names[] = {"id",       "ref",  "nil",       "cType", "pos", "arraySize", "type",
                                        "entities", "href", "extraBits", "path",  "edo", "proxy"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (attribute->name[0] != names[i][0] || strcmp(attribute->name, names[i]) != 0)
            continue;
        bool needs_namespace = i == NIL || i == TYPE;
        if (!needs_namespace || attribute->uri)
            return i < UNUSED ? (markup_name)i : UNUSED;
    }
    return attribute->uri || strcmp(attribute->name, "itemType") == 0 ? UNUSED : NO_MARKUP;
}

bool p31_xml_holds_value(const p31_sax_attribute *attribute) {
    return classify(attribute) == NO_MARKUP;
}

void p31_xml_read_markup(p31_xml_reader *r, const p31_sax_element *element, p31_xml_markup *markup) {
    static const p31_xml_markup none = {0};
    *markup = none;
    for (size_t i = 0; i < element->attribute_count; i++) {
        p31_sax_attribute attribute = p31_sax_attribute_at(element, i);
        switch (classify(&attribute)) {
        case ID:
            markup->id = attribute;
            break;
        case REF:
            markup->ref = attribute;
            break;
        case TYPE:
            markup->type = attribute;
            break;
        case ENTITIES:
            markup->entities = attribute;
            break;
        case HREF:
            markup->href = attribute;
            break;
        case NIL:
            markup->nil = memchr(attribute.value, 't', attribute.length) ||
                          memchr(attribute.value, '1', attribute.length);
            break;
        case POS:
            markup->position = read_indices(r, &attribute, INT32_MIN);
            break;
        case SIZE:
            markup->sizes = read_indices(r, &attribute, 0);
            break;
        case EXTRA_BITS:
            markup->extra_bits = (uint32_t)read_indices(r, &attribute, 0).at[0];
            break;
        case NO_MARKUP:
            markup->has_values = true;
            break;
        default:
            break;
        }
    }
}
