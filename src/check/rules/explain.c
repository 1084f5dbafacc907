#include "check/rules/explain.h"

#include "base/utf8.h"
#include "check/machine/compare.h"
#include "check/machine/population.h"
#include "check/optimise/syntax.h"

enum {
    MEMBERS_SHOWN = 6,
    REASONS_SHOWN = 12,
    LEVELS_SHOWN = 2,
    STRING_ROOM = 60,
    PHRASE_ROOM = 100, /* of a part of a rule */
    SOURCE_ROOM = 2000,
    REASON_ROOM = 700 /* past this, no further reason is begun */
};

/* ---- Values ---- */

static void show_string(p31_text *out, p31_datum value) {
    size_t length = p31_utf8_fit(value.as.text, value.count, STRING_ROOM);
    p31_text_putc(out, value.kind == P31_D_STRING ? '\'' : '%');
    for (size_t i = 0; i < length; i++)
        p31_text_putc(out, (char)((unsigned char)value.as.text[i] < ' ' ? ' ' : value.as.text[i]));
    p31_text_puts(out, length < value.count ? "..." : "");
    p31_text_puts(out, value.kind == P31_D_STRING ? "'" : "");
}

static void show_instance(const p31_machine *m, p31_text *out, p31_datum value) {
    char name[PHRASE_ROOM], id[P31_INTEGER_MAX];
    p31_unsigned_text(id, m->instances[value.as.integer].id);
    p31_text_putc(out, '#');
    p31_text_puts(out, id);
    p31_text_putc(out, ' ');
    p31_text_puts(out, p31_instance_type_name(name, sizeof name, p31_type_of_instance(m, value)));
}

static void show_level(p31_machine *m, p31_text *out, p31_datum value, int level);

static void show_list(p31_machine *m, p31_text *out, const p31_datum *items, uint32_t count, int level) {
    uint32_t shown = level >= LEVELS_SHOWN ? 0 : count <= MEMBERS_SHOWN + 1 ? count : MEMBERS_SHOWN;
    for (uint32_t i = 0; i < shown; i++) {
        p31_text_puts(out, i > 0 ? ", " : "");
        show_level(m, out, items[i], level + 1);
    }
    if (shown < count)
        p31_text_printf(out, shown ? " and %u more" : "%u members", count - shown);
}

static void show_level(p31_machine *m, p31_text *out, p31_datum value, int level) {
    static const char *const truths[] = {"FALSE", "UNKNOWN", "TRUE"};
    char number[P31_REAL_MAX];
    if (p31_is_number(value)) {
        p31_text_append(out, number,
                        value.kind == P31_D_REAL ? p31_real_plain(number, value.as.real)
                                                 : p31_integer_text(number, value.as.integer));
    } else if (value.kind == P31_D_LOGICAL) {
        p31_text_puts(out, truths[value.as.integer]);
    } else if (value.kind == P31_D_ENUM) {
        p31_text_printf(out, ".%s.", value.as.item->upper);
    } else if (value.kind == P31_D_STRING || value.kind == P31_D_BINARY) {
        show_string(out, value);
    } else if (value.kind == P31_D_INSTANCE) {
        show_instance(m, out, value);
    } else if (value.kind == P31_D_OBJECT) {
        const p31_object_part *last = &value.as.object->parts[value.as.object->part_count - 1];
        p31_text_printf(out, "%s(", last->entity->name->text);
        show_list(m, out, last->values, last->entity->own_explicit_count, level);
        p31_text_putc(out, ')');
    } else if (p31_is_aggregate(value)) {
        p31_text_putc(out, '[');
        show_list(m, out, p31_elements(value), value.count, level);
        p31_text_putc(out, ']');
    } else {
        p31_text_puts(out, value.kind == P31_D_NONE ? "unset" : "unreadable");
    }
}

void p31_show(p31_machine *m, p31_text *out, p31_datum value) {
    show_level(m, out, value, 0);
}

/* An instance with its parameters, for where a function has looked at who knows which of them. */
static void show_in_full(p31_machine *m, p31_text *out, p31_datum value) {
    p31_show(m, out, value);
    if (value.kind != P31_D_INSTANCE)
        return;
    uint32_t count = p31_type_of_instance(m, value)->value_count;
    size_t start = out->length;
    for (uint32_t i = 0; i < count && out->length - start < PHRASE_ROOM; i++) {
        char text[STRING_ROOM];
        p31_value stored = m->instances[value.as.integer].values[i];
        p31_text_printf(out, "%c%s", i ? ',' : '(',
                        p31_model_show_value(text, sizeof text, m->model, stored));
        if (i + 1 == count || out->length - start >= PHRASE_ROOM)
            p31_text_puts(out, i + 1 == count ? ")" : ",...)");
    }
}

/* The length of `'SCHEMA.` or of `'SCHEMA.' + '` at the start of `text`, but for the quote that is to stay.
 */
static size_t schema_prefix(const p31_name *schema, const char *text) {
    if (text[0] != '\'' || strncmp(text + 1, schema->upper, schema->length) != 0 ||
        text[schema->length + 1] != '.')
        return 0;
    size_t length = schema->length + 1;
    const char *rest = text + length + 1;
    if (*rest != '\'')
        return length;
    rest += 1 + (rest[1] == ' ');
    if (*rest != '+')
        return 0;
    rest += 1 + (rest[1] == ' ');
    return *rest == '\'' ? (size_t)(rest - text) : 0;
}

/* Long forms are wrapped at any token, as in `a. b\ c`. */
static bool is_stray_blank(const char *text, size_t at) {
    return text[at] == ' ' && at > 1 &&
           (text[at - 1] == '\\' || (text[at - 1] == '.' && !p31_is_digit(text[at - 2])) ||
            text[at + 1] == '.');
}

/* The schema's name, up to 80 letters in each type name, would crowd out the rest, and is left out. */
static const char *make_quote(p31_machine *m, p31_span span) {
    char text[SOURCE_ROOM];
    size_t length = p31_schema_quote(m->schema, span, text, sizeof text), kept = 0;
    char *quote = p31_arena_alloc(&m->lasting, length + 1);
    bool in_string = false;
    for (size_t i = 0; quote && i <= length; i++) {
        if (in_string || !is_stray_blank(text, i))
            quote[kept++] = text[i];
        if (text[i] == '\'' && (in_string = !in_string))
            i += schema_prefix(m->schema->name, text + i);
    }
    return quote;
}

void p31_show_source(p31_machine *m, p31_text *out, p31_span span, size_t room) {
    uint64_t *known = p31_map_insert(&m->quotes, (uint64_t)span.offset << 32 | span.length, NULL);
    if (known && *known == 0)
        *known = (uintptr_t)make_quote(m, span);
    const char *quote =
        known ? (const char *)(uintptr_t)*known : NULL; /* NOLINT(performance-no-int-to-ptr) */
    if (!quote) {
        out->failed = true;
        return;
    }
    size_t length = strlen(quote), fit = p31_utf8_fit(quote, length, room);
    p31_text_append(out, quote, fit);
    p31_text_puts(out, fit < length ? "..." : "");
}

/* ---- Reasons ---- */

typedef struct explainer {
    p31_machine *m;
    p31_text *out;
    const p31_algorithm *algorithm;
    p31_datum *frame;
    size_t start; /* of the reason in `out` */
    p31_datum culprit;
    bool within_junction;
} explainer;

static void explain(explainer *e, const p31_expr *expr, bool wanted);

static p31_datum evaluate(explainer *e, const p31_expr *expr) {
    p31_datum value = p31_evaluate_fragment(e->m, expr, e->algorithm, e->frame);
    if (e->m->fault == P31_FAULT_NONE)
        return value;
    if (e->m->fault <= P31_FAULT_ENDLESS)
        e->m->fault = P31_FAULT_NONE;
    return P31_SIGNAL(P31_D_OPAQUE);
}

static void say(explainer *e, const char *words) {
    p31_text_puts(e->out, words);
}

static void quote(explainer *e, const p31_expr *expr) {
    p31_show_source(e->m, e->out, expr->span, PHRASE_ROOM);
}

static bool speaks_for_itself(const p31_expr *expr) {
    bool is_literal = expr->kind <= P31_EXPR_ENUM_ITEM;
    if (expr->kind == P31_EXPR_AGGREGATE || expr->kind == P31_EXPR_NEGATE ||
        expr->kind == P31_EXPR_CONSTRUCT ||
        (expr->kind == P31_EXPR_ADD && expr->operands[1]->kind == P31_EXPR_STRING)) {
        is_literal = true;
        for (uint32_t i = 0; i < expr->operand_count; i++)
            is_literal = is_literal && speaks_for_itself(expr->operands[i]);
    }
    return is_literal;
}

/* What a size is the size of; for a count of type names, what they are the types of. */
static void say_counted(explainer *e, const p31_expr *counted) {
    const p31_expr *typed = NULL;
    for (uint32_t side = 0; counted->kind == P31_EXPR_MULTIPLY && side < 2 && !typed; side++)
        typed = p31_argument_of(counted->operands[side], P31_BUILTIN_TYPEOF);
    p31_datum value = evaluate(e, typed ? typed : counted);
    bool selects_none = counted->kind == P31_EXPR_QUERY && value.count == 0;
    value = selects_none ? evaluate(e, counted->operands[0]) : value;
    if (!typed && value.count == 0)
        return;
    say(e, typed ? " for " : selects_none ? " of " : ": ");
    p31_show(e->m, e->out, value);
}

/* "text (value)" */
static void say_term(explainer *e, const p31_expr *expr) {
    quote(e, expr);
    if (speaks_for_itself(expr))
        return;
    say(e, " (");
    p31_show(e->m, e->out, evaluate(e, expr));
    const p31_expr *counted = p31_argument_of(expr, P31_BUILTIN_SIZEOF);
    if (counted)
        say_counted(e, counted);
    say(e, ")");
}

/* ", where x is 2 and y is 3", for the arguments of a call and the terms of a sum. */
static void say_inputs(explainer *e, const p31_expr *expr, bool *first) {
    bool is_call = expr->kind == P31_EXPR_CALL;
    bool is_formula = (expr->kind >= P31_EXPR_NEGATE && expr->kind <= P31_EXPR_POWER) ||
                      (expr->kind == P31_EXPR_BUILTIN && expr->as.builtin != P31_BUILTIN_SIZEOF);
    const p31_expr *counted = p31_argument_of(expr, P31_BUILTIN_SIZEOF);
    if ((counted || expr->kind == P31_EXPR_ATTRIBUTE) && expr->operands[0]->kind == P31_EXPR_CALL)
        say_inputs(e, expr->operands[0], first);
    for (uint32_t i = 0; (is_call || is_formula) && i < expr->operand_count; i++) {
        const p31_expr *input = expr->operands[i];
        if (speaks_for_itself(input) || (is_formula && input->span.length > PHRASE_ROOM) ||
            e->out->length - e->start > REASON_ROOM)
            continue;
        if (is_formula && input->kind >= P31_EXPR_NEGATE && input->kind <= P31_EXPR_POWER) {
            say_inputs(e, input, first);
            continue;
        }
        say(e, *first ? ", where " : " and ");
        *first = false;
        quote(e, input);
        say(e, " is ");
        (is_call ? show_in_full : p31_show)(e->m, e->out, evaluate(e, input));
    }
}

static const char *demand(p31_expr_kind relation) {
    static const char *const words[] = {
        " must be ",     " must not be ",      " must be less than ",   " must not exceed ",
        " must exceed ", " must be at least ", " must be the same as ", " must not be the same as "};
    return words[relation - P31_EXPR_EQUAL];
}

/* `subject` is the operand to begin with. */
static void say_demand(explainer *e, const p31_expr *expr, bool subject, const char *words) {
    bool first = true;
    say_term(e, expr->operands[subject]);
    say(e, words);
    say_term(e, expr->operands[!subject]);
    say_inputs(e, expr->operands[0], &first);
    say_inputs(e, expr->operands[1], &first);
}

/* A query that must select nothing is explained by the first member that it does select. */
static bool explain_selection(explainer *e, const p31_expr *query) {
    p31_datum members = evaluate(e, query);
    if (!p31_is_aggregate(members) || members.count == 0 || members.kind == P31_D_ARRAY)
        return false;
    p31_datum first = p31_elements(members)[0];
    if (e->culprit.kind == P31_D_NONE && first.kind == P31_D_INSTANCE)
        e->culprit = first;
    p31_text_printf(e->out, "for %s = ", query->as.variable->name->text);
    p31_show(e->m, e->out, first);
    if (members.count > 1) {
        say(e, " (and ");
        show_list(e->m, e->out, p31_elements(members) + 1, members.count - 1, 1);
        say(e, ")");
    }
    say(e, ": ");
    e->frame[query->as.variable->slot + 1] = first;
    explain(e, query->operands[1], false);
    return true;
}

static void explain_comparison(explainer *e, const p31_expr *expr, bool wanted) {
    p31_count_shape count;
    if (p31_match_count(expr, &count) && count.counted->kind == P31_EXPR_QUERY) {
        p31_expr_kind relation = wanted ? count.relation : p31_opposite_relation(count.relation);
        bool allows_none = p31_order_satisfies(relation, p31_order_of_integers(0, count.limit));
        bool allows_some = p31_order_satisfies(relation, p31_order_of_integers(1, count.limit)) ||
                           p31_order_satisfies(relation, 1);
        if (allows_none && !allows_some && explain_selection(e, count.counted))
            return;
    }
    p31_expr_kind relation = wanted ? expr->kind : p31_opposite_relation(expr->kind);
    bool mirrored = speaks_for_itself(expr->operands[0]) && !speaks_for_itself(expr->operands[1]);
    say_demand(e, expr, mirrored, demand(mirrored ? p31_mirrored_relation(relation) : relation));
}

static void explain_membership(explainer *e, const p31_expr *expr, bool wanted) {
    const p31_expr *typed = p31_argument_of(expr->operands[1], P31_BUILTIN_TYPEOF);
    p31_datum name = typed ? evaluate(e, expr->operands[0]) : P31_NONE;
    if (name.kind != P31_D_STRING) {
        say_demand(e, expr, false, wanted ? " must be in " : " must not be in ");
        return;
    }
    say_term(e, typed);
    say(e, wanted ? " must be of type " : " must not be of type ");
    const char *dot = memchr(name.as.text, '.', name.count);
    size_t skipped = dot && (size_t)(dot - name.as.text) == e->m->schema->name->length
                         ? (size_t)(dot + 1 - name.as.text)
                         : 0;
    p31_text_append(e->out, name.as.text + skipped,
                    p31_utf8_fit(name.as.text + skipped, name.count - skipped, PHRASE_ROOM));
}

typedef struct reasons {
    const p31_expr *operands[REASONS_SHOWN];
    unsigned count;
} reasons;

static void find_reasons(explainer *e, const p31_expr *expr, p31_expr_kind kind, bool wanted,
                         reasons *found) {
    if (expr->kind == kind) {
        find_reasons(e, expr->operands[0], kind, wanted, found);
        find_reasons(e, expr->operands[1], kind, wanted, found);
    } else if (found->count < REASONS_SHOWN && p31_truth_of(evaluate(e, expr)) == p31_truth_from(!wanted)) {
        found->operands[found->count++] = expr;
    }
}

static bool is_guard(const p31_expr *expr) {
    return expr->kind == P31_EXPR_NOT && p31_argument_of(expr->operands[0], P31_BUILTIN_EXISTS);
}

/* Where every operand had to go its way, each that did not is a reason. Where one would have done, each is a
 * way out, though a leading `NOT EXISTS(x) OR` is none worth naming. */
static void explain_junction(explainer *e, const p31_expr *expr, bool wanted) {
    reasons found = {0};
    find_reasons(e, expr, expr->kind, wanted, &found);
    bool either = (expr->kind == P31_EXPR_OR) == wanted, nested = e->within_junction;
    unsigned first = 0;
    while (either && wanted && first < found.count && is_guard(found.operands[first]))
        first++;
    first = first < found.count ? first : 0;
    bool several = found.count - first > 1;
    e->within_junction = nested || several;
    say(e, nested && several ? "(" : "");
    for (unsigned i = first; i < found.count; i++) {
        say(e, i == first ? "" : either ? ", or " : ", and ");
        if (e->out->length - e->start > REASON_ROOM) {
            say(e, "...");
            break;
        }
        explain(e, found.operands[i], wanted);
    }
    say(e, nested && several ? ")" : "");
    e->within_junction = nested;
}

static void explain_exclusion(explainer *e, const p31_expr *expr, bool wanted) {
    say(e, wanted ? "exactly one must hold: " : "both or neither must hold: ");
    for (int side = 0; side < 2; side++) {
        const p31_expr *operand = expr->operands[side];
        say(e, side ? "; or " : "either ");
        explain(e, operand, !p31_is_true(evaluate(e, operand)));
    }
}

static void explain_interval(explainer *e, const p31_expr *expr, bool wanted) {
    say_term(e, expr->operands[1]);
    say(e, wanted ? " must be " : " must not be ");
    say(e, expr->as.interval.low_inclusive ? "at least " : "above ");
    say_term(e, expr->operands[0]);
    say(e, expr->as.interval.high_inclusive ? " and at most " : " and below ");
    say_term(e, expr->operands[2]);
}

/* `expr` should have been `wanted`, and is the opposite. */
static void explain(explainer *e, const p31_expr *expr, bool wanted) {
    bool first = true;
    if (!p31_may_recurse(e->m))
        return;
    if (expr->kind == P31_EXPR_NOT) {
        explain(e, expr->operands[0], !wanted);
    } else if (expr->kind == P31_EXPR_AND || expr->kind == P31_EXPR_OR) {
        explain_junction(e, expr, wanted);
    } else if (expr->kind == P31_EXPR_XOR) {
        explain_exclusion(e, expr, wanted);
    } else if (p31_is_comparison(expr)) {
        explain_comparison(e, expr, wanted);
    } else if (expr->kind == P31_EXPR_IN) {
        explain_membership(e, expr, wanted);
    } else if (expr->kind == P31_EXPR_LIKE) {
        say_demand(e, expr, false, wanted ? " must be like " : " must not be like ");
    } else if (expr->kind == P31_EXPR_INTERVAL) {
        explain_interval(e, expr, wanted);
    } else if (p31_argument_of(expr, P31_BUILTIN_EXISTS)) {
        (wanted ? quote : say_term)(e, expr->operands[0]);
        say(e, wanted ? " must be set" : " must be unset");
    } else {
        quote(e, expr);
        say(e, wanted ? " must be TRUE" : " must be FALSE");
        say_inputs(e, expr, &first);
    }
}

p31_datum p31_explain(p31_machine *m, p31_text *out, const p31_rule *rule, p31_datum *frame) {
    explainer e = {m, out, rule->global, frame, out->length, P31_NONE, false};
    explain(&e, rule->query ? rule->query->operands[1] : rule->declared->test.expr, !rule->query);
    if (m->fault || out->length == e.start) {
        p31_text_truncate(out, e.start);
        p31_text_puts(out, "the rule does not hold");
    }
    if (m->fault != P31_FAULT_NO_MEMORY && m->fault != P31_FAULT_STACK)
        m->fault = P31_FAULT_NONE;
    return e.culprit;
}
