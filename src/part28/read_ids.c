/* From XML ids to the numbers of Part 21. Nearly every writer uses one prefix and the number, as in "i12".
 * Any other id needs a number that nothing later in the document takes, so the first one sets off a survey of
 * the whole document. */
#include "base/report.h"
#include "part28/reader.h"

/* The number that the id ends with, or 0. *prefix_length counts what is before it. */
static uint64_t split_id(p31_xml_slice id, size_t *prefix_length) {
    size_t start = id.length;
    while (start > 0 && p31_is_digit(id.text[start - 1]))
        start--;
    while (start < id.length && id.text[start] == '0')
        start++;
    uint64_t number = 0;
    *prefix_length = start;
    return p31_unsigned_parse(&number, id.text + start, id.length - start) ? number : 0;
}

/* The number of an id of the usual form, or 0. The first such id fixes the prefix. */
static uint64_t usual_number(p31_xml_ids *ids, p31_xml_slice id) {
    size_t length = 0;
    uint64_t number = split_id(id, &length);
    if (number != 0 && ids->prefix_length == 0 && length > 0 && length <= sizeof ids->prefix) {
        memcpy(ids->prefix, id.text, length);
        ids->prefix_length = length;
    }
    return length > 0 && length == ids->prefix_length && memcmp(id.text, ids->prefix, length) == 0 ? number
                                                                                                   : 0;
}

static p31_xml_slice text_of(const p31_sax_attribute *attribute) {
    return p31_xml_trim((p31_xml_slice){attribute->value, attribute->length});
}

typedef struct survey {
    p31_sax sax;
    p31_xml_ids *ids;
} survey;

static void survey_element(p31_sax *sax, const p31_sax_element *element) {
    p31_xml_ids *ids = ((survey *)sax)->ids;
    /* The ids of the envelope, such as "uos_1", must not fix the prefix. */
    if (sax->depth == 1 || strcmp(element->name, "uos") == 0 || strcmp(element->name, "express") == 0)
        return;
    for (size_t i = 0; i < element->attribute_count; i++) {
        p31_sax_attribute attribute = p31_sax_attribute_at(element, i);
        bool is_id = strcmp(attribute.name, "id") == 0 || strcmp(attribute.name, "ref") == 0;
        uint64_t number = is_id ? usual_number(ids, text_of(&attribute)) : 0;
        if (number != 0 && number != UINT64_MAX && !p31_map_insert(&ids->taken, number, NULL))
            p31_sax_stop(sax, P31_E_MEMORY, "out of memory");
    }
}

/* `wanted` if that is free, else the lowest free number. */
static uint64_t free_number(p31_xml_reader *r, uint64_t wanted) {
    p31_xml_ids *ids = &r->ids;
    if (!ids->surveyed) {
        survey s = {.sax.start = survey_element, .ids = ids};
        ids->surveyed = true;
        const p31_status status = p31_sax_parse(&s.sax, &r->document);
        if (status == P31_E_MEMORY || status == P31_E_SYSTEM)
            p31_sax_stop(&r->sax, status, "%s", s.sax.failure.message);
    }
    while (wanted == 0 || wanted == UINT64_MAX || p31_map_find(&ids->taken, wanted))
        wanted = ++ids->last_fresh;
    p31_xml_check_memory(r, p31_map_insert(&ids->taken, wanted, NULL) != NULL);
    return wanted;
}

static uint64_t number_of(p31_xml_reader *r, const p31_sax_attribute *attribute, bool defining) {
    p31_xml_ids *ids = &r->ids;
    p31_xml_slice text = text_of(attribute);
    uint64_t number = usual_number(ids, text);
    if (number != 0)
        return number;
    bool added = false;
    p31_dict_entry *entry = p31_dict_insert(&ids->renumbered, text.text, text.length, &added);
    if (!entry || !P31_RESERVE(&ids->names, ids->names.count + 1)) {
        p31_xml_check_memory(r, false);
        return 1;
    }
    if (added) {
        size_t prefix_length = 0;
        entry->value = ids->names.count++;
        ids->names.items[entry->value] =
            (struct p31_xml_named_id){.text = entry->key,
                                      .id = free_number(r, split_id(text, &prefix_length)),
                                      .line = p31_sax_line(&r->sax)};
    }
    ids->names.items[entry->value].defined |= defining;
    return ids->names.items[entry->value].id;
}

uint64_t p31_xml_define_id(p31_xml_reader *r, const p31_sax_attribute *id) {
    return id->value ? number_of(r, id, true) : free_number(r, 0);
}

uint64_t p31_xml_refer_to_id(p31_xml_reader *r, const p31_sax_attribute *ref) {
    return number_of(r, ref, false);
}

void p31_xml_finish_ids(p31_xml_reader *r) {
    for (size_t i = 0; i < r->ids.names.count; i++) {
        const struct p31_xml_named_id *name = &r->ids.names.items[i];
        if (name->defined)
            continue;
        p31_finding finding = {.kind = P31_FINDING_STRUCTURE, .line = name->line};
        int shown = p31_xml_shown((p31_xml_slice){name->text, strlen(name->text)});
        p31_xml_check_memory(r, p31_report_add(r->report, finding,
                                               "no instance has the id \"%.*s\", which is read as #%llu",
                                               shown, name->text, (unsigned long long)name->id) == P31_OK);
    }
}

void p31_xml_free_ids(p31_xml_ids *ids) {
    p31_map_free(&ids->taken);
    p31_dict_free(&ids->renumbered);
    P31_ARRAY_FREE(&ids->names);
}
