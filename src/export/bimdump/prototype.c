#include "export/bimdump/prototype.h"

#include "base/digest.h"
#include "base/error.h"
#include "base/file.h"
#include "base/number.h"
#include "export/bimdump/writer.h"
#include "export/mesh/encode.h"

#include <nettle/base16.h>
#include <string.h>

#define SIGNATURE "plib31-prototype-2 "
#define SIGNATURE_1 "plib31-prototype-1 "

enum { SIGNATURE_SIZE = sizeof SIGNATURE - 1, FIRST_LINE_SIZE = SIGNATURE_SIZE + 2 * SHA256_DIGEST_SIZE + 1 };

/* The second line: counts, and then the box. */
enum { DIMENSION, LINES, TRIANGLES, PARAMETERS, NAMES, TABLES_SIZE, BOX, NUMBERS = BOX + 6 };

static void make_first_line(char line[FIRST_LINE_SIZE], uint8_t sum[SHA256_DIGEST_SIZE],
                            p31_bytes_view rest) {
    struct sha256_ctx state;
    sha256_init(&state);
    sha256_update(&state, rest.size, (const uint8_t *)rest.bytes);
    p31_sha256_end(&state, sum);
    memcpy(line, SIGNATURE, SIGNATURE_SIZE);
    base16_encode_update(line + SIGNATURE_SIZE, SHA256_DIGEST_SIZE, sum);
    line[FIRST_LINE_SIZE - 1] = '\n';
}

/* ---- Writing ---- */

static uint64_t style_of(const p31_bim_writer *writer, const p31_figure *body) {
    return (uint64_t)p31_bim_brush_of(writer, body) << 32 | p31_bim_pen_of(writer, body);
}

/* Only bodies need the style of their element: lines and flat figures name their own. All others go with the
 * first body, so `lead` is that, or the first figure if there is none. */
static bool belongs(const p31_bim_writer *writer, const p31_figure *figure, const p31_figure *lead,
                    bool first) {
    return figure->mesh ? style_of(writer, figure) == style_of(writer, lead) : first;
}

/* The index of a primitive is its place in the order of drawing, and fills lie under the rest. */
static p31_status put_piece(p31_bim_writer *writer, const p31_figure *lead, bool first, p31_error *error) {
    const p31_exhibit *exhibit = writer->exhibit;
    p31_output_puts(writer->output, first ? "" : "\n");
    p31_status status = p31_bim_put_properties(writer, NULL, error);
    p31_output_puts(writer->output, ",\"G1\":{");
    size_t index = 0;
    for (int layer = 0; layer < 2; layer++)
        for (size_t i = 0; status == P31_OK && i < exhibit->figures.count; i++) {
            const p31_figure *figure = &exhibit->figures.items[i];
            if ((figure->kind == P31_FIGURE_FILL) != (layer == 0) || !belongs(writer, figure, lead, first))
                continue;
            p31_output_puts(writer->output, index > 0 ? "," : "");
            status = p31_bim_put_figure(writer, figure, ++index, error);
        }
    p31_output_putc(writer->output, '}');
    p31_bim_put_style_and_box(writer, lead);
    return status;
}

static p31_status put_pieces(p31_bim_writer *writer, p31_error *error) {
    const p31_exhibit *exhibit = writer->exhibit;
    p31_dict written = {0};
    bool first = true;
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < exhibit->figures.count; i++) {
        const p31_figure *figure = &exhibit->figures.items[i];
        if (!figure->mesh)
            continue;
        const uint64_t style = style_of(writer, figure);
        bool is_new;
        if (!p31_dict_insert(&written, &style, sizeof style, &is_new))
            status = p31_fail_memory(error);
        else if (is_new)
            status = put_piece(writer, figure, first, error);
        first = false;
    }
    p31_dict_free(&written);
    return first ? put_piece(writer, exhibit->figures.count > 0 ? exhibit->figures.items : NULL, true, error)
                 : status;
}

static p31_status put_rest(p31_output *rest, const p31_bim_writer *writer, p31_error *error) {
    p31_bytes_view tables;
    const p31_status status = p31_bytes_view_of(&tables, writer->tables, error);
    if (status != P31_OK)
        return status;
    const p31_bim_tally *tally = &writer->tally;
    const p31_box b = p31_bim_box(&tally->box);
    const double numbers[NUMBERS] = {[DIMENSION] = tally->dimension,
                                     [LINES] = (double)tally->lines,
                                     [TRIANGLES] = (double)tally->triangles,
                                     [PARAMETERS] = (double)tally->properties[P31_BIM_PARAMETERS],
                                     [NAMES] = (double)tally->properties[P31_BIM_NAMES],
                                     [TABLES_SIZE] = (double)tables.size,
                                     [BOX] = b.min.x,
                                     b.min.y,
                                     b.min.z,
                                     b.max.x,
                                     b.max.y,
                                     b.max.z};
    for (size_t i = 0; i < NUMBERS; i++)
        p31_put_json_real(rest, i > 0 ? " " : "", numbers[i]);
    p31_output_putc(rest, '\n');
    p31_output_write(rest, tables.bytes, tables.size);
    return p31_put_memory(rest, writer->output, error);
}

static p31_status write_prototype(const p31_exhibit *exhibit, p31_output *output, p31_error *error) {
    p31_bim_writer writer;
    p31_output *rest = NULL;
    p31_bytes_view content;
    p31_status status = p31_bim_writer_start(&writer, exhibit, error);
    if (status == P31_OK)
        status = put_pieces(&writer, error);
    if (status == P31_OK)
        status = p31_output_open_memory(&rest, error);
    if (status == P31_OK)
        status = put_rest(rest, &writer, error);
    if (status == P31_OK && (status = p31_bytes_view_of(&content, rest, error)) == P31_OK) {
        char line[FIRST_LINE_SIZE];
        uint8_t sum[SHA256_DIGEST_SIZE];
        make_first_line(line, sum, content);
        p31_output_write(output, line, sizeof line);
        status = p31_put_memory(output, rest, error);
    }
    p31_output_close(rest);
    p31_bim_writer_free(&writer);
    return status;
}

p31_status p31_export_prototype(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                                p31_error *error) {
    return p31_exhibit_export(scene, options, write_prototype, output, error);
}

/* ---- Reading ---- */

/* Moves `*text` past `count` numbers, and the one of `ends` that follows each. */
static bool parse_numbers(double *numbers, size_t count, const char **text, const char *ends) {
    const double farthest = 1e40;
    for (size_t i = 0; i < count; i++) {
        const size_t length = strcspn(*text, ends);
        if ((*text)[length] == '\0' || !p31_real_parse(&numbers[i], *text, length) ||
            !(fabs(numbers[i]) < farthest))
            return false;
        *text += length + 1;
    }
    return true;
}

static bool are_counts(const double *numbers, size_t count, double most) {
    for (size_t i = 0; i < count; i++)
        if (numbers[i] < 0 || numbers[i] > most)
            return false;
    return true;
}

static bool skip(const char **text, const char *words) {
    const bool found = strncmp(*text, words, strlen(words)) == 0;
    *text += found ? strlen(words) : 0;
    return found;
}

bool p31_bim_prototype_take(p31_bim_prototype *prototype, p31_bim_piece *piece) {
    const char *start = prototype->pieces.bytes, *end = start + prototype->pieces.size;
    const char *line_end = memchr(start, '\n', prototype->pieces.size);
    const char *stop = line_end ? line_end : end, *text = stop;
    while (text > start && !skip(&text, ",\"S\":["))
        text--;
    double style[2], b[6] = {0};
    if (text == start || !parse_numbers(style, 2, &text, ",]") || !are_counts(style, 2, UINT16_MAX) ||
        !skip(&text, ",\"B\":[") || !parse_numbers(b, 2 * (size_t)prototype->tally.dimension, &text, ",]") ||
        text != stop)
        return false;
    *piece = (p31_bim_piece){{start, (size_t)(stop - start)},
                             (unsigned)style[0],
                             (unsigned)style[1],
                             {{b[0], b[2], b[4]}, {b[1], b[3], b[5]}}};
    start = line_end ? line_end + 1 : end;
    prototype->pieces = (p31_bytes_view){start, (size_t)(end - start)};
    return true;
}

static bool has_whole_pieces(p31_bim_prototype prototype) {
    p31_bim_piece piece;
    while (p31_bim_prototype_take(&prototype, &piece))
        if (prototype.pieces.size == 0)
            return true;
    return false;
}

static bool parse(p31_bim_prototype *prototype, size_t size) {
    if (size < FIRST_LINE_SIZE)
        return false;
    const char *text = prototype->file + FIRST_LINE_SIZE, *end = prototype->file + size;
    char line[FIRST_LINE_SIZE];
    make_first_line(line, prototype->sum, (p31_bytes_view){text, size - FIRST_LINE_SIZE});
    if (memcmp(prototype->file, SIGNATURE_1, SIGNATURE_SIZE) == 0)
        memcpy(line, SIGNATURE_1, SIGNATURE_SIZE);
    double n[NUMBERS];
    if (memcmp(line, prototype->file, sizeof line) != 0 || !parse_numbers(n, NUMBERS, &text, " \n") ||
        !are_counts(n, BOX, 1e13) || (n[DIMENSION] != 2 && n[DIMENSION] != 3) ||
        n[TABLES_SIZE] > (double)(end - text))
        return false;
    prototype->tally =
        (p31_bim_tally){(int)n[DIMENSION],
                        {{n[BOX], n[BOX + 1], n[BOX + 2]}, {n[BOX + 3], n[BOX + 4], n[BOX + 5]}},
                        (size_t)n[LINES],
                        (size_t)n[TRIANGLES],
                        .properties = {(size_t)n[PARAMETERS], (size_t)n[NAMES]}};
    prototype->tables = (p31_bytes_view){text, (size_t)n[TABLES_SIZE]};
    text += prototype->tables.size;
    prototype->pieces = (p31_bytes_view){text, (size_t)(end - text)};
    return has_whole_pieces(*prototype);
}

p31_status p31_bim_prototype_read(p31_bim_prototype *prototype, const char *path, p31_error *error) {
    *prototype = (p31_bim_prototype){0};
    size_t size;
    const p31_status status = p31_file_read(&prototype->file, &size, path, UINT32_MAX, error);
    if (status != P31_OK || parse(prototype, size))
        return status;
    return p31_fail(error, P31_E_INPUT, "%s is damaged, or no prototype of this version", path);
}
