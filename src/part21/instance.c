/* Values and instances, in any spelling. */
#include "part21/quick.h"

enum { SHORT_INSTANCE = 36 };

/* ---- Values ---- */

static const char *read_members(p31_reader *r, const char *at, unsigned depth);

/* A list, a typed value, or a token that has no quick path. */
static const char *read_other_value(p31_reader *r, const char *at, p31_value *value, unsigned depth) {
    const p31_symbol *type = NULL;
    if (*at != '(') {
        const char *end;
        const p31_keyword *keyword = quick_name(r, at, &end);
        type = keyword && *end == '(' ? keyword->symbol : NULL;
        at = type ? end : p31_reader_token(r, at, value, &type);
        if (!type)
            return at;
    }
    if (depth == P31_MAX_VALUE_DEPTH)
        return p31_reader_fault(r, at, "values are nested deeper than the limit of %d", P31_MAX_VALUE_DEPTH);
    p31_model_store *store = r->model->store;
    const size_t base = store->stack.count;
    at = read_members(r, at + 1, depth + 1);
    if (!at)
        return NULL;
    const size_t count = store->stack.count - base;
    const p31_value *members = count ? store->stack.items + base : NULL;
    store->stack.count = base;
    if (type && count != 1)
        return p31_reader_fault(r, at, "the typed value %.60s has %zu parameters, and must have one",
                                type->text, count);
    *value = type ? p31_build_typed(r->model, type, *members) : p31_build_list(r->model, members, count);
    return at;
}

/* Pushes each value up to the closing bracket. `at` follows the opening one. */
static const char *read_members(p31_reader *r, const char *at, unsigned depth) {
    p31_model_store *store = r->model->store;
    at = p31_reader_skip(r, at);
    if (*at == ')')
        return at + 1;
    for (;;) {
        p31_value value;
        const char *end = quick_value(r, at, &value);
        if (!end) {
            p31_value other = P31_UNSET;
            end = read_other_value(r, at, &other, depth);
            value = other;
        }
        if (!end)
            return NULL;
        if (!P31_PUSH(&store->stack, value)) {
            p31_build_fail_memory(r->model);
            return NULL;
        }
        at = *end == ',' ? end : p31_reader_skip(r, end);
        if (*at == ')')
            return at + 1;
        if (*at != ',')
            return p31_reader_unexpected(r, at, "',' or ')'");
        at = p31_reader_skip(r, at + 1);
    }
}

const char *p31_reader_value(p31_reader *r, const char *at, p31_value *value) {
    at = p31_reader_skip(r, at);
    *value = *at == '*' ? P31_DERIVED : P31_UNSET;
    return *at == '$' || *at == '*' ? at + 1 : read_other_value(r, at, value, 1);
}

/* ---- Instances ---- */

static inline const char *expect(p31_reader *r, const char *at, char mark) {
    at += *at == ' ';
    return *at == mark ? at + 1 : p31_reader_expect(r, at, mark);
}

/* NAME(values): pushes the values. */
static inline const char *read_part(p31_reader *r, const char *at, p31_keyword *name, p31_keyword **slot) {
    const char *end;
    *slot = quick_name(r, at, &end);
    if (!*slot || (*end != '(' && *end != ' ')) {
        end = p31_reader_word(r, at);
        *slot = end ? p31_reader_word_as_name(r, end) : NULL;
        if (!*slot)
            return NULL;
    }
    *name = **slot; /* the spare slot may be reused for a name among the values */
    end = expect(r, end, '(');
    return end ? read_members(r, end, 0) : NULL;
}

static uint32_t intern_type(p31_reader *r, p31_instance_form form, const p31_new_part *parts, size_t count) {
    pthread_mutex_lock(&r->reading->names_lock);
    const p31_instance_type *type = p31_intern_type(r->reading->model, r->model, form, parts, count);
    pthread_mutex_unlock(&r->reading->names_lock);
    return type ? type->index : P31_NO_INDEX;
}

static const char *read_simple(p31_reader *r, const char *at, p31_instance *instance) {
    p31_keyword name, *slot;
    at = read_part(r, at, &name, &slot);
    if (!at)
        return NULL;
    const p31_new_part part = {name.symbol, r->model->store->stack.items, r->model->store->stack.count};
    if (name.value_count != part.count) {
        name.type = intern_type(r, P31_FORM_SIMPLE, &part, 1);
        name.value_count = (uint32_t)part.count;
        *slot = name;
    }
    instance->type = name.type;
    instance->values = p31_build_values(r->model, &part, 1);
    return at;
}

static void order_parts(p31_reader *r) {
    p31_new_part *parts = r->parts.items;
    for (size_t i = 1; i < r->parts.count; i++)
        if (strcmp(parts[i - 1].name->text, parts[i].name->text) > 0) {
            p31_reader_remark(
                r, P31_TOPIC_UNUSUAL, r->start_line,
                "the parts of a complex instance go in the order of their names: %.60s before %.60s",
                parts[i].name->text, parts[i - 1].name->text);
            p31_sort_parts(parts, r->parts.count);
            return;
        }
}

static const char *read_complex(p31_reader *r, const char *at, p31_instance *instance) {
    const p31_model_store *store = r->model->store;
    r->parts.count = 0;
    at = p31_reader_skip(r, at + 1);
    do {
        if (r->parts.count == P31_MAX_PARTS)
            return p31_reader_fault(r, at, "a complex instance has more than the limit of %d parts",
                                    P31_MAX_PARTS);
        const size_t base = store->stack.count;
        p31_keyword name, *slot;
        at = read_part(r, at, &name, &slot);
        if (!at)
            return NULL;
        if (!P31_PUSH(&r->parts, (p31_new_part){.name = name.symbol, .count = store->stack.count - base})) {
            p31_build_fail_memory(r->model);
            return NULL;
        }
        at = p31_reader_skip(r, at);
    } while (*at != ')');

    p31_new_part *parts = r->parts.items;
    for (size_t i = 0, first = 0; i < r->parts.count; first += parts[i++].count)
        parts[i].values = parts[i].count ? store->stack.items + first : NULL;
    order_parts(r);
    instance->type = intern_type(r, P31_FORM_COMPLEX, parts, r->parts.count);
    instance->values = p31_build_values(r->model, parts, r->parts.count);
    return at + 1;
}

static const char *read_terminator(p31_reader *r, const char *at) {
    const uint64_t line = r->line;
    at = p31_reader_skip(r, at);
    if (*at == ';')
        return at + 1;
    if (*at != '#' && (r->line == line || p31_upper(*at) != 'E'))
        return p31_reader_unexpected(r, at, "';'");
    p31_reader_remark(r, P31_TOPIC_ERROR, line, "expected ';' at the end of the instance");
    return at;
}

static const char *read_id(p31_reader *r, const char *at) {
    const char *end = quick_id(at, &r->id);
    if (!end || (*end != '=' && *end != ' '))
        end = p31_reader_instance_id(r, at);
    if (!end)
        return NULL;
    r->has_id = true;
    if (r->id == 0)
        p31_reader_remark(r, P31_TOPIC_ERROR, r->start_line, "an id must be greater than zero");
    return expect(r, end, '=');
}

/* A broken instance keeps its place, so that those which refer to it get no findings of their own. */
static const char *read_instance(p31_reader *r, const char *at) {
    p31_instance instance = {.line = (uint32_t)r->line};
    at = read_id(r, at);
    if (at) {
        at = p31_reader_skip(r, at);
        at = *at == '(' ? read_complex(r, at, &instance) : read_simple(r, at, &instance);
    }
    at = at ? read_terminator(r, at) : NULL;
    if (!r->has_id)
        return NULL;
    if (!at)
        instance.type = intern_type(r, P31_FORM_BROKEN, NULL, 0);
    instance.id = r->id;
    p31_model *model = r->model;
    if (model->instance_count < model->store->instance_capacity || p31_build_make_room(model, 1))
        model->instances[model->instance_count++] = instance;
    return at;
}

/* Whether a keyword that belongs outside a DATA section comes next. Reads it and goes back. */
static bool meets_section_keyword(p31_reader *r, const char **at) {
    const bool read = p31_reader_word(r, *at) != NULL;
    r->line = r->start_line;
    *at = p31_reader_seek(r, r->start_offset);
    const char *word = p31_text_string(&r->word);
    return read && (!strcmp(word, "ENDSEC") || !strcmp(word, "DATA") || !strcmp(word, "END-ISO-10303-21"));
}

static inline const char *skip_to_statement(p31_reader *r, const char *at) {
    const char *line_feed = at + (*at == '\r');
    if (*line_feed == '\n' && at[-1] == ';') {
        r->line++;
        at = line_feed + 1;
    }
    r->has_id = false;
    return p31_reader_skip(r, at);
}

void p31_reader_expect_bytes(p31_reader *r, uint64_t size) {
    p31_build_expect(r->model, size / SHORT_INSTANCE, size);
}

const char *p31_reader_instances(p31_reader *r, const char *at, uint64_t stop) {
    while (r->model->store->status == P31_OK) {
        at = skip_to_statement(r, p31_reader_plain_instances(r, at, stop));
        p31_reader_begin_statement(r, at);
        if (r->start_offset >= stop || *at == '\0')
            break;
        if (*at == '#') {
            at = read_instance(r, at);
        } else if (*at == ';') {
            p31_reader_remark(r, P31_TOPIC_ERROR, r->line, "a ';' that ends nothing");
            at++;
        } else if (meets_section_keyword(r, &at)) {
            break;
        } else {
            at = p31_reader_unexpected(r, at, "an instance or ENDSEC");
        }
        if (!at)
            at = p31_reader_recover(r, true);
    }
    return at;
}
