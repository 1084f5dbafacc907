#include "describe/facts.h"

#include "base/json.h"
#include "plib31/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

p31_fact *p31_fact_add(p31_fact *parent, const char *key, p31_fact_kind kind) {
    p31_fact *fact = parent ? p31_pool_zero(parent->pool, 1, sizeof *fact) : NULL;
    if (!fact)
        return NULL;
    *fact =
        (p31_fact){.pool = parent->pool, .kind = kind, .key = key ? p31_pool_copy(parent->pool, key) : NULL};
    P31_POOL_PUSH(parent->pool, &parent->members, fact);
    return fact;
}

void p31_fact_text(p31_fact *parent, const char *key, const char *text) {
    p31_fact *fact = p31_fact_add(parent, key, P31_FACT_TEXT);
    if (fact && text)
        fact->text = p31_pool_copy(fact->pool, text);
}

void p31_fact_count(p31_fact *parent, const char *key, size_t count) {
    p31_fact *fact = p31_fact_add(parent, key, P31_FACT_COUNT);
    if (fact)
        fact->number = (double)count;
}

void p31_fact_real(p31_fact *parent, const char *key, double value) {
    p31_fact *fact = p31_fact_add(parent, key, isfinite(value) ? P31_FACT_REAL : P31_FACT_TEXT);
    if (fact)
        fact->number = value;
}

void p31_fact_point(p31_fact *parent, const char *key, const double coordinates[3]) {
    p31_fact *point = p31_fact_add(parent, key, P31_FACT_LIST);
    for (size_t axis = 0; axis < 3; axis++)
        p31_fact_real(point, NULL, coordinates[axis]);
}

void p31_fact_set_unit(p31_fact *parent, const char *unit) {
    if (parent && parent->members.count > 0)
        parent->members.items[parent->members.count - 1]->unit = unit;
}

static void write_json(p31_json *json, const p31_fact *fact) {
    if (fact->kind == P31_FACT_TEXT) {
        p31_json_text(json, fact->key, fact->text);
    } else if (fact->kind == P31_FACT_COUNT) {
        p31_json_count(json, fact->key, (uint64_t)fact->number);
    } else if (fact->kind == P31_FACT_REAL) {
        p31_json_real(json, fact->key, fact->number);
    } else {
        const uint64_t outer = json->arrays; /* A tree may be deeper than the writer remembers. */
        (fact->kind == P31_FACT_OBJECT ? p31_json_object : p31_json_array)(json, fact->key);
        for (size_t i = 0; i < fact->members.count; i++)
            write_json(json, fact->members.items[i]);
        p31_json_end(json);
        json->arrays = outer;
    }
}

/* Ten digits, with a point in any locale. */
static void put_number(p31_text *text, double number) {
    char digits[P31_REAL_MAX];
    snprintf(digits, sizeof digits, "%.10g", number);
    for (const char *at = digits; *at;) {
        const size_t point = strcspn(at, "0123456789e+-");
        p31_text_append(text, point > 0 ? "." : at, 1);
        at += point > 0 ? point : 1;
    }
}

/* Beside a point's largest coordinate, or beside 1, a smaller share than this is noise from rounding. */
#define NOISE 1e-11

static bool is_noise(const p31_fact *point, const p31_fact *coordinate) {
    double largest = 1;
    if (point->kind != P31_FACT_LIST || coordinate->kind != P31_FACT_REAL)
        return false;
    for (size_t i = 0; i < point->members.count; i++)
        largest = fmax(largest, fabs(point->members.items[i]->number));
    return fabs(coordinate->number) < NOISE * largest;
}

static void put_value(p31_text *text, const p31_fact *fact) {
    if (fact->kind == P31_FACT_COUNT || fact->kind == P31_FACT_REAL)
        put_number(text, fact->number);
    else if (fact->text)
        p31_text_puts(text, fact->text);
    const char *separator = "";
    for (size_t i = 0; i < fact->members.count; i++) {
        const p31_fact *member = fact->members.items[i];
        if (member->key && member->kind == P31_FACT_TEXT && !member->text)
            continue;
        p31_text_puts(text, separator);
        if (member->key)
            p31_text_printf(text, "%s ", member->key);
        if (is_noise(fact, member))
            p31_text_putc(text, '0');
        else
            put_value(text, member);
        separator = ", ";
    }
    if (fact->unit)
        p31_text_printf(text, " %s", fact->unit);
}

static void write_line(p31_output *output, const char *indent, const p31_fact *fact) {
    p31_text text = {0};
    put_value(&text, fact);
    const char *value = p31_pool_take(fact->pool, &text);
    if (!*value)
        return;
    p31_output_puts(output, indent);
    if (fact->key && *fact->key) {
        p31_output_printable(output, fact->key);
        p31_output_puts(output, ": ");
    }
    p31_output_printable(output, value);
    p31_output_puts(output, "\n");
}

static void write_tree(p31_output *output, const p31_fact *tree, int depth) {
    for (size_t i = 0; i < tree->members.count; i++) {
        p31_fact *const *node = tree->members.items[i]->members.items;
        p31_output_printf(output, "%*s", 2 * depth, "");
        if (node[1]->number > 1)
            p31_output_printf(output, "%.0f x ", node[1]->number);
        p31_output_printable(output, *node[0]->text ? node[0]->text : "(no name)");
        p31_output_puts(output, "\n");
        write_tree(output, node[2], depth + 1);
    }
}

/* An object, or a list of objects, gets a heading and a line for each member. */
static void write_text(p31_output *output, const p31_fact *fact) {
    if (fact->members.count == 0 ||
        (fact->kind == P31_FACT_LIST && fact->members.items[0]->kind != P31_FACT_OBJECT)) {
        write_line(output, "", fact);
        return;
    }
    p31_output_printf(output, "%s:\n", fact->key);
    if (fact->kind == P31_FACT_TREE) {
        write_tree(output, fact, 1);
        return;
    }
    for (size_t i = 0; i < fact->members.count; i++)
        write_line(output, "  ", fact->members.items[i]);
}

void p31_facts_write(const p31_fact *facts, bool as_json, p31_output *output) {
    if (as_json) {
        write_json(&(p31_json){.output = output, .indented = true}, facts);
        p31_output_puts(output, "\n");
        return;
    }
    for (size_t i = 0; i < facts->members.count; i++)
        write_text(output, facts->members.items[i]);
}
