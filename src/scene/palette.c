#include "scene/palette.h"

#include <stdlib.h>
#include <string.h>

#include "base/decode.h"
#include "base/error.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/number.h"
#include "base/text.h"
#include "base/utf8.h"

enum { FILE_MAX = 1 << 20, QUOTE_MAX = 60 };

/* What a line of the file may set on a pen. */
enum {
    COLOUR = 1,
    WIDTH = 2,
    DASHES = 4,
    SIZE = 8,
    SHOW = 16,
    LINE = COLOUR | WIDTH | DASHES | SHOW,
    POINT = COLOUR | WIDTH | SIZE | SHOW
};

#define THIN 0.18
#define MIDDLE 0.35
#define THICK 0.5

static const struct {
    unsigned keys;
    p31_pen pen;
} defaults[P31_PENS] = {
    {LINE, {"plain_solid_line_middle", .width = MIDDLE}},
    {LINE, {"plain_solid_line_thick", .width = THICK}},
    {LINE, {"plain_solid_line_thin", .width = THIN}},
    {LINE, {"plain_dashed_line_thick", THICK, .dashes = {3, 1}}},
    {LINE, {"plain_dashed_line_thin", THIN, .dashes = {2, 0.75}}},
    {LINE, {"alternate_long_dash_dot_line_thick", THICK, .dashes = {8, 1, 0.5, 1}}},
    {LINE, {"alternate_long_dash_dot_line_thin", THIN, .dashes = {6, 0.75, 0.25, 0.75}}},
    {LINE, {"alternate_long_dash_double_dot_line_thin", THIN, .dashes = {6, 0.75, 0.25, 0.75, 0.25, 0.75}}},
    {LINE, {"alternate_long_dash_dot_line_thin_thicken_parts", THIN, .dashes = {6, 0.75, 0.25, 0.75}}},
    {LINE, {"virtual_line", THIN, .unseen = true}},
    {LINE, {"tangent_edge", .width = THIN}},
    {POINT, {"asterisk_point", THIN, .marker = P31_MARKER_ASTERISK, .size = 2}},
    {POINT, {"circle_point", THIN, .marker = P31_MARKER_CIRCLE, .size = 2}},
    {POINT, {"dot_point", THIN, .marker = P31_MARKER_DOT, .size = 0.7}},
    {POINT, {"plus_point", THIN, .marker = P31_MARKER_PLUS, .size = 2}},
    {POINT, {"square_point", THIN, .marker = P31_MARKER_SQUARE, .size = 2}},
    {POINT, {"triangle_point", THIN, .marker = P31_MARKER_TRIANGLE, .size = 2}},
    {POINT, {"x_point", THIN, .marker = P31_MARKER_X, .size = 2}},
    {POINT, {"virtual_point", THIN, .marker = P31_MARKER_PLUS, .size = 2, .unseen = true}},
    {WIDTH, {"thin_hatch_line", .width = THIN}},
    {WIDTH, {"middle_thick_hatch_line", .width = MIDDLE}},
    {WIDTH, {"thick_hatch_line", .width = THICK}},
    {COLOUR | SHOW, {.name = P31_HATCH_COLOUR}},
    {COLOUR | SHOW, {"opaque_fill_area", .colour = {255, 255, 255}}},
    {0, {"empty_fill_area", .unseen = true}},
    {COLOUR, {"solid_surface", .colour = {180, 185, 190}}},
    {COLOUR | SHOW, {"background", .colour = {255, 255, 255}}}};

/* ---- Pens ---- */

size_t p31_pen_dash_count(const p31_pen *pen) {
    size_t count = 0;
    while (count < P31_DASHES_MAX && pen->dashes[count] > 0)
        count++;
    return count;
}

double p31_pen_period(const p31_pen *pen) {
    double period = 0;
    for (size_t i = 0; i < P31_DASHES_MAX; i++)
        period += pen->dashes[i];
    return period;
}

void p31_pen_scale(p31_pen *pen, double factor, bool all) {
    unsigned kept = all ? 0 : pen->chosen;
    pen->width *= kept & WIDTH ? 1 : factor;
    pen->size *= kept & SIZE ? 1 : factor;
    for (size_t i = 0; i < P31_DASHES_MAX; i++)
        pen->dashes[i] *= kept & DASHES ? 1 : factor;
}

/* P31_PENS if there is none. */
static size_t index_of(const char *name) {
    p31_hatch_width width;
    if (p31_equal_nocase(name, p31_style_default(P31_STYLE_CURVE)->id))
        return 0;
    if (p31_hatch_width_parse(&width, name))
        name = p31_hatch_width_name(width);
    size_t i = 0;
    while (i < P31_PENS && !p31_equal_nocase(defaults[i].pen.name, name))
        i++;
    return i;
}

const p31_pen *p31_palette_find(const p31_palette *palette, const char *name) {
    size_t index = index_of(name);
    return index < P31_PENS ? &palette->pens[index] : NULL;
}

const p31_pen *p31_palette_pen(const p31_palette *palette, const p31_style *style) {
    return p31_palette_find(palette, p31_style_drawn(style)->id);
}

p31_pen p31_palette_hatch_pen(const p31_palette *palette, const p31_hatching *hatching) {
    /* Table 13 */
    static const double fonts[][P31_DASHES_MAX] = {[P31_HATCH_DASHED] = {4, 1.5},
                                                   [P31_HATCH_CHAIN] = {7, 1, 1, 1},
                                                   [P31_HATCH_CHAIN_DOUBLE_DASH] = {7, 1, 1, 1, 1, 1},
                                                   [P31_HATCH_DOTTED] = {1, 1}};
    p31_pen pen = palette->pens[index_of(P31_HATCH_COLOUR)];
    pen.name = p31_hatch_width_name(hatching->width);
    const p31_pen *nib = &palette->pens[index_of(pen.name)];
    pen.width = nib->width;
    pen.chosen = nib->chosen | DASHES;
    memcpy(pen.dashes, fonts[hatching->font], sizeof pen.dashes);
    return pen;
}

/* ---- Values ---- */

static bool set_colour(p31_pen *pen, const char *value) {
    static const char *const names[][2] = {{"black", "#000"},   {"white", "#fff"},    {"grey", "#808080"},
                                           {"gray", "#808080"}, {"red", "#f00"},      {"green", "#008000"},
                                           {"blue", "#00f"},    {"yellow", "#ff0"},   {"cyan", "#0ff"},
                                           {"magenta", "#f0f"}, {"orange", "#ffa500"}};
    for (size_t i = 0; i < P31_COUNT(names); i++)
        if (p31_equal_nocase(value, names[i][0]))
            value = names[i][1];
    size_t length = strlen(value);
    if (value[0] != '#' || (length != 4 && length != 7))
        return false;
    uint32_t code = 0;
    for (size_t i = 0; i < 6; i++) {
        int digit = p31_hex_value(value[1 + (length == 7 ? i : i / 2)]);
        if (digit < 0)
            return false;
        code = code << 4 | (uint32_t)digit;
    }
    pen->colour = (p31_colour){(uint8_t)(code >> 16), (uint8_t)(code >> 8), (uint8_t)code};
    pen->coloured = true;
    return true;
}

static bool parse_length(double *length, const char *text, size_t size) {
    return p31_real_parse(length, text, size) && *length >= 0.001 && *length <= 1000;
}

static bool set_width(p31_pen *pen, const char *value) {
    return parse_length(&pen->width, value, strlen(value));
}

static bool set_size(p31_pen *pen, const char *value) {
    return parse_length(&pen->size, value, strlen(value));
}

static bool set_dashes(p31_pen *pen, const char *value) {
    memset(pen->dashes, 0, sizeof pen->dashes);
    if (p31_equal_nocase(value, "none"))
        return true;
    for (size_t count = 0; count < P31_DASHES_MAX;) {
        size_t length = strcspn(value, ",");
        if (!parse_length(&pen->dashes[count++], value, length))
            return false;
        if (value[length] == '\0')
            return count % 2 == 0;
        value += length + 1;
    }
    return false;
}

static bool set_show(p31_pen *pen, const char *value) {
    pen->unseen = p31_equal_nocase(value, "no");
    return pen->unseen || p31_equal_nocase(value, "yes");
}

#define A_COLOUR "#rrggbb, #rgb or a name such as red"
#define A_LENGTH "millimetres, from 0.001 to 1000"

typedef struct key {
    const char *name;
    unsigned bit;
    bool (*set)(p31_pen *pen, const char *value);
    const char *expected;
} key;

static const key keys[] = {
    {"colour", COLOUR, set_colour, A_COLOUR},
    {"color", COLOUR, set_colour, A_COLOUR},
    {"width", WIDTH, set_width, A_LENGTH},
    {"size", SIZE, set_size, A_LENGTH},
    {"dashes", DASHES, set_dashes, "none, or up to 4 pairs of dash and gap such as 3,1, in " A_LENGTH},
    {"show", SHOW, set_show, "yes or no"}};

/* ---- Lines of the file ---- */

/* For "%.*s": the user's word, cut short between characters. */
#define QUOTED(word) (int)p31_utf8_fit((word), strlen(word), QUOTE_MAX), (word)

/* Ends the line before its comment, which may be in any code page. A '#' inside a word starts a colour. */
static void drop_comment(char *line) {
    bool quoted = false;
    for (char *at = line; *at; at++) {
        quoted ^= *at == '"';
        if (*at == '#' && !quoted && (at == line || at[-1] == ' ' || at[-1] == '\t')) {
            *at = '\0';
            return;
        }
    }
}

/* Ends the next word in place, and drops the quotes that keep its spaces. NULL at the end of the line. */
static char *next_word(char **cursor) {
    char *word = *cursor + strspn(*cursor, " \t");
    if (*word == '\0')
        return NULL;
    char *from = word, *to = word;
    for (bool quoted = false; *from && (quoted || (*from != ' ' && *from != '\t')); from++)
        if (*from == '"')
            quoted = !quoted;
        else
            *to++ = *from;
    *cursor = *from ? from + 1 : from;
    *to = '\0';
    return word;
}

static bool has_open_quote(const char *line) {
    bool quoted = false;
    for (; *line; line++)
        quoted ^= *line == '"';
    return quoted;
}

/* Ends the key in place, and gives the value. NULL is P31_E_INPUT. */
static const char *split_setting(char *setting, p31_error *error) {
    char *value = strchr(setting, '=');
    if (value)
        *value++ = '\0';
    else
        p31_error_set(error, P31_E_INPUT, "expected KEY=VALUE without spaces, not '%.*s'", QUOTED(setting));
    return value;
}

static p31_status apply_set_setting(p31_set_facts *set, char *setting, p31_error *error) {
    const char *value = split_setting(setting, error), *expected;
    if (!value)
        return P31_E_INPUT;
    if (p31_equal_nocase(setting, "colour") || p31_equal_nocase(setting, "color")) {
        p31_pen pen = {0};
        set->has_colour = set_colour(&pen, value);
        set->colour[0] = pen.colour.red / 255.0;
        set->colour[1] = pen.colour.green / 255.0;
        set->colour[2] = pen.colour.blue / 255.0;
        expected = set->has_colour ? NULL : A_COLOUR;
    } else if (p31_equal_nocase(setting, "material")) {
        set->material.name = value;
        expected = *value ? NULL : "a name";
    } else if (p31_equal_nocase(setting, "density")) {
        double *density = &set->material.density;
        expected = p31_real_parse(density, value, strlen(value)) && *density > 0 && *density <= 1e5
                       ? NULL
                       : "kg/m3, above 0 and up to 100000";
    } else if (p31_equal_nocase(setting, "component")) {
        set->component = p31_equal_nocase(value, "yes");
        expected = set->component ? NULL : "yes";
    } else {
        return p31_fail(error, P31_E_INPUT,
                        "unknown key '%.*s'; the keys of a set are colour, material, density and component",
                        QUOTED(setting));
    }
    return expected
               ? p31_fail(error, P31_E_INPUT, "%s must be %s, not '%.*s'", setting, expected, QUOTED(value))
               : P31_OK;
}

/* What follows the word `set`. */
static p31_status apply_set(p31_set_styles *sets, char *line, p31_error *error) {
    p31_set_facts set = {.name = next_word(&line)};
    char *setting = next_word(&line);
    p31_status status =
        setting ? P31_OK : p31_fail(error, P31_E_INPUT, "expected a name and KEY=VALUE after 'set'");
    for (; setting && status == P31_OK; setting = next_word(&line))
        status = apply_set_setting(&set, setting, error);
    if (status == P31_OK && set.material.density > 0 && !set.material.name)
        return p31_fail(error, P31_E_INPUT, "a density needs material=NAME on the same line");
    if (status != P31_OK || !sets)
        return status;
    const char *material = set.material.name;
    set.name = p31_arena_strdup(sets->arena, set.name);
    set.material.name = material ? p31_arena_strdup(sets->arena, material) : NULL;
    return set.name && (!material || set.material.name) && P31_PUSH(&sets->lines, set)
               ? P31_OK
               : p31_fail_memory(error);
}

/* A bit for each pen that the name stands for. */
static uint32_t pens_named(const char *name) {
    unsigned family = p31_equal_nocase(name, "lines") ? LINE : p31_equal_nocase(name, "points") ? POINT : 0;
    uint32_t pens = 0;
    for (size_t i = 0, only = index_of(name); i < P31_PENS; i++)
        if (i == only || (family != 0 && defaults[i].keys == family))
            pens |= UINT32_C(1) << i;
    return pens;
}

static p31_status apply_setting(p31_palette *palette, const char *name, uint32_t pens, char *setting,
                                p31_error *error) {
    const char *value = split_setting(setting, error);
    if (!value)
        return P31_E_INPUT;
    const key *k = keys;
    while (k < keys + P31_COUNT(keys) && !p31_equal_nocase(k->name, setting))
        k++;
    if (k == keys + P31_COUNT(keys))
        return p31_fail(error, P31_E_INPUT,
                        "unknown key '%.*s'; the keys are colour, width, dashes, size and show",
                        QUOTED(setting));
    for (size_t i = 0; i < P31_PENS; i++) {
        if (!(pens >> i & 1))
            continue;
        if (!(defaults[i].keys & k->bit))
            return p31_fail(error, P31_E_INPUT, "'%s' takes no %s", name, k->name);
        palette->pens[i].chosen |= (uint8_t)k->bit;
        if (!k->set(&palette->pens[i], value))
            return p31_fail(error, P31_E_INPUT, "%s must be %s, not '%.*s'", k->name, k->expected,
                            QUOTED(value));
    }
    return P31_OK;
}

/* line = [ [ "set" ] name setting { setting } ] [ '#' comment ] */
static p31_status apply_line(p31_palette *palette, char *line, p31_error *error) {
    drop_comment(line);
    if (!p31_utf8_valid(line, strlen(line)))
        return p31_fail(error, P31_E_INPUT, "this is not UTF-8 text");
    if (has_open_quote(line))
        return p31_fail(error, P31_E_INPUT, "a quote is not closed");
    const char *name = next_word(&line);
    if (!name)
        return P31_OK;
    if (p31_equal_nocase(name, "set"))
        return apply_set(palette->sets, line, error);
    uint32_t pens = pens_named(name);
    if (pens == 0)
        return p31_fail(error, P31_E_INPUT,
                        "unknown style '%.*s'; expected a style of the standard, such as "
                        "plain_solid_line_thick, or lines, points, tangent_edge, background or set",
                        QUOTED(name));
    char *setting = next_word(&line);
    p31_status status =
        setting ? P31_OK : p31_fail(error, P31_E_INPUT, "expected KEY=VALUE after '%s'", name);
    for (; setting && status == P31_OK; setting = next_word(&line))
        status = apply_setting(palette, name, pens, setting, error);
    return status;
}

p31_status p31_palette_apply(p31_palette *palette, const char *bytes, size_t size, const char *path,
                             p31_error *error) {
    p31_decoded decoded;
    p31_status status = p31_decode_or_keep(&decoded, bytes, size, path, error);
    char *rest = decoded.text;
    for (size_t number = 1; status == P31_OK && rest; number++) {
        status = apply_line(palette, strsep(&rest, "\n"), error);
        if (status != P31_OK)
            p31_error_prefix(error, "%s:%zu: ", path, number);
    }
    free(decoded.text);
    return status;
}

static p31_status load(p31_palette *palette, p31_set_styles *sets, const char *path, p31_error *error) {
    palette->sets = sets;
    for (size_t i = 0; i < P31_PENS; i++)
        palette->pens[i] = defaults[i].pen;
    if (!path)
        return P31_OK;
    char *text;
    size_t size;
    p31_status status = p31_file_read(&text, &size, path, FILE_MAX, error);
    if (status != P31_OK)
        return status;
    status = p31_palette_apply(palette, text, size, path, error);
    free(text);
    /* Table 10 gives an opaque area the background's colour. */
    p31_pen *opaque = &palette->pens[index_of("opaque_fill_area")];
    if (!opaque->coloured)
        opaque->colour = palette->pens[index_of("background")].colour;
    return status;
}

p31_status p31_palette_load(p31_palette *palette, const char *path, p31_error *error) {
    return load(palette, NULL, path, error);
}

p31_status p31_set_styles_load(p31_set_styles *sets, const char *path, p31_error *error) {
    p31_palette palette;
    return load(&palette, sets, path, error);
}
