#include "publish/description.h"

#include "base/decode.h"
#include "base/error.h"
#include "base/path.h"
#include "base/utf8.h"
#include "family/lookup.h"
#include "publish/fields.h"

#define LIBRARY_KEYS "families title supplier description language shared"
#define FAMILY_KEYS                                                                                      \
    "id program table title description class name series material columns sets views formats pictures " \
    "protocol style length_unit angle_unit time_limit memory_limit sheet encoding delimiter decimal article"
#define LANGUAGES "eng ces dan deu fin fra hun ita jpn kor nld nor pol por rus spa swe tur ukr zho"

/* A folder's name leaves room in BMEcat's 255 characters for a path. The other two are BMEcat's own. */
enum { LONGEST_FOLDER_NAME = 48, LONGEST_PROPERTY_ID = 60, LONGEST_UNIT = 20 };

/* Osmium, in g/cm3. Only foams and gases have so few kg/m3. */
static const double DENSEST_METAL = 22.6;

static p31_said_text said(p31_mistakes *job, const p31_yaml_item *field) {
    return (p31_said_text){p31_yaml_text(job, field), field ? field->line : 0};
}

static const char *short_text(p31_mistakes *job, const p31_yaml_item *field, size_t most) {
    const char *text = p31_yaml_text(job, field);
    if (text && p31_utf8_skip(text, strlen(text), most) < strlen(text))
        p31_mistake(job, field->line, "'%s' can have at most %zu characters in BMEcat", field->key, most);
    return text;
}

static p31_said_text said_path(p31_mistakes *job, const p31_yaml_item *field) {
    p31_said_text path = said(job, field);
    if (path.text && *path.text != '/' && strchr(job->path, '/'))
        path.text = p31_join_path(job->pool, p31_folder_of(job->pool, job->path), path.text);
    return path;
}

static void check_folder_name(p31_mistakes *job, p31_map *taken, p31_said_text name) {
    char *lower = p31_pool_copy(job->pool, name.text);
    for (char *at = lower; *at; at++)
        *at = p31_lower(*at);
    const size_t length = strspn(lower, "abcdefghijklmnopqrstuvwxyz0123456789._-");
    if (lower[length] || length > LONGEST_FOLDER_NAME || strchr(".-", *lower) || lower[length - 1] == '.')
        p31_mistake(
            job, name.line,
            "'%.100s' names a folder, so it can have up to %d of A-Z, a-z, 0-9, '_', and inner '.' and '-'",
            name.text, LONGEST_FOLDER_NAME);
    else if (strstr(lower, "index.") == lower || strstr(lower, "plib31-") == lower ||
             strcmp(lower, P31_BMECAT_FILE) == 0)
        p31_mistake(job, name.line, "the name '%s' is kept for the library's own files", name.text);
    else if (p31_has_name(taken, lower))
        p31_mistake(job, name.line, "'%s' is taken already, and letter case does not count", name.text);
    p31_name_set(job->pool, taken, lower, 0);
}

/* A name alone stands for a map with that name. */
static const char *read_name(p31_mistakes *job, const p31_yaml_item *field, const char *what,
                             const char *keys) {
    if (field && field->value->kind == P31_YAML_TEXT)
        return p31_yaml_text(job, field);
    p31_yaml_keys(job, field, what, keys, 0);
    return p31_yaml_text(job, p31_yaml_field(field, "name"));
}

static p31_material read_material(p31_mistakes *job, const p31_yaml_item *field) {
    const char *name = read_name(job, field, "a material", "name density");
    const p31_yaml_item *given = p31_yaml_field(field, "density");
    const double density = p31_yaml_positive(job, given);
    if (density > 0 && density < DENSEST_METAL)
        p31_doubt(job, given->line, "a density is in kg/m3, so if %g is in g/cm3, write %g", density,
                  1000 * density);
    return (p31_material){name, density};
}

/* YAML reads `[1,5, 2,5]` as four numbers. The commas that have a space show that the others are decimal. */
static bool has_decimal_comma(p31_mistakes *job, const p31_yaml_item *values, size_t count) {
    size_t joined = 0;
    bool has_spaced = false;
    for (size_t i = 1; i < count; i++) {
        const p31_yaml_item *value = p31_yaml_at(values, i);
        const char *former = value[-1].value->text;
        has_spaced = has_spaced || (!value->is_unspaced && value->line == value[-1].line);
        if (!joined && value->is_unspaced && !former[strspn(former, "-0123456789")] &&
            p31_is_digit(*value->value->text) && !strchr(value->value->text, '.'))
            joined = i;
    }
    if (!joined || !has_spaced)
        return false;
    const p31_yaml_item *value = p31_yaml_at(values, joined);
    p31_mistake(job, value->line,
                "%.20s,%.20s is ambiguous: write one number with a decimal point, or two with a space after "
                "the comma",
                value[-1].value->text, value->value->text);
    return true;
}

static p31_said_series read_series(p31_mistakes *job, const p31_yaml_item *field) {
    p31_said_series series = {.column = {field->key, field->line}};
    const p31_yaml_item *values =
        field->value->kind == P31_YAML_LIST ? field : p31_yaml_field(field, "values");
    if (values != field)
        p31_yaml_keys(job, field, "a series", "values min max", 1);
    const size_t before = job->count;
    const size_t count = p31_yaml_items(job, values, P31_YAML_LIST);
    if (values && count == 0 && job->count == before)
        p31_mistake(job, values->line, "the series '%.100s' has no values", field->key);
    if (has_decimal_comma(job, values, count))
        return series;
    p31_map seen = {0};
    for (size_t i = 0; i < count; i++) {
        const p31_said_text value = said(job, p31_yaml_at(values, i));
        if (!value.text)
            continue;
        if (p31_has_name(&seen, value.text))
            p31_mistake(job, value.line, "the series '%.100s' has the value %.100s twice", field->key,
                        value.text);
        p31_name_set(job->pool, &seen, value.text, 0);
        P31_POOL_PUSH(job->pool, &series.values, value);
    }
    p31_map_free(&seen);
    series.bounds[0] = said(job, p31_yaml_field(field, "min"));
    series.bounds[1] = said(job, p31_yaml_field(field, "max"));
    return series;
}

static p31_said_column read_column(p31_mistakes *job, const p31_yaml_item *field) {
    p31_said_column column = {.facts.name = field->key, .line = field->line};
    p31_yaml_keys(job, field, "a column", "label unit id hidden", 0);
    column.facts.label = p31_yaml_text(job, p31_yaml_field(field, "label"));
    column.facts.unit = short_text(job, p31_yaml_field(field, "unit"), LONGEST_UNIT);
    column.facts.id = short_text(job, p31_yaml_field(field, "id"), LONGEST_PROPERTY_ID);
    column.is_hidden = p31_yaml_flag(job, p31_yaml_field(field, "hidden"), false);
    return column;
}

static void read_sets(p31_mistakes *job, p31_said_family *family, const p31_yaml_item *field) {
    const size_t count = p31_yaml_items(job, field, P31_YAML_MAP);
    p31_set_facts *sets = p31_pool_zero(job->pool, count, sizeof *sets);
    family->set_lines = p31_pool_zero(job->pool, count, sizeof *family->set_lines);
    for (size_t i = 0; sets && family->set_lines && i < count; i++) {
        const p31_yaml_item *set = p31_yaml_at(field, i);
        p31_yaml_keys(job, set, "a set", "colour material component", 0);
        sets[i].name = set->key;
        sets[i].has_colour = p31_yaml_colour(job, p31_yaml_field(set, "colour"), sets[i].colour);
        sets[i].material = read_material(job, p31_yaml_field(set, "material"));
        sets[i].component = p31_yaml_flag(job, p31_yaml_field(set, "component"), false);
        family->set_lines[i] = set->line;
    }
    family->facts.sets = sets;
    family->facts.set_count = count;
}

static p31_strings read_formats(p31_mistakes *job, const p31_yaml_item *field) {
    p31_strings formats = {0};
    const size_t count = p31_yaml_items(job, field, P31_YAML_LIST);
    for (size_t i = 0; i < count; i++) {
        const p31_said_text format = said(job, p31_yaml_at(field, i));
        if (!format.text)
            continue;
        p31_strings_add(job->pool, &formats, format.text);
        if (p31_format_of_path(p31_pool_printf(job->pool, ".%s", format.text)) != P31_FORMAT_UNKNOWN)
            continue;
        p31_strings known = {0};
        for (int k = P31_FORMAT_P21; p31_format_extension((p31_format)k); k++)
            p31_strings_add(job->pool, &known, p31_format_extension((p31_format)k));
        p31_mistake(job, format.line, "there is no format '%.100s'; the nearest is '%s'", format.text,
                    p31_nearest_word(format.text, &known));
    }
    return formats;
}

static void fix_parameter(p31_mistakes *job, p31_said_view *view, const p31_yaml_item *field) {
    const p31_assignment fixed = {field->key, p31_yaml_text(job, field)};
    P31_POOL_PUSH(job->pool, &view->fixed, fixed);
    P31_POOL_PUSH(job->pool, &view->fixed_lines, field->line);
}

/* Any other key of a view is a parameter, unless it looks like a slip. */
static void read_fixed(p31_mistakes *job, p31_said_view *view, const p31_yaml_item *field) {
    p31_strings keys = {0};
    p31_strings_split(job->pool, &keys, P31_VIEW_KEYS, " ");
    for (size_t i = 0, count = p31_yaml_items(job, field, P31_YAML_MAP); i < count; i++) {
        const p31_yaml_item *item = p31_yaml_at(field, i);
        const char *nearest = p31_nearest_word(item->key, &keys);
        if (strcmp(nearest, item->key) == 0)
            continue;
        if (p31_is_slip_for(item->key, nearest) || item->value->kind != P31_YAML_TEXT)
            p31_mistake(job, item->line, "a view has no key '%.100s'; the nearest is '%s'", item->key,
                        nearest);
        else
            fix_parameter(job, view, item);
    }
    const p31_yaml_item *parameters = p31_yaml_field(field, "parameters");
    for (size_t i = 0, count = p31_yaml_items(job, parameters, P31_YAML_MAP); i < count; i++)
        fix_parameter(job, view, p31_yaml_at(parameters, i));
}

/* `field` is NULL for the one view of a family that names none. */
static void add_view(p31_mistakes *job, p31_said_family *family, const p31_yaml_item *field,
                     const p31_strings *formats) {
    p31_said_view view = {.power = p31_yaml_choice(job, p31_yaml_field(field, "power"), "1 2 3", -1) + 1};
    read_fixed(job, &view, field);
    view.formats = read_formats(job, p31_yaml_field(field, "formats"));
    if (view.formats.count == 0)
        view.formats = *formats;
    if (view.formats.count == 0)
        p31_strings_split(job->pool, &view.formats, view.power == 1 ? "p21 step svg dxf" : "p21 step", " ");
    const char *name = field ? field->key : "default";
    const char *title = p31_yaml_text(job, p31_yaml_field(field, "title"));
    const char *folder = family->views.count == 0 ? "" : p31_join_path(job->pool, P31_VIEWS_FOLDER, name);
    P31_POOL_PUSH(job->pool, &family->views, view);
    P31_POOL_PUSH(job->pool, &family->listed_views,
                  (p31_listed_view){.name = name, .title = title ? title : name, .folder = folder});
}

static void read_views(p31_mistakes *job, p31_said_family *family, const p31_yaml_item *field) {
    const p31_strings formats = read_formats(job, p31_yaml_field(field, "formats"));
    const p31_yaml_item *views = p31_yaml_field(field, "views");
    const size_t count = p31_yaml_items(job, views, P31_YAML_MAP);
    p31_map taken = {0};
    for (size_t i = 0; i < count; i++) {
        check_folder_name(job, &taken,
                          (p31_said_text){p31_yaml_at(views, i)->key, p31_yaml_at(views, i)->line});
        add_view(job, family, p31_yaml_at(views, i), &formats);
    }
    p31_map_free(&taken);
    if (count == 0)
        add_view(job, family, NULL, &formats);
}

static p31_table_options read_table_options(p31_mistakes *job, const p31_yaml_item *field) {
    p31_table_options options = {.sheet = p31_yaml_text(job, p31_yaml_field(field, "sheet"))};
    const p31_said_text encoding = said(job, p31_yaml_field(field, "encoding"));
    if (encoding.text && !p31_is_known_encoding(encoding.text))
        p31_mistake(job, encoding.line, "'%.100s' is no known encoding, such as CP1251", encoding.text);
    options.encoding = encoding.text;
    options.delimiter =
        "\0,;|\t"[p31_yaml_choice(job, p31_yaml_field(field, "delimiter"), ", ; | tab", -1) + 1];
    options.decimal =
        (p31_decimal_mark)(p31_yaml_choice(job, p31_yaml_field(field, "decimal"), "point comma", -1) + 1);
    return options;
}

/* The choices are in the order of their enumerations. */
static p31_run_options read_run_options(p31_mistakes *job, const p31_yaml_item *field) {
    p31_run_options options = {.time_limit = p31_yaml_positive(job, p31_yaml_field(field, "time_limit"))};
    const double mebibytes = p31_yaml_positive(job, p31_yaml_field(field, "memory_limit"));
    options.memory_limit = mebibytes < INT32_MAX ? (uint64_t)mebibytes : INT32_MAX;
    options.view.length_unit =
        (p31_length_unit)p31_yaml_choice(job, p31_yaml_field(field, "length_unit"), "mm m in", 0);
    options.view.angle_unit =
        (p31_angle_unit)p31_yaml_choice(job, p31_yaml_field(field, "angle_unit"), "deg rad grad", 0);
    options.exporting.protocol =
        (p31_protocol)p31_yaml_choice(job, p31_yaml_field(field, "protocol"), "ap214 ap242", 0);
    return options;
}

static p31_said_family read_family(p31_mistakes *job, const p31_yaml_item *field, p31_map *ids) {
    p31_yaml_keys(job, field, "a family", FAMILY_KEYS, 3);
    const p31_said_text id = said(job, p31_yaml_field(field, "id"));
    if (id.text)
        check_folder_name(job, ids, id);
    p31_said_family family = {.id = id.text, .program = said_path(job, p31_yaml_field(field, "program"))};
    family.table = said_path(job, p31_yaml_field(field, "table"));
    const char *title = p31_yaml_text(job, p31_yaml_field(field, "title"));
    family.facts.description = title ? title : id.text;
    family.description = p31_yaml_text(job, p31_yaml_field(field, "description"));
    family.facts.class_name = p31_yaml_text(job, p31_yaml_field(field, "class"));
    family.name = said(job, p31_yaml_field(field, "name"));
    family.article = said(job, p31_yaml_field(field, "article"));
    const p31_yaml_item *series = p31_yaml_field(field, "series");
    for (size_t i = 0, count = p31_yaml_items(job, series, P31_YAML_MAP); i < count; i++)
        P31_POOL_PUSH(job->pool, &family.series, read_series(job, p31_yaml_at(series, i)));
    family.facts.material = read_material(job, p31_yaml_field(field, "material"));
    const p31_yaml_item *columns = p31_yaml_field(field, "columns");
    for (size_t i = 0, count = p31_yaml_items(job, columns, P31_YAML_MAP); i < count; i++)
        P31_POOL_PUSH(job->pool, &family.columns, read_column(job, p31_yaml_at(columns, i)));
    read_sets(job, &family, p31_yaml_field(field, "sets"));
    read_views(job, &family, field);
    family.options.table = read_table_options(job, field);
    family.options.run = read_run_options(job, field);
    const p31_said_text style = said_path(job, p31_yaml_field(field, "style"));
    family.options.run.exporting.style_file = style.text;
    family.style_line = style.line;
    family.options.pictures =
        p31_yaml_flag(job, p31_yaml_field(field, "pictures"), true) ? P31_PICTURES_YES : P31_PICTURES_NO;
    return family;
}

static p31_library_heading read_heading(p31_mistakes *job, const p31_yaml_item *root) {
    p31_library_heading heading = {.title = p31_yaml_text(job, p31_yaml_field(root, "title"))};
    heading.title = heading.title ? heading.title : "Parts library";
    heading.supplier = read_name(job, p31_yaml_field(root, "supplier"), "the supplier", "name");
    heading.description = p31_yaml_text(job, p31_yaml_field(root, "description"));
    const size_t language = (size_t)p31_yaml_choice(job, p31_yaml_field(root, "language"), LANGUAGES, 0);
    heading.language = p31_pool_span(job->pool, &LANGUAGES[language * sizeof "eng"], strlen("eng"));
    return heading;
}

p31_status p31_read_description(p31_said_library *library, p31_mistakes *mistakes, p31_error *error) {
    p31_yaml_item root;
    size_t guessed_at;
    const p31_status status = p31_yaml_read(&root, &guessed_at, mistakes->pool, mistakes->path, error);
    if (status != P31_OK)
        return status;
    if (guessed_at > 0)
        p31_doubt(mistakes, guessed_at, "this line is not UTF-8, so the file is read as Windows-1252");
    p31_yaml_keys(mistakes, &root, "a library", LIBRARY_KEYS, 1);
    *library = (p31_said_library){.heading = read_heading(mistakes, &root)};
    const p31_yaml_item *families = p31_yaml_field(&root, "families");
    const size_t count = p31_yaml_items(mistakes, families, P31_YAML_LIST);
    if (families && count == 0 && mistakes->count == 0)
        p31_mistake(mistakes, families->line, "'families' lists no family");
    p31_map ids = {0};
    for (size_t i = 0; i < count && !mistakes->pool->failed; i++) {
        p31_said_family family = read_family(mistakes, p31_yaml_at(families, i), &ids);
        family.facts.supplier = library->heading.supplier;
        P31_POOL_PUSH(mistakes->pool, &library->families, family);
    }
    p31_map_free(&ids);
    return p31_mistakes_status(mistakes, error);
}
