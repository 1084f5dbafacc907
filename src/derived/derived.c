#include "derived/derived.h"

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

enum { NUMBER_MAX = 64 };

typedef struct reader {
    p31_derivation *out;
    const p31_set *sets;
    uint32_t *last_user; /* for each set, that of the last element that named it */
    bool out_of_memory;
} reader;

static bool fail(reader *r, p31_element *element, const char *format, ...) P31_PRINTF(3, 4);

/* Records the element's first fault. Returns false. */
static bool fail(reader *r, p31_element *element, const char *format, ...) {
    if (element->fault)
        return false;
    p31_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    p31_text_vprintf(&text, format, arguments);
    va_end(arguments);
    element->fault = text.failed ? NULL : p31_arena_strdup(&r->out->arena, p31_text_string(&text));
    r->out_of_memory = r->out_of_memory || !element->fault;
    p31_text_free(&text);
    return false;
}

/* ---- Content ---- */

/* An element's set is no part of the set around it, so that an axis may be declared inside its source. */
static bool joins_parent(const reader *r, size_t set) {
    return set != P31_ROOT_SET && r->sets[set].element != set;
}

/* Orders the items so that the content of every set is one stretch. */
static bool list_contents(reader *r) {
    const p31_part *part = r->out->part;
    p31_content *contents = r->out->contents;
    uint32_t *order = P31_NEW_ARRAY(&r->out->arena, uint32_t, part->items.count + 1);
    size_t *next = P31_NEW_ARRAY(&r->out->arena, size_t, part->sets.count), unused = 0;
    if (!order || !next)
        return false;
    for (size_t i = 0; i < part->items.count; i++)
        contents[part->items.items[i].set].count++;
    for (size_t set = part->sets.count; set-- > 0;)
        if (joins_parent(r, set))
            contents[r->sets[set].parent].count += contents[set].count;
    for (size_t set = 0; set < part->sets.count; set++) {
        size_t *room = joins_parent(r, set) ? &next[r->sets[set].parent] : &unused;
        next[set] = *room;
        *room += contents[set].count;
        contents[set].items = order + next[set];
    }
    for (size_t i = 0; i < part->items.count; i++)
        order[next[part->items.items[i].set]++] = (uint32_t)i;
    return true;
}

/* Hidden-line removal may have emptied a set. The audit restores what was sent, and then finds one that was
 * empty. */
static bool may_be_hidden(const reader *r) {
    return r->out->part->sent.count > 0;
}

static void check_content(reader *r, p31_element *element) {
    const p31_content *content = &r->out->contents[element->set];
    bool has_place = false;
    for (size_t i = 0; i < content->count; i++) {
        const p31_shape *shape = r->out->part->items.items[content->items[i]].shape;
        if (p31_shape_is_solid(shape))
            fail(r, element, "it holds a solid, but a derived element is a point, a curve or a surface");
        has_place = has_place || shape->kind != P31_SHAPE_DIRECTION;
    }
    if (!has_place && !may_be_hidden(r))
        fail(r, element, "it is empty: no point, curve, surface or placement was sent to CAD in it");
}

/* ---- Declarations ---- */

static bool add_element(reader *r, uint32_t set) {
    p31_declaration said;
    if (!p31_declaration_read(&said, r->sets[set].name))
        return true;
    bool added = false;
    p31_dict_entry *entry = p31_dict_insert(&r->out->names, said.name.text, said.name.length, &added);
    if (!entry || !P31_PUSH(&r->out->elements, (p31_element){said.type, entry->key, .set = set}))
        return false;
    p31_element *element = &r->out->elements.items[r->out->elements.count - 1];
    if (added)
        entry->value = set;
    if (said.misspelt)
        fail(r, element, "'%.*s' is no derived element; did you mean %s?", (int)said.word.length,
             said.word.text, said.type->name);
    else if (!said.closed)
        fail(r, element, "it does not end with the ')' that closes its sources");
    else if (said.name.length == 0)
        fail(r, element, "it has no name before '='");
    else if (!added || p31_part_has_set(r->out->part, element->name))
        fail(r, element, "the name '%s' is repeated: set '%s' has it too", element->name,
             added ? element->name : r->sets[entry->value].name);
    return true;
}

/* FORTRAN writes the exponent of a double with a D. */
static bool parse_distance(double *distance, p31_phrase phrase) {
    char text[NUMBER_MAX];
    if (phrase.length >= sizeof text)
        return false;
    for (size_t i = 0; i < phrase.length; i++)
        text[i] = (char)(p31_upper(phrase.text[i]) == 'D' ? 'E' : phrase.text[i]);
    return p31_real_parse(distance, text, phrase.length) && isfinite(*distance);
}

static bool find_set(const reader *r, p31_phrase name, uint32_t *set) {
    const p31_dict_entry *entry = p31_dict_find(&r->out->part->set_names, name.text, name.length);
    if (!entry)
        entry = p31_dict_find(&r->out->names, name.text, name.length);
    *set = entry ? (uint32_t)entry->value : P31_ROOT_SET;
    return entry || (name.length == strlen(P31_ROOT_SET_NAME) &&
                     memcmp(name.text, P31_ROOT_SET_NAME, name.length) == 0);
}

static bool add_source(reader *r, p31_element *element, p31_phrase name) {
    uint32_t set;
    const int length = (int)name.length;
    if (!find_set(r, name, &set))
        return fail(r, element, "unknown source '%.*s': no set or derived element has that name", length,
                    name.text);
    if (r->last_user[set] == element->set)
        return fail(r, element, "the source '%.*s' is given twice", length, name.text);
    r->last_user[set] = element->set;
    element->sources[element->source_count++] = set;
    if (r->sets[set].element == element->set && set != element->set)
        return fail(r, element, "a cycle: its source '%.*s' lies inside it", length, name.text);
    return r->out->contents[set].count > 0 || r->sets[set].element == set || may_be_hidden(r) ||
           fail(r, element, "the source '%.*s' is empty", length, name.text);
}

static void read_distance(reader *r, p31_element *element, p31_phrase last, size_t *count) {
    uint32_t set;
    if (*count > 0 && parse_distance(&element->distance, last))
        --*count;
    else if (*count <= 1 || find_set(r, last, &set))
        fail(r, element, "the distance is missing: write %s(source, distance)", element->type->name);
    else
        fail(r, element, "the distance '%.*s' is not a number", (int)last.length, last.text);
}

static void read_arguments(reader *r, p31_element *element) {
    const p31_element_type *type = element->type;
    p31_declaration said;
    if (!p31_declaration_read(&said, r->sets[element->set].name))
        return;
    p31_phrase argument = {"", 0};
    size_t count = 0;
    for (p31_declaration copy = said; p31_declaration_next(&copy, &argument);)
        count++;
    if (p31_element_has_distance(type))
        read_distance(r, element, argument, &count);
    if (count < type->least || (type->most > 0 && count > type->most))
        fail(r, element, "%s takes %s %zu source%s, not %zu", type->name, type->most ? "exactly" : "at least",
             type->least, type->least == 1 ? "" : "s", count);
    element->sources = P31_NEW_ARRAY(&r->out->arena, uint32_t, count + 1);
    r->out_of_memory = r->out_of_memory || !element->sources;
    for (; element->sources && count > 0 && p31_declaration_next(&said, &argument); count--)
        add_source(r, element, argument);
}

/* ---- Cycles ---- */

typedef struct visit {
    p31_element *from;
    size_t next_source;
    bool entered, left;
} visit;

/* Depth first, with the way back kept in the visits. */
static void search_from(reader *r, visit *visits, p31_element *element) {
    p31_element *first = r->out->elements.items;
    while (element) {
        visit *here = &visits[element - first];
        here->entered = true;
        if (here->next_source == element->source_count) {
            here->left = true;
            element = here->from;
            continue;
        }
        const p31_element *source = r->out->owners[element->sources[here->next_source++]];
        visit *there = source ? &visits[source - first] : NULL;
        if (there && !there->entered) {
            there->from = element;
            element = &first[source - first];
        } else if (source == element) {
            fail(r, element, "a cycle: it derives from itself");
        } else if (there && !there->left) {
            fail(r, element, "a cycle: its source '%s' derives from it", source->name);
        }
    }
}

static bool resolve(reader *r) {
    p31_derivation *out = r->out;
    const size_t sets = out->part->sets.count, count = out->elements.count;
    out->contents = P31_NEW_ARRAY(&out->arena, p31_content, sets);
    out->owners = P31_NEW_ARRAY(&out->arena, const p31_element *, sets);
    r->last_user = P31_NEW_ARRAY(&out->arena, uint32_t, sets);
    visit *visits = P31_NEW_ARRAY(&out->arena, visit, count);
    if (!out->contents || !out->owners || !r->last_user || !visits || !list_contents(r))
        return false;
    for (p31_element *element = out->elements.items; element != out->elements.items + count; element++) {
        out->owners[element->set] = element;
        read_arguments(r, element);
        check_content(r, element);
    }
    for (size_t set = 0; set < sets; set++)
        out->owners[set] = out->owners[r->sets[set].element];
    for (size_t i = 0; i < count; i++)
        if (!visits[i].entered)
            search_from(r, visits, &out->elements.items[i]);
    return !r->out_of_memory;
}

bool p31_derivation_read(p31_derivation *derivation, const p31_part *part) {
    *derivation = (p31_derivation){.part = part};
    reader r = {derivation, .sets = part->sets.items};
    for (uint32_t set = P31_ROOT_SET + 1; set < part->sets.count; set++)
        if (r.sets[set].element == set && !add_element(&r, set))
            return false;
    return derivation->elements.count == 0 || resolve(&r);
}

p31_status p31_derivation_read_sound(p31_derivation *derivation, const p31_part *part, p31_error *error) {
    if (!p31_derivation_read(derivation, part))
        return p31_fail_memory(error);
    for (size_t i = 0; i < derivation->elements.count; i++) {
        const p31_element *element = &derivation->elements.items[i];
        if (element->fault)
            return p31_fail(error, P31_E_INPUT, "set '%s': %s", part->sets.items[element->set].name,
                            element->fault);
    }
    return P31_OK;
}

void p31_derivation_free(p31_derivation *derivation) {
    P31_ARRAY_FREE(&derivation->elements);
    p31_dict_free(&derivation->names);
    p31_arena_free(&derivation->arena);
}

const char *p31_derivation_name(const p31_derivation *derivation, uint32_t set) {
    const p31_element *owner = derivation->owners[set];
    return owner && owner->set == set ? owner->name : derivation->part->sets.items[set].name;
}
