/* Building instances and values from patterns. Patterns are literals of this library, so a bad one is a bug,
 * and fails the model with P31_E_USAGE. */
#include "base/clock.h"
#include "base/text.h"
#include "base/utf8.h"
#include "model/store.h"

enum { MOST_PARTS = 32 };

typedef struct pattern {
    p31_model *model;
    const char *at;
    va_list arguments;
} pattern;

static p31_value bad_pattern(pattern *p) {
    p->at = "";
    return p31_build_fail(p->model, P31_E_USAGE, "a malformed instance pattern");
}

static char peek(pattern *p) {
    while (*p->at == ' ')
        p->at++;
    return *p->at;
}

static bool accept(pattern *p, char c) {
    const bool found = peek(p) == c;
    p->at += found;
    return found;
}

static void push(p31_model *model, p31_value value) {
    if (!P31_PUSH(&model->store->stack, value))
        p31_build_fail_memory(model);
}

/* Takes the values from `base` up off the stack, as a list. */
static p31_value pop_list(p31_model *model, size_t base) {
    const size_t count = model->store->stack.count - base;
    model->store->stack.count = base;
    return p31_build_list(model, count ? model->store->stack.items + base : NULL, count);
}

static const p31_symbol *parse_name(pattern *p) {
    if (peek(p) == '%' && p->at[1] == 'n') {
        p->at += 2;
        const char *name = va_arg(p->arguments, const char *);
        return p31_build_symbol(p->model, name, strlen(name));
    }
    const char *start = p->at;
    while (p31_is_letter(*p->at) || *p->at == '_' || p31_is_digit(*p->at))
        p->at++;
    if (p->at == start)
        bad_pattern(p);
    return p31_build_symbol(p->model, start, (size_t)(p->at - start));
}

static p31_value number_list(pattern *p, bool real) {
    const size_t base = p->model->store->stack.count;
    const double *reals = real ? va_arg(p->arguments, const double *) : NULL;
    const int *integers = real ? NULL : va_arg(p->arguments, const int *);
    const size_t count = va_arg(p->arguments, size_t);
    for (size_t i = 0; i < count; i++)
        push(p->model, real ? p31_build_real(p->model, reals[i]) : p31_build_integer(p->model, integers[i]));
    return pop_list(p->model, base);
}

static p31_value take_argument(pattern *p, char letter) {
    switch (letter) {
    case 'v':
        return va_arg(p->arguments, p31_value);
    case 'f':
        return p31_build_real(p->model, va_arg(p->arguments, double));
    case 'd':
        return p31_build_integer(p->model, va_arg(p->arguments, int));
    case 'b':
        return p31_build_enumeration(p->model, va_arg(p->arguments, int) ? "T" : "F", 1);
    case 's':
    case 'e': {
        const char *text = va_arg(p->arguments, const char *);
        if (!text)
            return P31_UNSET;
        return (letter == 's' ? p31_build_string : p31_build_enumeration)(p->model, text, strlen(text));
    }
    case 'V': {
        const p31_value *members = va_arg(p->arguments, const p31_value *);
        return p31_build_list(p->model, members, va_arg(p->arguments, size_t));
    }
    case 'F':
    case 'D':
        return number_list(p, letter == 'F');
    default:
        return bad_pattern(p);
    }
}

/* A string or an enumeration item: the text up to the next `mark`. */
static p31_value parse_quoted(pattern *p, char mark) {
    const char *start = p->at + 1, *end = strchr(start, mark);
    if (!end)
        return bad_pattern(p);
    p->at = end + 1;
    return (mark == '.' ? p31_build_enumeration : p31_build_string)(p->model, start, (size_t)(end - start));
}

static p31_value parse_number(pattern *p) {
    const char *start = p->at;
    const size_t length = strspn(start, "+-.0123456789E");
    p->at += length;
    p31_value value;
    const p31_value_kind kind = memchr(start, '.', length) ? P31_VALUE_REAL : P31_VALUE_INTEGER;
    return p31_build_number(p->model, &value, kind, start, length) ? value : bad_pattern(p);
}

static p31_value parse_value(pattern *p);

/* Pushes each member of "(a,b,...)". */
static void parse_members(pattern *p) {
    if (!accept(p, '('))
        bad_pattern(p);
    if (accept(p, ')'))
        return;
    do
        push(p->model, parse_value(p));
    while (accept(p, ','));
    if (!accept(p, ')'))
        bad_pattern(p);
}

static p31_value parse_typed(pattern *p) {
    const p31_symbol *type = parse_name(p);
    if (!accept(p, '('))
        return bad_pattern(p);
    const p31_value value = parse_value(p);
    return accept(p, ')') ? p31_build_typed(p->model, type, value) : bad_pattern(p);
}

static p31_value parse_value(pattern *p) {
    const char first = peek(p);
    if (first == '%' && p->at[1] != 'n' && p->at[1] != '\0') {
        p->at += 2;
        return take_argument(p, p->at[-1]);
    }
    if (first == '\'' || first == '.')
        return parse_quoted(p, first);
    if (first == '(') {
        const size_t base = p->model->store->stack.count;
        parse_members(p);
        return pop_list(p->model, base);
    }
    if (accept(p, '$'))
        return P31_UNSET;
    if (accept(p, '*'))
        return P31_DERIVED;
    return p31_is_digit(first) || first == '-' || first == '+' ? parse_number(p) : parse_typed(p);
}

static void parse_instance(pattern *p, p31_value reserved) {
    p31_model_store *store = p->model->store;
    p31_new_part parts[MOST_PARTS];
    size_t count = 0;
    const bool complex = accept(p, '(');
    do {
        const size_t base = store->stack.count;
        parts[count].name = parse_name(p);
        parse_members(p);
        parts[count++].count = store->stack.count - base;
    } while (complex && count < MOST_PARTS && peek(p) != ')' && peek(p) != '\0');
    if ((complex && !accept(p, ')')) || peek(p) != '\0')
        bad_pattern(p);

    for (size_t i = 0, first = 0; i < count; first += parts[i++].count)
        parts[i].values = parts[i].count ? store->stack.items + first : NULL;
    p31_build_define(p->model, reserved, complex ? P31_FORM_COMPLEX : P31_FORM_SIMPLE, parts, count);
    store->stack.count = 0;
}

static void define(p31_model *model, p31_value reserved, const char *text, va_list arguments) {
    if (p31_model_failed(model))
        return;
    pattern p = {.model = model, .at = text};
    va_copy(p.arguments, arguments);
    parse_instance(&p, reserved);
    va_end(p.arguments);
}

p31_value p31_build_v(p31_model *model, const char *text, va_list arguments) {
    const p31_value reference = p31_build_reserve(model);
    define(model, reference, text, arguments);
    return p31_model_failed(model) ? P31_UNSET : reference;
}

p31_value p31_build(p31_model *model, const char *text, ...) {
    va_list arguments;
    va_start(arguments, text);
    const p31_value reference = p31_build_v(model, text, arguments);
    va_end(arguments);
    return reference;
}

void p31_build_at(p31_model *model, p31_value reserved, const char *text, ...) {
    va_list arguments;
    va_start(arguments, text);
    define(model, reserved, text, arguments);
    va_end(arguments);
}

p31_value p31_build_value(p31_model *model, const char *text, ...) {
    if (p31_model_failed(model))
        return P31_UNSET;
    pattern p = {.model = model, .at = text};
    va_start(p.arguments, text);
    const p31_value value = parse_value(&p);
    va_end(p.arguments);
    return peek(&p) == '\0' ? value : bad_pattern(&p);
}

/* ---- The header ---- */

void p31_build_header_entity(p31_model *model, const p31_symbol *name, p31_value parameters, uint32_t line) {
    if (model)
        p31_build_entry(model, &model->header, (p31_entry){name, parameters, line});
}

static void add_header_entity(p31_model *model, const char *name, p31_value parameters) {
    p31_build_header_entity(model, p31_build_symbol(model, name, strlen(name)), parameters, 0);
}

static const char *or_else(const char *text, const char *otherwise) {
    return text ? text : otherwise;
}

static void push_description(p31_model *model, const char *line) {
    size_t left = strlen(line);
    for (const char *mark = ""; left > 0 || !*mark; mark = P31_CONTINUATION_MARK) {
        char piece[P31_HEADER_WIDTH * P31_UTF8_MAX];
        const size_t length = p31_utf8_skip(line, left, P31_HEADER_WIDTH - strlen(mark));
        memcpy(stpcpy(piece, mark), line, length);
        push(model, p31_build_string(model, piece, strlen(mark) + length));
        line += length;
        left -= length;
    }
}

void p31_build_header(p31_model *model, const p31_new_header *header) {
    if (p31_model_failed(model))
        return;
    for (size_t i = 0; i == 0 || i < header->description_count; i++)
        push_description(model, i < header->description_count ? or_else(header->description[i], "") : "");
    const p31_value description = pop_list(model, 0);
    add_header_entity(model, "FILE_DESCRIPTION", p31_build_value(model, "(%v,'2;1')", description));

    const char *whole = or_else(header->name, "");
    const p31_value name =
        p31_build_string(model, whole, p31_utf8_skip(whole, strlen(whole), P31_HEADER_WIDTH));
    char now[P31_TIME_STAMP_MAX];
    add_header_entity(model, "FILE_NAME",
                      p31_build_value(model, "(%v,%s,(%s),(%s),%s,%s,%s)", name,
                                      header->time_stamp ? header->time_stamp : p31_time_stamp(now),
                                      or_else(header->author, ""), or_else(header->organization, ""),
                                      or_else(header->preprocessor, "plib31 " P31_VERSION),
                                      or_else(header->originating_system, ""),
                                      or_else(header->authorization, "")));
    add_header_entity(model, "FILE_SCHEMA", p31_build_value(model, "((%s))", or_else(header->schema, "")));
}
