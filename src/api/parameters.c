/* The named values that the host gives and the program reads. */
#include "api/parameters.h"

#include "api/core.h"
#include "base/error.h"
#include "base/text.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

_Static_assert((int)P31_PARAMETER_TEXT == P31_PROPERTY_TEXT && (int)P31_PARAMETER_REAL == P31_PROPERTY_REAL &&
                   (int)P31_PARAMETER_INTEGER == P31_PROPERTY_INTEGER &&
                   (int)P31_PARAMETER_LOGICAL == P31_PROPERTY_LOGICAL,
               "a cast converts between the two");

static const struct {
    const char *reader, *noun, *fault;
} types[] = {
    [P31_PARAMETER_TEXT] = {"P31_PARAM_TEXT", "text", NULL},
    [P31_PARAMETER_REAL] = {"P31_PARAM_REAL", "a real number", "it is not a number"},
    [P31_PARAMETER_INTEGER] = {"P31_PARAM_INTEGER", "an integer", "it is not an integer of 32 bits"},
    [P31_PARAMETER_LOGICAL] = {"P31_PARAM_LOGICAL", "true or false", "it is neither true nor false"}};

static size_t trim(const char **text) {
    *text += strspn(*text, " \t");
    size_t length = strlen(*text);
    while (length > 0 && ((*text)[length - 1] == ' ' || (*text)[length - 1] == '\t'))
        length--;
    return length;
}

static bool parse_real(double *value, const char *text) {
    char copy[P31_REAL_DECIMAL_MAX];
    const size_t length = trim(&text);
    if (length > sizeof copy)
        return p31_real_parse(value, text, length);
    for (size_t i = 0; i < length; i++)
        copy[i] = (char)(p31_upper(text[i]) == 'D' ? 'E' : text[i]);
    return length > 0 && p31_real_parse(value, copy, length);
}

static bool parse_logical(double *value, const char *text) {
    /* Each false word, and then its opposite. */
    static const char *const words[] = {"false", "true", "no", "yes", "off",     "on",     "f",   "t",
                                        "n",     "y",    "0",  "1",   ".false.", ".true.", ".f.", ".t."};
    const size_t length = trim(&text);
    for (size_t i = 0; i < P31_COUNT(words); i++)
        if (strlen(words[i]) == length && p31_equal_nocase_n(words[i], text, length)) {
            *value = (double)(i % 2);
            return true;
        }
    return false;
}

static bool parse(double *value, const p31_parameter_slot *slot, p31_parameter_type type) {
    if (type == P31_PARAMETER_TEXT)
        return true;
    if (type == P31_PARAMETER_LOGICAL)
        return parse_logical(value, slot->shown.text);
    if (!slot->number_text || !parse_real(value, slot->number_text))
        return false;
    return type == P31_PARAMETER_REAL || (*value == trunc(*value) && *value >= INT_MIN && *value <= INT_MAX);
}

static const char *keep_text(p31_view *view, const char *text) {
    p31_arena *arena = &view->part->text;
    const char *valid = p31_as_utf8(arena, text);
    return valid == text ? p31_arena_strdup(arena, text) : valid;
}

static p31_parameter_slot *add_slot(p31_view *view, const char *name, const p31_text *key) {
    const char *kept = keep_text(view, name);
    if (!kept || !P31_RESERVE(&view->parameters, view->parameters.count + 1))
        return NULL;
    p31_dict_entry *entry = p31_dict_insert(&view->parameter_names, p31_text_string(key), key->length, NULL);
    if (!entry)
        return NULL;
    entry->value = view->parameters.count++;
    view->parameters.items[entry->value] = (p31_parameter_slot){.shown = {.name = kept}};
    return &view->parameters.items[entry->value];
}

/* The parameter's slot, which may be new; NULL when memory runs out. */
static p31_parameter_slot *slot_of(p31_view *view, const char *name) {
    p31_text key = {0};
    p31_text_puts(&key, name);
    for (size_t i = 0; i < key.length; i++)
        key.bytes[i] = p31_upper(key.bytes[i]);
    p31_parameter_slot *slot = NULL;
    if (!key.failed) {
        const p31_dict_entry *entry =
            p31_dict_find(&view->parameter_names, p31_text_string(&key), key.length);
        slot = entry ? &view->parameters.items[entry->value] : add_slot(view, name, &key);
    }
    p31_text_free(&key);
    return slot;
}

static p31_status give(p31_view *view, const char *name, const char *text, const char *number_text,
                       p31_parameter_type type) {
    if (!view || !name || !text || view->finished)
        return P31_E_USAGE;
    const char *kept = keep_text(view, text);
    const char *kept_number = number_text == text ? kept : number_text ? keep_text(view, number_text) : NULL;
    p31_parameter_slot *slot = kept && (kept_number || !number_text) ? slot_of(view, name) : NULL;
    if (!slot)
        return P31_E_MEMORY;
    slot->shown.text = kept;
    slot->number_text = kept_number;
    slot->given = true;
    if (slot->shown.state == P31_PARAMETER_UNUSED)
        slot->shown.type = type;
    return P31_OK;
}

p31_status p31_view_set_parameter_as(p31_view *view, const char *name, const char *text,
                                     const char *number_text) {
    return give(view, name, text, number_text, P31_PARAMETER_TEXT);
}

p31_status p31_view_set_parameter(p31_view *view, const char *name, const char *text) {
    return give(view, name, text, text, P31_PARAMETER_TEXT);
}

static p31_real_shown spell(double value, p31_parameter_type type) {
    if (type == P31_PARAMETER_LOGICAL)
        return value != 0 ? (p31_real_shown){"true"} : (p31_real_shown){"false"};
    p31_real_shown shown = p31_real_show(value);
    if (type == P31_PARAMETER_INTEGER)
        p31_integer_text(shown.text, (int64_t)value);
    return shown;
}

static p31_status give_number(p31_view *view, const char *name, double value, p31_parameter_type type) {
    const p31_real_shown shown = spell(value, type);
    return give(view, name, shown.text, shown.text, type);
}

p31_status p31_view_set_real(p31_view *view, const char *name, double value) {
    return give_number(view, name, value, P31_PARAMETER_REAL);
}

p31_status p31_view_set_integer(p31_view *view, const char *name, int value) {
    return give_number(view, name, value, P31_PARAMETER_INTEGER);
}

p31_status p31_view_set_logical(p31_view *view, const char *name, bool value) {
    return give_number(view, name, value, P31_PARAMETER_LOGICAL);
}

void p31_view_set_source(p31_view *view, p31_parameter_source *source) {
    view->source = source;
}

bool p31_view_add_property(p31_view *view, const char *name, const char *text) {
    const p31_parameter_slot slot = {.shown = {.name = keep_text(view, name), .text = keep_text(view, text)},
                                     .given = true};
    return slot.shown.name && slot.shown.text && P31_PUSH(&view->parameters, slot) &&
           (!view->finished || p31_view_record_parameters(view));
}

/* The program's spelling and order go into the part, so that it does not matter how the values were given. */
static p31_parameter_slot *ask_for(p31_view *view, const char *name) {
    p31_parameter_slot *slot = slot_of(view, name);
    if (!slot || slot->asked)
        return slot;
    const char *spelt = keep_text(view, name);
    if (!spelt || !P31_PUSH(&view->asked, (size_t)(slot - view->parameters.items)))
        return NULL;
    slot->shown.name = spelt;
    slot->asked = true;
    return slot;
}

/* The same, with the value that the view's source has for it. */
static p31_parameter_slot *ask_for_value(p31_view *view, const char *name, bool as_text) {
    p31_parameter_slot *slot = ask_for(view, name);
    if (!slot || slot->given || !view->source)
        return slot;
    const char *number_text = NULL;
    const char *text = view->source->offer(view->source, name, as_text, &number_text);
    return text && give(view, name, text, number_text, P31_PARAMETER_TEXT) == P31_E_MEMORY ? NULL : slot;
}

static bool is_bad(const p31_parameter *parameter) {
    return parameter->state == P31_PARAMETER_MISSING || parameter->state == P31_PARAMETER_MALFORMED;
}

static void describe_fault(char cause[P31_CAUSE_MAX], const p31_parameter *parameter) {
    const char *noun = types[parameter->type].noun;
    if (parameter->state == P31_PARAMETER_MISSING)
        snprintf(cause, P31_CAUSE_MAX, "parameter %.150s (%s) has no value", parameter->name, noun);
    else
        snprintf(cause, P31_CAUSE_MAX, "parameter %.150s is '%.150s': %.180s", parameter->name,
                 parameter->text ? parameter->text : "", parameter->fault);
}

typedef struct reading {
    const char *text;
    double number;
} reading;

static const reading no_reading = {"", 0};

static reading run_out_of_memory(p31_view *view, p31_parameter_type type) {
    view->error.out_of_memory |= !view->error.pending.number;
    p31_view_raise(view, types[type].reader, 201, "out of memory");
    return no_reading;
}

/* A NULL `fault` stands for a missing value. */
static reading refuse(p31_view *view, p31_parameter *parameter, p31_parameter_type type, const char *fault) {
    parameter->type = type;
    parameter->state = fault ? P31_PARAMETER_MALFORMED : P31_PARAMETER_MISSING;
    parameter->fault = fault;
    char cause[P31_CAUSE_MAX];
    describe_fault(cause, parameter);
    p31_view_raise(view, types[type].reader, P31_ERROR_PARAMETER, cause);
    return no_reading;
}

/* A fault stays on record, and a number is not turned back into text by a later reading as text. */
static void note_use(p31_parameter *parameter, p31_parameter_type type, p31_parameter_state state) {
    if (is_bad(parameter))
        return;
    if (parameter->state == P31_PARAMETER_UNUSED || type != P31_PARAMETER_TEXT)
        parameter->type = type;
    parameter->state = state;
}

/* `otherwise` is NULL where the program has no default. */
static reading read_parameter(p31_view *view, const char *name, p31_parameter_type type,
                              const reading *otherwise) {
    if (!view || !name)
        return otherwise ? *otherwise : no_reading;
    p31_parameter_slot *slot = ask_for_value(view, name, type == P31_PARAMETER_TEXT);
    if (!slot)
        return run_out_of_memory(view, type);
    p31_parameter *parameter = &slot->shown;
    if (parameter->state == P31_PARAMETER_UNUSED || !slot->given)
        parameter->optional = otherwise != NULL;
    reading value = {parameter->text, 0};
    if (slot->given) {
        if (!parse(&value.number, slot, type))
            return refuse(view, parameter, type, types[type].fault);
    } else if (!otherwise) {
        return refuse(view, parameter, type, NULL);
    } else {
        if (!value.text || strcmp(value.text, otherwise->text) != 0)
            value.text = keep_text(view, otherwise->text);
        if (!value.text)
            return run_out_of_memory(view, type);
        parameter->text = slot->number_text = value.text;
        value.number = otherwise->number;
    }
    note_use(parameter, type, slot->given ? P31_PARAMETER_READ : P31_PARAMETER_DEFAULTED);
    return value;
}

static double read_number_or(p31_view *view, const char *name, p31_parameter_type type, double otherwise) {
    const p31_real_shown shown = spell(otherwise, type);
    return read_parameter(view, name, type, &(reading){shown.text, otherwise}).number;
}

double p31_param_real(p31_view *view, const char *name) {
    return read_parameter(view, name, P31_PARAMETER_REAL, NULL).number;
}

int p31_param_integer(p31_view *view, const char *name) {
    return (int)read_parameter(view, name, P31_PARAMETER_INTEGER, NULL).number;
}

bool p31_param_logical(p31_view *view, const char *name) {
    return read_parameter(view, name, P31_PARAMETER_LOGICAL, NULL).number != 0;
}

const char *p31_param_text(p31_view *view, const char *name) {
    return read_parameter(view, name, P31_PARAMETER_TEXT, NULL).text;
}

double p31_param_real_or(p31_view *view, const char *name, double otherwise) {
    return read_number_or(view, name, P31_PARAMETER_REAL, otherwise);
}

int p31_param_integer_or(p31_view *view, const char *name, int otherwise) {
    return (int)read_number_or(view, name, P31_PARAMETER_INTEGER, otherwise);
}

bool p31_param_logical_or(p31_view *view, const char *name, bool otherwise) {
    return read_number_or(view, name, P31_PARAMETER_LOGICAL, otherwise) != 0;
}

const char *p31_param_text_or(p31_view *view, const char *name, const char *otherwise) {
    return read_parameter(view, name, P31_PARAMETER_TEXT, &(reading){otherwise ? otherwise : "", 0}).text;
}

bool p31_param_given(p31_view *view, const char *name) {
    if (!view || !name)
        return false;
    p31_parameter_slot *slot = ask_for_value(view, name, false);
    if (!slot) {
        run_out_of_memory(view, P31_PARAMETER_TEXT);
        return false;
    }
    if (slot->shown.state == P31_PARAMETER_UNUSED) {
        slot->shown.optional = true;
        slot->shown.state = slot->given ? P31_PARAMETER_READ : P31_PARAMETER_DEFAULTED;
    }
    return slot->given;
}

void p31_param_refuse(p31_view *view, const char *name, const char *reason) {
    if (!view || !name)
        return;
    const char *kept = keep_text(view, reason ? reason : "the program refuses it");
    p31_parameter_slot *slot = kept ? ask_for_value(view, name, true) : NULL;
    if (!slot)
        run_out_of_memory(view, P31_PARAMETER_TEXT);
    else if (!is_bad(&slot->shown))
        refuse(view, &slot->shown, slot->shown.type, kept);
}

size_t p31_view_parameter_count(const p31_view *view) {
    return view ? view->parameters.count : 0;
}

const p31_parameter *p31_view_parameter(const p31_view *view, size_t index) {
    return index < p31_view_parameter_count(view) ? &view->parameters.items[index].shown : NULL;
}

p31_status p31_view_check_parameters(const p31_view *view, p31_error *error) {
    for (size_t i = 0; i < view->parameters.count; i++)
        if (is_bad(&view->parameters.items[i].shown)) {
            char cause[P31_CAUSE_MAX];
            describe_fault(cause, &view->parameters.items[i].shown);
            return p31_fail(error, P31_E_INPUT, "%s", cause);
        }
    return P31_OK;
}

/* A number gets one spelling, so that 8.40 and 84D-1 give the same file. */
static bool record(p31_part *part, const p31_parameter_slot *slot) {
    if (!slot->shown.text)
        return true;
    p31_property property = {slot->shown.name, P31_PROPERTY_TEXT, .text = slot->shown.text};
    double number = 0;
    if (slot->shown.type == P31_PARAMETER_TEXT || !parse(&number, slot, slot->shown.type))
        return p31_part_add_parameter(part, &property);
    const p31_real_shown shown = spell(number, slot->shown.type);
    property = (p31_property){property.name, (p31_property_type)slot->shown.type, shown.text, number, NULL};
    return p31_part_add_parameter(part, &property);
}

bool p31_view_record_parameters(p31_view *view) {
    const p31_parameter_slot *slots = view->parameters.items;
    bool recorded = true;
    view->part->parameters.count = 0;
    for (size_t i = 0; recorded && i < view->asked.count; i++)
        recorded = record(view->part, &slots[view->asked.items[i]]);
    for (size_t i = 0; recorded && i < view->parameters.count; i++)
        recorded = slots[i].asked || record(view->part, &slots[i]);
    return recorded;
}
