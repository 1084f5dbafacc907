/* One view as a model: an element for each figure, numbered from 1, and then a group for each set. */
#include "base/error.h"
#include "export/bimdump/tables.h"
#include "export/mesh/encode.h"
#include "export/mesh/set_links.h"

static p31_status put_element(p31_bim_writer *writer, const p31_figure *figure, p31_error *error) {
    p31_output_printf(writer->output, ",\n\"_%zu\":{\"G1\":{", ++writer->tally.drawn);
    p31_status status = p31_bim_put_figure(writer, figure, 0, error);
    /* Hidden lines are gone by now, so a fill lies under every line. */
    p31_output_puts(writer->output, figure->kind == P31_FIGURE_FILL ? "},\"DI\":-1" : "}");
    p31_bim_put_style_and_box(writer, figure);
    if (status == P31_OK && figure->kind == P31_FIGURE_SOLID)
        status = p31_bim_put_properties(writer, figure, error);
    p31_output_putc(writer->output, '}');
    return status;
}

/* Lists of element numbers, each ending in 0. */
typedef struct members {
    size_t *first; /* by set */
    size_t *next;  /* by element */
    p31_set_links *sets;
} members;

static p31_status put_group(p31_bim_writer *writer, const members *lists, size_t set, p31_error *error) {
    p31_output *output = writer->output;
    const size_t root = writer->tally.drawn + 1, eldest = lists->sets[set].first_child;
    p31_output_printf(output, ",\n\"$$%zu\":{\"L\":[", root + lists->sets[set].number);
    for (size_t element = lists->first[set]; element != 0; element = lists->next[element])
        p31_output_printf(output, "%s\"_%zu\"", element == lists->first[set] ? "" : ",", element);
    p31_output_puts(output, "],\"G\":[");
    for (size_t child = eldest; child != 0; child = lists->sets[child].next_sibling)
        p31_output_printf(output, "%s\"$$%zu\"", child == eldest ? "" : ",",
                          root + lists->sets[child].number);
    p31_output_putc(output, ']');
    p31_status status = P31_OK;
    if (set == P31_ROOT_SET) {
        status = p31_bim_put_properties(writer, NULL, error);
    } else {
        p31_put_json_text(output, ",\"P2\":[[\"@name\",\"Set\"],[\"Name\",",
                          writer->exhibit->scene->sets.items[set].name);
        p31_output_puts(output, "]]");
        writer->tally.properties[P31_BIM_NAMES]++;
    }
    p31_output_putc(output, '}');
    writer->tally.groups++;
    return status;
}

static p31_status put_groups(p31_bim_writer *writer, p31_error *error) {
    const p31_exhibit *exhibit = writer->exhibit;
    const members lists = {calloc(exhibit->scene->sets.count, sizeof(size_t)),
                           calloc(exhibit->figures.count + 1, sizeof(size_t)), p31_link_sets(exhibit->scene)};
    p31_status status = lists.first && lists.next && lists.sets ? P31_OK : p31_fail_memory(error);
    for (size_t element = exhibit->figures.count; status == P31_OK && element > 0; element--) {
        size_t *first = &lists.first[exhibit->figures.items[element - 1].set];
        lists.next[element] = *first;
        *first = element;
    }
    for (size_t set = 0; status == P31_OK && set < exhibit->scene->sets.count; set++)
        if (!exhibit->scene->sets.items[set].element)
            status = put_group(writer, &lists, set, error);
    free(lists.first);
    free(lists.next);
    free(lists.sets);
    return status;
}

static p31_status put_elements(p31_bim_writer *writer, p31_error *error) {
    const p31_exhibit *exhibit = writer->exhibit;
    p31_output_puts(writer->output, p31_bim_class(writer) ? P31_BIM_TYPE_BASE : "");
    p31_output_puts(writer->output, ",\n\"s$ModelProperty\":[");
    p31_status status = p31_bim_put_parameters(writer->output, exhibit->scene, "", error);
    p31_output_putc(writer->output, ']');
    for (size_t i = 0; status == P31_OK && i < exhibit->figures.count; i++)
        status = put_element(writer, &exhibit->figures.items[i], error);
    return status == P31_OK ? put_groups(writer, error) : status;
}

static p31_status put_document(p31_bim_writer *writer, bool zipped, p31_output *output, p31_error *error) {
    p31_bim_document document = {writer->exhibit->scene->name, .tally = writer->tally, .output = output};
    p31_bytes_view elements;
    p31_status status = p31_bytes_view_of(&elements, writer->output, error);
    if (status != P31_OK || (status = p31_bytes_view_of(&document.tables, writer->tables, error)) != P31_OK)
        return status;
    struct sha256_ctx content;
    sha256_init(&content);
    sha256_update(&content, 1, &(uint8_t){(uint8_t)writer->tally.dimension});
    sha256_update(&content, document.tables.size, (const uint8_t *)document.tables.bytes);
    sha256_update(&content, elements.size, (const uint8_t *)elements.bytes);
    document.identity = p31_bim_identity_next(&content);
    document.size = elements.size;
    status = p31_bim_document_start(&document, zipped, error);
    if (status == P31_OK)
        status = p31_bim_document_write(&document, elements, error);
    return p31_bim_document_end(&document, status, error);
}

static p31_status write_model(const p31_exhibit *exhibit, bool zipped, p31_output *output, p31_error *error) {
    p31_bim_writer writer;
    p31_status status = p31_bim_writer_start(&writer, exhibit, error);
    if (status == P31_OK)
        status = put_elements(&writer, error);
    if (status == P31_OK)
        status = put_document(&writer, zipped, output, error);
    p31_bim_writer_free(&writer);
    return status;
}

static p31_status write_plain(const p31_exhibit *exhibit, p31_output *output, p31_error *error) {
    return write_model(exhibit, false, output, error);
}

static p31_status write_zipped(const p31_exhibit *exhibit, p31_output *output, p31_error *error) {
    return write_model(exhibit, true, output, error);
}

p31_status p31_export_bimj3(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                            p31_error *error) {
    return p31_exhibit_export(scene, options, write_plain, output, error);
}

p31_status p31_export_bimjzip(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                              p31_error *error) {
    return p31_exhibit_export(scene, options, write_zipped, output, error);
}
