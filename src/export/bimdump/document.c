#include "export/bimdump/document.h"

#include "base/error.h"
#include "export/mesh/encode.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <stdio.h>

static const char END[] = "\n}}\n";

p31_status p31_bytes_view_of(p31_bytes_view *view, p31_output *memory, p31_error *error) {
    view->bytes = p31_output_bytes(memory, &view->size);
    return p31_output_status(memory, error);
}

/* ---- The header ---- */

p31_box p31_bim_box(const p31_box *box) {
    return p31_box_is_empty(box) ? (p31_box){{0, 0, 0}, {0, 0, 0}} : *box;
}

static void put_reals(p31_output *output, const char *key, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        p31_put_json_real(output, i == 0 ? key : ",", values[i]);
    p31_output_putc(output, ']');
}

void p31_bim_put_box(p31_output *output, const p31_box *box, int dimension) {
    const p31_box b = p31_bim_box(box);
    put_reals(output, ",\"B\":[", (double[]){b.min.x, b.max.x, b.min.y, b.max.y, b.min.z, b.max.z},
              2 * (size_t)dimension);
}

/* Clauses 6.6.1 and 6.6.2. */
static void put_metric(p31_output *output, const p31_bim_tally *tally) {
    enum { LINE_2D = 13, LINE_3D = 15, TRIANGLE = 20, PROPERTY = 5 };
    const size_t weight =
        tally->lines * (tally->dimension == 2 ? LINE_2D : LINE_3D) + tally->triangles * TRIANGLE;
    size_t properties = 0;
    for (size_t set = 0; set < P31_BIM_SETS; set++)
        properties += tally->properties[set];
    p31_put_json_real(output, ",\"Metric\":{\"GM\":", (double)weight / 10000);
    p31_put_json_real(output, ",\"PM\":", (double)(properties * PROPERTY) / 1000);
    p31_output_printf(output, ",\"GA\":[[1,%zu,%zu,0]],\"PA\":[", tally->lines, tally->triangles);
    for (size_t set = 0; set < (tally->prototypes > 0 ? P31_BIM_SETS : P31_BIM_IDENTITY); set++)
        p31_output_printf(output, "%s[%zu,%zu]", set > 0 ? "," : "", set + 1, tally->properties[set]);
    p31_output_puts(output, "]}");
}

static void put_head(p31_output *output, const p31_bim_document *document) {
    const p31_bim_tally *tally = &document->tally;
    const p31_bim_identity *id = &document->identity;
    const char *type = tally->dimension == 2 ? "Pa2D" : "Me3D";
    p31_output_puts(output, "{\n");
    p31_output_write(output, document->tables.bytes, document->tables.size);
    p31_output_printf(output, "\"$LOD\":[[\"Whole\",\"All geometry and all properties\",1,1,2%s]],\n",
                      tally->prototypes > 0 ? ",3" : "");
    p31_output_printf(output, "\"%s$%s\":{\n\"s$type\":[\"%s\"],\n\"s$id\":[\"%s\",\"%s\"", id->key, type,
                      type, id->key, id->guid);
    p31_put_json_text(output, ",", document->name);
    p31_put_json_text(output, "],\n\"s$header\":{\"Descript\":[", document->name);
    p31_output_puts(output, "],\"Source\":{\"TransformType\":0}");
    put_metric(output, tally);
    const p31_box b = p31_bim_box(&tally->box);
    put_reals(output, ",\"Box\":[", (double[]){b.min.x, b.min.y, b.min.z, b.max.x, b.max.y, b.max.z}, 6);
    p31_output_puts(output, tally->dimension == 2 ? ",\"Plane\":[0,0,0,1,0,0,0,1,0]}" : "}");
    p31_output_printf(
        output, ",\n\"s$ModInfo\":{\"Program\":\"plib31 " P31_VERSION "\",\"ElemNum\":[%zu,%zu,0,%zu,%zu]}",
        tally->drawn + tally->prototypes + tally->groups, tally->drawn, tally->prototypes, tally->groups);
}

/* ---- The container ---- */

static la_ssize_t take_zipped(struct archive *zip, void *output, const void *bytes, size_t size) {
    (void)zip;
    p31_output_write(output, bytes, size);
    return (la_ssize_t)size;
}

static p31_status zip_failure(struct archive *zip, p31_error *error) {
    const char *cause = archive_error_string(zip);
    if (archive_errno(zip) == ENOMEM)
        return p31_fail_memory(error);
    return p31_fail(error, P31_E_SYSTEM, "cannot make the ZIP container: %s",
                    cause ? cause : "no cause is known");
}

/* The entry has no time, and so no time zone. Its size is told first, which spares small files the ZIP64
 * extensions. */
static p31_status start_zip(p31_bim_document *document, uint64_t size, p31_error *error) {
    struct archive *zip = document->zip = archive_write_new();
    struct archive_entry *entry = zip ? archive_entry_new() : NULL;
    if (!entry)
        return p31_fail_memory(error);
    char name[sizeof "Z4ID.bimj3"];
    snprintf(name, sizeof name, "%s.bimj3", document->identity.key);
    archive_entry_set_pathname(entry, name);
    archive_entry_set_mode(entry, AE_IFREG | 0644);
    archive_entry_set_size(entry, (la_int64_t)size);
    const bool started = archive_write_set_format_zip(zip) == ARCHIVE_OK &&
                         archive_write_set_bytes_per_block(zip, 0) == ARCHIVE_OK &&
                         archive_write_open(zip, document->output, NULL, take_zipped, NULL) == ARCHIVE_OK &&
                         archive_write_header(zip, entry) == ARCHIVE_OK;
    archive_entry_free(entry);
    return started ? P31_OK : zip_failure(zip, error);
}

p31_status p31_bim_document_write(p31_bim_document *document, p31_bytes_view elements, p31_error *error) {
    if (!document->zip)
        p31_output_write(document->output, elements.bytes, elements.size);
    for (size_t done = 0; document->zip && done < elements.size;) {
        const size_t left = elements.size - done;
        const la_ssize_t taken = archive_write_data(document->zip, elements.bytes + done,
                                                    left < P31_OUTPUT_BUFFER ? left : P31_OUTPUT_BUFFER);
        if (taken <= 0)
            return zip_failure(document->zip, error);
        done += (size_t)taken;
    }
    return p31_output_status(document->output, error);
}

p31_status p31_bim_document_start(p31_bim_document *document, bool zipped, p31_error *error) {
    p31_output *memory;
    p31_status status = p31_output_open_memory(&memory, error);
    if (status != P31_OK)
        return status;
    put_head(memory, document);
    p31_bytes_view head;
    status = p31_bytes_view_of(&head, memory, error);
    if (status == P31_OK && zipped)
        status = start_zip(document, head.size + document->size + sizeof END - 1, error);
    if (status == P31_OK)
        status = p31_bim_document_write(document, head, error);
    p31_output_close(memory);
    return status;
}

p31_status p31_bim_document_end(p31_bim_document *document, p31_status status, p31_error *error) {
    if (status == P31_OK)
        status = p31_bim_document_write(document, (p31_bytes_view){END, sizeof END - 1}, error);
    if (status == P31_OK && document->zip && archive_write_close(document->zip) != ARCHIVE_OK)
        status = zip_failure(document->zip, error);
    archive_write_free(document->zip);
    document->zip = NULL;
    return status == P31_OK ? p31_output_status(document->output, error) : status;
}
