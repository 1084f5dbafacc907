/* What the declaration of an attribute demands and only evaluation can tell: the WHERE rules of its defined
 * types, its computed bounds and widths, and the number of referrers of an inverse attribute. */
#include "check/machine/text.h"
#include "check/machine/type_names.h"
#include "check/rules/explain.h"
#include "check/rules/worker.h"

#include <inttypes.h>

/* Of the rules broken in one attribute; a list of a thousand bad values gives one finding for each. */
enum { REPORTED_MAX = 8 };

typedef struct walk {
    p31_worker *w;
    p31_datum instance;
    const p31_attribute *attribute;
    bool quiet; /* only finding out */
    const void *reported[REPORTED_MAX];
    unsigned reported_count;
} walk;

static bool type_has_checks(const p31_worker *w, const p31_type *type, int level);

static bool select_has_checks(const p31_worker *w, const p31_type_decl *select) {
    for (uint32_t word = 0; word < w->m.schema->type_words; word++)
        for (uint64_t bits = select->select_types[word]; bits; bits &= bits - 1) {
            const p31_type *type =
                &w->m.schema->types[word * 64 + (uint32_t)__builtin_ctzll(bits)]->reference;
            for (; type->kind == P31_TYPE_DEFINED; type = type->decl->underlying)
                if (type->decl->rule_count > 0)
                    return true;
            if (p31_type_is_aggregate(type))
                return true;
        }
    return false;
}

static bool type_has_checks(const p31_worker *w, const p31_type *type, int level) {
    if (level > P31_MAX_VALUE_DEPTH || type->low.kind == P31_BOUND_COMPUTED ||
        type->high.kind == P31_BOUND_COMPUTED)
        return true;
    if (type->kind == P31_TYPE_SELECT)
        return select_has_checks(w, type->decl);
    if (type->kind != P31_TYPE_DEFINED)
        return p31_type_is_aggregate(type) && type_has_checks(w, type->element, level + 1);
    _Atomic(uint8_t) *known = &w->book->type_has_checks[type->decl->index];
    uint8_t answer = atomic_load_explicit(known, memory_order_relaxed);
    if (answer == 0) {
        answer = 1 + (type->decl->rule_count > 0 || type_has_checks(w, type->decl->underlying, level + 1));
        atomic_store_explicit(known, answer, memory_order_relaxed);
    }
    return answer == 2;
}

bool p31_attribute_has_checks(const p31_worker *w, const p31_type_attribute *attribute) {
    const p31_type *type = attribute->effective->type;
    if (attribute->effective->kind == P31_ATTRIBUTE_INVERSE)
        return !p31_type_is_aggregate(type) || type->high.kind != P31_BOUND_NONE ||
               type->low.kind == P31_BOUND_COMPUTED || type->low.value > 0;
    if (attribute->effective->kind == P31_ATTRIBUTE_DERIVED || attribute->slot == P31_NO_INDEX)
        return false;
    for (const p31_attribute *declared = attribute->effective; declared; declared = declared->redeclares)
        if (type_has_checks(w, declared->type, 0))
            return true;
    return false;
}

static bool is_news(walk *k, const void *what) {
    for (unsigned i = 0; i < k->reported_count; i++)
        if (k->reported[i] == what)
            return false;
    if (k->quiet || k->reported_count == REPORTED_MAX)
        return false;
    k->reported[k->reported_count++] = what;
    return true;
}

static bool check_rule(walk *k, const p31_type_decl *type, const p31_where_rule *declared, p31_datum value) {
    p31_worker *w = k->w;
    p31_rule rule = p31_where_rule_of(type->name, declared);
    p31_worker_begin(w, declared);
    const p31_rule_code *code = p31_rule_code_of(&w->m, w->book, &rule);
    p31_datum *frame = code ? p31_take(&w->m, code->frame_size * sizeof *frame) : NULL;
    bool broken = frame && p31_rule_is_broken(&rule, code, &w->m, frame, value) && !w->m.fault;
    if (broken && is_news(k, declared)) {
        p31_text_printf(&w->message, "in %s: ", k->attribute->name->text);
        p31_worker_report_rule(w, &rule, frame, k->instance);
    }
    p31_worker_end(w, &(p31_rule_subject){declared, type->name, declared->label, k->instance});
    return !broken;
}

/* The rules of a defined type and of those that it is defined from. */
static bool check_rules(walk *k, const p31_type *type, p31_datum value) {
    bool fine = true;
    for (; type->kind == P31_TYPE_DEFINED && !k->w->m.fault; type = type->decl->underlying)
        for (uint32_t i = 0; i < type->decl->rule_count; i++)
            fine = check_rule(k, type->decl, &type->decl->rules[i], value) && fine;
    return fine;
}

static bool admits(p31_machine *m, const p31_type *member, p31_datum value) {
    return member->kind == P31_TYPE_ENTITY
               ? p31_is_a(m, value, member->entity)
               : p31_has_other_type_name(m, value, &(p31_type_name){.type = member->decl});
}

/* A value may come into a select through several nested ones, and needs to keep the rules of only one way.
 * `turns` ends the search in selects that list each other. */
static bool check_ways(walk *k, const p31_type_decl *select, p31_datum value, unsigned *turns) {
    const p31_type *failed = NULL;
    bool quiet = k->quiet;
    for (uint32_t i = 0; i<select->member_count && * turns> 0; i++) {
        const p31_type *member = select->members[i];
        if (!admits(&k->w->m, member, value))
            continue;
        if (p31_type_base(member)->kind != P31_TYPE_SELECT || !type_has_checks(k->w, member, 0))
            return true;
        --*turns;
        k->quiet = true;
        bool fine = check_rules(k, member, value) && check_ways(k, member->decl, value, turns);
        k->quiet = quiet;
        if (fine)
            return true;
        failed = failed ? failed : member;
    }
    if (failed && !quiet && check_rules(k, failed, value))
        check_ways(k, failed->decl, value, turns);
    return failed == NULL;
}

static void say_range(p31_text *out, bool has_low, int64_t low, bool has_high, int64_t high) {
    if (has_low && has_high && low == high)
        p31_text_printf(out, "exactly %" PRId64, low);
    else if (has_low && low > 0 && has_high)
        p31_text_printf(out, "%" PRId64 " to %" PRId64, low, high);
    else
        p31_text_printf(out, has_high ? "at most %" PRId64 : "at least %" PRId64, has_high ? high : low);
}

/* If `size` is out of the type's bounds, appends "exactly 3" or the like. */
static bool exceeds_bounds(walk *k, const p31_type *type, int64_t size, const char *opening) {
    p31_machine *m = &k->w->m;
    int64_t low = 1, high = 1;
    bool bounded = p31_type_is_aggregate(type) || type->high.kind != P31_BOUND_NONE;
    bool has_low = !bounded || p31_whole_number(p31_bound_value(m, &type->low, k->instance), &low);
    bool has_high = !bounded || p31_whole_number(p31_bound_value(m, &type->high, k->instance), &high);
    if (type->kind == P31_TYPE_ARRAY) {
        has_low = has_high =
            has_low && has_high && !__builtin_sub_overflow(high, low, &high) && high < INT64_MAX;
        low = high += has_high;
    } else if (type->fixed) {
        has_low = has_high;
        low = high;
    }
    if (m->fault || ((!has_low || size >= low) && (!has_high || size <= high)) || !is_news(k, type))
        return false;
    p31_text_printf(&k->w->message, "%s must have ", opening);
    say_range(&k->w->message, has_low, low, has_high, high);
    return true;
}

static p31_rule_subject subject_of(const walk *k) {
    return (p31_rule_subject){k->attribute, k->attribute->owner->name, k->attribute->name, k->instance};
}

static void check_computed_bounds(walk *k, const p31_type *base, p31_value value) {
    p31_worker *w = k->w;
    int64_t size;
    if (p31_type_is_aggregate(base) && p31_value_is(value, P31_VALUE_LIST))
        size = p31_value_count(value);
    else if ((base->kind == P31_TYPE_STRING && p31_value_is(value, P31_VALUE_STRING)) ||
             (base->kind == P31_TYPE_BINARY && p31_value_is(value, P31_VALUE_BINARY)))
        size = p31_character_count(&w->m, p31_load(&w->m, value, base, k->instance));
    else
        return;
    if (!exceeds_bounds(k, base, size, k->attribute->name->text))
        return;
    p31_text_printf(&w->message, " %s, and has %" PRId64 "; declared: ",
                    p31_type_is_aggregate(base)     ? "members"
                    : base->kind == P31_TYPE_STRING ? "characters"
                                                    : "bits",
                    size);
    p31_show_source(&w->m, &w->message, base->span, 200);
    p31_rule_subject subject = subject_of(k);
    p31_worker_report(w, P31_FINDING_STRUCTURE, &subject);
}

static void check_value(walk *k, const p31_type *type, p31_value value) {
    p31_machine *m = &k->w->m;
    if (p31_value_is(value, P31_VALUE_UNSET) || p31_value_is(value, P31_VALUE_DERIVED) || m->fault ||
        k->w->stopped || !type_has_checks(k->w, type, 0))
        return;
    const p31_type *base = p31_type_base(type);
    p31_arena_mark mark = p31_arena_save(&m->scratch);
    p31_worker_begin(k->w, k->attribute);
    if (type != base) {
        p31_datum datum = p31_load(m, value, type, k->instance);
        unsigned turns = 200;
        if (!p31_is_indeterminate(datum) && check_rules(k, type, datum) && base->kind == P31_TYPE_SELECT)
            check_ways(k, type->decl, datum, &turns);
    }
    if (base->low.kind == P31_BOUND_COMPUTED || base->high.kind == P31_BOUND_COMPUTED)
        check_computed_bounds(k, base, value);
    p31_arena_rewind(&m->scratch, mark);
    if (m->fault == P31_FAULT_BROKEN)
        m->fault = P31_FAULT_NONE;
    if (p31_value_is(value, P31_VALUE_TYPED) && p31_value_typed(value)->type->type)
        check_value(k, &p31_value_typed(value)->type->type->reference, p31_value_typed(value)->value);
    else if (p31_value_is(value, P31_VALUE_LIST) && p31_type_is_aggregate(base))
        for (uint32_t i = 0; i < p31_value_count(value); i++)
            check_value(k, base->element, p31_value_members(value)[i]);
}

static void check_inverse(walk *k) {
    p31_worker *w = k->w;
    const p31_attribute *inverse = k->attribute;
    p31_datum users = p31_inverse_members(&w->m, k->instance, inverse);
    if (!exceeds_bounds(k, inverse->type, users.count, inverse->name->text))
        return;
    p31_text_printf(&w->message, " %s whose %s refers to this instance, and has %u",
                    inverse->inverse_entity->name->text, inverse->inverse_of->name->text, users.count);
    if (users.count > 0) {
        p31_text_puts(&w->message, ": ");
        p31_show(&w->m, &w->message, users);
    }
    p31_text_puts(&w->message, "; rule: ");
    p31_show_source(&w->m, &w->message, inverse->span, 200);
    p31_rule_subject subject = subject_of(k);
    p31_worker_report(w, P31_FINDING_INVERSE, &subject);
}

void p31_check_attribute(p31_worker *w, p31_datum instance, const p31_type_attribute *attribute) {
    walk k = {.w = w, .instance = instance, .attribute = attribute->effective};
    p31_arena_mark mark = p31_arena_save(&w->m.scratch);
    p31_worker_begin(w, k.attribute);
    if (k.attribute->kind == P31_ATTRIBUTE_INVERSE)
        check_inverse(&k);
    else
        for (const p31_attribute *declared = k.attribute; declared; declared = declared->redeclares)
            check_value(&k, declared->type, w->m.instances[instance.as.integer].values[attribute->slot]);
    p31_arena_rewind(&w->m.scratch, mark);
    p31_rule_subject subject = subject_of(&k);
    p31_worker_end(w, &subject);
}
