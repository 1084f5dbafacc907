#include "archive/shapes.h"

#include "archive/paths.h"
#include "archive/tag_files.h"
#include "base/error.h"
#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define VERSION "1"
#define UNKNOWN "unknown"

enum { DIGITS = 12 };

static const struct fact_row {
    const char *label, *noun, *unit;
    size_t numbers;
} FACTS[P31_RECORDED_COUNT] = {
    {"Solids", "number of solids", "", 1},
    {"Sheets", "number of sheets", "", 1},
    {"Faces", "number of faces", "", 1},
    {"Volume", "volume", " mm3", 1},
    {"Area", "area", " mm2", 1},
    {"Centroid", "centroid", " mm", 3},
    {"Box-Min", "box's lowest corner", " mm", 3},
    {"Box-Max", "box's highest corner", " mm", 3},
};

static const char PREAMBLE[] =
    "# The shape in each STEP file of this bag, as it was when the bag was made. An assembly\n"
    "# counts every placed part, also those in other files. Volume and centroid are those of the\n"
    "# solids; the area is theirs too, or where there are none that of the open sheets. The box is\n"
    "# the least one along the file's axes. Points are x, y and z.\n"
    "# A verdict is sound, doubtful (it opens, with a warning), unchecked (not all could be\n"
    "# checked) or broken (it opens wrongly or not at all).\n"
    "# The shape is unchanged if the counts are equal, volume and area differ by no more than the\n"
    "# tolerance times their value, and coordinates by no more than it times the box's diagonal.\n";

void p31_shape_record_take(p31_shape_record *record, const p31_inspection *inspection) {
    const double single[] = {(double)inspection->solids, (double)inspection->sheets,
                             (double)inspection->faces, inspection->measured ? inspection->volume : NAN,
                             inspection->measured ? inspection->area : NAN};
    record->verdict = inspection->verdict;
    for (size_t i = 0; i < P31_COUNT(single); i++)
        record->facts[i][0] = single[i];
    for (size_t k = 0; k < 3; k++) {
        record->facts[P31_RECORDED_CENTROID][k] = inspection->measured ? inspection->centroid[k] : NAN;
        record->facts[P31_RECORDED_BOX_MIN][k] = inspection->box_min[k];
        record->facts[P31_RECORDED_BOX_MAX][k] = inspection->box_max[k];
    }
}

static bool is_known(const p31_shape_record *record, p31_recorded fact) {
    for (size_t k = 0; k < FACTS[fact].numbers; k++)
        if (!isfinite(record->facts[fact][k]))
            return false;
    return true;
}

/* NaN if there is no box. */
static double diagonal_of(const p31_shape_record *record) {
    const double *low = record->facts[P31_RECORDED_BOX_MIN], *high = record->facts[P31_RECORDED_BOX_MAX];
    return hypot(hypot(high[0] - low[0], high[1] - low[1]), high[2] - low[2]);
}

typedef struct fact_shown {
    char text[3 * P31_REAL_MAX + 8];
} fact_shown;

/* A coordinate that is only rounding error is 0. */
static fact_shown show(const p31_shape_record *record, p31_recorded fact) {
    fact_shown shown = {UNKNOWN};
    const struct fact_row *row = &FACTS[fact];
    const double noise = row->numbers == 3 ? pow(10, -DIGITS) * diagonal_of(record) : 0;
    for (size_t k = 0, at = 0; k < row->numbers && is_known(record, fact); k++) {
        char number[P31_REAL_MAX];
        p31_real_rounded(number, fabs(record->facts[fact][k]) <= noise ? 0 : record->facts[fact][k], DIGITS);
        at += (size_t)snprintf(shown.text + at, sizeof shown.text - at, "%s%s", number,
                               k + 1 < row->numbers ? " " : row->unit);
    }
    return shown;
}

static void write_record(p31_text *text, const p31_shape_record *record) {
    p31_text_puts(text, "\nFile: ");
    p31_bag_path_escape(text, record->path);
    p31_text_printf(text, "\nVerdict: %s\n", p31_verdict_name(record->verdict));
    if (record->fault) {
        p31_text_puts(text, "Finding: ");
        for (const char *at = record->fault; *at; at++)
            p31_text_append(text, (unsigned char)*at < ' ' ? " " : at, 1);
        p31_text_putc(text, '\n');
    }
    for (p31_recorded fact = 0; fact < P31_RECORDED_COUNT; fact++)
        p31_text_printf(text, "%s: %s\n", FACTS[fact].label, show(record, fact).text);
}

void p31_shape_records_write(p31_text *text, const p31_shape_records *records) {
    p31_text_printf(text, "%sShapes-Version: " VERSION "\nTolerance: %s\n", PREAMBLE,
                    p31_real_show(P31_BAG_SHAPES_TOLERANCE).text);
    for (size_t i = 0; i < records->count; i++)
        write_record(text, &records->items[i]);
}

/* ---- Reading ---- */

typedef struct reading {
    p31_bag *bag;
    p31_tag_text text;
    char *line; /* The next one, or NULL at the end. */
} reading;

static void advance(reading *r) {
    do
        r->line = p31_tag_text_next(&r->text);
    while (r->line && r->line[0] == '#');
}

/* The value of the next line if it has this label, or NULL. */
static char *value_of(const reading *r, const char *label) {
    const size_t length = strlen(label);
    return r->line && strncmp(r->line, label, length) == 0 && strncmp(r->line + length, ": ", 2) == 0
               ? r->line + length + 2
               : NULL;
}

static bool expect(reading *r, bool found, const char *label, const char *example) {
    if (found)
        advance(r);
    else
        p31_bag_fault(r->bag, P31_BAG_SHAPES, r->text.line, "expected a line such as '%s: %s'", label,
                      example);
    return found;
}

static bool parse_numbers(double *numbers, size_t count, const char *unit, const char *text) {
    for (size_t k = 0; text && k < count; k++) {
        text += k > 0 && *text == ' ';
        const size_t length = strcspn(text, " ");
        if (!p31_real_parse(&numbers[k], text, length) || !isfinite(numbers[k]))
            return false;
        text += length;
    }
    return text && strcmp(text, unit) == 0;
}

static bool read_fact(reading *r, double numbers[3], p31_recorded fact) {
    const struct fact_row *row = &FACTS[fact];
    const char *value = value_of(r, row->label);
    numbers[0] = numbers[1] = numbers[2] = NAN;
    const bool found =
        value && (strcmp(value, UNKNOWN) == 0 || parse_numbers(numbers, row->numbers, row->unit, value));
    return expect(r, found, row->label, show(&(p31_shape_record){0}, fact).text);
}

static bool read_record(reading *r, p31_shape_record *record, p31_pool *pool) {
    char *path = value_of(r, "File");
    if (!expect(r, path != NULL, "File", "data/part.stp"))
        return false;
    p31_bag_path_unescape(path, true);
    *record = (p31_shape_record){.path = p31_pool_copy(pool, path)};
    const char *verdict = value_of(r, "Verdict");
    while (verdict && record->verdict < P31_VERDICT_BROKEN &&
           strcmp(verdict, p31_verdict_name(record->verdict)) != 0)
        record->verdict++;
    bool ok =
        expect(r, verdict && strcmp(verdict, p31_verdict_name(record->verdict)) == 0, "Verdict", "sound");
    if (ok && value_of(r, "Finding"))
        advance(r);
    for (p31_recorded fact = 0; ok && fact < P31_RECORDED_COUNT; fact++)
        ok = read_fact(r, record->facts[fact], fact);
    return ok;
}

static bool read_head(reading *r, double *tolerance) {
    advance(r);
    const char *version = value_of(r, "Shapes-Version");
    if (version && strcmp(version, VERSION) != 0) {
        p31_bag_warn(r->bag, P31_BAG_SHAPES, r->text.line,
                     "version %s is not known to this plib31, so the shapes are not compared", version);
        return false;
    }
    return expect(r, version != NULL, "Shapes-Version", VERSION) &&
           expect(r, parse_numbers(tolerance, 1, "", value_of(r, "Tolerance")) && *tolerance >= 0,
                  "Tolerance", "1e-6");
}

p31_status p31_shape_records_read(p31_shape_records *records, double *tolerance, p31_pool *pool, p31_bag *bag,
                                  p31_error *error) {
    reading r = {.bag = bag};
    const p31_status status = p31_tag_text_read(&r.text, bag, P31_BAG_SHAPES, error);
    p31_shape_record record;
    if (r.text.text && read_head(&r, tolerance))
        while (r.line && read_record(&r, &record, pool))
            P31_POOL_PUSH(pool, records, record);
    free(r.text.text);
    return p31_pool_status(pool, status, error);
}

/* ---- Comparing ---- */

static bool agree(const p31_shape_record *then, const p31_shape_record *now, p31_recorded fact,
                  double tolerance) {
    for (size_t k = 0; k < FACTS[fact].numbers; k++) {
        const double old = then->facts[fact][k], written = pow(10, 1 - DIGITS) * fabs(old);
        const double size = FACTS[fact].numbers == 3 ? diagonal_of(then) : fabs(old);
        if (!(fabs(now->facts[fact][k] - old) <=
              (fact <= P31_RECORDED_FACES ? 0 : fmax(tolerance * size, written))))
            return false;
    }
    return true;
}

/* A later release may check more, and measure what this one could not. Neither harms the bag. */
void p31_shape_records_compare(p31_bag *bag, const p31_shape_record *then, const p31_shape_record *now,
                               double tolerance) {
    const bool was_whole = then->verdict <= P31_VERDICT_DOUBTFUL;
    for (p31_recorded fact = 0; fact < P31_RECORDED_COUNT; fact++)
        if (is_known(then, fact) && !agree(then, now, fact, tolerance))
            (was_whole ? p31_bag_fault : p31_bag_warn)(
                bag, then->path, 0, "shape changed: its %s is %s, and %s has %s", FACTS[fact].noun,
                show(now, fact).text, P31_BAG_SHAPES, show(then, fact).text);
    if (now->verdict != then->verdict)
        p31_bag_warn(bag, then->path, 0, "its verdict is %s, and %s has %s%s%s",
                     p31_verdict_name(now->verdict), P31_BAG_SHAPES, p31_verdict_name(then->verdict),
                     now->fault ? ": " : "", now->fault ? now->fault : "");
}
