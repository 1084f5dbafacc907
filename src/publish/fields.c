#include "publish/fields.h"

#include "base/escape.h"
#include "plib31/number.h"

#include <math.h>
#include <string.h>

const p31_yaml_item *p31_yaml_field(const p31_yaml_item *map, const char *key) {
    for (size_t i = 0; map && map->value->kind == P31_YAML_MAP && i < map->value->items.count; i++)
        if (strcmp(map->value->items.items[i].key, key) == 0)
            return &map->value->items.items[i];
    return NULL;
}

static void refuse(p31_mistakes *mistakes, const p31_yaml_item *field, const char *wanted) {
    static const char *const kinds[] = {"nothing", "", "a list", "a map"};
    const char *quote = field->value->kind == P31_YAML_TEXT ? "'" : "";
    p31_mistake(mistakes, field->line, "%s%.100s%s must be %s, and is %s%.100s%s%s", field->key ? "'" : "",
                field->key ? field->key : "this entry", field->key ? "'" : "", wanted, quote,
                field->value->text, quote, kinds[field->value->kind]);
}

size_t p31_yaml_items(p31_mistakes *mistakes, const p31_yaml_item *field, p31_yaml_kind kind) {
    if (field && field->value->kind != kind && field->value->kind != P31_YAML_NOTHING)
        refuse(mistakes, field, kind == P31_YAML_MAP ? "a map, as in {key: value}" : "a list, as in [a, b]");
    return field && field->value->kind == kind ? field->value->items.count : 0;
}

const p31_yaml_item *p31_yaml_at(const p31_yaml_item *field, size_t index) {
    return &field->value->items.items[index];
}

void p31_yaml_keys(p31_mistakes *mistakes, const p31_yaml_item *map, const char *what, const char *keys,
                   size_t required) {
    const size_t before = mistakes->count;
    const size_t count = p31_yaml_items(mistakes, map, P31_YAML_MAP);
    if (!map || mistakes->count > before)
        return;
    const p31_arena_mark mark = p31_arena_save(&mistakes->pool->arena);
    p31_strings known = {0};
    p31_strings meant = {0};
    p31_strings_split(mistakes->pool, &known, keys, " ");
    for (size_t i = 0; i < count; i++) {
        const p31_yaml_item *item = &map->value->items.items[i];
        if (p31_strings_contain(&known, item->key))
            continue;
        const char *nearest = p31_nearest_word(item->key, &known);
        p31_mistake(mistakes, item->line, "%s has no key '%.100s'; the nearest is '%s'", what, item->key,
                    nearest);
        if (p31_is_slip_for(item->key, nearest))
            p31_strings_add_once(mistakes->pool, &meant, nearest);
    }
    for (size_t i = 0; i < required && i < known.count; i++)
        if (!p31_yaml_field(map, known.items[i]) && !p31_strings_contain(&meant, known.items[i]))
            p31_mistake(mistakes, map->line, "%s needs the key '%s'", what, known.items[i]);
    p31_arena_rewind(&mistakes->pool->arena, mark);
}

/* As a word processor or a mail program makes of straight ones. */
static bool has_curly_quotes(const char *text) {
    const size_t mark = strlen("“");
    const size_t length = strlen(text);
    return length > mark && strncmp(text, "“", mark) == 0 && strstr(text, "”") == text + length - mark;
}

const char *p31_yaml_text(p31_mistakes *mistakes, const p31_yaml_item *field) {
    if (field && !*field->value->text)
        refuse(mistakes, field, "text, in quotation marks if it starts with {, [ or #");
    if (field && has_curly_quotes(field->value->text))
        p31_doubt(mistakes, field->line,
                  "curly quotation marks stay in the text; YAML's are straight, as in \"text\"");
    return field && *field->value->text ? field->value->text : NULL;
}

double p31_yaml_positive(p31_mistakes *mistakes, const p31_yaml_item *field) {
    double value = 0;
    if (!field || (p31_real_parse(&value, field->value->text, strlen(field->value->text)) &&
                   isfinite(value) && value > 0))
        return value;
    refuse(mistakes, field, "a number above 0");
    return 0;
}

bool p31_yaml_flag(p31_mistakes *mistakes, const p31_yaml_item *field, bool otherwise) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    for (size_t i = 0; field && i < sizeof words / sizeof words[0]; i++)
        if (p31_equal_nocase(field->value->text, words[i]))
            return i % 2 == 1;
    if (field)
        refuse(mistakes, field, "true or false");
    return otherwise;
}

int p31_yaml_choice(p31_mistakes *mistakes, const p31_yaml_item *field, const char *choices, int otherwise) {
    if (!field)
        return otherwise;
    p31_strings words = {0};
    p31_strings_split(mistakes->pool, &words, choices, " ");
    for (size_t i = 0; i < words.count; i++)
        if (p31_equal_nocase(field->value->text, words.items[i]))
            return (int)i;
    refuse(mistakes, field,
           p31_pool_printf(mistakes->pool, "one of %s", p31_strings_join(mistakes->pool, &words, ", ")));
    return otherwise;
}

bool p31_yaml_colour(p31_mistakes *mistakes, const p31_yaml_item *field, double colour[3]) {
    if (!field)
        return false;
    const char *text = field->value->text;
    const size_t digits = *text == '#' ? strspn(text + 1, "0123456789abcdefABCDEF") : 0;
    if ((digits != 3 && digits != 6) || text[1 + digits]) {
        refuse(mistakes, field, "a colour such as \"#b8bcc2\", with the quotation marks");
        return false;
    }
    const size_t width = digits / 3;
    for (size_t i = 0; i < 3; i++)
        colour[i] = (16 * p31_hex_value(text[1 + i * width]) + p31_hex_value(text[(i + 1) * width])) / 255.0;
    return true;
}
